//! The audit as a PDF for the assessor.

use std::collections::BTreeSet;

use chrono::Local;
use serde::Serialize;

use super::{Audit, Checked};
use crate::archive::record::Kind;
use crate::error::Error;
use crate::report::{Metadata, Printing, Template};

const TEMPLATE: &str = include_str!("../../../templates/audit.md");
/// A longer archive lists only the records that have findings.
const MOST_LISTED: usize = 2_000;

#[derive(Serialize)]
struct Report<'a> {
    laboratory: Option<String>,
    number: Option<&'a str>,
    time: String,
    version: &'static str,
    audit: &'a Audit,
    /// Why the report has no letterhead.
    undressed: Option<String>,
    to_amend: usize,
    rows: Vec<Row<'a>>,
    all_listed: bool,
}

#[derive(Serialize)]
struct Row<'a> {
    sequence: u64,
    number: String,
    in_order: bool,
    to_amend: bool,
    kind: Option<Kind>,
    time: Option<String>,
    by: Option<&'a str>,
    version: Option<&'a str>,
    voids: Option<&'a str>,
    reason: Option<&'a str>,
    fingerprint: Option<&'a str>,
}

/// `dress` gives the laboratory's name, and the template with its logo and fonts.
pub(crate) fn report(
    audit: &Audit,
    number: Option<&str>,
    dress: impl FnOnce(Template) -> Result<(String, Template), Error>,
) -> Result<Vec<u8>, Error> {
    let now = Local::now();
    let with_findings: BTreeSet<&str> = audit.findings.iter().map(|finding| finding.number.as_str()).collect();
    let to_amend = audit.corrected.iter().filter(|certificate| certificate.to_amend);
    let to_amend: BTreeSet<&str> = to_amend.map(|certificate| certificate.number.as_str()).collect();
    let all_listed = audit.records <= MOST_LISTED;
    let rows = audit.checked.iter().map(|checked| row(checked, &with_findings, &to_amend));

    // The report is most needed when things are damaged, so it does without the laboratory's file if it must.
    let plain = Template::built_in("audit.md", TEMPLATE);
    let (laboratory, template, undressed) = match dress(plain.clone()) {
        Ok((name, template)) => (Some(name), template, None),
        Err(error) => (None, plain, Some(error.in_words())),
    };
    let report = Report {
        laboratory,
        number,
        time: now.format("%Y-%m-%d %H:%M %:z").to_string(),
        version: env!("CARGO_PKG_VERSION"),
        audit,
        undressed,
        to_amend: to_amend.len(),
        rows: rows.filter(|row| all_listed || !row.in_order).collect(),
        all_listed,
    };
    let printing = Printing::plain(Metadata::new("Audit of the calibration archive", now.date_naive()));
    Ok(template.typeset(&report, &printing)?.pdf)
}

fn row<'a>(checked: &'a Checked, with_findings: &BTreeSet<&str>, to_amend: &BTreeSet<&str>) -> Row<'a> {
    let (number, record) = (checked.number(), checked.record.as_ref());
    Row {
        sequence: checked.folder.sequence,
        in_order: !with_findings.contains(number.as_str()),
        to_amend: to_amend.contains(number.as_str()),
        number,
        kind: record.map(|record| record.kind),
        time: record.map(|record| record.time.format("%Y-%m-%d %H:%M").to_string()),
        by: record.map(|record| record.by.as_str()),
        version: record.map(|record| record.version.as_str()),
        voids: record.and_then(|record| record.voids.as_deref()),
        reason: record.and_then(|record| record.reason.as_deref()),
        fingerprint: checked.fingerprint.as_ref().and_then(|digits| digits.get(..16)),
    }
}
