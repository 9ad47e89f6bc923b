//! Air density that is measured directly (Salazar and Vega).

use super::Origin;
use crate::uncertainty::{Estimate, Number};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Direct {
    Refractometer,
    Artefacts,
}

#[derive(Clone, Debug)]
pub(crate) struct Determination {
    pub method: Direct,
    /// Each with its name and unit, in the order that [`Direct::density`] takes.
    pub inputs: Vec<(&'static str, &'static str, Estimate<f64>)>,
    pub origin: Origin,
}

impl Direct {
    /// In kg/m³.
    pub fn density<N: Number>(self, inputs: &[N]) -> N {
        match (self, inputs) {
            (Direct::Refractometer, &[refractivity_ppm, specific]) => refractivity_ppm * 2e-6 / (specific * 3.0),
            (Direct::Refractometer, &[in_vacuum, in_air, specific]) => {
                (in_vacuum - in_air) / in_air * 2.0 / (specific * 3.0)
            }
            (Direct::Artefacts, &[in_vacuum, in_air, volumes, adsorption, areas]) => {
                (in_vacuum - in_air + adsorption * areas) / volumes
            }
            _ => f64::NAN.into(),
        }
    }
}

impl Determination {
    pub fn density(&self) -> f64 {
        self.method.density(&self.inputs.iter().map(|(.., estimate)| estimate.value).collect::<Vec<_>>())
    }
}
