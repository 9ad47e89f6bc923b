//! The Digital Calibration Certificate of PTB, schema 3.3.0, with D-SI 2.2.1.
//!
//! It is valid by the schema and by PTB's Schematron. That it follows DKD's guide for weights is not claimed. A refType
//! whose meaning is not confirmed stands in the namespace `ponderal`; docs/certificates.md lists those.

mod administration;
mod barometer;
mod countries;
mod mass;

pub(crate) use barometer::of_barometer;
pub(crate) use countries::doubt_of_country;
pub(crate) use mass::of_weights;

use super::view::{CheckView, Days};
use super::xml::{Element, element, leaf};
use crate::check::Status;
use crate::particulars::{Identity, Issue, Particulars, Traceability};
use crate::uncertainty::coverage;

const KG_M3: &str = r"\kilogram\metre\tothe{-3}";

/// A whole certificate, from what is particular to its kind of calibration.
fn document(
    particulars: &Particulars,
    days: Option<Days>,
    issue: &Issue,
    items: Element,
    statements: Vec<Element>,
    results: Vec<Element>,
) -> String {
    let root = element("dcc:digitalCalibrationCertificate")
        .attribute("xmlns:dcc", "https://ptb.de/dcc")
        .attribute("xmlns:si", "https://ptb.de/si")
        .attribute("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance")
        .attribute("xsi:schemaLocation", "https://ptb.de/dcc https://ptb.de/dcc/v3.3.0/dcc.xsd")
        .attribute("schemaVersion", "3.3.0")
        .child(administration::data(particulars, days, issue, items, statements))
        .child(element("dcc:measurementResults").children(results));
    format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{}\n", root.to_text())
}

fn text(name: &'static str, content: impl ToString) -> Element {
    element(name).child(leaf("dcc:content", content).attribute("lang", "en"))
}

/// An element that starts with its name.
fn named(tag: &'static str, name: impl ToString) -> Element {
    element(tag).child(text("dcc:name", name))
}

/// The schema's identifiers are one line.
fn identifier(tag: &'static str, value: &str) -> Element {
    leaf(tag, value.split_whitespace().collect::<Vec<_>>().join(" "))
}

fn identification(issuer: &str, value: &str, name: &str) -> Element {
    element("dcc:identification")
        .child(leaf("dcc:issuer", issuer))
        .child(identifier("dcc:value", value))
        .child(text("dcc:name", name))
}

fn serial_number(serial: &str) -> Element {
    identification("manufacturer", serial, "Serial number").attribute("refType", "basic_serialNo")
}

/// `tag` is the list that names this program.
fn software(tag: &'static str) -> Element {
    let release = leaf("dcc:release", concat!("v", env!("CARGO_PKG_VERSION")));
    element(tag).child(named("dcc:software", "Ponderal").child(release))
}

/// A condition that has no figure. PTB's Schematron asks for one condition at least, and none may be made up.
fn condition_in_words(name: &str, words: &str) -> Element {
    named("dcc:influenceCondition", name).child(element("dcc:data").child(text("dcc:text", words)))
}

/// The maker and the identifications of an item or an instrument.
fn identity(id: &str, identity: &Identity) -> impl Iterator<Item = Element> {
    let serial = identity.serial.as_deref().map(serial_number);
    let identifications = element("dcc:identifications")
        .child(identification("calibrationLaboratory", id, "Identification"))
        .children(serial);
    identity.manufacturer.as_ref().map(|maker| named("dcc:manufacturer", maker)).into_iter().chain([identifications])
}

fn equipment(kind: &str, id: &str, own: &Identity, trace: &Traceability) -> Element {
    let certificate = trace.certificate.as_ref().map(|number| {
        let referral = text(
            "dcc:referral",
            trace
                .issuer
                .as_ref()
                .map_or("Calibration certificate".to_owned(), |issuer| format!("Calibration certificate of {issuer}")),
        );
        // The schema's words for a certificate that is referred to without a checksum.
        element("dcc:certificate").children([
            referral,
            identifier("dcc:referralID", number),
            leaf("dcc:procedure", "analogue"),
            leaf("dcc:value", "analogue"),
        ])
    });
    named("dcc:measuringEquipment", kind)
        .children(own.description.as_ref().map(|description| text("dcc:description", description)))
        .children(certificate)
        .children(identity(id, own))
}

fn statement(name: &str, declaration: impl ToString) -> Element {
    named("dcc:statement", name).child(text("dcc:declaration", declaration))
}

/// What the laboratory states, unless a standard has no valid certificate.
fn traceability(particulars: &Particulars, is_shown: bool) -> Option<Element> {
    let sentence = particulars.laboratory.as_ref()?.traceable.sentence()?;
    is_shown.then(|| statement("Traceability", sentence))
}

/// What is on record of an item's adjustment.
fn adjustment(adjusted: bool, not_adjusted: bool) -> &'static str {
    match (adjusted, not_adjusted) {
        (true, _) => "It was adjusted.",
        (_, true) => "It was not adjusted.",
        _ => "Whether it was adjusted is not recorded.",
    }
}

fn failures(checks: &[CheckView]) -> Vec<Element> {
    checks
        .iter()
        .filter(|check| check.status == Status::Fail)
        .map(|check| statement("Failed check", format!("{}: {}", check.subject, check.message)))
        .collect()
}

/// A number as printed, in the schema's form.
fn numeral(number: impl ToString) -> String {
    number.to_string().replace('−', "-")
}

/// A value in a D-SI unit, with its expanded uncertainty and coverage factor if it has them.
fn quantity(ref_type: &str, name: &str, value: impl ToString, unit: &str, expanded: Option<(String, f64)>) -> Element {
    let uncertainty = expanded.map(|(expanded, k)| {
        let figures = [
            leaf("si:valueExpandedMU", expanded),
            leaf("si:coverageFactor", crate::quantity::print::trimmed(k, 3)),
            leaf("si:coverageProbability", coverage::PROBABILITY),
        ];
        element("si:measurementUncertaintyUnivariate").child(element("si:expandedMU").children(figures))
    });
    let real =
        element("si:real").child(leaf("si:value", numeral(value))).child(leaf("si:unit", unit)).children(uncertainty);
    named("dcc:quantity", name).attribute("refType", ref_type).child(real)
}

/// A result or an influence condition.
fn with_data(tag: &'static str, ref_type: &str, name: &str, quantities: impl IntoIterator<Item = Element>) -> Element {
    named(tag, name).attribute("refType", ref_type).child(element("dcc:data").children(quantities))
}
