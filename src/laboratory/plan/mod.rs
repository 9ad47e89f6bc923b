//! Planning a job: the references, comparator, cycle and design, and the fewest cycles that give U ≤ MPE/3.
//!
//! A prediction is the real evaluation of the planned procedure on readings that have the expected scatter.
//! So there is no second formula that could disagree with the first.

mod design;
mod draft;
mod search;

use chrono::NaiveDate;
use serde::Serialize;

use self::draft::Draft;
use self::search::Search;
use crate::air;
use crate::check::{Check, Status};
use crate::error::Error;
use crate::input::{plausible, sets};
use crate::laboratory::Laboratory;
use crate::laboratory::reading::{self, Desk};
use crate::limits;
use crate::mass::{CycleKind, Evaluation, Property};
use crate::quantity::{Kind, Nominal, Pressure, Unit, print};

/// The units that a blank table can have its readings in.
pub(crate) const UNITS: [&str; 3] = ["g", "mg", "µg"];
/// What is offered, or assumed, where no material is given.
pub(crate) const USUAL_MATERIAL: &str = "stainless steel";
/// The cycles that can be planned.
pub(crate) const CYCLES: [CycleKind; 2] = [CycleKind::Abba, CycleKind::Aba];

/// The job to plan.
pub(crate) struct Order {
    pub date: NaiveDate,
    pub weights: Vec<Wanted>,
    /// The room's usual pressure, if it is not that of the laboratory's altitude.
    pub pressure: Option<Pressure>,
    /// Of the readings in the blank table.
    pub unit: &'static Unit,
    /// With none, the one that needs the fewest readings.
    pub cycle: Option<CycleKind>,
    /// Further keys for the top of the procedure, such as the customer.
    pub particulars: toml::Table,
}

/// A weight to be calibrated.
#[derive(Clone)]
pub(crate) struct Wanted {
    pub id: String,
    pub nominal: Nominal,
    /// Its other keys in the procedure: its class, and its material, density or volume.
    pub keys: toml::Table,
}

#[derive(Serialize)]
pub(crate) struct Plan {
    /// Whether every weight can meet U ≤ MPE/3.
    pub feasible: bool,
    pub weights: Vec<Predicted>,
    pub comparisons: Vec<Weighing>,
    /// What the prediction takes for granted, and what the register has that cannot be used.
    pub notes: Vec<String>,
    #[serde(skip)]
    draft: Draft,
}

#[derive(Serialize)]
pub(crate) struct Predicted {
    pub id: String,
    #[serde(rename = "U_mg")]
    pub expanded_mg: Option<f64>,
    pub mpe_mg: Option<f64>,
    /// What stands in the way of U ≤ MPE/3.
    pub obstacle: Option<String>,
}

#[derive(Clone, Serialize)]
pub(crate) struct Weighing {
    pub a: Vec<String>,
    pub b: Vec<String>,
    pub comparator: String,
    pub cycle: &'static str,
    pub cycles: usize,
    /// The expected standard deviation of one cycle.
    pub s_mg: f64,
}

/// With no text, mg.
pub(crate) fn unit(text: Option<&str>) -> Result<&'static Unit, Error> {
    let text = text.unwrap_or("mg");
    Kind::Mass.unit(text).filter(|unit| UNITS.contains(&unit.symbol)).ok_or_else(|| {
        Error::plain(format!("readings cannot be planned in `{text}`"), format!("use {}", print::list(&UNITS, "or")))
    })
}

pub(crate) fn cycle(text: &str) -> Result<CycleKind, Error> {
    CYCLES.into_iter().find(|kind| kind.name().eq_ignore_ascii_case(text.trim())).ok_or_else(|| {
        let known = print::list(&CYCLES.map(CycleKind::name), "or");
        Error::plain(format!("the cycle `{text}` cannot be planned"), format!("use {known}"))
    })
}

/// Weights with the same `keys`, from texts such as "200 g" or "1 mg..1 kg". A value that comes again is marked with a star.
pub(crate) fn wanted(texts: &[String], sequence: &str, prefix: &str, keys: &toml::Table) -> Result<Vec<Wanted>, Error> {
    let known = || format!("use {}", print::list(&sets::SEQUENCES.map(|(name, _)| name), "or"));
    let (_, sequence) = sets::SEQUENCES
        .into_iter()
        .find(|(name, _)| *name == sequence)
        .ok_or_else(|| Error::plain(format!("`{sequence}` is not a known sequence"), known()))?;
    let nominal = |text: &str| plausible::NOMINAL.written_argument("the weights", text).map(Nominal::from);
    let mut weights: Vec<Wanted> = Vec::new();
    for text in texts {
        let nominals = match text.split_once("..").or(text.split_once(" to ")) {
            Some((from, to)) => sets::nominals(nominal(from)?, nominal(to)?, sequence, "")
                .into_iter()
                .map(|(_, nominal)| nominal)
                .collect(),
            None => vec![nominal(text)?],
        };
        if nominals.is_empty() || weights.len() + nominals.len() > limits::WEIGHTS {
            return Err(Error::plain(
                format!("`{text}` gives no weights, or too many"),
                format!("write the lightest first, such as \"1 mg..1 kg\". A job can have {}", limits::WEIGHTS),
            ));
        }
        for nominal in nominals {
            let stars = "*".repeat(weights.iter().filter(|other| other.nominal.mg == nominal.mg).count());
            weights.push(Wanted {
                id: format!("{} {nominal}{stars}", prefix.trim()).trim().to_owned(),
                nominal,
                keys: keys.clone(),
            });
        }
    }
    Ok(weights)
}

pub(crate) fn plan(laboratory: &Laboratory, order: Order) -> Result<Plan, Error> {
    let (inventory, desk) = (reading::inventory(laboratory, order.date)?, Desk::at(Some(laboratory))?);
    let evaluate = |procedure: &str| desk.try_out(procedure);
    let pressure = order.pressure.unwrap_or(air::pressure_at_altitude(laboratory.file()?.settings.altitude));
    let search = Search::new(&order, pressure, &inventory, &evaluate)?;
    let (weighings, mut obstacles) = search.weighings()?;
    let draft = search.draft(weighings);
    let evaluation = (!draft.weighings.is_empty()).then(|| evaluate(&draft.with_expected_readings())).transpose()?;
    let weights: Vec<Predicted> = order
        .weights
        .iter()
        .map(|wanted| predicted(wanted, evaluation.as_ref(), obstacles.remove(&wanted.id)))
        .collect();
    Ok(Plan {
        feasible: weights.iter().all(|weight| weight.obstacle.is_none()),
        weights,
        comparisons: draft.weighings.clone(),
        notes: search.notes(&draft),
        draft,
    })
}

fn predicted(wanted: &Wanted, evaluation: Option<&Evaluation>, obstacle: Option<String>) -> Predicted {
    let result = evaluation.and_then(|evaluation| evaluation.weights.iter().find(|result| result.id == wanted.id));
    let obstacle = obstacle.or_else(|| result.filter(|result| !search::is_fit(result)).map(search::obstacle));
    // Statistical control says nothing of readings that are only expected.
    let fails = |check: &&Check| {
        check.status == Status::Fail && check.subject == wanted.id && !check.id.starts_with("control.")
    };
    let obstacle = obstacle.or_else(|| Some(evaluation?.checks.iter().find(fails)?.message.clone()));
    // No weighing can make a weight conform whose density is outside its class.
    let obstacle = obstacle.or_else(|| {
        let properties = Property::all_of(result?.index, result?.mass(), &evaluation?.calibration);
        Some(properties.into_iter().find(|property| !property.is_met())?.finding)
    });
    Predicted {
        id: wanted.id.clone(),
        expanded_mg: result.map(|result| result.expanded_mg),
        mpe_mg: result.and_then(|result| result.mpe_mg),
        obstacle,
    }
}

impl Plan {
    /// The procedure, and its blank tables of readings with their names, which start with `stem`.
    pub fn files(&self, stem: &str) -> (String, Vec<(String, String)>) {
        self.draft.with_blank_readings(stem)
    }
}
