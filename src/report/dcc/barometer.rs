//! The DCC of a barometer. Its figures are the printed ones, in hPa.

use super::{document, equipment, failures, identity, named, quantity, text, with_data};
use crate::barometer::Evaluation;
use crate::particulars::Issue;
use crate::report::xml::element;

const HPA: &str = r"\hecto\pascal";

pub(crate) fn of_barometer(evaluation: &Evaluation, issue: &Issue) -> String {
    let calibration = &evaluation.calibration;
    let (barometer, standard) = (&calibration.barometer, calibration.standard());
    let description = barometer.identity.description.as_ref().map(|description| text("dcc:description", description));
    let item = named("dcc:item", "Barometer")
        .attribute("id", "barometer")
        .children(description)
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
    document(&calibration.particulars, issue, vec![item], failures(&evaluation.checks), vec![result])
}
