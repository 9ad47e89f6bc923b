//! `ponderal trace`

use clap::Args;
use serde_json::json;

use crate::cli::{Outcome, Place, output};
use crate::error::Error;
use crate::laboratory::lookups::{self, Step};
use crate::report::terminal::Sheet;
use crate::report::terminal::grid::one_line;

/// Show the chain of standards behind a certificate
#[derive(Args)]
#[command(after_help = "Example:\n  ponderal trace 2026-0007")]
pub(in crate::cli) struct Trace {
    /// The certificate's number
    number: String,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Trace {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        let (listed, steps) = lookups::trace(&place.require(None)?, &self.number)?;
        let (summary, void) = (&listed.summary, listed.standing.void());
        output::either(
            self.json,
            &json!({ "number": summary.number, "void": void, "standards": steps }),
            |_, sheet| {
                let ids: Vec<&str> =
                    summary.items.iter().filter(|item| !item.is_check).map(|item| item.id.as_str()).collect();
                sheet.heading(format!("{} of {}: {}{}", summary.number, summary.date, ids.join(", "), voided(&void)));
                branches(&steps, "", sheet);
            },
        )?;
        super::conclude(place)
    }
}

fn voided(void: &Option<String>) -> String {
    void.as_ref().map_or(String::new(), |void| format!(" (NOT VALID: {void})"))
}

fn branches(steps: &[Step], indent: &str, sheet: &mut Sheet) {
    for (place, step) in steps.iter().enumerate() {
        let (fork, below) = if place + 1 == steps.len() { ("└─", "   ") } else { ("├─", "│  ") };
        let used = &step.used;
        let part = |before: &str, text: Option<String>, after: &str| {
            text.map_or(String::new(), |text| format!("{before}{text}{after}"))
        };
        let line = [
            format!("{} {}", used.kind, used.id),
            part(" (", used.description.clone(), ")"),
            used.certificate.as_ref().map_or(": no certificate".to_owned(), |number| format!(": {number}")),
            part(" of ", used.date.map(|date| date.to_string()), ""),
            part(", ", used.issuer.clone(), ""),
            voided(&step.void),
            part(", ", step.repeated.then(|| "as above".to_owned()), ""),
        ];
        sheet.line(format!("{indent}{fork} {}", one_line(&line.concat())));
        branches(&step.standards, &format!("{indent}{below}"), sheet);
    }
}
