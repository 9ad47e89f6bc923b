//! How a table was understood. `ponderal read` prints it, and a record keeps it.

use serde::Serialize;

use super::{Row, Table, letters};
use crate::check::Status;
use crate::quantity::{DecimalMark, print};

const MOST_SKIPPED_LISTED: usize = 200;
const ROWS_SHOWN: usize = 5;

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
    pub zones: std::collections::BTreeSet<i32>,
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
}

impl Account {
    pub(super) fn skip(&mut self, row: &Row, reason: &str) {
        self.rows_skipped += 1;
        if self.skipped.len() < MOST_SKIPPED_LISTED {
            self.skipped.push(Skipped { line: row.line, reason: reason.to_owned() });
        }
    }

    pub(super) fn list_columns(&mut self, headings: impl Iterator<Item = String>) {
        self.columns = headings
            .enumerate()
            .map(|(column, heading)| ColumnAccount { column: letters(column), heading, read_as: None, unit: None })
            .collect();
    }
}

impl Table<'_> {
    pub fn skip(&self, row: &Row, reason: &str) {
        self.account.borrow_mut().skip(row, reason);
    }

    pub fn note_column(&self, column: usize, meaning: &str) {
        if let Some(column) = self.account.borrow_mut().columns.get_mut(column) {
            column.read_as = Some(meaning.to_owned());
        }
    }

    /// Counts the present rows as read.
    pub fn note_rows(&self) {
        let mut account = self.account.borrow_mut();
        account.rows += self.rows.len();
        let room = ROWS_SHOWN - account.first_rows.len();
        let cells = |row: &Row| (0..self.headings.len()).map(|column| row.text(column).to_owned()).collect();
        account.first_rows.extend(self.rows.iter().take(room).map(cells));
    }

    /// The file's name, without its folders.
    pub fn subject(&self) -> String {
        self.account.borrow().file.rsplit(['/', '\\']).next().unwrap_or_default().to_owned()
    }

    /// Hands in the account. Rows that were skipped among the data are remarked on.
    pub fn close(&self) {
        let mut account = self.account.borrow().clone();
        account.decimal_mark = self.mark.map(|mark| if mark == DecimalMark::Point { "point" } else { "comma" });
        account.skipped.sort_by_key(|skipped| skipped.line);
        let (heads, among): (Vec<_>, Vec<_>) =
            account.skipped.iter().partition(|skipped| super::header::REASONS.contains(&skipped.reason.as_str()));
        if let Some(first) = among.first() {
            let message = format!(
                "{} not read, such as line {}: {}. `ponderal read` lists them.",
                match account.rows_skipped - heads.len() {
                    1 => "One row is".to_owned(),
                    count => format!("{} are", print::count(count, "row")),
                },
                first.line,
                first.reason.trim_end_matches('.')
            );
            self.faults.remark("input.skipped", Status::Note, self.subject(), message);
        }
        self.faults.add_account(account);
    }
}
