//! `ponderal job repeat`

use std::path::PathBuf;

use chrono::{Local, NaiveDate};
use clap::Args;

use crate::cli::plan::{self as planning, Chosen, Writing};
use crate::cli::{Outcome, Place};
use crate::error::Error;
use crate::laboratory::plan::{self, Order};
use crate::laboratory::returning;

/// Make a new job for a certificate's items, planned on today's register
#[derive(Args)]
#[command(after_help = "Example:\n  ponderal job repeat 2026-0007 --out procedures/job-42.toml --job ORDER-42")]
pub(super) struct Repeat {
    /// The certificate's number
    number: String,
    /// Write the procedure here, and its blank table of readings beside it
    #[arg(long, value_name = "FILE.toml")]
    out: PathBuf,
    /// The day of the calibration [default: today]
    #[arg(long, value_name = "YYYY-MM-DD")]
    date: Option<NaiveDate>,
    /// The new order number
    #[arg(long, value_name = "TEXT")]
    job: Option<String>,
    /// Who weighs
    #[arg(long, value_name = "NAME")]
    operator: Option<String>,
    /// The unit of the readings in the blank table: kg, g, mg or µg [default: what each comparator shows, or mg]
    #[arg(long)]
    unit: Option<String>,
    /// Who plans it, for the journal [default: this computer's account]
    #[arg(long, value_name = "NAME")]
    by: Option<String>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    choices: Chosen,
}

impl Repeat {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        let laboratory = place.require(Some(&self.out))?;
        let mut order =
            returning::order(&laboratory, &self.number, self.date.unwrap_or_else(|| Local::now().date_naive()))?;
        for (key, text) in [("job", self.job), ("operator", self.operator)] {
            // An empty key shows what is still to be filled in.
            order.particulars.insert(key.to_owned(), text.unwrap_or_default().into());
        }
        let unit = self.unit.as_deref().map(plan::unit).transpose()?;
        let order = Order { unit, choices: self.choices.into(), ..order };
        let origin = format!("The job was planned, to repeat certificate {}", self.number.trim());
        let writing = Writing { path: &self.out, by: self.by, origin: &origin, remark: None };
        planning::conclude(&laboratory, &plan::plan(&laboratory, order)?, Some(writing), self.json)
    }
}
