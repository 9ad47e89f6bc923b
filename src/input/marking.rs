//! What a weight is marked with: a mass, or a force.

use std::fmt;

use super::plausible::{self, Plausible, range};
use crate::error::{Error, Misread};
use crate::quantity::{Kind, MarkedForce, Nominal, Written};

/// Anywhere on the Earth's surface.
pub(crate) const GRAVITY: Plausible = range("g", Kind::Acceleration, 9.76, 9.84, 0.0);
const NEWTONS: std::ops::RangeInclusive<f64> = 1e-5..=1e6;

#[derive(Clone, Copy)]
pub(crate) enum Marking {
    Mass(Nominal),
    Force(MarkedForce),
}

impl Marking {
    pub fn parse(text: &str) -> Result<Marking, Misread> {
        match MarkedForce::parse(text) {
            Some(force) if NEWTONS.contains(&force.newtons()) => Ok(Marking::Force(force)),
            Some(force) => Err(Misread::new(format!("no weight exerts {force}"), "check the number and its unit")),
            None => {
                let written = Written::parse_customary(text, Kind::Mass, None)?;
                Ok(Marking::Mass(plausible::NOMINAL.check(written)?.into()))
            }
        }
    }

    /// `name` says which argument it is.
    pub fn of_argument(name: &str, text: &str) -> Result<Marking, Error> {
        Marking::parse(text).map_err(|misread| Error::plain(format!("in {name}, {}", misread.cause), misread.fix))
    }
}

impl fmt::Display for Marking {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Marking::Mass(nominal) => nominal.fmt(f),
            Marking::Force(force) => force.fmt(f),
        }
    }
}
