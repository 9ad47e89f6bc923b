//! The range of each condition of the air over a whole job, as printed.

use serde::Serialize;

use super::comparisons::decimals_of;
use crate::air::{self, Measurand};
use crate::mass::{Calibration, Comparison};
use crate::quantity::print;
use crate::uncertainty::statistics::extremes;

#[derive(Serialize)]
pub(crate) struct ConditionView {
    #[serde(skip)]
    pub measurand: Measurand,
    key: &'static str,
    pub name: &'static str,
    pub least: String,
    pub most: String,
    pub unit: &'static str,
    /// Some comparison has no value of it.
    pub partial: bool,
}

/// Air that was not measured is no condition of the calibration, and is left out.
pub(crate) fn conditions(calibration: &Calibration) -> Vec<ConditionView> {
    Measurand::ALL.into_iter().filter_map(|measurand| condition(measurand, calibration)).collect()
}

fn condition(measurand: Measurand, calibration: &Calibration) -> Option<ConditionView> {
    let (unit, size) = measurand.printed_unit();
    let recorded =
        |comparison: &Comparison| air::recorded(measurand, &comparison.ambient, comparison.air, &calibration.sensors);
    let of_each: Vec<Vec<f64>> = calibration.comparisons.iter().map(recorded).collect();
    let values = || of_each.iter().flatten().map(|value| value / size);
    let (least, most) = extremes(values())?;
    let decimals = decimals_of(values(), if measurand == Measurand::AirDensity { 4 } else { 2 });
    Some(ConditionView {
        measurand,
        key: measurand.key(),
        name: measurand.name(),
        least: print::fixed(least, decimals),
        most: print::fixed(most, decimals),
        unit,
        partial: of_each.iter().any(Vec::is_empty),
    })
}
