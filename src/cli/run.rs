//! `ponderal run`

use std::path::PathBuf;

use clap::Args;

use super::{Outcome, output};
use crate::error::Error;
use crate::input::{Files, Source};
use crate::mass::Calibration;
use crate::report::{Template, terminal};

/// Evaluate a procedure: the result, its uncertainty and the checks
#[derive(Args)]
#[command(after_help = "Example:\n  ponderal run procedures/kilogram.toml --pdf certificate.pdf")]
pub(super) struct Run {
    /// The procedure file
    procedure: PathBuf,
    /// Print JSON in place of the report
    #[arg(long)]
    json: bool,
    /// Show every budget and every cycle, however many there are
    #[arg(long, conflicts_with = "json")]
    full: bool,
    /// Write a draft certificate
    #[arg(long, value_name = "FILE")]
    pdf: Option<PathBuf>,
    /// Make the certificate from a template of your own
    #[arg(long, value_name = "FILE", requires = "pdf")]
    template: Option<PathBuf>,
    /// Exit with status 1 if a check fails
    #[arg(long)]
    strict: bool,
}

impl Run {
    pub fn execute(self) -> Result<Outcome, Error> {
        let (source, files) = (Source::read(&self.procedure)?, Files::beside(&self.procedure));
        let evaluation = Calibration::from_source(&source, &files)?.evaluate()?;
        if let Some(path) = &self.pdf {
            let template = self.template.as_ref().map_or(Ok(Template::default()), Template::read)?;
            let pdf = evaluation.draft_pdf(&template).map_err(|error| error.sought_in(&source.name, &source.text))?;
            output::write_file(path, &pdf, files.opened().iter().chain(&self.template))?;
        }
        if self.json {
            output::json(&evaluation)?;
        } else {
            output::result(&terminal::calibration(&evaluation, self.full))?;
        }
        if let Some(path) = &self.pdf {
            output::message(format!("Wrote the draft certificate {}", path.display()));
        }
        Ok(if self.strict && evaluation.has_failed_check() { Outcome::CheckFailed } else { Outcome::Done })
    }
}
