//! What a job says beside its readings: the order, the customer, the dates, the box and each weight's description.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::opened::{Head, Named, after};
use super::options::Options;
use crate::error::{Error, Fault};
use crate::laboratory::jobs::{Description, Operation, Particular, Property};
use crate::workbench::Workbench;
use crate::workbench::web::{Page, Refusal, Reply, Section};

/// A field that was not sent stays as it is.
type Field = Option<String>;

/// The fields are named as the procedure's keys.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct DetailsForm {
    #[serde(flatten)]
    named: Named,
    job: Field,
    customer: CustomerFields,
    operator: Field,
    place: Field,
    on_site: Field,
    decision_rule: Field,
    received: Field,
    date: Field,
    until: Field,
    next_calibration: Field,
    #[serde(rename = "box")]
    weight_box: BoxFields,
    adjusted: Field,
    method: MethodFields,
    cleaning: Field,
    stabilisation_start: Field,
    result: Field,
    gravity: Field,
    notes: Field,
    language: Field,
    annexes: Field,
    air: AirFields,
    /// By their places among the procedure's test weights.
    test: BTreeMap<usize, WeightFields>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct CustomerFields {
    name: Field,
    address: Field,
    contact: Field,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct BoxFields {
    serial: Field,
    manufacturer: Field,
    description: Field,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct MethodFields {
    name: Field,
    revision: Field,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct AirFields {
    temperature: Field,
    pressure: Field,
    humidity: Field,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct WeightFields {
    serial: Field,
    manufacturer: Field,
    description: Field,
    condition: Field,
    adjusted: Field,
}

#[derive(Serialize)]
struct DetailsPage {
    job: Head,
    form: DetailsForm,
    options: Options,
    weights: Vec<Row>,
}

#[derive(Serialize)]
struct Row {
    place: usize,
    id: String,
}

impl Page for DetailsPage {
    const TEMPLATE: &'static str = "jobs/details.html";
    const SECTION: Section = Section::Jobs;
}

impl DetailsForm {
    fn particulars(&mut self) -> [(Particular, &mut Field); 28] {
        [
            (Particular::Order, &mut self.job),
            (Particular::Customer, &mut self.customer.name),
            (Particular::Address, &mut self.customer.address),
            (Particular::Contact, &mut self.customer.contact),
            (Particular::Operator, &mut self.operator),
            (Particular::Place, &mut self.place),
            (Particular::OnSite, &mut self.on_site),
            (Particular::DecisionRule, &mut self.decision_rule),
            (Particular::Received, &mut self.received),
            (Particular::Date, &mut self.date),
            (Particular::Until, &mut self.until),
            (Particular::NextCalibration, &mut self.next_calibration),
            (Particular::BoxSerial, &mut self.weight_box.serial),
            (Particular::BoxManufacturer, &mut self.weight_box.manufacturer),
            (Particular::BoxDescription, &mut self.weight_box.description),
            (Particular::Adjusted, &mut self.adjusted),
            (Particular::Method, &mut self.method.name),
            (Particular::MethodRevision, &mut self.method.revision),
            (Particular::Cleaning, &mut self.cleaning),
            (Particular::StabilisationStart, &mut self.stabilisation_start),
            (Particular::Result, &mut self.result),
            (Particular::Gravity, &mut self.gravity),
            (Particular::Language, &mut self.language),
            (Particular::Annexes, &mut self.annexes),
            (Particular::Notes, &mut self.notes),
            (Particular::Temperature, &mut self.air.temperature),
            (Particular::Pressure, &mut self.air.pressure),
            (Particular::Humidity, &mut self.air.humidity),
        ]
    }

    /// Gives each field that was not sent the job's value.
    fn complete(&mut self, job: &Description) {
        for (particular, field) in self.particulars() {
            field.get_or_insert_with(|| job.particular(particular));
        }
        for Row { place, id } in rows(job) {
            for (property, field) in self.test.entry(place).or_default().properties() {
                field.get_or_insert_with(|| job.property(&id, property));
            }
        }
    }

    /// What differs from the job as it was shown.
    fn changes(&mut self, job: &Description) -> Operation {
        // A field of one line cannot show a line break, and has not changed a text for that.
        let differs = |field: &Field, old: String| {
            field.clone().filter(|new| ![old.trim(), &old.replace('\n', "")].contains(&&**new))
        };
        let changed = |(particular, field): (Particular, &mut Field)| {
            Some((particular, differs(field, job.particular(particular))?))
        };
        let mut all = vec![Operation::Particulars(self.particulars().into_iter().filter_map(changed).collect())];
        for Row { place, id } in rows(job) {
            let Some(fields) = self.test.get_mut(&place) else { continue };
            let changed = |(property, field): (Property, &mut Field)| {
                Some((property, differs(field, job.property(&id, property))?))
            };
            let properties: Vec<_> = fields.properties().into_iter().filter_map(changed).collect();
            all.extend((!properties.is_empty()).then(|| Operation::Describe { weight: id, properties, method: None }));
        }
        Operation::Several(all)
    }
}

impl WeightFields {
    fn properties(&mut self) -> [(Property, &mut Field); 5] {
        [
            (Property::Serial, &mut self.serial),
            (Property::Manufacturer, &mut self.manufacturer),
            (Property::Description, &mut self.description),
            (Property::Condition, &mut self.condition),
            (Property::Adjusted, &mut self.adjusted),
        ]
    }
}

fn rows(job: &Description) -> Vec<Row> {
    let weights = job.weights();
    job.tests()
        .into_iter()
        .enumerate()
        .filter(|(_, id)| weights.contains(id))
        .map(|(place, id)| Row { place, id })
        .collect()
}

pub(super) fn show(workbench: &Workbench, named: Named) -> Result<Reply, Error> {
    let opened = named.open(workbench)?;
    let named = Named { version: opened.head.status.revision.to_string(), ..named };
    let form = DetailsForm { named, ..DetailsForm::default() };
    page(workbench, opened.head, form, &opened.description, Refusal::default())
}

fn page(
    workbench: &Workbench,
    job: Head,
    mut form: DetailsForm,
    shown: &Description,
    refusal: Refusal,
) -> Result<Reply, Error> {
    form.complete(shown);
    Reply::refused(&DetailsPage { job, form, options: Options::of(workbench)?, weights: rows(shown) }, refusal)
}

pub(super) fn save(workbench: &Workbench, mut form: DetailsForm) -> Result<Reply, Error> {
    let mut job = form.named.as_shown(workbench)?;
    let shown = job.description()?;
    match job.change(&workbench.person(), form.changes(&shown).into()) {
        Ok(changed) => Ok(after(changed, form.named.at("/details"))),
        Err(error) => {
            let opened = form.named.open(workbench)?;
            if job.came_too_late() {
                return overtaken(workbench, form, &shown, &error);
            }
            page(workbench, opened.head, form, &shown, Refusal::of(&error, field_of))
        }
    }
}

/// Someone else has changed one of the same values. The page goes on from theirs, with only what this person changed.
fn overtaken(workbench: &Workbench, mut form: DetailsForm, shown: &Description, error: &Error) -> Result<Reply, Error> {
    let now = form.named.open(workbench)?;
    for (particular, field) in form.particulars() {
        field.take_if(|text| *text == shown.particular(particular));
    }
    let (mut typed, present) = (std::mem::take(&mut form.test), rows(&now.description));
    for Row { place, id } in rows(shown) {
        let Some((mut fields, row)) = typed.remove(&place).zip(present.iter().find(|row| row.id == id)) else {
            continue;
        };
        for (property, field) in fields.properties() {
            field.take_if(|text| *text == shown.property(&id, property));
        }
        form.test.insert(row.place, fields);
    }
    form.named.version = now.head.status.revision.to_string();
    page(workbench, now.head, form, &now.description, Refusal::plain(error))
}

fn field_of(fault: &Fault) -> Option<String> {
    Some(match fault.key()? {
        "customer" => "customer.name".to_owned(),
        "method" => "method.name".to_owned(),
        key => key.to_owned(),
    })
}
