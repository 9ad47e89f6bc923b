//! `ponderal air record`

use std::path::PathBuf;
use std::time::{Duration, Instant};

use chrono::Local;
use clap::Args;

use crate::bench::{Recorder, Stations};
use crate::cli::{Outcome, Place, output};
use crate::error::Error;
use crate::input::{Plausible, WAIT};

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
        let (laboratory, recorder) = (place.require(None)?, Recorder { folder: self.folder });
        let mut stations = Stations::new(laboratory.connected(&self.sensor)?.iter())?;
        if stations.measurands().is_empty() {
            return Err(Error::plain("no sensor has a connection", "give one a `connection` in lab.toml"));
        } else if [recorder.folder.join("log.csv"), recorder.folder.clone()].iter().any(|path| laboratory.guards(path))
        {
            return Err(Error::plain("this folder is among the laboratory's records or keys", "record into another"));
        }
        let (mut count, mut trouble, mut next) = (0, None, Instant::now());
        while self.count != Some(count) {
            std::thread::sleep(next.saturating_duration_since(Instant::now()));
            next = (next + every).max(Instant::now());
            let (time, sample) = (Local::now().naive_local(), stations.sample());
            match sample.map(|sample| recorder.append(time, &sample)) {
                Ok(Ok(line)) => (count, trouble, _) = (count + 1, None, output::result(&format!("{line}\n"))),
                // A file that cannot be written from the start is a slip. Later it may only be open in a spreadsheet.
                Ok(Err(error)) if count == 0 => return Err(error),
                failed => {
                    let cause = failed.map_or_else(
                        |cause| cause,
                        |written| {
                            written
                                .err()
                                .iter()
                                .flat_map(Error::faults)
                                .map(|fault| format!("{}.", fault.cause))
                                .collect()
                        },
                    );
                    if trouble.replace(cause.clone()) != Some(cause.clone()) {
                        output::message(format!(
                            "{} {cause} The log has a gap until that is mended.",
                            time.format("%Y-%m-%d %H:%M:%S")
                        ));
                    }
                }
            }
        }
        Ok(Outcome::Done)
    }
}
