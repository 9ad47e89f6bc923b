//! Air that was not measured, from the laboratory's altitude (R 111 E.3-2).

use super::CONVENTIONAL_AIR;
use crate::quantity::{Density, Length, Pressure};
use crate::uncertainty::Number;

pub(crate) const SEA_LEVEL: Pressure = Pressure { pa: 101_325.0 };
const GRAVITY: f64 = 9.81;

/// How far unmeasured air may lie from the site's mean.
pub(crate) const UNMEASURED_HALF_WIDTH: Density = Density { kg_m3: 0.12 };

/// exp(−ρ0·g·z/p0)
fn fraction_of_sea_level(altitude: Length) -> f64 {
    Number::exp(-CONVENTIONAL_AIR.kg_m3 * GRAVITY * altitude.m / SEA_LEVEL.pa)
}

pub(crate) fn density_at_altitude(altitude: Length) -> Density {
    Density { kg_m3: CONVENTIONAL_AIR.kg_m3 * fraction_of_sea_level(altitude) }
}

pub(crate) fn pressure_at_altitude(altitude: Length) -> Pressure {
    Pressure { pa: SEA_LEVEL.pa * fraction_of_sea_level(altitude) }
}
