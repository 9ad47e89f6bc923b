//! `certificate.json`: what look-ups need to know of a certificate. Its PDF carries it too.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::mass::{Evaluation, Role};
use crate::particulars::{Issue, Particulars, Standard};
use crate::quantity::to_f64;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Summary {
    pub number: String,
    pub uuid: Uuid,
    pub issued: NaiveDate,
    pub by: String,
    pub laboratory: String,
    /// The date of the calibration.
    pub date: NaiveDate,
    pub job: Option<String>,
    pub customer: String,
    pub replaces: Option<String>,
    pub deviation: Option<String>,
    pub items: Vec<Item>,
    pub standards: Vec<Used>,
    /// What else the certificate says, so that an amendment can tell what has changed.
    pub details: BTreeMap<String, String>,
    /// The SHA-256 of the procedure and its data files together.
    pub input: String,
    /// Each file that the procedure names, with its name in the record.
    pub files: BTreeMap<String, String>,
}

/// Something that was calibrated.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Item {
    pub id: String,
    pub serial: Option<String>,
    /// It is the laboratory's check standard, and not on the certificate.
    pub is_check: bool,
    /// The result as printed.
    pub value: String,
    #[serde(rename = "U")]
    pub expanded: String,
    pub verdict: Option<String>,
    pub weight: Option<Weighed>,
}

/// A weight's conventional mass, in mg.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Weighed {
    pub nominal: String,
    pub error_mg: f64,
    #[serde(rename = "U_mg")]
    pub expanded_mg: f64,
    pub adjusted: bool,
    /// The error and its U before the adjustment.
    pub as_found_mg: Option<(f64, f64)>,
}

/// A standard or an instrument, with the calibration that its values came from.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Used {
    pub kind: String,
    pub id: String,
    pub description: Option<String>,
    pub certificate: Option<String>,
    pub issuer: Option<String>,
    pub date: Option<NaiveDate>,
    pub due: Option<NaiveDate>,
}

impl From<Standard<'_>> for Used {
    fn from(Standard { kind, id, identity, trace }: Standard) -> Self {
        let trace = trace.clone();
        Used {
            kind: kind.to_owned(),
            id: id.to_owned(),
            description: identity.description.clone(),
            certificate: trace.certificate,
            issuer: trace.issuer,
            date: trace.date,
            due: trace.due,
        }
    }
}

impl Summary {
    pub(super) fn new(evaluation: &Evaluation, issue: &Issue, input: String, files: BTreeMap<String, String>) -> Self {
        let particulars = &evaluation.calibration.particulars;
        let given = |text: &String| Some(text.clone()).filter(|text| !text.is_empty());
        Summary {
            number: issue.number.clone(),
            uuid: issue.uuid,
            issued: issue.date,
            by: issue.by.clone(),
            laboratory: particulars.laboratory.clone().unwrap_or_default().name,
            date: particulars.date,
            job: particulars.job.clone(),
            customer: particulars.customer.clone().unwrap_or_default().name,
            replaces: given(&issue.replaces),
            deviation: given(&issue.deviation),
            items: items(evaluation),
            standards: evaluation.calibration.standards().map(Used::from).collect(),
            details: details(particulars),
            input,
            files,
        }
    }

    /// What a reader of the `earlier` certificate finds different on this one.
    pub(super) fn changes_from(&self, earlier: &Summary) -> Vec<String> {
        let (before, now) = (earlier.statements(), self.statements());
        // The earlier customer may be another one, and then nothing of their certificate may be passed on.
        let same_customer = self.details.get(CUSTOMER) == earlier.details.get(CUSTOMER);
        let gone = before
            .keys()
            .filter(|what| same_customer && !now.contains_key(*what))
            .map(|what| format!("{what}: no longer given."));
        let changed = now.iter().filter_map(|(what, now)| match before.get(what) {
            Some(before) if before == now => None,
            Some(before) if same_customer => Some(format!("{what}: was {before}; is now {now}.")),
            Some(_) => Some(format!("{what}: corrected.")),
            None => Some(format!("{what}: added.")),
        });
        changed.chain(gone).collect()
    }

    fn statements(&self) -> BTreeMap<String, String> {
        let mut statements = self.details.clone();
        statements.insert("Date of calibration".to_owned(), self.date.to_string());
        statements.extend(self.job.clone().map(|job| ("Order number".to_owned(), job)));
        for item in self.items.iter().filter(|item| !item.is_check) {
            let verdict = item.verdict.as_ref().map_or(String::new(), |verdict| format!(", {verdict}"));
            statements
                .insert(format!("Result of {}", item.id), format!("{}, U = {}{verdict}", item.value, item.expanded));
            statements.extend(item.serial.clone().map(|serial| (format!("Serial number of {}", item.id), serial)));
        }
        statements.extend(
            self.standards
                .iter()
                .filter_map(|used| Some((format!("Certificate of {}", used.id), used.certificate.clone()?))),
        );
        statements
    }
}

const CUSTOMER: &str = "Customer";

fn details(particulars: &Particulars) -> BTreeMap<String, String> {
    let customer = particulars.customer.clone().map(|customer| {
        [Some(customer.name), customer.address, customer.contact].into_iter().flatten().collect::<Vec<_>>().join(", ")
    });
    let details = [
        (CUSTOMER, customer),
        ("Operator", particulars.operator.clone()),
        ("Place of calibration", particulars.place.clone()),
        ("Date of receipt", particulars.received.map(|date| date.to_string())),
        ("Notes", Some(particulars.notes.join(" ")).filter(|notes| !notes.is_empty())),
    ];
    details.into_iter().filter_map(|(what, text)| Some((what.to_owned(), text?))).collect()
}

fn items(evaluation: &Evaluation) -> Vec<Item> {
    let results = evaluation.weights.iter().filter(|result| result.as_found_of.is_none()).map(|result| {
        let weight = &evaluation.calibration.weights[result.index];
        let as_found_mg = evaluation
            .as_found(result)
            .map(|(statement, _)| (to_f64(statement.rounded.value), to_f64(statement.rounded.expanded)));
        Item {
            id: result.id.clone(),
            serial: weight.identity.serial.clone(),
            is_check: result.role == Role::Check,
            value: result.statement.value(),
            expanded: result.statement.expanded(),
            verdict: result.verdict.map(|verdict| verdict.name().to_owned()),
            weight: Some(Weighed {
                nominal: weight.nominal.to_string(),
                error_mg: result.conventional_error_mg,
                expanded_mg: result.expanded_mg,
                adjusted: weight.is_adjusted(),
                as_found_mg,
            }),
        }
    });
    results.collect()
}
