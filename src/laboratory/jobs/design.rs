//! Giving a job the weighings of a design.

use super::change::Design;
use super::draft::Draft;
use super::entry::Weighing;
use super::journal::Note;
use super::rows::Rows;
use super::setting::Setting;
use super::standards::require;
use super::weighings::{self, Planned, again, has_readings};
use crate::error::Error;
use crate::limits;
use crate::quantity::print;

pub(super) fn add(draft: &mut Draft, setting: Setting, design: &Design) -> Result<(), Error> {
    if !(1..=limits::PLANNED_CYCLES).contains(&design.cycles) {
        let fix = format!("choose from 1 to {}", limits::PLANNED_CYCLES);
        return Err(Error::plain(format!("{} cycles cannot be planned", design.cycles), fix).of_key("cycles"));
    }
    let ids: Vec<&String> = design.rows.iter().flatten().flatten().collect();
    draft.notes.push(Note::new(format!("A design of {} was added", print::count(design.rows.len(), "weighing"))));
    if design.replaces {
        remove_unweighed(draft, &ids)?;
    }
    let standards = setting.inventory(draft)?.weights;
    for id in ids {
        let is_check = standards.iter().any(|weight| weight.id == *id && !weight.is_reference());
        require(draft, if is_check { "check" } else { "reference" }, id);
    }
    require(draft, "comparator", &design.comparator);
    for loads in &design.rows {
        let comparator = design.comparator.clone();
        let weighing = Weighing { loads: loads.to_vec(), comparator, run: String::new(), rows: Vec::new() };
        weighings::add(draft, setting, &Planned { weighing, kind: design.kind, cycles: design.cycles }, None)?;
    }
    Ok(())
}

/// The weighings with no readings whose test weights are all among these.
fn remove_unweighed(draft: &mut Draft, ids: &[&String]) -> Result<(), Error> {
    let (Rows { entries, weighings: all }, tests) = (Rows::of(draft), draft.tests());
    for (entry, weighing) in all.iter().rev() {
        let own: Vec<&String> = tests.iter().filter(|id| weighing.has(id)).collect();
        let is_covered = !own.is_empty() && own.iter().all(|id| ids.contains(id));
        if let Some((mut entry, weighing)) = again(draft, &entries[*entry], weighing)
            && is_covered
            && !has_readings(&entry, &weighing)
        {
            weighings::set_aside(draft, &mut entry, &weighing, "a design takes its place")?;
        }
    }
    Ok(())
}
