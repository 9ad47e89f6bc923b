//! `ponderal due`

use chrono::{Local, NaiveDate};
use clap::Args;
use serde_json::json;

use super::cell;
use crate::cli::{Outcome, Place, output};
use crate::error::Error;
use crate::laboratory::lookups;
use crate::report::terminal::Sheet;
use crate::report::terminal::grid::row;

/// Show when each standard and instrument of the register is due, and each customer's item
#[derive(Args)]
#[command(after_help = "Example:\n  ponderal due --within 90")]
pub(in crate::cli) struct Due {
    /// Only those that are overdue, or due within so many days
    #[arg(long, value_name = "DAYS")]
    within: Option<u32>,
    /// As on this day, in place of today
    #[arg(long, value_name = "YYYY-MM-DD")]
    date: Option<NaiveDate>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Due {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        let today = self.date.unwrap_or_else(|| Local::now().date_naive());
        let mut items = lookups::due_with_customers(&place.require(None)?, today)?;
        if !self.json {
            items = lookups::by_set(items);
        }
        items.retain(|item| self.within.is_none_or(|within| item.is_within(within)));
        output::either(self.json, &json!({ "items": items }), |_, sheet| match items.is_empty() {
            true => sheet.line("Nothing is due."),
            false => show(&items, sheet),
        })?;
        super::conclude(place)
    }
}

fn show(items: &[lookups::Due], sheet: &mut Sheet) {
    let mut rows = vec![row!["Id", "Kind", "Certificate", "Due", ""]];
    rows.extend(items.iter().map(line));
    if items.iter().any(|item| item.customer.is_some()) {
        let customers = ["Customer".to_owned()].into_iter().chain(items.iter().map(|item| cell(&item.customer)));
        rows.iter_mut().zip(customers).for_each(|(row, customer)| row.insert(2, customer));
    }
    sheet.table(&"l".repeat(rows[0].len()), 1, &rows);
}

fn line(item: &lookups::Due) -> Vec<String> {
    row![item.id, item.kind, cell(&item.certificate), cell(&item.due), item.state()]
}
