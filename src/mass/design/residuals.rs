//! How well the solution fits its data, judged by the covariance that all inputs give the residuals.

use nalgebra::DVector;

use super::Solution;
use super::further::{Further, Widening, combine};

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
    /// The blunder in this datum that would best explain the residuals, in units of its standard deviation
    /// (Baarda's w). `None` if nothing checks the datum.
    pub normalised: Option<f64>,
    blunder: Blunder,
}

/// What a unit blunder in one datum does.
struct Blunder {
    /// The observations that it enters.
    direction: Vec<(usize, f64)>,
    /// The part of it that the unknowns would absorb.
    absorbed: DVector<f64>,
    /// The part of it that further errors could explain.
    excused: Widening,
}

impl Solution {
    /// How many more observations there are than unknowns.
    pub fn redundancy(&self) -> usize {
        self.basis.ncols() - self.basis.nrows()
    }

    /// `further` are the errors that the weighting does not hold.
    pub fn residuals(&self, data: &[f64], further: &Further) -> Residuals {
        let values = self.misfits(data);
        let whitened: Vec<(usize, f64)> = (self.observations.iter().enumerate())
            .map(|(index, observation)| (index, observation.iter().map(|&(datum, share)| share * values[datum]).sum()))
            .collect();
        let excused = further.widening(&whitened);
        let squares: f64 = whitened.iter().map(|(_, residual)| residual * residual).sum();

        let residual = |(value, direction): (f64, Vec<(usize, f64)>)| {
            let whole: f64 = direction.iter().map(|(_, share)| share * share).sum();
            let along: f64 = direction.iter().map(|&(index, share)| share * whitened[index].1).sum();
            let absorbed = combine(&self.basis, &direction);
            let is_checked = whole - absorbed.norm_squared() > LEAST_REDUNDANCY * whole;
            let blunder = Blunder { absorbed, excused: further.widening(&direction), direction };
            let variance = blunder.overlap(&blunder);
            let normalised =
                (is_checked && variance > 0.0).then(|| (along - blunder.excused.overlap(&excused)) / variance.sqrt());
            Residual { value: if is_checked || whole == 0.0 { value } else { 0.0 }, normalised, blunder }
        };
        Residuals {
            data: values.iter().copied().zip(self.directions(data.len())).map(residual).collect(),
            chi_squared: (squares - excused.overlap(&excused)).max(0.0),
            dof: self.redundancy(),
        }
    }

    /// Each datum less its fitted value.
    fn misfits(&self, data: &[f64]) -> Vec<f64> {
        let masses: Vec<f64> = (0..self.weights()).map(|weight| self.mass(weight, data)).collect();
        let fitted = |coefficients: &Vec<(usize, f64)>| {
            coefficients.iter().map(|&(weight, sign)| sign * masses[weight]).sum::<f64>()
        };
        data.iter().zip(&self.coefficients).map(|(datum, coefficients)| datum - fitted(coefficients)).collect()
    }

    /// For each datum, the observations that it is fitted in.
    fn directions(&self, data: usize) -> Vec<Vec<(usize, f64)>> {
        let mut directions = vec![Vec::new(); data];
        for (index, observation) in self.observations.iter().enumerate() {
            observation.iter().for_each(|&(datum, share)| directions[datum].push((index, share)));
        }
        directions
    }
}

impl Blunder {
    /// The product of what the two leave in the residuals, by the inverse of the residuals' covariance.
    fn overlap(&self, other: &Blunder) -> f64 {
        let shared = self.direction.iter().flat_map(|(index, share)| {
            other.direction.iter().filter(move |(own, _)| own == index).map(move |(_, own)| share * own)
        });
        shared.sum::<f64>() - self.absorbed.dot(&other.absorbed) - self.excused.overlap(&other.excused)
    }
}

impl Residuals {
    /// The datum with the largest normalised residual, with all that the design cannot tell from it.
    pub fn suspects(&self) -> Vec<usize> {
        let checked = || {
            self.data
                .iter()
                .enumerate()
                .filter_map(|(datum, residual)| Some((datum, &residual.blunder, residual.normalised?.abs())))
        };
        let Some((_, worst, _)) = checked().max_by(|a, b| a.2.total_cmp(&b.2)) else { return Vec::new() };
        let is_alike = |other: &Blunder| {
            other.overlap(worst).powi(2) > ALIKE.powi(2) * other.overlap(other) * worst.overlap(worst)
        };
        checked().filter(|(_, other, _)| is_alike(other)).map(|(datum, ..)| datum).collect()
    }
}
