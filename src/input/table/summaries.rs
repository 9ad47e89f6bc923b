//! Rows that hold a mean or the like, and remarks at the end. Neither is data.

use super::row::starts_with_number;
use super::vocabulary::{self, Sense};
use super::{Heading, Row, SkipReason, Table};
use crate::check::Status;
use crate::correction::Correction;
use crate::input::faults::Site;

/// No person, run or comparator is called so.
const STATISTICS: [&str; 11] = [
    "mean",
    "average",
    "avg",
    "median",
    "stdev",
    "stddev",
    "standarddeviation",
    "mittelwert",
    "standardabweichung",
    "moyenne",
    "promedio",
];
/// These may be a name or initials too.
const NAMES: [&str; 5] = ["std", "sd", "total", "min", "max"];
/// These count only at the start of a row.
const SHORT_NAMES: [&str; 6] = ["s", "u", "n", "sum", "count", "range"];

/// The columns that hold the user's own words.
#[derive(Default)]
pub(crate) struct Wording {
    /// Those with the ids of weights.
    pub ids: Vec<usize>,
    /// Those with any text, such as an operator, a run or a note.
    pub free: Vec<usize>,
    /// The one that numbers the data.
    pub number: Option<usize>,
    /// Those whose numbers a summary would sum up.
    pub values: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Data,
    Summary,
    /// The word that suggests a summary is in this column of free text.
    LikelyData(usize),
    LikelySummary(usize),
}

impl Kind {
    fn is_summary(self) -> bool {
        matches!(self, Kind::Summary | Kind::LikelySummary(_))
    }
}

fn word(text: &str) -> String {
    Heading::parse(text.trim_end_matches([':', '=', ' '])).name
}

/// Whether it can only name a statistic.
fn is_statistic(word: &str, is_worldwide: bool) -> bool {
    STATISTICS.contains(&word) || (is_worldwide && vocabulary::senses(word).contains(&Sense::Statistic))
}

impl Row {
    pub fn is_summary(&self) -> bool {
        !self.summary_words(&[], false).is_empty()
    }

    fn has_time(&self) -> bool {
        self.filled().any(|(_, text)| starts_with_number(text) && text.contains(':'))
    }

    /// The columns with a word that may name it as a mean or the like.
    fn summary_words(&self, ids: &[usize], is_worldwide: bool) -> Vec<usize> {
        // Std and Max may be ids, but no weight is called Mean.
        let has_ids = ids
            .iter()
            .all(|column| !["", "mean", "average", "mittelwert"].contains(&Heading::fold(self.text(*column)).as_str()));
        let has_time = self.has_time();
        let names = |(place, (column, text)): &(usize, (usize, &str))| {
            // In a row with a time, a later word is an operator or an alarm.
            if starts_with_number(text) || (*place > 0 && has_time) || (has_ids && ids.contains(column)) {
                return false;
            }
            let (word, may_be_short) =
                (word(text), *place == 0 && !ids.contains(column) && Heading::fold(text) != "na");
            is_statistic(&word, is_worldwide)
                || NAMES.contains(&word.as_str())
                || (may_be_short && SHORT_NAMES.contains(&word.as_str()))
        };
        self.filled().enumerate().filter(names).map(|(_, (column, _))| column).collect()
    }
}

impl Table<'_> {
    /// Takes out means and the like, and remarks at the end. A row that may be either is remarked on, or refused.
    pub fn set_aside_footers(&mut self, wording: &Wording) {
        let mut kinds: Vec<Kind> = Vec::new();
        for index in 0..self.rows.len() {
            kinds.push(self.kind_of(index, wording, kinds.last().is_some_and(|kind| kind.is_summary())));
        }
        let is_single = self.headings.len() == 1;
        let end_of = |counts: fn(Kind) -> bool| {
            let is_data = |(row, kind): (&Row, &Kind)| counts(*kind) && (is_single || !row.is_remark());
            self.rows.iter().zip(&kinds).rposition(is_data).map_or(0, |last| last + 1)
        };
        let (end, end_of_certain) = (end_of(|kind| !kind.is_summary()), end_of(|kind| kind == Kind::Data));
        let warn = |message| self.faults.remark("input.summary", Status::Warn, self.subject(), message);
        for (index, (row, kind)) in self.rows.iter().zip(&kinds).enumerate() {
            match *kind {
                Kind::LikelySummary(column) => warn(format!(
                    "Line {} is not used, since `{}` names a summary. If it holds readings, reword that cell.",
                    row.line,
                    row.text(column)
                )),
                // At the end is just where a summary stands.
                Kind::LikelyData(column) if index >= end_of_certain => self.cell(row, column).fault(
                    format!("`{}` may name a summary, or be a word on a row of readings", row.text(column)),
                    "reword this cell if the row holds readings. If not, remove the row, or leave it out with `range`",
                ),
                Kind::LikelyData(column) => warn(format!(
                    "Line {} is used, though `{}` may name a summary. If it is one, remove the row.",
                    row.line,
                    row.text(column)
                )),
                Kind::Data | Kind::Summary => {}
            }
        }
        let mut kinds = kinds.into_iter().enumerate();
        self.set_aside(|_| match kinds.next()? {
            (_, kind) if kind.is_summary() => Some(SkipReason::Summary),
            (index, _) => (index >= end).then_some(SkipReason::Remark),
        });
        if self.has(Correction::RowShape) {
            self.set_aside_uncounted(wording);
        }
    }

    fn kind_of(&self, index: usize, wording: &Wording, follows_summary: bool) -> Kind {
        let row = &self.rows[index];
        let is_worldwide = self.has(Correction::RowShape);
        let columns = row.summary_words(&wording.ids, is_worldwide);
        if let Some(&column) = columns.iter().find(|column| !wording.free.contains(column)) {
            let follows_numbers = row.filled().any(|(before, text)| before < column && starts_with_number(text));
            return if follows_numbers { Kind::LikelySummary(column) } else { Kind::Summary };
        }
        let is_numbered = wording.number.is_some_and(|column| starts_with_number(row.text(column)));
        if let Some(&column) = columns.iter().find(|&&column| is_statistic(&word(row.text(column)), is_worldwide)) {
            return if is_numbered { Kind::LikelyData(column) } else { Kind::LikelySummary(column) };
        }
        // No summary comes twice in a row, but an operator's name does.
        let neighbours = [index.checked_sub(1), Some(index + 1)].map(|other| self.rows.get(other?));
        let is_repeated =
            |column: usize| neighbours.iter().flatten().any(|other| other.text(column) == row.text(column));
        match columns.into_iter().find(|&column| !is_repeated(column)) {
            None => Kind::Data,
            Some(column) if (follows_summary && !is_numbered) || !row.has_value() => Kind::LikelySummary(column),
            Some(_) if is_numbered || row.has_time() => Kind::Data,
            Some(column) => Kind::LikelyData(column),
        }
    }
}
