//! The air of a comparison: what was read, by which sensor, and how it gives a density.

use std::collections::BTreeMap;

use crate::air::Formula;
use crate::particulars::{Identity, Traceability};
use crate::quantity::{Kind, Length};
use crate::uncertainty::Spread;
use crate::uncertainty::statistics::{extremes, mean};

/// A property of the air. Its values are in the base unit of its [`Kind`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Measurand {
    Temperature,
    Pressure,
    Humidity,
    DewPoint,
    Co2,
    AirDensity,
}

impl Measurand {
    pub const ALL: [Measurand; 6] = [
        Measurand::Temperature,
        Measurand::Pressure,
        Measurand::Humidity,
        Measurand::DewPoint,
        Measurand::Co2,
        Measurand::AirDensity,
    ];

    /// Its name in a file.
    pub fn key(self) -> &'static str {
        ["temperature", "pressure", "humidity", "dew_point", "co2", "air_density"][self as usize]
    }

    /// Its name in a sentence.
    pub fn name(self) -> &'static str {
        ["temperature", "pressure", "humidity", "dew point", "CO₂", "air density"][self as usize]
    }

    /// Its unit in reports, and the size of that in the base unit.
    pub fn printed_unit(self) -> (&'static str, f64) {
        if self == Measurand::Pressure { ("hPa", 100.0) } else { (self.kind().base_symbol(), 1.0) }
    }

    pub fn kind(self) -> Kind {
        [Kind::Temperature, Kind::Pressure, Kind::Humidity, Kind::Temperature, Kind::Co2, Kind::Density][self as usize]
    }
}

/// The conditions that are known for a comparison.
pub(crate) type Ambient = BTreeMap<Measurand, Condition>;

/// Where something about the air is stated. What is stated once is one input, however many comparisons use it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Origin {
    Procedure,
    /// The entry that starts with the comparison of this number.
    Comparison(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Condition {
    pub values: Values,
    /// An uncertainty that was stated with the value.
    pub spread: Option<(StatedSpread, Origin)>,
    pub sensor: Option<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Values {
    Once(f64),
    StartAndEnd([f64; 2], Origin),
    EachCycle(Vec<f64>),
}

impl Values {
    pub fn all(&self) -> &[f64] {
        match self {
            Values::Once(value) => std::slice::from_ref(value),
            Values::StartAndEnd(values, _) => values,
            Values::EachCycle(values) => values,
        }
    }

    pub fn all_mut(&mut self) -> &mut [f64] {
        match self {
            Values::Once(value) => std::slice::from_mut(value),
            Values::StartAndEnd(values, _) => values,
            Values::EachCycle(values) => values,
        }
    }

    pub fn in_cycle(&self, cycle: usize) -> f64 {
        match self {
            Values::EachCycle(values) => values[cycle],
            _ => self.mean(),
        }
    }

    pub fn mean(&self) -> f64 {
        mean(self.all())
    }

    pub fn extremes(&self) -> (f64, f64) {
        extremes(self.all().iter().copied()).unwrap_or_default()
    }
}

/// A spread that is either in its quantity's unit, or a fraction of the value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct StatedSpread {
    pub spread: Spread,
    pub relative: bool,
}

impl StatedSpread {
    pub fn of(self, value: f64) -> Spread {
        if self.relative { self.spread.scaled(value) } else { self.spread }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Sensor {
    pub id: String,
    pub identity: Identity,
    pub trace: Traceability,
    pub measures: Measurand,
    pub spread: StatedSpread,
    pub resolution: f64,
    /// Readings in rising order, each with what is added to it. A single one holds for every reading.
    pub corrections: Vec<(f64, f64)>,
}

impl Sensor {
    /// The correction, by straight lines between the table's points. Beyond them the nearest one holds.
    pub fn correction_at(&self, reading: f64) -> f64 {
        let above = self.corrections.partition_point(|(point, _)| *point < reading);
        match (above.checked_sub(1).map(|below| self.corrections[below]), self.corrections.get(above).copied()) {
            (Some((x0, y0)), Some((x1, y1))) => y0 + (y1 - y0) * (reading - x0) / (x1 - x0),
            (below, above) => below.or(above).map_or(0.0, |(_, correction)| correction),
        }
    }

    pub fn calibrated_range(&self) -> Option<(f64, f64)> {
        let [(first, _), .., (last, _)] = self.corrections[..] else { return None };
        Some((first, last))
    }
}

/// How a comparison's air density is found.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum AirMethod {
    /// From temperature, pressure, and humidity or dew point, which the ambient holds.
    Formula(Formula),
    /// The ambient holds the density itself.
    Stated,
    Altitude(Length, Origin),
    /// No buoyancy correction is made, and this spread stands for it. The altitude is only for checking that.
    Uncorrected(Spread, Option<Length>),
}

impl AirMethod {
    /// Whether this condition enters the result. The others are only kept on record.
    pub fn uses(self, measurand: Measurand) -> bool {
        match (self, measurand) {
            (AirMethod::Uncorrected(..), _) => false,
            (_, Measurand::Temperature) => true,
            (AirMethod::Formula(formula), Measurand::Co2) => formula.uses_co2(),
            (AirMethod::Formula(_), measurand) => measurand != Measurand::AirDensity,
            (AirMethod::Stated, measurand) => measurand == Measurand::AirDensity,
            (AirMethod::Altitude(..), _) => false,
        }
    }

    pub fn corrects(self) -> bool {
        !matches!(self, AirMethod::Uncorrected(..))
    }
}
