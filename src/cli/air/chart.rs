//! `ponderal air chart`

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use crate::air::{Formula, Measurand, SEA_LEVEL};
use crate::cli::Outcome;
use crate::cli::files::Outputs;
use crate::error::Error;
use crate::input::Plausible;
use crate::report::air_charts;

const MOST_LINES: usize = 24;

/// Draw the density against pressure, or the psychrometric chart
#[derive(Args)]
#[command(
    after_help = "Examples:\n  ponderal air chart density density.png --temperature \"19 °C\" --temperature \"24 °C\"\n  ponderal air chart psychrometric chart.svg --pressure \"950 hPa\""
)]
pub(super) struct Chart {
    /// Which chart
    kind: Kind,
    /// The file to write: SVG, PNG or JPEG, by its ending
    file: PathBuf,
    /// For the density, its lowest and its highest value, each with this option. Otherwise that of the chart
    #[arg(long, value_name = "QUANTITY")]
    pressure: Vec<String>,
    /// For the density, once for each line. Otherwise that of a point to mark
    #[arg(long, value_name = "QUANTITY")]
    temperature: Vec<String>,
    /// Likewise
    #[arg(long, value_name = "QUANTITY")]
    humidity: Vec<String>,
    /// The formula for the density
    #[arg(long, default_value = "CIPM-2007", value_parser = super::log::formula)]
    formula: Formula,
}

#[derive(Clone, Copy, ValueEnum)]
enum Kind {
    Density,
    Psychrometric,
}

impl Chart {
    pub fn execute(self) -> Result<Outcome, Error> {
        let values = |measurand: Measurand, texts: &[String]| {
            texts
                .iter()
                .map(|text| Plausible::of(measurand).argument(&format!("--{}", measurand.key()), text))
                .collect::<Result<Vec<_>, _>>()
        };
        let (pa, celsius, percent) = (
            values(Measurand::Pressure, &self.pressure)?,
            values(Measurand::Temperature, &self.temperature)?,
            values(Measurand::Humidity, &self.humidity)?,
        );
        let or = |given: &[f64], usual: &[f64]| if given.is_empty() { usual.to_vec() } else { given.to_vec() };
        let chart = match (self.kind, &pa[..], &celsius[..], &percent[..]) {
            (Kind::Density, [] | [_, _], ..) if celsius.len().max(1) * percent.len().max(1) <= MOST_LINES => {
                let (ends, usual): (_, &[f64]) = (
                    or(&pa, &[90_000.0, 105_000.0]),
                    if percent.len() > 1 { &[20.0] } else { &[15.0, 19.0, 23.0, 27.0] },
                );
                air_charts::density(
                    self.formula,
                    (ends[0].min(ends[1]), ends[0].max(ends[1])),
                    &or(&celsius, usual),
                    &or(&percent, &[50.0]),
                )
            }
            (Kind::Psychrometric, [] | [_], [], []) | (Kind::Psychrometric, [] | [_], [_], [_]) => {
                air_charts::psychrometric(
                    or(&pa, &[SEA_LEVEL.pa])[0],
                    celsius.first().copied().zip(percent.first().copied()),
                )
            }
            (Kind::Density, ..) => {
                return Err(Error::plain(
                    "these options do not fit this chart",
                    format!("give --pressure twice or not at all, and ask for up to {MOST_LINES} lines"),
                ));
            }
            (Kind::Psychrometric, ..) => {
                return Err(Error::plain(
                    "these options do not fit this chart",
                    "give one --pressure, and to mark a point one --temperature with one --humidity",
                ));
            }
        };
        let mut files = Outputs::apart_from(Vec::new());
        files.add_chart(&self.file, &chart)?;
        files.write().map(|()| Outcome::Done)
    }
}
