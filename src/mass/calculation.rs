//! From a calibration to its evaluation.

use std::sync::Arc;

use super::model::{Model, NO_ERRORS, Row};
use super::{Calibration, ComparisonResult, CycleResult, Evaluation, checks, control, fit, propagation, simulation};
use crate::error::Error;
use crate::uncertainty::Tape;
use crate::uncertainty::statistics::{mean, standard_deviation};

impl Calibration {
    /// Computes every weight's mass, uncertainty and verdict, and makes the checks.
    ///
    /// # Errors
    ///
    /// If the inputs contradict each other so that no finite result exists.
    pub fn evaluate(&self) -> Result<Evaluation, Error> {
        let refusal = || {
            Error::plain(
                "the inputs give no finite result",
                "check the uncertainties of the references and of the volumes",
            )
        };
        let model = Model::new(self).ok_or_else(refusal)?;
        let tape = Tape::new(model.inputs.list.len());
        let outcome = model.outcome(&tape.errors());
        let mut results = propagation::of(&model, &tape, &outcome).ok_or_else(refusal)?;
        if let Some(trials) = self.monte_carlo {
            simulation::add_to(&mut results.weights, &results.least_dof, &model, trials)?;
        }
        let residuals = fit::residuals(&model, &tape, &outcome);
        let comparisons: Vec<_> = model
            .rows
            .iter()
            .zip(&residuals.data)
            .map(|(row, residual)| comparison_result(row, &model, residual.value, residual.normalised))
            .collect();
        let evaluation = Evaluation {
            date: self.particulars.date,
            job: self.particulars.job.clone(),
            simulated: self.particulars.simulated,
            control: control::tests(self, &results.weights, &comparisons),
            weights: results.weights,
            covariance_mg2: results.covariances,
            comparisons,
            circular: self.circular.clone(),
            fit: fit::of(&residuals, self),
            checks: Vec::new(),
            calibration: Arc::new(self.clone()),
            untouched: None,
        };
        let evaluation = Evaluation { checks: checks::all(&model, &evaluation, &results.departures), ..evaluation };
        Ok(Evaluation { untouched: Some(Arc::new(evaluation.clone())), ..evaluation })
    }
}

fn comparison_result(row: &Row, model: &Model, residual_mg: f64, normalised_residual: Option<f64>) -> ComparisonResult {
    let (calibration, comparison) = (model.calibration, row.comparison);
    let corrected = |value: f64| comparison.air.corrects().then_some(value);
    let cycles: Vec<_> = (row.cycles(&model.weights, NO_ERRORS).zip(&comparison.cycles))
        .map(|(values, cycle)| CycleResult {
            number: cycle.number,
            time: cycle.time,
            indication_mg: cycle.indication.mg,
            air_density_kg_m3: corrected(values.air.kg_m3),
            buoyancy_mg: corrected(values.buoyancy.mg),
            mass_difference_mg: values.difference.mg,
        })
        .collect();
    let differences: Vec<f64> = cycles.iter().map(|cycle| cycle.mass_difference_mg).collect();
    ComparisonResult {
        number: comparison.number.clone(),
        height_mg: row.height_correction(),
        residual_mg,
        normalised_residual,
        a: calibration.ids(&comparison.a),
        b: calibration.ids(&comparison.b),
        comparator: calibration.comparator_of(comparison).map(|comparator| comparator.id.clone()),
        cycle: comparison.kind.name(),
        mass_difference_mg: mean(&differences),
        s_mg: standard_deviation(&differences),
        u_w_mg: row.u_w(&model.weights).u,
        u_ba_mg: row.u_ba(calibration, &model.inputs),
        cycles,
    }
}
