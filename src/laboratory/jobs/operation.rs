//! Applying an operation to a draft.

use super::change::Operation;
use super::draft::Draft;
use super::refusal::Refusal;
use super::setting::Setting;
use super::{
    adjustment, design, in_use, method, names, particulars, readings, revision, standards, trial, units, weights,
};
use crate::error::Error;

/// `seen` is the job as the person saw it. `reason` has been checked to be fit for print.
pub(super) fn apply(
    operation: &Operation,
    reason: Option<&str>,
    draft: &mut Draft,
    seen: &Draft,
    setting: Setting,
) -> Result<(), Refusal> {
    match operation {
        Operation::Enter(cells) => return readings::enter(draft, seen, cells),
        Operation::EnterRow { row, values } => {
            return readings::enter(draft, seen, &readings::of_row(seen, *row, values)?);
        }
        Operation::Revise { file, read, revised } => return revision::revise(draft, file, read.as_deref(), revised),
        _ => {}
    }

    // The others change the plan, so the reader must judge the whole job.
    let before = draft.clone();
    let used = standards::in_use(draft);
    let is_design_cut = replan(operation, reason, draft, seen, setting)?;
    if draft.notes.is_empty() {
        *draft = before;
        return Ok(());
    }
    draft.hold_named_tables(&setting.files())?;
    names::follow_serials(draft, &before)?;
    if !matches!(operation, Operation::Keys(_)) {
        standards::tidy(draft, &used);
    }
    let mut warnings = trial::compare(&before, draft, setting);
    if warnings.is_err() && is_design_cut && setting.laboratory.is_some() {
        weights::mend_design(draft, setting)?;
        warnings = trial::compare(&before, draft, setting);
    }
    draft.warnings.extend(warnings?);
    Ok(())
}

/// Gives whether a weight has left a design.
fn replan(
    operation: &Operation,
    reason: Option<&str>,
    draft: &mut Draft,
    seen: &Draft,
    setting: Setting,
) -> Result<bool, Refusal> {
    let needed = |what: &str| {
        reason.ok_or_else(|| Error::plain(format!("{what} needs a reason"), "say why. It stays on record"))
    };
    let mut is_design_cut = false;
    match operation {
        Operation::Exclude { row, repeat } => readings::exclude(draft, seen, *row, *repeat, needed("an exclusion")?)?,
        Operation::Include { row } => readings::include(draft, seen, *row)?,
        Operation::AddCycle(weight) => method::add_cycle(draft, setting, weight)?,
        Operation::Method { weights, method } => method::choose(draft, setting, weights, method)?,
        Operation::Sensors(ids) => method::choose_sensors(draft, setting, ids)?,
        Operation::Add { weights, choices } => weights::add(draft, setting, weights, choices)?,
        Operation::Describe { weight, properties, method } => {
            weights::describe(draft, setting, weight, properties, method.as_ref())?;
        }
        Operation::Restore { weight, choices } => weights::restore(draft, setting, weight, choices)?,
        Operation::Drop(weight) => {
            is_design_cut = !weights::drop_weight(draft, weight, needed("dropping a weight")?)?.is_empty();
        }
        Operation::Move { weight, before } => weights::reorder(draft, weight, before.as_deref())?,
        Operation::Exchange { weight, other } => names::exchange(draft, weight, other)?,
        Operation::Adjust(weight) => adjustment::adjust(draft, setting, weight)?,
        Operation::Particulars(given) => {
            let keys = particulars::keys(given)?;
            particulars::set(draft, seen, &keys)?;
            in_use::follow_the_job(draft, setting, &keys)?;
        }
        Operation::Keys(keys) => particulars::set(draft, seen, keys)?,
        Operation::Design(given) => design::add(draft, setting, given)?,
        Operation::Unit { comparator, unit, typed } => {
            let outcome = units::set(draft, setting, comparator, unit, *typed);
            outcome.map_err(|error| error.of_key(&format!("unit.{comparator}")))?;
        }
        Operation::Several(all) => {
            for operation in all {
                is_design_cut |=
                    replan(operation, reason, draft, seen, setting).map_err(|own| of_weight(own, operation))?;
            }
        }
        _ => {}
    }
    Ok(is_design_cut)
}

/// Among several operations, a fault must say which weight it is of.
fn of_weight(refusal: Refusal, operation: &Operation) -> Refusal {
    let weight = match operation {
        Operation::Method { weights, .. } => weights.first(),
        Operation::Describe { weight, .. } => Some(weight),
        _ => None,
    };
    let error =
        refusal.error.map(|fault| if fault.weight().is_none() { fault.of_weight(weight.cloned()) } else { fault });
    Refusal { error, ..refusal }
}
