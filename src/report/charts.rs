//! The charts of a calibration.

use std::collections::BTreeMap;

use super::chart::{Chart, Plot, Series, Stroke};
use super::wording::Wording;
use crate::barometer;
use crate::mass::{Evaluation, WeightResult};
use crate::quantity::{print, to_f64};
use crate::said::{Said, figure, said, word};

/// A budget's chart gathers its smaller terms in one bar.
const MOST_BARS: usize = 8;

pub(super) fn budget_name(result: &WeightResult) -> String {
    format!("chart:budget{}", result.index)
}

pub(super) fn histogram_name(result: &WeightResult) -> String {
    format!("chart:histogram{}", result.index)
}

/// Puts a label into words.
type Labels<'l> = &'l dyn Fn(Said) -> String;

fn english(label: Said) -> String {
    label.to_string()
}

/// A page has its own headings, so these charts have no titles.
pub(super) fn of_certificate(evaluation: &Evaluation, wording: &Wording) -> BTreeMap<String, Chart> {
    let labels: Labels = &|label| wording.plain(&label);
    let mut charts = Vec::from_iter(errors(evaluation, labels).map(|chart| ("chart:errors".to_owned(), chart)));
    for result in &evaluation.weights {
        let lines = result.budget.iter().map(|line| (line.said.clone(), line.share_percent));
        // Beside a bar there is room for one language.
        charts
            .push((budget_name(result), bars(String::new(), lines.collect(), &|name| wording.in_first(&name), labels)));
        charts.extend(trials(result, labels).map(|chart| (histogram_name(result), chart)));
    }
    charts.into_iter().map(|(name, chart)| (name, chart.untitled().with_comma(wording.has_comma()))).collect()
}

pub(super) fn of_barometer(evaluation: &barometer::Evaluation, wording: &Wording) -> BTreeMap<String, Chart> {
    let chart = points(evaluation, &|label| wording.plain(&label));
    BTreeMap::from([("chart:corrections".to_owned(), chart.untitled().with_comma(wording.has_comma()))])
}

pub(crate) fn budget(result: &WeightResult) -> Chart {
    shares(
        format!("Uncertainty budget of {}", result.id),
        result.budget.iter().map(|line| (line.name.clone(), line.share_percent)),
    )
}

/// `lines` are names with their shares in per cent, the largest first.
pub(crate) fn shares(title: String, lines: impl Iterator<Item = (String, f64)>) -> Chart {
    bars(title, lines.map(|(name, share)| (name.into(), share)).collect(), &english, &english)
}

fn bars(title: String, mut bars: Vec<(Said, f64)>, names: Labels, labels: Labels) -> Chart {
    let shown = bars.iter().take(MOST_BARS).take_while(|(_, share)| share.abs() >= 0.5).count();
    if shown + 1 < bars.len() {
        let rest = bars.drain(shown..).map(|(_, share)| share).sum();
        bars.push((word("all other terms"), rest));
    }
    let label = labels(said!("chart-share", "Share of the variance (%)"));
    Chart::bars(title, &label, bars.into_iter().map(|(name, share)| (names(name), share)).collect())
}

pub(crate) fn histogram(result: &WeightResult) -> Option<Chart> {
    trials(result, &english)
}

fn trials(result: &WeightResult, labels: Labels) -> Option<Chart> {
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
            labels(said!(
                "chart-monte-carlo",
                "{percent} % by Monte Carlo",
                percent = figure(print::plain(100.0 * simulated.probability))
            )),
            Stroke::Guide,
            bracket(simulated.low_mg, simulated.high_mg, 1.2),
        ),
        Series::new(
            labels(said!("chart-first-order", "first order")),
            Stroke::Limit,
            bracket(simulated.first_order_low_mg, simulated.first_order_high_mg, 1.07),
        ),
    ];
    let (x, y) = (labels(error_in_mg()), labels(said!("chart-trials", "Share of the trials (%)")));
    Some(Chart::plot(format!("Monte Carlo of {}", result.id), Plot { from_zero: true, ..Plot::new(&x, &y, series) }))
}

fn error_in_mg() -> Said {
    said!("chart-error", "Error of the conventional mass (mg)")
}

pub(crate) fn corrections(evaluation: &barometer::Evaluation) -> Chart {
    points(evaluation, &english)
}

fn points(evaluation: &barometer::Evaluation, labels: Labels) -> Chart {
    let line = |share_of_u: f64| {
        evaluation
            .points
            .iter()
            .map(|point| (point.reading_pa / 100.0, (point.correction_pa + share_of_u * point.expanded_pa) / 100.0))
            .collect()
    };
    let series = vec![
        Series::new(labels(word("correction")), Stroke::LineAndDots, line(0.0)),
        Series::new("+ U", Stroke::Guide, line(1.0)),
        Series::new("− U", Stroke::Guide, line(-1.0)),
    ];
    let (x, y) = (said!("chart-reading", "Reading (hPa)"), said!("chart-correction", "Correction (hPa)"));
    Chart::plot(format!("Corrections of {}", evaluation.id), Plot::new(&labels(x), &labels(y), series))
}

/// Each error with its U, as a share of its MPE. `None` if no weight has one.
fn errors(evaluation: &Evaluation, labels: Labels) -> Option<Chart> {
    let places = || evaluation.certified().zip(1..);
    let judged: Vec<(&WeightResult, f64, i32)> =
        places().filter_map(|(result, place)| Some((result, result.mpe_mg?, place))).collect();
    // One weight is drawn in mg.
    let by_mass = |result: &WeightResult| evaluation.calibration.weights[result.index].is_judged_by_mass();
    let (label, limit) = match judged[..] {
        [] => return None,
        _ if judged.iter().any(|(result, ..)| by_mass(result)) => {
            (said!("chart-error-judged", "Error (% of the MPE)"), 100.0)
        }
        [(_, mpe, _)] => (error_in_mg(), mpe),
        _ => (said!("chart-error-share", "Error of the conventional mass (% of the MPE)"), 100.0),
    };
    let at = |share_of_u: f64| {
        judged.iter().map(move |(result, mpe, place)| {
            let (error, expanded) = match by_mass(result) {
                true => (to_f64(result.judged.rounded.value), to_f64(result.judged.rounded.expanded)),
                false => (result.conventional_error_mg, result.expanded_mg),
            };
            (f64::from(*place), (error + share_of_u * expanded) * limit / mpe)
        })
    };
    let gap = (f64::NAN, f64::NAN);
    let band = |sign: &str, limit: f64| {
        Series::new(
            format!("{sign} {}", labels(word("MPE"))),
            Stroke::Limit,
            vec![(0.0, limit), (places().count() as f64 + 1.0, limit)],
        )
    };
    let series = vec![
        Series::new("", Stroke::Guide, at(-1.0).zip(at(1.0)).flat_map(|(low, high)| [low, high, gap]).collect()),
        Series::new(
            format!("{} ± U", labels(word("error"))),
            Stroke::LineAndDots,
            at(0.0).flat_map(|point| [point, gap]).collect(),
        ),
        band("+", limit),
        band("−", -limit),
    ];
    Some(Chart::plot(
        "The error against the MPE".to_owned(),
        Plot::new(&labels(said!("chart-order", "Weight, in the order of the results")), &labels(label), series),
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
