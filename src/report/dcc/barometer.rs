//! The DCC of a barometer. Its figures are the printed ones, in hPa.

use super::{adjustment, document, equipment, failures, identity, named, quantity, text, with_data};
use crate::barometer::Evaluation;
use crate::particulars::Issue;
use crate::report::view::remarks;
use crate::report::xml::element;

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
        .child(element("dcc:measuringEquipments").child(equipment(
            standard.kind,
            standard.id,
            standard.identity,
            standard.trace,
        )))
        .child(element("dcc:results").children(points));
    document(
        &calibration.particulars,
        None,
        issue,
        vec![item],
        failures(&remarks::of_barometer(evaluation)),
        vec![result],
    )
}
