//! What can be done to a job.

use toml_edit::Value;

use crate::laboratory::document;
use crate::laboratory::plan::{Choices, Wanted};
use crate::mass::CycleKind;
use crate::quantity::Unit;

/// One change to a [`Job`](super::Job). It is checked, made whole or not at all, and entered in the journal.
///
/// Row 1 is the first of the job's readings, and a weight is named by its id.
#[derive(Clone)]
#[must_use]
pub struct Change {
    pub(crate) operation: Operation,
    pub(crate) reason: Option<String>,
}

impl std::fmt::Debug for Change {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Change").field("reason", &self.reason).finish_non_exhaustive()
    }
}

impl Change {
    /// Enters or corrects one value, with the digits that it is given in. A column is such as `B1` or `temperature`.
    pub fn enter(row: usize, column: &str, value: &str) -> Change {
        Operation::Enter(vec![CellEntry { row, column: column.to_owned(), text: value.to_owned() }]).into()
    }

    /// Leaves a row out of the result, and adds an empty one in its place. The certificate gives the reason.
    pub fn exclude(row: usize, reason: &str) -> Change {
        Change::from(Operation::Exclude { row, repeat: true }).because(reason)
    }

    /// Adds an empty row to each weighing of a weight.
    pub fn add_cycle(weight: &str) -> Change {
        Operation::AddCycle(weight.to_owned()).into()
    }

    /// The weight's readings become those as found, and it gets empty rows to be weighed as left.
    pub fn adjust(weight: &str) -> Change {
        Operation::Adjust(weight.to_owned()).into()
    }

    /// Takes a weight out of the job. The certificate names it, with the reason.
    pub fn drop_weight(weight: &str, reason: &str) -> Change {
        Change::from(Operation::Drop(weight.to_owned())).because(reason)
    }

    /// Closes the job with no certificate. Nothing is deleted.
    pub fn cancel(reason: &str) -> Change {
        Change::from(Operation::Cancel).because(reason)
    }

    /// Says why, for the journal.
    pub fn because(self, reason: &str) -> Change {
        Change { reason: Some(reason.to_owned()), ..self }
    }
}

impl From<Operation> for Change {
    fn from(operation: Operation) -> Change {
        Change { operation, reason: None }
    }
}

#[derive(Clone)]
pub(crate) enum Operation {
    Enter(Vec<CellEntry>),
    /// A row's readings, and then its conditions, in the order of its table.
    EnterRow {
        row: usize,
        values: Vec<String>,
    },
    /// A whole table as a grid or the guided weighing has made it, from what it had `read`.
    Revise {
        file: String,
        read: Option<Vec<u8>>,
        revised: Vec<u8>,
    },
    Exclude {
        row: usize,
        repeat: bool,
    },
    Include {
        row: usize,
    },
    AddCycle(String),
    /// For these weights, or with none for all.
    Method {
        weights: Vec<String>,
        method: Method,
    },
    Sensors(Vec<String>),
    Add {
        weights: Vec<Wanted>,
        choices: Choices,
    },
    /// An empty text removes a property.
    Describe {
        weight: String,
        properties: Vec<(Property, String)>,
        method: Option<Method>,
    },
    Drop(String),
    /// Adds a dropped weight again.
    Restore {
        weight: String,
        choices: Choices,
    },
    /// Before another weight, or to the end.
    Move {
        weight: String,
        before: Option<String>,
    },
    /// Two weights that were taken for each other get each other's weighings.
    Exchange {
        weight: String,
        other: String,
    },
    Adjust(String),
    /// An empty text removes a particular.
    Particulars(Vec<(Particular, String)>),
    /// Any keys of the procedure, by their paths, each with what a person calls it.
    Keys(Vec<Key>),
    /// The weighings of a design.
    Design(Design),
    /// What a comparator shows.
    Unit {
        comparator: String,
        unit: &'static Unit,
        typed: Option<TypedIn>,
    },
    /// Changes to the plan or the particulars, as one. None of them may enter a reading.
    Several(Vec<Operation>),
    Cancel,
    Reopen,
    /// Takes back the last change.
    Undo,
}

impl Operation {
    /// Whether it may bring back a weight or a standard that has left the job.
    pub(super) fn may_recall(&self) -> bool {
        use Operation::{Add, Describe, Method, Restore, Sensors};
        match self {
            Operation::Several(all) => all.iter().any(Operation::may_recall),
            Operation::Design(_) => true,
            _ => matches!(self, Add { .. } | Restore { .. } | Method { .. } | Describe { .. } | Sensors(_)),
        }
    }

    /// The rows whose values it enters.
    pub fn rows(&self) -> Vec<usize> {
        match self {
            Operation::Enter(cells) => cells.iter().map(|cell| cell.row).collect(),
            Operation::EnterRow { row, .. } => vec![*row],
            _ => Vec::new(),
        }
    }
}

#[derive(Clone)]
pub(crate) struct CellEntry {
    pub row: usize,
    pub column: String,
    /// An empty one clears the cell.
    pub text: String,
}

#[derive(Clone)]
pub(crate) struct Key {
    pub path: String,
    pub name: String,
    pub value: Option<Value>,
}

impl Key {
    /// Its value as a person types it.
    pub(super) fn text(&self) -> String {
        self.value.as_ref().map_or(String::new(), document::stated_text)
    }
}

/// How a weight is weighed. What is not given stays.
#[derive(Clone, Default)]
pub(crate) struct Method {
    pub references: Vec<String>,
    pub comparator: Option<String>,
    pub cycle: Option<CycleKind>,
    pub cycles: Option<usize>,
    /// It must be said if there are readings, and the reference or the comparator changes.
    pub earlier: Option<Earlier>,
}

#[derive(Clone)]
pub(crate) struct Design {
    /// The two loads of each weighing.
    pub rows: Vec<[Vec<String>; 2]>,
    pub comparator: String,
    pub kind: CycleKind,
    pub cycles: usize,
    /// Whether the weighings go that have no readings yet, and are of its weights alone.
    pub replaces: bool,
}

/// What becomes of the readings that a weight already has.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Earlier {
    /// They were in fact taken in the new way.
    Stand,
    SetAside,
}

/// What the readings are that a comparator has when its unit is changed.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum TypedIn {
    /// They stood under the wrong heading.
    NewUnit,
    OldUnit,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Property {
    Id,
    Nominal,
    Class,
    Tolerance,
    Gravity,
    Material,
    Density,
    DensityU,
    DensitySource,
    VolumeCertificate,
    Serial,
    Manufacturer,
    Description,
    Condition,
    Adjusted,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Particular {
    Order,
    Customer,
    Address,
    Contact,
    Operator,
    Place,
    OnSite,
    DecisionRule,
    Notes,
    Received,
    Date,
    Until,
    NextCalibration,
    Adjusted,
    Method,
    MethodRevision,
    Cleaning,
    StabilisationStart,
    Result,
    Gravity,
    /// One code, or two with a comma between them.
    Language,
    /// Their names with commas between them, or "none".
    Annexes,
    BoxSerial,
    BoxManufacturer,
    BoxDescription,
    Temperature,
    Pressure,
    Humidity,
}
