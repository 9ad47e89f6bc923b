//! The measurement function: from the errors of all inputs to the masses of all weights.

mod days;
mod height;
mod loads;
mod references;
mod row;
mod series;
mod terms;
mod weight;

pub(super) use height::FREE_AIR_GRADIENT;
pub(super) use row::Row;
pub(super) use weight::ASSUMED_EXPANSION;

use std::ops::Range;

use self::weight::WeightModel;
use super::conventional::conventional_error;
use super::design::Solution;
use super::{Calibration, Part};
use crate::correction::Correction;
use crate::quantity::{ConventionalMass, Density, Mass};
use crate::uncertainty::{InputId, Inputs, Number};

/// Each round of V = m/ρ gains three digits or more, so this many exhaust a float.
const VOLUME_ROUNDS: usize = 6;

/// The errors at which the model gives its estimates.
pub(super) const NO_ERRORS: &[f64] = &[];

pub(super) struct Model<'c> {
    pub calibration: &'c Calibration,
    pub inputs: Inputs<Part>,
    pub weights: Vec<WeightModel>,
    pub rows: Vec<Row<'c>>,
    pub solution: Solution,
    /// References whose certificates are fully correlated.
    pub correlated: Vec<Vec<usize>>,
    /// The places of those correlations among the inputs' covariances.
    pub assumed_covariances: Range<usize>,
}

/// What the model gives for one set of errors.
pub(super) struct Outcome<N> {
    /// Each comparison's Δm less its nominal difference, and then each reference's error of mass.
    pub data: Vec<N>,
    /// Each comparison's mean air density.
    pub air: Vec<Density<N>>,
}

impl<'c> Model<'c> {
    /// `None` if the comparisons cannot be solved.
    pub fn new(calibration: &'c Calibration) -> Option<Self> {
        let mut inputs = Inputs::default();
        let weights: Vec<_> = calibration.weights.iter().map(|weight| WeightModel::new(weight, &mut inputs)).collect();
        let rows = Row::all(calibration, &mut inputs);
        let weighting = series::weighting(&rows, calibration, &weights, &inputs);
        let solution = Solution::new(calibration, &weighting)?;
        let correlated = references::correlated_groups(calibration);
        let mut model = Model { calibration, inputs, weights, rows, solution, correlated, assumed_covariances: 0..0 };

        model.settle_volumes();
        // The scatter of Δm, and so the weighting, depends a little on the volumes.
        let settled = series::weighting(&model.rows, calibration, &model.weights, &model.inputs);
        if settled.iter().zip(weighting).any(|(now, before)| (now - &before).amax() > 1e-9 * before.amax()) {
            model.solution = Solution::new(calibration, &settled)?;
            model.settle_volumes();
        }
        if calibration.corrections.has(Correction::ErrorsOfTheLoad) {
            loads::add_errors(&mut model.rows, calibration, &model.solution, &mut model.inputs);
        }
        for row in &mut model.rows {
            row.add_scatter(calibration, &model.weights, &mut model.inputs);
        }
        series::add_covariances(&model.rows, &mut model.inputs);
        model.assumed_covariances =
            references::add_covariances(calibration, &model.weights, &model.correlated, &mut model.inputs);
        Some(model)
    }

    /// A density gives the volume only with the weight's own mass, which needs the volume.
    fn settle_volumes(&mut self) {
        for _ in 0..VOLUME_ROUNDS {
            let (outcome, mut is_settled) = (self.outcome(NO_ERRORS), true);
            for index in 0..self.weights.len() {
                let error =
                    self.weights[index].given_mass_error(NO_ERRORS).unwrap_or_else(|| self.mass_error(index, &outcome));
                let weight = &mut self.weights[index];
                is_settled &= !weight.needs_own_mass() || weight.mass == weight.nominal + error;
                weight.mass = weight.nominal + error;
            }
            if is_settled {
                break;
            }
        }
    }

    pub fn outcome<N: Number>(&self, errors: &[N]) -> Outcome<N> {
        let (mut data, air): (Vec<N>, Vec<_>) = self.rows.iter().map(|row| row.value(&self.weights, errors)).unzip();
        data.extend(self.weights.iter().filter_map(|weight| Some(weight.given_mass_error(errors)?.mg)));
        Outcome { data, air }
    }

    pub fn mass_error<N: Number>(&self, weight: usize, outcome: &Outcome<N>) -> Mass<N> {
        Mass { mg: self.solution.mass(weight, &outcome.data) }
    }

    pub fn conventional_error<N: Number>(
        &self,
        weight: usize,
        mass_error: Mass<N>,
        errors: &[N],
    ) -> ConventionalMass<N> {
        let weight = &self.weights[weight];
        conventional_error(mass_error, weight.nominal, weight.volume_20(errors))
    }

    /// The inputs behind the variances with which references weight the solution.
    pub fn weighted_reference_inputs(&self) -> impl Iterator<Item = InputId> {
        let with_data = self.calibration.known_weights().into_iter().zip(self.rows.len()..);
        let weighted = with_data.filter(|&(_, datum)| self.solution.observes(datum));
        weighted.flat_map(|(reference, _)| self.weights[reference].value_inputs())
    }

    /// The references whose values enter a weight's result.
    pub fn references_behind(&self, weight: usize) -> Vec<usize> {
        let nominal = |weight: usize| self.weights[weight].nominal.mg;
        let share = |reference, datum| self.solution.gain(weight, datum).abs() * nominal(reference) / nominal(weight);
        let with_data = self.calibration.known_weights().into_iter().zip(self.rows.len()..);
        let with_data = with_data.filter(|&(reference, _)| self.calibration.weights[reference].is_reference());
        with_data.filter(|&(reference, datum)| share(reference, datum) > 1e-9).map(|(reference, _)| reference).collect()
    }
}
