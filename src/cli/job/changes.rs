//! The commands that change a job. Each is one operation.

use std::path::PathBuf;

use clap::{Args, Subcommand};

use super::log::show_entry;
use super::options::{Particulars, Properties, Way};
use super::show::Standing;
use crate::cli::plan::{Chosen, Described};
use crate::cli::{Outcome, Place, output};
use crate::error::Error;
use crate::laboratory::jobs::{CellEntry, Change, Earlier, Job, Method, Operation, account};
use crate::limits;

#[derive(Subcommand)]
pub(super) enum Changes {
    /// Enter a row's readings, and after them its air
    #[command(
        after_help = "Example:\n  ponderal job enter procedures/job-18.toml 4 0.00 0.92 0.93 0.01 20.3 1002.4 47"
    )]
    Enter {
        #[command(flatten)]
        job: Target,
        /// Row 1 is the first of readings. `job show` has the numbers
        row: usize,
        /// In the order and the units of the table
        #[arg(required = true, allow_negative_numbers = true)]
        values: Vec<String>,
    },
    /// Change one reading, or one condition in several rows
    #[command(
        after_help = "Examples:\n  ponderal job correct procedures/job-18.toml 4 B1 0.92 --reason \"Mistyped\"\n  ponderal job correct procedures/job-18.toml 1-12 temperature 20.3"
    )]
    Correct {
        #[command(flatten)]
        job: Target,
        /// Row 1 is the first of readings. Several are written as 1-12
        row: String,
        /// Such as B1 or temperature
        column: String,
        /// In the column's unit. "" clears it
        #[arg(allow_hyphen_values = true)]
        value: String,
    },
    /// Leave a row out of the result, with --reason, and add an empty one in its place
    #[command(
        after_help = "Example:\n  ponderal job exclude procedures/job-18.toml 4 --reason \"The door was opened\""
    )]
    Exclude {
        #[command(flatten)]
        job: Target,
        /// Its number
        row: usize,
        /// Add no row in its place
        #[arg(long)]
        no_repeat: bool,
    },
    /// Let an excluded row count again
    #[command(after_help = "Example:\n  ponderal job include procedures/job-18.toml 4")]
    Include {
        #[command(flatten)]
        job: Target,
        /// Its number
        row: usize,
    },
    /// Add a cycle for a weight
    #[command(after_help = "Example:\n  ponderal job cycle procedures/job-18.toml \"50 g\"")]
    Cycle(OfWeight),
    /// A weight has been adjusted: its readings become those as found, and it gets empty rows
    #[command(after_help = "Example:\n  ponderal job adjust procedures/job-18.toml \"50 g\"")]
    Adjust(OfWeight),
    /// Take a weight out, with --reason. The certificate names it
    #[command(after_help = "Example:\n  ponderal job drop procedures/job-18.toml \"2 mg\" --reason \"Not in the box\"")]
    Drop(OfWeight),
    /// Bring back a weight that was taken out, as it was described, and plan it
    #[command(after_help = "Example:\n  ponderal job restore procedures/job-18.toml \"2 mg\"")]
    Restore {
        #[command(flatten)]
        of: OfWeight,
        #[command(flatten)]
        choices: Chosen,
    },
    /// Add weights, and plan them. They take the class and the material of the others, unless these are given
    #[command(after_help = "Example:\n  ponderal job add procedures/job-18.toml \"2 kg\" \"5 kg\"")]
    Add {
        #[command(flatten)]
        job: Target,
        #[command(flatten)]
        weights: Box<Described>,
        #[command(flatten)]
        choices: Chosen,
    },
    /// Change what is said of a weight. A new class or nominal value plans it again
    #[command(after_help = "Example:\n  ponderal job weight procedures/job-18.toml \"20 g*\" --nominal \"50 g\"")]
    Weight {
        #[command(flatten)]
        of: OfWeight,
        #[command(flatten)]
        properties: Box<Properties>,
        /// The reference that it is then weighed against [default: the planner's]
        #[arg(long, value_name = "ID")]
        reference: Vec<String>,
        /// Its readings were in fact taken against that reference, and stay
        #[arg(long, requires = "reference")]
        as_weighed: bool,
    },
    /// Move a weight in the certificate's order
    #[command(after_help = "Example:\n  ponderal job move procedures/job-18.toml \"2 kg\" --before \"1 kg\"")]
    Move {
        #[command(flatten)]
        of: OfWeight,
        /// The weight that is to follow it [default: it goes last]
        #[arg(long, value_name = "WEIGHT")]
        before: Option<String>,
    },
    /// Choose the reference, the comparator, the cycle or the number of cycles
    #[command(
        after_help = "Examples:\n  ponderal job method procedures/job-18.toml --cycles 3\n  ponderal job method procedures/job-18.toml \"200 g\" --reference \"E2 200 g*\" --as-weighed"
    )]
    Method {
        #[command(flatten)]
        job: Target,
        /// Their ids [default: all]
        weights: Vec<String>,
        #[command(flatten)]
        way: Way,
    },
    /// Choose sensors of the air, in place of those that measure the same
    #[command(after_help = "Example:\n  ponderal job sensors procedures/job-18.toml \"Hall thermometer\"")]
    Sensors {
        #[command(flatten)]
        job: Target,
        /// Their ids in the register
        #[arg(required = true)]
        sensors: Vec<String>,
    },
    /// Change the order, the customer, the dates, the box or the air. "" removes one
    #[command(
        after_help = "Example:\n  ponderal job set procedures/job-18.toml --operator \"Mass metrologist\" --adjusted no"
    )]
    Set {
        #[command(flatten)]
        job: Target,
        #[command(flatten)]
        particulars: Box<Particulars>,
    },
    /// Take back the last change. The journal keeps both
    #[command(after_help = "Example:\n  ponderal job undo procedures/job-18.toml")]
    Undo(Target),
    /// Close a job with no certificate, with --reason. Nothing is deleted
    #[command(after_help = "Example:\n  ponderal job cancel procedures/job-18.toml --reason \"Started by mistake\"")]
    Cancel(Target),
    /// Open a cancelled job again
    #[command(after_help = "Example:\n  ponderal job reopen procedures/job-18.toml")]
    Reopen(Target),
}

#[derive(Args)]
pub(super) struct Target {
    /// The procedure file
    procedure: PathBuf,
    /// Why, for the journal
    #[arg(long, value_name = "TEXT")]
    reason: Option<String>,
    /// Who makes the change, for the journal [default: this computer's account]
    #[arg(long, value_name = "NAME")]
    by: Option<String>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Args)]
pub(super) struct OfWeight {
    #[command(flatten)]
    job: Target,
    /// Its id
    weight: String,
}

impl Changes {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        let (target, operation) = self.operation()?;
        let laboratory = place.find(Some(&target.procedure))?;
        let rows = operation.rows();
        let mut job = Job::open(&target.procedure, laboratory.as_ref())?;
        let changed = job.change(&target.by.unwrap_or_else(account), Change { operation, reason: target.reason })?;
        output::warn(&changed.warnings);
        // The change stands, so nothing that goes wrong in showing its result may look like a refusal.
        let progress = (!rows.is_empty() && !target.json).then(|| job.progress().ok()).flatten();
        output::either(target.json, &changed, |changed, sheet| {
            changed.entries.iter().for_each(|entry| show_entry(entry, sheet));
            if changed.entries.is_empty() {
                sheet.line("The job was already so. Nothing has changed.");
            }
            if let Some(standing) = progress.map(|progress| Standing::of(progress, laboratory.as_ref())) {
                standing.show_weights(|weight| weight.rows.iter().any(|row| rows.contains(row)), sheet);
            }
        })?;
        Ok(Outcome::Done)
    }

    fn operation(self) -> Result<(Target, Operation), Error> {
        Ok(match self {
            Changes::Enter { job, row, values } => (job, Operation::EnterRow { row, values }),
            Changes::Correct { job, row, column, value } => {
                let cell = |row| CellEntry { row, column: column.clone(), text: value.clone() };
                (job, Operation::Enter(rows(&row)?.map(cell).collect()))
            }
            Changes::Exclude { job, row, no_repeat } => (job, Operation::Exclude { row, repeat: !no_repeat }),
            Changes::Include { job, row } => (job, Operation::Include { row }),
            Changes::Cycle(of) => (of.job, Operation::AddCycle(of.weight)),
            Changes::Adjust(of) => (of.job, Operation::Adjust(of.weight)),
            Changes::Drop(of) => (of.job, Operation::Drop(of.weight)),
            Changes::Add { job, weights, choices } => {
                (job, Operation::Add { weights: weights.wanted(None)?, choices: choices.into() })
            }
            Changes::Restore { of, choices } => {
                (of.job, Operation::Restore { weight: of.weight, choices: choices.into() })
            }
            Changes::Weight { of, properties, reference, as_weighed } => {
                let earlier = Some(if as_weighed { Earlier::Stand } else { Earlier::SetAside });
                let method =
                    (!reference.is_empty()).then(|| Method { references: reference, earlier, ..Method::default() });
                (of.job, Operation::Describe { weight: of.weight, properties: properties.given(), method })
            }
            Changes::Move { of, before } => (of.job, Operation::Move { weight: of.weight, before }),
            Changes::Method { job, weights, way } => (job, Operation::Method { weights, method: way.method()? }),
            Changes::Sensors { job, sensors } => (job, Operation::Sensors(sensors)),
            Changes::Set { job, particulars } => (job, Operation::Particulars(particulars.given())),
            Changes::Undo(job) => (job, Operation::Undo),
            Changes::Cancel(job) => (job, Operation::Cancel),
            Changes::Reopen(job) => (job, Operation::Reopen),
        })
    }
}

fn rows(text: &str) -> Result<std::ops::RangeInclusive<usize>, Error> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (first.trim().parse(), last.trim().parse()) {
        (Ok(first), Ok(last)) if first <= last && last - first < limits::CYCLES => Ok(first..=last),
        _ => Err(Error::plain(format!("`{text}` is not the number of a row"), "write 4, or 4-9 for several")),
    }
}
