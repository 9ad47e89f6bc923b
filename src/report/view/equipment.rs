//! The references and the instruments of a job, as printed.

use serde::Serialize;

use super::{text, unbroken};
use crate::air::Sensor;
use crate::check::Status;
use crate::mass::{Calibration, Evaluation, Statement};
use crate::quantity::{Rounding, print};
use crate::said::{Said, all_of, figure, said, word};

#[derive(Serialize)]
pub(crate) struct ReferenceView {
    pub id: String,
    description: String,
    class: String,
    nominal: String,
    /// "mass" or "conventional mass".
    quantity: &'static str,
    pub value: String,
    /// At k = 2.
    #[serde(rename = "U")]
    pub expanded: String,
    certificate: String,
    issuer: String,
    /// It was only added to a pan.
    tare: bool,
    /// Its value is the nominal one, and its U follows from the MPE.
    by_class: bool,
}

#[derive(Serialize)]
pub(crate) struct InstrumentView {
    id: String,
    description: String,
    certificate: String,
    issuer: String,
    /// "comparator", or the key of what a sensor measures.
    key: &'static str,
    /// All of them, for an instrument of several conditions.
    keys: Vec<&'static str>,
    name: String,
    /// A comparator's readability.
    readability: String,
    /// A sensor's, at k = 2.
    #[serde(rename = "U")]
    expanded: String,
    name_said: Said,
    #[serde(rename = "U_said")]
    expanded_said: Said,
}

/// What the certificates of the standards show. Each text lists ids.
#[derive(Serialize)]
pub(crate) struct TraceabilityView {
    /// The reference weights with no certificate, or with one that was not valid on the date.
    pub lacking: String,
    /// The same for the sensors of the air.
    lacking_sensors: String,
    lacking_said: Said,
    lacking_sensors_said: Said,
}

impl TraceabilityView {
    pub fn new(evaluation: &Evaluation) -> Self {
        let is_void = |id: &str| {
            let mut failed = evaluation.checks.iter().filter(|check| check.status == Status::Fail);
            failed.any(|check| check.id == "register.valid" && check.subject == id)
        };
        let lacking = |kinds: &[&str]| {
            let own = evaluation.calibration.standards().filter(|standard| kinds.contains(&standard.kind));
            let untraced = own.filter(|standard| standard.trace.certificate.is_none() || is_void(standard.id));
            all_of(untraced.map(|standard| standard.id))
        };
        let (references, sensors) = (lacking(&["reference", "tare"]), lacking(&["sensor"]));
        TraceabilityView {
            lacking: references.to_string(),
            lacking_sensors: sensors.to_string(),
            lacking_said: references,
            lacking_sensors_said: sensors,
        }
    }
}

pub(crate) fn references(calibration: &Calibration) -> Vec<ReferenceView> {
    let references = calibration.weights.iter().filter_map(|weight| {
        let known = weight.known()?;
        let given = known.value;
        let statement = Statement::new(weight.nominal, given.value.mg(), 2.0 * given.u(), Rounding::Nearest)?;
        Some(ReferenceView {
            id: weight.id.clone(),
            description: text(&weight.identity.description),
            class: text(&weight.class_name()),
            nominal: unbroken(weight.nominal.to_string()),
            quantity: given.value.name(),
            value: unbroken(statement.value()),
            expanded: unbroken(statement.expanded()),
            certificate: text(&weight.trace.certificate),
            issuer: text(&weight.trace.issuer),
            tare: known.is_tare,
            by_class: known.by_class_only,
        })
    });
    references.collect()
}

/// Those that were used.
pub(super) fn instruments(calibration: &Calibration) -> Vec<InstrumentView> {
    let comparators =
        calibration.comparators.iter().enumerate().filter(|(index, _)| calibration.uses_comparator(*index));
    let comparators = comparators.map(|(index, comparator)| InstrumentView {
        id: comparator.id.clone(),
        description: text(&comparator.identity.description),
        certificate: text(&comparator.trace.certificate),
        issuer: text(&comparator.trace.issuer),
        key: "comparator",
        keys: vec!["comparator"],
        name: "comparator".to_owned(),
        readability: readabilities(index, calibration),
        expanded: String::new(),
        name_said: word("comparator"),
        expanded_said: Said::default(),
    });
    let sensors = calibration.used_sensors();
    let sensors = sensors.chunk_by(|one, next| one.id == next.id).map(|conditions| {
        let sensor = conditions[0];
        InstrumentView {
            id: sensor.id.clone(),
            description: text(&sensor.identity.description),
            certificate: text(&sensor.trace.certificate),
            issuer: text(&sensor.trace.issuer),
            key: sensor.measures.key(),
            keys: conditions.iter().map(|own| own.measures.key()).collect(),
            name: conditions.iter().map(|own| own.measures.name()).collect::<Vec<_>>().join("; "),
            readability: String::new(),
            expanded: conditions.iter().map(|own| unbroken(expanded(own).to_string())).collect::<Vec<_>>().join("; "),
            name_said: one_by_one(conditions.iter().map(|own| word(own.measures.name()))),
            expanded_said: one_by_one(conditions.iter().map(|own| expanded(own))),
        }
    });
    comparators.chain(sensors).collect()
}

/// Those that a comparator has at the loads that it weighed.
fn readabilities(index: usize, calibration: &Calibration) -> String {
    let work = calibration.comparisons.iter().filter(|comparison| comparison.comparator == Some(index));
    let mut steps: Vec<f64> = work.filter_map(|own| Some(calibration.comparator_of(own)?.readability.mg)).collect();
    steps.sort_by(f64::total_cmp);
    steps.dedup();
    let printed = steps.into_iter().filter_map(|step| match step {
        0.0 => None,
        mg @ ..0.01 => Some(unbroken(format!("{} µg", print::plain(1000.0 * mg)))),
        mg => Some(unbroken(format!("{} mg", print::plain(mg)))),
    });
    printed.collect::<Vec<_>>().join("; ")
}

/// With semicolons, since a figure may have a comma.
fn one_by_one(items: impl Iterator<Item = Said>) -> Said {
    items.reduce(|first, next| said!("one-and-next", "{first}; {next}", first = first, next = next)).unwrap_or_default()
}

fn expanded(sensor: &Sensor) -> Said {
    let in_units_of = |size: f64| print::trimmed(2.0 * sensor.spread.spread.u / size, 2);
    if sensor.spread.relative {
        return said!("percent-of-reading", "{percent} % of reading", percent = figure(in_units_of(0.01)));
    }
    let (unit, size) = sensor.measures.printed_unit();
    figure(unbroken(format!("{} {}", in_units_of(size), if unit == "°C" { "K" } else { unit })))
}
