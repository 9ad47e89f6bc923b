//! What a cycle's readings show, and what is usual among several cycles.

use std::collections::BTreeMap;

use rust_decimal::Decimal;

use super::precision::Evidence;
use crate::mass::CycleKind;
use crate::quantity::to_f64;
use crate::uncertainty::statistics::mean;

/// The variances of the closure, the drift and ABA's difference, in units of one reading's. ABBA's difference has 1.
pub(super) const CLOSURE_VARIANCE: f64 = 20.0 / 9.0;
pub(super) const DRIFT_VARIANCE: f64 = 2.0;
pub(super) const ABA_VARIANCE: f64 = 1.5;

/// The readings of one load against another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Pattern {
    Abba,
    /// A1, B and A2, where B is the test load at `position`, from 0, among so many `tests`. ABA has one.
    Aba {
        position: usize,
        tests: usize,
    },
    Difference,
}

/// A complete cycle.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row {
    /// In mg, in the pattern's order.
    pub readings: Vec<Decimal>,
    /// What its air adds to the indicated difference, if that is known.
    pub buoyancy_mg: f64,
    /// Runs share their scatter, but may differ in their difference and their drift.
    pub run: usize,
}

/// A cycle, free of the comparator's zero. What its pattern does not show is 0.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    pub row: usize,
    /// (B2 − B1) − (A2 − A1)/3, which is free of the difference and of linear drift.
    pub closure: f64,
    /// A2 − A1
    pub drift: f64,
    /// With its buoyancy.
    pub difference: f64,
    pub run: usize,
}

/// The means of a run.
#[derive(Clone, Copy, Debug)]
pub(super) struct Usual {
    pub cycles: usize,
    pub drift: f64,
    pub difference: f64,
}

/// Cycles that are taken as sound, so that others can be held against them.
pub(super) struct Sound {
    pub runs: BTreeMap<usize, Usual>,
    /// Of their closures, drifts and differences together.
    pub scatter: Evidence,
    /// The same, less what the closures of a run have in common.
    pub scatter_about_the_means: Evidence,
    pub scatter_of_differences: Evidence,
}

impl Pattern {
    /// For the test load at `position` among so many `tests`. A circular weighing has no cycles, but rounds.
    pub fn of(kind: CycleKind, position: usize, tests: usize) -> Option<Pattern> {
        match kind {
            CycleKind::Abba => Some(Pattern::Abba),
            CycleKind::Aba | CycleKind::Abna => Some(Pattern::Aba { position, tests }),
            // The others are held against each other by their differences alone.
            CycleKind::Difference | CycleKind::DoubleSubstitution | CycleKind::SingleSubstitution | CycleKind::Ab => {
                Some(Pattern::Difference)
            }
            CycleKind::Circular => None,
        }
    }

    /// The readings from A1 to A2.
    pub(super) fn steps(self) -> f64 {
        match self {
            Pattern::Abba => 3.0,
            Pattern::Aba { tests, .. } => tests as f64 + 1.0,
            Pattern::Difference => 0.0,
        }
    }

    /// How far B lies from the middle of the cycle, as a share of its length. So much of the drift does not cancel.
    pub(super) fn off_centre(self) -> f64 {
        match self {
            Pattern::Aba { position, .. } => ((position as f64 + 1.0) / self.steps() - 0.5).abs(),
            _ => 0.0,
        }
    }

    /// `None` if the row does not have this pattern's readings.
    pub(super) fn shape(self, rows: &[Row], row: usize) -> Option<Shape> {
        let Row { readings, buoyancy_mg, run } = &rows[row];
        let (closure, drift, indication) = match (self, &readings[..]) {
            (Pattern::Abba, [a1, b1, b2, a2]) => {
                let drift = to_f64(a2 - a1);
                (to_f64(b2 - b1) - drift / 3.0, drift, to_f64(b1 - a1 + b2 - a2) / 2.0)
            }
            (Pattern::Aba { .. }, [a1, b, a2]) => (0.0, to_f64(a2 - a1), to_f64(b - a1 + b - a2) / 2.0),
            (Pattern::Difference, [difference]) => (0.0, 0.0, to_f64(*difference)),
            _ => return None,
        };
        Some(Shape { row, closure, drift, difference: indication + buoyancy_mg, run: *run })
    }
}

impl Sound {
    pub fn of(pattern: Pattern, shapes: &[Shape]) -> Sound {
        let mut runs: BTreeMap<usize, Vec<Shape>> = BTreeMap::new();
        shapes.iter().for_each(|shape| runs.entry(shape.run).or_default().push(*shape));
        let about_zero = |of: fn(&Shape) -> f64, variance: f64| Evidence {
            squares: shapes.iter().map(|shape| of(shape).powi(2) / variance).sum(),
            dof: shapes.len(),
        };
        let about_the_runs = |of: fn(&Shape) -> f64, variance: f64| -> Evidence {
            runs.values().map(|run| about_their_mean(&figures(run, of), variance)).sum()
        };
        let differences = about_the_runs(|shape| shape.difference, 1.0);
        let drifts = about_the_runs(|shape| shape.drift, DRIFT_VARIANCE);
        let closures = about_the_runs(|shape| shape.closure, CLOSURE_VARIANCE);
        let others = match pattern {
            Pattern::Abba => vec![about_zero(|shape| shape.closure, CLOSURE_VARIANCE), drifts],
            // With nothing else to go by, the drift is a bound on the scatter.
            Pattern::Aba { .. } if drifts.dof == 0 => vec![about_zero(|shape| shape.drift, DRIFT_VARIANCE)],
            Pattern::Aba { .. } => vec![drifts],
            Pattern::Difference => Vec::new(),
        };
        let usual = |run: &[Shape]| Usual {
            cycles: run.len(),
            drift: mean(&figures(run, |shape| shape.drift)),
            difference: mean(&figures(run, |shape| shape.difference)),
        };
        Sound {
            runs: runs.iter().map(|(number, run)| (*number, usual(run))).collect(),
            scatter: others.into_iter().chain([differences]).sum(),
            scatter_about_the_means: [closures, drifts, differences].into_iter().sum(),
            scatter_of_differences: differences,
        }
    }
}

fn figures(shapes: &[Shape], of: fn(&Shape) -> f64) -> Vec<f64> {
    shapes.iter().map(of).collect()
}

fn about_their_mean(values: &[f64], variance: f64) -> Evidence {
    let centre = mean(values);
    Evidence { squares: values.iter().map(|value| (value - centre).powi(2) / variance).sum(), dof: values.len() - 1 }
}
