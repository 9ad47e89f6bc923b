//! Numbers as people write them, read exactly.

use rust_decimal::Decimal;

use crate::error::Misread;

/// No quantity of a calibration comes near this, and sums and unit factors stay far from overflow.
const LARGEST: i64 = 1_000_000_000_000;
/// What a `Decimal` holds.
const MOST_DIGITS: usize = 28;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DecimalMark {
    Point,
    Comma,
}

impl DecimalMark {
    /// The mark that this numeral proves. `1,013` and `1.013` prove nothing: they may be grouped digits.
    pub fn proved_by(numeral: &str) -> Option<DecimalMark> {
        let digits = numeral.trim().trim_start_matches(is_sign).trim_start();
        if let Some((_, mark)) = ungrouped(digits) {
            return mark;
        }
        let at = digits.find(['.', ','])?;
        let (whole, fraction) = (&digits[..at], &digits[at + 1..]);
        if !whole.bytes().all(|b| b.is_ascii_digit()) || fraction.contains(['.', ',']) {
            return None;
        }
        let could_be_grouped = (1..=3).contains(&whole.len())
            && !whole.starts_with('0')
            && fraction.len() == 3
            && fraction.bytes().all(|b| b.is_ascii_digit());
        let mark = if digits[at..].starts_with('.') { DecimalMark::Point } else { DecimalMark::Comma };
        (!could_be_grouped).then_some(mark)
    }
}

/// What may stand between groups of digits, and is never a decimal mark.
pub(super) fn is_gap(c: char) -> bool {
    matches!(c, ' ' | '\u{a0}' | '\u{2009}' | '\u{202f}' | '\'' | '’')
}

/// Digits that are grouped beyond doubt, such as `1,013.25` or `1 000,002 5`: without their groups, and the mark that they prove.
fn ungrouped(digits: &str) -> Option<(String, Option<DecimalMark>)> {
    let (between, decimal) = match (digits.matches('.').count(), digits.matches(',').count()) {
        (0, 2..) => (Some(','), '.'),
        (2.., 0) => (Some('.'), ','),
        (1.., 1..) if digits.rfind('.') > digits.rfind(',') => (Some(','), '.'),
        (1.., 1..) => (Some('.'), ','),
        (_, commas) if digits.contains(is_gap) => (None, if commas > 0 { ',' } else { '.' }),
        _ => return None,
    };
    let (whole, fraction) = digits.split_once(decimal).unwrap_or((digits, ""));
    let before: Vec<&str> = whole.split(|c| between.map_or(is_gap(c), |between| c == between)).collect();
    let after: Vec<&str> = fraction.split(is_gap).collect();
    let is_regular = (before.len() == 1 || ((1..=3).contains(&before[0].len()) && !whole.starts_with('0')))
        && before[1..].iter().chain(&after[..after.len() - 1]).all(|group| group.len() == 3)
        && (after.len() == 1 || (1..=4).contains(&after[after.len() - 1].len()))
        && before.iter().chain(&after).all(|group| group.bytes().all(|byte| byte.is_ascii_digit()));
    let mark = (between.is_some() || digits.contains(decimal)).then_some(if decimal == '.' {
        DecimalMark::Point
    } else {
        DecimalMark::Comma
    });
    is_regular.then(|| (format!("{}.{}", before.concat(), after.concat()), mark))
}

pub(super) fn is_minus(c: char) -> bool {
    matches!(c, '-' | '−' | '–')
}

pub(super) fn is_sign(c: char) -> bool {
    c == '+' || is_minus(c)
}

/// Reads a number. `mark` is the decimal mark that the rest of its file has settled, if any.
pub(crate) fn parse_numeral(text: &str, mark: Option<DecimalMark>) -> Result<Decimal, Misread> {
    let text = text.trim();
    let not_a_number = || {
        Misread::new(format!("`{text}` is not a number"), "write digits with one decimal mark, such as 0.012 or 1.2e-2")
    };
    let unsigned = text.strip_prefix(is_sign).unwrap_or(text).trim_start();
    let (mantissa, exponent) = match unsigned.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => {
            (mantissa, exponent.replace(is_minus, "-").parse::<i16>().map_err(|_| not_a_number())?)
        }
        None => (unsigned, 0),
    };
    let grouped = ungrouped(mantissa).filter(|(_, own)| own.zip(mark).is_none_or(|(own, settled)| own == settled));
    let mantissa = grouped.as_ref().map_or(mantissa, |(digits, _)| digits);
    let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
    let digits = format!("{whole}{fraction}");
    if digits.is_empty() || !digits.bytes().all(|b| b.is_ascii_digit()) {
        return Err(not_a_number());
    }
    if grouped.is_none() {
        check_mark(text, mark)?;
    }
    let scale = fraction.len() as i64 - i64::from(exponent);
    let magnitude = from_digits(&digits, scale).filter(|value| *value <= Decimal::from(LARGEST));
    let magnitude = magnitude.ok_or_else(|| {
        Misread::new(format!("`{text}` is too large"), "numbers go up to 1e12: check the digits and the exponent")
    })?;
    Ok(if text.starts_with(is_minus) && !magnitude.is_zero() { -magnitude } else { magnitude })
}

fn check_mark(text: &str, settled: Option<DecimalMark>) -> Result<(), Misread> {
    let mixed = |this: &str, other: &str| {
        Err(Misread::new(
            format!("`{text}` has a {this}, but other numbers in this table have a decimal {other}"),
            "use one decimal mark throughout, and no mark between thousands",
        ))
    };
    match settled {
        Some(DecimalMark::Point) if text.contains(',') => mixed("comma", "point"),
        Some(DecimalMark::Comma) if text.contains('.') => mixed("point", "comma"),
        None if text.contains(',') && DecimalMark::proved_by(text).is_none() => {
            let (decimal, grouped) = (text.replace(',', "."), text.replace(',', ""));
            Err(Misread::new(
                format!("`{text}` is ambiguous: it may mean {decimal} or {grouped}"),
                format!("write {decimal} or {grouped}"),
            ))
        }
        _ => Ok(()),
    }
}

/// `digits` × 10^−`scale`, less any digits past those that a `Decimal` holds.
fn from_digits(digits: &str, scale: i64) -> Option<Decimal> {
    let digits = digits.trim_start_matches('0');
    let surplus = (digits.len() as i64 - MOST_DIGITS as i64).max(scale - MOST_DIGITS as i64).max(0);
    let kept = &digits[..digits.len().saturating_sub(surplus as usize)];
    if kept.is_empty() {
        return Some(Decimal::ZERO);
    }
    let (mantissa, scale) = (kept.parse::<i128>().ok()?, scale - surplus);
    let power = 10_i128.checked_pow(u32::try_from(-scale.min(0)).ok()?)?;
    Decimal::try_from_i128_with_scale(mantissa.checked_mul(power)?, scale.max(0) as u32).ok()
}

/// The nearest float, so that equal decimals give equal floats however they were written.
pub(crate) fn to_f64(value: Decimal) -> f64 {
    value.to_string().parse().unwrap_or(f64::NAN)
}
