//! The charts of a calibration.

use std::collections::BTreeMap;

use super::chart::{Chart, Plot, Series, Stroke};
use crate::barometer;
use crate::mass::{Evaluation, WeightResult};
use crate::quantity::print;

/// A budget's chart gathers its smaller terms in one bar.
const MOST_BARS: usize = 8;

pub(super) fn budget_name(result: &WeightResult) -> String {
    format!("chart:budget{}", result.index)
}

pub(super) fn histogram_name(result: &WeightResult) -> String {
    format!("chart:histogram{}", result.index)
}

/// A page has its own headings, so these charts have no titles.
pub(super) fn of_certificate(evaluation: &Evaluation) -> BTreeMap<String, Chart> {
    let of_weight = |result| {
        [Some((budget_name(result), budget(result))), histogram(result).map(|chart| (histogram_name(result), chart))]
    };
    evaluation.weights.iter().flat_map(of_weight).flatten().map(|(name, chart)| (name, chart.untitled())).collect()
}

pub(crate) fn budget(result: &WeightResult) -> Chart {
    shares(
        format!("Uncertainty budget of {}", result.id),
        result.budget.iter().map(|line| (line.name.clone(), line.share_percent)),
    )
}

/// `lines` are names with their shares in per cent, the largest first.
pub(crate) fn shares(title: String, lines: impl Iterator<Item = (String, f64)>) -> Chart {
    let mut bars: Vec<(String, f64)> = lines.collect();
    let shown = bars.iter().take(MOST_BARS).take_while(|(_, share)| share.abs() >= 0.5).count();
    if shown + 1 < bars.len() {
        let rest = bars.drain(shown..).map(|(_, share)| share).sum();
        bars.push(("all other terms".to_owned(), rest));
    }
    Chart::bars(title, "Share of the variance (%)", bars)
}

pub(crate) fn histogram(result: &WeightResult) -> Option<Chart> {
    let simulated = result.monte_carlo.as_ref()?;
    let edge = |bin: usize| simulated.histogram_from_mg + bin as f64 * simulated.histogram_step_mg;
    let percent = |count: u32| 100.0 * f64::from(count) / simulated.trials as f64;
    let steps = simulated
        .histogram
        .iter()
        .enumerate()
        .flat_map(|(bin, count)| [(edge(bin), percent(*count)), (edge(bin + 1), percent(*count))]);
    let top = percent(simulated.histogram.iter().copied().max()?);
    let bracket =
        |low: f64, high: f64, height: f64| vec![(low, 0.0), (low, height * top), (high, height * top), (high, 0.0)];
    let series = vec![
        Series::new("", Stroke::Area, steps.collect()),
        Series::new(
            format!("{} % by Monte Carlo", print::plain(100.0 * simulated.probability)),
            Stroke::Guide,
            bracket(simulated.low_mg, simulated.high_mg, 1.2),
        ),
        Series::new(
            "first order",
            Stroke::Limit,
            bracket(simulated.first_order_low_mg, simulated.first_order_high_mg, 1.07),
        ),
    ];
    Some(Chart::plot(
        format!("Monte Carlo of {}", result.id),
        Plot { from_zero: true, ..Plot::new("Error of the conventional mass (mg)", "Share of the trials (%)", series) },
    ))
}

pub(crate) fn corrections(evaluation: &barometer::Evaluation) -> Chart {
    let line = |share_of_u: f64| {
        evaluation
            .points
            .iter()
            .map(|point| (point.reading_pa / 100.0, (point.correction_pa + share_of_u * point.expanded_pa) / 100.0))
            .collect()
    };
    let series = vec![
        Series::new("correction", Stroke::LineAndDots, line(0.0)),
        Series::new("+ U", Stroke::Guide, line(1.0)),
        Series::new("− U", Stroke::Guide, line(-1.0)),
    ];
    Chart::plot(format!("Corrections of {}", evaluation.id), Plot::new("Reading (hPa)", "Correction (hPa)", series))
}
