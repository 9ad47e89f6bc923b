//! `ponderal air log`

use std::path::PathBuf;

use clap::Args;

use crate::air::{Formula, Measurand};
use crate::cli::files::Outputs;
use crate::cli::read::Layout;
use crate::cli::{Outcome, Place, output};
use crate::disk;
use crate::error::Error;
use crate::input::{Data, Plausible};
use crate::report::{air_charts, exports};
use crate::room::Room;

/// Give a density for each sample of a logger's file, with statistics
#[derive(Args)]
#[command(
    after_help = "Example:\n  ponderal air log logger.csv --pressure \"1005 hPa\" --chart room.png --export room.xlsx"
)]
pub(super) struct Log {
    /// The log: one file or several, or the folder that `air record` writes
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The usual pressure, if the logger has none
    #[arg(long, value_name = "QUANTITY")]
    pressure: Option<String>,
    /// Likewise
    #[arg(long, value_name = "QUANTITY", allow_hyphen_values = true)]
    temperature: Option<String>,
    /// Likewise
    #[arg(long, value_name = "QUANTITY")]
    humidity: Option<String>,
    /// Likewise [default: 400 ppm]
    #[arg(long, value_name = "QUANTITY")]
    co2: Option<String>,
    /// The formula for the density
    #[arg(long, default_value = "CIPM-2007", value_parser = formula)]
    formula: Formula,
    #[command(flatten)]
    layout: Layout,
    /// Draw the log over time, as SVG, PNG or JPEG by the file's ending
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
    /// Write each sample with its density, as CSV or xlsx by the file's ending
    #[arg(long, value_name = "FILE")]
    export: Vec<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub(super) fn formula(name: &str) -> Result<Formula, String> {
    let found = Formula::NAMES.into_iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
    found.map(|(_, formula)| formula).ok_or_else(|| format!("use {}", Formula::NAMES.map(|(name, _)| name).join(", ")))
}

impl Log {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        let given = [
            (Measurand::Temperature, &self.temperature),
            (Measurand::Pressure, &self.pressure),
            (Measurand::Humidity, &self.humidity),
            (Measurand::Co2, &self.co2),
        ];
        let constant = |(measurand, text): (Measurand, &Option<String>)| {
            Some(
                Plausible::of(measurand)
                    .argument(&format!("--{}", measurand.key()), text.as_ref()?)
                    .map(|value| (measurand, value)),
            )
        };
        let constants = given.into_iter().filter_map(constant).collect::<Result<_, _>>()?;
        let mut paths = Vec::new();
        for path in self.files {
            if disk::is_folder(&path)? {
                let logs =
                    disk::entries(&path)?.into_iter().filter(|entry| !entry.is_litter && entry.has_ending("csv"));
                paths.extend(logs.map(|entry| entry.path));
            } else {
                paths.push(path);
            }
        }
        paths.sort();
        let mapping = self.layout.mapping(place, paths.first().map(PathBuf::as_path))?;
        let room = Room::read(paths.iter().map(|path| Data::stream(path)), &mapping, constants, self.formula)?;
        let mut files = Outputs::apart_from(paths);
        self.chart.iter().try_for_each(|path| files.add_chart(path, &air_charts::log(&room)))?;
        self.export.iter().try_for_each(|path| files.add_sheets(path, exports::log(&room)))?;
        files.write()?;
        output::either(self.json, &room.summary(), |summary, sheet| sheet.air_log(summary))?;
        Ok(Outcome::Done)
    }
}
