//! The formulas that a procedure can name, with their uncertainties and ranges.

use std::ops::RangeInclusive;

use super::{Conditions, cipm};
use crate::quantity::Density;
use crate::uncertainty::Number;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Formula {
    #[default]
    Cipm2007,
    Cipm81_91,
    Cipm81,
    /// The approximation E.3-1 of OIML R 111.
    R111E3,
    /// The other approximation, as Salazar and Vega give it.
    Second,
}

/// Where a formula has its stated uncertainty.
pub(crate) struct Validity {
    pub hpa: RangeInclusive<f64>,
    pub celsius: RangeInclusive<f64>,
    pub humidity_below: Option<f64>,
}

impl Formula {
    pub const NAMES: [(&str, Formula); 5] = [
        ("CIPM-2007", Formula::Cipm2007),
        ("CIPM-81/91", Formula::Cipm81_91),
        ("CIPM-81", Formula::Cipm81),
        ("R111-E3", Formula::R111E3),
        ("second-approximation", Formula::Second),
    ];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize].0
    }

    pub fn density<N: Number>(self, air: &Conditions<N>) -> Density<N> {
        match self {
            Formula::Cipm2007 => cipm::CIPM_2007.density(air),
            Formula::Cipm81_91 => cipm::CIPM_81_91.density(air),
            Formula::Cipm81 => cipm::CIPM_81.density(air),
            Formula::R111E3 | Formula::Second => {
                let (size, rate) = if self == Formula::Second { (0.009_024, 0.0612) } else { (0.009, 0.061) };
                let (hpa, h, t) = (air.pressure.pa / 100.0, air.humidity().percent, air.temperature);
                Density { kg_m3: (hpa * 0.34848 - h * size * (t.celsius * rate).exp()) / t.kelvin() }
            }
        }
    }

    pub fn uses_co2(self) -> bool {
        self < Formula::R111E3
    }

    /// The relative standard uncertainty of the formula itself.
    pub fn relative_u(self) -> f64 {
        match self {
            Formula::Cipm2007 => 22e-6,
            Formula::Cipm81_91 | Formula::Cipm81 => 1e-4,
            Formula::R111E3 | Formula::Second => 2e-4,
        }
    }

    pub fn validity(self) -> Validity {
        match self {
            Formula::R111E3 | Formula::Second => {
                Validity { hpa: 900.0..=1100.0, celsius: 10.0..=30.0, humidity_below: Some(80.0) }
            }
            _ => Validity { hpa: 600.0..=1100.0, celsius: 15.0..=27.0, humidity_below: None },
        }
    }
}

impl Validity {
    pub fn holds_for(&self, air: &Conditions) -> bool {
        self.hpa.contains(&(air.pressure.pa / 100.0))
            && self.celsius.contains(&air.temperature.celsius)
            && self.humidity_below.is_none_or(|limit| air.humidity().percent < limit)
    }
}
