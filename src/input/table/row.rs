//! A row of a table, and what its cells look like.

use super::printed::Printed;
use crate::error::Fault;

/// Stands for a formula that has no result yet. It looks like an error, so no row of them passes for a remark.
pub(super) const UNCALCULATED: &str = "#UNCALCULATED";

/// The rows of a file, one after the other.
pub(super) trait Rows: Send {
    /// Fills `row` with the next, unless the file has ended.
    fn next(&mut self, row: &mut Row) -> Result<bool, Fault>;
}

#[derive(Clone, Default)]
pub(crate) struct Row {
    pub line: usize,
    pub(super) cells: csv::StringRecord,
    /// Which cells a workbook holds as numbers. Those have a decimal point, whatever its text cells have.
    pub(super) numeric: Vec<bool>,
}

impl Row {
    pub fn text(&self, column: usize) -> &str {
        let text = self.cells.get(column).unwrap_or_default();
        let is_bare = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
        if is_bare(text.as_bytes().first()) && is_bare(text.as_bytes().last()) { text } else { text.trim() }
    }

    /// The number of cells up to the last that holds anything.
    pub fn width(&self) -> usize {
        (0..self.cells.len()).rev().find(|&column| !self.text(column).is_empty()).map_or(0, |last| last + 1)
    }

    pub(super) fn is_numeric(&self, column: usize) -> bool {
        self.numeric.get(column) == Some(&true)
    }

    pub(super) fn set(&mut self, column: usize, text: &str, is_numeric: bool) {
        let width = self.cells.len().max(column + 1);
        self.cells = (0..width).map(|own| if own == column { text } else { self.text(own) }).collect();
        self.numeric.resize(width, false);
        self.numeric[column] = is_numeric;
    }

    /// A&D's `ST,+0200.0002  g` has a comma, which has made two cells of it or three, beyond the table's `width`.
    pub(super) fn join_frames(&mut self, width: usize) {
        let mut cells: Vec<String> = self.cells.iter().map(str::to_owned).collect();
        let mut at = 0;
        while at + 1 < cells.len() && cells.len() > width {
            if ["ST", "US", "OL"].contains(&cells[at].trim()) && cells[at + 1].trim().starts_with(['+', '-']) {
                let has_unit_apart = cells.get(at + 2).is_some_and(|next| ["g", "mg", "kg"].contains(&next.trim()));
                let frame = cells.drain(at..at + 2 + usize::from(has_unit_apart)).collect::<Vec<_>>().join(",");
                cells.insert(at, frame);
            }
            at += 1;
        }
        if cells.len() < self.cells.len() {
            self.cells = cells.into();
        }
    }

    pub(super) fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        self.cells.iter().map(str::trim).enumerate().filter(|(_, text)| !text.is_empty())
    }

    pub(super) fn has_value(&self) -> bool {
        self.filled().any(|(_, text)| starts_with_number(text) || text == UNCALCULATED)
    }

    /// One cell of words, such as "End of report".
    pub fn is_remark(&self) -> bool {
        let mut filled = self.filled();
        filled.next().is_some_and(|(_, text)| !starts_with_number(text) && !is_error(text)) && filled.next().is_none()
    }
}

pub(super) fn starts_with_number(text: &str) -> bool {
    text.trim_start_matches(['+', '-', '−', '–', '(', '.', ',', ' ']).starts_with(char::is_numeric)
}

/// A line from a balance, with a value or in place of one. A letter alone may be a heading.
pub(super) fn is_printed(text: &str) -> bool {
    text.len() > 1 && Printed::read(text).is_some()
}

/// Such as `#DIV/0!`, `#N/A` or `####`.
pub(super) fn is_error(text: &str) -> bool {
    text.strip_prefix('#')
        .is_some_and(|rest| !rest.is_empty() && !rest.contains(|c: char| c == ' ' || c.is_lowercase()))
        || text.starts_with("Err:")
}
