//! `ponderal job log`

use std::path::PathBuf;

use clap::Args;
use serde::Serialize;

use crate::cli::{Outcome, Place, output};
use crate::disk;
use crate::error::Error;
use crate::laboratory::jobs::{self, Job, JournalEntry};
use crate::report::terminal::Sheet;
use crate::report::terminal::grid::{hanging, one_line};

/// A longer value is cut short in the terminal. The JSON has all of it.
const MOST_LINES: usize = 12;

/// Show a job's journal: who changed what, and when
#[derive(Args)]
#[command(after_help = "Examples:\n  ponderal job log procedures/job-18.toml\n  ponderal job log 2026-0007")]
pub(super) struct Log {
    /// The procedure file; or a certificate's number, for the journal that was sealed with it
    #[arg(value_name = "PROCEDURE")]
    job: PathBuf,
    /// Only changes: leave out each value's first entry
    #[arg(long)]
    changes: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Journal {
    entries: Vec<JournalEntry>,
}

impl Log {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        let is_file = disk::exists(&self.job)? || self.job.extension().is_some_and(|ending| ending == "toml");
        let mut entries = match is_file {
            true => Job::open(&self.job, place.find(Some(&self.job))?.as_ref())?.journal()?,
            false => jobs::sealed_journal(&place.require(None)?, &self.job.to_string_lossy())?,
        };
        entries.retain(|entry| !self.changes || entry.from.is_some() || entry.to.is_none());
        output::either(self.json, &Journal { entries }, |journal, sheet| show(&journal.entries, sheet))?;
        Ok(Outcome::Done)
    }
}

fn show(entries: &[JournalEntry], sheet: &mut Sheet) {
    let is_alike = |one: &JournalEntry, other: &JournalEntry| {
        (one.at, &one.by, &one.reason) == (other.at, &other.by, &other.reason)
    };
    for together in entries.chunk_by(is_alike) {
        let first = &together[0];
        sheet.heading(format!("{}, {}", first.at.format("%Y-%m-%d %H:%M:%S %:z"), first.by));
        together.iter().for_each(|entry| show_entry(entry, sheet));
        if let Some(reason) = &first.reason {
            sheet.line(format!("  {}", hanging(&format!("Reason: {reason}"), 4)));
        }
    }
}

pub(super) fn show_entry(entry: &JournalEntry, sheet: &mut Sheet) {
    let values = [("from", &entry.from), ("to", &entry.to)];
    if values.iter().any(|(_, value)| value.as_ref().is_some_and(|value| value.contains('\n'))) {
        sheet.line(format!("  {}", hanging(&entry.what, 4)));
        for (sign, value) in [('-', &entry.from), ('+', &entry.to)] {
            let lines: Vec<&str> = value.iter().flat_map(|value| value.lines()).collect();
            lines.iter().take(MOST_LINES).for_each(|line| sheet.line(format!("    {sign} {}", one_line(line))));
            if lines.len() > MOST_LINES {
                sheet.line(format!("    {sign} and {} more lines", lines.len() - MOST_LINES));
            }
        }
        return;
    }
    let sentence = match (&entry.from, &entry.to) {
        (Some(from), Some(to)) => format!("{}: {from} → {to}", entry.what),
        (Some(from), None) => format!("{}. It had: {from}", entry.what),
        (None, Some(to)) => format!("{}: {to}", entry.what),
        (None, None) => entry.what.clone(),
    };
    sheet.line(format!("  {}", hanging(&sentence, 4)));
}
