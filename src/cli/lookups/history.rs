//! `ponderal history`

use clap::Args;
use serde_json::json;

use super::cell;
use crate::cli::{Outcome, Place, output};
use crate::error::Error;
use crate::laboratory::lookups;
use crate::quantity::print;
use crate::report::terminal::Sheet;
use crate::report::terminal::grid::row;

/// Show a weight's results over time, with its drift
#[derive(Args)]
#[command(after_help = "Example:\n  ponderal history Steel-1")]
pub(in crate::cli) struct History {
    /// The weight's id
    weight: String,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl History {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        let histories = lookups::history(&place.require(None)?, &self.weight)?;
        output::either(self.json, &json!({ "histories": histories }), |_, sheet| {
            histories.iter().for_each(|history| show(history, sheet));
            if histories.is_empty() {
                sheet.line("It has no valid result.");
            }
        })?;
        super::conclude(place)
    }
}

fn show(history: &lookups::History, sheet: &mut Sheet) {
    let serial = history.serial.as_ref().map_or(String::new(), |serial| format!(", no. {serial}"));
    let in_box = history.box_serial.as_ref().map_or(String::new(), |serial| format!(", in box {serial}"));
    sheet.heading(format!(
        "{} of {}: {}{serial}{in_box}, {}",
        history.id,
        history.customer.as_deref().unwrap_or("this laboratory"),
        history.nominal,
        history.quantity
    ));
    let rows = history.results.iter().map(|point| {
        let mg = |mg: f64| print::signed(print::fixed(mg, print::decimals_for(point.expanded_mg, 2)));
        let remarks = [
            (point.adjusted, "adjusted"),
            (point.e_n.is_some_and(|e_n| e_n.abs() > 1.0), "CHANGED by more than the uncertainties"),
        ];
        let remarks: Vec<&str> = remarks.iter().filter(|(applies, _)| *applies).map(|(_, remark)| *remark).collect();
        let e_n = point.e_n.map(|e_n| print::fixed(e_n, 2));
        row![
            point.date,
            cell(&point.number),
            mg(point.error_mg),
            print::significant(point.expanded_mg, 2),
            cell(&point.change_mg.map(mg)),
            cell(&e_n),
            remarks.join(", ")
        ]
    });
    sheet.table(
        "llrrrrl",
        1,
        &[row!["Date", "Certificate", "Error (mg)", "U (mg)", "Change (mg)", "E_n", ""]]
            .into_iter()
            .chain(rows)
            .collect::<Vec<_>>(),
    );
    match history.drift_mg_per_year {
        Some(drift) => sheet.line(format!("  Drift: {} mg a year", print::signed(print::significant(drift, 2)))),
        None => sheet.line("  The drift needs results of two dates, with no adjustment between them."),
    }
}
