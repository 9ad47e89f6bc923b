//! A weight, as the procedure describes it.

use std::collections::BTreeMap;

use rust_decimal::Decimal;

use super::{Grade, Share};
use crate::particulars::{Identity, Traceability};
use crate::quantity::{ConventionalMass, Density, Expansion, Force, Length, Mass, Nominal, Volume};
use crate::r111::{Alloy, Class};
use crate::uncertainty::{Estimate, Spread};

#[derive(Clone, Debug)]
pub(crate) struct Weight {
    pub id: String,
    pub nominal: Nominal,
    /// If it is marked in force. Its nominal value is then the mass that exerts that.
    pub force: Option<Force>,
    /// Its certificate gives its mass before its conventional mass.
    pub leads_with_mass: bool,
    pub grade: Option<Grade>,
    pub purpose: Purpose,
    pub body: Body,
    pub density_source: Option<DensitySource>,
    pub expansion: Option<Estimate<Expansion>>,
    /// Of its centre of mass, above its base.
    pub centre_height: Option<Estimate<Length>>,
    pub susceptibility: Option<f64>,
    pub polarisation_microtesla: Option<f64>,
    pub identity: Identity,
    pub trace: Traceability,
}

/// Whether a test weight was adjusted, and what is known of it before that.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Adjustment {
    /// The procedure does not say.
    Unrecorded,
    None,
    AsFoundUnknown,
    /// The error of its conventional mass, in mg.
    AsFoundStated(Estimate<f64>),
    /// It was weighed in this job, as the weight with this index.
    AsFoundWeighed(usize),
    /// This is the state in which that weight was found.
    Before(usize),
}

/// Who stands behind a weight's volume or density.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DensitySource {
    Measured,
    Estimated,
    Customer,
    /// Another laboratory measured it.
    External,
}

impl DensitySource {
    pub const NAMES: [(&str, DensitySource); 4] = [
        ("measured", DensitySource::Measured),
        ("estimated", DensitySource::Estimated),
        ("customer", DensitySource::Customer),
        ("external", DensitySource::External),
    ];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize].0
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Purpose {
    Reference(Known),
    Test(Adjustment),
    Check(Accepted),
}

/// What a check standard is tested against.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Accepted {
    Unknown,
    Stated(Estimate<Given>),
    /// Its earlier errors in the archive.
    History {
        mean: ConventionalMass,
        s: ConventionalMass,
        count: usize,
    },
}

/// What is known of a reference or a tare weight.
#[derive(Clone, Debug)]
pub(crate) struct Known {
    /// It is only added to a pan. It is held at its value, and is no part of the restraint.
    pub is_tare: bool,
    pub value: Estimate<Given>,
    /// It has no certificate's value: the nominal value stands in, with the MPE as its limit.
    pub by_class_only: bool,
    pub instability: Option<Spread>,
    pub air_at_calibration: Option<Density>,
    /// With other references from the same calibration, by their ids. One of each pair has it.
    pub covariance_mg2: BTreeMap<String, f64>,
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

impl Weight {
    pub fn known(&self) -> Option<&Known> {
        match &self.purpose {
            Purpose::Reference(known) => Some(known),
            _ => None,
        }
    }

    pub fn is_tare(&self) -> bool {
        self.known().is_some_and(|known| known.is_tare)
    }

    pub fn is_reference(&self) -> bool {
        self.known().is_some_and(|known| !known.is_tare)
    }

    pub fn is_test(&self) -> bool {
        matches!(self.purpose, Purpose::Test(_))
    }

    pub fn is_adjusted(&self) -> bool {
        matches!(
            self.purpose,
            Purpose::Test(Adjustment::AsFoundUnknown | Adjustment::AsFoundStated(_) | Adjustment::AsFoundWeighed(_))
        )
    }

    /// Whether the procedure says that it was not adjusted.
    pub fn is_not_adjusted(&self) -> bool {
        matches!(self.purpose, Purpose::Test(Adjustment::None))
    }

    /// The index of the weight under which it was weighed before its adjustment.
    pub fn as_found(&self) -> Option<usize> {
        if let Purpose::Test(Adjustment::AsFoundWeighed(before)) = self.purpose { Some(before) } else { None }
    }

    /// The maximum permissible error in mg.
    pub fn mpe(&self) -> Option<Decimal> {
        self.grade.as_ref()?.mpe
    }

    pub fn class(&self) -> Option<Class> {
        self.grade.as_ref()?.class
    }

    pub fn class_name(&self) -> Option<String> {
        self.grade.as_ref()?.name.clone()
    }

    pub fn most_expanded(&self) -> Share {
        self.grade.as_ref().map_or(Share::THIRD, |grade| grade.most_expanded)
    }

    /// A class limits the conventional mass. A customer's tolerance is for the result that they have asked for.
    pub fn is_judged_by_mass(&self) -> bool {
        self.leads_with_mass && self.grade.as_ref().is_some_and(|grade| grade.name.is_none())
    }

    /// In a customary unit, or in force.
    pub fn is_marked_otherwise(&self) -> bool {
        self.nominal.customary.is_some() || self.force.is_some()
    }

    /// Its nominal value, or its force.
    pub fn marking(&self) -> String {
        self.force.map_or(self.nominal.to_string(), |force| force.marked.to_string())
    }

    pub fn density_source(&self) -> Option<DensitySource> {
        if matches!(self.body, Body::Material(_)) { Some(DensitySource::Estimated) } else { self.density_source }
    }

    /// The volume at 20 °C, for a weight of this mass.
    pub fn volume(&self, mass: Mass) -> Option<Estimate<Volume>> {
        if let Body::Volume(volume) = self.body {
            return Some(volume);
        }
        let density = self.density(mass)?;
        let volume = mass / density.value;
        Some(Estimate {
            value: volume,
            spread: density.spread.map(|spread| spread.scaled(volume.cm3 / density.value.kg_m3)),
        })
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
