//! Which sensor reads each condition of the air.

use super::named;
use crate::air::{Measurand, Sensor};
use crate::error::Error;
use crate::input::Inventory;
use crate::input::keys::Entry;
use crate::quantity::Pressure;

/// What a plan reads. Of the two for moisture, the first is preferred.
pub(super) const CONDITIONS: [&[Measurand]; 4] =
    [&[Measurand::Temperature], &[Measurand::Pressure], &[Measurand::DewPoint, Measurand::Humidity], &[Measurand::Co2]];

#[derive(Clone, Default)]
pub(super) struct Sensors {
    used: Vec<(Measurand, String)>,
    /// Those that the air has to name, since another instrument of the job measures their condition too.
    pub named: Vec<String>,
}

impl Sensors {
    /// For each condition the technician's sensor, or else the best.
    pub fn choose(names: &[String], inventory: &Inventory, pressure: Pressure) -> Result<Sensors, Error> {
        let all = &inventory.sensors;
        let is_of_air = |sensor: &&Sensor| CONDITIONS.concat().contains(&sensor.measures);
        let candidates: Vec<&str> = all.iter().filter(is_of_air).map(|sensor| sensor.id.as_str()).collect();
        let mut chosen = Vec::new();
        for name in names {
            chosen.extend(named::find(name, Entry::Sensor, inventory, &candidates)?);
        }
        let mut sensors = Sensors::default();
        for condition in CONDITIONS {
            let mut able: Vec<&Sensor> = all.iter().filter(|sensor| condition.contains(&sensor.measures)).collect();
            let place = |sensor: &Sensor| condition.iter().position(|measurand| *measurand == sensor.measures);
            able.sort_by(|a, b| place(a).cmp(&place(b)).then(u(a, pressure).total_cmp(&u(b, pressure))));
            let able = technicians(&able, &chosen, all)?.map_or(able, |sensor| vec![sensor]);
            let Some(best) = able.first() else { continue };
            sensors = able.iter().find_map(|sensor| sensors.with(sensor, all)).ok_or_else(|| {
                let cause = format!("`{}` measures some of the same conditions as another sensor of this job", best.id);
                Error::plain(cause, "choose one instrument for the conditions that they share")
            })?;
        }
        match chosen.iter().find(|id| !sensors.ids().contains(id)) {
            Some(id) => Err(Error::plain(
                format!("the sensor `{id}` would read nothing that this job needs"),
                "leave it out. A job needs one sensor each for temperature, pressure and moisture",
            )),
            None => Ok(sensors),
        }
    }

    pub fn of(&self, measurand: Measurand) -> Option<&str> {
        self.used.iter().find(|(own, _)| *own == measurand).map(|(_, id)| id.as_str())
    }

    /// Each instrument once, however many conditions it reads.
    pub fn ids(&self) -> Vec<&str> {
        let mut ids = Vec::new();
        for (_, id) in &self.used {
            if !ids.contains(&id.as_str()) {
                ids.push(id.as_str());
            }
        }
        ids
    }

    /// With one more. `None` if a procedure could then not say which instrument reads which condition.
    fn with(&self, sensor: &Sensor, all: &[Sensor]) -> Option<Sensors> {
        let mut more = Sensors { used: self.used.clone(), named: Vec::new() };
        more.used.push((sensor.measures, sensor.id.clone()));
        let measures = |id: &str, measurand| all.iter().any(|sensor| sensor.id == id && sensor.measures == measurand);
        let has_rival = |(measurand, own): &(Measurand, String), among: &[&str]| {
            among.iter().any(|id| id != own && measures(id, *measurand))
        };
        let ids = more.ids();
        let mut named: Vec<&str> =
            more.used.iter().filter(|used| has_rival(used, &ids)).map(|(_, id)| id.as_str()).collect();
        named.sort_unstable();
        named.dedup();
        if more.used.iter().any(|used| has_rival(used, &named)) {
            return None;
        }
        Some(Sensors { named: named.into_iter().map(str::to_owned).collect(), used: more.used.clone() })
    }
}

/// The chosen one among those that are `able`. A thermometer that is chosen beside a weather station is meant for
/// the temperature, so the instrument with fewer conditions wins.
fn technicians<'i>(able: &[&'i Sensor], chosen: &[&str], all: &[Sensor]) -> Result<Option<&'i Sensor>, Error> {
    let conditions = |sensor: &Sensor| all.iter().filter(|other| other.id == sensor.id).count();
    let mut own: Vec<&Sensor> = able.iter().copied().filter(|sensor| chosen.contains(&sensor.id.as_str())).collect();
    own.sort_by_key(|sensor| conditions(sensor));
    match own[..] {
        [first, second, ..] if first.id != second.id && conditions(first) == conditions(second) => Err(Error::plain(
            format!("both `{}` and `{}` would give the {}", first.id, second.id, first.measures.name()),
            "choose the one that is in the room",
        )),
        _ => Ok(own.first().copied()),
    }
}

fn u(sensor: &Sensor, pressure: Pressure) -> f64 {
    let reading = if sensor.measures == Measurand::Pressure { pressure.pa } else { 50.0 };
    sensor.spread.of(reading).u.hypot(sensor.resolution / 12_f64.sqrt())
}
