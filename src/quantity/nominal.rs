//! The nominal value of a weight.

use std::fmt;

use rust_decimal::Decimal;

use super::{Mass, Unit, Written, fraction, to_f64};

/// A metric value with more significant digits than this is no sum of a few references.
const ROUND_DIGITS: usize = 3;
/// A sum of references may differ from an odd nominal value by this share of it, or by the lightest weight of R 111.
const NEAREST_SHARE: Decimal = Decimal::from_parts(1, 0, 0, false, 3);
const NEAREST_MG: Decimal = Decimal::ONE;

/// A nominal value, kept exact so that it can be subtracted before anything becomes a float.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Nominal {
    pub mg: Decimal,
    /// A customary value keeps its unit. A metric one takes the unit that suits its size.
    pub customary: Option<&'static Unit>,
    /// The denominator of the fraction that it is marked with, or 1.
    parts: u32,
}

impl Nominal {
    pub fn metric(mg: Decimal) -> Self {
        Nominal { mg, customary: None, parts: 1 }
    }

    pub fn mass(self) -> Mass {
        Mass { mg: to_f64(self.mg) }
    }

    pub fn is_fraction(self) -> bool {
        self.parts > 1
    }

    /// In some languages, `gr` is written for the gram.
    pub fn is_in_grains(self) -> bool {
        self.customary.is_some_and(|unit| unit.symbol == "gr")
    }

    /// Another value in the same unit, marked as a fraction with this denominator, or with 1 as none.
    pub fn with(self, mg: Decimal, parts: u32) -> Self {
        Nominal { mg, parts, ..self }
    }

    /// Whether metric references can only come near it.
    pub fn is_odd(self) -> bool {
        self.mg.mantissa().to_string().trim_end_matches('0').len() > ROUND_DIGITS
    }

    /// How far a sum of references may be from an odd value, in mg.
    pub fn widest_gap(self) -> Decimal {
        (self.mg * NEAREST_SHARE).max(NEAREST_MG)
    }
}

impl From<Written> for Nominal {
    fn from(written: Written) -> Self {
        let is_one_term = written.unit.to_base(written.number) == written.base;
        match is_one_term && written.unit.is_customary() {
            true => Nominal { mg: written.base, customary: Some(written.unit), parts: written.parts },
            false => Nominal::metric(written.base),
        }
    }
}

impl fmt::Display for Nominal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.customary {
            Some(unit) if self.is_fraction() => {
                write!(f, "{} {}", fraction::printed(unit.express(self.mg), self.parts), unit.symbol)
            }
            Some(unit) => write!(f, "{} {}", unit.express(self.mg), unit.symbol),
            None => {
                let sizes = [(1_000_000, "kg"), (1_000, "g")];
                let (size, symbol) = sizes.into_iter().find(|(size, _)| self.mg >= (*size).into()).unwrap_or((1, "mg"));
                write!(f, "{} {symbol}", (self.mg / Decimal::from(size)).normalize())
            }
        }
    }
}
