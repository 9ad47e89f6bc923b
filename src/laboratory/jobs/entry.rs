//! A `[[comparison]]` or `[[design]]` of a job, with its readings and the weighings that they make up.

use std::collections::BTreeMap;

use toml_edit::{Item, TableLike, Value};

use super::papers::{Papers, file_named_by, is_upload, text_of};
use super::table::{CYCLE, EXCLUDED, ReadingTable};
use crate::air::Measurand;
use crate::input::{Holds, Layout, excludes, folded, tidy_id};
use crate::laboratory::document::{Document, id_in};
use crate::mass::CycleKind;

/// The cycles of a table that is not there yet, unless the entry says.
const USUAL_CYCLES: usize = 3;
/// What a row needs of the air, unless the procedure gives it.
pub(super) const CONDITIONS: [Measurand; 3] = [Measurand::Temperature, Measurand::Pressure, Measurand::Humidity];

/// The ids of the weights that go on the pan together.
pub(super) type Load = Vec<String>;

#[derive(Clone)]
pub(super) struct Entry {
    pub list: &'static str,
    /// Its place in that list.
    pub index: usize,
    pub kind: CycleKind,
    /// As its keys name them. Empty if its table does.
    pub loads: Vec<Load>,
    pub comparator: String,
    pub home: Home,
    /// `None` where the readings cannot be changed here: a stated difference, a workbook, or another program's layout.
    pub table: Option<ReadingTable>,
    /// The number in the job of its table's first row.
    pub first_row: usize,
    /// The cycles that its key `exclude` names, with the reasons.
    pub excluded: BTreeMap<usize, String>,
    /// The conditions that the procedure gives, or does not need.
    pub given: Vec<Measurand>,
}

/// Where an entry keeps its readings.
#[derive(Clone, PartialEq)]
pub(super) enum Home {
    File(String),
    /// A file that is not there yet.
    Missing(String),
    /// A table within the procedure.
    Text,
    /// A list of lists within the procedure.
    List,
    /// It states its differences.
    Nowhere,
}

/// The cycles of the same loads on the same comparator.
#[derive(Clone, PartialEq)]
pub(super) struct Weighing {
    pub loads: Vec<Load>,
    pub comparator: String,
    pub run: String,
    /// Places in its entry's table.
    pub rows: Vec<usize>,
}

impl Weighing {
    pub fn has(&self, weight: &str) -> bool {
        self.loads.iter().flatten().any(|own| own == weight)
    }

    pub fn is_like(&self, other: &Weighing) -> bool {
        (&self.loads, &self.comparator, &self.run) == (&other.loads, &other.comparator, &other.run)
    }

    /// "200 g against R 200 g"
    pub fn name(&self) -> String {
        let mut names = self.loads.iter().map(|load| load.join(" + "));
        let first = names.next().unwrap_or_default();
        format!("{} against {first}", names.collect::<Vec<_>>().join(", "))
    }
}

impl Entry {
    pub fn read(list: &'static str, index: usize, keys: &dyn TableLike, document: &Document, papers: &Papers) -> Entry {
        let text = |key| keys.get(key).and_then(Item::as_str).map(str::trim);
        let named = |name: &str| CycleKind::NAMES.into_iter().find(|(own, _)| folded(own) == folded(name));
        let kind = text("cycle").and_then(named).map_or(CycleKind::Difference, |(_, kind)| kind);
        let mut entry = Entry {
            list,
            index,
            kind,
            loads: loads(keys, kind),
            comparator: keys.get("comparator").and_then(Item::as_value).and_then(id_in).unwrap_or_default(),
            home: Home::Nowhere,
            table: None,
            first_row: 1,
            excluded: excluded(keys),
            given: Measurand::ALL.into_iter().filter(|measurand| is_given(*measurand, keys, document)).collect(),
        };
        if let Some(readings) = keys.get("readings") {
            let cycles = keys.get("cycles").and_then(Item::as_integer).and_then(|count| count.try_into().ok());
            (entry.home, entry.table) = entry.find_table(readings, cycles.unwrap_or(USUAL_CYCLES), papers);
        }
        entry
    }

    fn find_table(&self, readings: &Item, cycles: usize, papers: &Papers) -> (Home, Option<ReadingTable>) {
        let layout = self.layout();
        let parse = |text: &str| ReadingTable::parse(text, &layout);
        // A table with a mapping is another program's file, and the original observation.
        let is_mapped = readings.is_table_like() || readings.as_str().is_some_and(is_upload);
        match (file_named_by(readings), readings.as_array()) {
            (Some(name), _) => match papers.tables.get(&name) {
                Some(bytes) => (Home::File(name), text_of(bytes).filter(|_| !is_mapped).and_then(|text| parse(&text))),
                None => (Home::Missing(name), self.blank_table(cycles).filter(|_| !is_mapped)),
            },
            (None, Some(list)) => {
                let line = |cycle: &Value| texts(cycle).join("\t");
                let lines: Vec<String> = [layout.names.join("\t")].into_iter().chain(list.iter().map(line)).collect();
                (Home::List, parse(&(lines.join("\n") + "\n")))
            }
            (None, None) => (Home::Text, readings.as_str().and_then(parse)),
        }
    }

    fn blank_table(&self, cycles: usize) -> Option<ReadingTable> {
        let layout = self.layout();
        let readings = layout.names.iter().map(|name| format!("{name} (mg)"));
        let headings: Vec<String> = [CYCLE.to_owned()].into_iter().chain(readings).collect();
        let mut table = ReadingTable::blank(&headings, &layout).filter(|_| !self.loads.is_empty())?;
        for measurand in CONDITIONS.into_iter().filter(|measurand| !self.given.contains(measurand)) {
            table.ensure_condition(measurand);
        }
        for row in 0..cycles.min(crate::limits::CYCLES) {
            table.insert(row);
            table.set_label(row, CYCLE, &(row + 1).to_string());
        }
        Some(table)
    }

    pub fn layout(&self) -> Layout {
        Layout::new(self.kind, &self.loads.iter().map(|load| load.join(" + ")).collect::<Vec<_>>())
    }

    pub fn rows(&self) -> usize {
        self.table.as_ref().map_or(0, |table| table.rows.len())
    }

    /// Whether its table says which weights each row is of.
    pub fn names_sides(&self) -> bool {
        self.loads.is_empty()
    }

    /// Several test loads share each cycle.
    pub fn is_series(&self) -> bool {
        matches!(self.kind, CycleKind::Abna | CycleKind::Circular)
    }

    /// In the order of their first rows. `ids` are the job's weights, since an id may have a `+` in it.
    pub fn weighings(&self, ids: &[String]) -> Vec<Weighing> {
        let own = |rows| Weighing {
            loads: self.loads.clone(),
            comparator: self.comparator.clone(),
            run: String::new(),
            rows,
        };
        let Some(table) = &self.table else {
            return Vec::from_iter((!self.names_sides()).then(|| own(Vec::new())));
        };
        let mut weighings: Vec<Weighing> = Vec::new();
        for row in 0..table.rows.len() {
            let mut weighing = Weighing { run: table.get(row, "run").to_owned(), ..own(vec![row]) };
            if self.names_sides() {
                weighing.loads = ["a", "b"].map(|side| load_of(table.get(row, side), ids)).into();
            }
            if table.column("comparator").is_some() {
                weighing.comparator = tidy_id(table.get(row, "comparator"));
            }
            match weighings.iter_mut().rfind(|other| other.is_like(&weighing)) {
                Some(earlier) => earlier.rows.push(row),
                None => weighings.push(weighing),
            }
        }
        weighings
    }

    /// Why a row does not count.
    pub fn exclusion(&self, row: usize) -> Option<&str> {
        let table = self.table.as_ref()?;
        let number = table.get(row, CYCLE).trim_end_matches('.').parse().unwrap_or(row + 1);
        let in_table = Some(table.get(row, EXCLUDED)).filter(|text| !text.is_empty() && excludes(text));
        in_table.or(self.excluded.get(&number).map(String::as_str))
    }

    /// The columns that every row must fill. A column of the air may stay empty where the procedure gives that.
    pub fn required(&self) -> Vec<usize> {
        let Some(table) = &self.table else { return Vec::new() };
        let is_begun = |column: usize| (0..table.rows.len()).any(|row| !table.cell(row, column).is_empty());
        let is_required = |column: &usize| match table.columns[*column].holds {
            Holds::Reading => true,
            Holds::Condition(measurand) => !self.given.contains(&measurand) || is_begun(*column),
            Holds::Time => is_begun(*column),
            Holds::Text => false,
        };
        (0..table.columns.len()).filter(is_required).collect()
    }

    /// The rows that count, and that lack a value or have one that cannot be read.
    pub fn open_rows(&self) -> Vec<usize> {
        let Some(table) = &self.table else { return Vec::new() };
        let required = self.required();
        let lacks = |row: usize| required.iter().any(|&column| table.cell(row, column).is_empty());
        let is_open =
            |&row: &usize| (lacks(row) || !table.rows[row].misread.is_empty()) && self.exclusion(row).is_none();
        (0..table.rows.len()).filter(is_open).collect()
    }

    pub fn is_complete(&self) -> bool {
        let counts = |row: usize| self.exclusion(row).is_none();
        match (&self.home, &self.table) {
            (Home::Missing(_), _) => false,
            (_, None) => true,
            (_, Some(_)) => self.open_rows().is_empty() && (0..self.rows()).any(counts),
        }
    }
}

/// An id, or each of a list, at any depth.
pub(super) fn ids_in(value: &Value) -> Vec<String> {
    match value.as_array() {
        Some(items) => items.iter().flat_map(ids_in).collect(),
        None => id_in(value).into_iter().collect(),
    }
}

fn texts(value: &Value) -> Vec<&str> {
    match value.as_array() {
        Some(items) => items.iter().map(|item| item.as_str().unwrap_or_default()).collect(),
        None => value.as_str().into_iter().collect(),
    }
}

fn loads(keys: &dyn TableLike, kind: CycleKind) -> Vec<Load> {
    let value = |key| keys.get(key).and_then(Item::as_value);
    let each = |value: &Value| value.as_array().map_or(vec![ids_in(value)], |items| items.iter().map(ids_in).collect());
    match (value("groups"), value("a"), value("b")) {
        (Some(groups), ..) => each(groups),
        (None, Some(a), Some(b)) if kind == CycleKind::Abna => [vec![ids_in(a)], each(b)].concat(),
        (None, Some(a), Some(b)) => vec![ids_in(a), ids_in(b)],
        _ => Vec::new(),
    }
}

/// A cell such as `200 g + 200 g*`.
fn load_of(label: &str, ids: &[String]) -> Load {
    let whole = tidy_id(label);
    if ids.contains(&whole) { vec![whole] } else { whole.split('+').map(tidy_id).collect() }
}

fn excluded(keys: &dyn TableLike) -> BTreeMap<usize, String> {
    let list = keys.get("exclude");
    let items = (0..).map_while(|index| list?.get(index)).chain(list.filter(|list| list.is_table_like()));
    let exclusion = |item: &Item| {
        let cycle = item.get("cycle")?.as_integer()?.try_into().ok()?;
        Some((cycle, item.get("reason")?.as_str()?.to_owned()))
    };
    items.filter_map(exclusion).collect()
}

fn is_given(measurand: Measurand, keys: &dyn TableLike, document: &Document) -> bool {
    let airs = [keys.get("air"), document.item("air")];
    let has = |key: &str| airs.iter().flatten().any(|air| air.get(key).is_some());
    let has_moisture = Measurand::MOISTURE.contains(&measurand) && Measurand::MOISTURE.iter().any(|own| has(own.key()));
    let has_density = ["density", "altitude", "log", "refractometer", "artefacts"].into_iter().any(has);
    keys.contains_key("buoyancy") || measurand == Measurand::Co2 || has(measurand.key()) || has_moisture || has_density
}
