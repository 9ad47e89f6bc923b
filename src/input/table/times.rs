//! A column of times, or one of dates beside one of times.

use std::collections::BTreeSet;

use chrono::{Datelike, NaiveDateTime, NaiveTime, TimeDelta};

use super::calendar::{Calendar, Dating, warn};
use super::clock::{self, Forms, HalfDay, Stamp};
use super::dates::{Date, DateOrder};
use super::time_columns::TimeColumns;
use super::{Cell, Row, Table};
use crate::check::Status;
use crate::correction::Correction;
use crate::input::faults::Site;

/// A clock that falls back by more has passed midnight.
const HALF_A_DAY: TimeDelta = TimeDelta::hours(12);
/// A logger's clock starts before these years once it has lost its power, and a short year of 69 lands after them.
const LIKELY_YEARS: std::ops::RangeInclusive<i32> = 2001..=2060;

/// Gathers a column stretch by stretch, since only all of it settles the order of day and month.
pub(crate) struct Times<'a> {
    columns: TimeColumns,
    dating: Dating,
    forms: Forms,
    /// Each on its provisional date.
    times: Vec<NaiveDateTime>,
    calendar: Calendar<'a>,
    /// The offsets from UTC that it names, in minutes.
    zones: BTreeSet<i32>,
    /// The text of the last date and of the last zone, which most rows repeat.
    last_date: String,
    last_zone: String,
    is_sound: bool,
}

impl<'a> Times<'a> {
    /// `None` if the table has no column of times.
    pub fn find(table: &Table, dating: Dating) -> Option<Self> {
        let columns = TimeColumns::find(table, matches!(dating, Dating::Log(_)))?;
        let heading = table.headings[columns.time].text.to_lowercase();
        let offsets = ["gmt", "utc"].iter().filter_map(|name| heading.split_once(name));
        Some(Times {
            columns,
            dating,
            forms: match table.forms() {
                Forms::Worldwide if columns.date.is_some() => Forms::BesideDate,
                forms => forms,
            },
            times: Vec::new(),
            calendar: Calendar::default(),
            zones: offsets.map(|(_, rest)| clock::offset(rest)).collect(),
            last_date: String::new(),
            last_zone: String::new(),
            is_sound: true,
        })
    }

    /// Whether a row has anything that could be a time. A summary in any language has not.
    pub fn is_timed(&self, row: &Row) -> bool {
        row.text(self.columns.time).contains(char::is_numeric)
    }

    pub fn date_column(&self) -> Option<usize> {
        self.columns.date
    }

    /// Takes in the table's present rows.
    pub fn gather(&mut self, table: &Table<'a>) {
        for row in &table.rows {
            self.is_sound &= self.add(table, row).is_some();
        }
    }

    fn add(&mut self, table: &Table<'a>, row: &Row) -> Option<()> {
        let clock = table.cell(row, self.columns.time);
        let Stamp { mut date, mut time, zone } = Stamp::read(clock.text(), self.forms).or_else(|| {
            clock.refuse(format!("`{}` is not a time", clock.text()), "write it as 2026-03-24 10:15:30, or as 10:15")
        })?;
        if let Some(column) = self.columns.half_day {
            time = in_half_day(time, table.cell(row, column))?;
        }
        self.zones.extend(zone);
        if let Some(text) = self.columns.zone.map(|column| row.text(column)).filter(|text| *text != self.last_zone) {
            self.zones.extend(clock::zone(text));
            self.last_zone = text.to_owned();
        }
        if let Some(column) = self.columns.date {
            date = table.stamp(row, column).map_or(row.text(column).into(), |stamp| stamp.date);
        }
        if date.is_empty() || *date != *self.last_date {
            let cell = table.cell(row, self.columns.date.unwrap_or(self.columns.time));
            let found = if date.is_empty() { self.implied_date(table, time) } else { table.date(&date) };
            let found = found.or_else(|| {
                cell.refuse(format!("`{}` has no date that can be read", cell.text()), "write it as 2026-03-24")
            })?;
            if self.calendar.days.last().is_none_or(|(_, last)| *last != found) {
                self.calendar.add(self.times.len(), found, cell, table);
            }
            self.last_date = date.into_owned();
        }
        self.times.push(self.calendar.days.last()?.1.provisional().and_time(time));
        Some(())
    }

    /// The date of a row that gives none: that of the row above, or else the procedure's.
    fn implied_date(&self, table: &Table, time: NaiveTime) -> Option<Date> {
        let start = match self.dating {
            Dating::Readings(start) if self.columns.date.is_none() => Some(start),
            _ => None,
        };
        let Some((last, &(_, date))) = self.times.last().zip(self.calendar.days.last()) else {
            return start.map(Date::certain);
        };
        // A weighing may run past midnight.
        if last.time() - time <= HALF_A_DAY {
            // A form has its date only where it changes. There, a clock that runs backwards leaves the day open.
            Some(date).filter(|_| start.is_some() || (self.columns.date.is_some() && time >= last.time()))
        } else if table.has(Correction::DoubtfulDates) {
            let days = date.days.map(|day| day?.succ_opt());
            Some(Date { days, ..date }).filter(|_| start.is_some() || self.columns.date.is_some())
        } else {
            start.and(last.date().succ_opt()).map(Date::certain)
        }
    }

    pub fn finish(mut self, table: &Table) -> Option<Vec<NaiveDateTime>> {
        let order = self.calendar.order(table, self.headed_order(table), self.dating)?;
        let mut end = self.times.len();
        for &(start, date) in self.calendar.days.iter().rev() {
            let day = date.in_order(order)?;
            if day != date.provisional() {
                self.times[start..end].iter_mut().for_each(|time| *time = day.and_time(time.time()));
            }
            end = start;
        }
        table.account.borrow_mut().date_order = self.calendar.has_order().then_some(order.name());
        self.check_years(table, order);
        self.check_zones(table)?;
        self.is_sound.then_some(self.times)
    }

    /// The order that the heading states, or its row of units, or else a title.
    fn headed_order(&self, table: &Table) -> Option<DateOrder> {
        let heading = &table.headings[self.columns.date.unwrap_or(self.columns.time)];
        let own = DateOrder::stated_in(&heading.text).or_else(|| DateOrder::stated_in(heading.unit.as_ref()?));
        own.or(table.titled_order).filter(|_| table.has(Correction::DoubtfulDates))
    }

    fn check_years(&self, table: &Table, order: DateOrder) {
        let mut dates = self.calendar.days.iter().map(|(_, date)| date);
        if let Some(day) = dates.clone().find(|date| date.is_buddhist).and_then(|date| date.in_order(order)) {
            warn(table, format!("Its years are taken as those of the Buddhist era, which gives {day}."));
        }
        // Readings are held to the procedure's date instead.
        let unlikely = dates.find_map(|date| date.in_order(order).filter(|day| !LIKELY_YEARS.contains(&day.year())));
        if let (Dating::Log(_), Some(day)) = (self.dating, unlikely) {
            warn(table, format!("A sample is dated {day}. Check the logger's clock, and date_order."));
        }
    }

    fn check_zones(&self, table: &Table) -> Option<()> {
        let of_readings = table.faults.zones_of_readings();
        if let Dating::Readings(_) = self.dating {
            table.account.borrow_mut().zones = self.zones.clone();
        } else if !self.zones.is_empty() && !of_readings.is_empty() && self.zones.is_disjoint(&of_readings) {
            return table.heading(self.columns.time).refuse(
                "the log and the readings name different time zones",
                "write the times of both in one zone: Ponderal does not convert them",
            );
        }
        let (status, who) = match self.columns.zone {
            Some(column) => (Status::Warn, format!("Its column `{}`", table.headings[column].text)),
            None if self.zones.is_empty() => return Some(()),
            None => (Status::Note, "It".to_owned()),
        };
        let message = format!(
            "{who} names a time zone. Its times are taken as written, so other files must keep the same clock."
        );
        table.faults.remark("input.time_zone", status, table.subject(), message);
        Some(())
    }
}

fn in_half_day(time: NaiveTime, cell: Cell) -> Option<NaiveTime> {
    HalfDay::of_cell(cell.text()).and_then(|half| half.place(time)).or_else(|| {
        cell.refuse(format!("`{}` is no half of the day for {time}", cell.text()), "write AM or PM, as the time needs")
    })
}
