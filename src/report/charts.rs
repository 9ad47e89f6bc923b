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

/// Each error with its U, as a share of its MPE. `None` if no weight has one.
pub(crate) fn tolerance(evaluation: &Evaluation) -> Option<Chart> {
    let judged: Vec<(&WeightResult, f64)> =
        evaluation.certified().filter_map(|result| Some((result, result.mpe_mg?))).collect();
    // One weight is drawn in mg.
    let (label, limit) = match judged[..] {
        [] => return None,
        [(_, mpe)] => ("Error of the conventional mass (mg)", mpe),
        _ => ("Error of the conventional mass (% of the MPE)", 100.0),
    };
    let at = |share_of_u: f64| {
        judged.iter().zip(1..).map(move |((result, mpe), place)| {
            (f64::from(place), (result.conventional_error_mg + share_of_u * result.expanded_mg) * limit / mpe)
        })
    };
    let gap = (f64::NAN, f64::NAN);
    let band = |name: &str, limit: f64| {
        Series::new(name, Stroke::Limit, vec![(0.0, limit), (judged.len() as f64 + 1.0, limit)])
    };
    let series = vec![
        Series::new("", Stroke::Guide, at(-1.0).zip(at(1.0)).flat_map(|(low, high)| [low, high, gap]).collect()),
        Series::new("error ± U", Stroke::LineAndDots, at(0.0).flat_map(|point| [point, gap]).collect()),
        band("+ MPE", limit),
        band("− MPE", -limit),
    ];
    Some(Chart::plot(
        "The error against the MPE".to_owned(),
        Plot::new("Weight, in the order of the results", label, series),
    ))
}

/// Each cycle less the mean of its comparison: over time, or else in their order.
pub(crate) fn cycles(evaluation: &Evaluation) -> Chart {
    let has_times =
        evaluation.comparisons.iter().flat_map(|comparison| &comparison.cycles).all(|cycle| cycle.time.is_some());
    let (mut points, mut count) = (Vec::new(), 0.0);
    for comparison in &evaluation.comparisons {
        for cycle in &comparison.cycles {
            count += 1.0;
            points.push((
                cycle.time.filter(|_| has_times).map_or(count, super::chart::moment),
                cycle.mass_difference_mg - comparison.mass_difference_mg,
            ));
        }
        points.push((f64::NAN, f64::NAN));
    }
    let (label, series) =
        ("Difference of mass, less its comparison's mean (mg)", vec![Series::new("", Stroke::LineAndDots, points)]);
    Chart::plot(
        "The cycles".to_owned(),
        if has_times { Plot::over_time(label, series) } else { Plot::new("Cycle", label, series) },
    )
}
