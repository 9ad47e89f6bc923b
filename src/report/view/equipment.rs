//! The references, the instruments and the conditions of a job, as printed.

use serde::Serialize;

use super::comparisons::{decimals_of, printed_unit};
use super::{text, unbroken};
use crate::mass::{Calibration, Evaluation, Measurand, Statement};
use crate::quantity::{Rounding, print};
use crate::uncertainty::statistics::extremes;

#[derive(Serialize)]
pub(in crate::report) struct ReferenceView {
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
pub(in crate::report) struct InstrumentView {
    id: String,
    description: String,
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
pub(in crate::report) struct ConditionView {
    key: &'static str,
    name: &'static str,
    least: String,
    most: String,
    unit: &'static str,
}

pub(super) fn references(calibration: &Calibration) -> Vec<ReferenceView> {
    let references = calibration.weights.iter().filter_map(|weight| {
        let given = weight.known()?.value;
        let statement = Statement::new(weight.nominal, given.value.mg(), 2.0 * given.u(), Rounding::Nearest)?;
        Some(ReferenceView {
            id: weight.id.clone(),
            description: text(&weight.identity.description),
            class: weight.class.map_or(String::new(), |class| class.to_string()),
            nominal: unbroken(weight.nominal.to_string()),
            quantity: given.value.name(),
            value: unbroken(statement.value()),
            expanded: unbroken(statement.expanded()),
            certificate: text(&weight.identity.certificate),
            issuer: text(&weight.identity.issuer),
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
        description: text(&comparator.description),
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
            let (unit, size) = match (sensor.spread.relative, printed_unit(sensor.measures)) {
                (true, _) => ("% of reading", 0.01),
                (_, ("°C", size)) => ("K", size),
                (_, printed) => printed,
            };
            InstrumentView {
                id: sensor.id.clone(),
                description: text(&sensor.description),
                key: sensor.measures.key(),
                name: sensor.measures.name(),
                readability: String::new(),
                expanded: unbroken(format!("{} {unit}", print::trimmed(2.0 * sensor.spread.spread.u / size, 2))),
            }
        },
    );
    comparators.chain(sensors).collect()
}

pub(super) fn conditions(evaluation: &Evaluation) -> Vec<ConditionView> {
    let conditions = Measurand::ALL.into_iter().filter_map(|measurand| {
        let (unit, size) = printed_unit(measurand);
        let (values, most_decimals): (Vec<f64>, _) = if measurand == Measurand::AirDensity {
            (
                evaluation
                    .comparisons
                    .iter()
                    .flat_map(|comparison| &comparison.cycles)
                    .filter_map(|cycle| cycle.air_density_kg_m3)
                    .collect(),
                4,
            )
        } else {
            let read =
                evaluation.calibration.comparisons.iter().filter_map(|comparison| comparison.ambient.get(&measurand));
            (read.flat_map(|condition| condition.values.all()).map(|value| value / size).collect(), 2)
        };
        let (least, most) = extremes(values.iter().copied())?;
        let decimals = decimals_of(values.into_iter(), most_decimals);
        Some(ConditionView {
            key: measurand.key(),
            name: measurand.name(),
            least: print::fixed(least, decimals),
            most: print::fixed(most, decimals),
            unit,
        })
    });
    conditions.collect()
}
