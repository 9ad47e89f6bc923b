//! Units, parsing, rounding and printing.
//!
//! Text becomes an exact decimal in a base unit here, once. The base units are coherent:
//! a density in kg/m³ times a volume in cm³ is a mass in mg.

mod force;
mod fraction;
mod nominal;
mod numeral;
mod parse;
pub(crate) mod print;
mod rounding;
mod types;
mod units;

pub(crate) use force::{Force, MarkedForce};
pub(crate) use fraction::split_fraction;
pub(crate) use nominal::Nominal;
pub(crate) use numeral::{DecimalMark, parse_numeral, to_f64};
pub(crate) use parse::{Written, split_numeral};
pub(crate) use rounding::{Rounded, Rounding};
pub(crate) use types::*;
pub(crate) use units::{Kind, Unit};
