//! Errors that several places of a model state, each with a size of its own.

use std::collections::BTreeMap;

use super::{Estimate, InputId, Inputs, Number};
use crate::said::Said;

/// A quantity whose error is a multiple of an input's, and so fully correlated with the others on that input.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Scaled {
    pub value: f64,
    pub error: Option<(InputId, f64)>,
}

impl Scaled {
    /// Its value when the inputs are off by `errors`. No errors at all gives the estimate.
    pub fn at<N: Number>(self, errors: &[N]) -> N {
        match self.error.and_then(|(input, factor)| Some((errors.get(input)?, factor))) {
            Some((error, 1.0)) => *error + self.value,
            Some((error, factor)) => *error * factor + self.value,
            None => self.value.into(),
        }
    }

    /// The error alone, times `factor`.
    pub fn error_times(self, factor: f64) -> Scaled {
        Scaled { value: 0.0, error: self.error.map(|(input, own)| (input, own * factor)) }
    }
}

/// What a line of the budget says, beside its figures.
pub(crate) struct Heading<P> {
    pub name: Said,
    pub part: P,
    pub unit: &'static str,
}

/// One input for each source of error `S`. The budget shows it as it was first stated.
pub(crate) struct SharedErrors<S>(BTreeMap<S, InputId>);

impl<S> Default for SharedErrors<S> {
    fn default() -> Self {
        SharedErrors(BTreeMap::new())
    }
}

impl<S: Ord> SharedErrors<S> {
    pub fn of<P>(&mut self, source: S, heading: Heading<P>, estimate: Estimate<f64>, inputs: &mut Inputs<P>) -> Scaled {
        let value = estimate.value;
        let Some(spread) = estimate.spread.filter(|spread| spread.u > 0.0) else {
            return Scaled { value, error: None };
        };
        let input = *self.0.entry(source).or_insert_with(|| {
            inputs.add(heading.name, heading.part, heading.unit, estimate);
            inputs.list.len() - 1
        });
        let shared = &mut inputs.list[input].spread;
        shared.dof = shared.dof.min(spread.dof);
        Scaled { value, error: Some((input, spread.u / shared.u)) }
    }
}
