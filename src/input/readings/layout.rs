//! The columns that a kind of cycle has, and what each heading means.

use crate::air::Measurand;
use crate::input::fields::tidy_id;
use crate::input::table::{Heading, Table};
use crate::mass::CycleKind;
use crate::quantity::Kind;

pub(crate) struct Layout {
    pub kind: CycleKind,
    /// The readings of a cycle, in their order.
    pub names: Vec<String>,
    /// For each, the name of its load, if the procedure gives that.
    loads: Vec<String>,
    /// The ids of all weights of the job.
    ids: Vec<String>,
}

/// The side that a folded name stands for: 'A' or 'B'.
pub(super) fn side_of(name: &str) -> Option<char> {
    match name {
        "a" | "r" | "ref" | "reference" | "standard" => Some('A'),
        "b" | "t" | "test" | "unknown" => Some('B'),
        _ => None,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Meaning {
    /// By its place in the layout.
    Reading(usize),
    /// A reading that this kind of cycle does not have.
    Foreign,
    Condition(Measurand),
    /// With one reading a row: that reading, and what was on the pan.
    Value,
    Position,
    Time,
    Date,
    /// Why the row does not count.
    Excluded,
    Simulated,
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
        let columns = Layout::readings(kind, loads.len());
        let loads = columns.iter().filter_map(|(_, load)| loads.get(*load).cloned()).collect();
        Layout { kind, names: columns.into_iter().map(|(name, _)| name).collect(), loads, ids: Vec::new() }
    }

    /// The id of another weight is then not taken for a loose spelling of a load.
    pub fn among(self, ids: Vec<String>) -> Layout {
        Layout { ids, ..self }
    }

    /// The name of each reading of a cycle with so many loads, and the number of its load.
    pub fn readings(kind: CycleKind, loads: usize) -> Vec<(String, usize)> {
        let numbered = |letter: char, first: usize| {
            (first..loads).map(move |load| (format!("{letter}{}", load + 1 - first), load))
        };
        match kind {
            CycleKind::Circular => numbered('P', 0).collect(),
            CycleKind::Abna => {
                [("A1".to_owned(), 0)].into_iter().chain(numbered('B', 1)).chain([("A2".to_owned(), 0)]).collect()
            }
            _ => {
                kind.readings().iter().map(|(name, _)| (name.to_string(), usize::from(name.starts_with('B')))).collect()
            }
        }
    }

    /// The cycle that a table's own headings or positions suggest.
    pub(super) fn guessed(table: &Table) -> Layout {
        let layout = |kind, loads: usize| Layout::new(kind, &vec![String::new(); loads]);
        let fit = |layout: &Layout| {
            let meanings = table.headings.iter().fold(Vec::new(), |mut earlier, heading| {
                earlier.extend(layout.meaning(heading, &earlier));
                earlier
            });
            let found = meanings.iter().filter(|meaning| matches!(meaning, Meaning::Reading(_))).count();
            (found == layout.names.len()).then_some(found)
        };
        let position = table
            .headings
            .iter()
            .position(|heading| layout(CycleKind::Abba, 0).meaning(heading, &[]) == Some(Meaning::Position));
        let said = |row: usize| Some(table.rows.get(row)?.text(position?).trim_end_matches(['1', '2']));
        let usual = layout(if said(1) == said(2) { CycleKind::Abba } else { CycleKind::Aba }, 0);
        let series = (2..=7).flat_map(|loads| [layout(CycleKind::Abna, loads), layout(CycleKind::Circular, loads)]);
        let all = series.chain([CycleKind::Difference, CycleKind::Aba, CycleKind::Abba].map(|kind| layout(kind, 0)));
        all.filter(|layout| fit(layout).is_some()).max_by_key(fit).unwrap_or(usual)
    }

    pub fn knows(&self, heading: &Heading) -> bool {
        !heading.is_ignored && self.meaning(heading, &[]).is_some()
    }

    pub fn is_reading(&self, heading: &Heading) -> bool {
        matches!(self.meaning(heading, &[]), Some(Meaning::Reading(_) | Meaning::Foreign | Meaning::Value))
    }

    pub(super) fn load_at(&self, place: usize) -> Option<&str> {
        self.loads.get(place).map(String::as_str)
    }

    pub(super) fn is_load(&self, text: &str) -> bool {
        self.loads.contains(&Heading::exact(text))
    }

    /// The load that a heading or a position names.
    pub(super) fn load_named(&self, text: &str) -> Option<&str> {
        let load = Heading::meant(text, self.loads.iter().map(String::as_str))?;
        let id = tidy_id(text);
        (id == load || !self.ids.contains(&id)).then_some(load)
    }

    /// A row of headings for it.
    pub fn example(&self) -> String {
        self.names.iter().map(|name| format!("{name} (mg)")).collect::<Vec<_>>().join(",")
    }

    /// `earlier` are the meanings of the columns before it, since A, B, B, A are told apart by their order.
    pub(super) fn meaning(&self, heading: &Heading, earlier: &[Meaning]) -> Option<Meaning> {
        let (name, is_mass) = (heading.name.as_str(), heading.is_in(Kind::Mass));
        let next = |fits: &dyn Fn(usize) -> bool| {
            (0..self.names.len())
                .find(|&place| fits(place) && !earlier.contains(&Meaning::Reading(place)))
                .map_or(Meaning::Foreign, Meaning::Reading)
        };
        if heading.is_ignored {
            return Some(Meaning::Remark);
        } else if let Some(measurand) = heading.condition() {
            return Some(Meaning::Condition(measurand));
        }
        let numbered = name
            .split_at_checked(1)
            .filter(|(letter, digits)| "arbtp".contains(letter) && digits.parse::<u8>().is_ok());
        let numbered =
            numbered.map(|(letter, digits)| format!("{}{digits}", letter.replace('r', "a").replace('t', "b")));
        // In ABBA and ABA, an id such as R1 gives way to the column of that name.
        let is_series = matches!(self.kind, CycleKind::Circular | CycleKind::Abna);
        let may_be_load = self.kind != CycleKind::Difference && (is_series || (numbered.is_none() && is_mass));
        if may_be_load
            && let Some(load) = [&heading.spelling, &heading.text].into_iter().find_map(|text| self.load_named(text))
        {
            return Some(next(&|place| self.loads[place] == load));
        } else if let Some(side) = side_of(name).filter(|_| is_mass) {
            return Some(next(&|place| self.names[place].starts_with(side)));
        } else if let Some(reading) = numbered.or((name == "difference").then(|| name.to_owned())) {
            return Some(
                self.names
                    .iter()
                    .position(|own| own.eq_ignore_ascii_case(&reading))
                    .map_or(Meaning::Foreign, Meaning::Reading),
            );
        }
        Some(match name {
            _ if heading.is_time() => Meaning::Time,
            _ if heading.is_date() => Meaning::Date,
            "a" | "reference" => Meaning::SideA,
            "b" | "test" => Meaning::SideB,
            "reading" | "value" | "indication" | "mass" | "result" => Meaning::Value,
            "weight" if heading.unit.is_some() => Meaning::Value,
            "position" | "pos" | "weight" | "load" | "side" | "pan" | "id" => Meaning::Position,
            "comparator" => Meaning::Comparator,
            "run" => Meaning::Run,
            "simulated" => Meaning::Simulated,
            "excluded" | "exclude" | "rejected" => Meaning::Excluded,
            "cycle" | "cycleno" | "round" | "no" | "nr" | "#" => Meaning::Number,
            "note" | "notes" | "remark" | "remarks" | "comment" | "comments" | "operator" | "serial" => Meaning::Remark,
            _ => return None,
        })
    }

    /// A meaning in words.
    pub(super) fn name_of(&self, meaning: Meaning) -> Option<&str> {
        Some(match meaning {
            Meaning::Reading(place) => &self.names[place],
            Meaning::Condition(measurand) => measurand.key(),
            Meaning::Value => "reading",
            Meaning::Position => "position",
            Meaning::Excluded => "excluded",
            Meaning::SideA => "a",
            Meaning::SideB => "b",
            Meaning::Comparator => "comparator",
            Meaning::Run => "run",
            Meaning::Simulated => "simulated",
            Meaning::Number => "cycle",
            Meaning::Foreign | Meaning::Time | Meaning::Date | Meaning::Remark => return None,
        })
    }
}
