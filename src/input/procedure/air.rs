//! `[air]`, a comparison's own `air`, and the columns of its readings. Each overrides the one before, key by key.

use std::collections::BTreeMap;

use super::names::Named;
use crate::air::{self, Formula};
use crate::check::Status;
use crate::input::faults::Site;
use crate::input::fields::{Field, Section};
use crate::input::plausible::{self, Plausible};
use crate::mass::{AirMethod, Ambient, Condition, Measurand, Origin, Sensor, StatedSpread, Values};
use crate::quantity::{Length, print};

const KEYS: &[&str] =
    &["formula", "temperature", "pressure", "humidity", "dew_point", "co2", "density", "altitude", "sensors"];

/// Weather moves the pressure by less than this fraction of the site's mean.
const WEATHER: f64 = 0.06;

/// What one place says about the air.
#[derive(Default)]
pub(super) struct Layer<'a> {
    formula: Option<Formula>,
    conditions: BTreeMap<Measurand, (Values, Option<(StatedSpread, Origin)>)>,
    altitude: Option<(Length, Origin)>,
    sensors: Vec<Field<'a>>,
    /// Some of it could not be read, so what is missing may not be.
    at_fault: bool,
}

impl<'a> Layer<'a> {
    pub fn of_procedure(field: Field<'a>) -> Self {
        Layer::read(field, Origin::Procedure)
    }

    pub fn read(field: Field<'a>, origin: Origin) -> Self {
        let Some(section) = field.section("the air", KEYS) else { return Layer { at_fault: true, ..Layer::default() } };
        section.one_of(&["humidity", "dew_point"]);
        let mut layer = Layer {
            formula: section.get("formula").and_then(|field| field.choice(&Formula::NAMES)),
            altitude: section
                .get("altitude")
                .and_then(|field| field.value(plausible::ALTITUDE))
                .map(|m| (Length { m }, origin)),
            sensors: section.get("sensors").map_or(Vec::new(), |field| field.items()),
            ..Layer::default()
        };
        layer.at_fault = section.has("altitude") && layer.altitude.is_none();
        for measurand in Measurand::ALL {
            let Some(field) = section.get(measurand.key().trim_start_matches("air_")) else { continue };
            let (value, spread) = field.value_and_spread(Plausible::of(measurand));
            match value.and_then(|value| values(value, measurand, origin)) {
                Some(values) => _ = layer.conditions.insert(measurand, (values, spread.map(|spread| (spread, origin)))),
                None => layer.at_fault = true,
            }
        }
        layer
    }

    pub fn of_columns(columns: BTreeMap<Measurand, Vec<f64>>) -> Self {
        let conditions =
            columns.into_iter().map(|(measurand, values)| (measurand, (Values::EachCycle(values), None))).collect();
        Layer { conditions, ..Layer::default() }
    }

    fn has(&self, measurand: Measurand) -> bool {
        self.conditions.contains_key(&measurand)
    }
}

fn values(field: Field, measurand: Measurand, origin: Origin) -> Option<Values> {
    let values: Vec<_> = field.items().iter().map(|item| item.value(Plausible::of(measurand))).collect();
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
        let mut ambient = Ambient::new();
        for layer in &self.layers {
            if layer.has(Measurand::Humidity)
                && layer.has(Measurand::DewPoint)
                && layer.conditions.values().all(|(values, _)| matches!(values, Values::EachCycle(_)))
            {
                self.comparison.fault(
                    "the readings have both a humidity and a dew point",
                    "keep the column that the sensor measures",
                );
            }
            for (&measurand, (values, spread)) in &layer.conditions {
                match measurand {
                    Measurand::Humidity => _ = ambient.remove(&Measurand::DewPoint),
                    Measurand::DewPoint => _ = ambient.remove(&Measurand::Humidity),
                    _ => {}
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
            }
        }
        let named = self
            .layers
            .iter()
            .map(|layer| layer.sensors.iter().filter_map(|field| sensors.find(*field)).collect::<Vec<_>>());
        let choices: Vec<Vec<usize>> = std::iter::once((0..sensors.len()).collect()).chain(named).collect();
        for (measurand, condition) in &mut ambient {
            condition.sensor = self.sensor(*measurand, &choices, sensors);
            if let Some(sensor) = condition.sensor.and_then(|index| sensors.get(index)) {
                self.correct(&mut condition.values, sensor);
            }
        }
        self.check_dew_point(&ambient);
        self.layers.iter().all(|layer| !layer.at_fault).then_some(ambient)
    }

    fn correct(&self, values: &mut Values, sensor: &Sensor) {
        let remark = |id, status, message: String| self.comparison.place.faults.remark(id, status, &sensor.id, message);
        if let Some((first, last)) = sensor.calibrated_range() {
            let ((least, most), (unit, size)) = (values.extremes(), sensor.measures.printed_unit());
            if least < first || most > last {
                let [reading, first, last] = [if least < first { least } else { most }, first, last]
                    .map(|value| print::trimmed(value / size, 6));
                remark(
                    "sensor.range",
                    Status::Fail,
                    format!(
                        "The reading of {reading} {unit} is outside its calibrated range, {first} to {last} {unit}."
                    ),
                );
            }
        }
        if !sensor.corrections.is_empty() {
            remark(
                "sensor.corrected",
                Status::Note,
                "Its calibration's corrections are added to its readings.".to_owned(),
            );
        }
        values.all_mut().iter_mut().for_each(|value| *value += sensor.correction_at(*value));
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
        let candidates = choices.iter().rev().map(measuring).find(|candidates| !candidates.is_empty())?;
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

    fn check_dew_point(&self, ambient: &Ambient) {
        let (Some(dew_point), Some(temperature)) =
            (ambient.get(&Measurand::DewPoint), ambient.get(&Measurand::Temperature))
        else {
            return;
        };
        let (dew_points, temperatures) = (dew_point.values.all(), temperature.values.all());
        let pairs: Vec<(f64, f64)> = if dew_points.len() == temperatures.len() {
            dew_points.iter().copied().zip(temperatures.iter().copied()).collect()
        } else {
            vec![(dew_point.values.extremes().1, temperature.values.extremes().0)]
        };
        if let Some((dew_point, temperature)) =
            pairs.into_iter().find(|(dew_point, temperature)| dew_point > temperature)
        {
            let cause = format!(
                "the dew point of {} °C is above the temperature of {} °C",
                print::plain(dew_point),
                print::plain(temperature)
            );
            self.comparison.fault(
                cause,
                "no air is like that. Check that the two are not swapped, and that it is not a relative humidity",
            );
        }
    }

    pub fn altitude(&self) -> Option<(Length, Origin)> {
        self.layers.iter().rev().find_map(|layer| layer.altitude)
    }

    /// The layer with the highest precedence that says enough decides. Within one layer a stated density comes first.
    pub fn method(&self, ambient: &Ambient, subject: &str) -> Option<AirMethod> {
        let has = |measurand| ambient.contains_key(&measurand);
        let needs = [
            ("temperature", has(Measurand::Temperature)),
            ("pressure", has(Measurand::Pressure)),
            ("humidity or dew_point", has(Measurand::Humidity) || has(Measurand::DewPoint)),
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
        });
        if let (Some((altitude, _)), Some(pressure)) = (altitude, ambient.get(&Measurand::Pressure)) {
            let usual = air::pressure_at_altitude(altitude).pa;
            if (pressure.values.mean() / usual - 1.0).abs() > WEATHER {
                let usual = print::fixed(usual / 100.0, 0);
                remark(
                    "air.altitude",
                    format!(
                        "The pressure is far from the {usual} hPa that is usual at this altitude. Check that it is not reduced to sea level."
                    ),
                );
            }
            if measured.is_none() {
                remark(
                    "input.unused",
                    format!("The pressure is not used, because the air has no {}.", print::list(&missing, "and no")),
                );
            }
        }
        measured.or(altitude.map(|(altitude, origin)| AirMethod::Altitude(altitude, origin))).or_else(|| {
            let fix = "give them in [air] or in the readings. Or give the air's density, or its altitude; or leave the comparison uncorrected with buoyancy = { half_width = \"…\" }";
            self.comparison.refuse(format!("the air of this comparison has no {}", print::list(&missing, "and no")), fix)
        })
    }
}
