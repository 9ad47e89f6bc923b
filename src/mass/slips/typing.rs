//! The slip of the fingers that would turn the expected value into the one that was written.

use rust_decimal::Decimal;

use crate::quantity::to_f64;

/// `written` has the decimals that it was written with. The right value lies within `tolerance` of `expected`.
pub(super) fn kind_of_slip(written: Decimal, expected: f64, tolerance: f64) -> Option<&'static str> {
    let value = to_f64(written);
    let fits = |right: f64| (right - expected).abs() <= tolerance;
    let text = written.abs().to_string();
    let fits_text = |text: Vec<u8>| {
        let right = String::from_utf8(text).ok().and_then(|text| text.parse::<f64>().ok());
        right.is_some_and(|right| fits(right.copysign(value)))
    };
    let digits: Vec<usize> = text.match_indices(|c: char| c.is_ascii_digit()).map(|(place, _)| place).collect();
    let edited = |edit: &dyn Fn(&mut Vec<u8>)| {
        let mut text = text.clone().into_bytes();
        edit(&mut text);
        fits_text(text)
    };
    let swapped = |pair: &[usize]| edited(&|text| text.swap(pair[0], pair[1]));
    let mistyped = |&place: &usize| (b'0'..=b'9').any(|digit| edited(&|text| text[place] = digit));
    let left_out = |&place: &usize| edited(&|text| text.insert(place, text[place]));
    let doubled = |pair: &[usize]| edited(&|text| _ = (text[pair[0]] == text[pair[1]]).then(|| text.remove(pair[0])));
    // Near zero, any value fits once it is divided often enough.
    let is_shifted = |powers: &[i32]| {
        expected.abs() > 2.0 * tolerance && powers.iter().any(|power| fits(value * 10_f64.powi(*power)))
    };

    if fits(-value) {
        Some("a wrong sign")
    } else if is_shifted(&[-2, -1, 1, 2]) {
        Some("a shifted decimal point")
    } else if is_shifted(&[-6, -5, -4, -3, 3, 4, 5, 6]) {
        Some("a shifted decimal point, or a wrong unit")
    } else if digits.windows(2).any(swapped) {
        Some("two digits swapped")
    } else if digits.iter().any(mistyped) {
        Some("a wrong digit")
    } else if digits.iter().any(left_out) || digits.windows(2).any(doubled) {
        Some("a digit too few or too many")
    } else {
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_is_told_by_the_value_that_it_would_come_from() {
        for (written, right, kind) in [
            ("-0.62", 0.62, Some("a wrong sign")),
            ("9.2", 0.92, Some("a shifted decimal point")),
            ("920", 0.92, Some("a shifted decimal point, or a wrong unit")),
            ("-91.994", -91.949, Some("two digits swapped")),
            ("0.42", 0.92, Some("a wrong digit")),
            ("200.031", 200.0031, Some("a digit too few or too many")),
            ("1.2234", 1.234, Some("a digit too few or too many")),
            ("7.77", 0.0, None),
        ] {
            assert_eq!(kind_of_slip(written.parse().unwrap(), right, 1e-4), kind, "{written}");
        }
    }
}
