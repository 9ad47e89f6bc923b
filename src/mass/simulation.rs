//! Monte Carlo of the mass model (JCGM 101).

use serde::Serialize;

use super::WeightResult;
use super::model::Model;
use crate::error::Error;
use crate::uncertainty::coverage::student_t;
use crate::uncertainty::monte_carlo::{self, Lanes, Trials};

/// Trials times the work of each, in cycles: about ten minutes on two cores.
const MOST_WORK: f64 = 2e10;

/// What Monte Carlo gives for a weight's conventional error.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct MonteCarlo {
    /// The number of trials.
    pub trials: usize,
    /// The seed of the random numbers.
    pub seed: u64,
    /// The coverage probability of both intervals.
    pub probability: f64,
    /// The mean. `None` if an input has one degree of freedom.
    pub mean_mg: Option<f64>,
    /// The standard deviation. `None` if an input has two degrees of freedom or fewer.
    pub u_mg: Option<f64>,
    /// The lower end of the shortest coverage interval.
    pub low_mg: f64,
    /// Its upper end.
    pub high_mg: f64,
    /// The lower end of the first-order interval.
    pub first_order_low_mg: f64,
    /// Its upper end.
    pub first_order_high_mg: f64,
    /// Whether the two intervals agree to one significant digit of u (JCGM 101, 8).
    pub validates: bool,
    /// Where the histogram's first bin starts.
    pub histogram_from_mg: f64,
    /// The width of a bin.
    pub histogram_step_mg: f64,
    /// The trials in each bin.
    pub histogram: Vec<u32>,
}

/// `least_dof` is, for each result, the fewest degrees of freedom of any input that bears on it.
pub(super) fn add_to(
    results: &mut [WeightResult],
    least_dof: &[f64],
    model: &Model,
    trials: Trials,
) -> Result<(), Error> {
    let cycles: usize = model.calibration.comparisons.iter().map(|comparison| comparison.cycles.len()).sum();
    let passes = results.len().div_ceil(trials.outputs_a_pass());
    let work = (passes * (cycles + model.inputs.list.len() / 4) + results.len() * model.rows.len() / 50) as f64;
    if work * trials.count as f64 > MOST_WORK {
        return Err(Error::plain(
            format!("{} trials are too many for a job of this size", trials.count),
            "give fewer `trials`",
        ));
    }
    let estimates: Vec<f64> = results.iter().map(|result| result.conventional_error_mg).collect();
    let samples = monte_carlo::run(&model.inputs, trials, &estimates, |errors: &[Lanes], wanted| {
        let outcome = model.outcome(errors);
        results[wanted]
            .iter()
            .map(|result| model.conventional_error(result.index, model.mass_error(result.index, &outcome), errors).mg)
            .collect()
    });
    let samples = samples.ok_or_else(|| {
        Error::plain("Monte Carlo gives values that are not finite", "check the inputs with the largest uncertainties")
    })?;
    for ((result, sample), &least_dof) in results.iter_mut().zip(samples).zip(least_dof) {
        let half_width = student_t(trials.probability, result.dof.unwrap_or(f64::INFINITY)) * result.u_mg;
        let first_order = (result.conventional_error_mg - half_width, result.conventional_error_mg + half_width);
        result.monte_carlo = Some(MonteCarlo {
            trials: trials.count,
            seed: trials.seed,
            probability: trials.probability,
            mean_mg: (least_dof > 1.0).then_some(sample.mean),
            u_mg: (least_dof > 2.0).then_some(sample.u),
            low_mg: sample.interval.0,
            high_mg: sample.interval.1,
            first_order_low_mg: first_order.0,
            first_order_high_mg: first_order.1,
            validates: sample.validates(first_order, result.u_mg),
            histogram_from_mg: sample.histogram_from,
            histogram_step_mg: sample.histogram_step,
            histogram: sample.histogram,
        });
    }
    Ok(())
}
