//! The comparisons as a linear system: whether it can be solved, and its solution.

mod catalogue;
mod rank;
mod residuals;
mod solution;

pub(crate) use catalogue::{Design, parse_row};
pub(crate) use rank::undetermined_weights;
pub(super) use residuals::Residuals;
pub(super) use solution::Solution;
