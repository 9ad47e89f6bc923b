//! The data of `fixtures/`, built into the program.

use serde_json::Value;

use super::{Figure, evaluated};
use crate::error::Error;

pub(super) struct Case {
    procedure: &'static str,
    readings: &'static str,
    expected: &'static str,
}

macro_rules! file {
    ($case:literal, $name:literal) => {
        include_str!(concat!("../../fixtures/cases/", $case, "/", $name))
    };
}

macro_rules! case {
    ($case:literal) => {
        Case { procedure: file!($case, "procedure.toml"), readings: "", expected: file!($case, "expected.json") }
    };
    ($case:literal, with_readings) => {
        Case { readings: file!($case, "readings.csv"), ..case!($case) }
    };
}

pub(super) const COMBINED_REFERENCES: Case = case!("combined-references", with_readings);
pub(super) const EA_4_02: Case = case!("ea-4-02-s2", with_readings);
pub(super) const HIGH_ALTITUDE: Case = case!("high-altitude-aba", with_readings);
pub(super) const JCGM_101: Case = case!("jcgm-101-9-3");
pub(super) const KILOGRAM: Case = case!("kilogram-prototype", with_readings);
pub(super) const MSL_SET: Case = case!("msl-weight-set");
pub(super) const PRINTED_DENSITIES: Case = case!("kilogram-printed-densities", with_readings);

impl Case {
    pub fn evaluate(&self) -> Result<Value, Error> {
        evaluated(self.procedure, self.readings)
    }

    pub fn expected(&self) -> Value {
        parsed(self.expected)
    }

    /// For each weight, the figures under these keys, each with its name and unit.
    pub fn figures(&self, keys: &[(&str, &str, &'static str)]) -> Result<Vec<Figure>, Error> {
        let (found, expected) = (self.evaluate()?, self.expected());
        let mut figures = Vec::new();
        for weight in items(&found["weights"]) {
            let id = weight["id"].as_str().unwrap_or_default();
            figures.extend(keys.iter().map(|(key, name, unit)| {
                within(format!("{id}: {name}"), unit, &weight[key], &expected["weights"][id][key])
            }));
        }
        Ok(figures)
    }
}

/// `expected` is `[value, tolerance]`.
pub(super) fn within(name: String, unit: &'static str, computed: &Value, expected: &Value) -> Figure {
    Figure::new(name, unit, computed, number(&expected[0]), number(&expected[1]))
}

pub(super) fn parsed(json: &str) -> Value {
    serde_json::from_str(json).unwrap_or_default()
}

pub(super) fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

pub(super) fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or(f64::NAN)
}

/// The cells of a table with no quotes, below its headings.
pub(super) fn rows<const N: usize>(table: &str) -> impl Iterator<Item = [&str; N]> {
    table.lines().skip(1).map(|line| std::array::from_fn(|column| line.split(',').nth(column).unwrap_or_default()))
}
