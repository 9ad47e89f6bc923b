//! What is asked of the planner.

use chrono::NaiveDate;

use crate::error::Error;
use crate::input::folded;
use crate::mass::{Comparator, CycleKind};
use crate::quantity::{Nominal, Pressure, Unit, print};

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
    /// Of the readings in the blank tables. With none, what each comparator shows.
    pub unit: Option<&'static Unit>,
    /// With none, the one that needs the fewest readings.
    pub cycle: Option<CycleKind>,
    /// Further keys for the top of the procedure, such as the customer.
    pub particulars: toml::Table,
    pub choices: Choices,
}

/// What the technician has decided. The planner decides the rest.
#[derive(Default, Clone)]
pub(crate) struct Choices {
    /// Of every weighing.
    pub cycles: Option<usize>,
    /// Ids, or what the ids of a set start with.
    pub references: Vec<String>,
    pub comparators: Vec<String>,
    pub sensors: Vec<String>,
}

impl Choices {
    /// Whether any of them decides how a weight is weighed.
    pub(super) fn bind_the_weighings(&self) -> bool {
        self.cycles.is_some() || !self.references.is_empty() || !self.comparators.is_empty()
    }
}

/// A weight to be calibrated.
#[derive(Clone)]
pub(crate) struct Wanted {
    pub id: String,
    pub nominal: Nominal,
    /// Its other keys in the procedure: such as its class, its serial number, and its material or density.
    pub keys: toml::Table,
}

impl Wanted {
    /// Its nominal value, or its force.
    pub fn marking(&self) -> String {
        self.keys.get("nominal").and_then(toml::Value::as_str).map_or(self.nominal.to_string(), str::to_owned)
    }
}

pub(crate) fn unit(text: &str) -> Result<&'static Unit, Error> {
    Comparator::unit(text).ok_or_else(|| {
        let known = print::list(&Comparator::UNITS, "or");
        Error::plain(format!("readings cannot be planned in `{text}`"), format!("use {known}"))
    })
}

/// Also those that the planner does not choose from.
pub(crate) fn cycle_of_two_loads(text: &str) -> Result<CycleKind, Error> {
    let others = [CycleKind::DoubleSubstitution, CycleKind::SingleSubstitution, CycleKind::Ab];
    others.into_iter().find(|kind| folded(kind.name()) == folded(text)).map_or_else(|| cycle(text), Ok)
}

pub(crate) fn cycle(text: &str) -> Result<CycleKind, Error> {
    CYCLES.into_iter().find(|kind| kind.name().eq_ignore_ascii_case(text.trim())).ok_or_else(|| {
        let known = print::list(&CYCLES.map(CycleKind::name), "or");
        Error::plain(format!("the cycle `{text}` cannot be planned"), format!("use {known}"))
    })
}
