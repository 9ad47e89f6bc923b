//! The density of moist air.

mod altitude;
mod cipm;
mod formula;

pub(crate) use altitude::{SEA_LEVEL, UNMEASURED_HALF_WIDTH, density_at_altitude, pressure_at_altitude};
pub(crate) use formula::Formula;

use crate::quantity::{Co2, Density, Humidity, Pressure, Temperature};
use crate::uncertainty::Number;

/// ρ0, the air density at which conventional mass is defined.
pub(crate) const CONVENTIONAL_AIR: Density = Density { kg_m3: 1.2 };

/// The CO₂ content that is assumed where none was measured, and its standard uncertainty.
pub(crate) const ASSUMED_CO2: Co2 = Co2 { ppm: 400.0 };
pub(crate) const ASSUMED_CO2_U: Co2 = Co2 { ppm: 100.0 };

/// The state of the air.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Conditions<N = f64> {
    pub temperature: Temperature<N>,
    pub pressure: Pressure<N>,
    pub moisture: Moisture<N>,
    pub co2: Co2<N>,
}

/// Water vapour, as the sensor gives it. The sensitivity to temperature depends on which it is.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Moisture<N = f64> {
    Humidity(Humidity<N>),
    DewPoint(Temperature<N>),
}

impl<N: Number> Conditions<N> {
    /// The relative humidity, by the CIPM-2007 relation where a dew point was measured.
    pub fn humidity(&self) -> Humidity<N> {
        match self.moisture {
            Moisture::Humidity(humidity) => humidity,
            Moisture::DewPoint(dew_point) => humidity_from_dew_point(dew_point, self.temperature, self.pressure),
        }
    }
}

pub(crate) fn humidity_from_dew_point<N: Number>(
    dew_point: Temperature<N>,
    temperature: Temperature<N>,
    pressure: Pressure<N>,
) -> Humidity<N> {
    let saturated = |temperature| cipm::CIPM_2007.saturated_mole_fraction(temperature, pressure);
    Humidity { percent: saturated(dew_point) / saturated(temperature) * 100.0 }
}

#[cfg(test)]
mod tests;
