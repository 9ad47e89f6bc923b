//! Propagation of distributions (JCGM 101).
//!
//! Trials come in chunks with a random stream each, so a seed gives the same result on any number of threads.

mod lanes;
mod sample;
mod sampler;

pub(crate) use lanes::Lanes;
pub(crate) use sample::Sample;

use std::ops::Range;

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;
use rayon::prelude::*;

use self::lanes::LANES;
use self::sampler::Sampler;
use super::{Inputs, Number};

const CHUNK: usize = 128 * LANES;
/// The values that are held at once. A model with more is run again, on the same random numbers.
const MOST_VALUES: usize = 32_000_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Trials {
    pub count: usize,
    pub probability: f64,
    pub seed: u64,
}

impl Default for Trials {
    fn default() -> Self {
        Trials { count: 1_000_000, probability: 0.95, seed: 1 }
    }
}

impl Trials {
    pub const FEWEST: usize = 1_000;
    pub const MOST: usize = 20_000_000;

    pub fn outputs_a_pass(self) -> usize {
        (MOST_VALUES / self.count).max(1)
    }
}

/// `model` gives a range of its outputs for the inputs' errors. `None` if a value is not finite.
pub(crate) fn run<P>(
    inputs: &Inputs<P>,
    trials: Trials,
    estimates: &[f64],
    model: impl Fn(&[Lanes], Range<usize>) -> Vec<Lanes> + Sync,
) -> Option<Vec<Sample>> {
    let (sampler, input_count) = (Sampler::new(inputs), inputs.list.len());
    let mut samples = Vec::new();
    for (pass, estimates) in estimates.chunks(trials.outputs_a_pass()).enumerate() {
        let first = pass * trials.outputs_a_pass();
        // As differences from the estimate, single floats are precise enough.
        let mut outputs: Vec<Vec<f32>> = estimates.iter().map(|_| vec![0.0; trials.count]).collect();
        let mut pieces: Vec<_> = outputs.iter_mut().map(|values| values.chunks_mut(CHUNK)).collect();
        let mut stream = Xoshiro256PlusPlus::seed_from_u64(trials.seed);
        let chunks = std::iter::from_fn(|| {
            stream.jump();
            Some((stream.clone(), pieces.iter_mut().map(Iterator::next).collect::<Option<Vec<_>>>()?))
        });
        chunks.collect::<Vec<_>>().into_par_iter().for_each(|(mut stream, mut pieces)| {
            let mut errors = vec![Lanes::ZERO; input_count];
            for start in (0..pieces[0].len()).step_by(LANES) {
                sampler.draw(&mut stream, &mut errors);
                for ((piece, output), estimate) in
                    pieces.iter_mut().zip(model(&errors, first..first + estimates.len())).zip(estimates)
                {
                    piece[start..].iter_mut().zip(output.0).for_each(|(slot, value)| *slot = (value - estimate) as f32);
                }
            }
        });
        let summarised = outputs
            .into_par_iter()
            .zip(estimates)
            .map(|(values, estimate)| Sample::of(values, *estimate, trials.probability));
        samples.extend(summarised.collect::<Option<Vec<_>>>()?);
    }
    Some(samples)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::uncertainty::{Spread, Term};

    fn simulate(
        spreads: &[Spread],
        change: impl Fn(&mut Inputs<()>),
        model: impl Fn(&[Lanes]) -> Lanes + Sync,
    ) -> Sample {
        let mut inputs = Inputs::default();
        let _: Vec<Term> =
            spreads.iter().map(|spread| inputs.add_error(String::new(), (), "", Some(*spread))).collect();
        change(&mut inputs);
        run(&inputs, Trials { count: 200_001, ..Trials::default() }, &[0.0], |errors, _| vec![model(errors)])
            .unwrap()
            .remove(0)
    }

    #[track_caller]
    fn assert_is(sample: &Sample, u: f64, length: f64) {
        assert!((sample.u / u - 1.0).abs() < 0.02, "u = {}", sample.u);
        assert!(((sample.interval.1 - sample.interval.0) / length - 1.0).abs() < 0.01, "{:?}", sample.interval);
    }

    #[test]
    fn each_distribution_has_its_variance_and_its_95_percent_interval() {
        let alone = |spread| simulate(&[spread], |_| {}, |errors| errors[0]);
        assert_is(&alone(Spread::normal(2.0)), 2.0, 2.0 * 2.0 * 1.96);
        assert_is(&alone(Spread::rectangular(1.0)), 0.577, 1.9);
        assert_is(&alone(Spread::triangular(1.0)), 0.408, 2.0 * (1.0 - 0.05_f64.sqrt()));
        assert_is(&alone(Spread::normal(1.0).with_dof(5.0)), (5.0_f64 / 3.0).sqrt(), 2.0 * 2.571);
    }

    #[test]
    fn the_shortest_interval_of_a_square_starts_at_zero() {
        let square = simulate(&[Spread::normal(1.0)], |_| {}, |errors| errors[0] * errors[0]);
        assert_is(&square, 2_f64.sqrt(), 3.841);
        assert!(square.interval.0 < 1e-3 && (square.mean - 1.0).abs() < 0.01);
    }

    #[test]
    fn covariances_and_pools_are_sampled_jointly() {
        let normals = [Spread::normal(1.0), Spread::normal(2.0), Spread::normal(3.0)];
        let full = |inputs: &mut Inputs<()>| {
            inputs.add_covariances(String::new(), (), vec![(0, 1, 2.0), (2, 0, 3.0), (1, 2, 6.0)])
        };
        assert_is(&simulate(&normals, full, |errors| errors[0] + errors[1] + errors[2]), 6.0, 12.0 * 1.96);
        let partly = |inputs: &mut Inputs<()>| inputs.add_covariances(String::new(), (), vec![(0, 1, 0.5)]);
        assert_is(&simulate(&normals, partly, |errors| errors[0] - errors[1]), 2.0, 4.0 * 1.96);
        // With r = 0.5 between each two, the sum has a variance of 14 + 2·(1 + 1.5 + 3).
        let all = |inputs: &mut Inputs<()>| {
            inputs.add_covariances(String::new(), (), vec![(0, 1, 1.0), (2, 0, 1.5), (1, 2, 3.0)])
        };
        assert_is(&simulate(&normals, all, |errors| errors[0] + errors[1] + errors[2]), 5.0, 10.0 * 1.96);
        // Two errors from one s add up to Student's t again.
        let pooled = |inputs: &mut Inputs<()>| {
            inputs.list.iter_mut().for_each(|input| input.pool = Some(crate::uncertainty::Pool("s", 7)))
        };
        assert_is(
            &simulate(&[Spread::normal(3.0).with_dof(5.0), Spread::normal(4.0).with_dof(5.0)], pooled, |errors| {
                errors[0] + errors[1]
            }),
            5.0 * (5.0_f64 / 3.0).sqrt(),
            10.0 * 2.571,
        );
    }
}
