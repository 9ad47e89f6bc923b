//! When each item of the register is next due.

use chrono::NaiveDate;
use serde::Serialize;

use crate::archive::Laboratory;
use crate::error::Error;

#[derive(Serialize)]
pub(crate) struct Due {
    pub id: String,
    pub kind: &'static str,
    pub description: Option<String>,
    pub certificate: Option<String>,
    /// `None` if it has no calibration by that day.
    pub due: Option<NaiveDate>,
    /// Negative once it is overdue.
    pub days_left: Option<i64>,
}

impl Laboratory {
    /// Every item with the calibration that counts `today`, the most pressing first.
    pub fn due(&self, today: NaiveDate) -> Result<Vec<Due>, Error> {
        let due = self.file()?.register.into_iter().map(|item| {
            let current = item
                .calibrations
                .into_iter()
                .map(|calibration| calibration.trace)
                .rfind(|trace| trace.date.is_none_or(|date| date <= today))
                .unwrap_or_default();
            let days_left = current.due.map(|due| (due - today).num_days());
            Due {
                id: item.id,
                kind: item.entry.table(),
                description: item.description,
                certificate: current.certificate,
                due: current.due,
                days_left,
            }
        });
        let mut due: Vec<Due> = due.collect();
        due.sort_by_key(|item| item.days_left.unwrap_or(i64::MAX));
        Ok(due)
    }
}
