//! Numbers for people: a real minus sign, no exponent, and no "−0".

use rust_decimal::Decimal;

/// A float with this many decimals.
pub(crate) fn fixed(value: f64, decimals: i32) -> String {
    typeset(&format!("{value:.*}", decimals.clamp(0, 20) as usize))
}

/// An already rounded decimal, padded to this many decimals.
pub(crate) fn decimal(value: Decimal, decimals: i32) -> String {
    let text = value.normalize().to_string();
    let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
    let width = decimals.max(0) as usize;
    typeset(format!("{whole}.{fraction:0<width$}").trim_end_matches('.'))
}

/// A float with this many significant digits, or all of its whole digits.
pub(crate) fn significant(value: f64, digits: i32) -> String {
    fixed(value, decimals_for(value, digits))
}

/// The decimals that show this many significant digits of `value`.
pub(crate) fn decimals_for(value: f64, digits: i32) -> i32 {
    // The exponent is taken after rounding, so that 0.0996 counts as 0.10.
    let scientific = format!("{value:.*e}", (digits - 1).max(0) as usize);
    match scientific.split_once('e').and_then(|(_, exponent)| exponent.parse::<i32>().ok()) {
        Some(exponent) if value != 0.0 => (digits - 1 - exponent).max(0),
        _ => 0,
    }
}

/// A float as it would be typed: up to ten significant digits, with no zeros at the end.
pub(crate) fn plain(value: f64) -> String {
    trimmed(value, 10)
}

/// A float with at most this many significant digits.
pub(crate) fn trimmed(value: f64, digits: i32) -> String {
    let text = significant(value, digits);
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').to_owned() } else { text }
}

/// Puts a plus before a printed number that is neither negative nor zero.
pub(crate) fn signed(number: String) -> String {
    if number.starts_with('−') || is_zero(&number) { number } else { format!("+{number}") }
}

/// "a, b and c".
pub(crate) fn list(items: &[impl AsRef<str>], conjunction: &str) -> String {
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} {conjunction} {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// With a capital first letter.
pub(crate) fn capitalised(text: &str) -> String {
    let mut chars = text.chars();
    chars.next().into_iter().flat_map(char::to_uppercase).chain(chars).collect()
}

/// "1 cycle", "2 cycles".
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

fn is_zero(number: &str) -> bool {
    number.bytes().all(|b| matches!(b, b'0' | b'.'))
}

fn typeset(number: &str) -> String {
    match number.strip_prefix('-') {
        Some(digits) if is_zero(digits) => digits.to_owned(),
        Some(digits) => format!("−{digits}"),
        None => number.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_have_no_exponent_and_no_negative_zero() {
        assert_eq!(fixed(-0.0002, 3), "0.000");
        assert_eq!(signed(fixed(-0.0002, 3)), "0.000");
        assert_eq!(signed(fixed(0.112, 3)), "+0.112");
        assert_eq!(significant(-0.000_000_123_4, 2), "−0.00000012");
        assert_eq!(significant(0.0996, 2), "0.10");
        assert_eq!(significant(5e9, 2), "5000000000");
        assert_eq!(plain(0.1 + 0.2), "0.3");
        assert_eq!(plain(100.0), "100");
    }
}
