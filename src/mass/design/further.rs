//! What the errors that do not weight the solution add to the covariance of its residuals: volumes, sensors, tares.
//!
//! The whitened residuals have the covariance I from the weighting, and H·R·Hᵀ from these errors, where H has their
//! effects and R their correlations. With H = Q·T, the inverse of the sum is I − Q·(I − M⁻¹)·Qᵀ for M = I + T·R·Tᵀ.
//! Few such errors reach the residuals, so M is far smaller than the covariance itself.

use nalgebra::{DMatrix, DVector};

use super::Solution;

/// An effect below this, in standard deviations of the weighing, cannot move χ² by a noticeable share.
const NEGLIGIBLE: f64 = 1e-4;

/// An error, as the change of each datum for one standard deviation of it.
pub(in crate::mass) struct Effect {
    pub on_data: Vec<(usize, f64)>,
    /// The weighting has its variance, so it only counts through its correlations.
    pub is_weighted: bool,
}

/// Two places among the effects, and the correlation of their errors.
pub(in crate::mass) type Correlation = (usize, usize, f64);

#[derive(Default)]
pub(in crate::mass) struct Further {
    /// Qᵀ and L⁻¹·Qᵀ, for M = L·Lᵀ. `None` if no further error reaches the residuals.
    maps: Option<[DMatrix<f64>; 2]>,
}

/// A vector of observations within the span of the further errors, before and after they are allowed for.
#[derive(Default)]
pub(super) struct Widening {
    before: DVector<f64>,
    after: DVector<f64>,
}

impl Further {
    /// `None` if the correlations give no covariance matrix.
    pub fn new(solution: &Solution, effects: &[Effect], correlations: &[Correlation]) -> Option<Further> {
        let h = solution.on_residuals(effects);
        let kept: Vec<usize> = (0..effects.len()).filter(|&effect| h.column(effect).norm() > NEGLIGIBLE).collect();
        if kept.is_empty() {
            return Some(Further::default());
        }
        let (q, t) = h.select_columns(&kept).qr().unpack();

        let mut t_r = t.clone();
        for (column, &effect) in kept.iter().enumerate() {
            if effects[effect].is_weighted {
                t_r.column_mut(column).fill(0.0);
            }
        }
        for &(a, b, correlation) in correlations {
            if let (Ok(a), Ok(b)) = (kept.binary_search(&a), kept.binary_search(&b)) {
                t_r.column_mut(a).axpy(correlation, &t.column(b), 1.0);
                t_r.column_mut(b).axpy(correlation, &t.column(a), 1.0);
            }
        }
        let m = DMatrix::identity(t.nrows(), t.nrows()) + t_r * t.transpose();

        let before = q.transpose();
        let after = m.cholesky()?.unpack().solve_lower_triangular(&before)?;
        Some(Further { maps: Some([before, after]) })
    }

    pub(super) fn widening(&self, observations: &[(usize, f64)]) -> Widening {
        let Some(maps) = &self.maps else { return Widening::default() };
        let [before, after] = maps.each_ref().map(|map| combine(map, observations));
        Widening { before, after }
    }
}

impl Widening {
    /// What the further errors take from the product of two vectors.
    pub fn overlap(&self, other: &Widening) -> f64 {
        self.before.dot(&other.before) - self.after.dot(&other.after)
    }
}

impl Solution {
    /// H: a column for each effect, with what it leaves in the whitened residuals.
    fn on_residuals(&self, effects: &[Effect]) -> DMatrix<f64> {
        let mut entered = vec![Vec::new(); self.coefficients.len()];
        for (index, observation) in self.observations.iter().enumerate() {
            for (datum, share) in observation.iter().copied().chain(self.held_in[index].iter().copied()) {
                entered[datum].push((index, share));
            }
        }
        let mut observed = DMatrix::zeros(self.observations.len(), effects.len());
        for (column, effect) in effects.iter().enumerate() {
            for &(datum, size) in &effect.on_data {
                entered[datum].iter().for_each(|&(index, share)| observed[(index, column)] += share * size);
            }
        }
        let absorbed = self.basis.transpose() * (&self.basis * &observed);
        observed - absorbed
    }
}

/// The sum of some columns, each with its coefficient.
pub(super) fn combine(matrix: &DMatrix<f64>, columns: &[(usize, f64)]) -> DVector<f64> {
    let mut sum = DVector::zeros(matrix.nrows());
    columns.iter().for_each(|&(index, share)| sum.axpy(share, &matrix.column(index), 1.0));
    sum
}
