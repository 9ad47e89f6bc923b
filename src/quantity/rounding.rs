//! Rounding of a result and its uncertainty, decided on decimal digits.

use rust_decimal::{Decimal, RoundingStrategy};

/// How an expanded uncertainty gets its two significant digits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Rounding {
    /// To the nearest; a tie goes away from zero.
    #[default]
    Nearest,
    /// Upward, as GUM 7.2.6 permits.
    Up,
}

impl Rounding {
    pub const NAMES: [(&str, Rounding); 2] = [("nearest", Rounding::Nearest), ("up", Rounding::Up)];
}

/// A value and its expanded uncertainty, as printed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rounded {
    pub value: Decimal,
    pub expanded: Decimal,
    /// Digits after the decimal mark. Negative where the last digit stands for tens or more.
    pub decimals: i32,
}

/// A float's binary noise lies beyond this many digits past the one that is kept.
const GUARD_DIGITS: i32 = 8;
/// The finest digit that is printed.
const MOST_DECIMALS: i32 = 15;
/// With no uncertainty to go by, a value in mg is printed to the nanogram.
const DECIMALS_IF_EXACT: i32 = 6;

impl Rounded {
    /// Rounds `expanded` to two significant digits, and `value` to the same digit.
    /// `None` if either is not finite, or beyond any mass.
    pub fn new(value: f64, expanded: f64, rounding: Rounding) -> Option<Rounded> {
        let strategy = match rounding {
            Rounding::Nearest => RoundingStrategy::MidpointAwayFromZero,
            Rounding::Up => RoundingStrategy::AwayFromZero,
        };
        if !(value.abs() < 1e20 && (0.0..1e20).contains(&expanded)) {
            return None;
        }
        let mut decimals =
            if expanded > 0.0 { (1 - expanded.log10().floor() as i32).min(MOST_DECIMALS) } else { DECIMALS_IF_EXACT };
        let expanded = round_at(expanded, decimals, strategy)?;
        // 0.0996 has become 0.100, which is one digit too many.
        if expanded >= Decimal::ONE_HUNDRED * power_of_ten(-decimals) {
            decimals -= 1;
        }
        let value = round_at(value, decimals, RoundingStrategy::MidpointAwayFromZero)?;
        Some(Rounded { value, expanded, decimals })
    }
}

fn round_at(value: f64, decimals: i32, strategy: RoundingStrategy) -> Option<Decimal> {
    let guarded = format!("{value:.*}", (decimals + GUARD_DIGITS).max(0) as usize);
    let steps = guarded.parse::<Decimal>().ok()?.checked_mul(power_of_ten(decimals))?;
    // Normalising also turns −0 into 0.
    Some((steps.round_dp_with_strategy(0, strategy) * power_of_ten(-decimals)).normalize())
}

fn power_of_ten(exponent: i32) -> Decimal {
    Decimal::from_i128_with_scale(10_i128.pow(exponent.max(0) as u32), (-exponent).max(0) as u32)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::quantity::{print, to_f64};

    fn printed(value: f64, expanded: f64, rounding: Rounding) -> String {
        let rounded = Rounded::new(value, expanded, rounding).unwrap();
        format!(
            "{} {}",
            print::decimal(rounded.value, rounded.decimals),
            print::decimal(rounded.expanded, rounded.decimals)
        )
    }

    #[test]
    fn two_digits_and_the_value_to_match() {
        for (value, expanded, expected) in [
            (1.23456, 0.0996, "1.23 0.10"),
            (1.23456, 0.0995, "1.23 0.10"),
            (1.23456, 0.0994, "1.235 0.099"),
            (123.456, 9.96, "123 10"),
            (123.456, 99.6, "120 100"),
            (1.005, 0.145, "1.01 0.15"),
            (-1.005, 0.1, "−1.01 0.10"),
            (-0.0002, 0.03, "0.000 0.030"),
            (12_345.0, 2_549.0, "12300 2500"),
            (0.000_012_3, 0.000_004_56, "0.0000123 0.0000046"),
            (0.25, 0.0, "0.250000 0.000000"),
        ] {
            assert_eq!(printed(value, expanded, Rounding::Nearest), expected);
        }
    }

    #[test]
    fn rounding_up_ignores_binary_noise() {
        assert_eq!(printed(1.0, 0.12, Rounding::Up), "1.00 0.12");
        assert_eq!(printed(1.0, 0.1 + 0.2, Rounding::Up), "1.00 0.30");
        assert_eq!(printed(1.0, 0.120_001, Rounding::Up), "1.00 0.13");
        assert_eq!(printed(1.0, 0.0991, Rounding::Up), "1.00 0.10");
    }

    #[test]
    fn what_is_no_number_is_not_rounded() {
        assert_eq!(Rounded::new(f64::NAN, 1.0, Rounding::Nearest), None);
        assert_eq!(Rounded::new(1.0, f64::INFINITY, Rounding::Nearest), None);
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(1000))]

        #[test]
        fn rounding_keeps_two_digits_and_moves_half_a_step_at_most(value in -1e4..1e4, exponent in -6.0..6.0) {
            let expanded = 10_f64.powf(exponent);
            let rounded = Rounded::new(value, expanded, Rounding::Nearest).unwrap();
            let step = 10_f64.powi(-rounded.decimals);
            prop_assert!((9.99..99.01).contains(&(to_f64(rounded.expanded) / step)));
            prop_assert!((to_f64(rounded.expanded) - expanded).abs() <= 0.5001 * step);
            prop_assert!((to_f64(rounded.value) - value).abs() <= 0.5001 * step);
        }
    }
}
