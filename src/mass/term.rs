//! A laboratory's own term of the budget: an error of zero mean.

use crate::uncertainty::Spread;

#[derive(Clone, Debug)]
pub(crate) struct OwnTerm {
    pub name: String,
    /// In mg, or as a share of the load.
    pub spread: Spread,
    pub is_relative: bool,
    /// It is one error for all its comparisons, or for all its weights.
    pub is_shared: bool,
    pub bearer: Bearer,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Bearer {
    /// The error is new with each comparison on it.
    Comparator(usize),
    /// Each has an error of its own, the same in all its comparisons.
    Weights(Vec<usize>),
}

impl OwnTerm {
    pub fn at(&self, load_mg: f64) -> Spread {
        if self.is_relative { self.spread.scaled(load_mg) } else { self.spread }
    }
}

impl Bearer {
    pub fn overlaps(&self, other: &Bearer) -> bool {
        match (self, other) {
            (Bearer::Weights(own), Bearer::Weights(others)) => own.iter().any(|weight| others.contains(weight)),
            _ => self == other,
        }
    }
}
