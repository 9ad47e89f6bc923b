//! The nominal value of a weight.

use std::fmt;

use rust_decimal::Decimal;

use super::{Mass, Unit, Written, to_f64};

/// A nominal value, kept exact so that it can be subtracted before anything becomes a float.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Nominal {
    pub mg: Decimal,
    /// Pounds and ounces keep their unit. A metric value takes the one that suits its size.
    avoirdupois: Option<&'static Unit>,
}

impl Nominal {
    pub fn metric(mg: Decimal) -> Self {
        Nominal { mg, avoirdupois: None }
    }

    pub fn mass(self) -> Mass {
        Mass { mg: to_f64(self.mg) }
    }
}

impl From<Written> for Nominal {
    fn from(written: Written) -> Self {
        let whole_in_its_unit = written.unit.to_base(written.number) == written.base;
        let avoirdupois = (whole_in_its_unit && matches!(written.unit.symbol, "lb" | "oz")).then_some(written.unit);
        Nominal { mg: written.base, avoirdupois }
    }
}

impl fmt::Display for Nominal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(unit) = self.avoirdupois {
            return write!(f, "{} {}", unit.express(self.mg), unit.symbol);
        }
        let (size, symbol) = [(1_000_000, "kg"), (1_000, "g")]
            .into_iter()
            .find(|(size, _)| self.mg >= Decimal::from(*size))
            .unwrap_or((1, "mg"));
        write!(f, "{} {symbol}", (self.mg / Decimal::from(size)).normalize())
    }
}
