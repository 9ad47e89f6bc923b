//! The sensors of the air, read through as few connections as they have.

use std::collections::BTreeMap;

use crate::air::Measurand;
use crate::error::Error;
use crate::input::{Connected, Plausible};
use crate::instrument::{Connection, Driver, Trouble};
use crate::quantity::print;

pub(crate) struct Stations(Vec<Station>);

struct Station {
    /// Of its first sensor.
    id: String,
    connection: Connection,
    driver: Driver,
    measurands: Vec<Measurand>,
}

impl Stations {
    pub fn new<'c>(sensors: impl Iterator<Item = &'c Connected>) -> Result<Stations, Error> {
        let mut stations = Stations(Vec::new());
        for (sensor, measurand) in sensors.filter_map(|sensor| Some((sensor, sensor.measures?))) {
            if stations.measurands().contains(&measurand) {
                return Err(Error::plain(
                    format!("several connected sensors measure the {}", measurand.name()),
                    "name those that are to be read",
                ));
            }
            match stations.0.iter_mut().find(|station| station.connection == sensor.connection) {
                Some(station) => station.measurands.push(measurand),
                None => stations.0.push(Station {
                    id: sensor.id.clone(),
                    connection: sensor.connection.clone(),
                    driver: Driver::new(sensor.connection.clone(), sensor.serial.clone()),
                    measurands: vec![measurand],
                }),
            }
        }
        Ok(stations)
    }

    pub fn measurands(&self) -> Vec<Measurand> {
        Measurand::ALL
            .into_iter()
            .filter(|measurand| self.0.iter().any(|station| station.measurands.contains(measurand)))
            .collect()
    }

    /// Every sensor's reading, uncorrected; or what is wrong, in words.
    pub fn sample(&mut self) -> Result<BTreeMap<Measurand, f64>, String> {
        let mut all = BTreeMap::new();
        for station in &mut self.0 {
            let sample = station.driver.sample(&station.measurands).and_then(|sample| {
                match sample.iter().find(|(measurand, value)| !Plausible::of(**measurand).holds(**value)) {
                    Some((measurand, value)) => Err(Trouble::Implausible(format!(
                        "{} of {} {} cannot be believed",
                        measurand.name(),
                        print::plain(*value),
                        measurand.kind().base_symbol()
                    ))),
                    None => Ok(sample),
                }
            });
            all.extend(sample.map_err(|trouble| format!("{}: {trouble}", station.id))?);
        }
        Ok(all)
    }
}
