//! How far scatter alone can move a reading.

use std::iter::Sum;

use crate::mass::{Comparator, Pooled};
use crate::quantity::Mass;
use crate::uncertainty::coverage::student_t;

/// The chance that Student's limit stops a sound weighing. It is small, since a job has many.
const FALSE_ALARM: f64 = 2e-4;
/// So many standard deviations are a slip, however poorly s is known; and twice as many if it rests on two values.
const GROSS: f64 = 10.0;
/// A few cycles may agree by chance, so that rule also asks for this many steps of the display.
const GROSS_STEPS: f64 = 20.0;
/// The steps that it asks for where nothing shows the scatter.
const BLIND_STEPS: f64 = 300.0;
/// The s of a comparator, in steps, up to which [`GROSS_STEPS`] raises hardly any false alarm.
const USUAL_STEPS: f64 = 5.0;
/// Below this, in mg, is binary noise.
const LEAST_S: f64 = 1e-9;

/// What is known of a comparator before a weighing. Its masses are indications.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Precision {
    readability: f64,
    /// The step of the readings: the readability, or their last digit if that is coarser.
    pub(super) step: f64,
    pooled: Option<Pooled>,
    typical_s: f64,
    /// The indication that 1 mg gives.
    pub response: f64,
}

/// The scatter that a weighing shows itself: a sum of squares, in units of one reading's.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Evidence {
    pub squares: f64,
    pub dof: usize,
}

/// The standard deviation of a reading, and the largest error of one that is put down to chance.
#[derive(Clone, Copy, Debug)]
pub(super) struct Allowance {
    pub s: f64,
    pub limit: f64,
}

impl Evidence {
    pub fn s(self) -> f64 {
        if self.dof == 0 { 0.0 } else { (self.squares / self.dof as f64).sqrt() }
    }
}

impl Sum for Evidence {
    fn sum<I: Iterator<Item = Evidence>>(parts: I) -> Evidence {
        parts.fold(Evidence::default(), |sum, part| Evidence {
            squares: sum.squares + part.squares,
            dof: sum.dof + part.dof,
        })
    }
}

impl Allowance {
    /// For cycles that all scatter more than expected. That is for the F test to find, and is no slip of one of them.
    pub(super) fn widened_to(self, own: Evidence) -> Allowance {
        let factor = if own.dof > 1 { (own.s() / self.s).max(1.0) } else { 1.0 };
        Allowance { s: self.s * factor, limit: self.limit * factor }
    }
}

impl Precision {
    /// `last_digit` is the finest that the readings are written with, in mg.
    pub fn of(comparator: &Comparator, last_digit: Option<f64>) -> Precision {
        let response = comparator
            .sensitivity
            .map_or(1.0, |sensitivity| sensitivity.indication.value.mg / sensitivity.weight.value.mg);
        let indicated = |s: Mass| s.mg * response.abs();
        let readability = comparator.readability.mg;
        Precision {
            readability,
            step: last_digit.map_or(readability, |digit| digit.max(readability)),
            pooled: comparator.pooled.map(|pooled| Pooled { s: Mass { mg: indicated(pooled.s) }, ..pooled }),
            typical_s: comparator.typical_s.map_or(0.0, indicated),
            response,
        }
    }

    pub fn is_pooled(&self) -> bool {
        self.pooled.is_some()
    }

    /// As [`Precision::allowance`], for an error that all cycles share.
    /// A comparator may creep a little, so only a gross one counts.
    pub(super) fn gross_allowance(&self, own: Evidence, readings: usize) -> Allowance {
        let Allowance { s, limit } = self.allowance(own, readings);
        Allowance { s, limit: limit.max(GROSS * s).max(GROSS_STEPS * self.own_step()) }
    }

    fn own_step(&self) -> f64 {
        self.step.max(self.typical_s / USUAL_STEPS).max(LEAST_S)
    }

    /// For a weighing of so many `readings`. `own` must leave out what is judged, or a slip would hide in its own s.
    pub(super) fn allowance(&self, own: Evidence, readings: usize) -> Allowance {
        let student = |dof: f64| student_t(1.0 - FALSE_ALARM / readings as f64, dof);
        if let Some(pooled) = self.pooled {
            let s = pooled.s.mg.hypot(self.readability / 6_f64.sqrt()).max(LEAST_S);
            return Allowance { s, limit: student(pooled.dof).min(GROSS) * s };
        }
        let step = self.own_step();
        let s = own.s().max(step);
        let gross = match own.dof {
            0..3 if self.readability == 0.0 => f64::INFINITY,
            0 => BLIND_STEPS * step,
            1 => (2.0 * GROSS * s).max(GROSS_STEPS * step),
            _ => (GROSS * s).max(GROSS_STEPS * step),
        };
        let limit = if own.dof == 0 { gross } else { gross.min(student(own.dof as f64) * s) };
        Allowance { s, limit }
    }
}
