//! `certificate.json`: what look-ups need to know of a certificate. Its PDF carries it too.

mod amendment;
mod changes;
mod details;

use std::collections::BTreeMap;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::barometer;
use crate::correction::Corrections;
use crate::input::lab::Listing;
use crate::mass::{Evaluation, Ground, Role};
use crate::particulars::{Dropped, Identity, Issue, Standard, WeightBox};
use crate::quantity::to_f64;
use crate::report::view::with_grounds;
use crate::work::Evaluated;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Summary {
    pub number: String,
    pub uuid: Uuid,
    pub issued: NaiveDate,
    pub by: String,
    pub laboratory: String,
    /// The date of the calibration.
    pub date: NaiveDate,
    /// Its last day, if it took several.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub until: Option<NaiveDate>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub next_calibration: Option<NaiveDate>,
    pub job: Option<String>,
    pub customer: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub address: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub contact: Option<String>,
    #[serde(rename = "box", default, skip_serializing_if = "Option::is_none")]
    pub weight_box: Option<WeightBox>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub dropped: Vec<Dropped>,
    /// The certificate that its items had before.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub repeats: Option<String>,
    pub replaces: Option<String>,
    pub deviation: Option<String>,
    pub items: Vec<Item>,
    pub standards: Vec<Used>,
    /// The scatter of each comparator in this job.
    #[serde(default)]
    pub scatter: Vec<Scattered>,
    /// What else the certificate says, so that an amendment can tell what has changed.
    pub details: BTreeMap<String, String>,
    /// The SHA-256 of the procedure and its data files together.
    pub input: String,
    /// Each file that the procedure names, with its name in the record.
    pub files: BTreeMap<String, String>,
    /// The ids of the corrections that it was computed with.
    #[serde(default)]
    pub corrections: Vec<String>,
}

/// Something that was calibrated.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Item {
    pub id: String,
    pub serial: Option<String>,
    /// It is the laboratory's check standard, and not on the certificate.
    pub is_check: bool,
    /// Whether a check standard passed its t test, if it had one.
    pub in_control: Option<bool>,
    /// The result as printed.
    pub value: String,
    #[serde(rename = "U")]
    pub expanded: String,
    pub verdict: Option<String>,
    /// Such as "magnetism", where the verdict does not follow from the figures alone.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub grounds: String,
    pub weight: Option<Weighed>,
}

impl Item {
    /// "does not conform (magnetism)"
    pub fn verdict_with_grounds(&self) -> Option<String> {
        Some(with_grounds(self.verdict.as_deref()?, &self.grounds))
    }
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

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Scattered {
    pub comparator: String,
    /// The standard deviation of one cycle.
    pub s_mg: f64,
    pub dof: f64,
    /// Whether it passed its F test, if it had one.
    pub in_control: Option<bool>,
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
    /// What the register says that it was calibrated against, where that calibration is not in the archive.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub against: Option<Box<Used>>,
}

/// No real chain is this long.
const LONGEST_CHAIN: usize = 20;

impl Used {
    /// Itself, and what stands behind it.
    pub fn chain(&self) -> impl Iterator<Item = &Used> {
        std::iter::successors(Some(self), |used| used.against.as_deref())
    }

    fn followed_in(self, register: &[Listing], room: usize) -> Used {
        let item = |id: &str| register.iter().find(|item| item.id == id);
        let behind = || {
            let own = item(&self.id)?
                .calibrations
                .iter()
                .find(|own| (own.trace.date, &own.trace.certificate) == (self.date, &self.certificate))?;
            let other = item(own.against.as_ref().filter(|_| room > 0)?)?;
            let trace = other
                .calibrations
                .iter()
                .map(|calibration| &calibration.trace)
                .rfind(|trace| trace.date <= self.date)
                .cloned()
                .unwrap_or_default();
            let identity = Identity { description: other.description.clone(), ..Identity::default() };
            Some(
                Used::from(Standard { kind: other.entry.table(), id: &other.id, identity: &identity, trace: &trace })
                    .followed_in(register, room - 1)
                    .into(),
            )
        };
        Used { against: behind(), ..self }
    }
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
            against: None,
        }
    }
}

impl Summary {
    pub fn box_serial(&self) -> Option<&str> {
        self.weight_box.as_ref()?.serial.as_deref()
    }

    pub fn corrections(&self) -> Corrections {
        Corrections::of_ids(&self.corrections)
    }

    pub(crate) fn new(
        evaluated: &Evaluated,
        issue: &Issue,
        register: &[Listing],
        input: String,
        files: BTreeMap<String, String>,
    ) -> Self {
        let particulars = evaluated.particulars();
        let (items, own_details, control) = match evaluated {
            Evaluated::Weights(evaluation) => {
                (items(evaluation), details::of_weights(evaluation), &evaluation.control[..])
            }
            Evaluated::Barometer(evaluation) => {
                (vec![barometer_item(evaluation)], details::of_barometer(evaluation), &[][..])
            }
        };
        let given = |text: &String| Some(text.clone()).filter(|text| !text.is_empty());
        let customer = particulars.customer.clone().unwrap_or_default();
        Summary {
            number: issue.number.clone(),
            uuid: issue.uuid,
            issued: issue.date,
            by: issue.by.clone(),
            laboratory: particulars.laboratory.clone().unwrap_or_default().name,
            date: particulars.date,
            job: particulars.job.clone(),
            until: particulars.until,
            next_calibration: particulars.next_calibration,
            customer: customer.name,
            address: customer.address,
            contact: customer.contact,
            weight_box: particulars.weight_box.clone(),
            dropped: particulars.dropped.clone(),
            repeats: particulars.repeats.clone(),
            replaces: given(&issue.replaces),
            deviation: given(&issue.deviation),
            items,
            standards: evaluated
                .standards()
                .into_iter()
                .map(|standard| Used::from(standard).followed_in(register, LONGEST_CHAIN))
                .collect(),
            scatter: (control.iter().filter(|test| test.test == "F"))
                .filter_map(|test| {
                    Some(Scattered {
                        comparator: test.name(),
                        s_mg: test.observed_mg,
                        dof: test.dof?,
                        in_control: test.passed,
                    })
                })
                .collect(),
            details: details::of_particulars(particulars).into_iter().chain(own_details).collect(),
            input,
            files,
            corrections: Corrections::ALL.ids(),
        }
    }
}

fn items(evaluation: &Evaluation) -> Vec<Item> {
    let results = evaluation.weights.iter().filter(|result| result.as_found_of.is_none()).map(|result| {
        let weight = &evaluation.calibration.weights[result.index];
        let as_found_mg = result
            .as_found
            .as_ref()
            .map(|found| (to_f64(found.statement.rounded.value), to_f64(found.statement.rounded.expanded)));
        let (value, expanded) = evaluation.leading(result);
        Item {
            id: result.id.clone(),
            serial: weight.identity.serial.clone(),
            is_check: result.role == Role::Check,
            in_control: evaluation
                .control
                .iter()
                .find(|test| test.test == "t" && test.subject == result.id)
                .and_then(|test| test.passed),
            value,
            expanded,
            verdict: result.verdict.map(|verdict| verdict.name().to_owned()),
            grounds: Ground::in_words(&result.grounds),
            weight: Some(Weighed {
                nominal: weight.marking(),
                error_mg: result.conventional_error_mg,
                expanded_mg: result.expanded_mg,
                adjusted: weight.is_adjusted(),
                as_found_mg,
            }),
        }
    });
    results.collect()
}

fn barometer_item(evaluation: &barometer::Evaluation) -> Item {
    let by_size = |a: &&barometer::Point, b: &&barometer::Point| a.correction_pa.total_cmp(&b.correction_pa);
    let [least, most] = [evaluation.points.iter().min_by(by_size), evaluation.points.iter().max_by(by_size)]
        .map(|point| point.map_or("", |point| &point.reported.correction));
    Item {
        id: evaluation.id.clone(),
        serial: evaluation.calibration.barometer.identity.serial.clone(),
        is_check: false,
        in_control: None,
        value: format!("corrections of {least} to {most} hPa"),
        expanded: format!("{} hPa", evaluation.worst().map_or("", |point| &point.reported.expanded)),
        verdict: None,
        grounds: String::new(),
        weight: None,
    }
}
