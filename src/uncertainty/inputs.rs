//! The input quantities of a model, with their uncertainties and covariances.

use serde::Serialize;

use super::Number;
use crate::said::{Said, word};

/// The probability distribution that an input's uncertainty describes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Distribution {
    /// Gaussian, or Student's t where the degrees of freedom are finite.
    Normal,
    /// Uniform between two limits.
    Rectangular,
    /// Falling linearly from the middle to two limits.
    Triangular,
}

impl Distribution {
    /// Its name in a budget.
    pub fn name(self) -> &'static str {
        match self {
            Distribution::Normal => "normal",
            Distribution::Rectangular => "rectangular",
            Distribution::Triangular => "triangular",
        }
    }
}

/// A standard uncertainty, in the base unit of its quantity.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Spread {
    pub u: f64,
    pub distribution: Distribution,
    pub dof: f64,
}

impl Spread {
    pub fn normal(u: f64) -> Self {
        Spread { u, distribution: Distribution::Normal, dof: f64::INFINITY }
    }

    pub fn rectangular(half_width: f64) -> Self {
        Spread { distribution: Distribution::Rectangular, ..Spread::normal(half_width / 3_f64.sqrt()) }
    }

    pub fn triangular(half_width: f64) -> Self {
        Spread { distribution: Distribution::Triangular, ..Spread::normal(half_width / 6_f64.sqrt()) }
    }

    /// Whether its distribution is Student's t.
    pub fn is_student(self) -> bool {
        self.distribution == Distribution::Normal && self.dof.is_finite()
    }

    pub fn with_dof(self, dof: f64) -> Self {
        Spread { dof, ..self }
    }

    pub fn scaled(self, factor: f64) -> Self {
        Spread { u: self.u * factor.abs(), ..self }
    }
}

/// A stated value, with its uncertainty unless it is taken as exact.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Estimate<Q> {
    pub value: Q,
    pub spread: Option<Spread>,
}

impl<Q> Estimate<Q> {
    pub fn exact(value: Q) -> Self {
        Estimate { value, spread: None }
    }

    pub fn u(&self) -> f64 {
        self.spread.map_or(0.0, |spread| spread.u)
    }

    pub fn map<R>(self, convert: impl FnOnce(Q) -> R) -> Estimate<R> {
        Estimate { value: convert(self.value), spread: self.spread }
    }
}

/// An input's place in [`Inputs`], and in any slice of errors or sensitivities.
pub(crate) type InputId = usize;

/// One line of a budget. `P` says which part of the budget it belongs to.
#[derive(Clone, Debug)]
pub(crate) struct Input<P> {
    pub name: Said,
    pub part: P,
    pub estimate: f64,
    pub unit: &'static str,
    pub spread: Spread,
    /// Inputs whose uncertainties come from one standard deviation share a pool,
    /// and are one term of Welch–Satterthwaite.
    pub pool: Option<Pool>,
}

/// Names one estimate of a standard deviation: what it is of, and which of those.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Pool(pub &'static str, pub usize);

/// Covariances that make one line of a budget.
#[derive(Clone, Debug)]
pub(crate) struct Covariances<P> {
    pub name: Said,
    pub part: P,
    pub pairs: Vec<(InputId, InputId, f64)>,
}

/// All inputs of a model.
#[derive(Clone, Debug)]
pub(crate) struct Inputs<P> {
    pub list: Vec<Input<P>>,
    pub covariances: Vec<Covariances<P>>,
}

impl<P> Default for Inputs<P> {
    fn default() -> Self {
        Inputs { list: Vec::new(), covariances: Vec::new() }
    }
}

impl Inputs<()> {
    /// Independent errors in one unit, each with its name.
    pub fn of_errors<'n>(errors: impl IntoIterator<Item = (&'n str, Option<Spread>)>, unit: &'static str) -> Self {
        let mut inputs = Inputs::default();
        errors.into_iter().for_each(|(name, spread)| _ = inputs.add_error(word(name), (), unit, spread));
        inputs
    }
}

impl<P> Inputs<P> {
    /// Adds an input. An exact one has no error to follow, and stays a constant.
    pub fn add(&mut self, name: impl Into<Said>, part: P, unit: &'static str, estimate: Estimate<f64>) -> Term {
        let error = estimate.spread.filter(|spread| spread.u > 0.0).map(|spread| {
            self.list.push(Input { name: name.into(), part, estimate: estimate.value, unit, spread, pool: None });
            self.list.len() - 1
        });
        Term { value: estimate.value, error }
    }

    /// Adds a correction whose best estimate is zero.
    pub fn add_error(&mut self, name: impl Into<Said>, part: P, unit: &'static str, spread: Option<Spread>) -> Term {
        self.add(name, part, unit, Estimate { value: 0.0, spread })
    }

    pub fn add_covariances(&mut self, name: impl Into<Said>, part: P, pairs: Vec<(InputId, InputId, f64)>) {
        if !pairs.is_empty() {
            self.covariances.push(Covariances { name: name.into(), part, pairs });
        }
    }

    /// Puts the input behind `term`, if it has one, in a pool.
    pub fn join(&mut self, term: Term, pool: Pool) {
        if let Some(input) = term.error {
            self.list[input].pool = Some(pool);
        }
    }

    pub fn u(&self, input: InputId) -> f64 {
        self.list[input].spread.u
    }
}

/// A quantity in a model: its estimate, and the input that is its error.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Term {
    pub value: f64,
    pub error: Option<InputId>,
}

impl Term {
    /// Its value when the inputs are off by `errors`. No errors at all gives the estimate.
    pub fn at<N: Number>(self, errors: &[N]) -> N {
        match self.error.and_then(|input| errors.get(input)) {
            Some(error) => *error + self.value,
            None => self.value.into(),
        }
    }

    /// The error alone, for adding to a value that is held elsewhere.
    pub fn error_only(self) -> Term {
        Term { value: 0.0, ..self }
    }
}
