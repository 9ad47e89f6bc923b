//! `ponderal job list`

use clap::Args;
use serde::Serialize;

use crate::cli::{Outcome, Place, output};
use crate::error::Error;
use crate::laboratory::jobs::{self, JobState, ListedJob};
use crate::report::terminal::Sheet;
use crate::report::terminal::grid::{hanging, row};

/// List the laboratory's jobs, with their states
#[derive(Args)]
#[command(after_help = "Example:\n  ponderal job list --open --search basculas")]
pub(super) struct List {
    /// Only those that are neither issued nor cancelled
    #[arg(long)]
    open: bool,
    /// Part of the name, the customer, the order, or an item's id or serial number. Accents and case do not count
    #[arg(long, value_name = "WORDS")]
    search: Option<String>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Listing {
    jobs: Vec<ListedJob>,
}

impl List {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        let mut jobs = jobs::list(&place.require(None)?, self.search.as_deref())?;
        jobs.retain(|job| !self.open || job.state.is_open());
        output::either(self.json, &Listing { jobs }, |listing, sheet| show(&listing.jobs, sheet))?;
        Ok(Outcome::Done)
    }
}

pub(in crate::cli) fn show(jobs: &[ListedJob], sheet: &mut Sheet) {
    if jobs.is_empty() {
        return sheet.line("There is no such job.");
    }
    let mut rows = vec![row!["Job", "Date", "Customer", "Order", "Items", "State"]];
    for job in jobs {
        let state = match (&job.certificate, job.state) {
            _ if job.fault.is_some() => "cannot be opened".to_owned(),
            (Some(number), JobState::Issued) => format!("issued as {number}"),
            (Some(number), state) => format!("{}, since {number}", state.name()),
            (None, state) => state.name().to_owned(),
        };
        let text = |text: &Option<String>| text.clone().unwrap_or_default();
        let date = job.date.map_or(String::new(), |date| date.to_string());
        rows.push(row![job.path, date, text(&job.customer), text(&job.job), job.items, state]);
    }
    sheet.table("llllll", 1, &rows);
    for (job, fault) in jobs.iter().filter_map(|job| Some((job, job.fault.as_ref()?))) {
        sheet.line(format!("  {}", hanging(&format!("{}: {fault}", job.name), 4)));
    }
}
