//! The procedure file. docs/procedure.md describes every key.

mod air;
mod comparisons;
mod instruments;
mod inventory;
mod lookup;
mod names;
mod particulars;
mod references;
pub(crate) mod sets;
mod weights;

pub(crate) use inventory::Inventory;

use self::comparisons::Job;
use self::lookup::Lookup;
use self::names::Named;
use super::faults::{Faults, Site};
use super::fields::{Field, Section, parse_toml};
use super::lab::{Lab, Tolerances, decision_rule};
use super::recall::Memory;
use super::table::DateOrder;
use super::{Files, Source, plausible};
use crate::error::Error;
use crate::mass::{Calibration, Policy, Restraint, Weight, undetermined_weights};
use crate::quantity::{Rounding, print};
use crate::uncertainty::monte_carlo::Trials;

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
    "decision_rule",
    "guard_band",
    "received",
    "on_site",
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
];

/// What a procedure may draw on.
#[derive(Clone, Copy)]
pub(crate) struct Surroundings<'s> {
    pub files: &'s Files,
    /// The text of `lab.toml`.
    pub lab: Option<&'s Source>,
    pub memory: &'s Memory<'s>,
}

impl Calibration {
    pub(crate) fn from_source(source: &Source, around: Surroundings) -> Result<Calibration, Error> {
        let faults = Faults::default();
        let tree = parse_toml(source, &faults);
        let lab_tree = around.lab.map(|lab| Some((parse_toml(lab, &faults)?, lab)));
        let calibration = tree.as_ref().filter(|_| !matches!(lab_tree, Some(None))).and_then(|tree| {
            let root = Section::root(tree, "the procedure", KEYS, source, &faults);
            let lab = lab_tree.as_ref().and_then(Option::as_ref).map(|(tree, source)| Lab::read(tree, source, &faults));
            read(&root, lab.as_ref(), around)
        });
        let calibration = calibration.map(|calibration| Calibration { remarks: faults.take_remarks(), ..calibration });
        faults.finish(calibration)
    }
}

fn read<'a>(root: &Section<'a>, lab: Option<&Lab<'a>>, around: Surroundings<'a>) -> Option<Calibration> {
    root.check_format();
    let particulars = particulars::read(root, lab.map(|lab| lab.settings.letterhead.clone()));
    let no_tolerances = Tolerances::default();
    let tolerances = lab.map_or(&no_tolerances, |lab| &lab.settings.tolerances);
    let lookup =
        Lookup { register: lab.map(|lab| &lab.register), tolerances, memory: around.memory, date: particulars.date };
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
    let job = Job {
        files: around.files,
        date: particulars.date,
        date_order: root.get("date_order").and_then(|field| field.choice(&DateOrder::NAMES)),
        weights: weights::read(root, &lookup),
        comparators: instruments::comparators(root, &lookup),
        sensors: instruments::sensors(root, &lookup),
        air: root.get("air").map(air::Layer::of_procedure),
    };
    let (comparisons, circular) = comparisons::read(root, &job)?;
    let calibration = Calibration {
        particulars,
        weights: job.weights.values()?,
        comparators: job.comparators.values()?,
        sensors: job.sensors.values()?,
        comparisons,
        circular,
        gravity_gradient,
        monte_carlo,
        restraint: restraint.unwrap_or_default(),
        independent_references,
        second_order,
        policy,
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
