//! `[[comparator]]` and `[[sensor]]`.

use super::names::Named;
use crate::input::estimates::SPREAD_KEYS;
use crate::input::faults::Site;
use crate::input::fields::{Field, Section};
use crate::input::limits;
use crate::input::plausible::Plausible;
use crate::mass::{Comparator, Measurand, Pooled, Sensitivity, Sensor};
use crate::quantity::{Mass, print};
use crate::uncertainty::Spread;

const COMPARATOR_KEYS: &[&str] = &[
    "id",
    "description",
    "readability",
    "pooled_s",
    "pooled_dof",
    "eccentricity",
    "magnetism",
    "sensitivity",
    "connection",
];
const SENSOR_KEYS: &[&str] = &["id", "description", "measures", "resolution"];
const ECCENTRICITY_TEST_KEYS: [&str; 3] = ["test_range", "offset", "centre_to_corner"];

/// A comparator that reads in units of mass is off by less than this factor.
const FARTHEST_SENSITIVITY: f64 = 2.0;

pub(super) fn comparators<'a>(root: &Section<'a>) -> Named<'a, Comparator> {
    let mut comparators = Named::new("comparator");
    for section in root.entries("comparator", "this comparator", COMPARATOR_KEYS, limits::INSTRUMENTS) {
        comparators.define(&section, |id| comparator(&section, id));
    }
    comparators
}

fn comparator(section: &Section, id: String) -> Option<Comparator> {
    let readability =
        section.require("readability", "\"0.01 mg\"").and_then(|field| field.value(Plausible::amount("readability")));
    let eccentricity = section.get("eccentricity").and_then(eccentricity);
    let magnetism = section.get("magnetism").and_then(|field| field.spread(Plausible::amount("magnetism")));
    let sensitivity = section.get("sensitivity").and_then(sensitivity);
    let description = section.text("description");
    let dof = section.get("pooled_dof").and_then(|field| field.number(1.0..=f64::INFINITY)).unwrap_or(f64::INFINITY);
    let pooled = match (section.get("pooled_s"), section.get("pooled_dof")) {
        (Some(field), _) => {
            let mg = field.value(Plausible::amount("pooled s"))?;
            if mg == 0.0 {
                return field.refuse(
                    "a pooled s of zero would hide all scatter",
                    "give the comparator's standard deviation of one cycle, or remove pooled_s",
                );
            }
            Some(Pooled { s: Mass { mg }, dof })
        }
        (None, Some(dof)) => return dof.refuse("`pooled_dof` has no `pooled_s`", "add pooled_s, or remove pooled_dof"),
        (None, None) => None,
    };
    Some(Comparator {
        id,
        description,
        readability: Mass { mg: readability? },
        pooled,
        eccentricity,
        magnetism,
        sensitivity,
    })
}

/// A spread, or the figures of an eccentricity test: u_E = (d1/d2)·D/(2√3).
fn eccentricity(field: Field) -> Option<Spread> {
    let range = Plausible::amount("eccentricity");
    if !ECCENTRICITY_TEST_KEYS.iter().any(|key| field.value.get(*key).is_some()) {
        return field.spread(range);
    }
    let section = field.section("an eccentricity test", &ECCENTRICITY_TEST_KEYS)?;
    let test_range = section.require("test_range", "\"0.05 mg\"").and_then(|field| field.value(range));
    let offset = section.require("offset", "\"2 mm\"").and_then(|field| field.value(Plausible::distance("offset")));
    let to_corner = Plausible { least: 0.001, ..Plausible::distance("distance") };
    let to_corner = section.require("centre_to_corner", "\"50 mm\"").and_then(|field| field.value(to_corner));
    Some(Spread::rectangular(offset? / to_corner? * test_range? / 2.0))
}

fn sensitivity(field: Field) -> Option<Sensitivity> {
    let section = field.section("the sensitivity", &["weight", "indication"])?;
    let [weight, indication] = ["weight", "indication"].map(|key| {
        let range = Plausible { least: 1e-6, ..Plausible::amount(key) };
        Some(
            section.require(key, "{ value = \"10.002 mg\", u = \"0.001 mg\" }")?.estimate(range)?.map(|mg| Mass { mg }),
        )
    });
    let (weight, indication) = (weight?, indication?);
    let factor = weight.value.mg / indication.value.mg;
    if factor.max(1.0 / factor) > FARTHEST_SENSITIVITY {
        return field.refuse(
            format!("this sensitivity would multiply every difference by {}", print::trimmed(factor, 4)),
            "check the units of the weight and of the indication",
        );
    }
    Some(Sensitivity { weight, indication })
}

pub(super) fn sensors<'a>(root: &Section<'a>) -> Named<'a, Sensor> {
    let mut sensors = Named::new("sensor");
    for section in root.entries("sensor", "this sensor", &[SENSOR_KEYS, SPREAD_KEYS].concat(), limits::INSTRUMENTS) {
        sensors.define(&section, |id| sensor(&section, id));
    }
    sensors
}

fn sensor(section: &Section, id: String) -> Option<Sensor> {
    let options: Vec<_> = Measurand::ALL
        .into_iter()
        .filter(|&measurand| measurand != Measurand::AirDensity)
        .map(|measurand| (measurand.key(), measurand))
        .collect();
    let measures = section.require("measures", "\"pressure\"")?.choice(&options)?;
    let range = Plausible::of(measures);
    let resolution = section.get("resolution").and_then(|field| field.value(range.step("resolution"))).unwrap_or(0.0);
    Some(Sensor { id, description: section.text("description"), measures, resolution, spread: section.spread(range)? })
}
