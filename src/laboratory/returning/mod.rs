//! Weights that come back: which they are, what they weighed last time, and the job that repeats theirs.

mod likeness;
mod previous;
mod repeat;
pub(super) mod threads;

pub(crate) use previous::previous;
pub(super) use previous::previous_in;
pub(crate) use repeat::order;
