//! An air log. A logger writes many columns, so those that are not known are listed, and not refused.

use std::collections::BTreeMap;

use chrono::NaiveDateTime;

use super::faults::{Faults, Site};
use super::plausible::Plausible;
use super::table::{Column, Data, Heading, Mapping, Row, SkipReason, Sought, Table, Times};
use crate::air::{Log, Measurand};
use crate::check::Status;
use crate::limits;
use crate::quantity::{Kind, print};

const ROWS_AT_A_TIME: usize = 1024;
/// What loggers write where a sensor gave nothing, folded.
const NO_VALUE: [&str; 6] = ["", "nan", "na", "#na", "null", "none"];
/// One sensor does not move so far within a minute, again and again. In K and per cent.
const OTHER_AIR: [(Measurand, f64); 2] = [(Measurand::Temperature, 0.5), (Measurand::Humidity, 3.0)];
/// So many rows on end that lack a value would be a gap, if the log's interval were known from all its rows.
const GAP_ROWS: usize = 3;

pub(super) fn is_known(heading: &Heading) -> bool {
    !heading.is_ignored && (heading.condition().is_some() || heading.is_time() || heading.is_date())
}

pub(super) fn read(data: Data, mapping: Mapping, faults: &Faults) -> Option<Log> {
    let mut table = Table::open(data, mapping, &Sought { is_known: &is_known, is_log: true }, faults)?;
    let log = samples(&mut table);
    table.close();
    log
}

fn samples(table: &mut Table) -> Option<Log> {
    table.read_on(ROWS_AT_A_TIME)?;
    if table.rows.is_empty() {
        return table.heading(0).refuse("there are no samples below the headings", "check that this is the right file");
    }
    let places = places(table)?;
    let mut times = Times::find(table, None).or_else(|| {
        table.heading(0).refuse(
            "the log has no column with the date and time",
            "head it `time`, or name it with `columns` or --column",
        )
    })?;
    let indices: Vec<usize> = places.values().copied().collect();
    let columns: Vec<_> =
        places.iter().map(|(measurand, index)| Column::new(table, *index, Plausible::anywhere(*measurand))).collect();
    let columns: Vec<Column> = columns.into_iter().collect::<Option<_>>()?;
    let (mut values, mut is_sound): (Vec<Vec<f64>>, _) = (vec![Vec::new(); columns.len()], true);
    let mut holes = Holes::default();
    if table.rows.len() == ROWS_AT_A_TIME {
        table.read_ahead();
    }
    while !table.rows.is_empty() && !table.faults.is_full() {
        table.set_aside(|row| holes.lack(row, &indices).map(SkipReason::NoSample));
        table.settle_mark(&indices);
        table.note_rows();
        times.gather(table);
        for (column, values) in columns.iter().zip(&mut values) {
            is_sound &= column.floats(table).map(|more| values.extend(more)).is_some();
        }
        if values[0].len() > limits::LOG_SAMPLES {
            return table
                .heading(0)
                .refuse(format!("the log has more than {} samples", limits::LOG_SAMPLES), "split it");
        } else if !is_sound {
            return None;
        }
        table.read_on(ROWS_AT_A_TIME)?;
    }
    let (times, columns): (_, BTreeMap<_, _>) =
        (times.finish(table).filter(|_| table.rows.is_empty())?, places.keys().copied().zip(values).collect());
    holes.check(table)?;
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
    Some(Log::new(times, columns))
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

/// The rows that have some of their values, as when one sensor fails. Nothing is filled in, so they are no samples.
#[derive(Default)]
struct Holes {
    /// How many of them lack each column.
    by_column: BTreeMap<usize, usize>,
    rows: usize,
    samples: usize,
    /// Such rows since the last sample.
    run: usize,
    /// Of the runs between two samples that are gaps, how many there are of each length.
    gaps: BTreeMap<usize, usize>,
}

impl Holes {
    /// Why a row is no sample.
    fn lack(&mut self, row: &Row, columns: &[usize]) -> Option<&'static str> {
        let is_missing = |column: &&usize| {
            let text = row.text(**column);
            !text.ends_with(|c: char| c.is_ascii_digit()) && NO_VALUE.contains(&Heading::fold(text).trim_matches('*'))
        };
        match columns.iter().filter(is_missing).count() {
            0 if !row.text(0).starts_with(|c: char| c.is_ascii_digit()) && (row.is_summary() || row.is_remark()) => {
                Some("it is a summary or a remark")
            }
            0 => {
                if self.run >= GAP_ROWS && self.samples > 0 {
                    *self.gaps.entry(self.run).or_default() += 1;
                }
                (self.samples, self.run) = (self.samples + 1, 0);
                None
            }
            missing if missing == columns.len() => Some("it has no values"),
            _ => {
                columns.iter().filter(is_missing).for_each(|column| *self.by_column.entry(*column).or_default() += 1);
                (self.rows, self.run) = (self.rows + 1, self.run + 1);
                Some("a value is missing")
            }
        }
    }

    fn check(&self, table: &Table) -> Option<()> {
        let Some((&column, &count)) = self.by_column.iter().max_by_key(|(_, count)| **count) else { return Some(()) };
        let heading = &table.headings[column].text;
        let cause = format!("`{heading}` has no value in {count} of {}", print::count(self.rows + self.samples, "row"));
        let fix = format!("leave that column out with --column \"{heading}=\", or with `columns` in a mapping");
        // Gaps would pass for the usual interval and be bridged, unless that column simply has a slower beat.
        let steps = self.samples.saturating_sub(1);
        let has_own_beat = self.gaps.values().any(|alike| *alike > 2 && 4 * alike >= 3 * steps);
        if self.samples == 0 || (2 * self.gaps.values().sum::<usize>() > steps && !has_own_beat) {
            return table.heading(column).refuse(format!("{cause}, so too few rows have all their values"), fix);
        }
        let message = format!("The column {cause}, and their other values are not used. To use them, {fix}.");
        table.faults.remark("input.unused", Status::Warn, table.subject(), message);
        Some(())
    }
}

/// The column of each condition.
fn places(table: &Table) -> Option<BTreeMap<Measurand, usize>> {
    let usable = || table.headings.iter().enumerate().filter(|(_, heading)| !heading.is_ignored);
    let mut places = BTreeMap::new();
    for measurand in Measurand::ALL.into_iter().filter(|measurand| *measurand != Measurand::AirDensity) {
        let named: Vec<_> = usable().filter(|(_, heading)| heading.condition() == Some(measurand)).collect();
        // Numbered channels are known by their units.
        let is_channel = |(_, heading): &(usize, &Heading)| {
            let is_numbered =
                ["no", "ch", "channel", ""].contains(&heading.name.trim_end_matches(|c: char| c.is_ascii_digit()));
            is_numbered && measurand <= Measurand::Humidity && heading.is_in(measurand.kind())
        };
        let mut found = if named.is_empty() { usable().filter(is_channel).collect() } else { named };
        if found.iter().any(|(_, heading)| table.mapping.renames(heading)) {
            found.retain(|(_, heading)| table.mapping.renames(heading));
        }
        match found[..] {
            [] => {}
            [(column, _)] => _ = places.insert(measurand, column),
            [(_, first), (column, second), ..] => {
                let fix =
                    format!("say which: --column \"{}={}\", or `columns` in a mapping", first.text, measurand.key());
                return table.heading(column).refuse(
                    format!("both `{}` and `{}` may be the {}", first.text, second.text, measurand.name()),
                    fix,
                );
            }
        }
    }
    // A logger's dew point is computed from its humidity.
    let measured = Measurand::MOISTURE.into_iter().find(|measurand| places.contains_key(measurand));
    places.retain(|measurand, _| !Measurand::MOISTURE.contains(measurand) || Some(*measurand) == measured);
    places.iter().for_each(|(measurand, column)| table.note_column(*column, measurand.key()));
    for (_, heading) in
        usable().filter(|(column, heading)| heading.condition().is_none() && !places.values().any(|own| own == column))
    {
        if [Kind::Pressure, Kind::Temperature, Kind::Co2].into_iter().any(|kind| heading.is_in(kind)) {
            table.faults.remark(
                "input.unused",
                Status::Warn,
                table.subject(),
                format!("The column `{}` is not known, and is not read.", heading.text),
            );
        }
    }
    if places.is_empty() {
        table.heading(0).refuse(
            "the log has no column of temperature, pressure or humidity",
            "head them so, or name them with `columns` or --column",
        )
    } else {
        Some(places)
    }
}
