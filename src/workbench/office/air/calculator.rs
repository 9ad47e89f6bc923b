//! The density of the air, with its budget.

use serde::{Deserialize, Serialize};
use toml::{Table, Value};

use crate::air::Formula;
use crate::disk::Source;
use crate::error::{Error, Fault};
use crate::laboratory::{air_logs, reading};
use crate::report::air_charts;
use crate::report::view::AirView;
use crate::workbench::web::{Page, Refusal, Reply, Section, given};
use crate::workbench::{Workbench, today};

#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
pub(super) struct Conditions {
    temperature: String,
    pressure: String,
    humidity: String,
    dew_point: String,
    co2: String,
    u_temperature: String,
    u_pressure: String,
    /// Or that of the dew point.
    u_humidity: String,
    formula: String,
}

impl Conditions {
    /// As a procedure's `[air]`.
    fn table(&self) -> Table {
        let stated = [
            ("temperature", &self.temperature, self.u_temperature.as_str()),
            ("pressure", &self.pressure, &self.u_pressure),
            ("humidity", &self.humidity, &self.u_humidity),
            ("dew_point", &self.dew_point, &self.u_humidity),
            ("co2", &self.co2, ""),
            ("formula", &self.formula, ""),
        ];
        let entry = |(key, value, u): (&str, &String, &str)| {
            let value = given(value)?;
            let entry = given(u).map_or(Value::from(value), |u| toml::toml! { value = value u = u }.into());
            Some((key.to_owned(), entry))
        };
        stated.into_iter().filter_map(entry).collect()
    }
}

#[derive(Serialize)]
struct CalculatorPage {
    form: Conditions,
    formulas: Vec<&'static str>,
    air: Option<AirView>,
    chart: Option<String>,
    logs: Vec<String>,
}

impl Page for CalculatorPage {
    const TEMPLATE: &'static str = "air/calculator.html";
    const SECTION: Section = Section::Air;
}

/// Each uncertainty has a field of its own.
fn field_of(fault: &Fault) -> Option<String> {
    let key = fault.key()?.strip_prefix("air.")?;
    Some(match key.strip_suffix(".u") {
        Some("dew_point") => "u_humidity".to_owned(),
        Some(condition) => format!("u_{condition}"),
        None => key.to_owned(),
    })
}

pub(super) fn show(workbench: &Workbench, form: Conditions) -> Result<Reply, Error> {
    let air = form.table();
    let observe = |air: Table| reading::observe(&Source::of_options(&toml::toml! { air = air }), None, today());
    let observed = Some(air).filter(|air| !air.is_empty()).map(observe).transpose();
    let refusal = observed.as_ref().err().map(|error| Refusal::of(error, field_of)).unwrap_or_default();
    let found = observed.unwrap_or_default().map(|observation| observation.calculate());
    let logs = air_logs::list(&workbench.laboratory);
    let warning = logs.as_ref().err().map(Error::in_words);
    let page = CalculatorPage {
        form,
        formulas: Formula::NAMES.iter().map(|(name, _)| *name).collect(),
        air: found.as_ref().map(AirView::new),
        chart: found.as_ref().map(|found| air_charts::budget(found).svg()).transpose()?,
        logs: logs.unwrap_or_default(),
    };
    Ok(Reply::refused(&page, refusal)?.warning(warning))
}
