//! A barometer's procedure. docs/barometer.md describes every key.

mod tables;

use super::lookup::Lookup;
use super::particulars::identity;
use super::{Surroundings, instruments, particulars, policy, read_file};
use crate::air::{CONVENTIONAL_AIR, Measurand};
use crate::barometer::{Barometer, Calibration, Gauge, Head, Medium, Reference, Site as OnSite, Steps};
use crate::disk::Source;
use crate::error::Error;
use crate::input::faults::Site;
use crate::input::fields::{Field, Section};
use crate::input::keys::Entry;
use crate::input::lab::Lab;
use crate::input::plausible::{self, Plausible, range};
use crate::input::table::{Account, Tables};
use crate::quantity::{Density, Kind, Length, Temperature};

const KEYS: &[&str] = &[
    "barometer",
    "gauge",
    "sensor",
    "readings",
    "height",
    "medium",
    "air_density",
    "temperature",
    "steps",
    "site",
    "rounding",
    "date_order",
];
const SMALL: Plausible = range("pressure", Kind::Pressure, -2_000.0, 2_000.0, 2_000.0);
/// Where the reference is no gauge, the local value matters little.
const USUAL_GRAVITY: f64 = 9.81;

impl Calibration {
    pub fn from_source(source: &Source, around: Surroundings) -> Result<(Calibration, Vec<Account>), Error> {
        let (calibration, found) =
            read_file(source, around, &[particulars::KEYS, KEYS].concat(), |root, lab| read(root, lab, around))?;
        Ok((Calibration { remarks: found.remarks, ..calibration }, found.accounts))
    }
}

fn read<'a>(root: &Section<'a>, lab: Option<&Lab<'a>>, around: Surroundings) -> Option<Calibration> {
    root.check_format();
    let particulars = particulars::read(root, lab.map(|lab| lab.settings.letterhead.clone()));
    let (lookup, tables) = (Lookup::new(lab, around.memory, particulars.date), around.tables(root, lab));
    let barometer = root
        .require("barometer", "{ id = \"…\", resolution = \"0.01 hPa\" }")
        .and_then(|field| barometer(field, root.stated_flag("adjusted"), &lookup));
    let reference = reference(root, &lookup)?;
    let gauge = if let Reference::Gauge(gauge) = &reference { Some(gauge) } else { None };
    let value = |key, measurand| root.get(key).and_then(|field| field.value(Plausible::of(measurand)));
    let head = Head {
        height: root
            .get("height")
            .and_then(|field| field.estimate(Plausible { least: -10.0, ..Plausible::distance("height") }))
            .map(|height| height.map(|m| Length { m })),
        gravity: gauge.map_or(USUAL_GRAVITY, |gauge| gauge.gravity),
        medium: root
            .get("medium")
            .and_then(|field| field.choice(&[("nitrogen", Medium::Nitrogen), ("air", Medium::Air)])),
        air: value("air_density", Measurand::AirDensity).map_or(CONVENTIONAL_AIR, |kg_m3| Density { kg_m3 }),
        temperature: Temperature { celsius: value("temperature", Measurand::Temperature).unwrap_or(20.0) },
    };
    let readings = tables::readings(root, tables, &reference, head.air);
    let steps = match root.get("steps") {
        Some(field) if gauge.is_none() => field.refuse("these steps are for a dead-weight gauge", "remove [steps]"),
        Some(field) => steps(field),
        None => Some(Steps::default()),
    };
    let site = root.get("site").map_or(Some(None), |field| site(field, tables).map(Some));
    let calibration = Calibration {
        particulars,
        barometer: barometer?,
        reference,
        head,
        stated_air: root.has("air_density").then_some(head.air),
        stated_gas_temperature: root.has("temperature").then_some(head.temperature),
        readings: readings?,
        steps: steps?,
        site: site?,
        rounding: policy(root, lab).rounding,
        remarks: Vec::new(),
    };
    if calibration.standard().id == calibration.barometer.id {
        return root.get("barometer")?.refuse("the barometer has the id of its own reference", "check both ids");
    }
    Some(calibration)
}

/// `of_job` is the procedure's own `adjusted`.
fn barometer(field: Field, of_job: Option<bool>, lookup: &Lookup) -> Option<Barometer> {
    let section = field.section(
        "the barometer",
        &["id", "description", "manufacturer", "serial", "condition", "resolution", "adjusted", "own", "due"],
    )?;
    let resolution =
        section.require("resolution", "\"0.01 hPa\"").and_then(|field| field.value(SMALL.step("resolution")));
    let field = section.require("id", "\"a name of your choice\"")?;
    let (id, is_own) = (field.id()?, section.flag("own"));
    let registered = lookup.register.and_then(|register| register.item(Entry::Sensor, &id)).map(|item| &item.section);
    if is_own && registered.is_some_and(Section::measures_several) {
        return field.refuse(
            format!("`{id}` has one certificate for several conditions, and this would be of its pressure alone"),
            "remove `own` and `due`, or register its barometer as a sensor of its own",
        );
    } else if is_own && !registered.is_some_and(Section::is_of_barometer) {
        return field
            .refuse(format!("the register has no pressure sensor `{id}`"), "add it to lab.toml, or remove `own`");
    }
    let due = match section.get("due") {
        Some(field) if !is_own => {
            return field
                .refuse("only the laboratory's own barometer gets a due date", "add own = true, or remove `due`");
        }
        _ if is_own => {
            let field = section.require("due", "2027-03-24")?;
            Some(
                field
                    .date()
                    .filter(|due| *due >= lookup.date)
                    .or_else(|| field.refuse("it would be due before its calibration", "correct `due`"))?,
            )
        }
        _ => None,
    };
    let adjusted = section.stated_flag("adjusted").or(of_job);
    Some(Barometer { id, identity: identity(&section), resolution: resolution?, adjusted, due })
}

fn reference<'a>(root: &Section<'a>, lookup: &Lookup<'_, 'a>) -> Option<Reference> {
    let (gauges, sensors) =
        (instruments::all(Entry::Gauge, root, lookup, gauge).values(), instruments::sensors(root, lookup).values());
    let mut sensors = sensors?;
    // Of an instrument of several conditions, only the pressure serves here.
    let barometers: Vec<String> =
        sensors.iter().filter(|own| own.measures == Measurand::Pressure).map(|own| own.id.clone()).collect();
    sensors.retain(|own| own.measures == Measurand::Pressure || !barometers.contains(&own.id));
    match (&gauges?[..], &sensors[..]) {
        ([gauge], []) => Some(Reference::Gauge(gauge.clone())),
        ([], [sensor]) if sensor.measures == Measurand::Pressure => Some(Reference::WorkingStandard(sensor.clone())),
        _ => root.refuse(
            "a barometer needs exactly one reference",
            "give one [[gauge]], or one [[sensor]] of pressure as the working standard",
        ),
    }
}

fn gauge(section: &Section, id: String, lookup: &Lookup) -> Option<Gauge> {
    let value = |key, example: &str, range| {
        section.require(key, &format!("\"{example}\"")).and_then(|field| field.value(range))
    };
    let conversion = value("conversion", "20.00270 kPa/kg", range("conversion", Kind::Conversion, 500.0, 1e6, 0.0));
    let gravity = value("gravity", "9.8061588 m/s2", range("gravity", Kind::Acceleration, 9.75, 9.85, 0.0));
    let (density, expansion) = (
        value("weight_density", "7920 kg/m3", plausible::DENSITY),
        value("expansion", "9e-6 /K", plausible::EXPANSION),
    );
    let counts_per_kg = section.require("counts_per_kg", "100000").and_then(|field| field.number(1.0..=1e10));
    let deformation = section
        .get("deformation")
        .map_or(Some(0.0), |field| field.value(range("deformation", Kind::Deformation, -1e-8, 1e-8, 0.0)));
    let k = section.get("k").and_then(|field| field.number(1.0..=20.0));
    let relative_u = match (section.get("U_relative"), k) {
        (Some(field), Some(k)) => field.number(0.0..=0.01).map(|relative| relative / k),
        (Some(field), None) => field.refuse("`U_relative` goes with U and k", "give all three"),
        (None, _) => Some(0.0),
    };
    Some(Gauge {
        fixed: section.absolute_spread(SMALL)?,
        identity: identity(section),
        trace: lookup.traceability(section, &id, None),
        id,
        conversion: conversion?,
        counts_per_kg: counts_per_kg?,
        gravity: gravity?,
        weight_density: Density { kg_m3: density? },
        expansion: expansion?,
        deformation: deformation?,
        relative_u: relative_u?,
    })
}

fn steps(field: Field) -> Option<Steps> {
    let section = field.section(
        "the steps",
        &["warm_up", "linearity_before", "second_warm_up", "zero_before", "zero_after", "linearity_after", "limit"],
    )?;
    Some(Steps {
        warm_up: ["warm_up", "second_warm_up"]
            .map(|key| section.get(key)?.value(range("warm-up", Kind::Duration, 0.0, 1e8, 0.0))),
        linearity: ["linearity_before", "linearity_after"]
            .map(|key| section.get(key)?.items().iter().map(|count| count.number(0.0..=1e12)).collect()),
        zero: ["zero_before", "zero_after"].map(|key| section.get(key)?.value(SMALL)),
        limit: section.get("limit").and_then(|field| field.value(SMALL.step("limit"))),
    })
}

fn site(field: Field, tables: Tables) -> Option<OnSite> {
    let section = field.section("the site", &["temperature_test", "humidity_test", "drift", "converter"])?;
    let [temperature_test, humidity_test] = ["temperature_test", "humidity_test"]
        .map(|key| section.get(key).map_or(Some(Vec::new()), |field| tables::exposures(field, tables)));
    let [drift, converter] = ["drift", "converter"].map(|key| section.get(key)?.spread(SMALL));
    Some(OnSite { temperature_test: temperature_test?, humidity_test: humidity_test?, drift, converter })
}
