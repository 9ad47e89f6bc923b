//! `ponderal due`

use chrono::{Local, NaiveDate};
use clap::Args;
use serde_json::json;

use super::cell;
use crate::archive::lookups;
use crate::cli::{Outcome, Place, output};
use crate::error::Error;
use crate::quantity::print;
use crate::report::terminal::grid::row;

/// Show when each standard and instrument of the register is due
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
        let mut items = place.require(None)?.due(self.date.unwrap_or_else(|| Local::now().date_naive()))?;
        items.retain(|item| self.within.is_none_or(|within| item.days_left.is_some_and(|days| days <= within.into())));
        output::either(self.json, &json!({ "items": items }), |_, sheet| match items.is_empty() {
            true => sheet.line("Nothing is due."),
            false => sheet.table(
                "lllll",
                1,
                &[row!["Id", "Kind", "Certificate", "Due", ""]]
                    .into_iter()
                    .chain(items.iter().map(line))
                    .collect::<Vec<_>>(),
            ),
        })?;
        Ok(Outcome::Done)
    }
}

fn line(item: &lookups::Due) -> Vec<String> {
    let days = |days: i64| print::count(days.unsigned_abs() as usize, "day");
    let state = match item.days_left {
        None => "no calibration on record".to_owned(),
        Some(left @ ..0) => format!("OVERDUE by {}", days(left)),
        Some(left) => format!("in {}", days(left)),
    };
    row![item.id, item.kind, cell(&item.certificate), cell(&item.due), state]
}
