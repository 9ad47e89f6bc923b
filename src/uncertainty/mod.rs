//! Uncertain numbers, budgets and coverage, after the GUM (JCGM 100). Nothing here knows of mass.
//!
//! A model is a function of its inputs' errors, generic over [`Number`]. Given plain floats it
//! yields a value. Given [`Uncertain`] numbers it also yields every sensitivity coefficient.

mod budget;
pub(crate) mod coverage;
mod inputs;
pub(crate) mod monte_carlo;
mod number;
mod shared;
pub(crate) mod statistics;
mod tape;

pub(crate) use budget::{Budget, Contribution, Line, signed_root};
pub use inputs::Distribution;
pub(crate) use inputs::{Covariances, Estimate, Input, InputId, Inputs, Pool, Spread, Term};
pub(crate) use number::Number;
pub(crate) use shared::{Heading, Scaled, SharedErrors};
pub(crate) use tape::{Tape, Uncertain};
