//! Air that was not measured, from the laboratory's altitude (R 111 E.3-2).

use super::CONVENTIONAL_AIR;
use crate::quantity::{Density, Length, Pressure, STANDARD_GRAVITY};
use crate::uncertainty::Number;

pub(crate) const SEA_LEVEL: Pressure = Pressure { pa: 101_325.0 };
/// As R 111 rounds it.
const GRAVITY: f64 = 9.81;

/// How far unmeasured air may lie from the site's mean.
pub(crate) const UNMEASURED_HALF_WIDTH: Density = Density { kg_m3: 0.12 };

/// exp(−ρ0·g·z/p0)
fn fraction_of_sea_level(altitude: Length) -> f64 {
    Number::exp(-CONVENTIONAL_AIR.kg_m3 * GRAVITY * altitude.m / SEA_LEVEL.pa)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Atmosphere {
    /// R 111's, which is at room temperature.
    Indoor,
    /// The standard atmosphere of 1976, which cools with height.
    Standard,
}

impl Atmosphere {
    pub fn density(self, altitude: Length) -> Density {
        const EARTH_RADIUS: f64 = 6_356_766.0;
        const LAPSE_RATE: f64 = 0.0065;
        // M/R, in kg K/J.
        const GAS: f64 = 0.028_964_4 / 8.314_32;
        if self == Atmosphere::Indoor {
            return Density { kg_m3: CONVENTIONAL_AIR.kg_m3 * fraction_of_sea_level(altitude) };
        }
        let kelvin = 288.15 - LAPSE_RATE * EARTH_RADIUS * altitude.m / (EARTH_RADIUS + altitude.m);
        Density { kg_m3: SEA_LEVEL.pa * libm::pow(kelvin / 288.15, STANDARD_GRAVITY * GAS / LAPSE_RATE) * GAS / kelvin }
    }
}

pub(crate) fn pressure_at_altitude(altitude: Length) -> Pressure {
    Pressure { pa: SEA_LEVEL.pa * fraction_of_sea_level(altitude) }
}
