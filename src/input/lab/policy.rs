//! The laboratory's rounding, decision rule, CMC, fewest cycles and tolerance tables.

use std::collections::BTreeMap;

use rust_decimal::Decimal;
use toml::de::DeValue;

use crate::input::estimates::size_of;
use crate::input::faults::Site;
use crate::input::fields::{Field, Section, folded};
use crate::input::plausible::{NOMINAL, Plausible};
use crate::limits;
use crate::mass::{Capability, DecisionRule, Grade, Policy};
use crate::quantity::{Kind, Nominal, Rounding, Written, print};
use crate::r111::Class;

pub(super) fn read(root: &Section, tolerances: &Tolerances) -> Policy {
    let lines = root.entries("cmc", "this CMC", &["nominal", "from", "to", "U"], limits::REGISTER_ENTRIES);
    Policy {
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

/// The laboratory's own classes, beside those of R 111.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tolerances(Vec<Tolerance>);

#[derive(Clone, Debug)]
struct Tolerance {
    class: String,
    standard: String,
    /// Nominal values and their MPEs, in mg.
    limits: Vec<(Decimal, Decimal)>,
}

impl Tolerances {
    pub(super) fn read(root: &Section) -> Self {
        let mut tables = Tolerances::default();
        for section in
            root.entries("tolerance", "this tolerance table", &["class", "standard", "mpe"], limits::INSTRUMENTS)
        {
            let class = section.require("class", "\"ASTM 1\"");
            let standard = section
                .require("standard", "\"the document that sets these tolerances\"")
                .and_then(|field| field.text());
            let limits = section.require("mpe", "{ \"1 kg\" = \"2.5 mg\" }").and_then(mpes);
            let Some((field, class)) = class.and_then(|field| Some((field, field.id()?))) else { continue };
            if tables.names().iter().any(|known| folded(known) == folded(&class)) {
                field.fault(format!("there is already a class {class}"), "give this one another name");
            }
            tables.0.push(Tolerance {
                class,
                standard: standard.unwrap_or_default(),
                limits: limits.unwrap_or_default(),
            });
        }
        tables
    }

    /// R 111's classes, and then the laboratory's.
    pub fn names(&self) -> Vec<&str> {
        Class::NAMES.iter().map(|(name, _)| *name).chain(self.0.iter().map(|table| table.class.as_str())).collect()
    }

    /// What the class of this name means for a weight.
    pub fn grade(&self, name: &str, nominal: Nominal) -> Option<Grade> {
        if let Some((_, class)) = Class::NAMES.iter().find(|(known, _)| *known == name) {
            return Some(Grade::of_r111(*class, nominal));
        }
        let table = self.0.iter().find(|table| table.class == name)?;
        let mpe = table.limits.iter().find(|(mg, _)| *mg == nominal.mg).map(|(_, mpe)| *mpe);
        Some(Grade { name: table.class.clone(), standard: table.standard.clone(), class: None, mpe })
    }
}

fn mpes(field: Field) -> Option<Vec<(Decimal, Decimal)>> {
    let DeValue::Table(table) = field.value else { return field.expected("a table such as { \"1 kg\" = \"2.5 mg\" }") };
    let mut limits: Vec<(Decimal, Decimal)> = Vec::new();
    for (key, value) in table.iter() {
        let place = field.place.moved_to(key.span());
        let Some(nominal) =
            place.accept(Written::parse(key.get_ref(), Kind::Mass, None).and_then(|nominal| NOMINAL.check(nominal)))
        else {
            continue;
        };
        if limits.iter().any(|(mg, _)| *mg == nominal.base) {
            place.fault(format!("{} is in this table twice", Nominal::from(nominal)), "remove one of the two");
        }
        let range = Plausible { least: 1e-6, most: Nominal::from(nominal).mass().mg, ..Plausible::amount("MPE") };
        limits.extend(
            Field { value: value.get_ref(), place: field.place.moved_to(value.span()), ..field }
                .quantity(range)
                .map(|mpe| (nominal.base, mpe.base)),
        );
    }
    Some(limits)
}
