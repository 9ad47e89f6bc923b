//! `ponderal impact`

use chrono::NaiveDate;
use clap::Args;
use serde_json::json;

use crate::cli::{Outcome, Place, output};
use crate::error::Error;
use crate::laboratory::lookups::{self, Affected, Revision};
use crate::quantity::print;
use crate::report::terminal::Sheet;
use crate::report::terminal::grid::row;

/// List the certificates that rest on a standard, and how a correction moves them
#[derive(Args)]
#[command(
    after_help = "Examples:\n  ponderal impact PtIr-1 --value \"1 kg + 0.250 mg\"\n  ponderal impact RPM1 --shift \"+0.3 hPa\" --from 2026-02-01"
)]
pub(in crate::cli) struct Impact {
    /// The id of a reference or an instrument, or the number of a certificate
    id: String,
    /// A reference's right value, as the quantity that its certificate gives
    #[arg(long, value_name = "QUANTITY", conflicts_with = "shift")]
    value: Option<String>,
    /// What must be added to a reference's value, or to a sensor's corrected readings
    #[arg(long, value_name = "QUANTITY", allow_hyphen_values = true)]
    shift: Option<String>,
    /// Only where this calibration of it was used
    #[arg(long, value_name = "NUMBER")]
    certificate: Option<String>,
    /// Only its uses on or after this day
    #[arg(long, value_name = "YYYY-MM-DD")]
    from: Option<NaiveDate>,
    /// Only its uses on or before this day
    #[arg(long, value_name = "YYYY-MM-DD")]
    to: Option<NaiveDate>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Impact {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        let Impact { id, value, shift, certificate, from, to, json } = self;
        let affected =
            lookups::impact(&place.require(None)?, &id, &Revision { value, shift, certificate, from, to }, usize::MAX)?;
        output::either(json, &json!({ "id": id, "certificates": affected }), |_, sheet| show(&id, &affected, sheet))?;
        super::conclude(place)
    }
}

fn show(id: &str, affected: &[Affected], sheet: &mut Sheet) {
    sheet.heading(format!(
        "{} {} on {id}",
        print::count(affected.len(), "certificate"),
        if affected.len() == 1 { "rests" } else { "rest" }
    ));
    let rows = affected.iter().map(|one| {
        let ways: Vec<String> = one
            .direct
            .then(|| "directly".to_owned())
            .into_iter()
            .chain(one.through.iter().map(|used| format!("through {used}")))
            .collect();
        row![one.number, one.date, one.customer, one.standing.void().unwrap_or("valid".to_owned()), ways.join(", ")]
    });
    if !affected.is_empty() {
        sheet.table(
            "lllll",
            1,
            &[row!["Number", "Calibrated", "Customer", "Status", "How"]].into_iter().chain(rows).collect::<Vec<_>>(),
        );
    }
    let moved: Vec<_> = affected.iter().flat_map(|one| one.results.iter().map(move |moved| (one, moved))).collect();
    if moved.is_empty() {
        return;
    }
    sheet.heading(format!(
        "With the correction, {} would change",
        print::count(moved.iter().filter(|(_, moved)| moved.verdict_changes).count(), "verdict")
    ));
    let rows = moved.iter().map(|(one, moved)| {
        let [was, now] = [moved.verdict_was, moved.verdict_now].map(Option::unwrap_or_default);
        let verdict = if moved.verdict_changes { format!("CHANGES from {was} to {now}") } else { was.to_owned() };
        let shift = format!(
            "{} {}",
            print::signed(print::fixed(moved.shift, print::decimals_for(moved.shift, 3).min(7))),
            moved.unit
        );
        row![one.number, moved.id, moved.was, moved.now, shift, print::fixed(moved.in_u, 2), verdict]
    });
    sheet.table(
        "llrrrrl",
        1,
        &[row!["Number", "Item", "Was", "Would be", "Shift", "In U", "Verdict"]]
            .into_iter()
            .chain(rows)
            .collect::<Vec<_>>(),
    );
}
