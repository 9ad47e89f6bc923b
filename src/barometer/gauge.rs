//! The pressure that a dead-weight gauge makes, and the column of gas below it.

use crate::air::CONVENTIONAL_AIR;
use crate::particulars::{Identity, Traceability};
use crate::quantity::{Density, Length, STANDARD_GRAVITY, Temperature};
use crate::uncertainty::{Estimate, Spread};

/// R, in J/(mol K).
const GAS_CONSTANT: f64 = 8.314_472;

/// A piston gauge whose force is read by a dynamometer. The letters are the paper's.
#[derive(Clone, Debug)]
pub(crate) struct Gauge {
    pub id: String,
    pub identity: Identity,
    pub trace: Traceability,
    /// kn, in Pa/kg.
    pub conversion: f64,
    /// Nk
    pub counts_per_kg: f64,
    /// gl, in m/s².
    pub gravity: f64,
    /// ρm
    pub weight_density: Density,
    /// αp + αc, in 1/K.
    pub expansion: f64,
    /// L, in 1/Pa.
    pub deformation: f64,
    /// Its certificate adds these in a straight line: u = fixed + relative × p.
    pub fixed: Spread,
    pub relative_u: f64,
}

impl Gauge {
    /// In Pa, at the gauge's own height.
    pub fn pressure(&self, count: f64, piston: Temperature, residual: f64, air: Density) -> f64 {
        let buoyancy = (self.weight_density.kg_m3 - air.kg_m3) / (self.weight_density.kg_m3 - CONVENTIONAL_AIR.kg_m3);
        let undeformed = self.per_count() * count * self.gravity / STANDARD_GRAVITY
            * buoyancy
            * (1.0 - self.expansion * (piston.celsius - 20.0));
        (undeformed + residual) / (1.0 + self.deformation * undeformed)
    }

    pub fn per_count(&self) -> f64 {
        self.conversion / self.counts_per_kg
    }

    pub fn spread(&self, pa: f64) -> Spread {
        Spread { u: self.fixed.u + self.relative_u * pa, ..self.fixed }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Medium {
    Nitrogen,
    Air,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Head {
    /// Of the reference above the barometer.
    pub height: Option<Estimate<Length>>,
    pub gravity: f64,
    /// The gas in the line. Without it, the room's air stands in, as in the paper.
    pub medium: Option<Medium>,
    pub air: Density,
    pub temperature: Temperature,
}

impl Head {
    /// In Pa/m, at a pressure in Pa.
    pub fn gradient(&self, pa: f64) -> f64 {
        let of_gas = |kg_per_mol: f64| pa * kg_per_mol / (GAS_CONSTANT * self.temperature.kelvin());
        self.gravity
            * self.medium.map_or(self.air.kg_m3, |medium| {
                of_gas(if medium == Medium::Nitrogen { 0.028_013_4 } else { 0.028_965_46 })
            })
    }

    /// The pressure at the barometer.
    pub fn below(&self, pa: f64) -> f64 {
        pa + self.gradient(pa) * self.height.map_or(0.0, |height| height.value.m)
    }
}
