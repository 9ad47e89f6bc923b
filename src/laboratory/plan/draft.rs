//! A plan as the text of a procedure.

use std::collections::{BTreeMap, BTreeSet};

use chrono::NaiveDate;
use serde::Serialize;
use toml_edit::{Array, InlineTable, Item, Table, Value, value};

use super::order::{CYCLES, Wanted};
use super::sensors::Sensors;
use crate::air::Measurand;
use crate::laboratory::document::{self, Document};
use crate::mass::CycleKind;
use crate::quantity::{Pressure, Unit, print};
use crate::report::sheets::{BYTE_ORDER_MARK, csv_text};

const OPENING: &str =
    "# Planned by Ponderal. Fill in the table of readings, or let `ponderal weigh` lead you through it.\n\n";

#[derive(Clone, Serialize)]
pub(crate) struct Weighing {
    pub a: Vec<String>,
    pub b: Vec<String>,
    pub comparator: String,
    pub cycle: &'static str,
    pub cycles: usize,
    /// The expected standard deviation of one cycle.
    pub s_mg: f64,
    /// b − a of the nominal values.
    #[serde(skip)]
    pub gap_mg: f64,
}

impl Weighing {
    pub(super) fn loads(&self, id: &str) -> bool {
        self.a.iter().chain(&self.b).any(|own| own == id)
    }
}

/// The weighings that share a table of readings.
struct Group<'d> {
    kind: CycleKind,
    unit: &'static str,
    weighings: Vec<&'d Weighing>,
}

#[derive(Clone)]
pub(super) struct Draft {
    pub date: NaiveDate,
    pub particulars: toml::Table,
    pub pressure: Pressure,
    /// By comparator, that of its readings in a blank table. The others have mg.
    pub units: BTreeMap<String, &'static Unit>,
    pub tests: Vec<Wanted>,
    /// The register's weights, each with the name of its table.
    pub standards: Vec<(&'static str, String)>,
    pub sensors: Sensors,
    pub weighings: Vec<Weighing>,
}

impl Draft {
    pub fn loads(&self, id: &str) -> bool {
        self.weighings.iter().any(|weighing| weighing.loads(id))
    }

    /// Each item of the register that is used, with the name of its list.
    pub fn used(&self) -> Vec<(&'static str, String)> {
        let weights = self.standards.iter().filter(|(_, id)| self.loads(id)).cloned();
        let comparators: BTreeSet<&String> = self.weighings.iter().map(|weighing| &weighing.comparator).collect();
        let comparators = comparators.into_iter().map(|id| ("comparator", id.clone()));
        let sensors = self.sensors.ids().into_iter().map(|id| ("sensor", id.to_owned()));
        weights.chain(comparators).chain(sensors).collect()
    }

    /// `readings` are tables or their files' names, each with its kind of cycle.
    fn procedure(&self, readings: &[(CycleKind, String)]) -> Document {
        let mut procedure = Document::default();
        procedure.set("format", Some(1.into()));
        procedure.set("date", Some(document::date(self.date)));
        let tests = self.tests.iter().map(|test| test.id.clone()).filter(|id| self.loads(id));
        let present: Vec<String> = tests.chain(self.used().into_iter().map(|(_, id)| id)).collect();
        procedure.root_mut().extend(editable(&super::terms::within(&self.particulars, &present)));
        for test in self.tests.iter().filter(|test| self.loads(&test.id)) {
            let mut entry = Table::from_iter([("id", test.id.clone()), ("nominal", test.nominal.to_string())]);
            entry.extend(editable(&test.keys));
            procedure.push("test", entry);
        }
        for (list, id) in self.used() {
            procedure.push(list, Table::from_iter([("id", id)]));
        }
        if !self.sensors.named.is_empty() {
            procedure.set("air.sensors", Some(Array::from_iter(&self.sensors.named).into()));
        }
        for (kind, readings) in readings {
            procedure.push("comparison", Table::from_iter([("cycle", kind.name()), ("readings", readings.as_str())]));
        }
        procedure
    }

    /// The conditions that are read with each cycle, with their usual values in their printed units.
    fn conditions(&self) -> Vec<(Measurand, f64)> {
        let has = |measurand| self.sensors.of(measurand).is_some();
        let moisture = if has(Measurand::DewPoint) { (Measurand::DewPoint, 9.3) } else { (Measurand::Humidity, 50.0) };
        [(Measurand::Temperature, 20.0), (Measurand::Pressure, self.pressure.pa / 100.0), moisture]
            .into_iter()
            .chain(has(Measurand::Co2).then_some((Measurand::Co2, 400.0)))
            .collect()
    }

    /// One for each kind of cycle and each unit.
    fn groups(&self, unit_on: impl Fn(&str) -> &'static str) -> Vec<Group<'_>> {
        let mut groups: Vec<Group> = Vec::new();
        for kind in CYCLES {
            for weighing in self.weighings.iter().filter(|weighing| weighing.cycle == kind.name()) {
                let unit = unit_on(&weighing.comparator);
                match groups.iter_mut().find(|group| (group.kind, group.unit) == (kind, unit)) {
                    Some(group) => group.weighings.push(weighing),
                    None => groups.push(Group { kind, unit, weighings: vec![weighing] }),
                }
            }
        }
        groups
    }

    /// With `is_filled`, its cycles have exactly the expected s, in mg.
    fn table(&self, group: &Group, is_filled: bool) -> String {
        let (conditions, readings) = (self.conditions(), group.kind.readings());
        let mut headings = ["a", "b", "comparator"].map(str::to_owned).to_vec();
        headings.extend(readings.iter().map(|(name, _)| format!("{name} ({})", group.unit)));
        headings.extend(conditions.iter().map(|(own, _)| format!("{} ({})", own.key(), own.printed_unit().0)));
        let mut rows = vec![headings];
        for weighing in &group.weighings {
            for cycle in 0..weighing.cycles {
                // Evenly spaced values, scaled so that their standard deviation is s.
                let n = weighing.cycles as f64;
                let difference = weighing.s_mg * (cycle as f64 - (n - 1.0) / 2.0) / (n * (n + 1.0) / 12.0).sqrt();
                let reading = |name: &str| if name.starts_with('B') { weighing.gap_mg + difference } else { 0.0 };
                let values = readings.iter().map(|(name, _)| reading(name));
                let values = values.chain(conditions.iter().map(|(_, value)| *value));
                let mut row = vec![weighing.a.join(" + "), weighing.b.join(" + "), weighing.comparator.clone()];
                row.extend(values.map(|value| if is_filled { print::plain(value) } else { String::new() }));
                rows.push(row);
            }
        }
        csv_text(&rows)
    }

    pub fn with_expected_readings(&self) -> String {
        let tables: Vec<_> = self.groups(|_| "mg").iter().map(|group| (group.kind, self.table(group, true))).collect();
        let mut procedure = self.procedure(&tables);
        // The box has no bearing on a result.
        procedure.set("box", None);
        procedure.to_string()
    }

    pub fn with_blank_readings(&self, stem: &str) -> (String, Vec<(String, String)>) {
        let groups = self.groups(|comparator| self.units.get(comparator).map_or("mg", |unit| unit.symbol));
        let name = |group: &Group| {
            let mut parts = vec![stem];
            parts.extend(groups.iter().any(|other| other.kind != group.kind).then(|| group.kind.name()));
            let unit = group.unit.replace('µ', "u");
            parts.extend(groups.iter().any(|other| other.unit != group.unit).then_some(unit.as_str()));
            format!("{}.csv", parts.join("-"))
        };
        let names: Vec<_> = groups.iter().map(|group| (group.kind, name(group))).collect();
        let mut procedure = self.procedure(&names);
        if let Some(mut first) = procedure.root_mut().key_mut("format") {
            first.leaf_decor_mut().set_prefix(OPENING);
        }
        let files = groups.iter().map(|group| (name(group), format!("{BYTE_ORDER_MARK}{}", self.table(group, false))));
        (procedure.to_string(), files.collect())
    }
}

/// Keys as a document takes them, each on one line.
fn editable(keys: &toml::Table) -> impl Iterator<Item = (&str, Item)> {
    keys.iter().map(|(key, own)| (key.as_str(), value(inline(own))))
}

fn inline(own: &toml::Value) -> Value {
    match own {
        toml::Value::String(text) => text.into(),
        toml::Value::Integer(number) => (*number).into(),
        toml::Value::Float(number) => (*number).into(),
        toml::Value::Boolean(flag) => (*flag).into(),
        toml::Value::Datetime(stamp) => (*stamp).into(),
        toml::Value::Array(items) => Array::from_iter(items.iter().map(inline)).into(),
        toml::Value::Table(keys) => InlineTable::from_iter(keys.iter().map(|(key, own)| (key, inline(own)))).into(),
    }
}
