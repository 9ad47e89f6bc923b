//! `ponderal list`

use chrono::NaiveDate;
use clap::Args;
use serde_json::json;

use super::cell;
use crate::archive::{Filter, Listed};
use crate::cli::{Outcome, Place, job, output};
use crate::error::Error;
use crate::laboratory::{jobs, lookups};
use crate::report::terminal::Sheet;
use crate::report::terminal::grid::row;

/// List the certificates in the archive
#[derive(Args)]
#[command(after_help = "Example:\n  ponderal list --customer example --from 2026-01-01 --status valid")]
pub(in crate::cli) struct List {
    /// Part of the number, the customer, the job, an item's id or a serial number. Accents and case do not count.
    /// It finds open jobs too
    words: Option<String>,
    /// The same as WORDS
    #[arg(long, value_name = "WORDS", conflicts_with = "words")]
    search: Option<String>,
    /// Part of the customer's name
    #[arg(long, value_name = "TEXT")]
    customer: Option<String>,
    /// The order number
    #[arg(long)]
    job: Option<String>,
    /// The id of a weight or another item that was calibrated
    #[arg(long, value_name = "ID", alias = "item")]
    weight: Option<String>,
    /// The id of a reference or an instrument that was used
    #[arg(long, value_name = "ID")]
    standard: Option<String>,
    /// Calibrated on or after this day
    #[arg(long, value_name = "YYYY-MM-DD")]
    from: Option<NaiveDate>,
    /// Calibrated on or before this day
    #[arg(long, value_name = "YYYY-MM-DD")]
    to: Option<NaiveDate>,
    /// Only certificates in this state
    #[arg(long, value_parser = ["valid", "replaced", "withdrawn"])]
    status: Option<String>,
    /// Only so many of the newest
    #[arg(long, value_name = "N")]
    last: Option<u32>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl List {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        let List { words, search, customer, job, weight, standard, from, to, status, last, json } = self;
        let words = words.or(search);
        let laboratory = place.require(None)?;
        let mut open = words.as_deref().map_or(Ok(Vec::new()), |words| jobs::list(&laboratory, Some(words)))?;
        open.retain(|job| job.state.is_open());
        let listed = lookups::list(
            &laboratory,
            &Filter { words, customer, job, item: weight, standard, from, to, status, last, ..Filter::default() },
        )?;
        output::either(json, &json!({ "certificates": listed, "open_jobs": open }), |_, sheet| {
            show(&listed, sheet);
            if !open.is_empty() {
                sheet.heading("Open jobs");
                job::list::show(&open, sheet);
            }
        })?;
        super::conclude(place)
    }
}

fn show(listed: &[Listed], sheet: &mut Sheet) {
    if listed.is_empty() {
        return sheet.line("No certificate was found.");
    }
    let mut rows = vec![row!["Number", "Calibrated", "Customer", "Job", "Items", "Status"]];
    rows.extend(listed.iter().map(line));
    sheet.table("llllll", 1, &rows);
}

fn line(listed: &Listed) -> Vec<String> {
    let summary = &listed.summary;
    let items = match summary.items.iter().filter(|item| !item.is_check).collect::<Vec<_>>()[..] {
        [item] => format!("{}: {}", item.id, item.value),
        [first, ref others @ ..] => format!("{} and {} more", first.id, others.len()),
        [] => String::new(),
    };
    let items = summary.box_serial().map_or(items.clone(), |serial| format!("box {serial}: {items}"));
    let status = listed
        .standing
        .void()
        .unwrap_or(if summary.deviation.is_some() { "valid, with a deviation" } else { "valid" }.to_owned());
    row![summary.number, summary.date, summary.customer, cell(&summary.job), items, status]
}
