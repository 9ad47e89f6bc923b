//! The force that a weight is marked with.

use std::fmt;

use rust_decimal::Decimal;

use super::{Density, Mass, Nominal, Volume, parse_numeral, split_numeral, to_f64};

/// With their sizes in N. The pound-force is that of NIST SP 811.
const UNITS: [(&str, f64); 3] = [("N", 1.0), ("kN", 1000.0), ("lbf", 4.448_221_615_260_5)];
const MG_IN_A_KG: f64 = 1e6;
/// Of the nominal mass. No weighing resolves the next.
const DIGITS: u32 = 10;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct MarkedForce {
    pub number: Decimal,
    pub unit: &'static str,
    /// The size of that unit, in N.
    pub newtons_each: f64,
}

/// A weight's marking, and where it is to exert that force.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Force {
    pub marked: MarkedForce,
    /// In m/s², with the customer's digits.
    pub gravity: Decimal,
    pub air: Density,
}

impl MarkedForce {
    /// `None` unless it is a number with a unit of force.
    pub fn parse(text: &str) -> Option<MarkedForce> {
        let (numeral, spelling) = split_numeral(text.trim());
        let (unit, newtons_each) = UNITS.into_iter().find(|(unit, _)| unit.eq_ignore_ascii_case(spelling.trim()))?;
        Some(MarkedForce { number: parse_numeral(numeral, None).ok()?.normalize(), unit, newtons_each })
    }

    pub fn newtons(self) -> f64 {
        to_f64(self.number) * self.newtons_each
    }
}

impl Force {
    /// What a mass of 1 mg exerts in vacuum, in N.
    pub fn newtons_per_mg(self) -> f64 {
        to_f64(self.gravity) / MG_IN_A_KG
    }

    /// m − ρa·V, for a weight that exerts the marked force.
    pub fn net_mass(self) -> Mass {
        Mass { mg: self.marked.newtons() / self.newtons_per_mg() }
    }

    /// F/[g·(1 − ρa/ρ)]
    pub fn nominal_with_density(self, density: Density) -> Nominal {
        rounded(self.net_mass().mg / (1.0 - self.air.kg_m3 / density.kg_m3))
    }

    pub fn nominal_with_volume(self, volume: Volume) -> Nominal {
        rounded((self.net_mass() + self.air * volume).mg)
    }
}

fn rounded(mg: f64) -> Nominal {
    Nominal::metric(Decimal::try_from(mg).ok().and_then(|mg| mg.round_sf(DIGITS)).unwrap_or_default().normalize())
}

impl fmt::Display for MarkedForce {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.number, self.unit)
    }
}
