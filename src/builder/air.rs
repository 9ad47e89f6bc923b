//! The air of a weighing.

use super::{Keys, Quantity};

/// Temperature, pressure, and humidity or dew point; or else a density, or the altitude.
///
/// Air that was read with each cycle goes in the [`Readings`](super::Readings).
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Air(pub(super) Keys);

impl Air {
    /// With nothing known yet.
    pub fn new() -> Self {
        Air::default()
    }

    /// Such as `"20.3 °C"`.
    pub fn temperature(self, temperature: impl Into<Quantity>) -> Self {
        Air(self.0.with("temperature", temperature.into().written()))
    }

    /// Such as `"1002.4 hPa"`.
    pub fn pressure(self, pressure: impl Into<Quantity>) -> Self {
        Air(self.0.with("pressure", pressure.into().written()))
    }

    /// The relative humidity, such as `"47 %"`.
    pub fn humidity(self, humidity: impl Into<Quantity>) -> Self {
        Air(self.0.with("humidity", humidity.into().written()))
    }

    /// In place of the humidity.
    pub fn dew_point(self, dew_point: impl Into<Quantity>) -> Self {
        Air(self.0.with("dew_point", dew_point.into().written()))
    }

    /// Such as `"450 ppm"`. The default is 400 ppm, with u = 100 ppm.
    pub fn co2(self, co2: impl Into<Quantity>) -> Self {
        Air(self.0.with("co2", co2.into().written()))
    }

    /// A density that was found elsewhere.
    pub fn density(self, density: impl Into<Quantity>) -> Self {
        Air(self.0.with("density", density.into().written()))
    }

    /// The laboratory's, for air that was not measured.
    pub fn altitude(self, altitude: &str) -> Self {
        Air(self.0.with("altitude", altitude))
    }

    /// `"CIPM-2007"` (the default), `"CIPM-81/91"`, `"CIPM-81"`, `"R111-E3"` or `"second-approximation"`.
    pub fn formula(self, formula: &str) -> Self {
        Air(self.0.with("formula", formula))
    }
}
