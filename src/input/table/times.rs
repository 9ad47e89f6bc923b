//! A column of times.

use chrono::{NaiveDate, NaiveDateTime, NaiveTime, TimeDelta};

use super::Table;
use crate::input::faults::Site;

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

/// A time as written, with its date in both orders.
struct Stamp {
    /// Day first, and month first. `None` for a time of day alone.
    dates: Option<[Option<NaiveDate>; 2]>,
    time: NaiveTime,
}

impl Table<'_> {
    /// The times in a column. Times of day alone start on `date`.
    pub fn times(&self, column: usize, order: Option<DateOrder>, date: NaiveDate) -> Option<Vec<NaiveDateTime>> {
        let cells: Vec<_> = self.rows.iter().map(|row| self.cell(row, column)).collect();
        let stamps: Vec<_> = (cells.iter())
            .map(|cell| {
                stamp(cell.text()).or_else(|| {
                    cell.refuse(
                        format!("`{}` is not a time", cell.text()),
                        "write it as 2026-03-24 10:15:30, or as 10:15",
                    )
                })
            })
            .collect();
        let stamps: Vec<Stamp> = stamps.into_iter().collect::<Option<_>>()?;

        let dates = || stamps.iter().enumerate().filter_map(|(row, stamp)| Some((row, stamp.dates?)));
        let fits = |order: &DateOrder| dates().all(|(_, dates)| dates[*order as usize].is_some());
        let fitting: Vec<_> = DateOrder::NAMES.map(|(_, order)| order).into_iter().filter(fits).collect();
        if let Some((row, _)) =
            dates().find(|(_, dates)| dates[0] != dates[1]).filter(|_| order.is_none() && fitting.len() == 2)
        {
            let fix = "state the order in the procedure: date_order = \"day-month-year\" or \"month-day-year\"";
            return cells[row].refuse(
                format!("`{}` does not show whether the day or the month comes first", cells[row].text()),
                fix,
            );
        }
        let order = order.or(fitting.first().copied()).unwrap_or(DateOrder::DayFirst);

        let mut times: Vec<NaiveDateTime> = Vec::new();
        for (cell, stamp) in cells.iter().zip(stamps) {
            let day = match stamp.dates {
                Some(dates) => dates[order as usize].or_else(|| {
                    cell.refuse(
                        format!("`{}` is no date in the order {}", cell.text(), DateOrder::NAMES[order as usize].0),
                        "correct it, or state the order with date_order",
                    )
                })?,
                // A weighing may run past midnight.
                None => times.last().map_or(date, |last| {
                    last.date() + TimeDelta::days(i64::from(last.time() - stamp.time > TimeDelta::hours(12)))
                }),
            };
            times.push(day.and_time(stamp.time));
        }
        Some(times)
    }
}

fn stamp(text: &str) -> Option<Stamp> {
    let clock_start = text[..text.find(':')?].rfind(|c: char| !c.is_ascii_digit()).map_or(0, |at| at + 1);
    let (date, clock) = text.split_at_checked(clock_start)?;
    let time = ["%H:%M:%S%.f", "%H:%M", "%I:%M:%S %p", "%I:%M %p"]
        .iter()
        .find_map(|format| NaiveTime::parse_from_str(clock, format).ok())?;
    if date.is_empty() {
        return Some(Stamp { dates: None, time });
    }
    let parts: Vec<u32> = date
        .trim_end_matches(['T', ' ', ','])
        .split(['-', '/', '.'])
        .map(|part| part.trim().parse().ok())
        .collect::<Option<_>>()?;
    let ymd = |year: u32, month, day| {
        NaiveDate::from_ymd_opt(if year < 100 { 2000 + year as i32 } else { year as i32 }, month, day)
    };
    let dates = match parts[..] {
        [year @ 1800..=9999, month, day] => [ymd(year, month, day); 2],
        [first, second, year @ (..100 | 1800..=9999)] => [ymd(year, second, first), ymd(year, first, second)],
        _ => return None,
    };
    dates.iter().any(Option::is_some).then_some(Stamp { dates: Some(dates), time })
}
