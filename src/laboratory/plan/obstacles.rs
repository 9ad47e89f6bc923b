//! What stands between a weight and its class.

use crate::check::{Check, Status};
use crate::mass::{Evaluation, Part, Property, Role, WeightResult};
use crate::quantity::{print, to_f64};

/// A check standard's class says nothing of the plan.
pub(super) fn is_fit(result: &WeightResult) -> bool {
    let is_within_mpe = result.mpe_mg.is_none_or(|mpe| to_f64(result.judged.rounded.expanded) <= mpe);
    result.role == Role::Check || (result.is_fit() && is_within_mpe)
}

/// `cycles` is the number that the prediction is for, and `are_chosen` whether that is the technician's.
pub(super) fn of(result: &WeightResult, evaluation: &Evaluation, cycles: usize, are_chosen: bool) -> Option<String> {
    if let Some(mpe) = result.mpe_mg.filter(|_| !is_fit(result)) {
        return Some(too_uncertain(result, mpe, cycles, are_chosen));
    }
    // The expected readings have the right scatter, but no real difference. So a check on the value says nothing.
    let is_on_value = |check: &Check| check.id.starts_with("control.") || check.id == "result.plausible";
    let fails = |check: &&Check| check.status == Status::Fail && check.subject == result.id && !is_on_value(check);
    if let Some(check) = evaluation.checks.iter().find(fails) {
        return Some(check.message.clone());
    }
    // No weighing can make a weight conform whose density is outside its class.
    let properties = Property::all_of(result.index, result.mass(), &evaluation.calibration);
    properties.into_iter().find(|property| !property.is_met()).map(|property| property.finding.to_string())
}

fn too_uncertain(result: &WeightResult, mpe: f64, cycles: usize, are_chosen: bool) -> String {
    let (at_best, even) = if are_chosen { ("", "") } else { (" at best", "even ") };
    let (expanded, share) = (result.judged.expanded(), result.most_expanded);
    let most = print::significant(share.of(mpe), 2);
    let finding = format!("U would be {expanded}{at_best}, and {share} is {most} mg");
    match result.budget.first() {
        _ if result.cmc_mg.is_some_and(|cmc| cmc > share.of(mpe)) => {
            format!("{finding}: the laboratory's CMC stands in the way.")
        }
        Some(line) if line.part == Some(Part::Weighing) => {
            format!(
                "{finding}: the comparator's scatter stands in the way, {even}in {}.",
                print::count(cycles, "cycle")
            )
        }
        Some(line) => format!(
            "{finding}. In the way stands: {}, with {} % of the variance.",
            line.name,
            print::fixed(line.share_percent, 0)
        ),
        None => format!("{finding}."),
    }
}
