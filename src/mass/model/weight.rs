//! A weight in the model: its volume, and a reference's known mass.

use crate::air::REFERENCE_TEMPERATURE;
use crate::mass::conventional::{CONVENTIONAL_DENSITY, mass_error};
use crate::mass::{Body, Given, Part, Weight};
use crate::quantity::{ConventionalMass, Density, Expansion, Mass, Temperature, Volume};
use crate::said::{said, word};
use crate::uncertainty::{Estimate, InputId, Inputs, Number, Term};

/// That of stainless steel.
pub(in crate::mass) const ASSUMED_EXPANSION: Expansion = Expansion { per_k: 48e-6 };

pub(in crate::mass) struct WeightModel {
    pub nominal: Mass,
    /// The best estimate of its mass, which turns a density into a volume.
    pub mass: Mass,
    size: Size,
    expansion: Term,
    known: Option<KnownModel>,
}

enum Size {
    Volume(Term),
    Density(Term),
}

struct KnownModel {
    given: Given,
    certificate: Term,
    instability: Term,
}

impl WeightModel {
    pub fn new(weight: &Weight, inputs: &mut Inputs<Part>) -> Self {
        let (id, nominal) = (&weight.id, weight.nominal.mass());
        let of = |name: &str| said!("input-of", "{name} of {id}", name = word(name), id = id);
        let known = weight.known().map(|known| {
            let given = known.value.value;
            let name = said!("input-less-nominal", "{name} of {id}, less nominal", name = word(given.name()), id = id);
            KnownModel {
                given,
                certificate: inputs.add(name, Part::Reference, "mg", known.value.map(Given::mg)),
                instability: inputs.add_error(of("instability"), Part::Reference, "mg", known.instability),
            }
        });
        let size = match weight.body {
            Body::Volume(volume) => {
                Size::Volume(inputs.add(of("volume"), Part::Buoyancy, "cm³", volume.map(|volume| volume.cm3)))
            }
            _ => {
                let density = weight.density(nominal).unwrap_or(Estimate::exact(CONVENTIONAL_DENSITY));
                Size::Density(inputs.add(of("density"), Part::Buoyancy, "kg/m³", density.map(|density| density.kg_m3)))
            }
        };
        let expansion = weight.expansion.unwrap_or(Estimate::exact(ASSUMED_EXPANSION)).map(|gamma| gamma.per_k);
        let expansion = inputs.add(of("expansion"), Part::Buoyancy, "/K", expansion);
        WeightModel { nominal, mass: nominal, size, expansion, known }
    }

    pub fn needs_own_mass(&self) -> bool {
        matches!(self.size, Size::Density(_))
    }

    pub fn volume_20<N: Number>(&self, errors: &[N]) -> Volume<N> {
        match self.size {
            Size::Volume(volume) => Volume { cm3: volume.at(errors) },
            Size::Density(density) => Mass { mg: N::from(self.mass.mg) } / Density { kg_m3: density.at(errors) },
        }
    }

    /// V(t) = V20·(1 + γ(t − 20 °C))
    pub fn volume_at<N: Number>(&self, temperature: Temperature<N>, errors: &[N]) -> Volume<N> {
        let warming = temperature.celsius - REFERENCE_TEMPERATURE.celsius;
        Volume { cm3: self.volume_20(errors).cm3 * (N::ONE + self.expansion.at(errors) * warming) }
    }

    /// A reference's mass less its nominal value, from its certificate.
    pub fn given_mass_error<N: Number>(&self, errors: &[N]) -> Option<Mass<N>> {
        let known = self.known.as_ref()?;
        let mg = known.certificate.at(errors) + known.instability.at(errors);
        Some(match known.given {
            Given::Mass(_) => Mass { mg },
            Given::Conventional(_) => mass_error(ConventionalMass { mg }, self.nominal, self.volume_20(errors)),
        })
    }

    pub fn certificate_input(&self) -> Option<InputId> {
        self.known.as_ref()?.certificate.error
    }

    /// The certificate's error and the instability.
    pub fn value_inputs(&self) -> impl Iterator<Item = InputId> {
        self.known.iter().flat_map(|known| [known.certificate.error, known.instability.error]).flatten()
    }

    /// The input behind the volume, and the change of V20 for one standard uncertainty of it.
    pub fn volume_input(&self, inputs: &Inputs<Part>) -> Option<(InputId, Volume)> {
        let (input, slope) = match self.size {
            Size::Volume(volume) => (volume.error?, 1.0),
            Size::Density(density) => (density.error?, -self.mass.mg / density.value.powi(2)),
        };
        Some((input, Volume { cm3: slope * inputs.u(input) }))
    }
}
