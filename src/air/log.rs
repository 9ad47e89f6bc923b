//! The air over time, as a logger recorded it.

use std::collections::BTreeMap;

use chrono::{NaiveDateTime, TimeDelta};

use super::Measurand;
use crate::error::Misread;

/// More than so many usual intervals between two samples is a gap.
const GAP_INTERVALS: i32 = 3;
/// Times that are logged to the minute repeat, and then step by this much.
const SHORTEST_GAP: TimeDelta = TimeDelta::minutes(1);

/// Every column has a value for each time.
#[derive(Clone, Debug, Default)]
pub(crate) struct Log {
    /// In rising order.
    pub times: Vec<NaiveDateTime>,
    pub columns: BTreeMap<Measurand, Vec<f64>>,
    /// The median time between samples.
    pub interval: TimeDelta,
    /// Stretches that the clock ran through twice, as at the end of summer time.
    pub overlaps: Vec<(NaiveDateTime, NaiveDateTime)>,
}

impl Log {
    /// The samples may come in any order.
    pub fn new(mut times: Vec<NaiveDateTime>, mut columns: BTreeMap<Measurand, Vec<f64>>) -> Log {
        let is_newest_first = times.is_sorted_by(|a, b| a >= b);
        let overlaps = times
            .windows(2)
            .filter(|pair| pair[1] < pair[0] && !is_newest_first)
            .map(|pair| (pair[1], pair[0]))
            .collect();
        if !times.is_sorted() {
            let mut order: Vec<usize> = (0..times.len()).collect();
            order.sort_by_key(|&sample| times[sample]);
            times.sort();
            columns.values_mut().for_each(|column| *column = order.iter().map(|&sample| column[sample]).collect());
        }
        let mut steps: Vec<TimeDelta> = times
            .windows(2)
            .step_by(times.len() / 10_000 + 1)
            .map(|pair| pair[1] - pair[0])
            .filter(|step| !step.is_zero())
            .collect();
        steps.sort();
        Log {
            interval: steps.get(steps.len().saturating_sub(1) / 2).copied().unwrap_or_default(),
            times,
            columns,
            overlaps,
        }
    }

    /// Several logs as one. `None` unless they have the same columns.
    pub fn joined(mut logs: Vec<Log>) -> Option<Log> {
        logs.sort_by_key(|log| std::cmp::Reverse(log.times.first().copied()));
        let mut whole = logs.pop()?;
        if logs.is_empty() {
            return Some(whole);
        }
        while let Some(log) = logs.pop() {
            if !whole.columns.keys().eq(log.columns.keys()) {
                return None;
            }
            whole.times.extend(log.times);
            whole.overlaps.extend(log.overlaps);
            whole.columns.values_mut().zip(log.columns.into_values()).for_each(|(column, more)| column.extend(more));
        }
        let mut log = Log::new(whole.times, whole.columns);
        log.overlaps.extend(whole.overlaps);
        Some(log)
    }

    /// The longest time between samples that is no gap.
    pub fn longest_step(&self) -> TimeDelta {
        (self.interval * GAP_INTERVALS).max(SHORTEST_GAP)
    }

    /// Each column at a time, by a straight line between the samples around it.
    pub fn at(&self, time: NaiveDateTime) -> Result<BTreeMap<Measurand, f64>, Misread> {
        let refuse = |cause: String| {
            Err(Misread::new(
                cause,
                "check both clocks. Or give this comparison's air in the procedure, or exclude the cycle",
            ))
        };
        let after = self.times.partition_point(|sample| *sample < time);
        let before = if self.times.get(after) == Some(&time) { Some(after) } else { after.checked_sub(1) };
        let Some((before, end)) = before.zip(self.times.get(after)) else {
            let span = self
                .times
                .first()
                .zip(self.times.last())
                .map_or(String::new(), |(first, last)| format!(", which runs from {first} to {last}"));
            return refuse(format!("the cycle at {time} is outside the air log{span}"));
        };
        let start = self.times[before];
        if *end - start > self.longest_step() {
            return refuse(format!("the cycle at {time} falls in a gap of the air log, from {start} to {end}"));
        } else if self.overlaps.iter().any(|(from, to)| (*from..=*to).contains(&time)) {
            return refuse(format!("the air log passes {time} twice, since its times run backwards there"));
        }
        let share =
            if before == after { 0.0 } else { (time - start).as_seconds_f64() / (*end - start).as_seconds_f64() };
        Ok(self
            .columns
            .iter()
            .map(|(measurand, values)| (*measurand, values[before] + share * (values[after] - values[before])))
            .collect())
    }
}
