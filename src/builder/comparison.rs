//! A comparison, and its readings.

use std::fmt::Display;

use toml_edit::Value;

use super::{Air, Keys, Quantity, Uncertainty};
use crate::mass::CycleKind;

/// Two loads that were weighed against each other.
#[derive(Clone, Debug)]
#[must_use]
pub struct Comparison(pub(super) Keys);

impl Comparison {
    /// The ids of the weights on each side. `a` is loaded first, and a difference is b − a.
    pub fn new(a: impl IntoIterator<Item: AsRef<str>>, b: impl IntoIterator<Item: AsRef<str>>) -> Self {
        Comparison(Keys::default().with("a", list(a)).with("b", list(b)))
    }

    /// The id of the comparator. Readings need one.
    pub fn comparator(self, id: &str) -> Self {
        Comparison(self.0.with("comparator", id))
    }

    /// All its cycles.
    pub fn readings(self, readings: Readings) -> Self {
        Comparison(self.0.with("cycle", readings.kind.name()).with("readings", readings.table()))
    }

    /// In place of readings: b − a as indicated, with its uncertainty.
    pub fn difference(self, difference: impl Into<Quantity>) -> Self {
        Comparison(self.0.with("difference", difference.into().written()))
    }

    /// Its own air, which overrides the procedure's key by key.
    pub fn air(self, air: Air) -> Self {
        Comparison(self.0.with("air", air.0))
    }

    /// Makes no buoyancy correction, and counts this uncertainty for it.
    pub fn buoyancy(self, uncertainty: Uncertainty) -> Self {
        Comparison(self.0.with("buoyancy", uncertainty.0))
    }
}

fn list(ids: impl IntoIterator<Item: AsRef<str>>) -> Value {
    ids.into_iter().map(|id| id.as_ref().to_owned()).collect()
}

/// The cycles of a comparison. A number may be a float, a decimal or text: it is read as it prints.
#[derive(Clone, Debug)]
#[must_use]
pub struct Readings {
    kind: CycleKind,
    /// Each starts with its heading.
    columns: Vec<Vec<String>>,
}

impl Readings {
    /// Each cycle is A1, B1, B2 and A2, in a unit such as `"g"`.
    pub fn abba(unit: &str, cycles: impl IntoIterator<Item = [impl Display; 4]>) -> Self {
        Readings::new(CycleKind::Abba, unit, cycles)
    }

    /// Each cycle is A1, B1 and A2.
    pub fn aba(unit: &str, cycles: impl IntoIterator<Item = [impl Display; 3]>) -> Self {
        Readings::new(CycleKind::Aba, unit, cycles)
    }

    /// Each cycle is b − a, as indicated.
    pub fn differences(unit: &str, cycles: impl IntoIterator<Item: Display>) -> Self {
        Readings::new(CycleKind::Difference, unit, cycles.into_iter().map(|difference| [difference]))
    }

    /// Adds a value for each cycle, under a heading such as `"temperature (°C)"`, `"pressure (hPa)"`,
    /// `"humidity (%)"` or `"time"`.
    pub fn column(mut self, heading: &str, values: impl IntoIterator<Item: Display>) -> Self {
        self.columns
            .push([heading.to_owned()].into_iter().chain(values.into_iter().map(|value| value.to_string())).collect());
        self
    }

    fn new<const N: usize>(kind: CycleKind, unit: &str, cycles: impl IntoIterator<Item = [impl Display; N]>) -> Self {
        let mut columns: Vec<_> = kind.readings().iter().map(|(name, _)| vec![format!("{name} ({unit})")]).collect();
        for cycle in cycles {
            columns.iter_mut().zip(cycle).for_each(|(column, reading)| column.push(reading.to_string()));
        }
        Readings { kind, columns }
    }

    /// As CSV. A column that is too short leaves cells empty, which the reader refuses.
    fn table(&self) -> String {
        // The reader skips a row that is empty or a remark, so each row starts with its number.
        let rows = self.columns.iter().map(Vec::len).max().unwrap_or(0);
        let row = |row: usize| {
            let cells = self.columns.iter().map(|column| column.get(row).map_or(String::new(), |cell| quoted(cell)));
            let number = if row == 0 { "cycle".to_owned() } else { row.to_string() };
            [number].into_iter().chain(cells).collect::<Vec<_>>().join(",") + "\n"
        };
        (0..rows).map(row).collect()
    }
}

fn quoted(cell: &str) -> String {
    if cell.contains([',', ';', '"', '\t', '\n', '\r']) {
        format!("\"{}\"", cell.replace('"', "\"\""))
    } else {
        cell.to_owned()
    }
}
