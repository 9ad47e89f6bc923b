//! The density of moist air.

mod altitude;
mod ambient;
mod assessment;
mod calculation;
pub(crate) mod checks;
mod cipm;
mod determination;
mod formula;
mod log;
mod measurand;
mod model;
mod moisture;
mod record;
mod samples;

pub(crate) use altitude::{Atmosphere, SEA_LEVEL, UNMEASURED_HALF_WIDTH, pressure_at_altitude};
pub(crate) use ambient::{AirMethod, Ambient, Condition, Sensor, StatedSpread, Values};
pub(crate) use assessment::{Assessment, Correlations, Sensitivities};
pub(crate) use calculation::{Calculation, Observation};
pub(crate) use determination::{Determination, Direct};
pub(crate) use formula::Formula;
pub(crate) use log::Log;
pub(crate) use measurand::{Measurand, Origin};
pub(crate) use model::{AirModel, SharedAir, Sharing};
pub(crate) use moisture::{Moisture, PSYCHROMETER};
pub(crate) use record::recorded;
pub(crate) use samples::Samples;

use crate::quantity::{Co2, Density, Humidity, Pressure, Temperature};
use crate::uncertainty::Number;

/// The temperature at which volumes are stated.
pub(crate) const REFERENCE_TEMPERATURE: Temperature = Temperature { celsius: 20.0 };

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

impl<N: Number> Conditions<N> {
    /// From each measurand's value, if enough of them have one.
    pub fn read(value: impl Fn(Measurand) -> Option<N>, psychrometer: N) -> Option<Self> {
        let temperature = |measurand| value(measurand).map(|celsius| Temperature { celsius });
        let moisture = value(Measurand::Humidity)
            .map(|percent| Moisture::Humidity(Humidity { percent }))
            .or_else(|| temperature(Measurand::DewPoint).map(Moisture::DewPoint))
            .or_else(|| Some(Moisture::WetBulb(temperature(Measurand::WetBulb)?, psychrometer)));
        Some(Conditions {
            temperature: temperature(Measurand::Temperature)?,
            pressure: Pressure { pa: value(Measurand::Pressure)? },
            moisture: moisture?,
            co2: Co2 { ppm: value(Measurand::Co2).unwrap_or(ASSUMED_CO2.ppm.into()) },
        })
    }
}

#[cfg(test)]
mod tests;
