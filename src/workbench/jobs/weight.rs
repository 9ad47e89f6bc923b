//! Changing one weight: what it is, and how it is weighed.

use serde::{Deserialize, Serialize};

use super::opened::{Head, Named, after};
use super::options::{self, Options};
use super::plan::{MethodFields, earlier};
use super::sheet::key_of;
use crate::error::{Error, Fault};
use crate::input::{Marking, tidy_id};
use crate::laboratory::jobs::{Description, Earlier, Job, Operation, Property};
use crate::workbench::Workbench;
use crate::workbench::web::{Page, Refusal, Reply, Section, given};

/// For the place after the last weight.
const LAST: &str = "(last)";

/// A field that was not sent stays as it is.
type Field = Option<String>;

/// The fields are named as a weight's keys.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct WeightForm {
    #[serde(flatten)]
    named: Named,
    /// Its id as the page has shown it.
    weight: String,
    id: Field,
    nominal: Field,
    class: Field,
    tolerance: Field,
    gravity: Field,
    material: Field,
    density: DensityFields,
    density_source: Field,
    volume_certificate: Field,
    serial: Field,
    manufacturer: Field,
    description: Field,
    condition: Field,
    adjusted: Field,
    method: MethodFields,
    /// The weight that it is to stand before.
    before: String,
    /// The equal weight that was on the pan in its place.
    taken_for: String,
    /// What becomes of its readings: "stand" or "again".
    earlier: String,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct DensityFields {
    value: Field,
    #[serde(rename = "U")]
    expanded: Field,
}

#[derive(Serialize)]
struct WeightPage {
    job: Head,
    form: WeightForm,
    key: String,
    options: Options,
    references: Vec<Reference>,
    comparators: Vec<String>,
    others: Vec<String>,
    /// The others of its nominal value.
    equals: Vec<String>,
    last: &'static str,
    has_method: bool,
    has_readings: bool,
}

#[derive(Serialize)]
struct Reference {
    id: String,
    nominal: String,
}

impl Page for WeightPage {
    const TEMPLATE: &'static str = "jobs/weight.html";
    const SECTION: Section = Section::Jobs;
}

/// A weight as its page has shown it.
struct Shown {
    form: WeightForm,
    has_method: bool,
    has_readings: bool,
}

impl Shown {
    fn of(job: &Job, description: &Description, named: &Named, weight: &str) -> Result<Shown, Error> {
        if !description.weights().iter().any(|id| id == weight) {
            return Err(Error::plain(format!("the job no longer has a weight `{weight}`"), "open the job again"));
        }
        let weighings = job.weighings(None)?;
        let method = MethodFields::of(weight, &weighings);
        let mut form = WeightForm { named: named.clone(), weight: weight.to_owned(), ..WeightForm::default() };
        for (property, field) in form.properties() {
            *field = Some(description.property(weight, property));
        }
        let has_it = |loads: &[Vec<String>]| loads.iter().flatten().any(|id| id == weight);
        Ok(Shown {
            has_method: method.is_some(),
            has_readings: weighings.iter().any(|own| own.has_readings && has_it(&own.loads)),
            form: WeightForm { method: method.unwrap_or_default(), ..form },
        })
    }
}

impl WeightForm {
    fn properties(&mut self) -> [(Property, &mut Field); 15] {
        [
            (Property::Id, &mut self.id),
            (Property::Nominal, &mut self.nominal),
            (Property::Class, &mut self.class),
            (Property::Tolerance, &mut self.tolerance),
            (Property::Gravity, &mut self.gravity),
            (Property::Material, &mut self.material),
            (Property::Density, &mut self.density.value),
            (Property::DensityU, &mut self.density.expanded),
            (Property::DensitySource, &mut self.density_source),
            (Property::VolumeCertificate, &mut self.volume_certificate),
            (Property::Serial, &mut self.serial),
            (Property::Manufacturer, &mut self.manufacturer),
            (Property::Description, &mut self.description),
            (Property::Condition, &mut self.condition),
            (Property::Adjusted, &mut self.adjusted),
        ]
    }

    fn changes(&self, shown: &Shown) -> Result<Operation, Error> {
        let (mut new, mut old) = (self.clone(), shown.form.clone());
        let pairs = new.properties().into_iter().zip(old.properties());
        let differing = pairs.filter(|((_, new), (_, old))| new != old);
        let properties: Vec<(Property, String)> =
            differing.map(|((own, new), _)| (own, new.clone().unwrap_or_default())).collect();
        let is_given = |property| properties.iter().any(|(own, text)| *own == property && !text.is_empty());
        if is_given(Property::Material) && is_given(Property::Density) {
            return Err(Error::plain("there is a material and a density", "give only one").of_key("density.value"));
        } else if is_given(Property::Class) && is_given(Property::Tolerance) {
            return Err(Error::plain("there is a class and a tolerance", "give only one").of_key("tolerance"));
        }
        let bears_on_plan = |(own, _): &(Property, String)| {
            matches!(own, Property::Nominal | Property::Class | Property::Tolerance | Property::Gravity)
        };
        let is_replanned = properties.iter().any(bears_on_plan);
        let earlier = earlier(&self.earlier).filter(|_| shown.has_readings);
        let in_method = |fault: Fault| {
            let key = format!("method.{}", fault.key().unwrap_or_default());
            fault.of_key(&key)
        };
        let method = self.method.method(&shown.form.method, earlier).map_err(|error| error.map(in_method))?;
        let is_changed = self.method.difference(&shown.form.method).is_some();
        let weight = self.weight.clone();

        let mut all = Vec::new();
        if let Some(other) = given(&self.taken_for) {
            if is_changed || is_replanned || earlier == Some(Earlier::SetAside) {
                let fix = "save this first, with its readings standing, and then change the weighing";
                return Err(Error::plain("it is not clear whose weighing is to be changed", fix).of_key("taken_for"));
            }
            all.push(Operation::Exchange { weight: weight.clone(), other: other.to_owned() });
        }
        if let Some(before) = given(&self.before) {
            all.push(Operation::Move { weight: weight.clone(), before: (before != LAST).then(|| before.to_owned()) });
        }
        // The planner has no say where the readings stand, or where the reference is chosen.
        let is_settled = earlier == Some(Earlier::Stand) || !method.references.is_empty();
        if shown.has_method && is_settled && (is_changed || is_replanned) {
            all.push(Operation::Describe { weight, properties, method: Some(method) });
            return Ok(Operation::Several(all));
        } else if shown.has_method && (is_changed || earlier == Some(Earlier::SetAside)) {
            all.push(Operation::Method { weights: vec![weight.clone()], method });
        }
        all.push(Operation::Describe { weight, properties, method: None });
        Ok(Operation::Several(all))
    }

    fn field_of(&self, fault: &Fault, shown: &Shown) -> Option<String> {
        let key = fault.key().unwrap_or_default();
        let of_weight = key.strip_prefix("test.").and_then(|rest| rest.split_once('.')).map(|(_, key)| key);
        match of_weight.unwrap_or(key) {
            "density" | "density.k" => Some("density.value".to_owned()),
            key if of_weight.is_some() || ["id", "nominal", "density.value", "tolerance"].contains(&key) => {
                Some(key.into())
            }
            key if key.starts_with("method.") => Some(key.to_owned()),
            _ if !self.taken_for.is_empty() => Some("taken_for".to_owned()),
            _ if self.nominal != shown.form.nominal && !shown.has_readings => Some("nominal".to_owned()),
            _ if self.nominal != shown.form.nominal => Some("method.reference".to_owned()),
            _ => Some(format!("method.{}", self.method.difference(&shown.form.method)?)),
        }
    }
}

pub(super) fn show(workbench: &Workbench, form: WeightForm) -> Result<Reply, Error> {
    let opened = form.named.open(workbench)?;
    let named = Named { version: opened.head.status.revision.to_string(), ..form.named };
    let shown = Shown::of(&opened.job, &opened.description, &named, &tidy_id(&form.weight))?;
    page(workbench, shown.form.clone(), &shown, Refusal::default())
}

fn page(workbench: &Workbench, form: WeightForm, shown: &Shown, refusal: Refusal) -> Result<Reply, Error> {
    let opened = form.named.open(workbench)?;
    let inventory = options::inventory(workbench, &opened.description)?;
    let references = inventory.weights.iter().filter(|weight| weight.is_reference());
    let others: Vec<String> = opened.description.weights().into_iter().filter(|id| *id != form.weight).collect();
    let nominal = |id: &str| opened.description.property(id, Property::Nominal);
    let page = WeightPage {
        equals: others.iter().filter(|id| nominal(id) == nominal(&form.weight)).cloned().collect(),
        others,
        job: opened.head,
        key: key_of(&form.weight),
        options: Options::of(workbench)?,
        references: references.map(|own| Reference { id: own.id.clone(), nominal: own.nominal.to_string() }).collect(),
        comparators: options::comparators(&inventory),
        last: LAST,
        has_method: shown.has_method,
        has_readings: shown.has_readings,
        form,
    };
    Reply::refused(&page, refusal)
}

pub(super) fn save(workbench: &Workbench, mut form: WeightForm) -> Result<Reply, Error> {
    let mut job = form.named.as_shown(workbench)?;
    let before = job.description()?;
    let shown = Shown::of(&job, &before, &form.named, &form.weight)?;
    let mut old = shown.form.clone();
    for ((_, field), (_, old)) in form.properties().into_iter().zip(old.properties()) {
        *field = field.take().or(old.take());
    }
    // Another spelling of the same value is no change.
    if Marking::parse(form.nominal.as_deref().unwrap_or_default())
        .is_ok_and(|own| Some(own.to_string()) == shown.form.nominal)
    {
        form.nominal.clone_from(&shown.form.nominal);
    }
    match form.changes(&shown).and_then(|operation| job.change(&workbench.person(), operation.into())) {
        Ok(changed) => {
            let renamed = job.description()?.weights().into_iter().find(|id| !before.has_test(id));
            Ok(after(changed, form.named.at("/job").at(&key_of(&renamed.unwrap_or(form.weight)))))
        }
        Err(error) => {
            let refusal = Refusal::of(&error, |fault| form.field_of(fault, &shown));
            page(workbench, form, &shown, refusal)
        }
    }
}
