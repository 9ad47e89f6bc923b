//! The procedure file. docs/procedure.md describes every key.

mod air;
mod as_found;
mod barometer;
mod belongings;
mod comparisons;
mod instruments;
mod inventory;
mod lookup;
mod names;
mod nominal;
mod particulars;
mod references;
pub(crate) mod sets;
mod terms;
mod weights;

pub(crate) use belongings::Belongings;
pub(crate) use comparisons::{Schedule, Task};
pub(crate) use inventory::Inventory;
pub(crate) use weights::nominal_of;

use std::sync::LazyLock;

use self::comparisons::Job;
use self::lookup::Lookup;
use self::names::Named;
use super::faults::{Faults, Site};
use super::fields::{Field, Section, parse_toml};
use super::lab::{Lab, decision_rule};
use super::recall::Memory;
use super::table::{Account, DateOrder, Mappings, Tables};
use super::{Files, plausible};
use crate::check::Check;
use crate::correction::Corrections;
use crate::disk::Source;
use crate::error::Error;
use crate::mass::{Calibration, Policy, Restraint, Weight, undetermined_weights};
use crate::particulars::Particulars;
use crate::quantity::{Rounding, print};
use crate::uncertainty::monte_carlo::Trials;

const KEYS: &[&str] = &[
    "until",
    "next_calibration",
    "box",
    "dropped",
    "repeats",
    "restraint",
    "independent_references",
    "independent_air",
    "second_order",
    "rounding",
    "decision_rule",
    "guard_band",
    "date_order",
    "reference",
    "test",
    "check",
    "comparator",
    "sensor",
    "air",
    "comparison",
    "monte_carlo",
    "set",
    "tare",
    "design",
    "gravity_gradient",
    "term",
    "result",
    "gravity",
    "air_density_in_use",
    "method",
    "cleaning",
    "stabilisation_start",
];

/// What a procedure may draw on.
#[derive(Clone, Copy)]
pub(crate) struct Surroundings<'s> {
    pub files: &'s Files,
    /// The text of `lab.toml`.
    pub lab: Option<&'s Source>,
    pub memory: &'s Memory<'s>,
    /// All of them, except where an older record is read as it was then.
    pub corrections: Corrections,
}

impl<'s> Surroundings<'s> {
    fn tables<'t>(&self, root: &Section, lab: Option<&'t Lab>) -> Tables<'t>
    where
        's: 't,
    {
        static NONE: LazyLock<Mappings> = LazyLock::new(Mappings::default);
        Tables {
            files: self.files,
            mappings: lab.map_or(&NONE, |lab| &lab.settings.mappings),
            date_order: root.get("date_order").and_then(|field| field.choice(&DateOrder::NAMES)),
            corrections: self.corrections,
        }
    }
}

/// What the reading of a file has found beside its values.
struct Found {
    remarks: Vec<Check>,
    accounts: Vec<Account>,
}

/// Parses a file with these `keys` and the laboratory's, and has `read` make its value.
fn read_file<T>(
    source: &Source,
    around: Surroundings,
    keys: &[&'static str],
    read: impl for<'a> FnOnce(&Section<'a>, Option<&Lab<'a>>) -> Option<T>,
) -> Result<(T, Found), Error> {
    let faults = Faults::default();
    let tree = parse_toml(source, &faults);
    let lab_tree = around.lab.map(|lab| Some((parse_toml(lab, &faults)?, lab)));
    let value = tree.as_ref().filter(|_| !matches!(lab_tree, Some(None))).and_then(|tree| {
        let root = Section::root(tree, "the procedure", keys, source, &faults);
        let lab = lab_tree.as_ref().and_then(Option::as_ref).map(|(tree, source)| Lab::read(tree, source, &faults));
        read(&root, lab.as_ref())
    });
    let found = Found { remarks: faults.take_remarks(), accounts: faults.take_accounts() };
    Ok((faults.finish(value)?, found))
}

/// Whether a procedure is that of a barometer.
pub(crate) fn is_of_barometer(source: &Source) -> bool {
    source.text.contains("barometer")
        && toml::de::DeTable::parse_recoverable(&source.text).0.get_ref().contains_key("barometer")
}

impl Calibration {
    /// With how each of its tables was read.
    pub(crate) fn from_source(source: &Source, around: Surroundings) -> Result<(Calibration, Vec<Account>), Error> {
        let (calibration, found) =
            read_file(source, around, &[particulars::KEYS, KEYS].concat(), |root, lab| read(root, lab, around))?;
        let simulated =
            calibration.particulars.simulated || found.remarks.iter().any(|remark| remark.id == "readings.simulated");
        Ok((
            Calibration {
                remarks: found.remarks,
                particulars: Particulars { simulated, ..calibration.particulars },
                ..calibration
            },
            found.accounts,
        ))
    }
}

fn read<'a>(root: &Section<'a>, lab: Option<&Lab<'a>>, around: Surroundings) -> Option<Calibration> {
    root.check_format();
    let particulars = particulars::read(root, lab.map(|lab| lab.settings.letterhead.clone()));
    let lookup = Lookup::new(lab, around.memory, particulars.date).through(particulars.last_day());
    let restraint = root
        .get("restraint")
        .and_then(|field| field.choice(&[("weighted", Restraint::Weighted), ("sum", Restraint::Sum)]));
    let policy = policy(root, lab);
    let (independent_references, second_order) = (root.flag("independent_references"), root.flag("second_order"));
    let monte_carlo = root.get("monte_carlo").and_then(trials);
    let gravity_gradient = root.get("gravity_gradient").and_then(|field| field.estimate(plausible::GRADIENT));
    for (tables, name) in [(&["reference"][..], "[[reference]]"), (&["test", "set", "check"], "[[test]]")] {
        if !tables.iter().any(|table| root.get(table).is_some_and(|field| !field.items().is_empty())) {
            root.fault(
                format!("the procedure has no {name}"),
                "a calibration needs a [[reference]] of known mass, and a [[test]] weight to compare with it",
            );
        }
    }
    let job = Job::read(root, &lookup, around.tables(root, lab));
    let particulars = Particulars {
        dropped: particulars::dropped(root, &job.weights),
        method: particulars.method.or(lab.and_then(|lab| lab.settings.method.clone())),
        ..particulars
    };
    let terms = terms::read(root, lab, &job);
    let (comparisons, circular) = comparisons::read(root, &job)?;
    let calibration = Calibration {
        particulars,
        weights: job.weights.values()?,
        comparators: job.comparators.values()?,
        sensors: job.sensors.values()?,
        comparisons,
        circular,
        terms,
        gravity_gradient,
        monte_carlo,
        restraint: restraint.unwrap_or_default(),
        independent_references,
        independent_air: root.flag("independent_air"),
        second_order,
        policy,
        corrections: around.corrections,
        remarks: Vec::new(),
    };
    check_solvable(&calibration, &job.weights);
    Some(calibration)
}

fn trials(field: Field) -> Option<Trials> {
    let (section, usual) = (field.section("Monte Carlo", &["trials", "probability", "seed"])?, Trials::default());
    Some(Trials {
        count: section
            .get("trials")
            .and_then(|field| field.whole_number(Trials::FEWEST, Trials::MOST))
            .unwrap_or(usual.count),
        probability: section
            .get("probability")
            .and_then(|field| field.number(0.5..=0.999))
            .unwrap_or(usual.probability),
        seed: section
            .get("seed")
            .and_then(|field| field.whole_number(0, u32::MAX as usize))
            .map_or(usual.seed, |seed| seed as u64),
    })
}

/// The decision rule may be agreed with each customer. The rounding is the laboratory's.
fn policy(root: &Section, lab: Option<&Lab>) -> Policy {
    let mut policy = lab.map(|lab| lab.settings.policy.clone()).unwrap_or_default();
    policy.rule = decision_rule(root).unwrap_or(policy.rule);
    if let Some((field, rounding)) =
        root.get("rounding").and_then(|field| Some((field, field.choice(&Rounding::NAMES)?)))
    {
        if lab.is_some() && rounding != policy.rounding {
            field.fault("the laboratory rounds in another way", "remove `rounding` here, or change it in lab.toml");
        }
        policy.rounding = rounding;
    }
    policy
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
