//! What the trials say about one output.

const BINS: usize = 41;
/// The histogram reaches this share of the interval's length beyond each of its ends.
const MARGIN: f64 = 0.4;

pub(crate) struct Sample {
    pub mean: f64,
    pub u: f64,
    /// The shortest coverage interval.
    pub interval: (f64, f64),
    pub histogram_from: f64,
    pub histogram_step: f64,
    pub histogram: Vec<u32>,
}

impl Sample {
    /// `values` are differences from `estimate`.
    pub(super) fn of(mut values: Vec<f32>, estimate: f64, probability: f64) -> Option<Sample> {
        let count = values.len() as f64;
        let (sum, squares) = values
            .iter()
            .fold((0.0, 0.0), |(sum, squares), &value| (sum + f64::from(value), squares + f64::from(value).powi(2)));
        let u = Some((squares - sum * sum / count) / (count - 1.0))
            .filter(|variance| variance.is_finite())?
            .max(0.0)
            .sqrt();

        let (low, high) = shortest_interval(&mut values, probability)?;
        let (from, step) = (low - MARGIN * (high - low), (1.0 + 2.0 * MARGIN) * (high - low) / BINS as f64);
        let (mut histogram, per_step) = ([0; BINS + 2], 1.0 / step.max(f64::MIN_POSITIVE));
        values
            .iter()
            .for_each(|&value| histogram[(((f64::from(value) - from) * per_step + 1.0) as usize).min(BINS + 1)] += 1);
        Some(Sample {
            mean: estimate + sum / count,
            u,
            interval: (estimate + low, estimate + high),
            histogram_from: estimate + from,
            histogram_step: step,
            histogram: histogram[1..=BINS].to_vec(),
        })
    }

    /// JCGM 101, 8: both ends of an interval lie within half a unit of u's first digit of this one's.
    pub fn validates(&self, (low, high): (f64, f64), u: f64) -> bool {
        let exponent = format!("{u:.0e}").split_once('e').and_then(|(_, exponent)| exponent.parse().ok()).unwrap_or(0);
        let tolerance = 0.5 * 10_f64.powi(exponent);
        (low - self.interval.0).abs() <= tolerance && (high - self.interval.1).abs() <= tolerance
    }
}

/// JCGM 101, 7.7. Only the two tails need to be in order.
fn shortest_interval(values: &mut [f32], probability: f64) -> Option<(f64, f64)> {
    let inside = (probability * values.len() as f64).round() as usize;
    let outside = values.len().saturating_sub(inside).clamp(1, values.len() / 2);
    values.select_nth_unstable_by(outside, f32::total_cmp);
    let (lowest, rest) = values.split_at_mut(outside);
    let sort = |tail: &mut [f32]| tail.sort_unstable_by(f32::total_cmp);
    let start = rest.len() - outside;
    rayon::join(
        || sort(lowest),
        || {
            rest.select_nth_unstable_by(start, f32::total_cmp);
            sort(&mut rest[start..]);
        },
    );
    let intervals = lowest.iter().zip(&rest[start..]).map(|(&low, &high)| (f64::from(low), f64::from(high)));
    intervals.min_by(|a, b| (a.1 - a.0).total_cmp(&(b.1 - b.0)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn known_values_give_their_mean_u_interval_and_histogram() {
        // −10 to 80 and two strays. Their sum is 3185 + 1000 − 465 = 3720, and that of their squares 1 390 490.
        let values = (-10..=80).chain([1000, -465]).map(|value| value as f32).collect();
        let sample = Sample::of(values, 100.0, 90.0 / 93.0).unwrap();
        assert_eq!((sample.mean, sample.interval), (140.0, (90.0, 180.0)));
        assert!((sample.u - ((1_390_490.0_f64 - 93.0 * 1600.0) / 92.0).sqrt()).abs() < 1e-9);
        assert_eq!(sample.histogram_from, 54.0);
        assert!((sample.histogram_step - 162.0 / 41.0).abs() < 1e-12);
        for (bin, count) in sample.histogram.iter().enumerate() {
            let inside = |value: &i32| (value - 54) * 41 / 162 == bin as i32;
            assert_eq!(*count as usize, (90..=180).filter(inside).count(), "{bin}");
        }
        // u = 30 has a tolerance of 5.
        assert!(sample.validates((85.1, 184.9), 30.0));
        assert!(!sample.validates((84.8, 180.0), 30.0) && !sample.validates((90.0, 174.8), 30.0));
    }
}
