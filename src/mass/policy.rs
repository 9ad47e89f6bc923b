//! A laboratory's rules for stating a result and judging it.

use std::collections::BTreeMap;

use rust_decimal::Decimal;
use serde::Serialize;

use super::{Share, Statement, Weight};
use crate::quantity::{Nominal, Rounded, Rounding, to_f64};

#[derive(Clone, Debug, Default)]
pub(crate) struct Policy {
    pub rounding: Rounding,
    pub rule: DecisionRule,
    pub capabilities: Vec<Capability>,
    /// By the name of a class. What R 111 asks holds as well.
    pub fewest_cycles: BTreeMap<String, usize>,
    pub stabilisation: Vec<Stabilisation>,
    pub requires: Vec<Requirement>,
}

/// The hours that some weights need to take the room's temperature.
#[derive(Clone, Debug)]
pub(crate) struct Stabilisation {
    /// With none, it holds for any weight.
    pub classes: Vec<String>,
    pub nominal_mg: std::ops::RangeInclusive<Decimal>,
    pub hours: f64,
}

/// What a laboratory wants on record before it issues.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Requirement {
    Method,
    Cleaning,
    Stabilisation,
    Adjusted,
    VolumeCertificate,
}

impl Requirement {
    pub const NAMES: [(&str, Requirement); 5] = [
        ("method", Requirement::Method),
        ("cleaning", Requirement::Cleaning),
        ("stabilisation_start", Requirement::Stabilisation),
        ("adjusted", Requirement::Adjusted),
        ("volume_certificate", Requirement::VolumeCertificate),
    ];
}

/// One line of the laboratory's calibration and measurement capability (CMC).
#[derive(Clone, Debug)]
pub(crate) struct Capability {
    pub nominal_mg: std::ops::RangeInclusive<Decimal>,
    /// U in mg, or as a fraction of the nominal value.
    pub expanded: f64,
    pub relative: bool,
}

impl Policy {
    /// Of these classes, the one for which the laboratory asks the most cycles, and their number.
    pub fn cycles_for(&self, classes: impl IntoIterator<Item = String>) -> Option<(String, usize)> {
        let rules = classes.into_iter().filter_map(|class| self.fewest_cycles.get_key_value(&class));
        rules.max_by_key(|(_, cycles)| **cycles).map(|(class, cycles)| (class.clone(), *cycles))
    }

    /// Where rules overlap, the longest holds.
    pub fn stabilisation_hours(&self, weight: &Weight) -> Option<f64> {
        let class = weight.class_name();
        let is_of_its_class = |rule: &&Stabilisation| {
            rule.classes.is_empty() || class.as_ref().is_some_and(|own| rule.classes.contains(own))
        };
        let rules = self.stabilisation.iter().filter(is_of_its_class);
        rules.filter(|rule| rule.nominal_mg.contains(&weight.nominal.mg)).map(|rule| rule.hours).reduce(f64::max)
    }

    /// The least U that may be stated for a weight, in mg. Where lines overlap, the larger holds.
    pub fn cmc(&self, nominal: Nominal) -> Option<f64> {
        let lines = self.capabilities.iter().filter(|line| line.nominal_mg.contains(&nominal.mg));
        let cmc = lines
            .map(|line| if line.relative { line.expanded * nominal.mass().mg } else { line.expanded })
            .reduce(f64::max)?;
        // U is printed with two digits, and those must not fall below it.
        Some(Rounded::new(0.0, cmc, Rounding::Up).map_or(cmc, |rounded| to_f64(rounded.expanded)))
    }
}

/// The decision rules of ILAC G8. A guard band is a multiple of U.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum DecisionRule {
    /// A guard band of U, and U ≤ MPE/3 or the class's own share.
    #[default]
    R111,
    Simple,
    GuardBand(Decimal),
    NonBinary(Decimal),
}

/// What the decision rule says of a weight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Verdict {
    /// Its error is within the MPE, less the guard band.
    Pass,
    /// Its error is within the MPE, but in the guard band.
    ConditionalPass,
    /// Its error is beyond the MPE, but by no more than the guard band.
    ConditionalFail,
    /// It does not conform, by its error, its density or its magnetism.
    Fail,
    /// Its error would pass, but R 111 needs a smaller uncertainty, or its density is only assumed and may be outside
    /// the limits.
    NotShown,
}

impl Verdict {
    /// Its words on a certificate.
    pub fn name(self) -> &'static str {
        ["conforms", "conditional pass", "conditional fail", "does not conform", "not shown"][self as usize]
    }

    /// A conditional verdict is neither yes nor no.
    pub(crate) fn conforms(self) -> Option<bool> {
        (!matches!(self, Verdict::ConditionalPass | Verdict::ConditionalFail)).then_some(self == Verdict::Pass)
    }
}

impl DecisionRule {
    pub const NAMES: [(&str, DecisionRule); 4] = [
        ("R111", DecisionRule::R111),
        ("simple", DecisionRule::Simple),
        ("guard-band", DecisionRule::GuardBand(Decimal::ONE)),
        ("non-binary", DecisionRule::NonBinary(Decimal::ONE)),
    ];

    pub fn name(self) -> &'static str {
        Self::NAMES
            .iter()
            .find(|(_, rule)| std::mem::discriminant(rule) == std::mem::discriminant(&self))
            .map_or("", |(name, _)| name)
    }

    pub fn guard_band(self) -> Decimal {
        match self {
            DecisionRule::R111 => Decimal::ONE,
            DecisionRule::Simple => Decimal::ZERO,
            DecisionRule::GuardBand(factor) | DecisionRule::NonBinary(factor) => factor,
        }
    }

    /// The largest error that passes, in mg.
    pub fn acceptance_limit(self, statement: &Statement, mpe: Decimal) -> Decimal {
        mpe - self.guard_band() * statement.rounded.expanded
    }

    /// The verdict on the printed figures, so that a reader reaches the same one. A value on a limit is inside it.
    pub fn judge(self, statement: &Statement, mpe: Decimal, most_expanded: Share) -> Verdict {
        let (error, limit) = (statement.rounded.value.abs(), self.acceptance_limit(statement, mpe));
        match self {
            DecisionRule::R111 if error <= limit && !most_expanded.allows(statement.rounded.expanded, mpe) => {
                Verdict::NotShown
            }
            _ if error <= limit => Verdict::Pass,
            DecisionRule::NonBinary(_) if error <= mpe => Verdict::ConditionalPass,
            DecisionRule::NonBinary(_) if error <= mpe + (mpe - limit) => Verdict::ConditionalFail,
            _ => Verdict::Fail,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Verdict::*;
    use super::*;

    fn verdicts(error: f64, expanded: f64) -> [Verdict; 4] {
        let statement = Statement::new(Nominal::metric(200_000.into()), error, expanded, Rounding::Nearest).unwrap();
        DecisionRule::NAMES.map(|(_, rule)| rule.judge(&statement, Decimal::new(3, 1), Share::THIRD))
    }

    #[test]
    fn each_rule_follows_the_printed_figures() {
        // 0.2004 + 0.1004 is over the MPE of 0.3, but the certificate reads 0.20 + 0.10.
        assert_eq!(verdicts(-0.2004, 0.1004), [Pass; 4]);
        assert_eq!(verdicts(0.205, 0.1), [Fail, Pass, Fail, ConditionalPass]);
        assert_eq!(verdicts(0.3, 0.1), [Fail, Pass, Fail, ConditionalPass]);
        assert_eq!(verdicts(-0.4, 0.1), [Fail, Fail, Fail, ConditionalFail]);
        assert_eq!(verdicts(0.41, 0.1), [Fail; 4]);
        assert_eq!(verdicts(0.0, 0.105), [NotShown, Pass, Pass, Pass]);
    }
}
