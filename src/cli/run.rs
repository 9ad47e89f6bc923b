//! `ponderal run`

use std::path::PathBuf;

use clap::Args;

use super::{Outcome, Place, output};
use crate::archive::Job;
use crate::error::Error;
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
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        let laboratory = place.find(Some(&self.procedure))?;
        let job = Job::read(&self.procedure, laboratory.as_ref())?;
        let evaluation = job.calibration.evaluate()?;
        if let Some(path) = &self.pdf {
            let template = match &laboratory {
                Some(laboratory) => laboratory.template(self.template.as_deref())?,
                None => self.template.as_ref().map_or(Ok(Template::default()), Template::read)?,
            };
            let pdf = evaluation.draft_pdf(&template).map_err(|error| job.locate(error))?;
            output::write_file(path, &pdf, &[job.paths(), vec![template.name().into()]].concat())?;
        }
        if self.json {
            output::json(&evaluation)?;
        } else {
            output::result(&terminal::calibration(&evaluation, self.full))?;
        }
        if let Some(path) = &self.pdf {
            output::message(format!("Wrote the draft certificate {}", path.display()));
        }
        Ok(Outcome::failed_if(self.strict && evaluation.has_failed_check()))
    }
}
