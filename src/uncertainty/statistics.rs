//! Statistics of a sample.

use std::collections::VecDeque;

/// The arithmetic mean. It is taken about the first value, so equal values give exactly that value.
pub(crate) fn mean(values: &[f64]) -> f64 {
    let origin = values.first().copied().unwrap_or(f64::NAN);
    origin + values.iter().map(|value| value - origin).sum::<f64>() / values.len() as f64
}

/// The experimental standard deviation, which needs two values.
pub(crate) fn standard_deviation(values: &[f64]) -> Option<f64> {
    let mean = mean(values);
    let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
    (values.len() > 1).then(|| (squares / (values.len() - 1) as f64).sqrt())
}

/// The least and the greatest value.
pub(crate) fn extremes(values: impl IntoIterator<Item = f64>) -> Option<(f64, f64)> {
    values.into_iter().map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}

/// The slope of the least-squares line through points (x, y), which needs two different x.
pub(crate) fn slope(points: &[(f64, f64)]) -> Option<f64> {
    let (xs, ys): (Vec<f64>, Vec<f64>) = points.iter().copied().unzip();
    let (x0, y0) = (mean(&xs), mean(&ys));
    let squares: f64 = xs.iter().map(|x| (x - x0).powi(2)).sum();
    (squares > 0.0).then(|| points.iter().map(|(x, y)| (x - x0) * (y - y0)).sum::<f64>() / squares)
}

/// Pearson's coefficient. `None` if either does not vary.
pub(crate) fn correlation(xs: &[f64], ys: &[f64]) -> Option<f64> {
    let (x0, y0) = (mean(xs), mean(ys));
    let sums = xs
        .iter()
        .zip(ys)
        .map(|(x, y)| (x - x0, y - y0))
        .fold([0.0; 3], |[xx, yy, xy], (x, y)| [xx + x * x, yy + y * y, xy + x * y]);
    Some(sums[2] / (sums[0] * sums[1]).sqrt()).filter(|r| r.is_finite()).map(|r| r.clamp(-1.0, 1.0))
}

/// For each sample, the highest less the lowest value in the `window` that ends with it. The samples are in the order of their times.
pub(crate) fn trailing_ranges(samples: impl Iterator<Item = (i64, f64)>, window: i64) -> impl Iterator<Item = f64> {
    // The candidates for the lowest value, oldest and lowest first; and the same for the values' negatives.
    let mut candidates: [VecDeque<(i64, f64)>; 2] = Default::default();
    let lowest = move |lows: &mut VecDeque<(i64, f64)>, time: i64, value: f64| {
        while lows.back().is_some_and(|(_, low)| *low >= value) {
            lows.pop_back();
        }
        lows.push_back((time, value));
        while lows.front().is_some_and(|(then, _)| time - then > window) {
            lows.pop_front();
        }
        lows.front().map_or(value, |(_, low)| *low)
    };
    samples
        .map(move |(time, value)| -lowest(&mut candidates[0], time, -value) - lowest(&mut candidates[1], time, value))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn a_small_sample_gives_its_textbook_figures() {
        // About their means of 4 and 7: Σx² = 14, Σy² = 26 and Σxy = 19.
        let (xs, ys) = ([2.0, 3.0, 7.0], [4.0, 6.0, 11.0]);
        assert_eq!((mean(&xs), standard_deviation(&xs), standard_deviation(&[2.0])), (4.0, Some(7_f64.sqrt()), None));
        assert_eq!(slope(&[0, 1, 2].map(|i| (xs[i], ys[i]))), Some(19.0 / 14.0));
        assert_eq!(correlation(&xs, &ys), Some(19.0 / 364_f64.sqrt()));
        assert_eq!((correlation(&xs, &xs.map(|x| -x)), correlation(&xs, &[1.0; 3])), (Some(-1.0), None));
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(100))]

        #[test]
        fn trailing_ranges_match_a_plain_search(values in prop::collection::vec(-9.0..9.0_f64, 1..30), window in 0..9_usize) {
            for (end, found) in trailing_ranges((5..).zip(values.iter().copied()), window as i64).enumerate() {
                let (least, most) = extremes(values[end.saturating_sub(window)..=end].iter().copied()).unwrap();
                prop_assert_eq!(found, most - least);
            }
        }
    }
}
