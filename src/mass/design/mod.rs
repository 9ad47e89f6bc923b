//! The comparisons as a linear system: whether it can be solved, and its solution.

mod rank;
mod solution;

pub(crate) use rank::undetermined_weights;
pub(super) use solution::Solution;
