//! A weight.

use std::fmt::Display;

use super::keys::{self, Keys};
use super::{Quantity, Uncertainty};

/// A reference, a test weight or a check standard. Buoyancy needs its `volume`, `density` or `material`.
#[derive(Clone, Debug)]
#[must_use]
pub struct Weight(pub(super) Keys);

impl Weight {
    /// `id` is its name in comparisons and results, and `nominal` is such as `"200 g"`.
    pub fn new(id: &str, nominal: &str) -> Self {
        Weight(Keys::of_id(id).with("nominal", nominal))
    }

    /// The one with this id in the laboratory's register, for [`Procedure::build_in`](super::Procedure::build_in).
    pub fn registered(id: &str) -> Self {
        Weight(Keys::of_id(id))
    }

    /// Its accuracy class, such as `"F1"`.
    pub fn class(self, class: &str) -> Self {
        Weight(self.0.with("class", class))
    }

    /// The whole value from its certificate, such as `"200 g + 0.08 mg"`.
    pub fn conventional_mass(self, conventional_mass: impl Into<Quantity>) -> Self {
        Weight(self.0.with("conventional_mass", conventional_mass.into().written()))
    }

    /// In place of the conventional mass, where its certificate gives the mass.
    pub fn mass(self, mass: impl Into<Quantity>) -> Self {
        Weight(self.0.with("mass", mass.into().written()))
    }

    /// How far a reference may have changed since its calibration.
    pub fn instability(self, uncertainty: Uncertainty) -> Self {
        Weight(self.0.with("instability", uncertainty.0))
    }

    /// The air of a reference's own calibration, if its certificate gives that.
    pub fn air_density_at_calibration(self, air_density_at_calibration: &str) -> Self {
        Weight(self.0.with("air_density_at_calibration", air_density_at_calibration))
    }

    /// At 20 °C.
    pub fn volume(self, volume: impl Into<Quantity>) -> Self {
        Weight(self.0.with("volume", volume.into().written()))
    }

    /// At 20 °C.
    pub fn density(self, density: impl Into<Quantity>) -> Self {
        Weight(self.0.with("density", density.into().written()))
    }

    /// For R 111's tabulated density, such as `"stainless steel"`.
    pub fn material(self, material: &str) -> Self {
        Weight(self.0.with("material", material))
    }

    /// Who stands behind a test weight's volume or density: `"measured"`, `"estimated"`, `"customer"` or `"external"`.
    pub fn density_source(self, density_source: &str) -> Self {
        Weight(self.0.with("density_source", density_source))
    }

    /// Whether a test weight was adjusted before these weighings. Without it, the certificate says that this is not recorded.
    pub fn adjusted(self, adjusted: bool) -> Self {
        Weight(self.0.with("adjusted", adjusted))
    }

    /// The cubic coefficient. The default is `"48e-6 /K"`.
    pub fn expansion(self, expansion: impl Into<Quantity>) -> Self {
        Weight(self.0.with("expansion", expansion.into().written()))
    }

    /// For the certificate.
    pub fn description(self, description: &str) -> Self {
        Weight(self.0.with("description", description))
    }

    /// For the certificate.
    pub fn manufacturer(self, manufacturer: &str) -> Self {
        Weight(self.0.with("manufacturer", manufacturer))
    }

    /// Its serial number.
    pub fn serial(self, serial: &str) -> Self {
        Weight(self.0.with("serial", serial))
    }

    /// The number of its certificate. For a registered one, that picks the calibration.
    /// For a reference with no value it is one of the laboratory's own.
    pub fn certificate(self, number: &str) -> Self {
        Weight(self.0.with("certificate", number))
    }

    /// Who issued that certificate.
    pub fn issuer(self, name: &str) -> Self {
        Weight(self.0.with("issuer", name))
    }

    /// The last day on which that certificate is valid, such as `"2028-01-15"`. A later job fails a check.
    pub fn due(self, date: impl Display) -> Self {
        Weight(self.0.with("due", keys::date(date)))
    }
}
