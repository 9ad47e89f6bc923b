//! A result as it is printed.

use rust_decimal::Decimal;

use crate::quantity::{Nominal, Rounded, Rounding, print};

/// An error and its expanded uncertainty, rounded. Both are held in mg.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Statement {
    pub nominal: Nominal,
    pub rounded: Rounded,
}

impl Statement {
    pub fn new(nominal: Nominal, error_mg: f64, expanded_mg: f64, rounding: Rounding) -> Option<Self> {
        Some(Statement { nominal, rounded: Rounded::new(error_mg, expanded_mg, rounding)? })
    }

    /// The unit that it is printed in: grams where U is a gram or more.
    pub fn unit(&self) -> &'static str {
        if self.rounded.expanded >= Decimal::ONE_THOUSAND { "g" } else { "mg" }
    }

    /// A mass in this statement's unit, with its decimals.
    fn figure(&self, mg: Decimal) -> String {
        match self.unit() {
            "g" => print::decimal(mg / Decimal::ONE_THOUSAND, self.rounded.decimals + 3),
            _ => print::decimal(mg, self.rounded.decimals),
        }
    }

    /// "+0.112 mg"
    pub fn error(&self) -> String {
        format!("{} {}", print::signed(self.figure(self.rounded.value)), self.unit())
    }

    /// "0.027 mg"
    pub fn expanded(&self) -> String {
        format!("{} {}", self.figure(self.rounded.expanded), self.unit())
    }

    /// "1 kg + 0.112 mg"
    pub fn value(&self) -> String {
        let sign = if self.rounded.value < Decimal::ZERO { '−' } else { '+' };
        format!("{} {sign} {} {}", self.nominal, self.figure(self.rounded.value.abs()), self.unit())
    }

    /// A limit, such as the MPE, in the same unit and with no padding.
    pub fn limit(&self, mg: Decimal) -> String {
        let value = if self.unit() == "g" { mg / Decimal::ONE_THOUSAND } else { mg };
        format!("{} {}", print::decimal(value, 0), self.unit())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn statement(nominal_mg: i64, error: f64, expanded: f64) -> Statement {
        Statement::new(Nominal::metric(nominal_mg.into()), error, expanded, Rounding::Nearest).unwrap()
    }

    #[test]
    fn every_size_keeps_its_digits() {
        assert_eq!(statement(5_000_000_000, -12_345.0, 8_300.0).value(), "5000 kg − 12.3 g");
        assert_eq!(statement(5_000_000_000, 12_010.0, 8_020.0).expanded(), "8.0 g");
        assert_eq!(statement(50_000_000, 0.123, 1.04).value(), "50 kg + 0.1 mg");
        assert_eq!(statement(1, 0.000_512, 0.000_61).value(), "1 mg + 0.00051 mg");
        assert_eq!(statement(1000, -0.0002, 0.03).value(), "1 g + 0.000 mg");
        assert_eq!(statement(1000, -0.0002, 0.03).error(), "0.000 mg");
    }
}
