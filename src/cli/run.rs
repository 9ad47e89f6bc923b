//! `ponderal run`

use std::path::PathBuf;

use clap::Args;

use super::files::Outputs;
use super::{Outcome, Place, output};
use crate::error::Error;
use crate::laboratory::{jobs, returning};
use crate::mass::{Evaluation, WeightResult};
use crate::report::{charts, exports, terminal};
use crate::uncertainty::monte_carlo::Trials;
use crate::work::{Evaluated, Work};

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
    /// Run Monte Carlo too, with so many trials [default: the procedure's, or a million]
    #[arg(long, value_name = "TRIALS", num_args = 0..=1, require_equals = true, value_parser = clap::value_parser!(u64).range(Trials::FEWEST as u64..=Trials::MOST as u64))]
    monte_carlo: Option<Option<u64>>,
    /// The seed of Monte Carlo's random numbers
    #[arg(long)]
    seed: Option<u64>,
    /// Draw the budget's shares, as SVG, PNG or JPEG by the file's ending
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
    /// Draw Monte Carlo's histogram, likewise
    #[arg(long, value_name = "FILE")]
    histogram: Option<PathBuf>,
    /// The weight to draw, if there are several
    #[arg(long, value_name = "ID")]
    weight: Option<String>,
    /// Write the results, the budgets and the cycles, as CSV or xlsx by the file's ending
    #[arg(long, value_name = "FILE")]
    export: Vec<PathBuf>,
    /// Exit with status 1 if a check fails
    #[arg(long)]
    strict: bool,
}

impl Run {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        let laboratory = place.find(Some(&self.procedure))?;
        let mut job = jobs::read(&self.procedure, laboratory.as_ref())?;
        if let Work::Weights(calibration) = &mut job.work
            && (self.monte_carlo.is_some() || self.seed.is_some() || self.histogram.is_some())
        {
            let trials = calibration.monte_carlo.get_or_insert_default();
            (trials.count, trials.seed) = (
                self.monte_carlo.flatten().map_or(trials.count, |count| count as usize),
                self.seed.unwrap_or(trials.seed),
            );
        }
        let evaluated = job.work.evaluate()?;
        let Evaluated::Weights(evaluation) = &evaluated else {
            return Err(Error::plain("this is the procedure of a barometer", "use `ponderal barometer`"));
        };
        let mut files =
            Outputs::of_job(&job, &evaluated, laboratory.as_ref(), self.pdf.as_deref(), self.template.as_deref())?;
        self.export.iter().try_for_each(|path| files.add_sheets(path, exports::calibration(evaluation)))?;
        if let Some(path) = &self.chart {
            files.add_chart(path, &charts::budget(self.drawn(evaluation)?))?;
        }
        if let Some(path) = &self.histogram {
            charts::histogram(self.drawn(evaluation)?).map(|chart| files.add_chart(path, &chart)).transpose()?;
        }
        files.write()?;
        let previous = laboratory.as_ref().map(|laboratory| returning::previous(laboratory, evaluation, None));
        let shown = evaluation.beside(&previous.unwrap_or_default());
        if self.json {
            output::json(&shown)?;
        } else {
            output::result(&terminal::calibration(&shown, self.full))?;
        }
        Ok(Outcome::failed_if(self.strict && evaluation.has_failed_check()))
    }

    fn drawn<'e>(&self, evaluation: &'e Evaluation) -> Result<&'e WeightResult, Error> {
        let mut candidates =
            evaluation.weights.iter().filter(|result| self.weight.as_ref().is_none_or(|id| *id == result.id));
        match (candidates.next(), candidates.next()) {
            (Some(only), None) => Ok(only),
            _ => {
                let ids: Vec<&str> = evaluation.weights.iter().map(|result| result.id.as_str()).collect();
                Err(Error::plain(
                    "the chart needs one weight",
                    format!("give --weight with one of: {}", ids.join(", ")),
                ))
            }
        }
    }
}
