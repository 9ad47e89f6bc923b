//! The air as a job's connected sensors show it now.

use std::collections::BTreeMap;

use super::stations::Stations;
use super::task::sensors_of;
use crate::air::{Measurand, Sensor};
use crate::error::Error;
use crate::input::{Connected, Schedule};

/// Of the job's sensors, the one that counts for each condition.
pub(crate) fn sensors_in_use(schedule: &Schedule) -> Vec<&Sensor> {
    schedule.tasks.first().map_or(schedule.sensors.iter().collect(), |task| sensors_of(task, schedule))
}

fn connected(schedule: &Schedule) -> impl Iterator<Item = &Connected> {
    let sensors = sensors_in_use(schedule);
    let is_used = move |own: &&Connected| {
        sensors.iter().any(|sensor| sensor.id == own.id && Some(sensor.measures) == own.measures)
    };
    schedule.connected.iter().filter(is_used)
}

pub(crate) fn has_station(schedule: &Schedule) -> bool {
    connected(schedule).next().is_some()
}

/// Uncorrected, in base units, and with what the technician should know of the stations.
pub(crate) fn air_now(schedule: &Schedule) -> Result<(BTreeMap<Measurand, f64>, Vec<String>), Error> {
    let mut stations = Stations::new(connected(schedule))?;
    let round = stations.sample();
    if !round.troubles.is_empty() {
        let troubles = round.troubles.join(" ");
        return Err(Error::plain(troubles.trim_end_matches('.'), "try again, or type what the station shows"));
    }
    Ok((round.values, stations.take_news()))
}
