//! The comparisons as a linear system: whether it can be solved, and its solution.

mod catalogue;
mod further;
mod rank;
mod residuals;
mod solution;

pub(crate) use catalogue::{Design, parse_row};
pub(super) use further::{Correlation, Effect, Further};
pub(crate) use rank::undetermined_weights;
pub(super) use residuals::Residuals;
pub(super) use solution::Solution;
