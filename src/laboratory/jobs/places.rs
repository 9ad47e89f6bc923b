//! The row and the weight of a fault that the reader has found in a table.

use std::path::Path;

use super::draft::Draft;
use super::entry::Home;
use super::rows::{Rows, Spot};
use crate::error::{Error, Fault};
use crate::input::Files;

pub(super) fn locate(error: Error, draft: &Draft, rows: &Rows, procedure: &Path) -> Error {
    let files = Files::beside(procedure);
    error.map(|fault| match spot_of(&fault, rows, &files) {
        Some(spot) => in_row(fault, spot, draft, rows),
        None => fault,
    })
}

fn spot_of(fault: &Fault, rows: &Rows, files: &Files) -> Option<Spot> {
    let file = Path::new(fault.file.as_ref()?);
    let is_in_file = |home: &Home| matches!(home, Home::File(name) if files.path(name) == file);
    let entry = rows.entries.iter().position(|entry| is_in_file(&entry.home))?;
    let row = rows.entries[entry].table.as_ref()?.row_on_line(fault.line?)?;
    rows.spots().into_iter().find(|spot| (spot.entry, spot.row) == (entry, row))
}

/// Of several test weights in the row, it names the last, since the standard is loaded first.
pub(super) fn in_row(fault: Fault, spot: Spot, draft: &Draft, rows: &Rows) -> Fault {
    let column = fault.column_index().zip(rows.table(spot)).and_then(|(column, table)| {
        let is_headed = column < table.columns.len();
        is_headed.then(|| table.name_of(column).to_owned())
    });
    let weight = rows.weighing(spot).loads.iter().flatten().rfind(|id| draft.is_unknown(id));
    fault.in_row(rows.number(spot), column).of_weight(weight.cloned())
}
