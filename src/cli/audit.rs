//! `ponderal audit` and `verify`

use std::collections::BTreeMap;
use std::path::PathBuf;

use clap::Args;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::files::Outputs;
use super::{Outcome, Place, output};
use crate::archive::audit::{CorrectedCertificate, Scope};
use crate::archive::{PublicKey, verify};
use crate::check::Status;
use crate::error::Error;
use crate::laboratory::audit;
use crate::quantity::print;
use crate::report::terminal::grid::{hanging, one_line, row};
use crate::report::terminal::{Sheet, coloured};

/// More certificates than this are only counted in a note.
const MOST_NUMBERS: usize = 10;

/// Check the archive's seals and chain, and compute every certificate again
#[derive(Args)]
#[command(after_help = "Example:\n  ponderal audit --report audit.pdf")]
pub(super) struct Audit {
    /// One certificate, in place of all
    number: Option<String>,
    /// Write a report for the assessor
    #[arg(long, value_name = "FILE.pdf", alias = "pdf")]
    report: Option<PathBuf>,
    /// A fingerprint that you kept elsewhere. The archive must still have its record
    #[arg(long, value_name = "DIGITS")]
    fingerprint: Option<String>,
    /// A public key that you kept elsewhere, as digits or a file. It must be one of the archive's
    #[arg(long)]
    key: Option<String>,
    /// First restore converted line ends, bring latest.json up to date, and write the rules for git
    #[arg(long)]
    mend: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

/// Check one certificate from its PDF. No laboratory's folder is needed
#[derive(Args)]
#[command(after_help = "Example:\n  ponderal verify certificate.pdf --key laboratory.pub")]
pub(super) struct Verify {
    /// The certificate, as it was received
    #[arg(value_name = "FILE.pdf")]
    file: PathBuf,
    /// The public key that the laboratory has published, as digits or a file
    #[arg(long)]
    key: Option<String>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Audit {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        let laboratory = place.require(None)?;
        let scope = Scope {
            number: self.number,
            fingerprint: self.fingerprint,
            key: self.key.as_deref().map(PublicKey::from_argument).transpose()?,
        };
        let mended = if self.mend { audit::mend(&laboratory)? } else { Vec::new() };
        let style = ProgressStyle::with_template("Auditing {wide_bar} {pos} of {len}")
            .unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = ProgressBar::new(0).with_style(style).with_finish(ProgressFinish::AndClear);
        let mut audit = audit::run(&laboratory, &scope, &|records| {
            if bar.length() == Some(0) {
                bar.set_length(records as u64);
            }
            bar.inc(1);
        })?;
        drop(bar);
        audit.notes.extend(mended);
        if let Some(path) = &self.report {
            let mut files = Outputs::apart_from(vec![laboratory.file_path()]);
            files.add(path, "the report", audit::report(&laboratory, &audit, scope.number.as_deref())?)?;
            files.write()?;
        }
        output::either(self.json, &audit, |audit, sheet| {
            let records = print::count(audit.records, "record");
            let as_then = if audit.corrected.is_empty() { "" } else { " by the rules of their time" };
            sheet.line(match audit.findings.len() {
                0 => coloured(
                    &format!(
                        "In order: {records} intact and in sequence, and {} recomputed to the same result{as_then}.",
                        print::count(audit.recomputed, "certificate")
                    ),
                    Status::Pass,
                ),
                count => {
                    coloured(&format!("NOT IN ORDER: {} in {records}.", print::count(count, "finding")), Status::Fail)
                }
            });
            audit.findings.iter().for_each(|finding| {
                sheet.line(format!("  {}", hanging(&format!("{}: {}", finding.number, finding.message), 4)))
            });
            show_corrected(&audit.corrected, sheet);
            audit.notes.iter().for_each(|note| sheet.line(format!("  Note: {}", hanging(note, 4))));
            let fingerprint = audit.fingerprint.iter().map(|fingerprint| row!["Latest fingerprint", fingerprint]);
            sheet.table("ll", 0, &fingerprint.chain(audit.keys.last().map(|key| row!["Key", key])).collect::<Vec<_>>());
        })?;
        Ok(Outcome::failed_if(!audit.findings.is_empty()))
    }
}

fn show_corrected(certificates: &[CorrectedCertificate], sheet: &mut Sheet) {
    let (changed, upheld): (Vec<_>, Vec<_>) =
        certificates.iter().partition(|certificate| certificate.corrected.changes_result);
    let to_amend = changed.iter().filter(|certificate| certificate.to_amend).count();
    if to_amend > 0 {
        let count = print::count(to_amend, "valid certificate");
        sheet.line(coloured(&format!("TO AMEND: corrections of Ponderal change the result of {count}."), Status::Warn));
    }
    for certificate in changed {
        let settled = if certificate.to_amend { "" } else { ", which has been replaced or withdrawn" };
        sheet.line(format!("  {}{settled}", one_line(&certificate.number)));
        for sentence in &certificate.corrected.explanation {
            sheet.line(format!("    {}", hanging(sentence, 6)));
        }
    }
    let mut by_corrections: BTreeMap<&[&str], Vec<&str>> = BTreeMap::new();
    for certificate in upheld {
        by_corrections.entry(&certificate.corrected.corrections).or_default().push(&certificate.number);
    }
    for (ids, numbers) in by_corrections {
        let which = match numbers.len() {
            ..=MOST_NUMBERS => print::list(&numbers, "and"),
            count => print::count(count, "certificate"),
        };
        let note = format!(
            "The results and verdicts of {which} hold. Only figures behind them change, through {}.",
            print::list(&ids.iter().map(|id| format!("correction {id}")).collect::<Vec<_>>(), "and")
        );
        sheet.line(format!("  Note: {}", hanging(&note, 4)));
    }
}

impl Verify {
    pub fn execute(self) -> Result<Outcome, Error> {
        let verification = verify(&self.file, self.key.as_deref().map(PublicKey::from_argument).transpose()?)?;
        output::either(self.json, &verification, |found, sheet| {
            if let (Some(number), Some(laboratory)) = (&found.number, &found.laboratory) {
                sheet.heading(format!("Certificate {number} of {laboratory}"));
                sheet.table(
                    "lrrl",
                    0,
                    &found
                        .items
                        .iter()
                        .map(|item| {
                            row![
                                item.id,
                                item.value,
                                format!("U = {}", item.expanded),
                                item.verdict_with_grounds().unwrap_or_default()
                            ]
                        })
                        .collect::<Vec<_>>(),
                );
            }
            found.findings.iter().for_each(|finding| {
                sheet.line(coloured(&format!("NOT VERIFIED: {}", one_line(finding)), Status::Fail))
            });
            let Some(key) = found.key.filter(|_| found.intact) else { return };
            sheet.line(format!("No byte has changed since it was sealed with the key\n  {key}"));
            match found.key_matches {
                Some(true) => sheet.line(coloured("That is the key that you gave.", Status::Pass)),
                Some(false) => {}
                None => sheet.line(coloured(
                    "Anyone can make a key. Get the laboratory's from the laboratory itself, and give it with --key.",
                    Status::Warn,
                )),
            }
            match (found.recomputed, &found.corrected) {
                (_, Some(corrected)) => {
                    if corrected.changes_result {
                        sheet.line(coloured("CORRECTED: ask the laboratory for an amended certificate.", Status::Warn));
                    }
                    corrected.explanation.iter().for_each(|sentence| sheet.line(format!("  {}", hanging(sentence, 4))));
                }
                (Some(true), None) => sheet.line("The raw data that it carries give the same results."),
                (Some(false), None) => {}
                (None, None) => sheet.line("It carries no raw data, so its results were not recomputed."),
            }
            if found.recomputed.is_none() && !found.later_corrections.is_empty() {
                sheet.line("Ponderal has been corrected since. The laboratory's audit shows whether that bears on it.");
            }
            sheet.line("Only the laboratory can say whether it has since been replaced or withdrawn.");
        })?;
        Ok(Outcome::failed_if(!verification.findings.is_empty()))
    }
}
