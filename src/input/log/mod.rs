//! An air log. A logger writes many columns, so those that are not known are listed, and not refused.

mod channels;
mod dropouts;
mod holes;

use std::collections::BTreeMap;

use chrono::{NaiveDate, NaiveDateTime};

use self::dropouts::Channel;
use self::holes::{Holes, is_blank};
use super::faults::{Faults, Site};
use super::table::{Data, Dating, Heading, Mapping, Row, SkipReason, Sought, Table, Times};
use crate::air::{Log, Measurand};
use crate::check::Status;
use crate::correction::Correction;
use crate::limits;

const ROWS_AT_A_TIME: usize = 1024;
const FOOTER: &str = "it is a summary or a remark";
/// One sensor does not move so far within a minute, again and again. In K and per cent.
const OTHER_AIR: [(Measurand, f64); 2] = [(Measurand::Temperature, 0.5), (Measurand::Humidity, 3.0)];

pub(super) fn is_known(heading: &Heading) -> bool {
    !heading.is_ignored && (heading.condition().is_some() || heading.is_time() || heading.is_date())
}

/// `near` is a day that it should cover.
pub(super) fn read(data: Data, mapping: Mapping, near: Option<NaiveDate>, faults: &Faults) -> Option<Log> {
    let mut table = Table::open(data, mapping, &Sought { is_known: &is_known, is_log: true }, faults)?;
    let log = samples(&mut table, near);
    table.close();
    log
}

fn samples(table: &mut Table, near: Option<NaiveDate>) -> Option<Log> {
    table.read_on(ROWS_AT_A_TIME)?;
    if table.rows.is_empty() {
        return table.heading(0).refuse("there are no samples below the headings", "check that this is the right file");
    }
    let places = channels::places(table)?;
    let mut times = Times::find(table, Dating::Log(near)).or_else(|| {
        table.heading(0).refuse(
            "the log has no column with the date and time",
            "head it `time`, or name it with `columns` or --column",
        )
    })?;
    let channels: Vec<_> = places.iter().map(|(measurand, index)| Channel::new(table, *measurand, *index)).collect();
    let mut channels: Vec<Channel> = channels.into_iter().collect::<Option<_>>()?;
    let mut holes = Holes::default();
    if table.rows.len() == ROWS_AT_A_TIME {
        table.read_ahead();
    }
    while !table.rows.is_empty() && !table.faults.is_full() {
        table.fill_merged(times.date_column().as_slice());
        let taken = if table.has(Correction::Dropouts) {
            take_samples(table, &mut channels, &mut holes, &times);
            Some(())
        } else {
            take_filled_rows(table, &mut channels, &mut holes)
        };
        table.note_rows();
        times.gather(table);
        taken?;
        if channels[0].values.len() > limits::LOG_SAMPLES {
            return table
                .heading(0)
                .refuse(format!("the log has more than {} samples", limits::LOG_SAMPLES), "split it");
        }
        table.read_on(ROWS_AT_A_TIME)?;
    }
    let times = times.finish(table).filter(|_| table.rows.is_empty())?;
    channels.iter().map(|channel| channel.check(table)).collect::<Vec<_>>().into_iter().collect::<Option<()>>()?;
    holes.check(table)?;
    let columns: BTreeMap<_, _> =
        places.keys().copied().zip(channels.into_iter().map(|channel| channel.values)).collect();
    if times.is_empty() {
        return table
            .heading(0)
            .refuse("no row of the log has all its values", "leave an empty column out with `columns` or --column");
    } else if columns.get(&Measurand::Humidity).is_some_and(|percent| percent.iter().all(|percent| *percent <= 1.0)) {
        return table
            .heading(places[&Measurand::Humidity])
            .refuse("the humidity is never above 1 %, so it looks like a fraction", "give it in per cent");
    }
    check_repeats(table, &times, &columns)?;
    let log = Log::new(times, columns);
    holes.check_events(table, &log);
    Some(log)
}

/// Takes the values of the present rows, and sets aside those rows in which any channel has dropped out.
fn take_samples<'a>(table: &mut Table<'a>, channels: &mut [Channel<'a>], holes: &mut Holes, times: &Times) {
    let columns: Vec<usize> = channels.iter().map(Channel::index).collect();
    table.check_calculated();
    let others: Vec<usize> = table.usable().filter(|column| !columns.contains(column)).collect();
    table.set_aside(|row| {
        if is_event(row, &columns, &others) {
            Some(SkipReason::NoSample(holes.event(row)))
        } else if is_footer(row) && !columns.iter().any(|column| dropouts::is_placeholder(row.text(*column))) {
            Some(SkipReason::NoSample(FOOTER))
        } else {
            (!times.is_timed(row)).then(|| SkipReason::NoSample(holes.untimed(row, &columns)))
        }
    });
    table.settle_mark_by(&columns, |text| !dropouts::is_placeholder(text));
    let read: Vec<Vec<Option<f64>>> = channels.iter_mut().map(|channel| channel.read(table)).collect();
    let (mut index, mut lacking) = (0, Vec::new());
    table.set_aside(|row| {
        lacking.clear();
        lacking.extend(columns.iter().zip(&read).filter(|(_, values)| values[index].is_none()).map(|(own, _)| *own));
        if lacking.is_empty() {
            channels.iter_mut().zip(&read).for_each(|(channel, values)| channel.values.extend(values[index]));
        }
        index += 1;
        holes.count(row, &lacking, columns.len()).map(SkipReason::NoSample)
    });
}

/// The way before dropouts were known: a cell is either blank, or it must be a value.
fn take_filled_rows(table: &mut Table, channels: &mut [Channel], holes: &mut Holes) -> Option<()> {
    let columns: Vec<usize> = channels.iter().map(Channel::index).collect();
    table.set_aside(|row| {
        let lacking: Vec<usize> = columns.iter().copied().filter(|column| is_blank(row.text(*column))).collect();
        let is_footer = lacking.is_empty() && is_footer(row);
        if is_footer { Some(FOOTER) } else { holes.count(row, &lacking, columns.len()) }.map(SkipReason::NoSample)
    });
    table.settle_mark(&columns);
    channels.iter_mut().try_for_each(|channel| channel.take_all(table))
}

/// A logger may give a pressed button a row of its own, with a word in one of the `others` and no values.
fn is_event(row: &Row, channels: &[usize], others: &[usize]) -> bool {
    let has_word = |column: &usize| row.text(*column).contains(char::is_alphabetic) && !row.is_counted(*column);
    channels.iter().all(|column| row.text(*column).is_empty()) && others.iter().any(has_word)
}

fn is_footer(row: &Row) -> bool {
    !row.text(0).starts_with(|c: char| c.is_ascii_digit()) && (row.is_summary() || row.is_remark())
}

/// Rows that share a time are from a coarse clock, or else from several sensors.
fn check_repeats(table: &Table, times: &[NaiveDateTime], columns: &BTreeMap<Measurand, Vec<f64>>) -> Option<()> {
    let repeats = || (1..times.len()).filter(|&row| times[row] == times[row - 1]);
    let step = |values: &[f64], row: usize| (values[row] - values[row - 1]).abs();
    let Some(first) = repeats().find(|&row| columns.values().any(|values| step(values, row) > 0.0)) else {
        return Some(());
    };
    let is_other_air = |row: &usize| {
        OTHER_AIR
            .iter()
            .any(|(measurand, limit)| columns.get(measurand).is_some_and(|values| step(values, *row) > *limit))
    };
    if repeats().filter(is_other_air).count() > times.len() / 4 {
        return table.heading(0).refuse(
            format!("the log has different air at the same times, such as {}", times[first]),
            "if its rows are from several sensors, keep only those of the weighing room",
        );
    }
    let message = format!(
        "It has different values at one time, such as {}. Check that all rows are from one sensor.",
        times[first]
    );
    table.faults.remark("log.repeats", Status::Warn, table.subject(), message);
    Some(())
}
