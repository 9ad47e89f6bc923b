//! Keeping a table's account while it is read, and handing it in.

use super::row::UNCALCULATED;
use super::xlsx::uncalculated;
use super::{Row, SkipReason, Table};
use crate::check::Status;
use crate::input::faults::Site;
use crate::quantity::{DecimalMark, print};

const MOST_HIDDEN_LISTED: usize = 20;
const ROWS_SHOWN: usize = 5;

impl Table<'_> {
    pub fn skip(&self, row: &Row, reason: SkipReason) {
        self.account.borrow_mut().skip(row.line, reason);
    }

    pub fn note_column(&self, column: usize, meaning: &str) {
        if let Some(column) = self.account.borrow_mut().columns.get_mut(column) {
            column.read_as = Some(meaning.to_owned());
        }
    }

    /// Counts the present rows as read.
    pub fn note_rows(&self) {
        self.check_calculated();
        let account = &mut *self.account.borrow_mut();
        account.rows += self.rows.len();
        account.hidden_read.extend(self.rows.iter().map(|row| row.line).filter(|line| account.hidden.contains(line)));
        let room = ROWS_SHOWN - account.first_rows.len();
        let cells = |row: &Row| (0..self.headings.len()).map(|column| row.text(column).to_owned()).collect();
        account.first_rows.extend(self.rows.iter().take(room).map(cells));
    }

    /// Refuses a formula with no result in any column that is read.
    pub fn check_calculated(&self) {
        if self.separator.is_some() {
            return;
        }
        let account = self.account.borrow();
        for (column, (heading, own)) in self.headings.iter().zip(&account.columns).enumerate() {
            if own.read_as.is_some() || heading.is_time() || heading.is_date() {
                for row in self.rows.iter().filter(|row| row.text(column) == UNCALCULATED) {
                    self.cell(row, column).accept::<()>(Err(uncalculated()));
                }
            }
        }
    }

    /// The file's name, without its folders.
    pub fn subject(&self) -> String {
        self.account.borrow().file.rsplit(['/', '\\']).next().unwrap_or_default().to_owned()
    }

    /// Hands in the account. Rows that were skipped among the data, or read though hidden, are remarked on.
    pub fn close(&self) {
        self.remark_on_companions();
        let mut account = self.account.borrow().clone();
        account.decimal_mark = self.mark.map(|mark| if mark == DecimalMark::Point { "point" } else { "comma" });
        account.skipped.sort_by_key(|skipped| skipped.line);
        let (heads, among): (Vec<_>, Vec<_>) = account.skipped.iter().partition(|skipped| !skipped.is_among_data);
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
        if !account.hidden_read.is_empty() {
            let mut lines: Vec<_> = account.hidden_read.iter().take(MOST_HIDDEN_LISTED).map(usize::to_string).collect();
            let more = account.hidden_read.len() - lines.len();
            lines.extend((more > 0).then(|| format!("{more} more")));
            let message = format!(
                "Rows that the sheet hides are read: {}. Show them, and remove or exclude any that should not count.",
                print::list(&lines, "and")
            );
            self.faults.remark("input.hidden_rows", Status::Warn, self.subject(), message);
        }
        self.faults.add_account(account);
    }
}
