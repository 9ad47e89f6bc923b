//! The CIPM equation for the density of moist air, in its three editions.
//!
//! Giacomo, Metrologia 18 (1982); Davis, Metrologia 29 (1992); Picard and others, Metrologia 45 (2008).

use super::Conditions;
use crate::quantity::{Density, Pressure, Temperature};
use crate::uncertainty::Number;

/// The constants of one edition, under the letters of the papers.
pub(super) struct Edition {
    /// R, in J/(mol K).
    gas_constant: f64,
    /// Ma at 400 ppm of CO₂, in g/mol.
    dry_air: f64,
    /// Mv, in g/mol.
    water: f64,
    /// A, B, C and D of the saturation vapour pressure.
    vapour: [f64; 4],
    a: [f64; 3],
    b: [f64; 2],
    c: [f64; 2],
    d: f64,
    e: f64,
}

pub(super) const CIPM_2007: Edition = Edition {
    gas_constant: 8.314472,
    dry_air: 28.96546,
    water: 18.01528,
    vapour: [1.2378847e-5, -1.9121316e-2, 33.93711047, -6.3431645e3],
    a: [1.58123e-6, -2.9331e-8, 1.1043e-10],
    b: [5.707e-6, -2.051e-8],
    c: [1.9898e-4, -2.376e-6],
    d: 1.83e-11,
    e: -0.765e-8,
};

pub(super) const CIPM_81_91: Edition = Edition { gas_constant: 8.314510, dry_air: 28.9635, water: 18.015, ..CIPM_2007 };

pub(super) const CIPM_81: Edition = Edition {
    gas_constant: 8.31441,
    dry_air: 28.9635,
    water: 18.015,
    vapour: [1.2811805e-5, -1.9509874e-2, 34.04926034, -6.3536311e3],
    a: [1.62419e-6, -2.8969e-8, 1.0880e-10],
    b: [5.757e-6, -2.589e-8],
    c: [1.9297e-4, -2.285e-6],
    d: 1.73e-11,
    e: -1.034e-8,
};

impl Edition {
    /// ρa = p·Ma/(Z·R·T)·[1 − xv(1 − Mv/Ma)]
    pub fn density<N: Number>(&self, air: &Conditions<N>) -> Density<N> {
        let xv = air.vapour(|temperature| self.saturated_mole_fraction(temperature, air.pressure));
        let ma = (air.co2.ppm * 1e-6 - 0.0004) * 12.011 + self.dry_air;
        let z = self.compressibility(air.temperature, air.pressure, xv);
        let dry = air.pressure.pa * ma * 1e-3 / (z * self.gas_constant * air.temperature.kelvin());
        Density { kg_m3: dry * (N::ONE - xv * (N::ONE - N::from(self.water) / ma)) }
    }

    /// f(p, t)·psv(t)/p
    pub fn saturated_mole_fraction<N: Number>(&self, temperature: Temperature<N>, pressure: Pressure<N>) -> N {
        let (t, kelvin, p) = (temperature.celsius, temperature.kelvin(), pressure.pa);
        let [a, b, c, d] = self.vapour;
        let psv = (kelvin * kelvin * a + kelvin * b + c + N::from(d) / kelvin).exp();
        let f = p * 3.14e-8 + t * t * 5.6e-7 + 1.00062;
        f * psv / p
    }

    /// Z = 1 − (p/T)[a0 + a1·t + a2·t² + (b0 + b1·t)xv + (c0 + c1·t)xv²] + (p/T)²(d + e·xv²)
    fn compressibility<N: Number>(&self, temperature: Temperature<N>, pressure: Pressure<N>, xv: N) -> N {
        let Edition { a, b, c, d, e, .. } = *self;
        let (t, p_over_t) = (temperature.celsius, pressure.pa / temperature.kelvin());
        let first = t * a[1] + t * t * a[2] + a[0] + (t * b[1] + b[0]) * xv + (t * c[1] + c[0]) * xv * xv;
        N::ONE - p_over_t * first + p_over_t * p_over_t * (xv * xv * e + d)
    }
}
