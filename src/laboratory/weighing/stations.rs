//! The sensors of the air, read through as few connections as they have.

use std::collections::{BTreeMap, BTreeSet};

use crate::air::Measurand;
use crate::error::Error;
use crate::input::{Connected, Plausible};
use crate::instrument::{Driver, Trouble};
use crate::quantity::print;

pub(crate) struct Stations {
    stations: Vec<Station>,
    /// What the user has not been told yet.
    news: Vec<String>,
}

struct Station {
    sensors: Vec<Connected>,
    driver: Driver,
}

/// One round of all the stations.
#[derive(Default)]
pub(crate) struct Round {
    /// Uncorrected. A station that failed has none.
    pub values: BTreeMap<Measurand, f64>,
    /// What is wrong with each station that failed, in words.
    pub troubles: Vec<String>,
    /// One is not the registered instrument, which waiting will not mend.
    pub has_stranger: bool,
}

impl Stations {
    pub fn new<'c>(sensors: impl Iterator<Item = &'c Connected>) -> Result<Stations, Error> {
        let mut groups: Vec<Vec<Connected>> = Vec::new();
        for (sensor, measurand) in sensors.filter_map(|sensor| Some((sensor, sensor.measures?))) {
            if groups.iter().flatten().any(|other| other.measures == sensor.measures) {
                return Err(Error::plain(
                    format!("several connected sensors measure the {}", measurand.name()),
                    "name those that are to be read",
                ));
            }
            match groups.iter_mut().find(|group| group[0].connection == sensor.connection) {
                Some(group) => group.push(sensor.clone()),
                None => groups.push(vec![sensor.clone()]),
            }
        }
        let station = |sensors: Vec<Connected>| {
            let serials: BTreeSet<String> = sensors.iter().filter_map(|sensor| sensor.serial.clone()).collect();
            Station { driver: Driver::new(sensors[0].connection.clone(), serials), sensors }
        };
        Ok(Stations { stations: groups.into_iter().map(station).collect(), news: Vec::new() })
    }

    pub fn measurands(&self) -> Vec<Measurand> {
        let sensors = self.stations.iter().flat_map(|station| &station.sensors);
        sensors.filter_map(|sensor| sensor.measures).collect::<BTreeSet<_>>().into_iter().collect()
    }

    pub fn sample(&mut self) -> Round {
        let mut round = Round::default();
        for Station { sensors, driver } in &mut self.stations {
            let wanted: Vec<Measurand> = sensors.iter().filter_map(|sensor| sensor.measures).collect();
            let named = |is_meant: &dyn Fn(&Connected) -> bool| {
                let ids: Vec<_> = sensors.iter().filter(|sensor| is_meant(sensor)).map(|sensor| &sensor.id).collect();
                print::list(&ids, "and")
            };
            match driver.sample(&wanted).and_then(believable) {
                Ok(values) => {
                    round.values.extend(values);
                    let name = format!("The station of {}", named(&|sensor| sensor.serial.is_some()));
                    self.news.extend(driver.unconfirmed(&name));
                }
                Err(ref trouble @ Trouble::Stranger { ref registered, .. }) => {
                    round.has_stranger = true;
                    let name = named(&|sensor| sensor.serial.as_ref() == Some(registered));
                    round.troubles.push(format!("{name}: {trouble}"));
                }
                Err(trouble) => round.troubles.push(format!("{}: {trouble}", named(&|_| true))),
            }
        }
        round
    }

    pub fn take_news(&mut self) -> Vec<String> {
        std::mem::take(&mut self.news)
    }
}

/// A station may send a number such as -999 in place of an error.
pub(crate) fn believable(sample: BTreeMap<Measurand, f64>) -> Result<BTreeMap<Measurand, f64>, Trouble> {
    match sample.iter().find(|(measurand, value)| !Plausible::of(**measurand).holds(**value)) {
        Some((measurand, value)) => Err(Trouble::Implausible(format!(
            "{} of {} {} cannot be believed",
            measurand.name(),
            print::plain(value / measurand.printed_unit().1),
            measurand.printed_unit().0
        ))),
        None => Ok(sample),
    }
}
