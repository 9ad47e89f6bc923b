//! A column of times, or one of dates beside one of times.

use std::collections::BTreeSet;

use chrono::{Datelike, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta};

use super::{Label, Row, Table};
use crate::check::Status;
use crate::input::faults::Site;

const MONTHS: [&str; 12] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const WEEKDAYS: [&str; 7] = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];

/// The order of day and month in dates that do not start with the year.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DateOrder {
    DayFirst,
    MonthFirst,
}

impl DateOrder {
    pub const NAMES: [(&str, DateOrder); 2] =
        [("day-month-year", DateOrder::DayFirst), ("month-day-year", DateOrder::MonthFirst)];
}

/// A date as written: day first, and month first.
type Dates = [Option<NaiveDate>; 2];

/// Gathers a column stretch by stretch, since only all of it settles the order of day and month.
pub(crate) struct Times<'a> {
    date_column: Option<usize>,
    time_column: usize,
    /// Where times of day alone start. Without it they are refused.
    start: Option<NaiveDate>,
    /// With the day first, wherever that makes a date.
    times: Vec<NaiveDateTime>,
    /// Whether each has another date with the month first.
    swaps: Vec<bool>,
    /// The first cell that can be read both ways, and for each order the first that it does not fit.
    ambiguous: Option<Label<'a>>,
    misfits: [Option<Label<'a>>; 2],
    /// The offsets from UTC that it names, in minutes.
    zones: BTreeSet<i32>,
    /// The last date's text and meaning, which most rows repeat.
    last: (String, Option<Dates>),
    is_sound: bool,
}

impl<'a> Times<'a> {
    /// `None` if the table has no column of times.
    pub fn find(table: &Table, start: Option<NaiveDate>) -> Option<Self> {
        let position = |is: fn(&super::Heading) -> bool| {
            table.headings.iter().position(|heading| is(heading) && !heading.is_ignored)
        };
        let has_clock = |column: &usize| {
            table
                .rows
                .first()
                .is_some_and(|row| split(row.text(*column)).is_some_and(|(date, ..)| dates(date).is_some()))
        };
        let (date, time) = (position(super::Heading::is_date), position(super::Heading::is_time));
        // A logger may name its columns in a row above the one that names its channels.
        let time_column = time
            .or(date.filter(has_clock))
            .or_else(|| (0..table.headings.len()).find(|column| start.is_none() && has_clock(column)))?;
        let date_column = date.filter(|_| !has_clock(&time_column));
        table.note_column(time_column, "time");
        date_column.into_iter().for_each(|column| table.note_column(column, "date"));
        let heading = table.headings[time_column].text.to_lowercase();
        let zones =
            ["gmt", "utc"].iter().filter_map(|name| heading.split_once(name)).map(|(_, rest)| offset(rest)).collect();
        Some(Times {
            date_column,
            time_column,
            start,
            times: Vec::new(),
            swaps: Vec::new(),
            ambiguous: None,
            misfits: [None, None],
            zones,
            last: Default::default(),
            is_sound: true,
        })
    }

    /// Takes in the table's present rows.
    pub fn gather(&mut self, table: &Table<'a>) {
        for row in &table.rows {
            self.is_sound &= self.add(table, row).is_some();
        }
    }

    fn add(&mut self, table: &Table<'a>, row: &Row) -> Option<()> {
        let (clock, cell) =
            (table.cell(row, self.time_column), table.cell(row, self.date_column.unwrap_or(self.time_column)));
        let (date, time, zone) = split(clock.text()).or_else(|| {
            clock.refuse(format!("`{}` is not a time", clock.text()), "write it as 2026-03-24 10:15:30, or as 10:15")
        })?;
        let date =
            if self.date_column.is_some() { split(cell.text()).map_or(cell.text(), |(date, ..)| date) } else { date };
        self.zones.extend(zone);
        if let Some(start) = self.start.filter(|_| date.is_empty() && self.date_column.is_none()) {
            // A weighing may run past midnight.
            let day = self.times.last().map_or(start, |last| {
                last.date() + TimeDelta::days(i64::from(last.time() - time > TimeDelta::hours(12)))
            });
            self.swaps
                .push(self.swaps.last() == Some(&true) && self.times.last().is_some_and(|last| last.date() == day));
            self.times.push(day.and_time(time));
            return Some(());
        }
        if self.last.0 != date {
            self.last = (date.to_owned(), dates(date));
        }
        let dates = self.last.1.or_else(|| {
            cell.refuse(format!("`{}` has no date that can be read", cell.text()), "write it as 2026-03-24")
        })?;
        let swaps = matches!(dates, [Some(one), Some(other)] if one != other);
        let firsts =
            self.misfits.iter_mut().zip(dates.map(|date| date.is_none())).chain([(&mut self.ambiguous, swaps)]);
        firsts
            .filter(|(first, applies)| *applies && first.is_none())
            .for_each(|(first, _)| *first = Some(cell.label(table.faults)));
        self.times.push(dates[0].or(dates[1])?.and_time(time));
        self.swaps.push(swaps);
        Some(())
    }

    pub fn finish(mut self, table: &Table) -> Option<Vec<NaiveDateTime>> {
        let order = match (table.mapping.date_order, &self.misfits, &self.ambiguous) {
            (Some(order), ..) => order,
            (None, [None, None], Some(cell)) => {
                let fix = "state the order: date_order = \"day-month-year\" or \"month-day-year\" in the procedure, or --date-order";
                return cell
                    .refuse(format!("`{}` does not show whether the day or the month comes first", cell.text), fix);
            }
            (None, [Some(_), None], _) => DateOrder::MonthFirst,
            _ => DateOrder::DayFirst,
        };
        let name = DateOrder::NAMES[order as usize].0;
        if let Some(cell) = &self.misfits[order as usize] {
            return cell.refuse(
                format!("`{}` is no date in the order {name}", cell.text),
                "correct it, or state the order with date_order",
            );
        }
        for (time, _) in
            self.times.iter_mut().zip(&self.swaps).filter(|(_, swaps)| **swaps && order == DateOrder::MonthFirst)
        {
            *time = NaiveDate::from_ymd_opt(time.year(), time.day(), time.month())?.and_time(time.time());
        }
        table.account.borrow_mut().date_order =
            (self.ambiguous.is_some() || self.misfits.iter().any(Option::is_some)).then_some(name);
        let of_readings = table.faults.zones_of_readings();
        if self.start.is_some() {
            table.account.borrow_mut().zones = self.zones.clone();
        } else if !self.zones.is_empty() && !of_readings.is_empty() && self.zones.is_disjoint(&of_readings) {
            return table.heading(self.time_column).refuse(
                "the log and the readings name different time zones",
                "write the times of both in one zone: Ponderal does not convert them",
            );
        }
        if !self.zones.is_empty() {
            let message =
                "It names a time zone. Its times are taken as written, so other files must keep the same clock.";
            table.faults.remark("input.time_zone", Status::Note, table.subject(), message);
        }
        self.is_sound.then_some(self.times)
    }
}

/// The text of the date, the time of day, and the offset of a zone that follows.
fn split(text: &str) -> Option<(&str, NaiveTime, Option<i32>)> {
    // Most logs have just this form.
    if let [.., b' ' | b'T', h1, h2, b':', m1, m2, b':', s1, s2] = *text.as_bytes()
        && [h1, h2, m1, m2, s1, s2].iter().all(u8::is_ascii_digit)
    {
        let two = |tens: u8, ones: u8| u32::from(10 * (tens - b'0') + (ones - b'0'));
        return Some((
            text[..text.len() - 9].trim_end_matches([' ', ',']),
            NaiveTime::from_hms_opt(two(h1, h2), two(m1, m2), two(s1, s2))?,
            None,
        ));
    }
    let start = text[..text.find(':')?].trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let (date, clock) = text.split_at(start);
    let (clock, rest) =
        clock.split_at(clock.find(|c: char| !matches!(c, '0'..='9' | ':' | '.' | ',')).unwrap_or(clock.len()));
    let (clock, fraction) = clock.split_once(['.', ',']).unwrap_or((clock, ""));
    let mut parts = clock.split(':').map(|part| part.parse::<u32>().ok().filter(|_| part.len() <= 2));
    let (mut hour, minute, second) = (parts.next()??, parts.next()??, parts.next().unwrap_or(Some(0))?);
    let milli = if fraction.is_empty() {
        0
    } else {
        format!("{fraction:0<3}").get(..3)?.parse().ok().filter(|_| clock.len() > 5)?
    };
    let rest = if rest.is_empty() { String::new() } else { rest.trim().replace('.', "").to_lowercase() };
    let zone = match rest.split_at_checked(2) {
        Some((half @ ("am" | "pm"), zone)) if (1..=12).contains(&hour) => {
            hour = hour % 12 + if half == "pm" { 12 } else { 0 };
            zone.trim()
        }
        _ => &rest,
    };
    let offset = zone.trim_start_matches("utc").trim_start_matches("gmt").trim();
    let is_zone = ["", "z"].contains(&offset)
        || offset.strip_prefix(['+', '-']).is_some_and(|digits| digits.chars().all(|c| c.is_ascii_digit() || c == ':'));
    let time =
        NaiveTime::from_hms_milli_opt(hour, minute, second, milli).filter(|_| is_zone && parts.next().is_none())?;
    Some((date.trim_end_matches(['T', ' ', ',']), time, (!zone.is_empty()).then(|| self::offset(offset))))
}

/// In minutes, from the `+02:00`, `+0200` or `+2` that a text starts with.
fn offset(text: &str) -> i32 {
    let Some(rest) = text.trim_start().strip_prefix(['+', '-']) else { return 0 };
    let digits: String = rest.chars().filter(|c| *c != ':').take_while(char::is_ascii_digit).take(4).collect();
    let number: i32 = digits.parse().unwrap_or_default();
    let minutes = if digits.len() > 2 { number / 100 * 60 + number % 100 } else { 60 * number };
    if text.trim_start().starts_with('-') { -minutes } else { minutes }
}

fn dates(text: &str) -> Option<Dates> {
    let lower = text.to_lowercase();
    let words = lower
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty() && !WEEKDAYS.iter().any(|day| word.starts_with(day)));
    let month = |word: &str| MONTHS.iter().position(|month| word.starts_with(month)).map(|index| index as u32 + 1);
    let parts: Vec<(u32, bool)> = words
        .map(|word| word.parse().ok().map(|number| (number, false)).or(month(word).map(|month| (month, true))))
        .collect::<Option<_>>()?;
    let ymd = |year: u32, month, day| {
        NaiveDate::from_ymd_opt(if year < 100 { 2000 + year as i32 } else { year as i32 }, month, day)
    };
    let dates = match parts[..] {
        [(packed @ 18_000_101..=99_991_231, _)] => [ymd(packed / 10_000, packed / 100 % 100, packed % 100); 2],
        [(year @ 1800..=9999, _), (month, _), (day, false)] => [ymd(year, month, day); 2],
        [(month, true), (day, false), (year @ (..100 | 1800..=9999), false)]
        | [(day, false), (month, true), (year @ (..100 | 1800..=9999), false)] => [ymd(year, month, day); 2],
        [(first, false), (second, false), (year @ (..100 | 1800..=9999), false)] => {
            [ymd(year, second, first), ymd(year, first, second)]
        }
        _ => return None,
    };
    dates.iter().any(Option::is_some).then_some(dates)
}
