//! The unit that a comparator's readings are entered in. A table has one, so rows may have to move to another.

use super::draft::Draft;
use super::entry::{Entry, Weighing};
use super::journal::Note;
use super::planning::Setting;
use super::weighings::{self, Planned, again, unit_of};
use crate::error::Error;
use crate::input::Holds;
use crate::quantity::Unit;

/// Rows that have values keep their unit, since those would all mean something else.
pub(super) fn set(draft: &mut Draft, setting: Setting, comparator: &str, unit: &Unit) -> Result<(), Error> {
    let ids = draft.ids();
    for mut entry in draft.entries() {
        let old = unit_of(draft, &entry).unwrap_or_default();
        let (own, others): (Vec<Weighing>, Vec<_>) =
            entry.weighings(&ids).into_iter().partition(|weighing| weighing.comparator == comparator);
        let can_move = others.is_empty() || entry.names_sides() && entry.list == "comparison";
        let Some(table) = entry.table.as_mut().filter(|_| !own.is_empty() && old != unit.symbol) else { continue };
        let mut rows = own.iter().flat_map(|weighing| &weighing.rows);
        if !can_move || rows.any(|row| !table.values(*row).is_empty()) {
            let fix = "type the unit after each reading that is in another, or clear those rows first";
            return Err(Error::plain(format!("{comparator} already has readings in {old}"), fix));
        }
        let note = Note::of_change(format!("The unit of the readings on {comparator} was changed"), &old, unit.symbol);
        if others.is_empty() {
            for column in table.columns_that(|holds| holds == Holds::Reading) {
                table.set_heading(column, format!("{} ({})", table.name_of(column), unit.symbol));
            }
            draft.store(&entry);
            draft.notes.push(note);
        } else {
            move_rows(draft, setting, &entry, own, unit)?;
            draft
                .notes
                .extend([note, Note::new(format!("The empty rows of {comparator} were moved, and numbered anew"))]);
        }
    }
    Ok(())
}

fn move_rows(draft: &mut Draft, setting: Setting, from: &Entry, all: Vec<Weighing>, unit: &Unit) -> Result<(), Error> {
    let (notes, warnings) = (draft.notes.len(), draft.warnings.len());
    for weighing in all {
        let Some((mut entry, weighing)) = again(draft, from, &weighing) else { continue };
        let cycles = weighings::counted(&entry, &weighing).len().max(1);
        weighings::remove_rows(draft, &mut entry, &weighing, &weighing.rows, "");
        let planned = Planned { weighing: Weighing { rows: Vec::new(), ..weighing }, kind: entry.kind, cycles };
        weighings::add_in(Some(unit.symbol), draft, setting.path, &planned, Some(&entry))?;
    }
    // They had nothing in them, so one note says it all.
    draft.notes.truncate(notes);
    draft.warnings.truncate(warnings);
    Ok(())
}
