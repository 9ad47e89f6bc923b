//! The examples that a laboratory runs on its own machine, to validate the program (ISO/IEC 17025, 7.11.2).
//!
//! Each goes through the same readers and models as a user's own work. No expected value is Ponderal's output.

mod cases;
mod functional;
mod independent;
mod published;
mod report;

use std::collections::BTreeMap;

use chrono::{DateTime, FixedOffset, Local, NaiveDate, SubsecRound};
use serde::Serialize;
use serde_json::{Value, json};

use crate::archive::sha256;
use crate::disk::Source;
use crate::error::Error;
use crate::laboratory::reading::{self, observe};

#[derive(Serialize)]
pub(crate) struct SelfTest {
    pub version: &'static str,
    /// Such as "windows x86_64".
    pub platform: String,
    /// Of the program's file, which tells one build from another.
    pub program_sha256: Option<String>,
    pub time: DateTime<FixedOffset>,
    pub passed: bool,
    pub examples: Vec<Example>,
}

#[derive(Serialize)]
pub(crate) struct Example {
    pub title: &'static str,
    pub origin: Origin,
    pub source: &'static str,
    /// What a reader needs to judge the figures.
    pub remark: Option<&'static str>,
    /// Why it could not be computed.
    pub error: Option<String>,
    pub passed: bool,
    pub figures: Vec<Figure>,
}

/// Where an example's expected values come from.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Origin {
    Published,
    Independent,
    Functional,
}

#[derive(Serialize)]
pub(crate) struct Figure {
    pub name: String,
    pub unit: &'static str,
    pub expected: f64,
    pub computed: Option<f64>,
    pub tolerance: f64,
    pub passed: bool,
}

type Figures = Result<Vec<Figure>, Error>;

impl SelfTest {
    pub fn run() -> SelfTest {
        let examples: Vec<Example> =
            [published::examples(), independent::examples(), functional::examples()].into_iter().flatten().collect();
        SelfTest {
            version: env!("CARGO_PKG_VERSION"),
            platform: format!("{} {}", std::env::consts::OS, std::env::consts::ARCH),
            // The report says "not readable" in its place.
            program_sha256: std::env::current_exe().and_then(std::fs::read).ok().map(|bytes| sha256(&bytes)),
            time: Local::now().fixed_offset().trunc_subsecs(0),
            passed: examples.iter().all(|example| example.passed),
            examples,
        }
    }
}

impl Origin {
    fn example(self, title: &'static str, source: &'static str, figures: Figures) -> Example {
        let error = figures
            .as_ref()
            .err()
            .map(|error| error.faults().iter().map(|fault| fault.cause.as_str()).collect::<Vec<_>>().join("; "));
        let figures = figures.unwrap_or_default();
        let passed = !figures.is_empty() && figures.iter().all(|figure| figure.passed);
        Example { title, origin: self, source, remark: None, error, passed, figures }
    }
}

impl Example {
    fn remarking(self, remark: &'static str) -> Example {
        Example { remark: Some(remark), ..self }
    }
}

impl Figure {
    /// What is missing or no number fails.
    fn new(name: impl Into<String>, unit: &'static str, computed: &Value, expected: f64, tolerance: f64) -> Figure {
        let computed = computed.as_f64();
        let passed = computed.is_some_and(|computed| (computed - expected).abs() <= tolerance);
        Figure { name: name.into(), unit, expected, computed, tolerance, passed }
    }
}

/// The JSON that `run` or `barometer` gives for a procedure and its `readings.csv`.
fn evaluated(procedure: &str, readings: &str) -> Result<Value, Error> {
    let tables = BTreeMap::from([("readings.csv".to_owned(), readings.into())]);
    Ok(json!(reading::read_text(procedure, tables, None)?.work.evaluate()?))
}

/// The JSON that `air` gives for these keys.
fn air(keys: &[(&str, String)]) -> Result<Value, Error> {
    let air: toml::Table = keys.iter().map(|(key, text)| (key.to_string(), text.as_str().into())).collect();
    Ok(json!(observe(&Source::of_options(&toml::toml! { air = air }), None, NaiveDate::default())?.calculate()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_example_passes() {
        for example in [published::examples(), independent::examples()].into_iter().flatten() {
            assert!(example.passed, "{}", json!(example));
        }
    }

    #[test]
    fn a_wrong_missing_or_refused_figure_fails() {
        let passes = |figures| Origin::Published.example("", "", figures).passed;
        let one =
            |computed| Ok(vec![Figure::new("", "", &json!(1.0), 1.0, 0.0), Figure::new("", "", &computed, 2.0, 0.5)]);
        assert!(passes(one(json!(2.5))));
        for computed in [json!(2.51), json!(1.49), json!(f64::NAN), json!("2")] {
            assert!(!passes(one(computed)));
        }
        assert!(!passes(Ok(Vec::new())));
        assert!(!passes(Err(Error::plain("", ""))));
    }
}
