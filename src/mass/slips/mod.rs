//! Slips in readings: which cycle cannot be right, and which of its readings is likely at fault.
//!
//! It is a pure function of the readings and the comparator, so a weighing can be judged as each row is completed.
//! docs/checks.md states the rules, and docs/validation.md how well they do.

mod blame;
mod cycles;
mod far;
mod fit;
mod precision;
mod rounds;
mod shape;
mod slip;
mod substitution;
mod typing;
mod wording;

pub(crate) use cycles::in_cycles;
pub(crate) use far::far_from;
pub(crate) use precision::Precision;
pub(crate) use rounds::in_rounds;
pub(crate) use shape::{Pattern, Row};
pub(crate) use slip::{Sign, Slip};
pub(crate) use substitution::in_double_substitution;
pub(crate) use wording::Wording;
