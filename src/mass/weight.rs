//! A weight, as the procedure describes it.

use rust_decimal::Decimal;

use crate::quantity::{ConventionalMass, Density, Expansion, Mass, Nominal, Volume};
use crate::r111::{self, Alloy, Class};
use crate::uncertainty::{Estimate, Spread};

#[derive(Clone, Debug)]
pub(crate) struct Weight {
    pub id: String,
    pub nominal: Nominal,
    pub class: Option<Class>,
    pub purpose: Purpose,
    pub body: Body,
    pub expansion: Option<Estimate<Expansion>>,
    pub susceptibility: Option<f64>,
    pub polarisation_microtesla: Option<f64>,
    pub identity: Identity,
}

#[derive(Clone, Debug)]
pub(crate) enum Purpose {
    Reference(Known),
    Test,
    /// A check standard, with its accepted value if it has one.
    Check(Option<Estimate<Given>>),
}

/// What is known of a reference.
#[derive(Clone, Debug)]
pub(crate) struct Known {
    pub value: Estimate<Given>,
    /// It has no certificate's value: the nominal value stands in, with the MPE as its limit.
    pub by_class_only: bool,
    pub instability: Option<Spread>,
    pub air_at_calibration: Option<Density>,
}

/// A certified value less the nominal value.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Given {
    Mass(Mass),
    Conventional(ConventionalMass),
}

/// How the volume is known.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Body {
    /// At 20 °C.
    Volume(Estimate<Volume>),
    Density(Estimate<Density>),
    Material(Alloy),
    /// Only possible in comparisons that are left uncorrected.
    Unknown,
}

/// What tells this weight from others, for the certificate.
#[derive(Clone, Debug, Default)]
pub(crate) struct Identity {
    pub description: Option<String>,
    pub manufacturer: Option<String>,
    pub serial: Option<String>,
    /// A reference's certificate, and who issued it.
    pub certificate: Option<String>,
    pub issuer: Option<String>,
}

impl Weight {
    pub fn known(&self) -> Option<&Known> {
        match &self.purpose {
            Purpose::Reference(known) => Some(known),
            _ => None,
        }
    }

    pub fn is_test(&self) -> bool {
        matches!(self.purpose, Purpose::Test)
    }

    /// The maximum permissible error in mg.
    pub fn mpe(&self) -> Option<Decimal> {
        r111::mpe(self.class?, self.nominal)
    }

    /// The density at 20 °C, for a weight of this mass.
    pub fn density(&self, mass: Mass) -> Option<Estimate<Density>> {
        match self.body {
            Body::Volume(volume) => {
                let density = mass / volume.value;
                Some(Estimate {
                    value: density,
                    spread: volume.spread.map(|spread| spread.scaled(density.kg_m3 / volume.value.cm3)),
                })
            }
            Body::Density(density) => Some(density),
            Body::Material(alloy) => {
                Some(Estimate { value: alloy.density, spread: Some(Spread::normal(alloy.u.kg_m3)) })
            }
            Body::Unknown => None,
        }
    }
}

impl Given {
    pub fn mg(self) -> f64 {
        match self {
            Given::Mass(error) => error.mg,
            Given::Conventional(error) => error.mg,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Given::Mass(_) => "mass",
            Given::Conventional(_) => "conventional mass",
        }
    }
}

impl Known {
    /// ρal − ρ*: how far the certified value moves with the volume that its own calibration used.
    pub fn volume_dependence(&self) -> Density {
        let basis = match self.value.value {
            Given::Mass(_) => 0.0,
            Given::Conventional(_) => crate::air::CONVENTIONAL_AIR.kg_m3,
        };
        Density { kg_m3: self.air_at_calibration.map_or(0.0, |air| air.kg_m3 - basis) }
    }

    /// The variance of the certified value and the instability together, in mg².
    pub fn variance(&self) -> f64 {
        self.value.u().powi(2) + self.instability.map_or(0.0, |spread| spread.u.powi(2))
    }
}
