//! Checks on the fit of a design, on statistical control, and on Monte Carlo.

use super::Findings;
use crate::check::{Check, Status};
use crate::mass::ControlTest;
use crate::mass::{Accepted, Calibration, Evaluation, Fit, Purpose, Scatter, WeightResult};
use crate::quantity::print;
use crate::uncertainty::coverage::fisher_f;

/// R 111 asks for a history of this many values.
const ENOUGH_HISTORY: usize = 10;
/// The probabilities with which a sound fit passes with no warning, and with no failure.
const FIT_LEVELS: [(f64, Status); 2] = [(0.999, Status::Fail), (0.95, Status::Warn)];

pub(super) fn check(evaluation: &Evaluation, checks: &mut Vec<Check>) {
    if let Some(of_design) = &evaluation.fit {
        fit(of_design, evaluation, &mut Findings::about("the design", checks));
    }
    for test in &evaluation.control {
        control(test, &evaluation.calibration, &mut Findings::about(&test.subject, checks));
    }
    for result in &evaluation.weights {
        monte_carlo(result, &mut Findings::about(&result.id, checks));
    }
}

/// The degrees of freedom behind the uncertainties that weight the fit. With few, χ² is larger by chance.
fn dof_of_weighting(calibration: &Calibration) -> f64 {
    let inverse = calibration.comparisons.iter().map(|comparison| match comparison.scatter {
        Scatter::Sample | Scatter::Range => 1.0 / (comparison.cycles.len() as f64 - 1.0),
        Scatter::Pooled(pooled) | Scatter::Fitted { pooled, .. } => 1.0 / pooled.dof,
        Scatter::Stated(spread) => 1.0 / spread.dof,
    });
    calibration.comparisons.len() as f64 / inverse.sum::<f64>()
}

fn fit(fit: &Fit, evaluation: &Evaluation, findings: &mut Findings) {
    let limit = |probability| fisher_f(probability, fit.dof as f64, dof_of_weighting(&evaluation.calibration));
    let status = FIT_LEVELS
        .iter()
        .find(|(probability, _)| fit.birge_ratio.powi(2) > limit(*probability))
        .map_or(Status::Pass, |(_, status)| *status);
    let figures = format!(
        "χ² = {} with {} of freedom, a Birge ratio of {}",
        print::fixed(fit.chi_squared, 1),
        print::count(fit.dof, "degree"),
        print::fixed(fit.birge_ratio, 2)
    );
    let message = match (status, &fit.suspects[..]) {
        (Status::Pass, _) => format!("The data agree within their uncertainties: {figures}."),
        (_, [suspect]) => format!("The data disagree: {figures}. Most likely at fault is {suspect}."),
        (_, suspects) if suspects.len() <= 8 => format!(
            "The data disagree: {figures}. The design cannot tell whether {} is at fault.",
            print::list(suspects, "or")
        ),
        _ => format!("The data disagree: {figures}. The design cannot tell where the fault is."),
    };
    findings.add("design.fit", status, message);
    let unchecked: Vec<&str> = evaluation
        .comparisons
        .iter()
        .filter(|result| result.normalised_residual.is_none())
        .map(|result| result.number.as_str())
        .collect();
    if !unchecked.is_empty() {
        findings.add(
            "design.unchecked",
            Status::Note,
            format!(
                "No other weighing checks comparison {}, so a blunder there would not show.",
                print::list(&unchecked, "and")
            ),
        );
    }
}

fn control(test: &ControlTest, calibration: &Calibration, findings: &mut Findings) {
    let accepted = calibration.weights.iter().find_map(|weight| match weight.purpose {
        Purpose::Check(accepted) if weight.id == test.subject && test.test == "t" => Some(accepted),
        _ => None,
    });
    let (Some(expected), Some(statistic), Some(limit), Some(passed)) =
        (test.expected_mg, test.statistic, test.limit, test.passed)
    else {
        match accepted {
            Some(Accepted::Unknown) => findings.add(
                "control.t_test",
                Status::Note,
                "It has no accepted value, and too short a history, so it is not tested.",
            ),
            Some(_) => findings.add(
                "control.t_test",
                Status::Warn,
                "It cannot be tested: its values have no scatter, or its accepted mass has no density beside it.",
            ),
            None => {}
        }
        return;
    };
    let outcome = format!(
        "{} = {}, {} the limit of {}",
        test.test,
        print::fixed(statistic, 2),
        if passed { "within" } else { "beyond" },
        print::fixed(limit, 2)
    );
    let Some(accepted) = accepted else {
        let [observed, expected] = [test.observed_mg, expected].map(|s| print::significant(s, 2));
        let loads = test.up_to.as_ref().map_or(String::new(), |load| format!(" for loads up to {load}"));
        return findings.add(
            "control.f_test",
            Status::Fail.unless(passed),
            format!("s = {observed} mg against the pooled {expected} mg{loads}: {outcome}."),
        );
    };
    let against = match accepted {
        Accepted::History { count, .. } if count < ENOUGH_HISTORY => format!("the mean of only {count} earlier values"),
        Accepted::History { count, .. } => format!("the mean of {count} earlier values"),
        _ => "its accepted value".to_owned(),
    };
    findings.add(
        "control.t_test",
        Status::Fail.unless(passed),
        format!(
            "It is {} mg from {against}: {outcome}.",
            print::signed(print::significant(test.observed_mg - expected, 2))
        ),
    );
}

fn monte_carlo(result: &WeightResult, findings: &mut Findings) {
    let Some(simulated) = &result.monte_carlo else { return };
    let (agrees, advice) = if simulated.validates {
        ("confirms", "")
    } else {
        ("does not confirm", " The certificate states the first-order U. Judge whether it will do.")
    };
    let [low, high, first_low, first_high] =
        [simulated.low_mg, simulated.high_mg, simulated.first_order_low_mg, simulated.first_order_high_mg]
            .map(|mg| print::fixed(mg, print::decimals_for(result.u_mg, 3)));
    let message = format!(
        "Monte Carlo gives {low} to {high} mg, which {agrees} the first-order interval, {first_low} to {first_high} mg.{advice}"
    );
    findings.add("monte_carlo.validates", Status::Warn.unless(simulated.validates), message);
    if simulated.u_mg.is_none() {
        let message = "An input has two degrees of freedom or fewer, so its t distribution has no finite variance, and Monte Carlo gives no u. The interval still holds.";
        findings.add("monte_carlo.variance", Status::Warn, message);
    }
}
