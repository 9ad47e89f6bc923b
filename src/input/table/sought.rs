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
        self.header_with_at_least(1, rows, mapping)
    }

    /// The same, if some row has so many. Knowing a heading is slow, so a row is left once it cannot win.
    pub(super) fn header_with_at_least<'r>(
        &self,
        least: usize,
        rows: impl Iterator<Item = &'r Row>,
        mapping: &Mapping,
    ) -> (usize, usize) {
        let mut best = (0, 0);
        for (index, row) in rows.take(MOST_TITLE_ROWS).enumerate() {
            let score = match mapping.listed.len() {
                0 => self.known_in(row, least.max(best.0 + 1), mapping),
                // A comma within a balance's line is no separator.
                1 if mapping.corrections.has(Correction::RowShape)
                    && row.cells.len() == 1
                    && is_printed(row.text(0)) =>
                {
                    1
                }
                listed => row.filled().filter(|(_, text)| starts_with_number(text)).count().min(listed),
            };
            if score > best.0 {
                best = (score, index);
            }
        }
        best
    }

    /// 0 if they are fewer than `least`.
    fn known_in(&self, row: &Row, least: usize, mapping: &Mapping) -> usize {
        // A form's title may have such words as `Datum` beside their values.
        let is_title = row.has_value();
        let is_known = |text: &str| {
            let heading = mapping.heading(text);
            (self.is_known)(&heading)
                && (!is_title || mapping.renames(&heading) || (self.is_known)(&Heading::parse(text)))
        };
        let cells = || row.filled().take(limits::COLUMNS);
        let mut possible = cells().count();
        for (_, text) in cells() {
            if possible < least {
                break;
            }
            possible -= usize::from(text.len() >= 500 || !is_known(text));
        }
        if possible < least { 0 } else { possible }
    }
}
