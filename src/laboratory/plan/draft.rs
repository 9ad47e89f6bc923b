//! A plan as the text of a procedure.

use std::collections::BTreeSet;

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

#[derive(Clone)]
pub(super) struct Draft {
    pub date: NaiveDate,
    pub particulars: toml::Table,
    pub pressure: Pressure,
    /// Of the readings in a blank table.
    pub unit: &'static Unit,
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

    /// `readings` are, for each kind of cycle, a table or its file's name.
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

    /// One table for each kind of cycle. With `is_filled`, its cycles have exactly the expected s.
    fn tables(&self, is_filled: bool) -> Vec<(CycleKind, String)> {
        let (conditions, unit) = (self.conditions(), if is_filled { "mg" } else { self.unit.symbol });
        let table = |kind: CycleKind| {
            let headings = kind.readings().iter().map(|(name, _)| format!("{name} ({unit})")).chain(
                conditions.iter().map(|(measurand, _)| format!("{} ({})", measurand.key(), measurand.printed_unit().0)),
            );
            let mut rows =
                vec![["a", "b", "comparator"].map(str::to_owned).into_iter().chain(headings).collect::<Vec<_>>()];
            for weighing in self.weighings.iter().filter(|weighing| weighing.cycle == kind.name()) {
                for cycle in 0..weighing.cycles {
                    // Evenly spaced values, scaled so that their standard deviation is s.
                    let n = weighing.cycles as f64;
                    let difference = weighing.s_mg * (cycle as f64 - (n - 1.0) / 2.0) / (n * (n + 1.0) / 12.0).sqrt();
                    let readings = kind
                        .readings()
                        .iter()
                        .map(|(name, _)| if name.starts_with('B') { weighing.gap_mg + difference } else { 0.0 });
                    let cells = readings
                        .chain(conditions.iter().map(|(_, value)| *value))
                        .map(|value| if is_filled { print::plain(value) } else { String::new() });
                    rows.push(
                        [weighing.a.join(" + "), weighing.b.join(" + "), weighing.comparator.clone()]
                            .into_iter()
                            .chain(cells)
                            .collect(),
                    );
                }
            }
            (rows.len() > 1).then(|| (kind, csv_text(&rows)))
        };
        CYCLES.into_iter().filter_map(table).collect()
    }

    pub fn with_expected_readings(&self) -> String {
        let mut procedure = self.procedure(&self.tables(true));
        // The box has no bearing on a result.
        procedure.set("box", None);
        procedure.to_string()
    }

    pub fn with_blank_readings(&self, stem: &str) -> (String, Vec<(String, String)>) {
        let tables = self.tables(false);
        let name = |kind: CycleKind| {
            if tables.len() == 1 { format!("{stem}.csv") } else { format!("{stem}-{}.csv", kind.name()) }
        };
        let names: Vec<_> = tables.iter().map(|(kind, _)| (*kind, name(*kind))).collect();
        let mut procedure = self.procedure(&names);
        if let Some(mut first) = procedure.root_mut().key_mut("format") {
            first.leaf_decor_mut().set_prefix(OPENING);
        }
        let files = tables.iter().map(|(kind, table)| (name(*kind), format!("{BYTE_ORDER_MARK}{table}")));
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
