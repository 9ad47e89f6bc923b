//! The rows of a log that lack values, as when a sensor fails. Nothing is filled in, so they are no samples.

use std::collections::BTreeMap;

use chrono::NaiveDateTime;

use crate::air::Log;
use crate::check::Status;
use crate::input::faults::Site;
use crate::input::table::{Heading, Row, Table};
use crate::quantity::print;

/// What loggers write where a sensor gave nothing, folded.
const NO_VALUE: [&str; 6] = ["", "nan", "na", "#na", "null", "none"];
/// So many rows on end that lack a value would be a gap, if the log's interval were known from all its rows.
const GAP_ROWS: usize = 3;

pub(super) fn is_blank(text: &str) -> bool {
    !text.ends_with(|c: char| c.is_ascii_digit()) && NO_VALUE.contains(&Heading::fold(text).trim_matches('*'))
}

#[derive(Default)]
pub(super) struct Holes {
    /// How many rows lack each column, of those that are not wholly blank.
    by_column: BTreeMap<usize, usize>,
    rows: usize,
    samples: usize,
    /// Such rows since the last sample.
    run: usize,
    /// Of the runs between two samples that are gaps, how many there are of each length.
    gaps: BTreeMap<usize, usize>,
    /// Whether any row has some of its values, and not all.
    has_partial_rows: bool,
    /// How many rows have values but no time, and the line of the first.
    untimed: Option<(usize, usize)>,
    /// The line of the first row that has a word, and no values.
    first_event: Option<usize>,
}

impl Holes {
    /// Counts a row that is `lacking` these of its `channels`, and says why it is no sample.
    pub fn count(&mut self, row: &Row, lacking: &[usize], channels: usize) -> Option<&'static str> {
        if lacking.is_empty() {
            if self.run >= GAP_ROWS && self.samples > 0 {
                *self.gaps.entry(self.run).or_default() += 1;
            }
            (self.samples, self.run) = (self.samples + 1, 0);
            return None;
        }
        let is_void = lacking.len() == channels;
        // A blank row may stand between two samples, and then it makes no gap.
        if !is_void || !lacking.iter().all(|column| is_blank(row.text(*column))) {
            lacking.iter().for_each(|column| *self.by_column.entry(*column).or_default() += 1);
            (self.rows, self.run) = (self.rows + 1, self.run + 1);
        }
        self.has_partial_rows |= !is_void;
        Some(if is_void { "it has no values" } else { "a value is missing" })
    }

    /// Counts a row that has no time, and says why it is no sample.
    pub fn untimed(&mut self, row: &Row, columns: &[usize]) -> &'static str {
        if !columns.iter().any(|column| row.is_counted(*column)) {
            return "it has no values";
        }
        self.untimed.get_or_insert((0, row.line)).0 += 1;
        "it has no time"
    }

    /// Notes a row that has a word and no values, and says why it is no sample.
    pub fn event(&mut self, row: &Row) -> &'static str {
        self.first_event.get_or_insert(row.line);
        "it has no values"
    }

    /// Such rows are dropouts if they stand in place of samples, and not between them.
    pub fn check_events(&self, table: &Table, log: &Log) {
        let lacks_sample = |pair: &[NaiveDateTime]| (pair[1] - pair[0]) * 2 > log.interval * 3;
        if let Some(line) = self.first_event.filter(|_| log.times.windows(2).any(lacks_sample)) {
            let message =
                format!("Samples are missing, and rows such as line {line} have no values. Those are left out.");
            table.faults.remark("log.dropouts", Status::Warn, table.subject(), message);
        }
    }

    pub fn check(&self, table: &Table) -> Option<()> {
        if let Some((count, line)) = self.untimed {
            let rows = print::count(count, "row");
            if count > self.samples {
                return table.heading(0).refuse(
                    format!("the log has {rows} with values and no time, such as line {line}"),
                    "give each sample its time, or name the right column of times with `columns` or --column",
                );
            }
            let message = format!("It has {rows} with values and no time, such as line {line}. Those are left out.");
            table.faults.remark("input.summary", Status::Warn, table.subject(), message);
        }
        self.check_columns(table)
    }

    fn check_columns(&self, table: &Table) -> Option<()> {
        let Some((&column, &count)) = self.by_column.iter().max_by_key(|(_, count)| **count) else { return Some(()) };
        let heading = &table.headings[column].text;
        let cause = format!("`{heading}` has no value in {count} of {}", print::count(self.rows + self.samples, "row"));
        let fix = format!("leave that column out with --column \"{heading}=\", or with `columns` in a mapping");
        // Gaps would pass for the usual interval and be bridged, unless that column simply has a slower beat.
        let steps = self.samples.saturating_sub(1);
        let has_own_beat = self.gaps.values().any(|alike| *alike > 2 && 4 * alike >= 3 * steps);
        if self.samples == 0 || (2 * self.gaps.values().sum::<usize>() > steps && !has_own_beat) {
            return table.heading(column).refuse(format!("{cause}, so too few rows have all their values"), fix);
        }
        if self.has_partial_rows {
            let message = format!("The column {cause}, and their other values are not used. To use them, {fix}.");
            table.faults.remark("input.unused", Status::Warn, table.subject(), message);
        }
        Some(())
    }
}
