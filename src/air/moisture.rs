//! Water vapour, and the conversions between the ways to state it.

use super::cipm::CIPM_2007;
use super::{ASSUMED_CO2, Conditions};
use crate::quantity::{Humidity, Pressure, Temperature};
use crate::uncertainty::Number;

/// A of an aspirated psychrometer at 0 °C, in 1/K. It is recalled from WMO No. 8, so users can set their own.
pub(crate) const PSYCHROMETER: f64 = 6.53e-4;
/// Mv/Ma
const MOLAR_MASSES: f64 = 0.621_957;

/// Water vapour, as the sensor gives it. The sensitivity to temperature depends on which it is.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Moisture<N = f64> {
    Humidity(Humidity<N>),
    DewPoint(Temperature<N>),
    /// With the psychrometer's coefficient.
    WetBulb(Temperature<N>, N),
}

impl<N: Number> Conditions<N> {
    /// The mole fraction of water vapour. `saturated` gives that of saturated air at a temperature.
    pub(super) fn vapour(&self, saturated: impl Fn(Temperature<N>) -> N) -> N {
        match self.moisture {
            Moisture::Humidity(humidity) => humidity.fraction() * saturated(self.temperature),
            Moisture::DewPoint(dew_point) => saturated(dew_point),
            Moisture::WetBulb(wet, coefficient) => {
                saturated(wet)
                    - coefficient * (wet.celsius * 0.000_944 + 1.0) * (self.temperature.celsius - wet.celsius)
            }
        }
    }

    /// The relative humidity, by the CIPM-2007 relation where something else was measured.
    pub fn humidity(&self) -> Humidity<N> {
        let saturated = |temperature| CIPM_2007.saturated_mole_fraction(temperature, self.pressure);
        match self.moisture {
            Moisture::Humidity(humidity) => humidity,
            _ => Humidity { percent: self.vapour(saturated) / saturated(self.temperature) * 100.0 },
        }
    }
}

impl Conditions {
    pub fn new(celsius: f64, pa: f64, moisture: Moisture) -> Self {
        Conditions { temperature: Temperature { celsius }, pressure: Pressure { pa }, moisture, co2: ASSUMED_CO2 }
    }

    /// Over water, also below 0 °C. Dry air has none.
    pub fn dew_point(&self) -> Option<Temperature> {
        self.equivalent(Moisture::DewPoint)
    }

    pub fn wet_bulb(&self, coefficient: f64) -> Option<Temperature> {
        self.equivalent(|wet| Moisture::WetBulb(wet, coefficient))
    }

    /// The temperature that gives the same humidity, by halving the interval.
    fn equivalent(&self, stated: impl Fn(Temperature) -> Moisture) -> Option<Temperature> {
        let wanted = self.humidity().percent;
        let is_drier =
            |celsius| Conditions { moisture: stated(Temperature { celsius }), ..*self }.humidity().percent < wanted;
        let halve = |(low, high): (f64, f64), _| {
            if is_drier(low.midpoint(high)) { (low.midpoint(high), high) } else { (low, low.midpoint(high)) }
        };
        is_drier(-100.0).then(|| Temperature { celsius: (0..60).fold((-100.0, self.temperature.celsius), halve).1 })
    }

    /// The water for each kilogram of dry air, in grams.
    pub fn mixing_ratio(&self) -> f64 {
        let vapour = self.vapour(|temperature| CIPM_2007.saturated_mole_fraction(temperature, self.pressure));
        1000.0 * MOLAR_MASSES * vapour / (1.0 - vapour)
    }

    /// The relative humidity and the dew point, with the one that was not measured by the Magnus approximation.
    pub fn by_magnus(&self) -> (f64, Option<f64>) {
        let exponent = |temperature: Temperature| 17.625 * temperature.celsius / (243.04 + temperature.celsius);
        if let Moisture::DewPoint(dew_point) = self.moisture {
            return (100.0 * libm::exp(exponent(dew_point) - exponent(self.temperature)), Some(dew_point.celsius));
        }
        let sum = libm::log(self.humidity().fraction()) + exponent(self.temperature);
        (self.humidity().percent, sum.is_finite().then(|| 243.04 * sum / (17.625 - sum)))
    }
}
