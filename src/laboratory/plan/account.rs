//! What a plan tells the technician: what it chose, what else could serve, and what it takes for granted.

use serde::Serialize;

use super::comparators::{self, Loaded};
use super::demand::{CYCLES_WITHOUT_MPE, Demand};
use super::draft::{Draft, Weighing};
use super::order::{Order, Wanted};
use super::references::{self, References};
use super::sensors::CONDITIONS;
use crate::air::Measurand;
use crate::input::Inventory;
use crate::mass::Evaluation;
use crate::quantity::{Nominal, print};

/// An item of the register that the plan uses, where others could serve.
#[derive(Serialize)]
pub(crate) struct Choice {
    /// "reference", "comparator" or "sensor".
    pub kind: &'static str,
    /// The weights that it serves, or a sensor's condition.
    #[serde(rename = "for")]
    pub serves: Vec<String>,
    pub chosen: String,
    pub alternatives: Vec<String>,
}

pub(super) struct Account<'a> {
    pub order: &'a Order,
    /// Of each weight of the order.
    pub demands: &'a [Demand],
    pub inventory: &'a Inventory,
    pub references: &'a References<'a>,
    pub draft: &'a Draft,
}

impl Account<'_> {
    pub fn choices(&self) -> Vec<Choice> {
        let mut choices: Vec<Choice> = Vec::new();
        let of_weighings = self.draft.weighings.iter().flat_map(|weighing| self.choices_in(weighing));
        for choice in of_weighings.chain(self.sensors()).filter(|choice| !choice.alternatives.is_empty()) {
            let is_same =
                |other: &&mut Choice| other.chosen == choice.chosen && other.alternatives == choice.alternatives;
            match choices.iter_mut().find(is_same) {
                Some(same) => {
                    let more: Vec<String> = choice.serves.into_iter().filter(|id| !same.serves.contains(id)).collect();
                    same.serves.extend(more);
                }
                None => choices.push(choice),
            }
        }
        choices
            .sort_by_key(|choice| ["reference", "comparator", "sensor"].iter().position(|kind| *kind == choice.kind));
        choices
    }

    fn weights(&self) -> impl Iterator<Item = (&Wanted, &Demand)> {
        self.order.weights.iter().zip(self.demands)
    }

    fn load(&self, weighing: &Weighing) -> Nominal {
        let standards = self.inventory.weights.iter().map(|weight| (&weight.id, weight.nominal.mg));
        let all = standards.chain(self.order.weights.iter().map(|wanted| (&wanted.id, wanted.nominal.mg)));
        Nominal::metric(all.filter(|(id, _)| weighing.a.contains(id)).map(|(_, mg)| mg).sum())
    }

    fn choices_in(&self, weighing: &Weighing) -> Vec<Choice> {
        let served: Vec<_> = self.weights().filter(|(wanted, _)| weighing.loads(&wanted.id)).collect();
        let Some((_, demand)) = served.first() else { return Vec::new() };
        let choice = |kind, chosen: &str, able: Vec<&str>| Choice {
            kind,
            serves: served.iter().map(|(wanted, _)| wanted.id.clone()).collect(),
            chosen: chosen.to_owned(),
            alternatives: able.into_iter().filter(|id| *id != chosen).map(str::to_owned).collect(),
        };
        let able = comparators::able(self.inventory, self.load(weighing).mg, demand);
        let mut choices = vec![choice("comparator", &weighing.comparator, able)];
        let weights = &self.inventory.weights;
        for used in weights.iter().filter(|weight| weight.is_reference() && weighing.loads(&weight.id)) {
            let able = weights
                .iter()
                .filter(|other| other.nominal.mg == used.nominal.mg && !weighing.loads(&other.id))
                .filter(|other| demand.admits(other) && demand.has_room_for(references::u(other)));
            choices.push(choice("reference", &used.id, able.map(|other| other.id.as_str()).collect()));
        }
        choices
    }

    fn sensors(&self) -> impl Iterator<Item = Choice> {
        CONDITIONS.into_iter().filter_map(|condition| {
            let (measurand, chosen) = condition.iter().find_map(|own| Some((own, self.draft.sensors.of(*own)?)))?;
            let able = self.inventory.sensors.iter().filter(|sensor| condition.contains(&sensor.measures));
            let mut alternatives: Vec<String> =
                able.map(|sensor| sensor.id.clone()).filter(|id| id != chosen).collect();
            alternatives.dedup();
            Some(Choice { kind: "sensor", serves: vec![measurand.name().into()], chosen: chosen.into(), alternatives })
        })
    }

    pub fn notes(&self, evaluation: Option<&Evaluation>) -> Vec<String> {
        let hectopascal = print::trimmed(self.draft.pressure.pa / 100.0, 6);
        let mut notes = vec![format!("The air is taken as 20 °C, {hectopascal} hPa and 50 %.")];
        notes.extend(self.without_mpe());
        notes.extend(self.on_cycles(evaluation));
        notes.extend(self.on_odd_values());
        notes.extend(self.on_chosen());
        notes.extend(self.on_comparators());
        for condition in CONDITIONS.into_iter().filter(|condition| *condition != [Measurand::Co2]) {
            let is_unmeasured = condition.iter().all(|measurand| self.draft.sensors.of(*measurand).is_none());
            notes.extend(condition.last().filter(|_| is_unmeasured).map(|measurand| {
                format!("The register has no valid sensor of {}, so that counts as exact.", measurand.name())
            }));
        }
        notes.extend(self.left_out());
        let mut seen = std::collections::BTreeSet::new();
        notes.retain(|note| seen.insert(note.clone()));
        notes
    }

    pub fn left_out(&self) -> Vec<String> {
        self.inventory.left_out.iter().map(|item| format!("Left out is {}: {}", item.id, item.why)).collect()
    }

    pub fn cautions(&self) -> Vec<String> {
        let mut notes = self.on_comparators();
        notes.extend(self.on_grains());
        let mut seen = std::collections::BTreeSet::new();
        notes.retain(|note| seen.insert(note.clone()));
        notes
    }

    fn on_grains(&self) -> Option<String> {
        let has_grains = self.order.weights.iter().any(|wanted| wanted.nominal.is_in_grains());
        has_grains.then(|| "`gr` is read as the grain, of 64.79891 mg. For grams, write g.".to_owned())
    }

    fn without_mpe(&self) -> Vec<String> {
        let aimless = self.weights().filter(|(_, demand)| demand.most_expanded_mg.is_none());
        let why = |(wanted, _): (&Wanted, _)| match wanted.keys.get("class").and_then(toml::Value::as_str) {
            Some(class) => format!("Class {class} has no weight of {}, so it gets no verdict.", wanted.marking()),
            None => "No class is given, so there will be no verdict.".to_owned(),
        };
        let mut notes: Vec<String> = aimless.map(why).collect();
        if !notes.is_empty() {
            notes.push(format!(
                "With no MPE to aim at, the planner takes the coarsest references, the comparator with the least \
                 scatter, and {CYCLES_WITHOUT_MPE} cycles or what the class asks, where you have not chosen. For a \
                 smaller U, choose a finer reference or more cycles."
            ));
        }
        notes
    }

    fn on_cycles(&self, evaluation: Option<&Evaluation>) -> Vec<String> {
        let rules = self.demands.iter().filter_map(|demand| demand.rule.as_ref());
        let rules = rules.map(|(class, cycles)| {
            format!("The laboratory asks for at least {} in class {class}.", print::count(*cycles, "cycle"))
        });
        let checks = evaluation.into_iter().flat_map(|evaluation| &evaluation.checks);
        let warnings = checks.filter(|check| check.id == "cycles.sample_size");
        rules.chain(warnings.map(|check| format!("The results will have a warning: {}", check.message))).collect()
    }

    fn on_odd_values(&self) -> Vec<String> {
        let gap = |weighing: &Weighing| {
            let (weight, size) = (weighing.b.join(" + "), print::trimmed(weighing.gap_mg.abs(), 4));
            let word = if weighing.gap_mg > 0.0 { "heavier" } else { "lighter" };
            format!("{weight} is {size} mg {word} than its references, which the comparator's scale must bridge.")
        };
        let mut notes: Vec<String> = self.draft.weighings.iter().filter(|own| own.gap_mg != 0.0).map(gap).collect();
        notes.extend(self.on_grains());
        notes
    }

    /// Where the plan has more than the technician chose, or less.
    fn on_chosen(&self) -> Vec<String> {
        let used = self.draft.used();
        let is_used = |id: &String| used.iter().any(|(_, own)| own.to_lowercase() == id.to_lowercase());
        let choices = &self.order.choices;
        let single = choices.references.iter().filter(|name| self.references.is_chosen(name));
        let unused = single.chain(&choices.comparators).filter(|id| !is_used(id));
        let mut notes: Vec<String> =
            unused.map(|id| format!("{id} is not used: another of your choices serves in its place.")).collect();
        let is_added = |(list, id): &&(&str, String)| *list == "reference" && !self.references.is_chosen(id);
        let added: Vec<&String> = used.iter().filter(is_added).map(|(_, id)| id).collect();
        if !added.is_empty() && !choices.references.is_empty() {
            let added = print::list(&added, "and");
            notes.push(format!("Your references do not make up every weight, so the planner has added {added}."));
        }
        notes
    }

    fn on_comparators(&self) -> Vec<String> {
        let mut notes = Vec::new();
        for comparator in &self.inventory.comparators {
            let id = &comparator.id;
            for weighing in self.draft.weighings.iter().filter(|weighing| weighing.comparator == *id) {
                if comparator.capacity.is_none() {
                    notes.push(format!("{id} has no `capacity` in the register, so it is taken to carry any load."));
                }
                if Loaded::of(comparator, self.load(weighing).mg).is_some_and(|loaded| !loaded.has_stated_s) {
                    notes.push(format!("{id} has no `pooled_s` or `typical_s`, so its s is taken as its readability."));
                }
            }
        }
        notes
    }
}
