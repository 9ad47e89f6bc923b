//! `ponderal air record`

use std::path::PathBuf;
use std::time::{Duration, Instant};

use chrono::Local;
use clap::Args;

use crate::bench::{Recorder, Stations};
use crate::cli::{Outcome, Place, output};
use crate::error::Error;
use crate::input::{Plausible, WAIT};
use crate::report::terminal::grid::one_line;

/// Log the connected sensors unattended, to a file for each day
#[derive(Args)]
#[command(after_help = "Example:\n  ponderal air record air --every \"1 min\"")]
pub(super) struct Record {
    /// The folder for the files
    folder: PathBuf,
    /// A sensor of the register [default: all that have a connection]
    #[arg(long, value_name = "ID")]
    sensor: Vec<String>,
    /// The time between samples
    #[arg(long, value_name = "QUANTITY", default_value = "1 min")]
    every: String,
    /// Stop after so many samples, in place of at Ctrl-C
    #[arg(long, value_name = "N")]
    count: Option<u64>,
}

impl Record {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        let every = Duration::from_secs_f64(Plausible { least: 1.0, ..WAIT }.argument("--every", &self.every)?);
        let laboratory = place.require(None)?;
        let mut stations = Stations::new(laboratory.connected(&self.sensor)?.iter())?;
        let recorder = Recorder { folder: self.folder, columns: stations.measurands() };
        if recorder.columns.is_empty() {
            return Err(Error::plain("no sensor has a connection", "give one a `connection` in lab.toml"));
        } else if [recorder.folder.join("log.csv"), recorder.folder.clone()].iter().any(|path| laboratory.guards(path))
        {
            return Err(Error::plain("this folder is among the laboratory's records or keys", "record into another"));
        }
        let (mut count, mut told, mut next) = (0, Vec::new(), Instant::now());
        while self.count != Some(count) {
            std::thread::sleep(next.saturating_duration_since(Instant::now()));
            next = (next + every).max(Instant::now());
            let (time, round) = (Local::now().naive_local(), stations.sample());
            stations.take_news().iter().for_each(|news| output::message(one_line(news)));
            // A slip in the set-up must show at once, and a run with a count must end.
            let (is_start, is_counted) = (count == 0, self.count.is_some());
            if (round.has_stranger && (is_start || is_counted)) || (round.values.is_empty() && is_start && is_counted) {
                round.troubles.iter().for_each(|trouble| output::message(one_line(trouble)));
                output::message("The recording has stopped.");
                return Ok(Outcome::CheckFailed);
            }
            let mut troubles = round.troubles;
            let mut loss = if round.values.is_empty() { "The log has a gap" } else { "Its cells stay empty" };
            match (!round.values.is_empty()).then(|| recorder.append(time, &round.values)) {
                Some(Ok(line)) => (count, _) = (count + 1, output::result(&format!("{line}\n"))),
                // A file that cannot be written from the start is a slip. Later it may only be open in a spreadsheet.
                Some(Err(error)) if is_start => return Err(error),
                Some(Err(error)) => {
                    troubles.extend(error.faults().iter().map(|fault| format!("{}.", fault.cause)));
                    loss = "The log has a gap";
                }
                None => {}
            }
            for trouble in troubles.iter().filter(|trouble| !told.contains(*trouble)) {
                let time = time.format("%Y-%m-%d %H:%M:%S");
                output::message(format!("{time} {} {loss} until that is mended.", one_line(trouble)));
            }
            told = troubles;
        }
        Ok(Outcome::failed_if(!told.is_empty()))
    }
}
