//! `[air]`, a comparison's own `air`, and the columns of its readings. Each overrides the one before, key by key.

mod alone;
mod direct;
mod logged;

use std::collections::BTreeMap;

use chrono::NaiveDateTime;

use self::logged::Logged;
use super::instruments::correct;
use super::names::Named;
use crate::air::{
    self, AirMethod, Ambient, Atmosphere, Condition, Determination, Direct, Formula, Measurand, Origin, Samples,
    Sensor, StatedSpread, Values,
};
use crate::check::Status;
use crate::input::faults::Site;
use crate::input::fields::{Field, Section};
use crate::input::plausible::{self, Plausible};
use crate::input::table::Tables;
use crate::quantity::{Length, print};
use crate::said::{figure, said};
use crate::uncertainty::Estimate;

const KEYS: &[&str] = &[
    "formula",
    "temperature",
    "pressure",
    "humidity",
    "dew_point",
    "wet_bulb",
    "co2",
    "density",
    "altitude",
    "sensors",
    "psychrometer",
    "refractometer",
    "artefacts",
    "method",
    "log",
];

/// Weather moves the pressure by less than this fraction of the site's mean.
const WEATHER: f64 = 0.06;

#[derive(Clone, Copy, PartialEq)]
enum Choice {
    Formula,
    Stated,
    Direct(Direct),
    Altitude(Atmosphere),
}

const CHOICES: [(&str, Choice); 6] = [
    ("formula", Choice::Formula),
    ("density", Choice::Stated),
    ("refractometer", Choice::Direct(Direct::Refractometer)),
    ("artefacts", Choice::Direct(Direct::Artefacts)),
    ("altitude", Choice::Altitude(Atmosphere::Indoor)),
    ("standard-atmosphere", Choice::Altitude(Atmosphere::Standard)),
];

/// What one place says about the air.
#[derive(Default)]
pub(super) struct Layer<'a> {
    formula: Option<Formula>,
    conditions: BTreeMap<Measurand, (Values, Option<(StatedSpread, Origin)>)>,
    altitude: Option<(Length, Origin)>,
    sensors: Vec<Field<'a>>,
    psychrometer: Option<Estimate<f64>>,
    determinations: Vec<Determination>,
    choice: Option<(Choice, Field<'a>)>,
    log: Option<Logged<'a>>,
    samples: Samples,
    /// Some of it could not be read, so what is missing may not be.
    at_fault: bool,
}

impl<'a> Layer<'a> {
    pub fn of_procedure(field: Field<'a>) -> Self {
        Layer::read(field, Origin::Procedure, Plausible::of)
    }

    pub fn read(field: Field<'a>, origin: Origin, range: fn(Measurand) -> Plausible) -> Self {
        let Some(section) = field.section("the air", KEYS) else { return Layer { at_fault: true, ..Layer::default() } };
        section.one_of(&Measurand::MOISTURE.map(Measurand::key));
        let determinations: Vec<_> = ["refractometer", "artefacts"]
            .iter()
            .filter_map(|key| section.get(key))
            .map(|field| direct::read(field, origin))
            .collect();
        let mut layer = Layer {
            formula: section.get("formula").and_then(|field| field.choice(&Formula::NAMES)),
            altitude: section
                .get("altitude")
                .and_then(|field| field.value(plausible::ALTITUDE))
                .map(|m| (Length { m }, origin)),
            sensors: section.get("sensors").map_or(Vec::new(), |field| field.items()),
            psychrometer: section.get("psychrometer").and_then(|field| {
                field.estimate(Plausible {
                    name: "psychrometer's coefficient",
                    least: 4e-4,
                    most: 1.5e-3,
                    ..plausible::EXPANSION
                })
            }),
            determinations: determinations.iter().flatten().cloned().collect(),
            choice: section.get("method").and_then(|field| Some((field.choice(&CHOICES)?, field))),
            log: section.get("log").map(Logged::new),
            ..Layer::default()
        };
        layer.at_fault =
            (section.has("altitude") && layer.altitude.is_none()) || determinations.iter().any(Option::is_none);
        for measurand in Measurand::ALL {
            let Some(field) = section.get(measurand.key().trim_start_matches("air_")) else { continue };
            let (value, spread) = field.value_and_spread(range(measurand));
            match value.and_then(|value| values(value, range(measurand), origin)) {
                Some(values) => _ = layer.conditions.insert(measurand, (values, spread.map(|spread| (spread, origin)))),
                None => layer.at_fault = true,
            }
        }
        layer
    }

    pub fn of_columns(columns: BTreeMap<Measurand, Vec<f64>>, samples: Samples) -> Self {
        let conditions =
            columns.into_iter().map(|(measurand, values)| (measurand, (Values::EachCycle(values), None))).collect();
        Layer { conditions, samples, ..Layer::default() }
    }

    /// What its log says of each cycle. `times` is `None` where the cycles have none.
    pub fn logged(&self, times: Option<&[NaiveDateTime]>, tables: Tables, subject: &str) -> Self {
        let Some(log) = &self.log else { return Layer::default() };
        match log.columns(times, tables, subject) {
            Some(columns) => Layer::of_columns(columns, log.samples(times.unwrap_or_default(), tables)),
            None => Layer { at_fault: true, ..Layer::default() },
        }
    }

    /// Whether it leaves open a condition that the density needs.
    pub fn lacks(&self, measurand: Measurand) -> bool {
        let has_density = self.has(Measurand::AirDensity)
            || self.altitude.is_some()
            || self.has_log()
            || !self.determinations.is_empty();
        let has_other = measurand == Measurand::Humidity && Measurand::MOISTURE.iter().any(|other| self.has(*other));
        !(has_density || self.has(measurand) || has_other)
    }

    pub fn sensor_ids(&self) -> Vec<String> {
        self.sensors.iter().filter_map(Field::id).collect()
    }

    pub fn has_log(&self) -> bool {
        self.log.is_some()
    }

    fn has(&self, measurand: Measurand) -> bool {
        self.conditions.contains_key(&measurand)
    }
}

fn values(field: Field, range: Plausible, origin: Origin) -> Option<Values> {
    let values: Vec<_> = field.items().iter().map(|item| item.value(range)).collect();
    match values[..] {
        [once] => Some(Values::Once(once?)),
        [start, end] => Some(Values::StartAndEnd([start?, end?], origin)),
        _ => field.refuse(
            format!("`{}` has {}", field.key, print::count(values.len(), "value")),
            "give one value, or [start, end]. A value for each cycle goes in the readings",
        ),
    }
}

/// The air of one comparison, from its layers in rising order of precedence.
pub(super) struct Stack<'s, 'a> {
    pub layers: Vec<&'s Layer<'a>>,
    pub comparison: &'s Section<'a>,
}

impl Stack<'_, '_> {
    pub fn ambient(&self, sensors: &Named<Sensor>) -> Option<Ambient> {
        let mut ambient = Ambient::default();
        for layer in &self.layers {
            ambient.determinations.extend(layer.determinations.iter().cloned());
            ambient.psychrometer = layer.psychrometer.unwrap_or(ambient.psychrometer);
            if Measurand::MOISTURE.iter().filter(|measurand| layer.has(**measurand)).count() > 1
                && layer.conditions.values().all(|(values, _)| matches!(values, Values::EachCycle(_)))
            {
                self.comparison.fault(
                    "the readings have both a humidity and a dew point, or a wet bulb beside them",
                    "keep the column that the sensor measures",
                );
            }
            for (&measurand, (values, spread)) in &layer.conditions {
                if Measurand::MOISTURE.contains(&measurand) {
                    ambient.retain(|other, _| *other == measurand || !Measurand::MOISTURE.contains(other));
                }
                // A column gives new values, but the error that was stated for them remains.
                let inherited = ambient
                    .get(&measurand)
                    .and_then(|earlier| earlier.spread)
                    .filter(|_| matches!(values, Values::EachCycle(_)));
                ambient.insert(
                    measurand,
                    Condition { values: values.clone(), spread: spread.or(inherited), sensor: None },
                );
                ambient.samples.iter_mut().for_each(|samples| samples.forget(measurand));
            }
            ambient.samples.extend((!layer.samples.cycles.is_empty()).then(|| layer.samples.clone()));
        }
        let named = self
            .layers
            .iter()
            .map(|layer| layer.sensors.iter().filter_map(|field| sensors.find(*field)))
            .map(|found| found.flat_map(|index| sensors.parts(index)).collect::<Vec<_>>());
        let choices: Vec<Vec<usize>> = std::iter::once((0..sensors.len()).collect()).chain(named).collect();
        for (measurand, condition) in ambient.iter_mut() {
            condition.sensor = self.sensor(*measurand, &choices, sensors);
            if let Some(sensor) = condition.sensor.and_then(|index| sensors.get(index)) {
                correct(condition.values.all_mut(), sensor, self.comparison.place.faults);
            }
        }
        self.check_moisture(&ambient);
        self.layers.iter().all(|layer| !layer.at_fault).then_some(ambient)
    }

    /// The sensor from the last of `choices` that has one for this condition.
    fn sensor(&self, measurand: Measurand, choices: &[Vec<usize>], sensors: &Named<Sensor>) -> Option<usize> {
        let measuring = |choice: &Vec<usize>| {
            choice
                .iter()
                .copied()
                .filter(|&index| sensors.get(index).is_some_and(|sensor| sensor.measures == measurand))
                .collect::<Vec<_>>()
        };
        let mut candidates = choices.iter().rev().map(measuring).find(|candidates| !candidates.is_empty())?;
        // A sensor of one condition, beside an instrument of several, is there for that condition.
        let is_dedicated = |index: &usize| sensors.parts(*index).len() == 1;
        if candidates.iter().any(is_dedicated) {
            candidates.retain(is_dedicated);
        }
        if let [first, second, ..] = candidates[..] {
            let cause =
                format!("both `{}` and `{}` measure the {}", sensors.id(first), sensors.id(second), measurand.name());
            sensors.place(second).fault(
                cause,
                format!("say which was used: sensors = [\"{}\"] in [air], or in a comparison's air", sensors.id(first)),
            );
        }
        Some(candidates[0])
    }

    fn check_moisture(&self, ambient: &Ambient) {
        let (Some(measurand), Some(humidity)) =
            (ambient.moisture().filter(|measurand| *measurand != Measurand::Humidity), ambient.humidity())
        else {
            return;
        };
        let [moist, dry] = [measurand, Measurand::Temperature]
            .map(|measurand| ambient.get(&measurand).map_or((0.0, 0.0), |condition| condition.values.extremes()));
        let (place, moist, dry) = match humidity.extremes() {
            (_, most) if most > 100.000_001 => ("above", moist.1, dry.0),
            (..0.0, _) => ("too far below", moist.0, dry.1),
            _ => return,
        };
        let cause = format!(
            "the {} of {} °C is {place} the temperature of {} °C",
            measurand.name(),
            print::plain(moist),
            print::plain(dry)
        );
        self.comparison.fault(
            cause,
            "no air is like that. Check that the two are not swapped, and that it is not a relative humidity",
        );
    }

    pub fn altitude(&self) -> Option<(Length, Origin)> {
        self.layers.iter().rev().find_map(|layer| layer.altitude)
    }

    pub fn method(&self, ambient: &Ambient, subject: &str) -> Option<AirMethod> {
        let method = self.choose(ambient, subject)?;
        // A formula that does not give the result may still check it.
        let is_formula = |method: &AirMethod| matches!(method, AirMethod::Formula(_));
        let formula = [method].into_iter().chain(ambient.methods()).find(is_formula);
        let takes_co2 = formula.is_some_and(|formula| formula.uses(Measurand::Co2));
        for (what, is_idle) in [
            ("formula", formula.is_none() && self.layers.iter().any(|layer| layer.formula.is_some())),
            ("CO₂", ambient.contains_key(&Measurand::Co2) && !takes_co2),
        ] {
            if is_idle {
                let message = format!("The {what} is not used by this air's method ({}).", method.name());
                self.comparison.place.faults.remark("input.unused", Status::Warn, subject, message);
            }
        }
        Some(method)
    }

    /// The layer with the highest precedence that says enough decides. Within one layer a stated density comes first.
    fn choose(&self, ambient: &Ambient, subject: &str) -> Option<AirMethod> {
        let has = |measurand| ambient.contains_key(&measurand);
        let needs = [
            ("temperature", has(Measurand::Temperature)),
            ("pressure", has(Measurand::Pressure)),
            ("humidity or dew_point", ambient.moisture().is_some()),
        ];
        let missing: Vec<&str> = needs.iter().filter(|(_, given)| !given).map(|(name, _)| *name).collect();
        let formula = self.layers.iter().rev().find_map(|layer| layer.formula).unwrap_or_default();
        let altitude = self.altitude();
        let remark = |id, message: String| self.comparison.place.faults.remark(id, Status::Warn, subject, message);

        let measured = self.layers.iter().rev().find_map(|layer| {
            let by_formula = layer.has(Measurand::Pressure) && missing.is_empty();
            layer
                .has(Measurand::AirDensity)
                .then_some(AirMethod::Stated)
                .or(by_formula.then_some(AirMethod::Formula(formula)))
                .or(layer.determinations.first().map(|own| AirMethod::Direct(own.method)))
        });
        if let Some((choice, field)) = self.layers.iter().rev().find_map(|layer| layer.choice) {
            let chosen = match choice {
                Choice::Formula => missing.is_empty().then_some(AirMethod::Formula(formula)),
                Choice::Stated => has(Measurand::AirDensity).then_some(AirMethod::Stated),
                Choice::Direct(direct) => ambient.determination(direct).map(|_| AirMethod::Direct(direct)),
                Choice::Altitude(atmosphere) => {
                    altitude.map(|(altitude, origin)| AirMethod::Altitude(altitude, origin, atmosphere))
                }
            };
            return chosen
                .or_else(|| field.refuse("the air lacks the data for this method", "add them, or remove `method`"));
        }
        if let (Some((altitude, _)), Some(pressure)) = (altitude, ambient.get(&Measurand::Pressure)) {
            let usual = air::pressure_at_altitude(altitude).pa;
            if (pressure.values.mean() / usual - 1.0).abs() > WEATHER {
                let usual = print::fixed(usual / 100.0, 0);
                let message = said!(
                    "remark-unusual-pressure",
                    "The pressure is far from the {usual} hPa that is usual at this altitude. Check that it is not reduced to sea level.",
                    usual = figure(usual)
                );
                self.comparison.place.faults.remark("air.altitude", Status::Warn, subject, message);
            }
            if measured.is_none() {
                remark(
                    "input.unused",
                    format!("The pressure is not used, because the air has no {}.", print::list(&missing, "and no")),
                );
            }
        }
        let by_altitude = altitude.map(|(altitude, origin)| AirMethod::Altitude(altitude, origin, Atmosphere::Indoor));
        measured.or(by_altitude).or_else(|| {
            let missing = print::list(&missing, "and no");
            if subject == "the air" {
                return self.comparison.refuse(format!("the air has no {missing}"), "give them, or the altitude");
            }
            let fix = "give them in [air] or in the readings. Or give the air's density, or its altitude; or leave the \
                       comparison uncorrected with buoyancy = { half_width = \"…\" }";
            self.comparison.place.lacks("air", format!("the air of this comparison has no {missing}"), fix.to_owned());
            None
        })
    }
}
