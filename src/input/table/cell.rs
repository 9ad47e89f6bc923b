//! A cell of a table, as a place that a fault can point at.

use super::{Row, Table};
use crate::error::Fault;
use crate::input::account::letters;
use crate::input::faults::{Faults, Site};

/// One cell, which a fault can point at.
#[derive(Clone, Copy)]
pub(crate) struct Cell<'t> {
    pub(super) table: &'t Table<'t>,
    pub(super) row: &'t Row,
    pub(super) column: usize,
}

impl<'t> Cell<'t> {
    pub fn text(&self) -> &'t str {
        self.row.text(self.column)
    }

    /// "cell C5: ", in a workbook.
    fn address(&self) -> String {
        self.table
            .separator
            .map_or_else(|| format!("cell {}{}: ", letters(self.column), self.row.line), |_| String::new())
    }

    fn locate(&self, fault: Fault) -> Fault {
        let cells: Vec<String> = self.row.cells.iter().map(|cell| cell.replace('\n', " ")).collect();
        let start = cells.iter().take(self.column).map(|cell| cell.len() + 1).sum();
        let end = start + cells.get(self.column).map_or(0, String::len);
        fault.in_column(self.column).in_file(&self.table.name).at(
            &cells.join(&self.table.separator.unwrap_or('|').to_string()),
            self.row.line,
            start..end,
        )
    }

    pub fn label<'a>(&self, faults: &'a Faults) -> Label<'a> {
        // An apostrophe keeps a spreadsheet from taking an id such as +1 for a formula.
        let text =
            self.text().strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@'])).unwrap_or(self.text());
        Label { text: text.to_owned(), address: self.address(), place: self.locate(Fault::new("", "")), faults }
    }
}

impl Site for Cell<'_> {
    fn fault(&self, cause: impl Into<String>, fix: impl Into<String>) {
        self.table.faults.add(|| self.locate(Fault::new(self.address() + &cause.into(), fix)));
    }
}

/// A cell's text, which a fault can point at after its row is gone.
pub(crate) struct Label<'a> {
    pub text: String,
    address: String,
    place: Fault,
    faults: &'a Faults,
}

impl Site for Label<'_> {
    fn fault(&self, cause: impl Into<String>, fix: impl Into<String>) {
        self.faults.add(|| Fault::new(self.address.clone() + &cause.into(), fix).placed_as(&self.place));
    }
}
