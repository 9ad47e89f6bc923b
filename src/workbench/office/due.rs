//! How near a due date is, as a tag shows it.

use chrono::NaiveDate;
use serde::Serialize;

use crate::quantity::print;
use crate::workbench::today;

const SOON_DAYS: i64 = 90;

#[derive(Serialize)]
pub(super) struct Nearness {
    pub date: Option<NaiveDate>,
    /// Empty while it is far off.
    pub words: String,
    pub kind: &'static str,
}

impl Nearness {
    pub fn of(date: Option<NaiveDate>) -> Nearness {
        let days = |days: i64| print::count(days.unsigned_abs() as usize, "day");
        let (words, kind) = match date.map(|date| (date - today()).num_days()) {
            Some(left @ ..0) => (format!("overdue by {}", days(left)), "fail"),
            Some(0) => ("today".to_owned(), "warn"),
            Some(left @ ..=SOON_DAYS) => (format!("in {}", days(left)), "warn"),
            _ => (String::new(), ""),
        };
        Nearness { date, words, kind }
    }
}
