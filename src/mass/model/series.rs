//! Errors that the comparisons of one weighing share: AB1..BnA, circular weighing, and the effect of the day.

use std::collections::BTreeMap;
use std::ops::Range;

use nalgebra::DMatrix;

use super::{Row, WeightModel};
use crate::mass::{Calibration, Part};
use crate::said::said;
use crate::uncertainty::{Inputs, Term};

/// The rows of each series together, and every other row alone.
fn blocks<'r, 'c>(rows: &'r [Row<'c>]) -> impl Iterator<Item = &'r [Row<'c>]> {
    rows.chunk_by(|_, next| next.comparison.series.as_ref().is_some_and(|series| series.position > 0))
}

/// The same, as places among the rows.
pub(super) fn weighings(rows: &[Row]) -> impl Iterator<Item = Range<usize>> {
    blocks(rows).scan(0, |next, block| {
        let first = *next;
        *next += block.len();
        Some(first..*next)
    })
}

/// The correlations of two rows of a block: of their scatter, and of the comparator's errors.
fn correlations(one: &Row, other: &Row) -> (f64, f64) {
    let (Some(one), Some(other)) = (&one.comparison.series, &other.comparison.series) else { return (1.0, 1.0) };
    // The comparator's errors belong to the loads, and each difference has two of those.
    let same = |a: usize, b: usize| f64::from(a == b);
    let ((a1, b1), (a2, b2)) = (one.loads, other.loads);
    (one.correlations[other.position], (same(a1, a2) + same(b1, b2) - same(a1, b2) - same(b1, a2)) / 2.0)
}

/// The covariance matrices, from the comparisons' own errors, that weight the solution.
pub(super) fn weighting(
    rows: &[Row],
    calibration: &Calibration,
    weights: &[WeightModel],
    inputs: &Inputs<Part>,
) -> Vec<DMatrix<f64>> {
    let of_block = |block: &[Row]| {
        let sizes: Vec<_> = block.iter().map(|row| (row.u_w(weights).u, row.own_u_ba(calibration, inputs))).collect();
        DMatrix::from_fn(block.len(), block.len(), |i, j| {
            let (of_scatter, of_comparator) = correlations(&block[i], &block[j]);
            of_scatter * sizes[i].0 * sizes[j].0 + of_comparator * sizes[i].1 * sizes[j].1
        })
    };
    with_days(blocks(rows).map(of_block).collect(), rows)
}

/// One day's errors move the masses and leave no residual. Those of several days do, so they join the weighting.
fn with_days(blocks: Vec<DMatrix<f64>>, rows: &[Row]) -> Vec<DMatrix<f64>> {
    let effect = |row: usize| rows[row].comparison.between_days.as_ref();
    let last_rows: BTreeMap<usize, usize> = (0..rows.len()).filter_map(|row| Some((effect(row)?.day, row))).collect();
    if last_rows.len() < 2 {
        return blocks;
    }
    let shared = |one: usize, other: usize| {
        let (one, other) = effect(one).zip(effect(other)).filter(|(one, other)| one.day == other.day)?;
        let signs = one.loads.iter().flat_map(|(sign, load)| {
            other.loads.iter().filter(move |(_, own)| own == load).map(move |(own, _)| sign * own)
        });
        Some(one.s.mg.powi(2) * signs.sum::<f64>())
    };
    let (mut merged, mut open, mut start, mut end, mut reach) = (Vec::new(), Vec::new(), 0, 0, 0);
    for block in blocks {
        let first = end;
        end += block.nrows();
        reach = (first..end).filter_map(effect).map(|effect| last_rows[&effect.day]).fold(reach, usize::max);
        open.push((first - start, block));
        if reach < end {
            let mut whole =
                DMatrix::from_fn(end - start, end - start, |i, j| shared(start + i, start + j).unwrap_or(0.0));
            for (at, block) in open.drain(..) {
                let mut part = whole.view_mut((at, at), block.shape());
                part += block;
            }
            merged.push(whole);
            start = end;
        }
    }
    merged
}

pub(super) fn add_covariances(rows: &[Row], inputs: &mut Inputs<Part>) {
    let (mut of_scatter, mut of_comparator) = (Vec::new(), Vec::new());
    for block in blocks(rows) {
        for (one, other) in (0..block.len()).flat_map(|i| (0..i).map(move |j| (&block[i], &block[j]))) {
            let pair = |a: Term, b: Term, correlation: f64| {
                a.error
                    .zip(b.error)
                    .filter(|_| correlation != 0.0)
                    .map(|(a, b)| (a, b, correlation * inputs.u(a) * inputs.u(b)))
            };
            let correlations = correlations(one, other);
            of_scatter.extend(pair(one.scatter, other.scatter, correlations.0));
            of_comparator
                .extend(one.comparator.iter().zip(&other.comparator).filter_map(|(a, b)| pair(*a, *b, correlations.1)));
        }
    }
    inputs.add_covariances(
        said!("input-shared-scatter", "scatter of readings that comparisons share"),
        Part::Weighing,
        of_scatter,
    );
    inputs.add_covariances(
        said!("input-shared-errors", "comparator's errors that comparisons share"),
        Part::Comparator,
        of_comparator,
    );
}
