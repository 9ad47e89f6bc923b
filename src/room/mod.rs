//! A weighing room over time: the density of each sample of a log, and what follows from them all.

mod periods;

use std::collections::BTreeMap;

use chrono::NaiveDateTime;
use rayon::prelude::*;
use serde::Serialize;

pub(crate) use self::periods::ClassPeriods;
use crate::air::{self, Conditions, Correlations, Formula, Log, Measurand, Sensitivities};
use crate::check::{Check, Status};
use crate::error::Error;
use crate::quantity::print;
use crate::uncertainty::statistics::{correlation, extremes, mean, standard_deviation};

/// A log, completed with what its logger lacks.
pub(crate) struct Room {
    pub log: Log,
    /// The conditions that are taken as constant.
    pub constants: BTreeMap<Measurand, f64>,
    pub formula: Formula,
    /// In kg/m³.
    pub densities: Vec<f64>,
    /// How many samples are outside the formula's range.
    outside: usize,
    remarks: Vec<Check>,
}

#[derive(Serialize)]
pub(crate) struct Statistics {
    pub mean: f64,
    pub min: f64,
    pub max: f64,
    pub s: Option<f64>,
}

#[derive(Serialize)]
pub(crate) struct Summary {
    pub samples: usize,
    pub from: NaiveDateTime,
    pub to: NaiveDateTime,
    pub interval_s: f64,
    pub gaps: usize,
    pub formula: &'static str,
    pub density_kg_m3: Statistics,
    /// The logged ones, by a key with their unit.
    #[serde(flatten)]
    pub conditions: BTreeMap<&'static str, Statistics>,
    /// Zero for a condition that did not vary.
    pub correlation: Correlations,
    /// The standard deviation that the variation of temperature, pressure and humidity gives the density.
    pub u_variation_kg_m3: f64,
    pub u_variation_uncorrelated_kg_m3: f64,
    /// The density less that with 400 ppm.
    pub co2_effect_kg_m3: Option<Statistics>,
    pub classes: Vec<ClassPeriods>,
    pub checks: Vec<Check>,
}

impl Statistics {
    fn of(values: &[f64]) -> Self {
        let (min, max) = extremes(values.iter().copied()).unwrap_or_default();
        Statistics { mean: mean(values), min, max, s: standard_deviation(values) }
    }
}

/// A condition's key in a summary.
pub(crate) fn key(measurand: Measurand) -> &'static str {
    ["temperature_c", "pressure_pa", "humidity_percent", "dew_point_c", "wet_bulb_c", "co2_ppm", "logged_density_kg_m3"]
        [measurand as usize]
}

impl Room {
    pub fn new(
        log: Log,
        constants: BTreeMap<Measurand, f64>,
        formula: Formula,
        remarks: Vec<Check>,
    ) -> Result<Room, Error> {
        let has_moisture = |has: &dyn Fn(&Measurand) -> bool| Measurand::MOISTURE.iter().any(has);
        let is_logged = |measurand: &Measurand| log.columns.contains_key(measurand);
        if let Some(both) = constants
            .keys()
            .find(|given| is_logged(given) || (Measurand::MOISTURE.contains(given) && has_moisture(&is_logged)))
        {
            return Err(Error::plain(format!("the log has its own {}", both.name()), "leave that option out"));
        }
        let has = |measurand: &Measurand| is_logged(measurand) || constants.contains_key(measurand);
        let needs = [
            (has(&Measurand::Temperature), "temperature", "20 °C"),
            (has(&Measurand::Pressure), "pressure", "1013 hPa"),
            (has_moisture(&has), "humidity", "50 %"),
        ];
        if let Some((_, name, example)) = needs.into_iter().find(|(is_there, ..)| !is_there) {
            return Err(Error::plain(
                format!("the log has no {name}"),
                format!(
                    "give its usual value, such as --{name} \"{example}\". If it has such a column for the room itself, name that with --column"
                ),
            ));
        }
        let room = Room { log, constants, formula, densities: Vec::new(), outside: 0, remarks };
        let possible = |air: Conditions| {
            if (0.0..=100.000_001).contains(&air.humidity().percent) { formula.density(&air).kg_m3 } else { f64::NAN }
        };
        let validity = formula.validity();
        let (densities, inside): (Vec<f64>, Vec<bool>) =
            room.each(|air| (possible(air), validity.holds_for(&air))).unzip();
        match densities.iter().position(|density| !density.is_finite()) {
            Some(sample) => Err(Error::plain(
                format!("at {}, the dew point or wet bulb does not fit the temperature", room.log.times[sample]),
                "no air is like that. Check that the columns are not swapped",
            )),
            None => Ok(Room { densities, outside: inside.iter().filter(|inside| !**inside).count(), ..room }),
        }
    }

    /// A figure for each sample.
    fn each<T: Send + Default>(
        &self,
        figure: impl Fn(Conditions) -> T + Send + Sync,
    ) -> impl IndexedParallelIterator<Item = T> {
        let sources = Measurand::ALL.map(|measurand| {
            (self.log.columns.get(&measurand).map_or(&[][..], Vec::as_slice), self.constants.get(&measurand).copied())
        });
        (0..self.log.times.len()).into_par_iter().map(move |sample| {
            let values = sources.map(|(column, constant)| column.get(sample).copied().or(constant));
            Conditions::read(|measurand| values[measurand as usize], air::PSYCHROMETER).map(&figure).unwrap_or_default()
        })
    }

    pub fn summary(&self) -> Summary {
        let (log, times) = (&self.log, &self.log.times);
        let co2_effect_kg_m3 = log.columns.contains_key(&Measurand::Co2).then(|| {
            let mut effects: Vec<f64> =
                self.each(|air| self.formula.density(&Conditions { co2: air::ASSUMED_CO2, ..air }).kg_m3).collect();
            effects.iter_mut().zip(&self.densities).for_each(|(assumed, measured)| *assumed = measured - *assumed);
            Statistics::of(&effects)
        });
        let derived = (!log.columns.contains_key(&Measurand::Humidity)
            && !self.constants.contains_key(&Measurand::Humidity))
        .then(|| self.each(|air| air.humidity().percent).collect::<Vec<_>>());
        let columns = [
            log.columns.get(&Measurand::Temperature),
            log.columns.get(&Measurand::Pressure),
            derived.as_ref().or(log.columns.get(&Measurand::Humidity)),
        ];
        let correlation = Correlations::new(
            Correlations::default()
                .pairs()
                .map(|(a, b, _)| columns[a].zip(columns[b]).and_then(|(a, b)| correlation(a, b)).unwrap_or(0.0)),
        );
        let usual = |measurand| {
            log.columns.get(&measurand).map(|values| mean(values)).or(self.constants.get(&measurand).copied())
        };
        let sensitivities = Conditions::read(usual, air::PSYCHROMETER)
            .map(|air| Sensitivities::new(&air, self.formula))
            .map_or([0.0; 3], |per| [per.per_k, per.per_pa, per.per_percent]);
        let parts = [0, 1, 2].map(|place| {
            sensitivities[place] * columns[place].and_then(|values| standard_deviation(values)).unwrap_or(0.0)
        });
        let uncorrelated: f64 = parts.iter().map(|part| part * part).sum();
        let seconds: Vec<i64> = times.par_iter().map(|time| time.and_utc().timestamp()).collect();
        let longest = log.longest_step().num_seconds();
        let follows: Vec<bool> =
            [false].into_iter().chain(seconds.windows(2).map(|pair| pair[1] - pair[0] <= longest)).collect();
        let gaps = follows.iter().skip(1).filter(|follows| !**follows).count();
        let classes = periods::of(log, &seconds, &follows, columns[0], columns[2]);
        Summary {
            samples: times.len(),
            from: times.first().copied().unwrap_or_default(),
            to: times.last().copied().unwrap_or_default(),
            interval_s: log.interval.as_seconds_f64(),
            gaps,
            formula: self.formula.name(),
            density_kg_m3: Statistics::of(&self.densities),
            conditions: log
                .columns
                .par_iter()
                .map(|(measurand, values)| (key(*measurand), Statistics::of(values)))
                .collect(),
            correlation,
            u_variation_kg_m3: (uncorrelated
                + correlation.pairs().iter().map(|(a, b, r)| 2.0 * r * parts[*a] * parts[*b]).sum::<f64>())
            .max(0.0)
            .sqrt(),
            u_variation_uncorrelated_kg_m3: uncorrelated.sqrt(),
            co2_effect_kg_m3,
            checks: self.checks(gaps, classes.is_empty()),
            classes,
        }
    }

    fn checks(&self, gaps: usize, is_unjudged: bool) -> Vec<Check> {
        let outside = self.outside;
        let (id, status, message) = air::checks::formula_range(self.formula, outside == 0);
        let mut findings = vec![(
            id,
            status,
            if outside == 0 {
                message.to_string()
            } else {
                format!("{message} That holds for {}.", print::count(outside, "sample"))
            },
        )];
        let assumed = (!self.log.columns.contains_key(&Measurand::Co2)
            && !self.constants.contains_key(&Measurand::Co2))
        .then_some((&Measurand::Co2, &air::ASSUMED_CO2.ppm));
        findings.extend(self.constants.iter().chain(assumed).map(|(measurand, value)| {
            let (unit, size) = measurand.printed_unit();
            (
                "log.constant",
                Status::Note,
                format!(
                    "The {} was not logged, and is taken as {} {unit}.",
                    measurand.name(),
                    print::plain(value / size)
                ),
            )
        }));
        findings.extend((gaps > 0).then(|| {
            (
                "log.gaps",
                Status::Warn,
                format!("It has {}. The statistics give each sample the same weight.", print::count(gaps, "gap")),
            )
        }));
        findings.extend(self.log.overlaps.first().map(|(_, at)| {
            (
                "log.order",
                Status::Warn,
                format!("Its times run backwards after {at}. The samples are taken in the order of their times."),
            )
        }));
        findings.extend(is_unjudged.then(|| {
            (
                "log.classes",
                Status::Note,
                "The classes' limits are not judged. That needs a logged temperature, at least once an hour."
                    .to_owned(),
            )
        }));
        findings
            .into_iter()
            .map(|(id, status, message)| Check::new(id, status, "the log", message))
            .chain(self.remarks.iter().cloned())
            .collect()
    }
}
