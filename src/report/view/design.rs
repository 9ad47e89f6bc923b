//! The fit, circular runs, statistical control and Monte Carlo, as printed. Masses are in mg.

use serde::Serialize;

use super::unbroken;
use crate::mass::{CircularRun, ControlTest, Fit, WeightResult};
use crate::quantity::print;
use crate::report::charts;
use crate::said::{Said, figure, said};

#[derive(Serialize)]
pub(crate) struct FitView {
    pub chi_squared: String,
    pub dof: usize,
    pub birge_ratio: String,
}

impl FitView {
    pub fn new(fit: &Fit) -> Self {
        FitView {
            chi_squared: print::fixed(fit.chi_squared, 1),
            dof: fit.dof,
            birge_ratio: print::fixed(fit.birge_ratio, 2),
        }
    }
}

#[derive(Serialize)]
pub(crate) struct CircularView {
    pub comparisons: Vec<String>,
    pub drift_order: usize,
    pub s: String,
    pub dof: usize,
    /// Two groups, the first less the second, and the standard deviation of that.
    pub differences: Vec<[String; 4]>,
}

impl CircularView {
    pub fn new(run: &CircularRun) -> Self {
        let mg = |mg: f64| print::fixed(mg, print::decimals_for(run.s_mg, 3).clamp(1, 7));
        let difference = |(group, name): (usize, &String)| {
            [
                name.clone(),
                run.groups[(group + 1) % run.groups.len()].clone(),
                mg(run.differences_mg[group]),
                mg(run.differences_s_mg[group]),
            ]
        };
        CircularView {
            comparisons: run.comparisons.clone(),
            drift_order: run.drift_order,
            s: mg(run.s_mg),
            dof: run.dof,
            differences: run.groups.iter().enumerate().map(difference).collect(),
        }
    }
}

#[derive(Serialize)]
pub(crate) struct ControlView {
    pub test: &'static str,
    pub subject: String,
    subject_said: Said,
    pub observed: String,
    pub expected: String,
    pub statistic: String,
    pub limit: String,
    pub passed: bool,
}

impl ControlView {
    /// `None` if there was nothing to test against.
    pub fn new(test: &ControlTest) -> Option<Self> {
        let (expected, statistic) = (test.expected_mg?, test.statistic?);
        let scale = test.s_mg.unwrap_or(expected);
        let [observed, expected] =
            [test.observed_mg, expected].map(|mg| print::fixed(mg, print::decimals_for(scale, 2).min(7)));
        Some(ControlView {
            test: test.test,
            subject: test.name(),
            subject_said: match &test.up_to {
                Some(load) => said!("up-to-load", "{id} up to {load}", id = &test.subject, load = figure(load)),
                None => Said::from(&test.subject),
            },
            observed,
            expected,
            statistic: print::fixed(statistic, 2),
            limit: print::fixed(test.limit?, 2),
            passed: test.passed?,
        })
    }
}

#[derive(Serialize)]
pub(crate) struct MonteCarloView {
    pub trials: usize,
    pub probability: String,
    pub mean: String,
    pub u: String,
    pub low: String,
    pub high: String,
    pub first_order_low: String,
    pub first_order_high: String,
    pub validates: bool,
    /// The name of its histogram.
    chart: String,
}

impl MonteCarloView {
    pub fn new(result: &WeightResult) -> Option<Self> {
        let simulated = result.monte_carlo.as_ref()?;
        let mg = |mg: f64| print::fixed(mg, print::decimals_for(result.u_mg, 3));
        Some(MonteCarloView {
            trials: simulated.trials,
            probability: unbroken(format!("{} %", print::plain(100.0 * simulated.probability))),
            mean: simulated.mean_mg.map_or("none".to_owned(), mg),
            u: simulated.u_mg.map_or("none".to_owned(), mg),
            low: mg(simulated.low_mg),
            high: mg(simulated.high_mg),
            first_order_low: mg(simulated.first_order_low_mg),
            first_order_high: mg(simulated.first_order_high_mg),
            validates: simulated.validates,
            chart: charts::histogram_name(result),
        })
    }
}
