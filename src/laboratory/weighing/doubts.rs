//! Readings that are far from what is expected. A wrong load, a slip of the finger and a frame that has lost a
//! character all look like readings, so such a value must come twice.

use rust_decimal::Decimal;

use super::sheet::number;
use super::task::Worklist;
use crate::mass::{Comparator, Weight};
use crate::quantity::{print, to_f64};

#[derive(Default)]
pub(super) struct Doubts {
    /// The last value for this step that was far off.
    queried: Option<Decimal>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Source {
    Typed,
    Instrument,
}

impl Doubts {
    /// For a value that is far from `expected`: the note that goes on record with it, or else what to do.
    pub fn confirm(&mut self, mg: Decimal, expected: f64, source: Source) -> Result<String, String> {
        let doubt = format!("{} mg is far from {} mg", print::decimal(mg, 0), number(expected));
        let tolerance = if source == Source::Typed { 0.0 } else { 0.1 * (to_f64(mg) - expected).abs() };
        let agrees = self.queried.replace(mg).is_some_and(|before| to_f64(before - mg).abs() <= tolerance);
        match (agrees, source) {
            (true, Source::Typed) => Ok(format!("{doubt}, and was typed twice.")),
            (true, Source::Instrument) => Ok(format!("{doubt}, and was read twice.")),
            (false, Source::Typed) => Err(format!("{doubt}. Type it again to keep it, or type the right value.")),
            (false, Source::Instrument) => {
                Err(format!("{doubt}. Check the load: it is kept only if it is read again."))
            }
        }
    }

    /// A value confirms only one of the same step.
    pub fn forget(&mut self) {
        self.queried = None;
    }
}

/// What a reading of a row was expected to be near, if it is not.
pub(super) fn far_from(
    list: &Worklist,
    [row, reading]: [usize; 2],
    loads: &[Vec<&Weight>],
    comparator: &Comparator,
    mg: f64,
) -> Option<f64> {
    let readings = &list.task.readings;
    let earlier = list.weighing(row).into_iter().flat_map(|row| {
        list.order(row)
            .into_iter()
            .filter_map(move |other| Some((readings[other].1, to_f64(list.reading(row, other)?))))
    });
    let earlier: Vec<(usize, f64)> = earlier.collect();
    let noise = (100.0 * comparator.readability.mg).max(20.0 * comparator.pooled.map_or(0.0, |pooled| pooled.s.mg));
    let nominal: f64 = loads.first()?.iter().map(|weight| weight.nominal.mass().mg).sum();
    let errors: f64 = loads.iter().flatten().filter_map(|weight| weight.mpe()).map(to_f64).sum();
    // Weights differ by their errors, and by up to 1e-4 through buoyancy.
    let between_loads = noise + 2e-4 * nominal + if errors > 0.0 { 5.0 * errors } else { 0.005 * nominal };
    let (expected, limit) = match (earlier.iter().rfind(|(load, _)| *load == readings[reading].1), earlier.last()) {
        (Some((_, same)), _) if noise > 0.0 => (*same, noise),
        (_, Some((_, other))) => (*other, between_loads),
        _ => (if mg.abs() < nominal / 2.0 { 0.0 } else { nominal }, between_loads),
    };
    ((mg - expected).abs() > limit).then_some(expected)
}
