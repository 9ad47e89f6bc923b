//! Comparators and sensors.

use std::fmt::Display;

use super::Uncertainty;
use super::keys::{self, Keys};

/// A comparator or a balance.
#[derive(Clone, Debug)]
#[must_use]
pub struct Comparator(pub(super) Keys);

impl Comparator {
    /// `readability` is its scale interval, such as `"0.01 mg"`.
    pub fn new(id: &str, readability: &str) -> Self {
        Comparator(Keys::of_id(id).with("readability", readability))
    }

    /// The one with this id in the laboratory's register, for [`Procedure::build_in`](super::Procedure::build_in).
    pub fn registered(id: &str) -> Self {
        Comparator(Keys::of_id(id))
    }

    /// The standard deviation of one cycle from earlier work, with its degrees of freedom.
    pub fn pooled_s(self, s: &str, dof: f64) -> Self {
        Comparator(self.0.with("pooled_s", s).with("pooled_dof", dof))
    }

    /// The error from a load that is off centre.
    pub fn eccentricity(self, uncertainty: Uncertainty) -> Self {
        Comparator(self.0.with("eccentricity", uncertainty.0))
    }

    /// The error from magnetic forces.
    pub fn magnetism(self, uncertainty: Uncertainty) -> Self {
        Comparator(self.0.with("magnetism", uncertainty.0))
    }

    /// The number of its certificate. For a registered one, that picks the calibration.
    pub fn certificate(self, number: &str) -> Self {
        Comparator(self.0.with("certificate", number))
    }

    /// Who issued that certificate.
    pub fn issuer(self, name: &str) -> Self {
        Comparator(self.0.with("issuer", name))
    }

    /// The last day on which that certificate is valid, such as `"2028-01-15"`. A later job fails a check.
    pub fn due(self, date: impl Display) -> Self {
        Comparator(self.0.with("due", keys::date(date)))
    }
}

/// A sensor of the air.
#[derive(Clone, Debug)]
#[must_use]
pub struct Sensor(pub(super) Keys);

impl Sensor {
    /// It `measures` `"pressure"`, `"temperature"`, `"humidity"`, `"dew_point"`, `"wet_bulb"` or `"co2"`.
    pub fn new(id: &str, measures: &str, uncertainty: Uncertainty) -> Self {
        Sensor(Keys::of_id(id).with("measures", measures).and(uncertainty.0))
    }

    /// The one with this id in the laboratory's register, for [`Procedure::build_in`](super::Procedure::build_in).
    pub fn registered(id: &str) -> Self {
        Sensor(Keys::of_id(id))
    }

    /// Its last digit, such as `"0.1 hPa"`.
    pub fn resolution(self, resolution: &str) -> Self {
        Sensor(self.0.with("resolution", resolution))
    }

    /// What is added to each of its readings.
    pub fn correction(self, correction: &str) -> Self {
        Sensor(self.0.with("correction", correction))
    }

    /// The number of its certificate. For a registered one, that picks the calibration.
    pub fn certificate(self, number: &str) -> Self {
        Sensor(self.0.with("certificate", number))
    }

    /// Who issued that certificate.
    pub fn issuer(self, name: &str) -> Self {
        Sensor(self.0.with("issuer", name))
    }

    /// The last day on which that certificate is valid, such as `"2028-01-15"`. A later job fails a check.
    pub fn due(self, date: impl Display) -> Self {
        Sensor(self.0.with("due", keys::date(date)))
    }
}
