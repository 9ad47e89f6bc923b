//! The effect of the day.

use std::collections::BTreeMap;

use crate::mass::{Calibration, Comparison, DayEffect, Part};
use crate::said::said;
use crate::uncertainty::{Inputs, Spread, Term};

/// NIST's model: on a given day each weight, or each column of a design, is off by an error of its own.
#[derive(Default)]
pub(super) struct Days(BTreeMap<(usize, Vec<usize>), Term>);

impl Days {
    /// The errors that enter a comparison, with their signs.
    pub fn errors(
        &mut self,
        comparison: &Comparison,
        calibration: &Calibration,
        inputs: &mut Inputs<Part>,
    ) -> Vec<(f64, Term)> {
        let Some(DayEffect { s, day, loads }) = &comparison.between_days else { return Vec::new() };
        let error = |(sign, load): &(f64, Vec<usize>)| {
            let add = || {
                inputs.add_error(
                    said!("input-between-days", "between days, {load}", load = calibration.ids(load).join(" + ")),
                    Part::Weighing,
                    "mg",
                    Some(Spread::normal(s.mg)),
                )
            };
            (*sign, *self.0.entry((*day, load.clone())).or_insert_with(add))
        };
        loads.iter().map(error).collect()
    }
}
