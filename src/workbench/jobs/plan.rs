//! A job's plan: a row for each weight, with how it is weighed and the U that this will give.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::checks::{self, Finding};
use super::opened::{Head, Named, Opened, after};
use super::options::{self, Options, load, number_of_cycles};
use crate::air::Measurand;
use crate::error::{Error, Fault};
use crate::input::keys::Entry;
use crate::input::{Inventory, Schedule};
use crate::laboratory::jobs::{BenchWeighing, Earlier, Job, Method, Operation, Property, TypedIn};
use crate::laboratory::plan::{self, Choices};
use crate::laboratory::reading;
use crate::laboratory::weighing::sensors_in_use;
use crate::mass::{Evaluation, WeightResult};
use crate::quantity::{print, to_f64};
use crate::workbench::Workbench;
use crate::workbench::web::{Page, Refusal, Reply, Section, given};

/// The checks that judge a plan, and not the readings that were made up for it.
const OF_THE_PLAN: [&str; 7] = [
    "register.",
    "comparator.",
    "reference.class",
    "cycles.count",
    "cycles.sample_size",
    "assumption.unequal",
    "uncertainty.cmc",
];
/// Each condition of the air, with what may be measured for it.
const CONDITIONS: [(&str, &[Measurand]); 4] = [
    ("Temperature", &[Measurand::Temperature]),
    ("Pressure", &[Measurand::Pressure]),
    ("Humidity", &Measurand::MOISTURE),
    ("CO₂", &[Measurand::Co2]),
];

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct PlanForm {
    #[serde(flatten)]
    named: Named,
    rows: Vec<MethodFields>,
    /// By the place of each condition in [`CONDITIONS`].
    sensors: Vec<String>,
    units: Vec<UnitFields>,
    /// Of every weighing of a design.
    cycles: String,
    /// What becomes of readings that a changed weighing has: "stand" or "again".
    earlier: String,
    /// The weighing follows.
    start: bool,
}

/// What a comparator shows.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct UnitFields {
    comparator: String,
    unit: String,
    /// The unit that its readings so far were typed in: "new" or "old".
    typed: String,
}

/// How one weight is weighed.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct MethodFields {
    pub weight: String,
    pub reference: String,
    pub comparator: String,
    pub cycle: String,
    pub cycles: String,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct AddForm {
    #[serde(flatten)]
    named: Named,
    weights: String,
    class: String,
    material: String,
    serial: String,
}

#[derive(Serialize)]
struct PlanPage {
    job: Head,
    form: PlanForm,
    addition: AddForm,
    options: Options,
    comparators: Vec<String>,
    lines: Vec<Line>,
    /// The weighings that are of several weights.
    shared: Vec<Shared>,
    conditions: Vec<Condition>,
    /// The register's instruments that cannot be used on the job's day, each with the reason.
    left_out: Vec<String>,
    /// The comparators that have readings.
    in_use: Vec<String>,
    has_readings: bool,
    findings: Vec<Finding>,
    /// Why nothing can be predicted.
    faults: Vec<String>,
}

impl Page for PlanPage {
    const TEMPLATE: &'static str = "jobs/plan.html";
    const SECTION: Section = Section::Jobs;
}

#[derive(Serialize)]
struct Line {
    id: String,
    class: String,
    /// Its place in the form, if it has one weighing of its own.
    row: Option<usize>,
    references: Vec<String>,
    predicted: Option<Predicted>,
}

#[derive(Serialize)]
struct Predicted {
    expanded: String,
    /// MPE/3, or the class's own share of the MPE.
    limit: Option<String>,
    /// U in per cent of that.
    share: f64,
    is_fit: bool,
}

#[derive(Serialize)]
struct Shared {
    loads: Vec<String>,
    comparator: String,
    cycle: &'static str,
    cycles: usize,
}

#[derive(Serialize)]
struct Condition {
    name: &'static str,
    sensors: Vec<String>,
}

impl MethodFields {
    /// `None` unless the weight has one weighing, against standards alone, whose rows can be changed.
    pub fn of(weight: &str, weighings: &[BenchWeighing]) -> Option<MethodFields> {
        let has_it = |own: &&BenchWeighing| own.loads.iter().flatten().any(|id| id == weight);
        let own: Vec<&BenchWeighing> = weighings.iter().filter(has_it).collect();
        let [weighing] = own[..] else { return None };
        (weighing.weight.is_some() && weighing.loads.len() == 2 && !weighing.rows.is_empty()).then(|| MethodFields {
            weight: weight.to_owned(),
            reference: weighing.against.join(" + "),
            comparator: weighing.comparator.clone(),
            cycle: weighing.kind.name().to_owned(),
            cycles: cycles_of(weighing).to_string(),
        })
    }

    /// What differs from how it was shown. A fault has the key of its field.
    pub fn method(&self, shown: &MethodFields, earlier: Option<Earlier>) -> Result<Method, Error> {
        fn changed<'t>(new: &'t str, old: &str) -> Option<&'t str> {
            given(new).filter(|new| *new != old)
        }
        let cycle = changed(&self.cycle, &shown.cycle).map(plan::cycle_of_two_loads).transpose();
        Ok(Method {
            references: changed(&self.reference, &shown.reference).map_or(Vec::new(), load),
            comparator: changed(&self.comparator, &shown.comparator).map(str::to_owned),
            cycle: cycle.map_err(|error| error.of_key("cycle"))?,
            cycles: number_of_cycles(changed(&self.cycles, &shown.cycles).unwrap_or_default())?,
            earlier,
        })
    }

    /// The first field that differs.
    pub fn difference(&self, shown: &MethodFields) -> Option<&'static str> {
        let fields = [
            ("reference", &self.reference, &shown.reference),
            ("comparator", &self.comparator, &shown.comparator),
            ("cycle", &self.cycle, &shown.cycle),
            ("cycles", &self.cycles, &shown.cycles),
        ];
        fields.into_iter().find(|(_, new, old)| !new.is_empty() && new != old).map(|(name, ..)| name)
    }
}

fn cycles_of(weighing: &BenchWeighing) -> usize {
    weighing.rows.iter().filter(|row| row.excluded.is_none()).count()
}

pub(super) fn earlier(answer: &str) -> Option<Earlier> {
    match answer {
        "stand" => Some(Earlier::Stand),
        "again" => Some(Earlier::SetAside),
        _ => None,
    }
}

impl PlanForm {
    fn of(named: &Named, job: &Job, schedule: Option<&Schedule>) -> Result<PlanForm, Error> {
        let (description, weighings) = (job.description()?, job.weighings(None)?);
        let used = schedule.map_or(Vec::new(), sensors_in_use);
        let sensor = |(_, measurands): (_, &[Measurand])| {
            let own = used.iter().find(|sensor| measurands.contains(&sensor.measures));
            own.map_or(String::new(), |sensor| sensor.id.clone())
        };
        let mut units: Vec<UnitFields> = Vec::new();
        for weighing in weighings.iter().filter(|weighing| !weighing.comparator.is_empty()) {
            let is_new = units.iter().all(|own| own.comparator != weighing.comparator);
            let unit =
                weighing.columns.first().map(|column| column.unit.clone()).filter(|unit| is_new && !unit.is_empty());
            units.extend(unit.map(|unit| UnitFields {
                comparator: weighing.comparator.clone(),
                unit,
                typed: String::new(),
            }));
        }
        Ok(PlanForm {
            named: named.clone(),
            rows: description.weights().iter().filter_map(|weight| MethodFields::of(weight, &weighings)).collect(),
            sensors: CONDITIONS.map(sensor).into(),
            units,
            ..PlanForm::default()
        })
    }

    fn changes(&self, shown: &PlanForm) -> Result<Vec<Operation>, Error> {
        let mut all = Vec::new();
        if let cycles @ Some(_) = number_of_cycles(&self.cycles)? {
            all.push(Operation::Method { weights: Vec::new(), method: Method { cycles, ..Method::default() } });
        }
        for (row, fields) in self.rows.iter().enumerate() {
            let Some(old) = shown.row_of(&fields.weight).filter(|old| fields.difference(old).is_some()) else {
                continue;
            };
            let in_row = |fault: Fault| {
                let key = format!("rows.{row}.{}", fault.key().unwrap_or_default());
                fault.of_key(&key)
            };
            // More or fewer cycles leave the readings as they are.
            let is_other_way = fields.difference(old) != Some("cycles");
            let method = fields.method(old, earlier(&self.earlier).filter(|_| is_other_way));
            let method = method.map_err(|error| error.map(in_row))?;
            all.push(Operation::Method { weights: vec![fields.weight.clone()], method });
        }
        for UnitFields { comparator, unit, typed } in &self.units {
            if shown.units.iter().any(|old| (&old.comparator, &old.unit) == (comparator, unit)) {
                continue;
            }
            let unit = plan::unit(unit).map_err(|error| error.of_key(&format!("unit.{comparator}")))?;
            let typed = match typed.as_str() {
                "new" => Some(TypedIn::NewUnit),
                "old" => Some(TypedIn::OldUnit),
                _ => None,
            };
            all.push(Operation::Unit { comparator: comparator.clone(), unit, typed });
        }
        let chosen = self.sensors.iter().zip(&shown.sensors).filter(|(new, old)| !new.is_empty() && new != old);
        let mut chosen: Vec<String> = chosen.map(|(new, _)| new.clone()).collect();
        chosen.dedup();
        all.extend((!chosen.is_empty()).then_some(Operation::Sensors(chosen)));
        Ok(all)
    }

    fn row_of(&self, weight: &str) -> Option<&MethodFields> {
        self.rows.iter().find(|fields| fields.weight == weight)
    }

    fn field_of(&self, fault: &Fault, shown: &PlanForm) -> Option<String> {
        if let Some(comparator) = fault.key().and_then(|key| key.strip_prefix("unit.")) {
            return Some(format!("units.{}.unit", self.units.iter().position(|own| own.comparator == comparator)?));
        } else if let Some(key) = fault.key().filter(|key| key.starts_with("rows.")) {
            return Some(key.to_owned());
        } else if !self.cycles.is_empty() && self.rows.is_empty() {
            return Some("cycles".to_owned());
        }
        let row = self.rows.iter().position(|fields| Some(fields.weight.as_str()) == fault.weight())?;
        let fields = &self.rows[row];
        Some(format!("rows.{row}.{}", fields.difference(shown.row_of(&fields.weight)?)?))
    }
}

impl Predicted {
    fn of(result: &WeightResult) -> Predicted {
        let limit = result.mpe_mg.map(|mpe| result.most_expanded.of(mpe));
        let in_unit = |mg: f64| match result.judged.unit() {
            "g" => format!("{} g", print::significant(mg / 1000.0, 2)),
            unit => format!("{} {unit}", print::significant(mg, 2)),
        };
        Predicted {
            expanded: result.judged.expanded(),
            limit: limit.map(in_unit),
            share: limit.map_or(0.0, |limit| (100.0 * to_f64(result.judged.rounded.expanded) / limit).round()),
            is_fit: result.is_fit(),
        }
    }
}

/// The register's references of a weight's own value.
fn equals(weight: &str, schedule: Option<&Schedule>, inventory: &Inventory) -> Vec<String> {
    let own = schedule.and_then(|schedule| schedule.weights.iter().find(|own| own.id == weight));
    let references = inventory.weights.iter().filter(|other| other.is_reference());
    let equal = references.filter(|other| own.is_some_and(|own| own.nominal.mg == other.nominal.mg));
    equal.map(|reference| reference.id.clone()).collect()
}

pub(super) fn show(workbench: &Workbench, named: Named) -> Result<Reply, Error> {
    page(workbench, &named, None, AddForm::default(), Refusal::default())
}

fn page(
    workbench: &Workbench,
    named: &Named,
    typed: Option<PlanForm>,
    addition: AddForm,
    refusal: Refusal,
) -> Result<Reply, Error> {
    let Opened { job, description, head } = named.open(workbench)?;
    if head.is_barometer {
        return Ok(Reply::go_to(named.at("/job")));
    }
    let (laboratory, day) = (&workbench.laboratory, options::day_of(&description));
    let predict = || {
        let schedule = job.schedule();
        let prediction = schedule.as_ref().map_err(Error::clone).and_then(|schedule| job.predict(schedule));
        (schedule, prediction)
    };
    let ((schedule, prediction), inventory) = rayon::join(predict, || reading::inventory(laboratory, day));
    let inventory = inventory?;
    let now = Named { version: head.status.revision.to_string(), ..named.clone() };
    let mut form = typed.map_or_else(|| PlanForm::of(&now, &job, schedule.as_ref().ok()), Ok)?;
    form.sensors.resize(CONDITIONS.len(), String::new());
    let results: BTreeMap<&String, &WeightResult> =
        prediction.iter().flat_map(|own| &own.weights).map(|result| (&result.id, result)).collect();
    let line = |id: String| Line {
        class: description.property(&id, Property::Class) + &description.property(&id, Property::Tolerance),
        row: form.rows.iter().position(|fields| fields.weight == id),
        references: equals(&id, schedule.as_ref().ok(), &inventory),
        predicted: results.get(&id).map(|result| Predicted::of(result)),
        id,
    };
    let lines: Vec<Line> = description.weights().into_iter().map(line).collect();
    let weighings = job.weighings(None)?;
    let has_line = |weighing: &BenchWeighing| weighing.weight.as_ref().is_some_and(|id| form.row_of(id).is_some());
    let shared = weighings.iter().filter(|weighing| !has_line(weighing)).map(|weighing| Shared {
        loads: weighing.loads.iter().map(|load| load.join(" + ")).collect(),
        comparator: weighing.comparator.clone(),
        cycle: weighing.kind.name(),
        cycles: cycles_of(weighing),
    });
    let condition = |(name, measurands): (_, &[Measurand])| {
        let able = inventory.sensors.iter().filter(|sensor| measurands.contains(&sensor.measures));
        let mut sensors: Vec<String> = able.map(|sensor| sensor.id.clone()).collect();
        sensors.dedup();
        Condition { name, sensors }
    };
    let page = PlanPage {
        job: head,
        addition,
        options: Options::of(workbench)?,
        comparators: options::comparators(&inventory),
        lines,
        shared: shared.collect(),
        conditions: CONDITIONS.map(condition).into(),
        left_out: left_out(&inventory),
        in_use: weighings.iter().filter(|own| own.has_readings).map(|own| own.comparator.clone()).collect(),
        has_readings: weighings.iter().any(|weighing| weighing.has_readings),
        findings: prediction.as_ref().map_or(Vec::new(), |own| findings(own, &job)),
        faults: prediction.as_ref().err().map_or(Vec::new(), |error| Refusal::plain(error).texts()),
        form,
    };
    Reply::refused(&page, refusal)
}

fn left_out(inventory: &Inventory) -> Vec<String> {
    let instruments = inventory.left_out.iter().filter(|item| matches!(item.entry, Entry::Comparator | Entry::Sensor));
    instruments.map(|item| format!("{} cannot be used. {}", item.id, print::capitalised(&item.why))).collect()
}

fn findings(prediction: &Evaluation, job: &Job) -> Vec<Finding> {
    let mut findings = checks::merged(checks::of_weights(prediction, job));
    let is_of_the_plan = |own: &Finding| OF_THE_PLAN.iter().any(|id| own.id.starts_with(id));
    findings.retain(|own| own.needs_a_look() && is_of_the_plan(own));
    findings
}

pub(super) fn save(workbench: &Workbench, form: PlanForm) -> Result<Reply, Error> {
    let mut job = form.named.as_shown(workbench)?;
    // If the job has a fault, the page has shown no sensors.
    let shown = PlanForm::of(&form.named, &job, job.schedule().ok().as_ref())?;
    match form.changes(&shown).and_then(|all| job.change(&workbench.person(), Operation::Several(all).into())) {
        Ok(changed) => Ok(after(changed, form.named.at(if form.start { "/job" } else { "/plan" }))),
        Err(error) => {
            let refusal = Refusal::of(&error, |fault| form.field_of(fault, &shown));
            page(workbench, &form.named.clone(), Some(form), AddForm::default(), refusal)
        }
    }
}

pub(super) fn add(workbench: &Workbench, form: AddForm) -> Result<Reply, Error> {
    let mut job = form.named.job(workbench)?;
    let operation = form.weights(&job).map(|weights| Operation::Add { weights, choices: Choices::default() });
    match operation.and_then(|operation| job.change(&workbench.person(), operation.into())) {
        Ok(changed) => Ok(after(changed, form.named.at("/plan"))),
        Err(error) => {
            let field_of = |fault: &Fault| {
                let key = fault.key().and_then(|key| key.rsplit('.').next());
                Some(key.filter(|key| ["class", "material", "serial"].contains(key)).unwrap_or("weights").to_owned())
            };
            page(workbench, &form.named.clone(), None, form, Refusal::of(&error, field_of))
        }
    }
}

impl AddForm {
    fn weights(&self, job: &Job) -> Result<Vec<plan::Wanted>, Error> {
        let gravity = job.description()?.text("gravity");
        let keys = [("class", &self.class), ("material", &self.material), ("gravity", &gravity)];
        let keys = keys.into_iter().filter(|(_, text)| !text.is_empty());
        let keys = keys.map(|(key, text)| (key.to_owned(), text.as_str().into())).collect();
        let texts: Vec<String> = self.weights.split(';').map(|text| text.trim().to_owned()).collect();
        let mut weights = plan::wanted(&texts, "1-2-2-5", "", &keys)?;
        if !self.serial.is_empty() {
            let serials = plan::serials(&self.serial);
            serials
                .and_then(|serials| plan::give_serials(&mut weights, &serials))
                .map_err(|own| own.of_key("serial"))?;
        }
        Ok(weights)
    }
}
