//! `ponderal paper`

use std::path::PathBuf;

use chrono::NaiveDate;
use clap::{Args, Subcommand};

use super::files::Outputs;
use super::{Outcome, Place, output};
use crate::error::Error;
use crate::input::lab::LabelSize;
use crate::laboratory::papers::{self, Consignment, Labelling, Printed};

/// Make a weighing sheet, a label or a delivery list
#[derive(Args)]
#[command(
    after_help = "Examples:\n  ponderal paper sheet procedures/job-18.toml --pdf sheet.pdf\n  ponderal paper label 2026-0007 --pdf label.pdf\n  ponderal paper delivery 2026-0007 2026-0008 --pdf delivery.pdf"
)]
pub(super) struct Paper {
    #[command(subcommand)]
    kind: Kind,
}

#[derive(Subcommand)]
enum Kind {
    Sheet(Sheet),
    Label(Label),
    Delivery(Delivery),
}

#[derive(Args)]
struct Output {
    /// Where it is written
    #[arg(long, value_name = "FILE.pdf")]
    pdf: PathBuf,
    /// A template in place of the laboratory's
    #[arg(long, value_name = "FILE")]
    template: Option<PathBuf>,
}

/// A job's rows, to be filled in by hand at the bench
#[derive(Args)]
#[command(after_help = "Example:\n  ponderal paper sheet procedures/job-18.toml --pdf sheet.pdf")]
struct Sheet {
    /// The procedure file
    procedure: PathBuf,
    /// Also the weighings that are complete, with their readings
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    output: Output,
}

/// A label for the box, with a QR code of the certificate's number and its record's fingerprint
#[derive(Args)]
#[command(
    after_help = "Examples:\n  ponderal paper label 2026-0007 --pdf label.pdf\n  ponderal paper label 2026-0008 --each --size 70x36 --pdf labels.pdf"
)]
struct Label {
    /// Valid certificates. Each label is a page
    #[arg(required = true, value_name = "NUMBER")]
    numbers: Vec<String>,
    /// A label for each weight, as for a batch that has no box
    #[arg(long)]
    each: bool,
    /// Width and height in mm [default: label_size in lab.toml, or 89x36]
    #[arg(long, value_name = "WxH")]
    size: Option<LabelSize>,
    #[command(flatten)]
    output: Output,
}

/// A list of the items that go back to one customer, with their verdicts and lines to sign
#[derive(Args)]
#[command(
    after_help = "Examples:\n  ponderal paper delivery 2026-0007 2026-0008 --pdf delivery.pdf\n  ponderal paper delivery --customer example --since 2026-03-01 --pdf delivery.pdf"
)]
struct Delivery {
    /// Valid certificates
    #[arg(value_name = "NUMBER", required_unless_present = "customer", conflicts_with_all = ["customer", "job", "since"])]
    numbers: Vec<String>,
    /// In place of numbers: the valid certificates of the customer with this name, or this part of it
    #[arg(long, value_name = "TEXT")]
    customer: Option<String>,
    /// Only those of this order
    #[arg(long, requires = "customer")]
    job: Option<String>,
    /// Only those that were issued on or after this day
    #[arg(long, value_name = "YYYY-MM-DD", requires = "customer")]
    since: Option<NaiveDate>,
    #[command(flatten)]
    output: Output,
}

impl Paper {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        match self.kind {
            Kind::Sheet(Sheet { procedure, all, output }) => {
                let laboratory = place.find(Some(&procedure))?;
                let printed = papers::sheet(&procedure, laboratory.as_ref(), all, output.template.as_deref())?;
                output.write("the weighing sheet", printed)
            }
            Kind::Label(Label { numbers, each, size, output }) => {
                let request = Labelling { numbers: &numbers, each, size, template: output.template.as_deref() };
                output.write("the label", papers::labels(&place.require(None)?, &request)?)
            }
            Kind::Delivery(Delivery { numbers, customer, job, since, output }) => {
                let consignment = match &customer {
                    Some(name) => Consignment::OfCustomer { name, job: job.as_deref(), since },
                    None => Consignment::Numbers(&numbers),
                };
                let printed = papers::delivery(&place.require(None)?, &consignment, output.template.as_deref())?;
                output.write("the delivery list", printed)
            }
        }
    }
}

impl Output {
    fn write(&self, what: &str, printed: Printed) -> Result<Outcome, Error> {
        let mut files = Outputs::apart_from(printed.inputs);
        files.add(&self.pdf, what, printed.pdf)?;
        output::warn(&printed.warnings);
        files.write()?;
        Ok(Outcome::Done)
    }
}
