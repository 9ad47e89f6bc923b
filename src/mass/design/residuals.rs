//! How well the solution fits its data.

use nalgebra::DVector;

use super::Solution;

/// A datum that the others check by less than this share counts as unchecked.
const LEAST_REDUNDANCY: f64 = 1e-6;
/// Two residuals that are correlated beyond this cannot be told apart.
const ALIKE: f64 = 0.99;

pub(in crate::mass) struct Residuals {
    pub chi_squared: f64,
    pub dof: usize,
    pub data: Vec<Residual>,
}

pub(in crate::mass) struct Residual {
    /// The datum less its fitted value.
    pub value: f64,
    /// In units of its own standard deviation (Baarda's w). `None` if nothing checks the datum.
    pub normalised: Option<f64>,

    /// The observations that it enters, and the part of it that the unknowns would absorb.
    direction: Vec<(usize, f64)>,
    absorbed: DVector<f64>,
}

impl Solution {
    pub fn residuals(&self, data: &[f64]) -> Residuals {
        let masses: Vec<f64> = (0..self.weights()).map(|weight| self.mass(weight, data)).collect();
        let fitted = |coefficients: &Vec<(usize, f64)>| {
            coefficients.iter().map(|&(weight, sign)| sign * masses[weight]).sum::<f64>()
        };
        let values: Vec<f64> =
            data.iter().zip(&self.coefficients).map(|(datum, coefficients)| datum - fitted(coefficients)).collect();
        let whitened: Vec<f64> = self
            .observations
            .iter()
            .map(|observation| observation.iter().map(|&(datum, share)| share * values[datum]).sum())
            .collect();
        let mut directions = vec![Vec::new(); data.len()];
        for (index, observation) in self.observations.iter().enumerate() {
            observation.iter().for_each(|&(datum, share)| directions[datum].push((index, share)));
        }
        let residuals = values.into_iter().zip(directions).map(|(value, direction): (f64, Vec<(usize, f64)>)| {
            let absorbed = direction.iter().fold(DVector::zeros(self.basis.nrows()), |sum, &(index, share)| {
                sum + self.basis.column(index) * share
            });
            let whole: f64 = direction.iter().map(|(_, share)| share * share).sum();
            let redundancy = if whole > 0.0 { (1.0 - absorbed.norm_squared() / whole).max(0.0) } else { 0.0 };
            let along: f64 = direction.iter().map(|&(index, share)| share * whitened[index]).sum();
            let normalised = (redundancy > LEAST_REDUNDANCY).then(|| along / (redundancy * whole).sqrt());
            Residual {
                value: if normalised.is_some() || whole == 0.0 { value } else { 0.0 },
                normalised,
                direction,
                absorbed,
            }
        });
        Residuals {
            data: residuals.collect(),
            chi_squared: whitened.iter().map(|residual| residual * residual).sum(),
            dof: self.basis.ncols() - self.basis.nrows(),
        }
    }
}

impl Residual {
    fn covariance(&self, other: &Residual) -> f64 {
        let shared = self.direction.iter().flat_map(|(index, share)| {
            other.direction.iter().filter(move |(own, _)| own == index).map(move |(_, own)| share * own)
        });
        shared.sum::<f64>() - self.absorbed.dot(&other.absorbed)
    }
}

impl Residuals {
    /// The datum with the largest normalised residual, with all that the design cannot tell from it.
    pub fn suspects(&self) -> Vec<usize> {
        let checked = || {
            self.data
                .iter()
                .enumerate()
                .filter_map(|(datum, residual)| Some((datum, residual, residual.normalised?.abs())))
        };
        let Some((_, worst, _)) = checked().max_by(|a, b| a.2.total_cmp(&b.2)) else { return Vec::new() };
        let is_alike = |other: &Residual| {
            other.covariance(worst).powi(2) > ALIKE.powi(2) * other.covariance(other) * worst.covariance(worst)
        };
        checked().filter(|(_, other, _)| is_alike(other)).map(|(datum, ..)| datum).collect()
    }
}
