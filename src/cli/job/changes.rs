//! The commands that change a job. Each is one operation.

use std::path::PathBuf;

use clap::{Args, Subcommand};

use super::log::show_entry;
use super::show::Standing;
use crate::cli::plan::{Chosen, Described};
use crate::cli::{Outcome, Place, output};
use crate::error::Error;
use crate::laboratory::jobs::{CellEntry, Change, Earlier, Job, Method, Operation, Particular, Property, account};
use crate::laboratory::plan;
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
        weights: Described,
        #[command(flatten)]
        choices: Chosen,
    },
    /// Change what is said of a weight. A new class or nominal value plans it again
    #[command(after_help = "Example:\n  ponderal job weight procedures/job-18.toml \"20 g*\" --nominal \"50 g\"")]
    Weight {
        #[command(flatten)]
        of: OfWeight,
        #[command(flatten)]
        properties: Properties,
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
        particulars: Particulars,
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

#[derive(Args)]
#[group(required = true, multiple = true)]
pub(super) struct Way {
    /// The reference. Repeat it for several that are loaded together
    #[arg(long, value_name = "ID")]
    reference: Vec<String>,
    /// The comparator
    #[arg(long, value_name = "ID")]
    comparator: Option<String>,
    /// ABBA, ABA, AB, double-substitution or single-substitution
    #[arg(long)]
    cycle: Option<String>,
    /// The number of cycles that count
    #[arg(long, value_name = "N")]
    cycles: Option<usize>,
    /// Its readings were in fact taken in this way, and stay
    #[arg(long, conflicts_with = "weigh_again")]
    as_weighed: bool,
    /// Its readings are set aside, and it gets empty rows
    #[arg(long)]
    weigh_again: bool,
}

#[derive(Args)]
#[group(required = true, multiple = true)]
pub(super) struct Properties {
    /// Its new id
    #[arg(long)]
    id: Option<String>,
    /// Such as "50 g". An id that holds the old value follows
    #[arg(long, value_name = "QUANTITY")]
    nominal: Option<String>,
    /// Such as F1
    #[arg(long)]
    class: Option<String>,
    /// The customer's own, in place of a class: a mass, or such as "0.01 %"
    #[arg(long, value_name = "QUANTITY", conflicts_with = "class")]
    tolerance: Option<String>,
    /// The customer's g, for a weight that is marked in force
    #[arg(long, value_name = "QUANTITY")]
    gravity: Option<String>,
    /// Who stands behind its density: measured, estimated, customer or external
    #[arg(long, value_name = "SOURCE")]
    density_source: Option<String>,
    /// The number of the certificate of its measured volume or density
    #[arg(long, value_name = "NUMBER")]
    volume_certificate: Option<String>,
    /// For R 111's tabulated density
    #[arg(long, conflicts_with = "density")]
    material: Option<String>,
    /// Its density, if it is known
    #[arg(long, value_name = "QUANTITY", requires = "density_expanded")]
    density: Option<String>,
    /// The density's expanded uncertainty, at k = 2
    #[arg(long = "density-U", value_name = "QUANTITY", requires = "density")]
    density_expanded: Option<String>,
    /// Its own serial number
    #[arg(long, value_name = "TEXT")]
    serial: Option<String>,
    /// Its maker
    #[arg(long, value_name = "NAME")]
    manufacturer: Option<String>,
    /// What it is
    #[arg(long, value_name = "TEXT")]
    description: Option<String>,
    /// Its condition on arrival
    #[arg(long, value_name = "TEXT")]
    condition: Option<String>,
    /// Whether it was adjusted, where it was not weighed as found
    #[arg(long, value_name = "yes|no")]
    adjusted: Option<String>,
}

#[derive(Args)]
#[group(required = true, multiple = true)]
pub(super) struct Particulars {
    /// The order number
    #[arg(long = "job", value_name = "TEXT")]
    order: Option<String>,
    /// The customer's name
    #[arg(long, value_name = "NAME")]
    customer: Option<String>,
    /// The customer's address
    #[arg(long, value_name = "TEXT")]
    address: Option<String>,
    /// The customer's telephone or e-mail
    #[arg(long, value_name = "TEXT")]
    contact: Option<String>,
    /// Who weighs
    #[arg(long, value_name = "NAME")]
    operator: Option<String>,
    /// Where
    #[arg(long, value_name = "TEXT")]
    place: Option<String>,
    /// A note for the certificate
    #[arg(long, value_name = "TEXT")]
    notes: Option<String>,
    /// The day on which the items came
    #[arg(long, value_name = "YYYY-MM-DD")]
    received: Option<String>,
    /// The day of the calibration, or its first
    #[arg(long, value_name = "YYYY-MM-DD")]
    date: Option<String>,
    /// Its last day
    #[arg(long, value_name = "YYYY-MM-DD")]
    until: Option<String>,
    /// The date of the next calibration, if the customer has asked for one
    #[arg(long, value_name = "YYYY-MM-DD")]
    next_calibration: Option<String>,
    /// Whether the weights were adjusted that do not say so themselves
    #[arg(long, value_name = "yes|no")]
    adjusted: Option<String>,
    /// The laboratory's method [default: that of lab.toml]
    #[arg(long, value_name = "NAME")]
    method: Option<String>,
    /// Its revision
    #[arg(long, value_name = "TEXT")]
    revision: Option<String>,
    /// How the weights were cleaned, or that they were not
    #[arg(long, value_name = "TEXT")]
    cleaning: Option<String>,
    /// When the weights began to take the room's temperature
    #[arg(long, value_name = "YYYY-MM-DD HH:MM")]
    stabilisation_start: Option<String>,
    /// What the certificate gives first: conventional-mass or mass
    #[arg(long)]
    result: Option<String>,
    /// The customer's g, for weights that are marked in force
    #[arg(long, value_name = "QUANTITY")]
    gravity: Option<String>,
    /// The certificate's language, such as es, or two, such as de,en
    #[arg(long, value_name = "CODES")]
    language: Option<String>,
    /// Any of budget, weighings and remarks, with commas between them; or none
    #[arg(long, value_name = "NAMES")]
    annexes: Option<String>,
    /// The serial number of the box
    #[arg(long, value_name = "TEXT")]
    serial: Option<String>,
    /// The maker of the box
    #[arg(long, value_name = "NAME")]
    manufacturer: Option<String>,
    /// What the box is
    #[arg(long, value_name = "TEXT")]
    description: Option<String>,
    /// For rows that have none: one value, or "20.3 °C; 20.4 °C" at the start and the end
    #[arg(long, value_name = "QUANTITY")]
    temperature: Option<String>,
    /// Likewise
    #[arg(long, value_name = "QUANTITY")]
    pressure: Option<String>,
    /// Likewise
    #[arg(long, value_name = "QUANTITY")]
    humidity: Option<String>,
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

fn given<K, const N: usize>(options: [(K, Option<String>); N]) -> Vec<(K, String)> {
    options.into_iter().filter_map(|(key, text)| Some((key, text?))).collect()
}

impl Way {
    fn method(self) -> Result<Method, Error> {
        Ok(Method {
            references: self.reference,
            comparator: self.comparator,
            cycle: self.cycle.as_deref().map(plan::cycle_of_two_loads).transpose()?,
            cycles: self.cycles,
            earlier: self.as_weighed.then_some(Earlier::Stand).or(self.weigh_again.then_some(Earlier::SetAside)),
        })
    }
}

impl Properties {
    fn given(self) -> Vec<(Property, String)> {
        given([
            (Property::Id, self.id),
            (Property::Nominal, self.nominal),
            (Property::Class, self.class),
            (Property::Material, self.material),
            (Property::Density, self.density),
            (Property::DensityU, self.density_expanded),
            (Property::DensitySource, self.density_source),
            (Property::VolumeCertificate, self.volume_certificate),
            (Property::Tolerance, self.tolerance),
            (Property::Gravity, self.gravity),
            (Property::Serial, self.serial),
            (Property::Manufacturer, self.manufacturer),
            (Property::Description, self.description),
            (Property::Condition, self.condition),
            (Property::Adjusted, self.adjusted),
        ])
    }
}

impl Particulars {
    fn given(self) -> Vec<(Particular, String)> {
        given([
            (Particular::Order, self.order),
            (Particular::Customer, self.customer),
            (Particular::Address, self.address),
            (Particular::Contact, self.contact),
            (Particular::Operator, self.operator),
            (Particular::Place, self.place),
            (Particular::Notes, self.notes),
            (Particular::Received, self.received),
            (Particular::Date, self.date),
            (Particular::Until, self.until),
            (Particular::NextCalibration, self.next_calibration),
            (Particular::Adjusted, self.adjusted),
            (Particular::Method, self.method),
            (Particular::MethodRevision, self.revision),
            (Particular::Cleaning, self.cleaning),
            (Particular::StabilisationStart, self.stabilisation_start),
            (Particular::Result, self.result),
            (Particular::Gravity, self.gravity),
            (Particular::Language, self.language),
            (Particular::Annexes, self.annexes),
            (Particular::BoxSerial, self.serial),
            (Particular::BoxManufacturer, self.manufacturer),
            (Particular::BoxDescription, self.description),
            (Particular::Temperature, self.temperature),
            (Particular::Pressure, self.pressure),
            (Particular::Humidity, self.humidity),
        ])
    }
}
