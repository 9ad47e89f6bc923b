//! Least squares with readings left out, to learn what the others say of them.

use nalgebra::{DMatrix, DVector};

/// Two explanations whose χ² differ by less than this cannot be told apart.
const AS_LIKELY: f64 = 6.0;
/// What is left once a reading is taken out must be within this χ² beyond its degrees of freedom, or a trifle of the whole.
const EXPLAINED: f64 = 20.0;
const TRIFLE: f64 = 0.01;
const MOST_SUSPECTS: usize = 4;

/// Equations whose values all have the standard deviation of one reading.
pub(super) struct Equations {
    pub design: DMatrix<f64>,
    pub values: DVector<f64>,
}

pub(super) struct Fit {
    /// Each value less its fitted one, also for those that were left out.
    pub residuals: DVector<f64>,
    /// The variance of each fitted value, in units of s².
    pub variances: DVector<f64>,
    pub squares: f64,
    pub dof: usize,
}

/// An equation that would fit if its value were less by `error`, whose standard uncertainty is `u`.
pub(super) struct Explanation {
    pub equation: usize,
    pub error: f64,
    pub u: f64,
    chi_squared: f64,
}

impl Equations {
    /// `None` if the others do not determine the unknowns.
    pub fn fit_without(&self, left_out: &[usize]) -> Option<Fit> {
        let dof = self.values.len().checked_sub(self.design.ncols() + left_out.len())?;
        let mut kept = self.design.clone();
        left_out.iter().for_each(|&equation| kept.row_mut(equation).fill(0.0));
        let inverse = kept.tr_mul(&kept).try_inverse()?;
        let residuals = &self.values - &self.design * (&inverse * kept.tr_mul(&self.values));
        let variances = (&self.design * inverse).component_mul(&self.design).column_sum();
        let is_kept = |equation: &usize| !left_out.contains(equation);
        let squares = (0..residuals.len()).filter(is_kept).map(|equation| residuals[equation].powi(2)).sum();
        Some(Fit { residuals, variances, squares, dof })
    }

    /// The first `readings` equations, from the one that the others contradict most. Those that none checks are not listed.
    pub fn worst_first(&self, readings: usize, left_out: &[usize]) -> Vec<usize> {
        let Some(fit) = self.fit_without(left_out) else { return Vec::new() };
        let is_checked = |equation: &usize| !left_out.contains(equation) && fit.variances[*equation] < 1.0 - 1e-6;
        let misfit = |equation: usize| fit.residuals[equation].powi(2) / (1.0 - fit.variances[equation]);
        let mut equations: Vec<usize> = (0..readings).filter(is_checked).collect();
        equations.sort_by(|a, b| misfit(*b).total_cmp(&misfit(*a)));
        equations
    }

    /// Those of the first `readings` equations that each account for the misfit alone, from the likeliest.
    pub fn explanations(&self, readings: usize, left_out: &[usize], s: f64) -> Vec<Explanation> {
        let Some(whole) = self.fit_without(left_out) else { return Vec::new() };
        let explanation = |equation: usize| {
            let rest = self.fit_without(&[left_out, &[equation]].concat())?;
            Some(Explanation {
                equation,
                error: rest.residuals[equation],
                u: s * (1.0 + rest.variances[equation]).sqrt(),
                chi_squared: rest.squares / s.powi(2),
            })
        };
        let candidates = self.worst_first(readings, left_out).into_iter().take(MOST_SUSPECTS);
        let mut explanations: Vec<Explanation> = candidates.filter_map(explanation).collect();
        let least = explanations.first().map_or(0.0, |best| best.chi_squared);
        let is_explained = least < (EXPLAINED + 2.0 * whole.dof as f64).max(TRIFLE * whole.squares / s.powi(2));
        explanations.retain(|explanation| is_explained && explanation.chi_squared < least + AS_LIKELY);
        explanations
    }
}
