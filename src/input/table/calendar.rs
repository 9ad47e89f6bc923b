//! The dates of a column, and the one order in which all of them are read.

use chrono::{NaiveDate, TimeDelta};

use super::dates::{Date, DateOrder};
use super::{Cell, Label, Table};
use crate::check::Status;
use crate::correction::Correction;
use crate::input::faults::Site;

/// A date within so many days of the job's is taken to belong to it.
const NEAR_DAYS: i64 = 60;
/// Where days are read as years, a step to the next day is at least this long.
const YEAR: TimeDelta = TimeDelta::days(360);

/// What is known of a table's dates from outside it.
#[derive(Clone, Copy)]
pub(crate) enum Dating {
    /// Readings, whose times of day alone start on the procedure's date.
    Readings(NaiveDate),
    /// A log, with a day that it should cover if a job reads it.
    Log(Option<NaiveDate>),
}

#[derive(Default)]
pub(super) struct Calendar<'a> {
    /// Each date, with the first row that has it.
    pub days: Vec<(usize, Date)>,
    /// The first cell that reads otherwise with the month first, and with the year first.
    month_in_doubt: Option<Label<'a>>,
    year_in_doubt: Option<Label<'a>>,
    /// For each order, the first cell that it does not fit.
    misfits: [Option<Label<'a>>; 3],
}

impl<'a> Calendar<'a> {
    pub fn add(&mut self, row: usize, date: Date, cell: Cell, table: &Table<'a>) {
        let note = |first: &mut Option<Label<'a>>, applies: bool| {
            if applies && first.is_none() {
                *first = Some(cell.label(table.faults));
            }
        };
        let [day, month, year] = date.days;
        let differ = |one: Option<NaiveDate>, other: Option<NaiveDate>| one.zip(other).is_some_and(|(a, b)| a != b);
        note(&mut self.month_in_doubt, differ(day, month));
        note(&mut self.year_in_doubt, differ(day.or(month), year));
        self.misfits.iter_mut().zip(date.days).for_each(|(first, day)| note(first, day.is_none()));
        self.days.push((row, date));
    }

    /// Whether the order makes any difference.
    pub fn has_order(&self) -> bool {
        self.month_in_doubt.is_some() || self.year_in_doubt.is_some() || self.misfits.iter().any(Option::is_some)
    }

    /// `headed` is the order that the table states.
    pub fn order(&self, table: &Table, headed: Option<DateOrder>, dating: Dating) -> Option<DateOrder> {
        let (own, usual) = (table.mapping.date_order, table.mapping.usual_order);
        let stated = own.or(headed.filter(|order| self.fits(*order))).or(usual);
        let order = stated.or_else(|| self.shown(table, dating))?;
        if let Some(cell) = &self.misfits[order as usize] {
            return cell.refuse(
                format!("`{}` is no date in the order {}", cell.text, order.name()),
                "correct it, or state the order with date_order",
            );
        }
        let overruled = [("Its headings say", headed), ("The procedure says", usual.filter(|_| own.is_none()))];
        for (who, other) in overruled.into_iter().filter_map(|(who, other)| Some((who, other?))) {
            if self.days.iter().any(|(_, date)| date.in_order(other) != date.in_order(order)) {
                warn(table, format!("{who} {}, but its dates are read as {}.", other.name(), order.name()));
            }
        }
        Some(order)
    }

    fn fits(&self, order: DateOrder) -> bool {
        self.misfits[order as usize].is_none()
    }

    fn in_order(&self, order: DateOrder) -> impl Iterator<Item = NaiveDate> {
        self.days.iter().filter_map(move |(_, date)| date.in_order(order))
    }

    /// The order that the dates themselves show. If they leave it open, it is asked for.
    fn shown(&self, table: &Table, dating: Dating) -> Option<DateOrder> {
        let (near, is_of_readings) = match dating {
            Dating::Readings(date) => (Some(date), true),
            Dating::Log(date) => (date, false),
        };
        let [day_fits, month_fits] = [DateOrder::Day, DateOrder::Month].map(|order| self.fits(order));
        if let Some(cell) = self.month_in_doubt.as_ref().filter(|_| day_fits && month_fits) {
            return self.ask(cell, "whether the day or the month comes first");
        }
        let order = if month_fits && !day_fits { DateOrder::Month } else { DateOrder::Day };
        let may_be_year_first = table.has(Correction::DoubtfulDates)
            && self.fits(order)
            && self.fits(DateOrder::Year)
            && !self.rules_out_year_first(order, near);
        match self.year_in_doubt.as_ref().filter(|_| may_be_year_first) {
            None => Some(order),
            Some(cell) if is_of_readings && self.belongs(DateOrder::Year, near) && !self.belongs(order, near) => {
                let message = format!(
                    "`{}` is read with the year first, since only that is near the procedure's date. \
                     Confirm it with date_order = \"year-month-day\".",
                    cell.text
                );
                table.faults.remark("readings.times", Status::Warn, table.subject(), message);
                Some(DateOrder::Year)
            }
            // 24-Mar-26 is how spreadsheets write a date, and hardly anyone puts the year first so.
            Some(cell) if self.days.iter().all(|(_, date)| date.names_month) => {
                let fix = "If the year comes first, set date_order = \"year-month-day\"";
                warn(table, format!("`{}` is read with the day first. {fix}.", cell.text));
                Some(order)
            }
            Some(cell) => self.ask(cell, "whether the year comes first or last"),
        }
    }

    /// Whether only `order` gives days that follow each other, or that belong to the job.
    fn rules_out_year_first(&self, order: DateOrder, near: Option<NaiveDate>) -> bool {
        let leaps = |order| self.in_order(order).zip(self.in_order(order).skip(1)).any(|(a, b)| (b - a).abs() >= YEAR);
        (leaps(DateOrder::Year) && !leaps(order)) || (self.belongs(order, near) && !self.belongs(DateOrder::Year, near))
    }

    /// Whether this order brings any date `near` that of the job.
    fn belongs(&self, order: DateOrder, near: Option<NaiveDate>) -> bool {
        near.is_some_and(|near| self.in_order(order).any(|day| (day - near).num_days().abs() <= NEAR_DAYS))
    }

    fn ask(&self, cell: &Label, question: &str) -> Option<DateOrder> {
        let open = DateOrder::NAMES.iter().filter(|(_, order)| self.fits(*order));
        let answers: Vec<String> = open.map(|(name, _)| format!("\"{name}\"")).collect();
        cell.refuse(
            format!("`{}` does not show {question}", cell.text),
            format!("state the order: date_order = {} in the procedure, or --date-order", answers.join(" or ")),
        )
    }
}

pub(super) fn warn(table: &Table, message: String) {
    table.faults.remark("input.dates", Status::Warn, table.subject(), message);
}
