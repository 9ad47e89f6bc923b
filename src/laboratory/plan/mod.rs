//! Planning a job: the references, comparator, cycle and design, and the fewest cycles that give U ≤ MPE/3.
//!
//! A prediction is the real evaluation of the planned procedure on readings that have the expected scatter.
//! So there is no second formula that could disagree with the first.

mod account;
mod comparators;
mod demand;
mod design;
mod draft;
mod named;
mod naming;
mod obstacles;
mod order;
pub(crate) mod pieces;
mod references;
mod search;
mod sensors;
mod terms;

pub(crate) use account::Choice;
pub(crate) use comparators::beyond_capacity;
pub(crate) use draft::Weighing;
pub(crate) use naming::{give_serials, numbered, serials, wanted, weight};
pub(crate) use order::{CYCLES, Choices, Order, USUAL_MATERIAL, Wanted, cycle, cycle_of_two_loads, unit};

use serde::Serialize;

use self::account::Account;
use self::comparators::Comparators;
use self::demand::Demand;
use self::draft::Draft;
use self::references::References;
use self::search::{Found, Search};
use self::sensors::Sensors;
use crate::air;
use crate::error::Error;
use crate::input::Inventory;
use crate::input::lab::Settings;
use crate::laboratory::Laboratory;
use crate::laboratory::reading::{self, Desk};
use crate::limits;
use crate::mass::{Comparator, CycleKind};
use crate::quantity::{print, to_f64};

#[derive(Serialize)]
pub(crate) struct Plan {
    /// Whether every weight can be weighed, and meet U ≤ MPE/3 where it has an MPE.
    pub feasible: bool,
    pub weights: Vec<Predicted>,
    pub comparisons: Vec<Weighing>,
    pub choices: Vec<Choice>,
    /// What the prediction takes for granted, and what the register has that cannot be used.
    pub notes: Vec<String>,
    /// Those of the notes that may point to a slip in the order or the register.
    #[serde(skip)]
    pub cautions: Vec<String>,
    /// The notes on what cannot be used.
    #[serde(skip)]
    pub left_out: Vec<String>,
    #[serde(skip)]
    draft: Draft,
}

#[derive(Serialize)]
pub(crate) struct Predicted {
    pub id: String,
    #[serde(rename = "U_mg")]
    pub expanded_mg: Option<f64>,
    pub mpe_mg: Option<f64>,
    /// MPE/3, or the class's own share of the MPE.
    #[serde(rename = "most_U_mg")]
    pub most_expanded_mg: Option<f64>,
    /// What stands in the way of that.
    pub obstacle: Option<String>,
}

impl Plan {
    /// Whether every weight has a weighing, though its U may be too large.
    pub fn is_whole(&self) -> bool {
        self.weights.iter().all(|weight| self.draft.loads(&weight.id))
    }

    /// The procedure, and its blank tables of readings with their names, which start with `stem`.
    pub fn files(&self, stem: &str) -> (String, Vec<(String, String)>) {
        self.draft.with_blank_readings(stem)
    }

    /// Each item of the register that it uses: the name of its list, and its id.
    pub fn standards(&self) -> Vec<(&'static str, String)> {
        self.draft.used()
    }

    /// The ids that `[air]` has in `sensors`, where two of the plan's instruments measure the same condition.
    pub fn sensors_of_the_air(&self) -> &[String] {
        &self.draft.sensors.named
    }
}

/// A choice that cannot serve at all is an error. One that only makes U too large gives a plan that is not feasible.
pub(crate) fn plan(laboratory: &Laboratory, mut order: Order) -> Result<Plan, Error> {
    let settings = laboratory.file()?.settings;
    let (inventory, desk) = (reading::inventory(laboratory, order.date)?, Desk::at(Some(laboratory))?);
    let mut plan = plan_with(&order, &settings, &inventory, &desk)?;
    let choices = std::mem::take(&mut order.choices);
    if !plan.feasible && (choices.bind_the_weighings() || !choices.sensors.is_empty()) {
        // This only adds advice to a plan that has failed already.
        if let Ok(free) = plan_with(&order, &settings, &inventory, &desk) {
            offer(&mut plan, &free, &choices);
        }
    }
    Ok(plan)
}

fn plan_with(order: &Order, settings: &Settings, inventory: &Inventory, desk: &Desk) -> Result<Plan, Error> {
    let demands: Vec<Demand> = order.weights.iter().map(|wanted| Demand::of([wanted], settings)).collect();
    check_ids(order, inventory)?;
    check_cycles(order, &Demand::of(&order.weights, settings)).map_err(|error| error.of_key("cycles"))?;
    let pressure = order.pressure.unwrap_or(air::pressure_at_altitude(settings.altitude));
    let list = |is_reference| if is_reference { "reference" } else { "check" };
    let unit_of = |comparator: &Comparator| Some((comparator.id.clone(), order.unit.or(comparator.shows)?));
    let blank = Draft {
        date: order.date,
        particulars: order.particulars.clone(),
        pressure,
        units: inventory.comparators.iter().filter_map(unit_of).collect(),
        tests: order.weights.clone(),
        standards: inventory.weights.iter().map(|weight| (list(weight.is_reference()), weight.id.clone())).collect(),
        sensors: Sensors::choose(&order.choices.sensors, inventory, pressure)?,
        weighings: Vec::new(),
    };
    let references = &References::choose(order, inventory, &demands)?;
    let comparators = Comparators::choose(order, inventory, &demands)?;
    let found = Search { order, settings, desk, references, comparators, blank }.run()?;
    if found.unplanned.is_empty() {
        references.check_used(&found.draft)?;
    }
    let weights: Vec<Predicted> = order.weights.iter().map(|wanted| predicted(wanted, &found, order)).collect();
    let account = Account { order, demands: &demands, inventory, references, draft: &found.draft };
    Ok(Plan {
        feasible: weights.iter().all(|weight| weight.obstacle.is_none()),
        weights,
        comparisons: found.draft.weighings.clone(),
        choices: account.choices(),
        notes: account.notes(found.evaluation.as_deref()),
        cautions: account.cautions(),
        left_out: account.left_out(),
        draft: found.draft,
    })
}

fn check_ids(order: &Order, inventory: &Inventory) -> Result<(), Error> {
    match order.weights.iter().find(|wanted| inventory.weights.iter().any(|weight| weight.id == wanted.id)) {
        Some(clash) => Err(Error::plain(
            format!("the register already has a weight `{}`", clash.id),
            "give the customer's weights a mark, or another start to their names (--prefix)",
        )),
        None => Ok(()),
    }
}

fn check_cycles(order: &Order, demand: &Demand) -> Result<(), Error> {
    let Some(cycles) = order.choices.cycles else { return Ok(()) };
    let kind = order.cycle.unwrap_or(CycleKind::Abba);
    let fewest = demand.fewest_cycles(kind);
    let chosen = print::count(cycles, &format!("{} cycle", kind.name()));
    let cause = match (&demand.rule, demand.class) {
        _ if (fewest..=limits::PLANNED_CYCLES).contains(&cycles) => return Ok(()),
        (Some((class, rule)), _) if cycles < fewest && *rule == fewest => {
            format!("the laboratory asks for at least {fewest} in class {class}, so {chosen} will not do")
        }
        (_, Some(class)) if cycles < fewest => {
            format!("R 111 asks for at least {fewest} in class {class}, so {chosen} will not do")
        }
        _ => format!("{chosen} cannot be planned"),
    };
    Err(Error::plain(cause, format!("choose from {fewest} to {} cycles", limits::PLANNED_CYCLES)))
}

fn predicted(wanted: &Wanted, found: &Found, order: &Order) -> Predicted {
    let evaluation = found.evaluation.as_deref();
    let result = evaluation.and_then(|evaluation| evaluation.weights.iter().find(|result| result.id == wanted.id));
    let weighing = found.draft.weighings.iter().find(|weighing| weighing.loads(&wanted.id));
    let obstacle = || obstacles::of(result?, evaluation?, weighing?.cycles, order.choices.cycles.is_some());
    Predicted {
        id: wanted.id.clone(),
        expanded_mg: result.map(|result| {
            if result.judged == result.statement { result.expanded_mg } else { to_f64(result.judged.rounded.expanded) }
        }),
        mpe_mg: result.and_then(|result| result.mpe_mg),
        most_expanded_mg: result.and_then(|result| Some(result.most_expanded.of(result.mpe_mg?))),
        obstacle: found.unplanned.get(&wanted.id).cloned().or_else(obstacle),
    }
}

/// Says of each weight that fails by the technician's choices how the `free` plan, which has none, meets its class.
fn offer(plan: &mut Plan, free: &Plan, choices: &Choices) {
    let sensors = print::list(&free.draft.sensors.ids(), "and");
    let sensors = if choices.sensors.is_empty() { String::new() } else { format!(", with {sensors}") };
    for (own, other) in plan.weights.iter_mut().zip(&free.weights).filter(|(_, other)| other.obstacle.is_none()) {
        let Some(obstacle) = &mut own.obstacle else { continue };
        let weighings: Vec<&Weighing> = free.comparisons.iter().filter(|weighing| weighing.loads(&other.id)).collect();
        let way = match weighings[..] {
            [Weighing { a, b, comparator, cycle, cycles, .. }] if *b == [other.id.as_str()] => {
                let cycles = print::count(*cycles, &format!("{cycle} cycle"));
                format!("{cycles} against {} on {comparator}", a.join(" + "))
            }
            _ => "a weighing design".to_owned(),
        };
        *obstacle += &format!(" Without your choices, this would do: {way}{sensors}.");
    }
}
