//! `ponderal air record`

use std::path::PathBuf;
use std::time::{Duration, Instant};

use chrono::Local;
use clap::Args;

use crate::cli::{Outcome, Place, output};
use crate::error::Error;
use crate::input::{Plausible, WAIT};
use crate::laboratory::weighing::{Recorder, Stations};
use crate::quantity::print;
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
        let columns = stations.measurands();
        if columns.is_empty() {
            return Err(Error::plain("no sensor has a connection", "give one a `connection` in lab.toml"));
        } else if laboratory.guards(&self.folder.join("log.csv")) {
            return Err(Error::plain("this folder is among the laboratory's records or keys", "record into another"));
        }
        let mut recorder = Recorder::open(self.folder, columns, Local::now().date_naive())?;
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
                return conclude(&recorder, Outcome::CheckFailed);
            }
            let loss = if round.values.is_empty() { "The log has a gap" } else { "Its cells stay empty" };
            let mut troubles: Vec<String> = round.troubles.iter().map(|trouble| format!("{trouble} {loss}")).collect();
            let line = (!round.values.is_empty()).then(|| recorder.add(time, &round.values));
            // The file may only be open in a spreadsheet.
            troubles.extend(recorder.save().iter().map(|error| format!("{} Samples wait in memory", error.in_words())));
            if let Some(line) = line {
                count += 1;
                let shown = output::result(&format!("{line}\n"));
                troubles.extend(shown.err().map(|error| format!("{} Samples are not shown", error.in_words())));
            }
            for trouble in troubles.iter().filter(|trouble| !told.contains(*trouble)) {
                let time = time.format("%Y-%m-%d %H:%M:%S");
                output::message(format!("{time} {} until that is mended.", one_line(trouble)));
            }
            told = troubles;
        }
        conclude(&recorder, Outcome::failed_if(!told.is_empty()))
    }
}

/// Samples that never reached their file are the user's to keep.
fn conclude(recorder: &Recorder, outcome: Outcome) -> Result<Outcome, Error> {
    let waiting = recorder.waiting();
    if waiting.is_empty() {
        return Ok(outcome);
    }
    waiting.iter().for_each(output::message);
    Err(Error::plain(
        format!("the log lacks {}, shown above", print::count(waiting.len(), "sample")),
        "copy those lines to the end of their day's file, once it can be written",
    ))
}
