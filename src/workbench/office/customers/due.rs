//! Whose weights are due, and when.

use std::ops::RangeInclusive;

use chrono::{Datelike, Months, NaiveDate};
use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::laboratory::lookups::{self, Due};
use crate::workbench::office::due::Nearness;
use crate::workbench::web::{Page, Reply, Section};
use crate::workbench::{Workbench, today};

const MOST_LISTED: usize = 300;

#[derive(Clone, Copy, Default, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
enum Period {
    /// From what is overdue to the end of next month.
    #[default]
    Soon,
    Overdue,
    ThisMonth,
    NextMonth,
    Later,
}

impl Period {
    const ALL: [Period; 5] = [Period::Soon, Period::Overdue, Period::ThisMonth, Period::NextMonth, Period::Later];

    fn days(self, today: NaiveDate) -> RangeInclusive<NaiveDate> {
        let month = |ahead| today.with_day(1).and_then(|first| first.checked_add_months(Months::new(ahead)));
        let before = |day: Option<NaiveDate>| day.and_then(|day| day.pred_opt()).unwrap_or(today);
        match self {
            Period::Soon => NaiveDate::MIN..=before(month(2)),
            Period::Overdue => NaiveDate::MIN..=before(Some(today)),
            Period::ThisMonth => today..=before(month(1)),
            Period::NextMonth => month(1).unwrap_or(today)..=before(month(2)),
            Period::Later => month(2).unwrap_or(today)..=NaiveDate::MAX,
        }
    }

    fn label(self) -> &'static str {
        match self {
            Period::Soon => "Up to next month",
            Period::Overdue => "Overdue",
            Period::ThisMonth => "This month",
            Period::NextMonth => "Next month",
            Period::Later => "Later",
        }
    }
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct DueQuery {
    period: Period,
}

#[derive(Serialize)]
struct DuePage<'d> {
    is_due: bool,
    periods: Vec<Offered>,
    lines: Vec<Line<'d>>,
    found: usize,
}

impl Page for DuePage<'_> {
    const TEMPLATE: &'static str = "customers/due.html";
    const SECTION: Section = Section::Customers;
}

#[derive(Serialize)]
struct Offered {
    period: Period,
    label: &'static str,
    count: usize,
    is_chosen: bool,
}

#[derive(Serialize)]
struct Line<'d> {
    item: &'d Due,
    contact: Option<&'d str>,
    due: Nearness,
}

pub(super) fn show(workbench: &Workbench, query: DueQuery) -> Result<Reply, Error> {
    let (laboratory, today) = (&workbench.laboratory, today());
    let find = || lookups::due_with_customers(laboratory, today);
    let all = workbench.office.due.get((lookups::length(laboratory)?, today), find)?;
    let within = |period: Period| {
        let days = period.days(today);
        all.iter().filter(move |item| item.customer.is_some() && item.due.is_some_and(|due| days.contains(&due)))
    };

    // Of very many, the latest are those that can still be won back.
    let found = within(query.period).count();
    let passed_over = if query.period == Period::Later { 0 } else { found.saturating_sub(MOST_LISTED) };
    let lines = within(query.period).skip(passed_over).take(MOST_LISTED).map(|item| Line {
        item,
        contact: item.contact.as_deref(),
        due: Nearness::of(item.due),
    });
    let offered = |period: Period| Offered {
        period,
        label: period.label(),
        count: within(period).count(),
        is_chosen: period == query.period,
    };
    let page = DuePage { is_due: true, periods: Period::ALL.map(offered).into(), lines: lines.collect(), found };
    Ok(Reply::page(&page)?.warning(lookups::incompleteness(laboratory)?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn next_month_is_the_calendars() {
        let day = |text: &str| text.parse::<NaiveDate>().unwrap();
        assert_eq!(Period::NextMonth.days(day("2028-01-31")), day("2028-02-01")..=day("2028-02-29"));
        assert_eq!(Period::ThisMonth.days(day("2026-12-24")), day("2026-12-24")..=day("2026-12-31"));
    }
}
