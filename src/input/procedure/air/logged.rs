//! `log`: each cycle takes the air at its own time.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use chrono::{NaiveDate, NaiveDateTime, TimeDelta};

use crate::air::{Log, Measurand, Samples};
use crate::check::Status;
use crate::input::faults::Site;
use crate::input::fields::Field;
use crate::input::table::{Data, Tables};
use crate::input::{Plausible, log};
use crate::limits;
use crate::quantity::print;

/// In a file's name, it stands for the day of each cycle.
const DATE: &str = "{date}";
/// With longer intervals, the air between two samples is doubtful.
const LONGEST_INTERVAL: TimeDelta = TimeDelta::minutes(30);
/// Cycles that are further apart were not weighed in one go.
const LONGEST_PAUSE: TimeDelta = TimeDelta::hours(1);

pub(super) struct Logged<'a> {
    pub field: Field<'a>,
    /// What the files have given so far, by the days that were needed.
    read: RefCell<BTreeMap<BTreeSet<NaiveDate>, Option<Rc<Log>>>>,
}

impl<'a> Logged<'a> {
    pub fn new(field: Field<'a>) -> Self {
        Logged { field, read: RefCell::default() }
    }

    /// The conditions of each cycle.
    pub fn columns(
        &self,
        times: Option<&[NaiveDateTime]>,
        tables: Tables,
        subject: &str,
    ) -> Option<BTreeMap<Measurand, Vec<f64>>> {
        let times = times.or_else(|| {
            self.field.refuse(
                format!("the cycles of {subject} have no times to look up in the log"),
                "add a column `time` to the readings",
            )
        })?;
        let log = self.log(times, tables)?;
        if log.interval > LONGEST_INTERVAL {
            let message = format!(
                "The air log has a sample only every {} min, and the air between them is taken from a straight line.",
                log.interval.num_minutes()
            );
            self.field.place.faults.remark("log.interval", Status::Warn, subject, message);
        }
        let mut columns: BTreeMap<Measurand, Vec<f64>> = BTreeMap::new();
        for time in times {
            for (measurand, value) in self.field.accept(log.at(*time))? {
                if !Plausible::of(measurand).holds(value) {
                    let cause = format!(
                        "at {time} the log has a {} of {} {}",
                        measurand.name(),
                        print::trimmed(value, 6),
                        measurand.kind().base_symbol()
                    );
                    return self.field.refuse(cause, "no weighing room has that. Check the log and its units");
                }
                columns.entry(measurand).or_default().push(value);
            }
        }
        Some(columns)
    }

    /// What the log has between the cycles. A pause, such as a night, is no part of the weighing.
    pub fn samples(&self, times: &[NaiveDateTime], tables: Tables) -> Samples {
        let Some(log) = self.log(times, tables) else { return Samples::default() };
        let mut samples = Samples::default();
        for (cycle, pair) in times.windows(2).enumerate().filter(|(_, pair)| pair[1] - pair[0] <= LONGEST_PAUSE) {
            let [first, end] = [pair[0], pair[1]].map(|time| log.times.partition_point(|sample| *sample < time));
            for sample in first..end {
                let values = || log.columns.iter().map(|(measurand, column)| (*measurand, column[sample]));
                if values().all(|(measurand, value)| Plausible::of(measurand).holds(value)) {
                    samples.push(cycle, values());
                }
            }
        }
        samples
    }

    fn log(&self, times: &[NaiveDateTime], tables: Tables) -> Option<Rc<Log>> {
        let (field, mapping) = tables.file_and_mapping(self.field)?;
        let name = field.text()?;
        // The sample before or after a cycle may be in another day's file.
        let around =
            |time: &NaiveDateTime| [*time - LONGEST_INTERVAL, *time + LONGEST_INTERVAL].map(|time| time.date());
        let days: BTreeSet<NaiveDate> = if name.contains(DATE) {
            times.iter().flat_map(around).collect()
        } else {
            BTreeSet::from([NaiveDate::MIN])
        };
        let near = times.first().map(NaiveDateTime::date);
        let read = |days: &BTreeSet<NaiveDate>| {
            let mut logs = Vec::new();
            for day in days {
                let file = name.replace(DATE, &day.to_string());
                let is_neighbour = name.contains(DATE) && times.iter().all(|time| time.date() != *day);
                if is_neighbour && !field.accept(tables.files.has(&file))? {
                    continue;
                }
                logs.push(field.accept(tables.files.read(&file, limits::KEPT_LOG_BYTES)).and_then(
                    |(name, bytes)| log::read(Data::of_bytes(name, bytes), mapping.clone(), near, field.place.faults),
                )?);
            }
            Log::joined(logs)
                .map(Rc::new)
                .or_else(|| field.refuse("the days of this log have different columns", "give the files of one logger"))
        };
        self.read.borrow_mut().entry(days).or_insert_with_key(read).clone()
    }
}
