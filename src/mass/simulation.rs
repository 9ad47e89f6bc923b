//! Monte Carlo of the mass model (JCGM 101).

use super::model::Model;
use super::{MonteCarlo, WeightResult};
use crate::error::Error;
use crate::uncertainty::coverage::student_t;
use crate::uncertainty::monte_carlo::{self, Lanes, Trials};

/// Trials times the work of each, in cycles: about ten minutes on two cores.
const MOST_WORK: f64 = 2e10;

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
