//! How a table was understood. `ponderal read` prints it, and a record keeps it.

use std::collections::BTreeSet;

use serde::Serialize;

const MOST_SKIPPED_LISTED: usize = 200;

#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Account {
    pub file: String,
    /// "text", "xlsx", "xls" or "ods".
    pub form: &'static str,
    pub encoding: Option<&'static str>,
    pub separator: Option<&'static str>,
    pub decimal_mark: Option<&'static str>,
    pub sheet: Option<String>,
    pub date_order: Option<&'static str>,
    /// The offsets from UTC that a table of readings names, in minutes.
    #[serde(skip)]
    pub zones: BTreeSet<i32>,
    /// The lines that an xlsx hides, and those of them that were read.
    #[serde(skip)]
    pub(super) hidden: BTreeSet<usize>,
    #[serde(skip)]
    pub(super) hidden_read: Vec<usize>,
    pub columns: Vec<ColumnAccount>,
    /// How many were read.
    pub rows: usize,
    /// The cells of the first few.
    pub first_rows: Vec<Vec<String>>,
    pub rows_skipped: usize,
    /// The first of those. Empty rows are not listed.
    pub skipped: Vec<Skipped>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct ColumnAccount {
    /// Its letter in a spreadsheet.
    pub column: String,
    pub heading: String,
    /// `None` if it was not read.
    pub read_as: Option<String>,
    pub unit: Option<&'static str>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Skipped {
    pub line: usize,
    pub reason: String,
    #[serde(skip)]
    pub(super) is_among_data: bool,
}

/// Why a row is not read.
pub(crate) enum SkipReason {
    Title,
    Units,
    Headings,
    RepeatedHeadings,
    Summary,
    Remark,
    /// A line of a balance's printout, beside its readings.
    Printout,
    /// With the user's reason.
    Excluded(String),
    /// With what a row of a log lacks.
    NoSample(&'static str),
}

impl SkipReason {
    fn words(&self) -> String {
        match self {
            SkipReason::Title => "it is a title",
            SkipReason::Units => "it holds the units",
            SkipReason::Headings => "it belongs to the headings",
            SkipReason::RepeatedHeadings => "it repeats the headings",
            SkipReason::Summary => "it is a summary",
            SkipReason::Remark => "it is a remark",
            SkipReason::Printout => "it is a printed line that holds no reading",
            SkipReason::Excluded(reason) => return format!("it is excluded: {reason}"),
            SkipReason::NoSample(lack) => lack,
        }
        .to_owned()
    }
}

impl Account {
    pub(super) fn skip(&mut self, line: usize, reason: SkipReason) {
        self.rows_skipped += 1;
        if self.skipped.len() < MOST_SKIPPED_LISTED {
            let is_among_data = !matches!(reason, SkipReason::Title | SkipReason::Units | SkipReason::Headings);
            self.skipped.push(Skipped { line, reason: reason.words(), is_among_data });
        }
    }

    pub(super) fn list_columns(&mut self, headings: impl Iterator<Item = String>) {
        self.columns = headings
            .enumerate()
            .map(|(column, heading)| ColumnAccount { column: letters(column), heading, read_as: None, unit: None })
            .collect();
    }
}

/// "A" for the first column, and "AA" for the 27th.
pub(super) fn letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.into() } else { format!("{}{last}", letters(column / 26 - 1)) }
}
