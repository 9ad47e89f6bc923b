//! Conformity to a class: the conventional mass by the decision rule, and the density and magnetism by their limits.

use serde::Serialize;

use super::{Adjustment, Calibration, DensitySource, Purpose, Statement, Verdict, Weight};
use crate::correction::Correction;
use crate::quantity::{Mass, print};
use crate::r111::{self, Class, DensityLimits};
use crate::said::{Said, UNSAID, figure, range, said, text, word};

/// What keeps a weight from conforming.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Ground {
    Error,
    Uncertainty,
    Density,
    Susceptibility,
    Polarisation,
}

impl Ground {
    /// Its word in a sentence.
    pub fn name(self) -> &'static str {
        match self {
            Ground::Error => "error",
            Ground::Uncertainty => "uncertainty",
            Ground::Density => "density",
            Ground::Susceptibility | Ground::Polarisation => "magnetism",
        }
    }

    /// Whether the conventional mass alone decides, so that the grounds need no words.
    pub fn follow_from_the_figures(grounds: &[Ground]) -> bool {
        grounds.iter().all(|ground| matches!(ground, Ground::Error | Ground::Uncertainty))
    }

    /// "error and magnetism". Empty where they follow from the figures.
    pub fn in_words(grounds: &[Ground]) -> String {
        let mut names: Vec<&str> = grounds.iter().map(|ground| ground.name()).collect();
        names.dedup();
        if Ground::follow_from_the_figures(grounds) { String::new() } else { print::list(&names, "and") }
    }
}

/// Where a property lies against the limits of the class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    Within,
    /// The value is within them, but its U reaches beyond.
    Near,
    /// The value is outside, but it is only assumed and its U reaches inside.
    InDoubt,
    Outside,
}

/// A weight's density or magnetism, set against its class.
#[derive(Clone, Debug)]
pub(crate) struct Property {
    pub ground: Ground,
    pub standing: Standing,
    /// A sentence with the value and the limits.
    pub finding: Said,
}

impl Property {
    /// Those that are on record, and that the class limits. As it was found, a weight has the properties that it was left
    /// with, unless it has its own.
    pub fn all_of(index: usize, mass: Mass, calibration: &Calibration) -> Vec<Property> {
        let weight = &calibration.weights[index];
        let Some(class) = weight.class() else { return Vec::new() };
        let as_left = match weight.purpose {
            Purpose::Test(Adjustment::Before(later)) => &calibration.weights[later],
            _ => weight,
        };
        let susceptibility = weight.susceptibility.or(as_left.susceptibility);
        let polarisation = weight.polarisation_microtesla.or(as_left.polarisation_microtesla);
        let properties = [
            density(weight, mass, class).or_else(|| density(as_left, mass, class)),
            magnetism(Ground::Susceptibility, susceptibility, r111::most_susceptibility(class, weight.nominal), class),
            magnetism(Ground::Polarisation, polarisation, r111::most_polarisation(class), class),
        ];
        properties.into_iter().flatten().collect()
    }

    pub fn is_met(&self) -> bool {
        matches!(self.standing, Standing::Within | Standing::Near)
    }
}

fn density(weight: &Weight, mass: Mass, class: Class) -> Option<Property> {
    let limits = DensityLimits::of(class, weight.nominal)?;
    let density = weight.density(mass)?;
    let (value, expanded) = (density.value.kg_m3, 2.0 * density.u());
    let (low, high) = (value - expanded, value + expanded);
    let is_assumed = weight.density_source() == Some(DensitySource::Estimated);
    let reaches_inside = high >= limits.min && limits.max.is_none_or(|max| low <= max);
    let standing = match limits.allow(value) {
        true if limits.allow(low) && limits.allow(high) => Standing::Within,
        true => Standing::Near,
        false if is_assumed && reaches_inside => Standing::InDoubt,
        false => Standing::Outside,
    };

    let name = if is_assumed { "assumed density" } else { "density" };
    let (value, expanded) = (print::fixed(value, 1), print::significant(expanded, 2));
    let limits = match limits.max {
        Some(max) => said!("with-unit", "{value} {unit}", value = range(limits.min, max), unit = "kg/m³"),
        None => said!("or-more", "{least} or more", least = figure(format!("{} kg/m³", limits.min))),
    };
    let (phrase, place, caveat) = match standing {
        Standing::Within => (UNSAID, "within", String::new()),
        Standing::Near => {
            ("remark-density-near", "within", format!(", but its U of {expanded} kg/m³ reaches beyond them"))
        }
        Standing::InDoubt => {
            ("remark-density-in-doubt", "outside", format!(", but its U of {expanded} kg/m³ reaches inside them"))
        }
        Standing::Outside => ("remark-density-outside", "outside", String::new()),
    };
    let finding = said!(
        phrase,
        "The {name} of {value} kg/m³ is {place} the limits of class {class}, {limits}{caveat}.",
        name = word(name),
        value = figure(value),
        class = text(class),
        limits = limits,
        expanded = figure(expanded)
    );
    Some(Property { ground: Ground::Density, standing, finding })
}

fn magnetism(ground: Ground, value: Option<f64>, limit: Option<f64>, class: Class) -> Option<Property> {
    let (value, limit) = (value?, limit?);
    let (name, unit) = if ground == Ground::Polarisation { ("polarisation", " µT") } else { ("susceptibility", "") };
    let (standing, place) =
        if value.abs() <= limit { (Standing::Within, "within") } else { (Standing::Outside, "outside") };
    let finding = said!(
        if standing == Standing::Within { UNSAID } else { "remark-magnetism-outside" },
        "The {name} of {value} is {place} the limit of class {class}, {limit}.",
        name = word(format!("magnetic {name}")),
        value = figure(print::plain(value) + unit),
        class = text(class),
        limit = figure(format!("{limit}{unit}"))
    );
    Some(Property { ground, standing, finding })
}

/// A verdict with its grounds.
#[derive(Default)]
pub(super) struct Judgement {
    /// `None` where the weight has no MPE.
    pub verdict: Option<Verdict>,
    pub grounds: Vec<Ground>,
}

impl Judgement {
    pub fn new(index: usize, mass: Mass, statement: &Statement, calibration: &Calibration) -> Self {
        let Some(mpe) = calibration.weights[index].mpe() else { return Judgement::default() };
        let of_mass = calibration.policy.rule.judge(statement, mpe, calibration.weights[index].most_expanded());
        let counts = calibration.corrections.has(Correction::PropertiesOfTheClass);
        let properties = if counts { Property::all_of(index, mass, calibration) } else { Vec::new() };
        let standing_as = |standing: Standing| -> Vec<Ground> {
            properties.iter().filter(|own| own.standing == standing).map(|own| own.ground).collect()
        };
        let (outside, in_doubt) = (standing_as(Standing::Outside), standing_as(Standing::InDoubt));
        let (verdict, of_properties) = match of_mass {
            _ if !outside.is_empty() => (Verdict::Fail, outside),
            Verdict::Pass | Verdict::ConditionalPass | Verdict::NotShown if !in_doubt.is_empty() => {
                (Verdict::NotShown, in_doubt)
            }
            _ => (of_mass, Vec::new()),
        };
        // Only what would give the verdict by itself is named as a ground of it.
        let ground_of_mass = match of_mass {
            _ if of_mass != verdict => None,
            Verdict::Pass => None,
            Verdict::NotShown => Some(Ground::Uncertainty),
            _ => Some(Ground::Error),
        };
        Judgement { verdict: Some(verdict), grounds: ground_of_mass.into_iter().chain(of_properties).collect() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::check::Status;
    use crate::correction::Corrections;

    #[test]
    fn a_record_from_before_the_correction_keeps_its_verdict_and_its_failed_check() {
        let mut calibration =
            Calibration::parse(include_str!("../../fixtures/faults/false-statements/magnetic.toml")).unwrap();
        calibration.corrections = Corrections::ALL.without(Correction::PropertiesOfTheClass);
        let evaluation = calibration.evaluate().unwrap();
        assert_eq!(evaluation.weights[0].verdict, Some(Verdict::Pass));
        assert!(evaluation.checks.iter().any(|check| check.id == "magnetism.limits" && check.status == Status::Fail));
    }
}
