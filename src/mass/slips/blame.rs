//! Which reading of a cycle is likely wrong, and what it should be.

use std::collections::BTreeMap;

use nalgebra::{DMatrix, DVector};

use super::fit::{Equations, Explanation};
use super::shape::{Pattern, Row, Shape, Usual};
use super::slip::{Excess, Sign, Slip, Suspect};
use crate::quantity::to_f64;

pub(super) struct Blame<'a> {
    pub pattern: Pattern,
    pub rows: &'a [Row],
    /// The cycles in which nothing was found, and what is usual in each of their runs.
    pub sound: &'a [Shape],
    pub runs: &'a BTreeMap<usize, Usual>,
    /// Of one reading.
    pub s: f64,
}

impl Blame<'_> {
    pub fn slip(&self, cycle: &Shape, excess: Excess) -> Slip {
        let usual = self.runs.get(&cycle.run);
        let mut suspects = self.suspects(cycle, usual);
        let apart_from = usual.filter(|_| excess.sign == Sign::Apart).map_or(0, |usual| usual.cycles);
        let rival = (apart_from == 1).then(|| self.sound.iter().find(|other| other.run == cycle.run)).flatten();
        if let Some(rival) = rival {
            let this = Usual { cycles: 1, drift: cycle.drift, difference: cycle.difference };
            suspects.extend(self.suspects(rival, Some(&this)));
        }
        let are_all_wrong = apart_from > 1 && suspects.is_empty() && self.pattern == Pattern::Abba;
        if are_all_wrong {
            suspects.extend([1, 2].map(|column| self.suspect(cycle.row, column, excess.mg, self.s)));
        }
        Slip { row: cycle.row, excess, rival: rival.map(|rival| rival.row), suspects, are_all_wrong }
    }

    fn suspects(&self, cycle: &Shape, usual: Option<&Usual>) -> Vec<Suspect> {
        let row = &self.rows[cycle.row];
        let explanations = self.equations(row, usual).explanations(row.readings.len(), &[], self.s);
        let suspect = |found: Explanation| self.suspect(cycle.row, found.equation, found.error, found.u);
        explanations.into_iter().map(suspect).collect()
    }

    fn suspect(&self, row: usize, column: usize, error: f64, u_mg: f64) -> Suspect {
        let mg = self.rows[row].readings[column];
        Suspect { row, column, mg, expected_mg: to_f64(mg) - error, u_mg }
    }

    /// The unknowns are the cycle's difference, its zero and its drift. After its readings comes what is usual for those.
    /// Nothing is expected of the zero, since the comparator may be tared between cycles.
    fn equations(&self, row: &Row, usual: Option<&Usual>) -> Equations {
        let (coefficients, origin): (&[[f64; 3]], _) = match self.pattern {
            Pattern::Abba => {
                (&[[0.0, 1.0, 0.0], [1.0, 1.0, 1.0 / 3.0], [1.0, 1.0, 2.0 / 3.0], [0.0, 1.0, 1.0]], row.readings[0])
            }
            Pattern::Aba { .. } => (&[[0.0, 1.0, 0.0], [1.0, 1.0, 0.5], [0.0, 1.0, 1.0]], row.readings[0]),
            Pattern::Difference => (&[[1.0, 0.0, 0.0]], 0.into()),
        };
        let readings = row.readings.iter().map(|reading| to_f64(reading - origin));
        let mut equations: Vec<([f64; 3], f64)> = coefficients.iter().copied().zip(readings).collect();
        if self.pattern != Pattern::Difference {
            // The drift is expected within one s for each reading.
            let weight = 1.0 / self.pattern.steps();
            equations.push(([0.0, 0.0, weight], weight * usual.map_or(0.0, |usual| usual.drift)));
        }
        if let Some(usual) = usual {
            let of_drift = self.pattern.off_centre() * usual.drift / self.s;
            let weight = 1.0 / (1.0 / usual.cycles as f64 + of_drift.powi(2)).sqrt();
            equations.push(([weight, 0.0, 0.0], weight * (usual.difference - row.buoyancy_mg)));
        }
        let unknowns = if self.pattern == Pattern::Difference { 1 } else { 3 };
        Equations {
            design: DMatrix::from_fn(equations.len(), unknowns, |equation, unknown| equations[equation].0[unknown]),
            values: DVector::from_fn(equations.len(), |equation, _| equations[equation].1),
        }
    }
}
