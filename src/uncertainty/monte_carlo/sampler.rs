//! Draws the errors of a model's inputs.

use std::collections::{BTreeMap, BTreeSet};

use rand::{Rng, RngExt};
use rand_distr::{ChiSquared, Distribution as _, StandardNormal};

use super::Lanes;
use crate::uncertainty::{Distribution, InputId, Inputs, Number, Pool, Spread};

/// A pivot below this is what rounding leaves of a full correlation.
const NO_VARIANCE: f64 = 1e-12;

pub(super) struct Sampler {
    spreads: Vec<Spread>,
    /// For each correlated input, the independent errors that it is mixed from, which are its own or earlier ones.
    mixes: Vec<(InputId, Vec<(InputId, f64)>)>,
    /// Inputs whose normal errors one estimate of s turns into Student's t (JCGM 101, 6.4.9).
    pools: Vec<(ChiSquared<f64>, f64, Vec<InputId>)>,
}

impl Sampler {
    pub fn new<P>(inputs: &Inputs<P>) -> Self {
        let mut pools: BTreeMap<(Option<Pool>, InputId), Vec<InputId>> = BTreeMap::new();
        for (id, input) in inputs.list.iter().enumerate().filter(|(_, input)| input.spread.is_student()) {
            pools.entry((input.pool, if input.pool.is_some() { 0 } else { id })).or_default().push(id);
        }
        let pools = pools.into_values().filter_map(|members| {
            let dof = members.iter().map(|&input| inputs.list[input].spread.dof).fold(f64::INFINITY, f64::min);
            Some((ChiSquared::new(dof).ok()?, dof, members))
        });
        Sampler {
            spreads: inputs.list.iter().map(|input| input.spread).collect(),
            mixes: mixes(inputs),
            pools: pools.collect(),
        }
    }

    pub fn draw(&self, random: &mut impl Rng, errors: &mut [Lanes]) {
        for (error, spread) in errors.iter_mut().zip(&self.spreads) {
            let mut centred = || random.random::<f64>() - 0.5;
            match spread.distribution {
                Distribution::Rectangular => error.0.fill_with(|| centred() * 12_f64.sqrt()),
                Distribution::Triangular => error.0.fill_with(|| (centred() + centred()) * 6_f64.sqrt()),
                Distribution::Normal => error.0.fill_with(|| StandardNormal.sample(random)),
            }
        }
        // From the last to the first, each mix still finds the earlier errors unmixed.
        for (input, mix) in self.mixes.iter().rev() {
            errors[*input] = Lanes::linear_combination(mix.iter().map(|&(source, share)| (share, errors[source])));
        }
        errors.iter_mut().zip(&self.spreads).for_each(|(error, spread)| *error = *error * spread.u);
        for (chi_squared, dof, members) in &self.pools {
            let widening = Lanes(std::array::from_fn(|_| (dof / chi_squared.sample(random)).sqrt()));
            members.iter().for_each(|&input| errors[input] = errors[input] * widening);
        }
    }
}

/// The rows of the Cholesky factor of the correlation matrix, which may be singular.
fn mixes<P>(inputs: &Inputs<P>) -> Vec<(InputId, Vec<(InputId, f64)>)> {
    let mut correlations: BTreeMap<InputId, BTreeMap<InputId, f64>> = BTreeMap::new();
    for &(a, b, covariance) in inputs.covariances.iter().flat_map(|group| &group.pairs) {
        for (one, other) in [(a, b), (b, a)] {
            *correlations.entry(one).or_default().entry(other).or_default() += covariance / (inputs.u(a) * inputs.u(b));
        }
    }
    let mut rows: Vec<(InputId, Vec<(InputId, f64)>)> = Vec::new();
    let mut seen = BTreeSet::new();
    for &start in correlations.keys() {
        if !seen.insert(start) {
            continue;
        }
        let mut group = vec![start];
        let mut next = 0;
        while let Some(member) = group.get(next) {
            group.extend(correlations[member].keys().filter(|other| seen.insert(**other)));
            next += 1;
        }
        // What comes first keeps its shape exactly, so the inputs that are not normal go there.
        group.sort_by_key(|&input| (inputs.list[input].spread.distribution == Distribution::Normal, input));
        let mut factor: Vec<Vec<f64>> = Vec::new();
        for input in &group {
            let mut row: Vec<f64> = Vec::new();
            for (earlier, other) in factor.iter().zip(&group) {
                let rest = correlations[input].get(other).unwrap_or(&0.0)
                    - row.iter().zip(earlier).map(|(a, b)| a * b).sum::<f64>();
                let pivot = earlier[earlier.len() - 1];
                row.push(if pivot * pivot > NO_VARIANCE { rest / pivot } else { 0.0 });
            }
            // Full correlation beside other covariances can ask for a little more than the whole variance.
            let explained: f64 = row.iter().map(|share| share * share).sum();
            row.iter_mut().for_each(|share| *share /= explained.max(1.0).sqrt());
            row.push((1.0 - explained).max(0.0).sqrt());
            rows.push((
                *input,
                group.iter().copied().zip(row.iter().copied()).filter(|(_, share)| *share != 0.0).collect(),
            ));
            factor.push(row);
        }
    }
    rows
}
