//! The DCC of a barometer. Its figures are the printed ones, in hPa.

use super::{
    KG_M3, adjustment, condition_in_words, document, equipment, failures, identity, named, quantity, software, text,
    with_data,
};
use crate::barometer::{Calibration, Evaluation, Medium, Reference};
use crate::particulars::Issue;
use crate::quantity::print;
use crate::report::view::remarks;
use crate::report::xml::{Element, element};

const HPA: &str = r"\hecto\pascal";

pub(crate) fn of_barometer(evaluation: &Evaluation, issue: &Issue) -> String {
    let calibration = &evaluation.calibration;
    let (barometer, standard) = (&calibration.barometer, calibration.standard());
    let adjustment = adjustment(barometer.adjusted == Some(true), barometer.adjusted == Some(false));
    let description: Vec<&str> = barometer.identity.description.as_deref().into_iter().chain([adjustment]).collect();
    let item = named("dcc:item", "Barometer")
        .attribute("id", "barometer")
        .child(text("dcc:description", description.join("\n")))
        .children(identity(&barometer.id, &barometer.identity));
    let points = evaluation.points.iter().map(|point| {
        let (reported, correction) = (&point.reported, point.reported.correction.trim_start_matches('+'));
        let figures = [
            quantity("basic_measuredValue", "Reading", &reported.reading, HPA, None),
            quantity("ponderal_correction", "Correction", correction, HPA, Some((reported.expanded.clone(), point.k))),
        ];
        with_data("dcc:result", "ponderal_pressurePoint", &format!("Correction at {} hPa", reported.reading), figures)
    });
    let result = named("dcc:measurementResult", format!("Calibration of {}", barometer.id))
        .attribute("refId", "barometer")
        .child(element("dcc:usedMethods").child(used_method(evaluation)))
        .child(software("dcc:usedSoftware"))
        .child(element("dcc:measuringEquipments").child(equipment(
            standard.kind,
            standard.id,
            standard.identity,
            standard.trace,
        )))
        .child(influence_conditions(calibration))
        .child(element("dcc:results").children(points));
    document(
        &calibration.particulars,
        None,
        issue,
        element("dcc:items").child(item),
        failures(&remarks::of_barometer(evaluation)),
        vec![result],
    )
}

fn used_method(evaluation: &Evaluation) -> Element {
    let reference = match evaluation.calibration.reference {
        Reference::Gauge(_) => "a dead-weight gauge",
        Reference::WorkingStandard(_) => "a working standard",
    };
    let has_both_directions = evaluation.points.iter().any(|point| point.hysteresis_pa.is_some());
    let directions = if has_both_directions { ", with rising and falling pressure" } else { "" };
    named("dcc:usedMethod", format!("Comparison with {reference}{directions}"))
        .child(text("dcc:description", "The pressure at the barometer's height is its reading plus the correction."))
}

/// Only what the procedure states. The values that stand in for the rest were not measured.
fn influence_conditions(calibration: &Calibration) -> Element {
    let given = |ref_type: &str, name: &str, value: Option<f64>, unit: &str| {
        let figure = quantity("ponderal_givenValue", "Value", print::plain(value?), unit, None);
        Some(with_data("dcc:influenceCondition", ref_type, name, [figure]))
    };
    let head = &calibration.head;
    let air = calibration.stated_air.map(|air| air.kg_m3);
    let gas = calibration.stated_gas_temperature.map(|gas| gas.celsius);
    let height = head.height.map(|height| height.value.m);
    let medium = head.medium.map(|medium| if medium == Medium::Nitrogen { "Nitrogen" } else { "Air" });
    let conditions = [
        Some(condition_in_words("Room", "This certificate does not state the temperature and humidity of the room.")),
        given("ponderal_airDensity", "Air density of the room", air, KG_M3),
        medium.map(|medium| condition_in_words("Gas in the line", medium)),
        given("ponderal_gasTemperature", "Temperature of the gas in the line", gas, r"\degreecelsius"),
        given("ponderal_height", "Height of the reference above the barometer", height, r"\metre"),
    ];
    element("dcc:influenceConditions").children(conditions.into_iter().flatten())
}
