//! Checks on the fit of a design, on statistical control, and on Monte Carlo.

use super::Findings;
use crate::check::{Check, Status};
use crate::mass::ControlTest;
use crate::mass::{Accepted, Calibration, Evaluation, Fit, Purpose, Scatter, WeightResult};
use crate::quantity::print;
use crate::said::{Said, UNSAID, all_of, figure, said};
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
    let degrees = print::count(fit.dof, "degree");
    let figures = said!(
        "fit-figures",
        "χ² = {chi} with {degrees} of freedom, a Birge ratio of {birge}",
        chi = figure(print::fixed(fit.chi_squared, 1)),
        dof = fit.dof,
        birge = figure(print::fixed(fit.birge_ratio, 2))
    );
    let message = match (status, &fit.suspects_said[..]) {
        (Status::Pass, _) => format!("The data agree within their uncertainties: {figures}.").into(),
        (_, [suspect]) => said!(
            "remark-fit-suspect",
            "The data disagree: {figures}. Most likely at fault is {suspect}.",
            figures = figures,
            suspect = suspect.clone()
        ),
        (_, suspects) if suspects.len() <= 8 => said!(
            "remark-fit-suspects",
            "The data disagree: {figures}. The design cannot tell whether {suspects} is at fault.",
            figures = figures,
            suspects = Said::Any(suspects.to_vec())
        ),
        _ => said!(
            "remark-fit",
            "The data disagree: {figures}. The design cannot tell where the fault is.",
            figures = figures
        ),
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
            said!(
                "remark-unchecked",
                "No other weighing checks comparison {numbers}, so a blunder there would not show.",
                numbers = all_of(unchecked)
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
                said!(
                    "remark-no-accepted-value",
                    "It has no accepted value, and too short a history, so it is not tested."
                ),
            ),
            Some(_) => findings.add(
                "control.t_test",
                Status::Warn,
                said!(
                    "remark-untestable",
                    "It cannot be tested: its values have no scatter, or its accepted mass has no density beside it."
                ),
            ),
            None => {}
        }
        return;
    };
    let (phrase, place) = if passed { ("test-within", "within") } else { ("test-beyond", "beyond") };
    let outcome = said!(
        phrase,
        "{test} = {statistic}, {place} the limit of {limit}",
        test = test.test,
        statistic = figure(print::fixed(statistic, 2)),
        limit = figure(print::fixed(limit, 2))
    );
    let Some(accepted) = accepted else {
        let [observed, expected] = [test.observed_mg, expected].map(|s| print::significant(s, 2));
        let loads = test.up_to.as_ref().map_or(String::new(), |load| format!(" for loads up to {load}"));
        return findings.add(
            "control.f_test",
            Status::Fail.unless(passed),
            said!(
                if test.up_to.is_some() { "remark-f-test-up-to" } else { "remark-f-test" },
                "s = {observed} mg against the pooled {expected} mg{loads}: {outcome}.",
                observed = figure(observed),
                expected = figure(expected),
                load = figure(test.up_to.clone().unwrap_or_default()),
                outcome = outcome
            ),
        );
    };
    let against = match accepted {
        Accepted::History { count, .. } if count < ENOUGH_HISTORY => {
            said!("mean-of-few", "the mean of only {count} earlier values", count = count)
        }
        Accepted::History { count, .. } => {
            said!("mean-of-history", "the mean of {count} earlier values", count = count)
        }
        _ => said!("accepted-value", "its accepted value"),
    };
    findings.add(
        "control.t_test",
        Status::Fail.unless(passed),
        said!(
            "remark-t-test",
            "It is {distance} mg from {against}: {outcome}.",
            distance = figure(print::signed(print::significant(test.observed_mg - expected, 2))),
            against = against,
            outcome = outcome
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
    let message = said!(
        if simulated.validates { UNSAID } else { "remark-monte-carlo" },
        "Monte Carlo gives {low} to {high} mg, which {agrees} the first-order interval, {from} to {to} mg.{advice}",
        low = figure(low),
        high = figure(high),
        from = figure(first_low),
        to = figure(first_high)
    );
    findings.add("monte_carlo.validates", Status::Warn.unless(simulated.validates), message);
    if simulated.u_mg.is_none() {
        let message = said!(
            "remark-no-variance",
            "An input has two degrees of freedom or fewer, so its t distribution has no finite variance, and Monte Carlo gives no u. The interval still holds."
        );
        findings.add("monte_carlo.variance", Status::Warn, message);
    }
}
