//! The fractions that customary weights are marked with, such as 1/8 oz or 1 1/2 lb.

use rust_decimal::Decimal;

const SIGNS: [(char, u32, u32); 7] =
    [('½', 1, 2), ('¼', 1, 4), ('¾', 3, 4), ('⅛', 1, 8), ('⅜', 3, 8), ('⅝', 5, 8), ('⅞', 7, 8)];
const MOST_PARTS: u32 = 4096;

/// The value that a text starts with, its denominator, and the rest. `None` if it starts with no fraction.
pub(super) fn leading(text: &str) -> Option<(Decimal, u32, &str)> {
    let (first, after_first) = digits(text);
    let (whole, (numerator, parts, rest)) = match proper(text) {
        Some(fraction) => (0, fraction),
        None => (first?, proper(after_first.trim_start()).filter(|(numerator, parts, _)| numerator < parts)?),
    };
    let value = Decimal::from(whole) + Decimal::from(numerator) / Decimal::from(parts);
    Some((value, parts, rest))
}

/// A text's leading fraction as it is written, and the rest.
pub(crate) fn split_fraction(text: &str) -> Option<(&str, &str)> {
    leading(text).map(|(_, _, rest)| text.split_at(text.len() - rest.len()))
}

fn proper(text: &str) -> Option<(u32, u32, &str)> {
    let by_sign = |(sign, numerator, parts): (char, u32, u32)| Some((numerator, parts, text.strip_prefix(sign)?));
    SIGNS.into_iter().find_map(by_sign).or_else(|| {
        let (numerator, rest) = digits(text);
        let (parts, rest) = digits(rest.strip_prefix(['/', '⁄'])?);
        Some((numerator?, parts.filter(|parts| (1..=MOST_PARTS).contains(parts))?, rest))
    })
}

fn digits(text: &str) -> (Option<u32>, &str) {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
    (text[..text.len() - rest.len()].parse().ok(), rest)
}

/// "1 1/2"
pub(super) fn printed(value: Decimal, parts: u32) -> String {
    let count = (value * Decimal::from(parts)).round();
    let (whole, numerator) = ((count / Decimal::from(parts)).trunc(), count % Decimal::from(parts));
    match (whole.is_zero(), numerator.is_zero()) {
        (_, true) => whole.to_string(),
        (true, false) => format!("{numerator}/{parts}"),
        (false, false) => format!("{whole} {numerator}/{parts}"),
    }
}
