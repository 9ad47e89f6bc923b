//! What is on record of how the weighings were made and evaluated.

use std::collections::BTreeSet;

use chrono::NaiveDate;
use serde::Serialize;

use super::each_name;
use crate::air::AirMethod;
use crate::mass::{Calibration, Comparison, CycleKind, Evaluation};
use crate::said::{Said, word};

#[derive(Serialize)]
pub(crate) struct MethodView {
    /// The kinds of cycle, such as "ABBA and ABA".
    pub cycles: String,
    cycles_said: Said,
    /// Those of them that R 111 does not describe.
    other_cycles: Vec<Said>,
    /// Some comparison has differences, but no kind of cycle.
    pub unknown_cycles: bool,
    /// Some comparison is one stated difference.
    stated_differences: bool,
    /// Some comparison has its single cycles on record.
    single_cycles: bool,
    /// Some comparison has no reference in it.
    indirect: bool,
    /// The air density formulas that were used.
    formulas: String,
    formulas_said: Said,
    stated_air: bool,
    /// Such as "refractometer".
    direct: String,
    direct_said: Said,
    altitude: bool,
    uncorrected: bool,
    /// The comparisons differ in which of these five holds.
    mixed_air: bool,
    heights: bool,
    /// Some comparator's indications are scaled by a sensitivity weight.
    sensitivity: bool,
    /// There are more comparisons than weights, or some compare several weights at once.
    least_squares: bool,
}

impl MethodView {
    pub fn new(evaluation: &Evaluation) -> Self {
        let calibration = &evaluation.calibration;
        let comparisons = &calibration.comparisons;
        let any = |is: &dyn Fn(&Comparison) -> bool| comparisons.iter().any(is);
        let airs = || comparisons.iter().map(|comparison| comparison.air);
        let named = |is: fn(&AirMethod) -> bool| listed(airs().filter(is).map(AirMethod::name).collect());
        let kinds = comparisons.iter().map(|comparison| comparison.kind).filter(|kind| *kind != CycleKind::Difference);
        let has_reference = |comparison: &Comparison| {
            comparison.signed_weights().any(|(weight, _)| calibration.weights[weight].is_reference())
        };
        let is_scaled = |comparison: &Comparison| {
            comparison.kind.has_sensitivity_weight()
                || calibration.comparator_of(comparison).is_some_and(|comparator| comparator.sensitivity.is_some())
        };
        let way = |air: AirMethod| std::mem::discriminant(&air);
        let others = each_name(kinds.clone().filter(|kind| kind.counted_as() != *kind).map(CycleKind::name).collect());
        let cycles = listed(kinds.map(CycleKind::name).collect());
        let formulas = named(|air| matches!(air, AirMethod::Formula(_)));
        let direct = named(|air| matches!(air, AirMethod::Direct(_)));
        MethodView {
            cycles: cycles.to_string(),
            cycles_said: cycles,
            other_cycles: others.into_iter().map(word).collect(),
            unknown_cycles: any(&|comparison| comparison.kind == CycleKind::Difference),
            stated_differences: any(&Comparison::is_stated),
            single_cycles: any(&|comparison| !comparison.is_stated()),
            indirect: any(&|comparison| !has_reference(comparison)),
            formulas: formulas.to_string(),
            formulas_said: formulas,
            stated_air: airs().any(|air| air == AirMethod::Stated),
            direct: direct.to_string(),
            direct_said: direct,
            altitude: airs().any(|air| matches!(air, AirMethod::Altitude(..))),
            uncorrected: airs().any(|air| !air.corrects()),
            mixed_air: comparisons.windows(2).any(|pair| way(pair[0].air) != way(pair[1].air)),
            heights: evaluation.comparisons.iter().any(|result| result.height_mg.is_some()),
            sensitivity: any(&is_scaled),
            least_squares: comparisons.len() > evaluation.weights.len()
                || (comparisons.len() > 1 && any(&|comparison| comparison.signed_weights().count() > 2)),
        }
    }
}

fn listed(names: Vec<&str>) -> Said {
    Said::All(each_name(names).into_iter().map(word).collect())
}

/// The first and the last day that a cycle is dated.
#[derive(Clone, Copy, Serialize)]
pub(crate) struct Days {
    pub first: NaiveDate,
    pub last: NaiveDate,
}

impl Days {
    /// `None` unless some cycle is dated outside the days of the calibration.
    pub fn of(calibration: &Calibration) -> Option<Days> {
        let cycles = calibration.comparisons.iter().flat_map(|comparison| &comparison.cycles);
        let days: BTreeSet<NaiveDate> = cycles.filter_map(|cycle| Some(cycle.time?.date())).collect();
        let (first, last) = (*days.first()?, *days.last()?);
        let stated = &calibration.particulars;
        (first < stated.date || last > stated.last_day()).then_some(Days { first, last })
    }
}
