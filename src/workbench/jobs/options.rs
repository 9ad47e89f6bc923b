//! What the lists of a job's forms offer.

use serde::Serialize;

use crate::error::Error;
use crate::input::Inventory;
use crate::laboratory::jobs::{Description, Particular};
use crate::laboratory::reading;
use crate::mass::{Comparator, CycleKind, DecisionRule};
use crate::r111;
use crate::workbench::web::Choice;
use crate::workbench::{Workbench, today};

#[derive(Serialize)]
pub(super) struct Options {
    classes: Vec<String>,
    materials: Vec<&'static str>,
    units: [&'static str; 4],
    /// Those that the planner chooses from, and then the others of two loads.
    cycles: [&'static str; 5],
    languages: Vec<Choice>,
    decision_rules: Vec<&'static str>,
}

/// The languages that Ponderal brings, and the usual pairs.
const LANGUAGES: [(&str, &str); 7] = [
    ("en", "English"),
    ("de", "German"),
    ("es", "Spanish"),
    ("fr", "French"),
    ("de; en", "German and English"),
    ("es; en", "Spanish and English"),
    ("fr; en", "French and English"),
];

impl Options {
    pub fn of(workbench: &Workbench) -> Result<Options, Error> {
        use CycleKind::{Ab, Aba, Abba, DoubleSubstitution, SingleSubstitution};
        let settings = workbench.laboratory.file()?.settings;
        Ok(Options {
            classes: settings.tolerances.names().into_iter().map(str::to_owned).collect(),
            materials: r111::alloys().map(|alloy| alloy.name).collect(),
            decision_rules: DecisionRule::NAMES.iter().map(|(name, _)| *name).collect(),
            units: Comparator::UNITS,
            cycles: [Abba, Aba, DoubleSubstitution, SingleSubstitution, Ab].map(CycleKind::name),
            languages: LANGUAGES.into_iter().map(|(codes, name)| Choice::new(codes, name)).collect(),
        })
    }
}

pub(super) fn day_of(job: &Description) -> chrono::NaiveDate {
    job.particular(Particular::Date).get(..10).and_then(|date| date.parse().ok()).unwrap_or_else(today)
}

/// What the register has that is valid on a job's day.
pub(super) fn inventory(workbench: &Workbench, job: &Description) -> Result<Inventory, Error> {
    reading::inventory(&workbench.laboratory, day_of(job))
}

pub(super) fn comparators(inventory: &Inventory) -> Vec<String> {
    inventory.comparators.iter().map(|comparator| comparator.id.clone()).collect()
}

/// The ids in a text such as "200 g + 50 g".
pub(super) fn load(text: &str) -> Vec<String> {
    text.split(" + ").map(str::trim).filter(|id| !id.is_empty()).map(str::to_owned).collect()
}

/// `None` for an empty text.
pub(super) fn number_of_cycles(text: &str) -> Result<Option<usize>, Error> {
    let misread = |_| Error::plain(format!("`{text}` is no number of cycles"), "give a whole number").of_key("cycles");
    (!text.is_empty()).then(|| text.parse().map_err(misread)).transpose()
}
