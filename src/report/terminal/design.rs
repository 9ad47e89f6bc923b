//! The parts of `run`'s report on the solution, statistical control and Monte Carlo.

use super::Sheet;
use super::grid::row;
use crate::mass::{Evaluation, MonteCarlo};
use crate::quantity::print;
use crate::report::view::{View, WeightView};

const HISTOGRAM_LINES: u32 = 5;
/// The matrix is printed in strips of so many columns.
const COVARIANCE_COLUMNS: usize = 8;

pub(super) fn solution(view: &View, evaluation: &Evaluation, in_full: bool, sheet: &mut Sheet) {
    for run in &view.circular {
        sheet.heading(format!(
            "Circular weighing ({}): drift of order {}, s = {} mg, {} dof",
            run.comparisons.join(", "),
            run.drift_order,
            run.s,
            run.dof
        ));
        let rows = run.differences.iter().map(|[one, next, difference, s]| row![one, next, difference, s]);
        sheet.table(
            "llrr",
            1,
            &[row!["Group", "less", "Indicated (mg)", "s (mg)"]].into_iter().chain(rows).collect::<Vec<_>>(),
        );
    }
    if let Some(fit) = &view.fit {
        sheet.heading("Fit");
        sheet.line(format!(
            "  χ² = {} with {} of freedom; Birge ratio {}",
            fit.chi_squared,
            print::count(fit.dof, "degree"),
            fit.birge_ratio
        ));
    }
    if !view.control.is_empty() {
        sheet.heading("Statistical control");
        let rows = view.control.iter().map(|test| {
            row![
                test.subject,
                test.observed,
                test.expected,
                test.test,
                test.statistic,
                test.limit,
                if test.passed { "in control" } else { "OUT OF CONTROL" }
            ]
        });
        sheet.table(
            "lrrlrrl",
            1,
            &[row!["", "Observed (mg)", "Expected (mg)", "Test", "Value", "Limit", ""]]
                .into_iter()
                .chain(rows)
                .collect::<Vec<_>>(),
        );
    }
    if in_full && evaluation.weights.len() > 1 {
        covariances(evaluation, sheet);
    }
}

fn covariances(evaluation: &Evaluation, sheet: &mut Sheet) {
    sheet.heading("Covariances of the conventional masses (µg²)");
    for (strip, weights) in evaluation.weights.chunks(COVARIANCE_COLUMNS).enumerate() {
        let first = strip * COVARIANCE_COLUMNS;
        let headings = [String::new()].into_iter().chain(weights.iter().map(|weight| weight.id.clone())).collect();
        let rows = evaluation.weights.iter().zip(&evaluation.covariance_mg2).skip(first).map(|(weight, row)| {
            let cells = row[first..first + weights.len()]
                .iter()
                .map(|mg2| print::fixed(1e6 * mg2, print::decimals_for(1e6 * mg2, 3).min(5)));
            [weight.id.clone()].into_iter().chain(cells).collect()
        });
        sheet.table(
            &format!("l{}", "r".repeat(weights.len())),
            1,
            &[headings].into_iter().chain(rows).collect::<Vec<_>>(),
        );
    }
}

pub(super) fn monte_carlo(weights: &[&WeightView], evaluation: &Evaluation, sheet: &mut Sheet) {
    let Some(first) = weights.iter().find_map(|weight| weight.monte_carlo.as_ref()) else { return };
    sheet.heading(format!("Monte Carlo (mg): {} trials, shortest interval of {}", first.trials, first.probability));
    let rows = weights.iter().filter_map(|weight| {
        let found = weight.monte_carlo.as_ref()?;
        Some(row![
            weight.id,
            found.mean,
            found.u,
            found.low,
            found.high,
            found.first_order_low,
            found.first_order_high,
            if found.validates { "confirmed" } else { "NOT CONFIRMED" }
        ])
    });
    sheet.table(
        "lrrrrrrl",
        1,
        &[row!["Weight", "Mean", "u", "From", "To", "First order from", "To", ""]]
            .into_iter()
            .chain(rows)
            .collect::<Vec<_>>(),
    );
    if let [only] = &evaluation.weights[..] {
        only.monte_carlo.iter().for_each(|simulated| histogram(simulated, print::decimals_for(only.u_mg, 2), sheet));
    }
}

fn histogram(simulated: &MonteCarlo, decimals: i32, sheet: &mut Sheet) {
    let (bins, tallest) = (&simulated.histogram, simulated.histogram.iter().copied().max().unwrap_or(0).max(1));
    sheet.line("");
    for level in (0..HISTOGRAM_LINES).rev() {
        let eighths = |count: &u32| {
            (u64::from(*count) * u64::from(8 * HISTOGRAM_LINES) / u64::from(tallest))
                .saturating_sub((8 * level).into())
                .min(8) as usize
        };
        sheet.line(
            format!(
                "  {}",
                bins.iter()
                    .map(|count| [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'][eighths(count)])
                    .collect::<String>()
            )
            .trim_end(),
        );
    }
    let [from, to] = [0.0, bins.len() as f64]
        .map(|bins| print::fixed(simulated.histogram_from_mg + bins * simulated.histogram_step_mg, decimals));
    sheet.line(format!("  {from}{to:>0$} mg", bins.len().saturating_sub(from.chars().count())));
}
