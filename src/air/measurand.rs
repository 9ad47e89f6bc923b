//! The properties of the air, and where one is stated.

use crate::quantity::Kind;

/// A property of the air. Its values are in the base unit of its [`Kind`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Measurand {
    Temperature,
    Pressure,
    Humidity,
    DewPoint,
    WetBulb,
    Co2,
    AirDensity,
}

impl Measurand {
    pub const MOISTURE: [Measurand; 3] = [Measurand::Humidity, Measurand::DewPoint, Measurand::WetBulb];
    pub const ALL: [Measurand; 7] = [
        Measurand::Temperature,
        Measurand::Pressure,
        Measurand::Humidity,
        Measurand::DewPoint,
        Measurand::WetBulb,
        Measurand::Co2,
        Measurand::AirDensity,
    ];

    /// Its name in a file.
    pub fn key(self) -> &'static str {
        ["temperature", "pressure", "humidity", "dew_point", "wet_bulb", "co2", "air_density"][self as usize]
    }

    /// Its name in a sentence.
    pub fn name(self) -> &'static str {
        ["temperature", "pressure", "humidity", "dew point", "wet bulb", "CO₂", "air density"][self as usize]
    }

    /// Its unit in reports, and the size of that in the base unit.
    pub fn printed_unit(self) -> (&'static str, f64) {
        if self == Measurand::Pressure { ("hPa", 100.0) } else { (self.kind().base_symbol(), 1.0) }
    }

    pub fn kind(self) -> Kind {
        [
            Kind::Temperature,
            Kind::Pressure,
            Kind::Humidity,
            Kind::Temperature,
            Kind::Temperature,
            Kind::Co2,
            Kind::Density,
        ][self as usize]
    }
}

/// Where something about the air is stated. What is stated once is one input, however many comparisons use it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Origin {
    Procedure,
    /// The entry that starts with the comparison of this number.
    Comparison(usize),
}
