//! Which columns of a table say when a row was taken.

use chrono::{Datelike, NaiveDateTime, NaiveTime};

use super::clock::{Forms, Stamp};
use super::dates::Date;
use super::heading::Companion;
use super::{Heading, Row, Table};
use crate::correction::Correction;
use crate::input::faults::Site;

/// What a column holds is judged by so many rows.
const ROWS_JUDGED: usize = 20;
/// The clocks of two zones differ by a multiple of this, in seconds.
const ZONE_STEP: i64 = 15 * 60;
/// A spreadsheet dates a bare time of day to its own first days.
const SPREADSHEET_EPOCH: i32 = 1904;

#[derive(Clone, Copy)]
pub(super) struct TimeColumns {
    pub time: usize,
    pub date: Option<usize>,
    pub half_day: Option<usize>,
    pub zone: Option<usize>,
}

impl TimeColumns {
    /// In a log, a column need not be headed as a time.
    pub fn find(table: &Table, is_log: bool) -> Option<TimeColumns> {
        let mut found = TimeColumns::by_headings(table, is_log);
        if table.has(Correction::RivalColumns) {
            found = TimeColumns::by_cells(table, found, is_log);
            found?.check_rivals(table, is_log);
        }
        let found = found?;
        let names = ["time", "date", "half of the day", "time zone"];
        for (column, name) in [Some(found.time), found.date, found.half_day, found.zone].into_iter().zip(names) {
            column.into_iter().for_each(|column| table.note_column(column, name));
        }
        Some(found)
    }

    fn new(table: &Table, time: usize, date: Option<usize>) -> TimeColumns {
        let nearest = |companion| table.companions(companion).min_by_key(|column| column.abs_diff(time + 1));
        TimeColumns { time, date, half_day: nearest(Companion::HalfDay), zone: nearest(Companion::Zone) }
    }

    fn by_headings(table: &Table, is_log: bool) -> Option<TimeColumns> {
        let headed = |is: fn(&Heading) -> bool| {
            let mut columns: Vec<usize> = table.usable().filter(|column| is(&table.headings[*column])).collect();
            if table.has(Correction::RivalColumns) {
                columns.sort_by_key(|&column| (!table.is_mapped(column), table.stamps(column).next().is_none()));
            }
            columns.first().copied()
        };
        let is_whole = |column: &usize| table.rows.first().is_some_and(|row| table.moment(row, *column).is_some());
        let date = headed(Heading::is_date);
        // A logger may name its columns in a row above the one that names its channels.
        let time = headed(Heading::is_time)
            .or(date.filter(is_whole))
            .or_else(|| (0..table.headings.len()).find(|column| is_log && is_whole(column)))?;
        Some(TimeColumns::new(table, time, date.filter(|_| !is_whole(&time))))
    }

    /// Mends what the headings suggest, where the cells say otherwise.
    fn by_cells(table: &Table, headed: Option<TimeColumns>, is_log: bool) -> Option<TimeColumns> {
        let is_clock = |column: &usize| table.stamps(*column).any(|stamp| stamp.time != NaiveTime::MIN);
        let is_whole = |column: &usize| table.moments(*column).any(|time| time.year() > SPREADSHEET_EPOCH);
        let dates: Vec<usize> = table.usable().filter(|column| table.holds_dates(*column)).collect();
        let is_headed = |column: &usize| table.headings[*column].is_date() || table.headings[*column].is_time();
        let only = dates.first().copied().filter(|_| is_log && dates.len() == 1);
        let date = headed.and_then(|headed| headed.date).or(dates.iter().copied().find(is_headed)).or(only);
        let others = || table.usable().filter(|column| is_log && is_clock(column));
        let time = match headed.map(|headed| headed.time) {
            Some(time) if is_clock(&time) || table.is_mapped(time) => time,
            Some(time) if date == Some(time) => others().next().unwrap_or(time),
            Some(time) if table.stamps(time).next().is_some() => time,
            time => others().find(is_whole).or(time).or(others().next().filter(|_| date.is_some()))?,
        };
        Some(TimeColumns::new(table, time, date.filter(|date| *date != time && !is_whole(&time))))
    }

    /// Another column of times or dates may be the one that is meant.
    fn check_rivals(self, table: &Table, is_log: bool) {
        for column in table.usable().filter(|column| *column != self.time && Some(*column) != self.date) {
            let (ours, theirs) = (&table.headings[self.time].text, &table.headings[column]);
            let lead =
                |row: &Row| Some((table.stamp(row, column)?.time - table.stamp(row, self.time)?.time).num_seconds());
            let leads: Vec<i64> = table.rows.iter().take(ROWS_JUDGED).filter_map(lead).collect();
            if table.holds_dates(column) {
                let differs = |row: &Row| {
                    let own = table.stamp(row, self.time).and_then(|stamp| table.date(&stamp.date));
                    own.map(|date| date.provisional()) != table.date_in(row, column).map(|date| date.provisional())
                };
                if self.date.is_none() && table.rows.first().is_some_and(differs) {
                    table.warn_of_rival(column, self.time, "date");
                }
            } else if leads.iter().any(|lead| *lead != 0) && !table.is_mapped(self.time) {
                let is_other_zone = leads.iter().all(|lead| *lead != 0 && lead % ZONE_STEP == 0);
                if is_log && is_other_zone && (theirs.is_time() || table.moments(column).next().is_some()) {
                    table.heading(column).fault(
                        format!("both `{ours}` and `{}` may be the time, and their clocks differ", theirs.text),
                        format!("say which is the clock of the readings: --column \"{ours}=time\", or `columns` in a mapping"),
                    );
                } else {
                    table.warn_of_rival(column, self.time, "time");
                }
            }
        }
    }
}

impl Table<'_> {
    pub(super) fn forms(&self) -> Forms {
        if self.has(Correction::DoubtfulDates) { Forms::Worldwide } else { Forms::English }
    }

    pub(super) fn date(&self, text: &str) -> Option<Date> {
        Date::read(text, self.has(Correction::DoubtfulDates))
    }

    pub(super) fn stamp<'r>(&self, row: &'r Row, column: usize) -> Option<Stamp<'r>> {
        Stamp::read(row.text(column), self.forms())
    }

    fn stamps(&self, column: usize) -> impl Iterator<Item = Stamp<'_>> {
        self.rows.iter().take(ROWS_JUDGED).filter_map(move |row| self.stamp(row, column))
    }

    /// A cell that has both a date and a time.
    fn moment(&self, row: &Row, column: usize) -> Option<NaiveDateTime> {
        let stamp = self.stamp(row, column)?;
        Some(self.date(&stamp.date)?.provisional().and_time(stamp.time))
    }

    fn moments(&self, column: usize) -> impl Iterator<Item = NaiveDateTime> {
        self.rows.iter().take(ROWS_JUDGED).filter_map(move |row| self.moment(row, column))
    }

    fn date_in(&self, row: &Row, column: usize) -> Option<Date> {
        self.date(&self.stamp(row, column).map_or(row.text(column).into(), |stamp| stamp.date))
    }

    /// Dates with no time of day, which a workbook gives as midnight. Eight digits may be a serial number.
    fn holds_dates(&self, column: usize) -> bool {
        let is_date = |row: &Row| self.date_in(row, column).is_some() && row.text(column).parse::<u32>().is_err();
        self.rows.first().is_some_and(is_date) && self.stamps(column).all(|stamp| stamp.time == NaiveTime::MIN)
    }
}
