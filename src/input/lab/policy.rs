//! The laboratory's rounding, decision rule, CMC, fewest cycles and hours of stabilisation, and what it requires.

use std::collections::BTreeMap;

use rust_decimal::Decimal;

use super::tolerances::Tolerances;
use crate::input::estimates::size_of;
use crate::input::faults::Site;
use crate::input::fields::{Field, Section, folded};
use crate::input::plausible::{NOMINAL, Plausible};
use crate::limits;
use crate::mass::{Capability, DecisionRule, Policy, Requirement, Stabilisation};
use crate::quantity::{Rounding, print};

pub(super) fn read(root: &Section, tolerances: &Tolerances) -> Policy {
    let lines = root.entries("cmc", "this CMC", &["nominal", "from", "to", "U"], limits::REGISTER_ENTRIES);
    let waits = root.entries("stabilisation", "this rule", &["class", "from", "to", "hours"], limits::REGISTER_ENTRIES);
    let required = root.get("require").map_or(Vec::new(), |field| field.items());
    Policy {
        stabilisation: waits.iter().filter_map(|section| stabilisation(section, &tolerances.names())).collect(),
        requires: required.iter().filter_map(|field| field.choice(&Requirement::NAMES)).collect(),
        rounding: root.get("rounding").and_then(|field| field.choice(&Rounding::NAMES)).unwrap_or_default(),
        rule: decision_rule(root).unwrap_or_default(),
        capabilities: lines.iter().filter_map(capability).collect(),
        fewest_cycles: fewest_cycles(root, &tolerances.names()),
    }
}

fn fewest_cycles(root: &Section, classes: &[&str]) -> BTreeMap<String, usize> {
    let mut rules = BTreeMap::new();
    for field in root.get("fewest_cycles").and_then(|field| field.pairs()).unwrap_or_default() {
        let Some(class) = classes.iter().find(|class| folded(class) == folded(field.key)) else {
            field.fault(format!("`{}` is not a known class", field.key), format!("use {}", print::list(classes, "or")));
            continue;
        };
        let Some(cycles) = field.whole_number(1, limits::PLANNED_CYCLES) else { continue };
        if rules.insert(class.to_string(), cycles).is_some() {
            field.fault(format!("class {class} is in this table twice"), "remove one of the two");
        }
    }
    rules
}

pub(in crate::input) fn decision_rule(root: &Section) -> Option<DecisionRule> {
    let rule = root.get("decision_rule").and_then(|field| field.choice(&DecisionRule::NAMES));
    let Some(field) = root.get("guard_band") else { return rule };
    let factor = Decimal::try_from(field.number(0.0..=10.0)?).ok()?;
    match rule {
        Some(DecisionRule::GuardBand(_)) => Some(DecisionRule::GuardBand(factor)),
        Some(DecisionRule::NonBinary(_)) => Some(DecisionRule::NonBinary(factor)),
        _ => field.refuse(
            "this decision rule has no guard band to choose",
            "set decision_rule = \"guard-band\" or \"non-binary\" beside it, or remove guard_band",
        ),
    }
}

fn capability(section: &Section) -> Option<Capability> {
    let size = section.require("U", "\"0.05 mg\"").and_then(|field| size_of(field, Plausible::amount("CMC")));
    section.one_of(&["nominal", "from"]);
    section.one_of(&["nominal", "to"]);
    let end = |key| section.get("nominal").or_else(|| section.require(key, "\"1 kg\""))?.quantity(NOMINAL);
    let (from, to) = (end("from"), end("to"));
    let (nominal_mg, (expanded, relative)) = (from?.base..=to?.base, size?);
    if nominal_mg.is_empty() {
        return section.refuse("`from` is above `to`", "swap them");
    }
    Some(Capability { nominal_mg, expanded, relative })
}

fn stabilisation(section: &Section, classes: &[&str]) -> Option<Stabilisation> {
    let names: Vec<(&str, &str)> = classes.iter().map(|name| (*name, *name)).collect();
    let class = |field: &Field| field.choice(&names).map(str::to_owned);
    let classes = section.get("class").map_or(Some(Vec::new()), |field| field.items().iter().map(class).collect());
    let end = |key, open: Decimal| section.get(key).map_or(Some(open), |field| Some(field.quantity(NOMINAL)?.base));
    let (from, to) = (end("from", Decimal::ZERO), end("to", Decimal::MAX));
    let hours = section.require("hours", "12").and_then(|field| field.number(0.0..=10_000.0));
    let nominal_mg = from?..=to?;
    if nominal_mg.is_empty() {
        return section.refuse("`from` is above `to`", "swap them");
    }
    Some(Stabilisation { classes: classes?, nominal_mg, hours: hours? })
}
