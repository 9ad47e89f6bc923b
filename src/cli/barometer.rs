//! `ponderal barometer`

use std::path::PathBuf;

use clap::Args;

use super::files::Outputs;
use super::{Outcome, Place, output};
use crate::check::Status;
use crate::error::Error;
use crate::laboratory::reading;
use crate::report::charts;
use crate::work::Evaluated;

/// Evaluate the calibration of a barometer
#[derive(Args)]
#[command(after_help = "Example:\n  ponderal barometer procedures/working-standard.toml --pdf draft.pdf")]
pub(super) struct Barometer {
    /// The barometer's procedure
    file: PathBuf,
    /// Print JSON in place of the report
    #[arg(long)]
    json: bool,
    /// Write a draft certificate
    #[arg(long, value_name = "FILE")]
    pdf: Option<PathBuf>,
    /// Make the certificate from a template of your own
    #[arg(long, value_name = "FILE", requires = "pdf")]
    template: Option<PathBuf>,
    /// Draw the corrections, as SVG, PNG or JPEG by the file's ending
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
    /// Exit with status 1 if a check fails
    #[arg(long)]
    strict: bool,
}

impl Barometer {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        let laboratory = place.find(Some(&self.file))?;
        let job = reading::read(&self.file, laboratory.as_ref())?;
        let evaluated = job.work.evaluate()?;
        let Evaluated::Barometer(evaluation) = &evaluated else {
            return Err(Error::plain("this procedure has no [barometer]", "for weights, use `ponderal run`"));
        };
        let mut files =
            Outputs::of_job(&job, &evaluated, laboratory.as_ref(), self.pdf.as_deref(), self.template.as_deref())?;
        self.chart.iter().try_for_each(|path| files.add_chart(path, &charts::corrections(evaluation)))?;
        files.write()?;
        output::either(self.json, evaluation, |evaluation, sheet| sheet.barometer(evaluation))?;
        Ok(Outcome::failed_if(self.strict && evaluation.checks.iter().any(|check| check.status == Status::Fail)))
    }
}
