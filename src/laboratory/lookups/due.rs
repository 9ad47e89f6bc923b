//! When each item of the register is next due, and each customer's item that has such a date.

use chrono::NaiveDate;
use serde::Serialize;

use super::recalls::{Recall, recalls, serial_of_box};
use crate::archive::Filter;
use crate::error::Error;
use crate::laboratory::Laboratory;
use crate::quantity::print;

#[derive(Serialize)]
pub(crate) struct Due {
    pub id: String,
    pub kind: &'static str,
    /// The set that it is a member of.
    pub set: Option<String>,
    pub description: Option<String>,
    pub certificate: Option<String>,
    /// `None` if it has no calibration by that day.
    pub due: Option<NaiveDate>,
    /// Negative once it is overdue.
    pub days_left: Option<i64>,
    /// Why its certificate, one of this laboratory's, is no longer valid.
    pub void: Option<String>,
    /// `None` for an item of the register.
    pub customer: Option<String>,
    #[serde(skip)]
    pub contact: Option<String>,
    /// The ids of a customer's weights that are due.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub weights: Vec<String>,
}

impl Due {
    fn of_customer(recall: Recall, today: NaiveDate) -> Due {
        let Recall { summary, due, is_box, weights } = recall;
        let in_short = match &weights[..] {
            [only] => only.clone(),
            several => print::count(several.len(), "weight"),
        };
        Due {
            id: serial_of_box(summary).map_or(in_short, str::to_owned),
            kind: if is_box { "box" } else { "weights" },
            set: None,
            description: summary.weight_box.as_ref().and_then(|own| own.description.clone()),
            certificate: Some(summary.number.clone()),
            due: Some(due),
            days_left: Some((due - today).num_days()),
            void: None,
            customer: Some(summary.customer.clone()),
            contact: summary.contact.clone(),
            weights,
        }
    }

    fn urgency(&self) -> impl Ord + use<> {
        (self.void.is_none(), self.days_left.unwrap_or(i64::MAX))
    }

    pub fn is_within(&self, days: u32) -> bool {
        self.void.is_some() || self.days_left.is_some_and(|left| left <= days.into())
    }

    /// Such as "in 12 days".
    pub fn state(&self) -> String {
        let days = |days: i64| print::count(days.unsigned_abs() as usize, "day");
        match (&self.void, self.days_left) {
            (Some(void), _) => format!("NOT VALID: {void}"),
            (_, None) => "no calibration on record".to_owned(),
            (_, Some(left @ ..0)) => format!("OVERDUE by {}", days(left)),
            (_, Some(left)) => format!("in {}", days(left)),
        }
    }
}

/// Every item of the register with the calibration that counts `today`, the most pressing first.
pub(crate) fn due(laboratory: &Laboratory, today: NaiveDate) -> Result<Vec<Due>, Error> {
    let index = laboratory.index(true)?;
    let due = laboratory.file()?.register.into_iter().map(|item| {
        let current = item
            .calibrations
            .into_iter()
            .map(|calibration| calibration.trace)
            .rfind(|trace| trace.date.is_none_or(|date| date <= today))
            .unwrap_or_default();
        let days_left = current.due.map(|due| (due - today).num_days());
        let own = current.certificate.as_ref().map(|number| index.find(number)).transpose()?.flatten();
        let void =
            own.filter(|own| own.summary.items.iter().any(|own| own.id == item.id)).and_then(|own| own.standing.void());
        Ok(Due {
            id: item.id,
            kind: item.entry.table(),
            set: item.set,
            description: item.description,
            certificate: current.certificate,
            due: current.due,
            days_left,
            void,
            customer: None,
            contact: None,
            weights: Vec::new(),
        })
    });
    let mut due: Vec<Due> = due.collect::<Result<_, Error>>()?;
    due.sort_by_key(Due::urgency);
    Ok(due)
}

/// The same, with the customers' items among them.
pub(crate) fn due_with_customers(laboratory: &Laboratory, today: NaiveDate) -> Result<Vec<Due>, Error> {
    let (mut items, index) = (due(laboratory, today)?, laboratory.index(true)?);
    if let Some(first) = index.first_with_next_calibration()? {
        let certificates = index.certificates(&Filter { from: Some(first), to: Some(today), ..Filter::valid() })?;
        items.extend(recalls(&index, &certificates)?.into_iter().map(|recall| Due::of_customer(recall, today)));
        items.sort_by_key(Due::urgency);
    }
    Ok(items)
}

/// The members of a set as one line. Those that its last calibration left out keep lines of their own.
pub(crate) fn by_set(items: Vec<Due>) -> Vec<Due> {
    let latest = |set: &Option<String>| items.iter().filter(|item| item.set == *set).map(|item| item.due).max();
    let goes_with_set = |item: &Due| item.set.is_some() && item.void.is_none() && latest(&item.set) == Some(item.due);
    let sets: Vec<Option<String>> = items.iter().map(|item| item.set.clone().filter(|_| goes_with_set(item))).collect();
    let mut lines = Vec::new();
    for (place, item) in items.into_iter().enumerate() {
        match &sets[place] {
            None => lines.push(item),
            Some(_) if sets[..place].contains(&sets[place]) => {}
            Some(set) => {
                let count = sets.iter().filter(|other| **other == sets[place]).count();
                lines.push(Due {
                    id: set.clone(),
                    kind: "set",
                    description: Some(print::count(count, "weight")),
                    ..item
                });
            }
        }
    }
    lines
}
