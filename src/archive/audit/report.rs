//! The audit as a PDF for the assessor.

use std::collections::BTreeSet;

use chrono::Local;
use serde_json::json;

use super::Audit;
use crate::archive::Laboratory;
use crate::error::Error;
use crate::report::{Metadata, Printing, Template};

const TEMPLATE: &str = include_str!("../../../templates/audit.md");
/// A longer archive lists only the records that have findings.
const MOST_LISTED: usize = 2_000;

impl Laboratory {
    pub fn audit_report(&self, audit: &Audit, number: Option<&str>) -> Result<Vec<u8>, Error> {
        let now = Local::now();
        let with_findings: BTreeSet<&str> = audit.findings.iter().map(|finding| finding.number.as_str()).collect();
        let to_amend = audit.corrected.iter().filter(|certificate| certificate.to_amend);
        let to_amend: BTreeSet<&str> = to_amend.map(|certificate| certificate.number.as_str()).collect();
        let rows = audit.checked.iter().filter_map(|checked| {
            let (number, record) = (checked.number(), checked.record.as_ref());
            let in_order = !with_findings.contains(number.as_str());
            (!in_order || audit.records <= MOST_LISTED).then(|| {
                json!({
                    "sequence": checked.folder.sequence, "number": number, "in_order": in_order, "to_amend": to_amend.contains(number.as_str()),
                     "kind": record.map(|record| record.kind),
                    "time": record.map(|record| record.time.format("%Y-%m-%d %H:%M").to_string()), "by": record.map(|record| &record.by),
                    "version": record.map(|record| &record.version), "voids": record.and_then(|record| record.voids.as_ref()),
                    "reason": record.and_then(|record| record.reason.as_ref()), "fingerprint": checked.fingerprint.as_ref().and_then(|digits| digits.get(..16)),
                })
            })
        });
        // The report is most needed when things are damaged, so it does without the laboratory's file if it must.
        let settings = self.file().map(|file| file.settings);
        let mut values = json!({
            "laboratory": settings.as_ref().ok().map(|settings| &settings.letterhead.name), "number": number, "time": now.format("%Y-%m-%d %H:%M %:z").to_string(),
            "version": env!("CARGO_PKG_VERSION"), "audit": audit, "to_amend": to_amend.len(),
            "rows": rows.collect::<Vec<_>>(), "all_listed": audit.records <= MOST_LISTED,
        });
        let plain = Template::built_in("audit.md", TEMPLATE);
        let template = settings.and_then(|settings| self.dress(plain.clone(), &settings)).unwrap_or_else(|error| {
            let note = format!("This report lacks the laboratory's letterhead. {}", error.in_words());
            values["audit"]["notes"] = json!([&audit.notes[..], &[note]].concat());
            plain
        });
        let printing = Printing::plain(Metadata::new("Audit of the calibration archive", now.date_naive()));
        Ok(template.typeset(&values, &printing)?.pdf)
    }
}
