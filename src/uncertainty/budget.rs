//! The law of propagation of uncertainty (GUM 5.2.2), and Welch–Satterthwaite (GUM G.4.1).

use std::collections::BTreeMap;

use nalgebra::DMatrix;
use serde::Serialize;

use super::{Distribution, Input, InputId, Inputs, Pool};
use crate::said::Said;

/// What each input adds to the variance of one result.
pub(crate) struct Budget<'i, P> {
    inputs: &'i Inputs<P>,
    sensitivities: Vec<f64>,
}

/// One term of a result's variance.
pub(crate) struct Contribution<'i, P> {
    pub name: &'i Said,
    pub part: P,
    /// The input and its sensitivity coefficient; `None` for a term of covariances.
    pub input: Option<(&'i Input<P>, f64)>,
    /// Negative where a covariance lowers the result's variance.
    pub variance: f64,
}

/// A term of a budget as plain data, in the result's unit. A covariance has only a contribution and a share.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Line {
    pub name: String,
    #[serde(skip)]
    pub said: Said,
    pub estimate: Option<f64>,
    pub u: Option<f64>,
    pub unit: Option<&'static str>,
    pub distribution: Option<Distribution>,
    pub dof: Option<f64>,
    pub sensitivity: Option<f64>,
    /// Negative where its variance is.
    pub contribution: f64,
    pub share_percent: f64,
}

impl<P> Contribution<'_, P> {
    pub fn line(&self, total_variance: f64) -> Line {
        let input = self.input.map(|(input, _)| input);
        Line {
            name: self.name.to_string(),
            said: self.name.clone(),
            estimate: input.map(|input| input.estimate),
            u: input.map(|input| input.spread.u),
            unit: input.map(|input| input.unit),
            distribution: input.map(|input| input.spread.distribution),
            dof: input.map(|input| input.spread.dof).filter(|dof| dof.is_finite()),
            sensitivity: self.input.map(|(_, sensitivity)| sensitivity),
            contribution: signed_root(self.variance),
            share_percent: if total_variance > 0.0 { 100.0 * self.variance / total_variance } else { 0.0 },
        }
    }
}

/// The square root of a variance, negative where that is.
pub(crate) fn signed_root(variance: f64) -> f64 {
    if variance < 0.0 { -(-variance).sqrt() } else { variance.sqrt() }
}

impl<'i, P: Copy> Budget<'i, P> {
    /// Of the plain sum of all inputs.
    pub fn of_sum(inputs: &'i Inputs<P>) -> Self {
        Budget::new(inputs, vec![1.0; inputs.list.len()])
    }

    /// The largest first.
    pub fn lines(&self) -> Vec<Line> {
        let total = self.variance();
        let mut lines: Vec<Line> = self.contributions().map(|term| term.line(total)).collect();
        lines.sort_by(|a, b| b.contribution.abs().total_cmp(&a.contribution.abs()));
        lines
    }

    pub fn new(inputs: &'i Inputs<P>, sensitivities: Vec<f64>) -> Self {
        Budget { inputs, sensitivities }
    }

    pub fn contributions(&self) -> impl Iterator<Item = Contribution<'i, P>> {
        let own = self.inputs.list.iter().zip(&self.sensitivities).map(|(input, &sensitivity)| Contribution {
            name: &input.name,
            part: input.part,
            input: Some((input, sensitivity)),
            variance: (sensitivity * input.spread.u).powi(2),
        });
        let shared = self.inputs.covariances.iter().map(|group| Contribution {
            name: &group.name,
            part: group.part,
            input: None,
            variance: group.pairs.iter().map(|pair| self.cross_term(pair)).sum(),
        });
        own.chain(shared)
    }

    /// The fewest degrees of freedom of any t distribution that bears on the result.
    pub fn least_dof(&self) -> f64 {
        let noise = 1e-20 * self.variance();
        let inputs = self.contributions().filter(|term| term.variance > noise).filter_map(|term| term.input);
        inputs
            .filter(|(input, _)| input.spread.is_student())
            .map(|(input, _)| input.spread.dof)
            .fold(f64::INFINITY, f64::min)
    }

    pub fn sensitivity(&self, input: InputId) -> f64 {
        self.sensitivities[input]
    }

    /// The covariance matrix of several results of one model.
    pub fn covariances(budgets: &[Self]) -> Vec<Vec<f64>> {
        let Some(inputs) = budgets.first().map(|budget| budget.inputs) else { return Vec::new() };
        let sensitivities =
            DMatrix::from_fn(budgets.len(), inputs.list.len(), |result, input| budgets[result].sensitivities[input]);
        // The covariance of each result with each input.
        let mut with_inputs = DMatrix::from_fn(budgets.len(), inputs.list.len(), |result, input| {
            sensitivities[(result, input)] * inputs.u(input).powi(2)
        });
        for &(a, b, covariance) in inputs.covariances.iter().flat_map(|group| &group.pairs) {
            with_inputs.column_mut(a).axpy(covariance, &sensitivities.column(b), 1.0);
            with_inputs.column_mut(b).axpy(covariance, &sensitivities.column(a), 1.0);
        }
        let matrix = with_inputs * sensitivities.transpose();
        (0..budgets.len())
            .map(|row| (0..budgets.len()).map(|column| matrix[(row.min(column), row.max(column))]).collect())
            .collect()
    }

    fn cross_term(&self, &(a, b, covariance): &(usize, usize, f64)) -> f64 {
        2.0 * self.sensitivities[a] * self.sensitivities[b] * covariance
    }

    pub fn variance(&self) -> f64 {
        self.variance_of(|_| true)
    }

    pub fn variance_of(&self, counts: impl Fn(P) -> bool) -> f64 {
        self.contributions().filter(|term| counts(term.part)).fold(0.0, |sum, term| sum + term.variance)
    }

    /// The effective degrees of freedom of `variance`, which the parts that `counts` picks make up.
    pub fn dof_of(&self, variance: f64, counts: impl Fn(P) -> bool) -> f64 {
        let denominator: f64 = self.estimates(counts).iter().map(|term| term.variance.powi(2) / term.dof).sum();
        if denominator > 0.0 { variance.powi(2) / denominator } else { f64::INFINITY }
    }

    /// The variance from the inputs that have fewer than `dof` degrees of freedom, in the parts that `counts` picks.
    pub fn variance_below(&self, dof: f64, counts: impl Fn(P) -> bool) -> f64 {
        self.estimates(counts).iter().filter(|term| term.dof < dof).map(|term| term.variance).sum()
    }

    /// The terms of Welch–Satterthwaite: each pool, and each other input with finite degrees of freedom.
    fn estimates(&self, counts: impl Fn(P) -> bool) -> Vec<Estimated> {
        let mut alone = Vec::new();
        let mut pools: BTreeMap<Pool, Estimated> = BTreeMap::new();
        for term in self.contributions().filter(|term| counts(term.part)) {
            let Some((input, _)) = term.input.filter(|(input, _)| input.spread.dof.is_finite()) else { continue };
            let dof = input.spread.dof;
            match input.pool {
                Some(pool) => {
                    let pool = pools.entry(pool).or_insert(Estimated { variance: 0.0, dof });
                    pool.variance += term.variance;
                    pool.dof = pool.dof.min(dof);
                }
                None => alone.push(Estimated { variance: term.variance, dof }),
            }
        }
        // Within a pool, covariances come from the same standard deviation as the variances.
        for pair in self.inputs.covariances.iter().flat_map(|group| &group.pairs) {
            let (a, b) = (self.inputs.list[pair.0].pool, self.inputs.list[pair.1].pool);
            if let Some(pool) = a.filter(|_| a == b).and_then(|pool| pools.get_mut(&pool)) {
                pool.variance += self.cross_term(pair);
            }
        }
        alone.into_iter().chain(pools.into_values()).collect()
    }
}

/// A variance that rests on one estimate of a standard deviation.
struct Estimated {
    variance: f64,
    dof: f64,
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::uncertainty::{Spread, Tape, Term, Uncertain};

    fn inputs<const N: usize>(spreads: [(f64, f64); N]) -> (Inputs<()>, [Term; N]) {
        let mut inputs = Inputs::default();
        let terms =
            spreads.map(|(u, dof)| inputs.add_error(String::new(), (), "", Some(Spread::normal(u).with_dof(dof))));
        (inputs, terms)
    }

    /// The variance and degrees of freedom of the sum of `terms`.
    fn sum(inputs: &Inputs<()>, terms: &[Term]) -> (f64, f64) {
        let tape = Tape::new(inputs.list.len());
        let errors = tape.errors();
        let total = terms.iter().fold(Uncertain::from(0.0), |total, term| total + term.at(&errors));
        let budget = Budget::new(inputs, tape.sensitivities(total));
        (budget.variance(), budget.dof_of(budget.variance(), |()| true))
    }

    #[test]
    fn the_example_of_gum_g_4_1_has_19_degrees_of_freedom() {
        let (inputs, terms) = inputs([(0.25, 9.0), (0.57, 4.0), (0.82, 14.0)]);
        let (variance, dof) = sum(&inputs, &terms);
        assert!((variance.sqrt() - 1.03).abs() < 0.005);
        assert!((dof - 19.0).abs() < 0.05);
    }

    #[test]
    fn exact_and_unused_inputs_change_nothing() {
        let (inputs, [x, exact, _unused]) = inputs([(2.0, 4.0), (0.0, 1.0), (5.0, 1.0)]);
        assert_eq!(sum(&inputs, &[x, exact]), (4.0, 4.0));
        assert_eq!(sum(&inputs, &[exact]), (0.0, f64::INFINITY));
    }

    #[test]
    fn an_input_that_enters_twice_counts_once() {
        let (inputs, [x]) = inputs([(1.0, 4.0)]);
        assert_eq!(sum(&inputs, &[x, x]), (4.0, 4.0));
    }

    #[test]
    fn correlation_keeps_degrees_of_freedom_finite() {
        let (mut inputs, terms) = inputs([(1.0, f64::INFINITY), (1.0, f64::INFINITY), (2.0, 4.0)]);
        inputs.add_covariances(String::new(), (), vec![(0, 1, 1.0)]);
        assert_eq!(sum(&inputs, &terms), (8.0, 16.0));
    }

    #[test]
    fn a_negative_covariance_keeps_its_sign_in_the_lines_and_between_results() {
        let (mut inputs, _) = inputs([(3.0, 9.0), (2.0, 9.0)]);
        inputs.add_covariances(String::new(), (), vec![(0, 1, -0.5)]);
        let budgets = [Budget::of_sum(&inputs), Budget::new(&inputs, vec![2.0, -1.0])];
        let lines: Vec<_> = budgets[0].lines().iter().map(|line| (line.contribution, line.share_percent)).collect();
        assert_eq!(lines, [(3.0, 900.0 / 12.0), (2.0, 400.0 / 12.0), (-1.0, -100.0 / 12.0)]);
        assert_eq!(Budget::covariances(&budgets), [[12.0, 13.5], [13.5, 42.0]]);
    }

    #[test]
    fn a_pool_is_one_term() {
        let (mut inputs, terms) = inputs([(1.0, 5.0), (1.0, 5.0)]);
        assert_eq!(sum(&inputs, &terms), (2.0, 10.0));
        inputs.list.iter_mut().for_each(|input| input.pool = Some(Pool("s", 0)));
        assert_eq!(sum(&inputs, &terms), (2.0, 5.0));
        inputs.add_covariances(String::new(), (), vec![(0, 1, 0.5)]);
        assert_eq!(sum(&inputs, &terms), (3.0, 5.0));
    }
}
