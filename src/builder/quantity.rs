//! Values and their uncertainties.

use toml_edit::Value;

use super::Keys;

/// A value with its unit, and its uncertainty if it has one. A text alone is an exact quantity.
///
/// It is given as text so that the unit is always there, and so that no digit is lost: `"1 kg + 0.234 mg"`,
/// `"989.35 hPa"`, `"7.95 g/cm3"`. From a float, write `format!("{grams} g")`.
#[derive(Clone, Debug)]
#[must_use]
pub struct Quantity {
    value: Value,
    uncertainty: Option<Uncertainty>,
}

impl Quantity {
    /// An exact value.
    pub fn new(value: &str) -> Self {
        Quantity { value: value.into(), uncertainty: None }
    }

    /// A condition of the air, as it was read before and after the weighing.
    pub fn start_and_end(start: &str, end: &str) -> Self {
        Quantity { value: Value::from_iter([start, end]), uncertainty: None }
    }

    /// Gives it its whole uncertainty.
    pub fn with(self, uncertainty: Uncertainty) -> Self {
        let uncertainty =
            if self.uncertainty.is_some() { Uncertainty(uncertainty.0.repeating("uncertainty")) } else { uncertainty };
        Quantity { uncertainty: Some(uncertainty), ..self }
    }

    pub(super) fn written(self) -> Value {
        match self.uncertainty {
            Some(uncertainty) => Keys::default().with("value", self.value).and(uncertainty.0).into(),
            None => self.value,
        }
    }
}

impl From<&str> for Quantity {
    fn from(value: &str) -> Self {
        Quantity::new(value)
    }
}

impl From<String> for Quantity {
    fn from(value: String) -> Self {
        Quantity::new(&value)
    }
}

/// An uncertainty with its unit, such as `"0.05 mg"`, or relative, such as `"0.01 % of value"`.
#[derive(Clone, Debug)]
#[must_use]
pub struct Uncertainty(pub(super) Keys);

impl Uncertainty {
    /// A standard uncertainty, u.
    pub fn standard(u: &str) -> Self {
        Uncertainty(Keys::default().with("u", u))
    }

    /// An expanded uncertainty, U, with its coverage factor.
    pub fn expanded(expanded: &str, k: f64) -> Self {
        Uncertainty(Keys::default().with("U", expanded).with("k", k))
    }

    /// The limits of a rectangular distribution.
    pub fn half_width(half_width: &str) -> Self {
        Uncertainty(Keys::default().with("half_width", half_width))
    }

    /// Its degrees of freedom, where they are finite.
    pub fn dof(self, dof: f64) -> Self {
        Uncertainty(self.0.with("dof", dof))
    }
}
