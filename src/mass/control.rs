//! Statistical control (R 111 Annex D): the comparator's scatter, and the check standard's value.

use std::collections::{BTreeMap, BTreeSet};

use nalgebra::{DMatrix, DVector};

use super::{
    Accepted, Calibration, Comparator, Comparison, ComparisonResult, ControlTest, CycleKind, Given, Purpose, Scatter,
    WeightResult,
};
use crate::uncertainty::coverage::{fisher_f, student_t};

/// A process that is in control passes each test with this probability.
pub(crate) const CONFIDENCE: f64 = 0.95;

impl ControlTest {
    /// `against` is the expected value, the statistic and its limit.
    fn new(test: &'static str, subject: &str, observed_mg: f64, dof: f64, against: Option<(f64, f64, f64)>) -> Self {
        ControlTest {
            test,
            subject: subject.to_owned(),
            up_to: None,
            observed_mg,
            dof: dof.is_finite().then_some(dof),
            expected_mg: against.map(|(expected, ..)| expected),
            statistic: against.map(|(_, statistic, _)| statistic),
            limit: against.map(|(.., limit)| limit),
            passed: against.map(|(_, statistic, limit)| statistic.abs() <= limit),
            s_mg: None,
        }
    }
}

pub(super) fn tests(
    calibration: &Calibration,
    weights: &[WeightResult],
    comparisons: &[ComparisonResult],
) -> Vec<ControlTest> {
    let of_comparators =
        (0..calibration.comparators.len()).flat_map(|comparator| f_tests(comparator, calibration, comparisons));
    of_comparators.chain(weights.iter().filter_map(|result| t_test(result, calibration))).collect()
}

/// One test for all of a comparator's work in the job, or one for each line of its s by load.
fn f_tests(index: usize, calibration: &Calibration, results: &[ComparisonResult]) -> Vec<ControlTest> {
    let mut ranges: BTreeMap<Option<usize>, Vec<_>> = BTreeMap::new();
    for (comparison, result) in calibration.comparisons.iter().zip(results) {
        if comparison.comparator == Some(index) {
            ranges.entry(calibration.range_of(comparison)).or_default().push((comparison, result));
        }
    }
    let (whole, mut found) = (&calibration.comparators[index], Vec::new());
    for (range, work) in ranges {
        let range = range.map(|range| &whole.by_load[range]);
        let comparator = range.map_or(whole, |range| &range.comparator);
        found.extend(scatter(comparator, &work, calibration).map(|(s, dof)| (range, comparator.pooled, s, dof)));
    }
    // A comparator that is in control passes all its tests together as often as it would pass one.
    let tested = found.iter().filter(|(_, pooled, ..)| pooled.is_some()).count();
    let confidence = if tested > 1 { libm::pow(CONFIDENCE, 1.0 / tested as f64) } else { CONFIDENCE };
    let tests = found.into_iter().map(|(range, pooled, s, dof)| {
        let against =
            pooled.map(|pooled| (pooled.s.mg, (s / pooled.s.mg).powi(2), fisher_f(confidence, dof, pooled.dof)));
        ControlTest {
            up_to: range.map(|range| range.up_to.to_string()),
            ..ControlTest::new("F", &whole.id, s, dof, against)
        }
    });
    tests.collect()
}

/// The standard deviation of one cycle in some work, and its degrees of freedom.
fn scatter(
    comparator: &Comparator,
    work: &[(&Comparison, &ComparisonResult)],
    calibration: &Calibration,
) -> Option<(f64, f64)> {
    let own = || work.iter().copied();
    let of_cycles = own().filter_map(|(comparison, result)| match (comparison.kind, &comparison.series) {
        (CycleKind::Circular, Some(series)) => series
            .run
            .map(|run| &calibration.circular[run])
            .filter(|_| series.position == 0)
            .map(|run| (run.s_mg.powi(2), run.dof as f64)),
        _ => result.s_mg.map(|s| (s * s, result.cycles.len() as f64 - 1.0)),
    });
    // A single cycle has no s, but how well a day's comparisons close among themselves tells as much.
    let mut days: BTreeMap<Option<usize>, Vec<_>> = BTreeMap::new();
    for (comparison, result) in
        own().filter(|(comparison, result)| result.s_mg.is_none() && matches!(comparison.scatter, Scatter::Pooled(_)))
    {
        days.entry(comparison.between_days.as_ref().map(|effect| effect.day)).or_default().push((comparison, result));
    }
    let pooled_s = comparator.pooled.map_or(0.0, |pooled| pooled.s.mg);
    let variances = of_cycles
        .chain(days.values().filter_map(|day| closure(day)).map(|(ratio, dof)| (ratio * pooled_s.powi(2), dof)));
    let (squares, dof) =
        variances.fold((0.0, 0.0), |(squares, total), (variance, dof)| (squares + variance * dof, total + dof));
    (dof > 0.999).then(|| ((squares / dof).sqrt(), dof))
}

/// χ²/ν and ν of a fit in which every weight is free, so that no reference can spoil it.
fn closure(comparisons: &[(&Comparison, &ComparisonResult)]) -> Option<(f64, f64)> {
    let weights: BTreeSet<usize> =
        comparisons.iter().flat_map(|(comparison, _)| comparison.signed_weights()).map(|(weight, _)| weight).collect();
    let columns: BTreeMap<usize, usize> = weights.into_iter().zip(0..).collect();
    let (mut design, mut data) =
        (DMatrix::<f64>::zeros(comparisons.len(), columns.len()), DVector::zeros(comparisons.len()));
    for (row, (comparison, result)) in comparisons.iter().enumerate() {
        let u = result.u_w_mg.hypot(result.u_ba_mg);
        comparison.signed_weights().for_each(|(weight, sign)| design[(row, columns[&weight])] = sign / u);
        data[row] = (result.mass_difference_mg - comparison.nominal_difference.mg) / u;
    }
    let normal = design.tr_mul(&design).try_svd(true, true, f64::EPSILON, 100_000)?;
    let noise = 1e-11 * normal.singular_values.max();
    let dof = comparisons.len().checked_sub(normal.rank(noise)).filter(|dof| *dof > 0)? as f64;
    Some(((&design * normal.solve(&design.tr_mul(&data), noise).ok()? - data).norm_squared() / dof, dof))
}

fn t_test(result: &WeightResult, calibration: &Calibration) -> Option<ControlTest> {
    let Purpose::Check(accepted) = calibration.weights[result.index].purpose else { return None };
    let conventional = result.conventional_error_mg;
    let against = match accepted {
        Accepted::Unknown => None,
        Accepted::History { mean, s, count } => Some((conventional, mean.mg, s.mg, count as f64 - 1.0)),
        Accepted::Stated(value) => {
            let found = match value.value {
                Given::Mass(_) => result.mass_error_mg.zip(result.u_mass_mg),
                Given::Conventional(_) => Some((conventional, result.u_mg)),
            };
            // An exact value is the process's own, so only the weighing can move it. An uncertain one comes from elsewhere.
            let of_weighing = result.u_w_mg.hypot(result.u_ba_mg);
            found.map(|(error, u)| match value.spread {
                None => (error, value.value.mg(), of_weighing, result.weighing_dof),
                Some(spread) => (error, value.value.mg(), u.hypot(spread.u), result.dof.unwrap_or(f64::INFINITY)),
            })
        }
    };
    Some(match against.filter(|(_, _, s, _)| *s > 0.0) {
        Some((observed, expected, s, dof)) => ControlTest {
            s_mg: Some(s),
            ..ControlTest::new(
                "t",
                &result.id,
                observed,
                dof,
                Some((expected, (observed - expected) / s, student_t(CONFIDENCE, dof))),
            )
        },
        None => ControlTest::new("t", &result.id, conventional, f64::INFINITY, None),
    })
}
