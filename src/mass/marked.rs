//! A result in the unit that its weight is marked in, where that is a customary unit or one of force.

use serde::Serialize;

use crate::quantity::{Force, Nominal, Rounded, Rounding, print, to_f64};

#[derive(Clone, Debug, Serialize)]
pub(crate) struct AsMarked {
    pub unit: &'static str,
    nominal: f64,
    error: f64,
    #[serde(rename = "U")]
    expanded: f64,
    pub k: f64,
    #[serde(skip)]
    marking: String,
    #[serde(skip)]
    rounded: Rounded,
    #[serde(skip)]
    rounding: Rounding,
    /// What 1 mg is in that unit.
    #[serde(skip)]
    per_mg: f64,
}

/// An error and its U in mg, with the coverage factor.
#[derive(Clone, Copy)]
pub(crate) struct InMilligrams {
    pub error: f64,
    pub expanded: f64,
    pub k: f64,
}

impl AsMarked {
    /// `None` for a metric weight.
    pub fn of_mass(nominal: Nominal, figures: InMilligrams, rounding: Rounding) -> Option<AsMarked> {
        let unit = nominal.customary?;
        let size = to_f64(unit.express(nominal.mg));
        AsMarked::new(nominal.to_string(), size, unit.symbol, 1.0 / unit.linear().0, figures, rounding)
    }

    /// The `figures` are of m − ρa·V.
    pub fn of_force(force: Force, figures: InMilligrams, rounding: Rounding) -> Option<AsMarked> {
        let (marked, per_mg) = (force.marked, force.newtons_per_mg() / force.marked.newtons_each);
        AsMarked::new(marked.to_string(), to_f64(marked.number), marked.unit, per_mg, figures, rounding)
    }

    fn new(
        marking: String,
        nominal: f64,
        unit: &'static str,
        per_mg: f64,
        figures: InMilligrams,
        rounding: Rounding,
    ) -> Option<AsMarked> {
        let (error, expanded) = (figures.error * per_mg, figures.expanded * per_mg);
        let rounded = Rounded::new(error, expanded, rounding)?;
        Some(AsMarked { unit, nominal, error, expanded, k: figures.k, marking, rounded, rounding, per_mg })
    }

    /// "+0.000026 lb"
    pub fn error(&self) -> String {
        format!("{} {}", print::signed(print::decimal(self.rounded.value, self.rounded.decimals)), self.unit)
    }

    pub fn expanded(&self) -> String {
        format!("{} {}", print::decimal(self.rounded.expanded, self.rounded.decimals), self.unit)
    }

    /// "5 lb + 0.000026 lb"
    pub fn value(&self) -> String {
        let sign = if self.rounded.value.is_sign_negative() { '−' } else { '+' };
        let size = print::decimal(self.rounded.value.abs(), self.rounded.decimals);
        format!("{} {sign} {size} {}", self.marking, self.unit)
    }

    /// The force and its U as numerals in N.
    pub fn in_newtons(&self, force: Force) -> Option<(String, String)> {
        let each = force.marked.newtons_each;
        let rounded = Rounded::new((self.nominal + self.error) * each, self.expanded * each, self.rounding)?;
        Some((print::decimal(rounded.value, rounded.decimals), print::decimal(rounded.expanded, rounded.decimals)))
    }

    /// A limit, such as the MPE, to three digits.
    pub fn limit(&self, mg: f64) -> String {
        format!("{} {}", print::trimmed(mg * self.per_mg, 3), self.unit)
    }
}
