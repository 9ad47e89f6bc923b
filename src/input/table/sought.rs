//! What tells a table's row of headings from the titles above it.

use super::row::{is_printed, starts_with_number};
use super::{Heading, Mapping, Row};
use crate::correction::Correction;
use crate::limits;

/// How far down the header is sought.
pub(super) const MOST_TITLE_ROWS: usize = 100;

/// What kind of table is expected.
pub(crate) struct Sought<'s> {
    pub is_known: &'s dyn Fn(&Heading) -> bool,
    /// A logger's file may have any text between its headings and its data.
    pub is_log: bool,
}

impl Sought<'_> {
    /// The most known headings that any of these rows has, and the first row that has them.
    pub(super) fn header_among<'r>(&self, rows: impl Iterator<Item = &'r Row>, mapping: &Mapping) -> (usize, usize) {
        let score = |row: &Row| match mapping.listed.len() {
            0 => {
                // A form's title may have such words as `Datum` beside their values.
                let is_title = row.has_value();
                let is_known = |text: &str| {
                    let heading = mapping.heading(text);
                    (self.is_known)(&heading)
                        && (!is_title || mapping.renames(&heading) || (self.is_known)(&Heading::parse(text)))
                };
                row.filled().take(limits::COLUMNS).filter(|(_, text)| text.len() < 500 && is_known(text)).count()
            }
            // A comma within a balance's line is no separator.
            1 if mapping.corrections.has(Correction::RowShape) && row.cells.len() == 1 && is_printed(row.text(0)) => 1,
            listed => row.filled().filter(|(_, text)| starts_with_number(text)).count().min(listed),
        };
        rows.take(MOST_TITLE_ROWS)
            .map(score)
            .zip(0..)
            .fold((0, 0), |best, next| if next.0 > best.0 { next } else { best })
    }
}
