//! `ponderal issue`, `amend`, `withdraw` and `key`: the commands that add a record.

use std::path::PathBuf;

use clap::{Args, Subcommand};
use serde_json::json;

use super::{Outcome, Place, output};
use crate::error::Error;
use crate::laboratory::issuing::{self, Decision, Issued, Loss, Noted, Request};
use crate::report::terminal::grid::{hanging, row};

/// Number, seal and archive a certificate
#[derive(Args)]
#[command(after_help = "Example:\n  ponderal issue procedures/kilogram.toml --by \"Head of laboratory\"")]
pub(super) struct Issue {
    /// The procedure file
    procedure: PathBuf,
    /// Issue in spite of failed checks, or state another departure from the method. The certificate shows this text
    #[arg(long, value_name = "TEXT")]
    deviation: Option<String>,
    /// Use this template in place of the laboratory's
    #[arg(long, value_name = "FILE")]
    template: Option<PathBuf>,
    #[command(flatten)]
    signing: Signing,
}

#[derive(Args)]
struct Signing {
    /// The signatory, if lab.toml has more than one
    #[arg(long, value_name = "NAME")]
    by: Option<String>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

/// Replace a certificate by a new one, with a number of its own
#[derive(Args)]
#[command(
    after_help = "Example:\n  ponderal amend 2026-0007 procedures/job-17.toml --reason \"The serial number was mistyped\""
)]
pub(super) struct Amend {
    /// The certificate to replace
    number: String,
    /// Why. The new certificate shows this text
    #[arg(long, value_name = "TEXT")]
    reason: String,
    #[command(flatten)]
    issue: Issue,
}

/// Withdraw a certificate. Its record stays, and a new one says why
#[derive(Args)]
#[command(after_help = "Example:\n  ponderal withdraw 2026-0007 --reason \"The reference had been dropped\"")]
pub(super) struct Withdraw {
    /// The certificate to withdraw
    number: String,
    /// Why
    #[arg(long, value_name = "TEXT")]
    reason: String,
    #[command(flatten)]
    signing: Signing,
}

/// Show the laboratory's public key, or replace the key
#[derive(Args)]
#[command(after_help = "Example:\n  ponderal key")]
pub(super) struct Key {
    #[command(subcommand)]
    action: Option<KeyAction>,
}

#[derive(Subcommand)]
enum KeyAction {
    /// Make a new key for the records from now on
    #[command(after_help = "Example:\n  ponderal key replace --reason \"The key holder has left\"")]
    Replace {
        /// Why
        #[arg(long, value_name = "TEXT")]
        reason: String,
        /// The old key or archive/latest.json is gone, and no backup has it. Every audit will say so
        #[arg(long)]
        lost: bool,
        /// Where archive/latest.json is gone: the last certificate that was given out, or "none"
        #[arg(long, value_name = "NUMBER", requires = "lost")]
        last_number: Option<String>,
        #[command(flatten)]
        signing: Signing,
    },
}

impl Issue {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        self.issue(place, None)
    }

    fn issue(&self, place: &Place, amends: Option<(&str, &str)>) -> Result<Outcome, Error> {
        let request = Request {
            by: self.signing.by.as_deref(),
            deviation: self.deviation.as_deref(),
            amends,
            template: self.template.as_deref(),
        };
        let decision = issuing::issue(&place.require(Some(&self.procedure))?, &self.procedure, &request)?;
        self.signing.conclude(decision, |issued: &Issued| {
            output::warn(&issued.warnings);
            output::either(self.signing.json, issued, |issued, sheet| {
                sheet.heading(format!("Issued certificate {}", issued.number));
                let rows = [
                    row!["PDF", issued.pdf.display()],
                    row!["DCC", issued.dcc.display()],
                    row!["Record", issued.record.display()],
                    row!["Fingerprint", issued.fingerprint],
                ];
                sheet.table("ll", 0, &rows);
            })
        })
    }
}

impl Amend {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        self.issue.issue(place, Some((&self.number, &self.reason)))
    }
}

impl Withdraw {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        let decision =
            issuing::withdraw(&place.require(None)?, &self.number, &self.reason, self.signing.by.as_deref())?;
        self.signing
            .conclude(decision, |noted| self.signing.show(noted, &format!("Withdrew certificate {}", self.number)))
    }
}

impl Key {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        let laboratory = place.require(None)?;
        let Some(KeyAction::Replace { reason, lost, last_number, signing }) = self.action else {
            let (key, file) = issuing::key(&laboratory)?;
            output::result(&format!("{key}\n"))?;
            output::message(format!(
                "Customers can check certificates against these digits, or against {}",
                file.display()
            ));
            return Ok(Outcome::Done);
        };
        let loss = lost.then_some(Loss { last_number: last_number.as_deref() });
        let decision = issuing::replace_key(&laboratory, &reason, signing.by.as_deref(), loss)?;
        signing.conclude(decision, |noted| {
            signing.show(noted, &format!("The new public key is {}", issuing::key(&laboratory)?.0))
        })
    }
}

impl Signing {
    fn conclude<T>(&self, decision: Decision<T>, show: impl FnOnce(&T) -> Result<(), Error>) -> Result<Outcome, Error> {
        match decision {
            Decision::Done(done) => show(&done).map(|()| Outcome::Done),
            Decision::Refused(obstacles) => {
                output::message("Refused. Nothing was added to the archive:");
                obstacles.iter().for_each(|obstacle| output::message(format!("  - {}", hanging(obstacle, 4))));
                if self.json {
                    output::json(&json!({ "refused": obstacles }))?;
                }
                Ok(Outcome::CheckFailed)
            }
        }
    }

    fn show(&self, noted: &Noted, heading: &str) -> Result<(), Error> {
        output::warn(&noted.warnings);
        output::either(self.json, noted, |noted, sheet| {
            sheet.heading(heading);
            sheet.table("ll", 0, &[row!["Record", noted.record.display()], row!["Fingerprint", noted.fingerprint]]);
        })
    }
}
