//! The U that a job's plan will give: its evaluation on readings that have the expected scatter, as the planner has it.

use std::collections::BTreeMap;

use super::draft::Draft;
use super::entry::{Entry, Load, Weighing};
use super::rows::Rows;
use super::setting::Setting;
use super::trial;
use super::weighings::counted;
use crate::air;
use crate::error::Error;
use crate::input::{Layout, Schedule};
use crate::laboratory::reading::Desk;
use crate::mass::{CycleKind, Evaluation};
use crate::quantity::Length;
use crate::work::Evaluated;

pub(super) fn of(draft: &Draft, schedule: &Schedule, setting: Setting) -> Result<Evaluation, Error> {
    let rows = Rows::of(draft);
    // By a row's number in the job.
    let mut readings: BTreeMap<usize, Vec<f64>> = BTreeMap::new();
    for (entry, weighing) in &rows.weighings {
        let entry = &rows.entries[*entry];
        let numbers = counted(entry, weighing).into_iter().map(|row| entry.first_row + row);
        readings.extend(numbers.zip(expected(entry, weighing, schedule)));
    }
    let invent = |entry: &Entry, row: usize| readings.get(&(entry.first_row + row)).cloned().unwrap_or_default();
    let file = setting.laboratory.map(|laboratory| laboratory.file()).transpose()?;
    let altitude = file.map_or(Length { m: 0.0 }, |file| file.settings.altitude);
    let hectopascal = air::pressure_at_altitude(altitude).pa / 100.0;
    match trial::evaluate(draft, &Desk::at(setting.laboratory)?, setting, &invent, hectopascal)? {
        Evaluated::Weights(evaluation) => Ok(*evaluation),
        Evaluated::Barometer(_) => Err(Error::plain("a barometer's job has no plan", "look at its result")),
    }
}

/// The readings of each cycle that counts, in mg.
fn expected(entry: &Entry, weighing: &Weighing, schedule: &Schedule) -> Vec<Vec<f64>> {
    let nominal = |load: &Load| -> f64 {
        let weights = schedule.weights.iter().filter(|weight| load.contains(&weight.id));
        weights.map(|weight| weight.nominal.mass().mg).sum()
    };
    let loads: Vec<f64> = weighing.loads.iter().map(nominal).collect();
    let heaviest = loads.iter().copied().fold(0.0, f64::max);
    let comparator = schedule.comparators.iter().find(|comparator| comparator.id == weighing.comparator);
    let s = comparator.map_or(0.0, |comparator| comparator.at(heaviest).expected_s());
    let count = counted(entry, weighing).len();
    let n = count as f64;
    let cycle = |cycle: usize| {
        // Evenly spaced values, scaled so that their standard deviation is s.
        let scatter = s * (cycle as f64 - (n - 1.0) / 2.0) / (n * (n + 1.0) / 12.0).sqrt();
        let reading = |(_, load): (String, usize)| {
            let load = if entry.kind == CycleKind::Difference { 1 } else { load };
            loads.get(load).filter(|_| load > 0).map_or(0.0, |mg| mg - loads[0] + scatter)
        };
        Layout::readings(entry.kind, loads.len()).into_iter().map(reading).collect()
    };
    (0..count).map(cycle).collect()
}
