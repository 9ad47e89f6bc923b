//! The unit that a comparator's readings are entered in. A table has one, so rows may have to move to another.

use toml_edit::{Item, value};

use super::change::TypedIn;
use super::draft::Draft;
use super::entry::{Entry, Home};
use super::journal::Note;
use super::setting::Setting;
use super::table::ReadingTable;
use super::weighings::{self, unit_of};
use crate::error::Error;
use crate::input::Holds;
use crate::quantity::{Unit, print, split_numeral};

/// If the comparator has readings, `typed` must say which unit those were in.
pub(super) fn set(
    draft: &mut Draft,
    setting: Setting,
    comparator: &str,
    unit: &Unit,
    typed: Option<TypedIn>,
) -> Result<(), Error> {
    let ids = draft.ids();
    for mut entry in draft.entries() {
        let old = unit_of(draft, &entry).unwrap_or_default();
        let own = entry.weighings(&ids).into_iter().filter(|weighing| weighing.comparator == comparator);
        let mut rows: Vec<usize> = own.flat_map(|weighing| weighing.rows).collect();
        rows.sort_unstable();
        let Some(table) = entry.table.as_ref().filter(|_| !rows.is_empty() && old != unit.symbol) else { continue };
        let is_shared = rows.len() < table.rows.len();
        if typed.is_none() && rows.iter().any(|&row| table.has_readings(row)) {
            let fix = format!("say whether those were typed in {} too, or are right as they are", unit.symbol);
            return Err(Error::plain(format!("{comparator} already has readings in {old}"), fix));
        }
        if table.has_row_of_units() || (is_shared && (!entry.names_sides() || entry.list != "comparison")) {
            let cause = format!("the table with the readings of {comparator} was not laid out here");
            return Err(Error::plain(cause, "type the unit after each reading that is in another"));
        }
        let what = format!("The unit of the readings on {comparator} was changed");
        draft.notes.push(Note::of_change(what, &old, unit.symbol));
        if is_shared {
            entry = split_off(draft, setting, entry, &rows)?;
            draft.notes.push(Note::new(format!("The rows of {comparator} were moved, and numbered anew")));
        }
        if let Some(table) = &mut entry.table {
            settle_readings(draft, table, [&old, unit.symbol], typed);
            for column in table.columns_that(|holds| holds == Holds::Reading) {
                table.set_heading(column, format!("{} ({})", table.name_of(column), unit.symbol));
            }
        }
        draft.store(&entry);
    }
    Ok(())
}

/// Takes rows out of an entry, and gives a new one that has only those, and the same settings.
fn split_off(draft: &mut Draft, setting: Setting, mut entry: Entry, rows: &[usize]) -> Result<Entry, Error> {
    weighings::move_exclusions_to_table(draft, &mut entry);
    draft.set_key(&entry, "cycles", None);
    let name = weighings::unused_name(draft, setting.path)?;
    let keys = draft.document.item(&format!("{}.{}", entry.list, entry.index)).cloned();
    // As one value it leaves its comments and its place in the file behind.
    let keys = keys.and_then(|keys| Item::Value(keys.into_value().ok()?).into_table().ok());
    let mut keys = keys.unwrap_or_default();
    keys.insert("readings", value(&name));
    let index = draft.document.entries(entry.list).len();
    draft.document.push(entry.list, keys);
    let table = entry.table.as_mut().map(|table| table.split_off(rows));
    draft.store(&entry);
    Ok(Entry { index, home: Home::File(name), table, ..entry })
}

/// No digit changes. A reading that is right in the old unit gets that unit written after it.
fn settle_readings(draft: &mut Draft, table: &mut ReadingTable, [old, new]: [&str; 2], typed: Option<TypedIn>) {
    let columns = table.columns_that(|holds| holds == Holds::Reading);
    let cells = (0..table.rows.len()).flat_map(|row| columns.iter().map(move |&column| (row, column)));
    let entered = cells.filter(|&(row, column)| !table.cell(row, column).is_empty());
    let is_bare =
        |&(row, column): &(usize, usize)| split_numeral(table.cell(row, column)) == (table.cell(row, column), "");
    let (bare, with_unit): (Vec<_>, Vec<_>) = entered.partition(is_bare);
    let count = print::count(bare.len(), "reading");
    match typed {
        Some(TypedIn::OldUnit) if !bare.is_empty() => {
            for (row, column) in bare {
                table.set(row, column, &format!("{} {old}", table.cell(row, column)));
            }
            draft.notes.push(Note::new(format!("The unit {old} was written after {count}")));
        }
        Some(TypedIn::NewUnit) => {
            if !bare.is_empty() {
                draft.notes.push(Note::of_change(format!("The unit of {count} was corrected"), old, new));
            }
            if !with_unit.is_empty() {
                let count = print::count(with_unit.len(), "reading");
                draft.warnings.push(format!("The unit that was typed with {count} still holds."));
            }
        }
        _ => {}
    }
}
