//! `ponderal customers`

use clap::Args;
use serde_json::json;

use super::cell;
use crate::cli::{Outcome, Place, output};
use crate::error::Error;
use crate::laboratory::lookups::{self, Customer};
use crate::report::terminal::Sheet;
use crate::report::terminal::grid::row;

/// List the customers and their boxes, as the certificates have them
#[derive(Args)]
#[command(after_help = "Example:\n  ponderal customers example")]
pub(in crate::cli) struct Customers {
    /// Part of a name, an address or a box's serial number. Accents and case do not count
    words: Option<String>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Customers {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        let customers = lookups::customers(&place.require(None)?, self.words.as_deref())?;
        output::either(self.json, &json!({ "customers": customers }), |_, sheet| match customers.is_empty() {
            true => sheet.line("No customer was found."),
            false => show(&customers, sheet),
        })?;
        super::conclude(place)
    }
}

fn show(customers: &[Customer], sheet: &mut Sheet) {
    let mut rows = vec![row!["Customer", "Address", "Box", "Last certificate", "Calibrated", "Next due"]];
    for customer in customers {
        let whole = (row![customer.name, cell(&customer.address), ""], &customer.dealings);
        let boxes = customer.boxes.iter().map(|own| (row!["", "", own.serial], &own.dealings));
        for (start, own) in [whole].into_iter().chain(boxes) {
            rows.push([start, row![own.last_certificate, own.last_date, cell(&own.next_due)]].concat());
        }
    }
    sheet.table("llllll", 1, &rows);
}
