//! Tables of text: rows of cells under a row of headings.

mod columns;
mod delimited;
mod heading;
mod times;

pub(crate) use columns::Column;
pub(crate) use heading::Heading;
pub(crate) use times::DateOrder;

use super::faults::{Faults, Site};
use crate::error::Fault;
use crate::quantity::DecimalMark;

pub(crate) struct Table<'a> {
    name: String,
    separator: char,
    pub header: Row,
    /// The rows below the header that hold anything.
    pub rows: Vec<Row>,
    /// The decimal mark that its numbers prove.
    mark: Option<DecimalMark>,
    pub faults: &'a Faults,
}

pub(crate) struct Row {
    line: usize,
    cells: csv::StringRecord,
}

impl Row {
    fn text(&self, column: usize) -> &str {
        self.cells.get(column).unwrap_or_default().trim()
    }

    /// The number of cells up to the last that holds anything.
    pub fn width(&self) -> usize {
        (0..self.cells.len()).rev().find(|&column| !self.text(column).is_empty()).map_or(0, |last| last + 1)
    }
}

/// One cell, which a fault can point at.
#[derive(Clone, Copy)]
pub(crate) struct Cell<'t> {
    table: &'t Table<'t>,
    row: &'t Row,
    column: usize,
}

impl<'t> Cell<'t> {
    pub fn text(&self) -> &'t str {
        self.row.text(self.column)
    }

    fn locate(&self, fault: Fault) -> Fault {
        let cells: Vec<String> = self.row.cells.iter().map(|cell| cell.replace('\n', " ")).collect();
        let start = cells.iter().take(self.column).map(|cell| cell.len() + 1).sum();
        let end = start + cells.get(self.column).map_or(0, String::len);
        fault.in_file(&self.table.name).at(&cells.join(&self.table.separator.to_string()), self.row.line, start..end)
    }

    pub fn label<'a>(&self, faults: &'a Faults) -> Label<'a> {
        // An apostrophe keeps a spreadsheet from taking an id such as +1 for a formula.
        let text =
            self.text().strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@'])).unwrap_or(self.text());
        Label { text: text.to_owned(), place: self.locate(Fault::new("", "")), faults }
    }
}

/// A cell's text, which a fault can point at after its table is gone.
pub(crate) struct Label<'a> {
    pub text: String,
    place: Fault,
    faults: &'a Faults,
}

impl Site for Label<'_> {
    fn fault(&self, cause: impl Into<String>, fix: impl Into<String>) {
        self.faults.add(|| Fault::new(cause, fix).placed_as(&self.place));
    }
}

impl Table<'_> {
    pub fn cell<'t>(&'t self, row: &'t Row, column: usize) -> Cell<'t> {
        Cell { table: self, row, column }
    }

    pub fn heading(&self, column: usize) -> Cell<'_> {
        self.cell(&self.header, column)
    }
}

impl Site for Cell<'_> {
    fn fault(&self, cause: impl Into<String>, fix: impl Into<String>) {
        self.table.faults.add(|| self.locate(Fault::new(cause, fix)));
    }
}
