//! Circular weighing: groups are weighed in turn, round after round, and a polynomial takes up the drift.

use nalgebra::{DMatrix, DVector};
use rust_decimal::Decimal;
use serde::Serialize;

use crate::quantity::to_f64;

pub(crate) const HIGHEST_DRIFT: usize = 3;
pub(crate) const GROUPS: std::ops::RangeInclusive<usize> = 2..=7;

/// One run of a circular weighing, as fitted. Its masses are indications, with no buoyancy correction.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct CircularRun {
    /// The numbers of the comparisons that it gives: one for each pair of neighbouring groups.
    pub comparisons: Vec<String>,
    /// The groups, in their order of loading.
    pub groups: Vec<String>,
    /// The order of the drift polynomial.
    pub drift_order: usize,
    /// Whether that order was chosen, as the one with the least s.
    pub drift_chosen: bool,
    /// The coefficients of t, t² and t³, with t the reading's index from 0.
    pub drift_mg: Vec<f64>,
    /// The standard deviation of the residuals.
    pub s_mg: f64,
    /// Its degrees of freedom.
    pub dof: usize,
    /// Each group less the next one. The last closes the circle.
    pub differences_mg: Vec<f64>,
    /// Their standard deviations, from `s_mg`.
    pub differences_s_mg: Vec<f64>,
    /// The covariance of the groups' values, in units of s².
    #[serde(skip)]
    covariance: DMatrix<f64>,
}

/// The rounds that are usual for so many groups.
pub(crate) fn usual_rounds(groups: usize) -> usize {
    7_usize.saturating_sub(groups).max(3)
}

impl CircularRun {
    /// `rounds` hold a reading in mg for each group. With no `order`, the one with the least s is chosen.
    /// `None` if that leaves no degree of freedom.
    pub(crate) fn fit(groups: Vec<String>, rounds: &[&[Decimal]], order: Option<usize>) -> Option<CircularRun> {
        let fits = order.map_or(0..=HIGHEST_DRIFT, |order| order..=order).filter_map(|order| fit_order(rounds, order));
        // Where two orders fit alike, as with readings that have no noise, the lower one is kept.
        let best = fits.reduce(|best, next| if next.s_mg < best.s_mg * (1.0 - 1e-9) - 1e-12 { next } else { best })?;
        Some(CircularRun { groups, drift_chosen: order.is_none(), ..best })
    }

    pub(crate) fn giving(self, comparisons: Vec<String>) -> Self {
        CircularRun { comparisons, ..self }
    }

    /// The drift at a group's reading in a round.
    pub(crate) fn drift_at(&self, round: usize, group: usize) -> f64 {
        let t = (round * self.groups.len() + group) as f64;
        self.drift_mg.iter().rev().fold(0.0, |sum, coefficient| (sum + coefficient) * t)
    }

    /// The covariance of the differences that start at two groups, in units of s².
    pub(crate) fn covariance_of(&self, one: usize, other: usize) -> f64 {
        let (next, c) = (|group: usize| (group + 1) % self.covariance.nrows(), &self.covariance);
        c[(one, other)] - c[(one, next(other))] - c[(next(one), other)] + c[(next(one), next(other))]
    }
}

/// The design and the readings of a fit. The unknowns are the groups, and then the drift's coefficients.
/// Time runs from 0 to 1, and each reading is taken from its group's first, so that no digit is lost.
pub(super) fn equations(rounds: &[&[Decimal]], order: usize) -> (DMatrix<f64>, DVector<f64>) {
    let first = rounds.first().copied().unwrap_or_default();
    let (groups, count) = (first.len(), rounds.len() * first.len());
    let time = |reading: usize| reading as f64 / count as f64;
    let design = DMatrix::from_fn(count, groups + order, |reading, unknown| match unknown.checked_sub(groups) {
        Some(power) => time(reading).powi(power as i32 + 1),
        None => f64::from(reading % groups == unknown),
    });
    let readings = DVector::from_fn(count, |reading, _| {
        to_f64(rounds[reading / groups][reading % groups] - first[reading % groups])
    });
    (design, readings)
}

fn fit_order(rounds: &[&[Decimal]], order: usize) -> Option<CircularRun> {
    let (first, groups) = (*rounds.first()?, rounds.first()?.len());
    let count = rounds.len() * groups;
    let dof = count.checked_sub(groups + order).filter(|dof| *dof > 0)?;
    let (design, readings) = equations(rounds, order);
    let inverse = design.tr_mul(&design).try_inverse()?;
    let solution = &inverse * design.tr_mul(&readings);
    let s_mg = (readings - design * &solution).norm() / (dof as f64).sqrt();
    let difference = |group: usize, next: usize| to_f64(first[group] - first[next]) + solution[group] - solution[next];
    let run = CircularRun {
        comparisons: Vec::new(),
        groups: Vec::new(),
        drift_order: order,
        drift_chosen: false,
        drift_mg: (0..order).map(|power| solution[groups + power] / (count as f64).powi(power as i32 + 1)).collect(),
        s_mg,
        dof,
        differences_mg: (0..groups).map(|group| difference(group, (group + 1) % groups)).collect(),
        differences_s_mg: Vec::new(),
        covariance: inverse.view((0, 0), (groups, groups)).into(),
    };
    Some(CircularRun {
        differences_s_mg: (0..groups).map(|group| s_mg * run.covariance_of(group, group).sqrt()).collect(),
        ..run
    })
}
