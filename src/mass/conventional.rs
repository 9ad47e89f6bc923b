//! Mass and conventional mass: m_c = (m − ρ0·V20)/(1 − ρ0/ρc).
//!
//! Both are handled as errors from the nominal value, since a microgram on 50 kg is the eleventh digit.

use crate::air::CONVENTIONAL_AIR;
use crate::quantity::{ConventionalMass, Density, Mass, Volume};
use crate::uncertainty::Number;

/// ρc, the density at which conventional mass is defined.
pub(super) const CONVENTIONAL_DENSITY: Density = Density { kg_m3: 8000.0 };

const IN_CONVENTIONAL_AIR: f64 = 1.0 - CONVENTIONAL_AIR.kg_m3 / CONVENTIONAL_DENSITY.kg_m3;

/// ρ0·(V20 − m0/ρc)
fn excess_buoyancy<N: Number>(nominal: Mass, volume_20: Volume<N>) -> N {
    (volume_20.cm3 - (nominal / CONVENTIONAL_DENSITY).cm3) * CONVENTIONAL_AIR.kg_m3
}

pub(super) fn conventional_error<N: Number>(
    error: Mass<N>,
    nominal: Mass,
    volume_20: Volume<N>,
) -> ConventionalMass<N> {
    ConventionalMass { mg: (error.mg - excess_buoyancy(nominal, volume_20)) / IN_CONVENTIONAL_AIR }
}

pub(super) fn mass_error<N: Number>(error: ConventionalMass<N>, nominal: Mass, volume_20: Volume<N>) -> Mass<N> {
    Mass { mg: error.mg * IN_CONVENTIONAL_AIR + excess_buoyancy(nominal, volume_20) }
}
