//! A plan as the text of a procedure.

use std::collections::BTreeSet;

use chrono::NaiveDate;
use toml::Value;

use super::{Wanted, Weighing};
use crate::air::Measurand;
use crate::mass::CycleKind;
use crate::quantity::{Pressure, Unit, print};
use crate::report::sheets::{BYTE_ORDER_MARK, csv_text};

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
    pub sensors: Vec<(Measurand, String)>,
    pub weighings: Vec<Weighing>,
}

impl Draft {
    /// Everything but the comparisons.
    fn head(&self) -> String {
        let loaded: BTreeSet<&String> =
            self.weighings.iter().flat_map(|weighing| weighing.a.iter().chain(&weighing.b)).collect();
        let lines =
            |keys: &toml::Table| keys.iter().map(|(key, value)| format!("{key} = {value}\n")).collect::<String>();
        let entry = |table: &str, id: &String| format!("\n[[{table}]]\nid = {}\n", Value::from(id.as_str()));
        let mut text = format!("format = 1\ndate = {}\n{}", self.date, lines(&self.particulars));
        for test in self.tests.iter().filter(|test| loaded.contains(&test.id)) {
            text += &format!("{}nominal = \"{}\"\n{}", entry("test", &test.id), test.nominal, lines(&test.keys));
        }
        let comparators: BTreeSet<&String> = self.weighings.iter().map(|weighing| &weighing.comparator).collect();
        text.extend(self.standards.iter().filter(|(_, id)| loaded.contains(id)).map(|(table, id)| entry(table, id)));
        text.extend(comparators.into_iter().map(|id| entry("comparator", id)));
        let is_first = |place: usize| self.sensors[..place].iter().all(|(_, id)| *id != self.sensors[place].1);
        text.extend(
            (0..self.sensors.len())
                .filter(|&place| is_first(place))
                .map(|place| entry("sensor", &self.sensors[place].1)),
        );
        text
    }

    /// The conditions that are read with each cycle, with their usual values in their printed units.
    fn conditions(&self) -> Vec<(Measurand, f64)> {
        let has = |measurand| self.sensors.iter().any(|(own, _)| *own == measurand);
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
                    let readings =
                        kind.readings().iter().map(|(name, _)| if name.starts_with('B') { difference } else { 0.0 });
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
        super::CYCLES.into_iter().filter_map(table).collect()
    }

    fn comparison(kind: CycleKind, readings: &str) -> String {
        format!("\n[[comparison]]\ncycle = \"{}\"\nreadings = {}\n", kind.name(), Value::from(readings))
    }

    pub fn with_expected_readings(&self) -> String {
        self.tables(true).iter().fold(self.head(), |text, (kind, table)| text + &Draft::comparison(*kind, table))
    }

    pub fn with_blank_readings(&self, stem: &str) -> (String, Vec<(String, String)>) {
        let tables = self.tables(false);
        let name = |kind: CycleKind| {
            if tables.len() == 1 { format!("{stem}.csv") } else { format!("{stem}-{}.csv", kind.name()) }
        };
        let head = format!(
            "# Planned by Ponderal. Fill in the table of readings, or let `ponderal weigh` lead you through it.\n\n{}",
            self.head()
        );
        let procedure = tables.iter().fold(head, |text, (kind, _)| text + &Draft::comparison(*kind, &name(*kind)));
        (procedure, tables.iter().map(|(kind, table)| (name(*kind), format!("{BYTE_ORDER_MARK}{table}"))).collect())
    }
}
