//! Weighted least squares, as a linear map from the data to the masses.
//!
//! Only the map is found here. Uncertainties come from sending the errors through it, because the
//! inverse of the normal matrix would miss what the rows share: sensors, formula and volumes.

use nalgebra::DMatrix;

use super::rank::spare_references;
use crate::mass::{Calibration, Restraint};
use crate::uncertainty::Number;

/// An exact observation outweighs the best of the others by this much.
const EXACT_WEIGHT: f64 = 1e10;

pub(in crate::mass) struct Solution {
    /// A row for each weight. A column for each comparison, and then one for each reference.
    gain: DMatrix<f64>,
}

/// A combination of masses whose value is one of the data.
struct Observation {
    coefficients: Vec<(usize, f64)>,
    datum: usize,
    variance: f64,
}

/// The masses in terms of the unknowns that the restraint leaves, and of the data that it holds fixed.
struct Substitution {
    /// For each weight: its unknowns with their coefficients.
    unknowns: Vec<Vec<(usize, f64)>>,
    /// For each weight: the data that add to it.
    fixed: Vec<Vec<usize>>,
    count: usize,
}

impl Solution {
    /// `variances` are u_w² + u_ba² of the comparisons. `None` if the system is singular.
    pub fn new(calibration: &Calibration, variances: &[f64]) -> Option<Solution> {
        let mut observations: Vec<Observation> = (calibration.comparisons.iter().zip(variances).enumerate())
            .map(|(datum, (comparison, &variance))| Observation {
                coefficients: comparison.signed_weights().collect(),
                datum,
                variance,
            })
            .collect();
        let references: Vec<(usize, usize)> = calibration.references().into_iter().zip(variances.len()..).collect();
        let mut held = Vec::new();
        if references.len() == 1 {
            held.push(references.clone());
        } else if calibration.restraint == Restraint::Sum {
            let spare = spare_references(calibration);
            let (alone, summed): (Vec<_>, Vec<_>) = references.iter().partition(|(weight, _)| spare.contains(weight));
            held.extend(alone.into_iter().map(|reference| vec![reference]).chain([summed]));
        } else {
            for &(weight, datum) in &references {
                match calibration.weights[weight].known()?.variance() {
                    0.0 => held.push(vec![(weight, datum)]),
                    variance => observations.push(Observation { coefficients: vec![(weight, 1.0)], datum, variance }),
                }
            }
        }
        let substitution = Substitution::new(calibration.weights.len(), &held);
        let to_unknowns = solve(observations, &substitution, variances.len() + references.len())?;

        let mut gain = DMatrix::zeros(calibration.weights.len(), to_unknowns.ncols());
        for (weight, mut row) in gain.row_iter_mut().enumerate() {
            for &(unknown, coefficient) in &substitution.unknowns[weight] {
                row += to_unknowns.row(unknown) * coefficient;
            }
            for &datum in &substitution.fixed[weight] {
                row[datum] += 1.0;
            }
        }
        Some(Solution { gain })
    }

    /// A weight's mass from the data: the comparisons' values, and then the references'.
    pub fn mass<N: Number>(&self, weight: usize, data: &[N]) -> N {
        N::linear_combination(self.gain.row(weight).iter().copied().zip(data.iter().copied()))
    }

    /// How far a weight's mass moves with one of the data.
    pub fn gain(&self, weight: usize, datum: usize) -> f64 {
        self.gain[(weight, datum)]
    }
}

impl Substitution {
    /// Each group in `held` lists weights with their data, and the sum of those weights equals the sum of the data.
    fn new(weights: usize, held: &[Vec<(usize, usize)>]) -> Self {
        let mut fixed = vec![Vec::new(); weights];
        for group in held.iter().filter(|group| !group.is_empty()) {
            fixed[group[0].0] = group.iter().map(|&(_, datum)| datum).collect();
        }
        let mut unknowns = vec![Vec::new(); weights];
        let free: Vec<usize> = (0..weights).filter(|&weight| fixed[weight].is_empty()).collect();
        for (unknown, &weight) in free.iter().enumerate() {
            unknowns[weight].push((unknown, 1.0));
        }
        for ((first, _), others) in held.iter().filter_map(|group| group.split_first()) {
            unknowns[*first] = others.iter().map(|&(weight, _)| (unknowns[weight][0].0, -1.0)).collect();
        }
        Substitution { unknowns, fixed, count: free.len() }
    }
}

/// The map from the data to the unknowns.
fn solve(mut observations: Vec<Observation>, substitution: &Substitution, data: usize) -> Option<DMatrix<f64>> {
    if observations.len() < substitution.count {
        return None;
    }
    // With the heaviest rows first, QR stays accurate for weights that span many decades.
    observations.sort_by(|a, b| a.variance.total_cmp(&b.variance));
    let least = observations.iter().map(|row| row.variance).find(|&variance| variance > 0.0).unwrap_or(1.0);
    let scales: Vec<f64> =
        observations.iter().map(|row| (least / row.variance.max(least / EXACT_WEIGHT)).sqrt()).collect();

    let mut design = DMatrix::zeros(observations.len(), substitution.count);
    for (index, (row, scale)) in observations.iter().zip(&scales).enumerate() {
        for &(weight, coefficient) in &row.coefficients {
            for &(unknown, share) in &substitution.unknowns[weight] {
                design[(index, unknown)] += scale * coefficient * share;
            }
        }
    }
    let (q, r) = design.qr().unpack();
    let pseudo_inverse = r.solve_upper_triangular(&q.transpose())?;

    let mut map = DMatrix::zeros(substitution.count, data);
    for ((row, scale), column) in observations.iter().zip(scales).zip(pseudo_inverse.column_iter()) {
        map.column_mut(row.datum).axpy(scale, &column, 1.0);
        for &(weight, coefficient) in &row.coefficients {
            for &datum in &substitution.fixed[weight] {
                map.column_mut(datum).axpy(-scale * coefficient, &column, 1.0);
            }
        }
    }
    Some(map)
}
