//! The checks on a calibration. docs/checks.md lists every id.

mod air;
mod ambient;
mod assumptions;
mod control;
mod cycles;
mod readings;
mod results;
mod slips;
mod stabilisation;
mod substitution;
mod weights;

use super::model::Model;
use super::{Calibration, Comparison, ComparisonResult, Evaluation};
use crate::check::{Check, Status};
use crate::correction::Correction;
use crate::quantity::print;
use crate::r111::Class;
use crate::said::{Said, figure, said};

pub(super) fn all(model: &Model, evaluation: &Evaluation, departures: &[(usize, f64, f64)]) -> Vec<Check> {
    let (calibration, results, comparisons) = (model.calibration, &evaluation.weights, &evaluation.comparisons);
    let mut checks = Vec::new();
    for result in results {
        results::check(result, calibration, &mut Findings::about(&result.id, &mut checks));
    }
    for (index, weight) in calibration.weights.iter().enumerate() {
        let findings = &mut Findings::about(&weight.id, &mut checks);
        weights::check(index, model, comparisons, findings);
        stabilisation::check(index, calibration, findings);
        assumptions::of_weight(index, calibration, findings);
    }
    let mut weighings = Vec::new();
    for (comparison, result) in calibration.comparisons.iter().zip(comparisons) {
        let weighing = Weighing { comparison, result, class: finest_class(comparison, calibration), calibration };
        let findings = &mut Findings::about(&calibration.name_of(comparison), &mut checks);
        cycles::check(&weighing, findings);
        substitution::check(&weighing, findings);
        readings::check(&weighing, findings);
        ambient::check(&weighing, findings);
        air::check(&weighing, findings);
        assumptions::of_comparison(&weighing, findings);
        weighings.push(weighing);
    }
    if calibration.corrections.has(Correction::ReadingSlips) {
        slips::check(&weighings, &mut checks);
    }
    control::check(evaluation, &mut checks);
    for &(reference, mg, u) in departures.iter().filter(|(_, mg, u)| mg.abs() > 3.0 * u + 1e-6) {
        let message = said!(
            "remark-reference-disagrees",
            "Against the other references it is {distance} mg from its own value, with u = {u} mg. One of them has changed, or is mistyped.",
            distance = figure(print::signed(print::significant(mg, 2))),
            u = figure(print::significant(u, 2))
        );
        checks.push(Check::new("reference.agreement", Status::Fail, &calibration.weights[reference].id, message));
    }
    assumptions::of_instruments(calibration, &mut checks);
    assumptions::of_stated_air(calibration, &mut checks);
    assumptions::of_correlations(model, &mut checks);
    checks.extend(calibration.remarks.iter().cloned());
    checks
}

/// A comparison with what its checks need.
struct Weighing<'a> {
    comparison: &'a Comparison,
    result: &'a ComparisonResult,
    /// The class whose rules it must meet.
    class: Option<Class>,
    calibration: &'a Calibration,
}

fn finest_class(comparison: &Comparison, calibration: &Calibration) -> Option<Class> {
    comparison.tests_served(&calibration.weights).iter().filter_map(|weight| weight.class()).min()
}

/// Gathers the checks on one subject.
struct Findings<'a> {
    subject: String,
    checks: &'a mut Vec<Check>,
}

impl<'a> Findings<'a> {
    fn about(subject: &str, checks: &'a mut Vec<Check>) -> Self {
        Findings { subject: subject.to_owned(), checks }
    }

    fn add(&mut self, id: &'static str, status: Status, message: impl Into<Said>) {
        self.checks.push(Check::new(id, status, &self.subject, message));
    }
}

/// "is within" or "is outside".
fn within(inside: bool) -> &'static str {
    if inside { "is within" } else { "is outside" }
}
