//! One type for each quantity. The field's name is its unit, and `N` is the number type.

use std::ops::{Add, Div, Mul, Sub};

/// In m/s².
pub(crate) const STANDARD_GRAVITY: f64 = 9.806_65;

/// A mass, or a difference of masses.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Mass<N = f64> {
    pub mg: N,
}

/// A conventional mass (OIML D 28), or a difference of two.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ConventionalMass<N = f64> {
    pub mg: N,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Volume<N = f64> {
    pub cm3: N,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Density<N = f64> {
    pub kg_m3: N,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pressure<N = f64> {
    pub pa: N,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Temperature<N = f64> {
    pub celsius: N,
}

/// Relative humidity.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Humidity<N = f64> {
    pub percent: N,
}

/// The mole fraction of carbon dioxide.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Co2<N = f64> {
    pub ppm: N,
}

/// The cubic coefficient of thermal expansion.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Expansion<N = f64> {
    pub per_k: N,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Length<N = f64> {
    pub m: N,
}

impl<N: Add<f64, Output = N>> Temperature<N> {
    pub fn kelvin(self) -> N {
        self.celsius + 273.15
    }
}

impl<N: Div<f64, Output = N>> Humidity<N> {
    pub fn fraction(self) -> N {
        self.percent / 100.0
    }
}

impl<N: Add<Output = N>> Add for Mass<N> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Mass { mg: self.mg + other.mg }
    }
}

impl<N: Sub<Output = N>> Sub for Mass<N> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Mass { mg: self.mg - other.mg }
    }
}

impl<N: Mul<Output = N>> Mul<Volume<N>> for Density<N> {
    type Output = Mass<N>;
    fn mul(self, volume: Volume<N>) -> Mass<N> {
        Mass { mg: self.kg_m3 * volume.cm3 }
    }
}

impl<N: Div<Output = N>> Div<Density<N>> for Mass<N> {
    type Output = Volume<N>;
    fn div(self, density: Density<N>) -> Volume<N> {
        Volume { cm3: self.mg / density.kg_m3 }
    }
}

impl<N: Div<Output = N>> Div<Volume<N>> for Mass<N> {
    type Output = Density<N>;
    fn div(self, volume: Volume<N>) -> Density<N> {
        Density { kg_m3: self.mg / volume.cm3 }
    }
}
