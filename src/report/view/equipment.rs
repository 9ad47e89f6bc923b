//! The references and the instruments of a job, as printed.

use serde::Serialize;

use super::{text, unbroken};
use crate::air::Sensor;
use crate::check::Status;
use crate::mass::{Calibration, Evaluation, Statement};
use crate::quantity::{Rounding, print};

#[derive(Serialize)]
pub(crate) struct ReferenceView {
    id: String,
    description: String,
    class: String,
    nominal: String,
    /// "mass" or "conventional mass".
    quantity: &'static str,
    value: String,
    /// At k = 2.
    #[serde(rename = "U")]
    expanded: String,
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
}

/// What the certificates of the standards show. Each text lists ids.
#[derive(Serialize)]
pub(crate) struct TraceabilityView {
    /// The reference weights with no certificate, or with one that was not valid on the date.
    lacking: String,
    /// The same for the sensors of the air.
    lacking_sensors: String,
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
            print::list(&untraced.map(|standard| standard.id).collect::<Vec<_>>(), "and")
        };
        TraceabilityView { lacking: lacking(&["reference", "tare"]), lacking_sensors: lacking(&["sensor"]) }
    }
}

pub(super) fn references(calibration: &Calibration) -> Vec<ReferenceView> {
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
            expanded: conditions.iter().map(|own| expanded(own)).collect::<Vec<_>>().join("; "),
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

fn expanded(sensor: &Sensor) -> String {
    let (unit, size) = match (sensor.spread.relative, sensor.measures.printed_unit()) {
        (true, _) => ("% of reading", 0.01),
        (_, ("°C", size)) => ("K", size),
        (_, printed) => printed,
    };
    unbroken(format!("{} {unit}", print::trimmed(2.0 * sensor.spread.spread.u / size, 2)))
}
