//! The procedure file. docs/procedure.md describes every key.

mod air;
mod comparisons;
mod instruments;
mod names;
mod particulars;
mod weights;

use std::path::Path;

use self::comparisons::Job;
use self::names::Named;
use super::faults::{Faults, Site};
use super::fields::{Section, parse_toml};
use super::table::DateOrder;
use super::{Files, Source};
use crate::error::Error;
use crate::mass::{Calibration, Restraint, Weight, undetermined_weights};
use crate::quantity::{Rounding, print};

/// The newest format that this version reads.
const FORMAT: usize = 1;

const KEYS: &[&str] = &[
    "format",
    "date",
    "job",
    "customer",
    "operator",
    "place",
    "notes",
    "simulated",
    "restraint",
    "independent_references",
    "second_order",
    "rounding",
    "date_order",
    "reference",
    "test",
    "check",
    "comparator",
    "sensor",
    "air",
    "comparison",
    "monte_carlo",
];

impl Calibration {
    /// Reads a procedure file, and the readings files that it names.
    ///
    /// # Errors
    ///
    /// With every fault that the files have.
    pub fn read(path: impl AsRef<Path>) -> Result<Calibration, Error> {
        let path = path.as_ref();
        Calibration::from_source(&Source::read(path)?, &Files::beside(path))
    }

    pub(crate) fn from_source(source: &Source, files: &Files) -> Result<Calibration, Error> {
        let faults = Faults::default();
        let tree = parse_toml(source, &faults);
        let calibration =
            tree.as_ref().and_then(|tree| read(&Section::root(tree, "the procedure", KEYS, source, &faults), files));
        let calibration = calibration.map(|calibration| Calibration { remarks: faults.take_remarks(), ..calibration });
        faults.finish(calibration)
    }
}

fn read(root: &Section, files: &Files) -> Option<Calibration> {
    check_format(root);
    let particulars = particulars::read(root);
    let restraint = root
        .get("restraint")
        .and_then(|field| field.choice(&[("weighted", Restraint::Weighted), ("sum", Restraint::Sum)]));
    let rounding =
        root.get("rounding").and_then(|field| field.choice(&[("nearest", Rounding::Nearest), ("up", Rounding::Up)]));
    let (independent_references, second_order) = (root.flag("independent_references"), root.flag("second_order"));
    if root.has("monte_carlo") {
        root.place.faults.remark(
            "input.unused",
            crate::Status::Warn,
            "the procedure",
            "This version does not run Monte Carlo.",
        );
    }
    let job = Job {
        files,
        date: particulars.date,
        date_order: root.get("date_order").and_then(|field| field.choice(&DateOrder::NAMES)),
        weights: weights::read(root),
        comparators: instruments::comparators(root),
        sensors: instruments::sensors(root),
        air: root.get("air").map(air::Layer::of_procedure),
    };
    let comparisons = comparisons::read(root, &job);
    let calibration = Calibration {
        particulars,
        weights: job.weights.values()?,
        comparators: job.comparators.values()?,
        sensors: job.sensors.values()?,
        comparisons: comparisons?,
        restraint: restraint.unwrap_or_default(),
        independent_references,
        second_order,
        rounding: rounding.unwrap_or_default(),
        remarks: Vec::new(),
    };
    check_solvable(&calibration, &job.weights);
    Some(calibration)
}

fn check_format(root: &Section) {
    let Some(field) = root.require("format", "1") else { return };
    if let Some(format) = field.whole_number(1, usize::MAX).filter(|&format| format > FORMAT) {
        field.fault(
            format!("format {format} is newer than this version of Ponderal, which reads format {FORMAT}"),
            "install a newer Ponderal",
        );
    }
}

fn check_solvable(calibration: &Calibration, weights: &Named<Weight>) {
    // A weight in no comparison, or the want of a reference, has been reported as such.
    let compared = |weight: &usize| calibration.comparisons.iter().any(|comparison| comparison.has(*weight));
    let open: Vec<usize> = undetermined_weights(calibration).into_iter().filter(compared).collect();
    if let Some(&first) = open.first().filter(|_| !calibration.references().is_empty()) {
        let mut ids = calibration.ids(&open[..open.len().min(30)]);
        ids.extend((open.len() > ids.len()).then(|| format!("{} more", open.len() - ids.len())));
        weights.place(first).fault(
            format!("the comparisons cannot be solved: {} {} not tied to a reference", print::list(&ids, "and"), if open.len() == 1 { "is" } else { "are" }),
            "add comparisons that lead from a reference to each of these. Weights that are always loaded together need one that sets them apart",
        );
    }
}
