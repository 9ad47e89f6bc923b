//! What a weight's class demands of its weighing, by R 111 and by the laboratory's own rule.

use super::order::Wanted;
use crate::input::lab::Settings;
use crate::input::{folded, tolerance_of};
use crate::mass::{Body, CycleKind, Grade, Weight};
use crate::quantity::to_f64;
use crate::r111::{self, Class};

/// With no MPE to aim at, so many cycles are planned: enough to see one that is out of line.
pub(super) const CYCLES_WITHOUT_MPE: usize = 3;

#[derive(Clone, Default)]
pub(super) struct Demand {
    /// The finest of R 111's.
    pub class: Option<Class>,
    /// The least MPE/3, or other share of an MPE, in mg.
    pub most_expanded_mg: Option<f64>,
    /// The class for which the laboratory has a rule, and its fewest cycles.
    pub rule: Option<(String, usize)>,
}

impl Demand {
    pub fn of<'w>(weights: impl IntoIterator<Item = &'w Wanted>, settings: &Settings) -> Demand {
        let names = settings.tolerances.names();
        let grade = |wanted: &Wanted| {
            if let Some(tolerance) = wanted.keys.get("tolerance").and_then(toml::Value::as_str) {
                // The reader refuses one that cannot be read.
                return tolerance_of(tolerance, wanted.nominal).ok().map(Grade::of_customer);
            }
            let given = folded(wanted.keys.get("class")?.as_str()?);
            settings.tolerances.grade(names.iter().find(|name| folded(name) == given)?, wanted.nominal)
        };
        let grades: Vec<_> = weights.into_iter().filter_map(grade).collect();
        Demand {
            class: grades.iter().filter_map(|grade| grade.class).min(),
            most_expanded_mg: grades
                .iter()
                .filter_map(|grade| Some(grade.most_expanded.of(to_f64(grade.mpe?))))
                .reduce(f64::min),
            rule: settings.policy.cycles_for(grades.into_iter().filter_map(|grade| grade.name)),
        }
    }

    /// R 111 asks for a reference of a finer class.
    pub fn is_fine_enough(&self, reference: &Weight) -> bool {
        reference.class().zip(self.class).is_none_or(|(own, class)| own < class || own == Class::E1)
    }

    /// Whether it is a reference that is fine enough, and has what the buoyancy correction needs.
    pub fn admits(&self, weight: &Weight) -> bool {
        weight.is_reference() && !matches!(weight.body, Body::Unknown) && self.is_fine_enough(weight)
    }

    /// Whether one input with this standard uncertainty, in mg, is small enough on its own.
    pub fn has_room_for(&self, u: f64) -> bool {
        self.most_expanded_mg.is_none_or(|most| 2.0 * u <= most)
    }

    /// Below this, `cycles.count` fails.
    pub fn fewest_cycles(&self, kind: CycleKind) -> usize {
        let by_r111 = self.class.map_or(1, |class| r111::fewest_cycles(class, kind.name()));
        by_r111.max(self.rule.as_ref().map_or(1, |(_, cycles)| *cycles))
    }

    /// The fewest that the planner proposes.
    pub fn usual_cycles(&self, kind: CycleKind, has_pooled_s: bool) -> usize {
        let for_s = match self.class {
            _ if has_pooled_s => 1,
            Some(class) if !class.may_take_s_from_range() => r111::CYCLES_FOR_OWN_S,
            _ => r111::CYCLES_FOR_RANGE,
        };
        let without_aim = if self.most_expanded_mg.is_none() { CYCLES_WITHOUT_MPE } else { 1 };
        self.fewest_cycles(kind).max(for_s).max(without_aim)
    }
}
