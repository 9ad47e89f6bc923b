//! The columns that a kind of cycle has, and what each heading means.

use crate::input::table::Heading;
use crate::mass::{CycleKind, Measurand};

pub(crate) struct Layout {
    pub kind: CycleKind,
    /// The readings of a cycle, in their order.
    pub names: Vec<String>,
    /// For each, the name of its load, which may head its column too.
    loads: Vec<Option<String>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Meaning {
    /// By its place in the layout.
    Reading(usize),
    /// A reading that this kind of cycle does not have.
    Foreign,
    Condition(Measurand),
    Time,
    SideA,
    SideB,
    Comparator,
    /// Tells several weighings of the same loads apart.
    Run,
    Number,
    /// For people, and not read.
    Remark,
}

impl Layout {
    /// `loads` are the names of the loads, in their order.
    pub fn new(kind: CycleKind, loads: &[String]) -> Layout {
        let numbered = |letter: char, loads: &[String]| {
            loads
                .iter()
                .zip(1..)
                .map(|(load, number)| (format!("{letter}{number}"), Some(Heading::fold(load))))
                .collect::<Vec<_>>()
        };
        let columns = match kind {
            CycleKind::Circular => numbered('P', loads),
            CycleKind::Abna => [
                vec![("A1".to_owned(), None)],
                numbered('B', loads.get(1..).unwrap_or_default()),
                vec![("A2".to_owned(), None)],
            ]
            .concat(),
            _ => kind.readings().iter().map(|(name, _)| (name.to_string(), None)).collect(),
        };
        let (names, loads) = columns.into_iter().unzip();
        Layout { kind, names, loads }
    }

    /// A row of headings for it.
    pub fn example(&self) -> String {
        self.names.iter().map(|name| format!("{name} (mg)")).collect::<Vec<_>>().join(",")
    }

    pub(super) fn meaning(&self, heading: &str) -> Option<Meaning> {
        let Heading { name, unit } = Heading::parse(heading);
        if let Some(place) = self.loads.iter().position(|load| load.as_ref() == Some(&name)) {
            return Some(Meaning::Reading(place));
        }
        let reading = match name.split_at_checked(1) {
            Some((letter @ ("a" | "r" | "b" | "t" | "p"), digits)) if digits.parse::<u8>().is_ok() => {
                Some(format!("{}{digits}", letter.replace('r', "a").replace('t', "b")))
            }
            Some(("b", "")) if unit.is_some() => Some("b1".to_owned()),
            _ => (name == "difference").then(|| name.clone()),
        };
        if let Some(reading) = reading {
            return Some(
                self.names
                    .iter()
                    .position(|own| own.eq_ignore_ascii_case(&reading))
                    .map_or(Meaning::Foreign, Meaning::Reading),
            );
        }
        Some(match name.as_str() {
            "time" => Meaning::Time,
            "a" | "reference" => Meaning::SideA,
            "b" | "test" => Meaning::SideB,
            "comparator" => Meaning::Comparator,
            "run" => Meaning::Run,
            "cycle" | "round" | "no" | "#" => Meaning::Number,
            "note" | "notes" | "remark" | "remarks" | "comment" => Meaning::Remark,
            name => Meaning::Condition(
                Measurand::ALL.into_iter().find(|measurand| measurand.key().replace('_', "") == name)?,
            ),
        })
    }
}
