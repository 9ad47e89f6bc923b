//! `ponderal air`

mod chart;
mod log;
#[cfg(feature = "instruments")]
mod record;

use std::path::PathBuf;

use chrono::Local;
use clap::{Args, Subcommand};
use toml::{Table, Value};

use super::files::Outputs;
use super::{Outcome, Place, output};
use crate::disk::Source;
use crate::error::Error;
use crate::laboratory::reading::observe;
use crate::report::air_charts;

/// Give the density of the air with its uncertainty, or summarise a log
#[derive(Args)]
#[command(
    args_conflicts_with_subcommands = true,
    arg_required_else_help = true,
    after_help = "Examples:\n  ponderal air --temperature \"20 °C\" --pressure \"1013.25 hPa\" --humidity \"50 %\" --u-pressure \"10 Pa\"\n  ponderal air procedures/air.toml --compare"
)]
pub(super) struct Air {
    #[command(subcommand)]
    action: Option<Action>,
    /// A file with [air], its [[sensor]]s and any [correlation], in place of the options
    #[arg(conflicts_with = "Conditions")]
    file: Option<PathBuf>,
    #[command(flatten)]
    conditions: Conditions,
    /// Set all formulas and methods side by side
    #[arg(long)]
    compare: bool,
    /// Draw the budget's shares, as SVG, PNG or JPEG by the file's ending
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Subcommand)]
enum Action {
    Log(Box<log::Log>),
    #[cfg(feature = "instruments")]
    Record(record::Record),
    Chart(chart::Chart),
}

#[derive(Args)]
struct Conditions {
    /// Such as "20.1 °C". Give a condition twice for its values at start and end
    #[arg(long, value_name = "QUANTITY", allow_hyphen_values = true)]
    temperature: Vec<String>,
    /// Such as "1013.25 hPa"
    #[arg(long, value_name = "QUANTITY", allow_hyphen_values = true)]
    pressure: Vec<String>,
    /// The relative humidity, such as "50 %"
    #[arg(long, value_name = "QUANTITY", allow_hyphen_values = true)]
    humidity: Vec<String>,
    /// In place of the humidity
    #[arg(long, value_name = "QUANTITY", allow_hyphen_values = true)]
    dew_point: Vec<String>,
    /// In place of the humidity
    #[arg(long, value_name = "QUANTITY", allow_hyphen_values = true)]
    wet_bulb: Vec<String>,
    /// Such as "450 ppm" [default: 400 ppm]
    #[arg(long, value_name = "QUANTITY")]
    co2: Vec<String>,
    /// The standard uncertainty of the temperature
    #[arg(long, value_name = "QUANTITY", requires = "temperature")]
    u_temperature: Option<String>,
    /// That of the pressure
    #[arg(long, value_name = "QUANTITY", requires = "pressure")]
    u_pressure: Option<String>,
    /// That of the humidity, the dew point or the wet bulb
    #[arg(long, value_name = "QUANTITY", aliases = ["u-dew-point", "u-wet-bulb"])]
    u_humidity: Option<String>,
    /// That of the CO₂
    #[arg(long, value_name = "QUANTITY", requires = "co2")]
    u_co2: Option<String>,
    /// A sensor of the register, with its corrections and uncertainty
    #[arg(long, value_name = "ID")]
    sensor: Vec<String>,
    /// Such as temperature_humidity=-0.8. The others are temperature_pressure and pressure_humidity
    #[arg(long, value_name = "PAIR=R", value_parser = super::pair)]
    correlation: Vec<(String, String)>,
    /// CIPM-2007, CIPM-81/91, CIPM-81, R111-E3 or second-approximation
    #[arg(long)]
    formula: Option<String>,
    /// The psychrometer's coefficient [default: "6.53e-4 /K"]
    #[arg(long, value_name = "QUANTITY")]
    psychrometer: Option<String>,
    /// For air that was not measured
    #[arg(long, value_name = "QUANTITY", allow_hyphen_values = true)]
    altitude: Option<String>,
    /// formula, altitude or standard-atmosphere, where the options allow several
    #[arg(long)]
    method: Option<String>,
}

impl Air {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        match self.action {
            Some(Action::Log(command)) => return command.execute(place),
            Some(Action::Chart(command)) => return command.execute(),
            #[cfg(feature = "instruments")]
            Some(Action::Record(command)) => return command.execute(place),
            None => {}
        }
        let source =
            self.file.as_deref().map_or_else(|| Ok(Source::of_options(&self.conditions.keys())), Source::read)?;
        let calculation =
            observe(&source, place.find(self.file.as_deref())?.as_ref(), Local::now().date_naive())?.calculate();
        let mut files = Outputs::apart_from(self.file.into_iter().collect());
        self.chart.iter().try_for_each(|path| files.add_chart(path, &air_charts::budget(&calculation)))?;
        files.write()?;
        output::either(self.json, &calculation, |calculation, sheet| sheet.air(calculation, self.compare))?;
        Ok(Outcome::Done)
    }
}

impl Conditions {
    /// As a file would have them.
    fn keys(&self) -> Table {
        let conditions = [
            ("temperature", &self.temperature, &self.u_temperature),
            ("pressure", &self.pressure, &self.u_pressure),
            ("humidity", &self.humidity, &self.u_humidity),
            ("dew_point", &self.dew_point, &self.u_humidity),
            ("wet_bulb", &self.wet_bulb, &self.u_humidity),
            ("co2", &self.co2, &self.u_co2),
        ];
        let conditions = conditions.into_iter().filter(|(_, values, _)| !values.is_empty()).map(|(key, values, u)| {
            let value = Value::from(values.clone());
            (key, Some(u.clone().map_or(value.clone(), |u| toml::toml! { value = value u = u }.into())))
        });
        let others = [
            ("formula", &self.formula),
            ("psychrometer", &self.psychrometer),
            ("altitude", &self.altitude),
            ("method", &self.method),
        ];
        let air = super::keys(conditions.chain(others.map(|(key, text)| (key, text.clone().map(Value::from)))));
        let sensors: Vec<Table> = self.sensor.iter().cloned().map(|id| toml::toml! { id = id }).collect();
        let correlations: Table =
            self.correlation.iter().map(|(pair, r)| (pair.replace('-', "_"), r.as_str().into())).collect();
        toml::toml! { air = air sensor = sensors correlation = correlations }
    }
}
