//! Rows that break a table's count: a word stands where the others have their number or their time.

use super::figures::{Figures, MOST_SUMMED};
use super::{Row, SkipReason, Table, Wording};
use crate::check::Status;
use crate::input::faults::Site;

/// These columns hold names, even where the names look like a count.
const NAMING: [&str; 3] = ["comparator", "operator", "serial"];
/// A count starts within so many rows, since summaries may stand above it.
const TOP_ROWS: usize = 4;
const UNCOUNTED: &str = "give it its number if it holds readings. If not, remove the row, or leave it out with `range`";

impl Row {
    /// Whether a cell has a digit, as `3`, `Cycle 3` and `10:15` have.
    pub fn is_counted(&self, column: usize) -> bool {
        self.text(column).contains(char::is_numeric)
    }
}

impl Table<'_> {
    /// Whether a cell has a number as the first numbered row has: `3` or `Cycle 3`, but not `Mean of 3`.
    fn has_number(&self, row: &Row, column: usize) -> bool {
        let lead = |row: &Row| {
            let (lead, _) = row.text(column).split_once(char::is_numeric)?;
            Some(lead.chars().filter(|c| c.is_alphabetic()).collect::<String>())
        };
        let first = || self.rows.iter().take(TOP_ROWS).find_map(lead);
        lead(row).is_some_and(|own| own.is_empty() || self.headings[column].is_time() || Some(own) == first())
    }

    /// The columns that number or time the rows, whatever their headings.
    pub fn counting_columns(&self, wording: &Wording) -> Vec<usize> {
        let counts = |column: &usize| {
            let heading = &self.headings[*column];
            let digits = |row: &Row| row.text(*column).replace(|c: char| !c.is_ascii_digit(), "").parse::<u64>().ok();
            let numbers: Vec<u64> =
                self.rows.iter().filter(|row| self.has_number(row, *column)).filter_map(digits).collect();
            // A count may start again. A note with a digit in it is no count, so it must start near the top.
            let first =
                self.rows.iter().take(TOP_ROWS).find(|row| row.is_counted(*column)).map_or("", |row| row.text(*column));
            let is_count = numbers.first() == Some(&1)
                && first.contains('1')
                && (numbers.contains(&2) || (first == "1" && numbers.len() == 1))
                && numbers.windows(2).all(|pair| pair[1] == 1 || pair[1].checked_sub(pair[0]) == Some(1))
                && !NAMING.contains(&heading.name.as_str());
            let is_named = wording.number == Some(*column) || heading.is_time();
            (is_named && !numbers.is_empty()) || (is_count && wording.free.contains(column))
        };
        (0..self.headings.len()).filter(counts).collect()
    }

    /// Takes out such a row if its numbers are a statistic of the others. If they are not, it is in doubt.
    pub(super) fn set_aside_uncounted(&mut self, wording: &Wording) {
        let counting = self.counting_columns(wording);
        let label = |(index, row): (usize, &Row)| {
            // No summary comes twice in a row, but the name of a run does.
            let neighbours = [index.checked_sub(1), Some(index + 1)].map(|other| self.rows.get(other?));
            let is_odd = |column: &usize| {
                let text = row.text(*column);
                neighbours.iter().flatten().all(|other| other.text(*column) != text)
            };
            counting
                .iter()
                .copied()
                .find(is_odd)
                .filter(|_| counting.iter().all(|column| !self.has_number(row, *column)))
        };
        let labels: Vec<Option<usize>> = self.rows.iter().enumerate().map(label).collect();
        if labels.iter().all(Option::is_none) {
            return;
        }
        let figures: Vec<Figures> = self.rows.iter().map(|row| self.figures(row, &wording.values)).collect();
        let counted: Vec<usize> = (0..labels.len()).filter(|index| labels[*index].is_none()).collect();
        let warn = |message| self.faults.remark("input.summary", Status::Warn, self.subject(), message);
        let mut summaries = Vec::new();
        for (index, row) in self.rows.iter().enumerate() {
            let Some(column) = labels[index] else { continue };
            let (line, word) = (row.line, row.text(column));
            let above = &counted[..counted.partition_point(|other| *other < index)];
            let of = |rows: &[usize]| {
                let rows: Vec<&Figures> = rows.iter().take(MOST_SUMMED + 1).map(|row| &figures[*row]).collect();
                figures[index].statistic_of(&rows)
            };
            let (statistic, is_last) = (of(last_stretch(above)).or_else(|| of(&counted)), above.len() == counted.len());
            if word.is_empty() {
                // A number may be forgotten. At the end, the caller weighs that against the row's other signs.
                if let Some(statistic) = statistic.filter(|_| !is_last && counted.len() > 1) {
                    self.cell(row, column)
                        .fault(format!("this row has no number, and holds the {statistic} of the others"), UNCOUNTED);
                }
            } else if let Some(statistic) = statistic {
                warn(format!("Line {line} is not used: `{word}` holds the {statistic} of the other rows."));
                summaries.push(line);
            } else if is_last {
                self.cell(row, column).fault(
                    format!("`{word}` stands where the other rows have a number, so this row may be a summary"),
                    UNCOUNTED,
                );
            } else {
                warn(format!(
                    "Line {line} is used, though it has `{word}` for a number. If it is a summary, remove it."
                ));
            }
        }
        self.set_aside(|row| summaries.binary_search(&row.line).is_ok().then_some(SkipReason::Summary));
    }
}

/// The last of these rows that follow each other with none between.
fn last_stretch(rows: &[usize]) -> &[usize] {
    let rows = &rows[rows.len().saturating_sub(MOST_SUMMED + 1)..];
    rows.chunk_by(|row, next| row + 1 == *next).next_back().unwrap_or_default()
}
