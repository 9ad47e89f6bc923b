//! The references, the instruments and the conditions of a job, as printed.

use serde::Serialize;

use super::comparisons::decimals_of;
use super::{text, unbroken};
use crate::air::{AirMethod, Measurand};
use crate::mass::{Calibration, Evaluation, Statement};
use crate::quantity::{Rounding, print};
use crate::uncertainty::statistics::extremes;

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
}

#[derive(Serialize)]
pub(crate) struct InstrumentView {
    id: String,
    description: String,
    certificate: String,
    issuer: String,
    /// "comparator", or the key of what a sensor measures.
    key: &'static str,
    name: &'static str,
    /// A comparator's readability.
    readability: String,
    /// A sensor's, at k = 2.
    #[serde(rename = "U")]
    expanded: String,
}

/// The range of one condition over the whole job.
#[derive(Serialize)]
pub(crate) struct ConditionView {
    #[serde(skip)]
    pub measurand: Measurand,
    key: &'static str,
    pub name: &'static str,
    pub least: String,
    pub most: String,
    unit: &'static str,
}

pub(super) fn references(calibration: &Calibration) -> Vec<ReferenceView> {
    let references = calibration.weights.iter().filter_map(|weight| {
        let given = weight.known()?.value;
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
        })
    });
    references.collect()
}

/// Those that were used.
pub(super) fn instruments(calibration: &Calibration) -> Vec<InstrumentView> {
    let comparators =
        calibration.comparators.iter().enumerate().filter(|(index, _)| calibration.uses_comparator(*index));
    let comparators = comparators.map(|(_, comparator)| InstrumentView {
        id: comparator.id.clone(),
        description: text(&comparator.identity.description),
        certificate: text(&comparator.trace.certificate),
        issuer: text(&comparator.trace.issuer),
        key: "comparator",
        name: "comparator",
        readability: match comparator.readability.mg {
            0.0 => String::new(),
            mg @ ..0.01 => unbroken(format!("{} µg", print::plain(1000.0 * mg))),
            mg => unbroken(format!("{} mg", print::plain(mg))),
        },
        expanded: String::new(),
    });
    let sensors = calibration.sensors.iter().enumerate().filter(|(index, _)| calibration.uses_sensor(*index)).map(
        |(_, sensor)| {
            let (unit, size) = match (sensor.spread.relative, sensor.measures.printed_unit()) {
                (true, _) => ("% of reading", 0.01),
                (_, ("°C", size)) => ("K", size),
                (_, printed) => printed,
            };
            InstrumentView {
                id: sensor.id.clone(),
                description: text(&sensor.identity.description),
                certificate: text(&sensor.trace.certificate),
                issuer: text(&sensor.trace.issuer),
                key: sensor.measures.key(),
                name: sensor.measures.name(),
                readability: String::new(),
                expanded: unbroken(format!("{} {unit}", print::trimmed(2.0 * sensor.spread.spread.u / size, 2))),
            }
        },
    );
    comparators.chain(sensors).collect()
}

/// Air that was not measured is no condition of the calibration, and is left out.
pub(crate) fn conditions(evaluation: &Evaluation) -> Vec<ConditionView> {
    let conditions = Measurand::ALL.into_iter().filter_map(|measurand| {
        let (unit, size) = measurand.printed_unit();
        let (values, most_decimals): (Vec<f64>, _) = if measurand == Measurand::AirDensity {
            let all = evaluation.calibration.comparisons.iter().zip(&evaluation.comparisons);
            let measured = all.filter(|(comparison, _)| !matches!(comparison.air, AirMethod::Altitude(..)));
            (measured.flat_map(|(_, result)| &result.cycles).filter_map(|cycle| cycle.air_density_kg_m3).collect(), 4)
        } else {
            let read =
                evaluation.calibration.comparisons.iter().filter_map(|comparison| comparison.ambient.get(&measurand));
            (read.flat_map(|condition| condition.values.all()).map(|value| value / size).collect(), 2)
        };
        let (least, most) = extremes(values.iter().copied())?;
        let decimals = decimals_of(values.into_iter(), most_decimals);
        Some(ConditionView {
            measurand,
            key: measurand.key(),
            name: measurand.name(),
            least: print::fixed(least, decimals),
            most: print::fixed(most, decimals),
            unit,
        })
    });
    conditions.collect()
}
