//! Generalised least squares, as a linear map from the data to the masses.
//!
//! Only the map is found here. Uncertainties come from sending the errors through it, because the
//! inverse of the normal matrix would miss what the rows share: sensors, formula and volumes.

use nalgebra::{DMatrix, DVector};

use super::rank::spare_references;
use crate::mass::{Calibration, Restraint};
use crate::uncertainty::Number;

/// An exact observation outweighs the best of the others by this much.
const EXACT_WEIGHT: f64 = 1e10;

/// The data are each comparison's value, and then each reference's and tare weight's.
pub(in crate::mass) struct Solution {
    /// A column for each weight, and a row for each datum.
    gain: DMatrix<f64>,
    /// The data that are fitted and not held, mixed so that their errors are independent and of variance one.
    pub(super) observations: Vec<Observation>,
    /// For each observation, the held data that it is reduced by.
    pub(super) held_in: Vec<Observation>,
    /// An orthonormal basis of what the unknowns can explain, with a column for each observation.
    pub(super) basis: DMatrix<f64>,
    /// For each datum, its weights with their signs.
    pub(super) coefficients: Vec<Vec<(usize, f64)>>,
}

/// Data with their coefficients.
pub(super) type Observation = Vec<(usize, f64)>;

/// The masses in terms of the unknowns that the restraint leaves, and of the data that it holds fixed.
struct Substitution {
    /// For each weight: its unknowns with their coefficients.
    unknowns: Vec<Vec<(usize, f64)>>,
    /// For each weight: the data that add to it.
    fixed: Vec<Vec<usize>>,
    count: usize,
}

impl Solution {
    /// `blocks` are the covariance matrices of the comparisons, from their own errors, in their order.
    /// `None` if the system is singular.
    pub fn new(calibration: &Calibration, blocks: &[DMatrix<f64>]) -> Option<Solution> {
        let mut coefficients: Vec<Vec<(usize, f64)>> =
            calibration.comparisons.iter().map(|comparison| comparison.signed_weights().collect()).collect();
        let known: Vec<(usize, usize)> = calibration.known_weights().into_iter().zip(coefficients.len()..).collect();
        coefficients.extend(known.iter().map(|&(weight, _)| vec![(weight, 1.0)]));
        let (held, weighted) = restrain(calibration, &known);
        let starts = blocks.iter().scan(0, |next, block| Some(std::mem::replace(next, *next + block.nrows())));
        let blocks: Vec<(usize, DMatrix<f64>)> = starts
            .zip(blocks.iter().cloned())
            .chain(weighted.into_iter().map(|(datum, variance)| (datum, DMatrix::from_element(1, 1, variance))))
            .collect();

        let (substitution, observations) = (Substitution::new(calibration.weights.len(), &held), whiten(blocks)?);
        let terms = |observation: &Observation| {
            let terms = observation.iter().flat_map(|&(datum, share)| {
                coefficients[datum].iter().map(move |&(weight, sign)| (weight, share * sign))
            });
            terms.collect::<Vec<_>>()
        };
        let mut design = DMatrix::zeros(observations.len(), substitution.count);
        for (index, observation) in observations.iter().enumerate() {
            for (weight, coefficient) in terms(observation) {
                substitution.unknowns[weight]
                    .iter()
                    .for_each(|&(unknown, share)| design[(index, unknown)] += coefficient * share);
            }
        }
        if design.nrows() < design.ncols() {
            return None;
        }
        let (q, r) = design.qr().unpack();
        let basis = q.transpose();
        let pseudo_inverse = r.solve_upper_triangular(&basis)?;

        let mut to_unknowns = DMatrix::zeros(substitution.count, coefficients.len());
        let held_data = |observation: &Observation| {
            let held = terms(observation).into_iter().flat_map(|(weight, coefficient)| {
                substitution.fixed[weight].iter().map(move |&datum| (datum, -coefficient))
            });
            held.collect::<Observation>()
        };
        let held_in: Vec<Observation> = observations.iter().map(held_data).collect();
        for ((observation, held), column) in observations.iter().zip(&held_in).zip(pseudo_inverse.column_iter()) {
            for &(datum, share) in observation.iter().chain(held) {
                to_unknowns.column_mut(datum).axpy(share, &column, 1.0);
            }
        }
        let (to_unknowns, mut gain) =
            (to_unknowns.transpose(), DMatrix::zeros(coefficients.len(), calibration.weights.len()));
        for (weight, mut column) in gain.column_iter_mut().enumerate() {
            substitution.unknowns[weight]
                .iter()
                .for_each(|&(unknown, share)| column.axpy(share, &to_unknowns.column(unknown), 1.0));
            substitution.fixed[weight].iter().for_each(|&datum| column[datum] += 1.0);
        }
        Some(Solution { gain, observations, held_in, basis, coefficients })
    }

    pub(super) fn weights(&self) -> usize {
        self.gain.ncols()
    }

    pub fn mass<N: Number>(&self, weight: usize, data: &[N]) -> N {
        let column = self.gain.column(weight);
        N::linear_combination(column.iter().copied().zip(data.iter().copied()).filter(|(gain, _)| *gain != 0.0))
    }

    /// Whether a datum is fitted, and not held.
    pub fn observes(&self, datum: usize) -> bool {
        self.observations.iter().flatten().any(|&(own, _)| own == datum)
    }

    /// How far a weight's mass moves with one of the data.
    pub fn gain(&self, weight: usize, datum: usize) -> f64 {
        self.gain[(datum, weight)]
    }
}

/// A weight with the datum that gives its known value.
type Tie = (usize, usize);

/// The groups of weights whose sums are held fixed, and the data that are observations, with their variances.
fn restrain(calibration: &Calibration, known: &[Tie]) -> (Vec<Vec<Tie>>, Vec<(usize, f64)>) {
    let references = calibration.references();
    let spare = if calibration.restraint == Restraint::Sum { spare_references(calibration) } else { Vec::new() };
    let (mut held, mut summed, mut weighted) = (Vec::new(), Vec::new(), Vec::new());
    for &(weight, datum) in known {
        let variance = calibration.weights[weight].known().map_or(0.0, |known| known.variance());
        let is_free = references.len() > 1 && references.contains(&weight) && !spare.contains(&weight);
        match calibration.restraint {
            Restraint::Sum if is_free => summed.push((weight, datum)),
            Restraint::Weighted if is_free && variance > 0.0 => weighted.push((datum, variance)),
            _ => held.push(vec![(weight, datum)]),
        }
    }
    held.push(summed);
    (held, weighted)
}

/// Each block is the covariance matrix of some data, with the first of them.
fn whiten(blocks: Vec<(usize, DMatrix<f64>)>) -> Option<Vec<Observation>> {
    let variances = blocks.iter().flat_map(|(_, block)| block.diagonal().data.as_vec().clone());
    let floor = variances.filter(|variance| *variance > 0.0).reduce(f64::min).unwrap_or(1.0) / EXACT_WEIGHT;
    let mut observations: Vec<Observation> = Vec::new();
    for (first, mut block) in blocks {
        let size = block.nrows();
        block.set_diagonal(&DVector::from_iterator(size, block.diagonal().iter().map(|variance| variance.max(floor))));
        let mixing = block.cholesky()?.unpack().solve_lower_triangular(&DMatrix::identity(size, size))?;
        observations
            .extend((0..size).map(|row| (0..=row).map(|column| (first + column, mixing[(row, column)])).collect()));
    }
    // With the heaviest rows first, QR stays accurate for weights that span many decades.
    let heaviness = |observation: &Observation| observation.iter().map(|(_, share)| share.abs()).fold(0.0, f64::max);
    observations.sort_by(|a, b| heaviness(b).total_cmp(&heaviness(a)));
    Some(observations)
}

impl Substitution {
    /// In each group of `held`, the sum of the weights equals the sum of the data.
    fn new(weights: usize, held: &[Vec<Tie>]) -> Self {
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
