//! A quantity as text: a number with its unit, or for masses a sum such as `1 kg + 0.234 mg`.

use rust_decimal::Decimal;

use super::numeral::{is_gap, is_minus, is_sign};
use super::{DecimalMark, Kind, Unit, fraction, parse_numeral};
use crate::error::Misread;

impl Misread {
    /// A number stands where a quantity is needed.
    pub fn no_unit(number: &str, kind: Kind) -> Self {
        let choice = if kind.units().len() > 1 {
            format!(". A {} is in {}", kind.name(), kind.symbols())
        } else {
            String::new()
        };
        Misread::new(
            format!("{number} has no unit"),
            format!("write it with its unit, such as \"{number} {}\"{choice}", kind.usual_symbol()),
        )
    }
}

/// A quantity, and the way it was written.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Written {
    /// The value in the kind's base unit.
    pub base: Decimal,
    /// The number and the unit of the first term.
    pub number: Decimal,
    pub unit: &'static Unit,
    /// The denominator, if that number is a fraction, and otherwise 1.
    pub parts: u32,
}

/// More than any nominal value with its corrections needs.
const MOST_TERMS: usize = 8;

impl Written {
    pub fn new(number: Decimal, unit: &'static Unit) -> Self {
        Written { base: unit.to_base(number), number, unit, parts: 1 }
    }

    pub fn parse(text: &str, kind: Kind, mark: Option<DecimalMark>) -> Result<Written, Misread> {
        Written::sum(text, |text| term(text, kind, mark))
    }

    /// A mass may also be in a customary unit, and a fraction.
    pub fn parse_customary(text: &str, kind: Kind, mark: Option<DecimalMark>) -> Result<Written, Misread> {
        Written::sum(text, |text| {
            customary_term(text, mark).filter(|_| kind == Kind::Mass).map_or_else(|| term(text, kind, mark), Ok)
        })
    }

    fn sum(text: &str, term: impl Fn(&str) -> Result<(Written, &str), Misread>) -> Result<Written, Misread> {
        let (mut sum, mut rest) = term(text.trim())?;
        for _ in 1..MOST_TERMS {
            let Some(unsigned) = rest.strip_prefix(is_sign) else { break };
            let (next, after) = term(unsigned.trim_start())?;
            sum.base += if rest.starts_with(is_minus) { -next.base } else { next.base };
            rest = after;
        }
        if rest.is_empty() {
            Ok(sum)
        } else {
            Err(Misread::new(
                format!("`{text}` has too many terms"),
                "write a nominal value and one correction, such as \"1 kg + 0.234 mg\"",
            ))
        }
    }
}

/// The first number with its unit, and the text from the next term's sign on.
fn term(text: &str, kind: Kind, mark: Option<DecimalMark>) -> Result<(Written, &str), Misread> {
    let (numeral, after) = split_numeral(text);
    if !numeral.contains(|c: char| c.is_ascii_digit()) {
        let cause = if text.is_empty() {
            format!("a {} is missing", kind.name())
        } else {
            format!("`{text}` is not a number with a unit")
        };
        return Err(Misread::new(
            cause,
            format!("write a number and its unit, such as \"1.5 {}\"", kind.usual_symbol()),
        ));
    }
    let number = parse_numeral(numeral, mark)?;
    let end = if kind == Kind::Mass { after.find(is_sign) } else { None };
    let (spelling, rest) = after.split_at(end.unwrap_or(after.len()));
    if spelling.trim().is_empty() {
        return Err(Misread::no_unit(numeral.trim(), kind));
    }
    Ok((Written::new(number, kind.read_unit(spelling.trim())?), rest))
}

/// The same for a mass in any unit. `None` leaves it to [`term`] to say what is wrong.
fn customary_term(text: &str, mark: Option<DecimalMark>) -> Option<(Written, &str)> {
    let (number, parts, after) = fraction::leading(text).or_else(|| {
        let (numeral, after) = split_numeral(text);
        Some((parse_numeral(numeral, mark).ok()?, 1, after))
    })?;
    let (spelling, rest) = after.split_at(after.find(is_sign).unwrap_or(after.len()));
    let unit = Kind::Mass.unit(spelling).or_else(|| Unit::customary(spelling))?;
    Some((Written { parts, ..Written::new(number, unit) }, rest))
}

/// Splits `1.5e-3 mg` into its number and the rest.
pub(crate) fn split_numeral(text: &str) -> (&str, &str) {
    let is_digit = |c: char| c.is_ascii_digit();
    let unsigned = text.strip_prefix(is_sign).unwrap_or(text).trim_start();
    let mut rest = unsigned.trim_start_matches(|c| is_digit(c) || c == '.' || c == ',');
    // The 1 of `1/K` is part of a unit.
    while let Some(group) = rest
        .strip_prefix(is_gap)
        .filter(|group| rest.len() < unsigned.len() && group.starts_with(is_digit) && !group.starts_with("1/"))
    {
        rest = group.trim_start_matches(|c| is_digit(c) || c == '.' || c == ',');
    }
    if let Some(exponent) = rest.strip_prefix(['e', 'E']) {
        let exponent = exponent.strip_prefix(is_sign).unwrap_or(exponent);
        if exponent.starts_with(is_digit) {
            rest = exponent.trim_start_matches(is_digit);
        }
    }
    text.split_at(text.len() - rest.len())
}

impl Kind {
    /// The unit with this spelling, or why there is none.
    pub fn read_unit(self, spelling: &str) -> Result<&'static Unit, Misread> {
        self.unit(spelling).ok_or_else(|| {
            let choice = format!("use {}", self.symbols());
            if spelling.contains('±') || spelling.contains("+/-") {
                Misread::new(
                    "an uncertainty cannot stand inside the value",
                    "write { value = \"…\", U = \"…\", k = 2 }",
                )
            } else if let Some(other) = Kind::ALL.iter().find(|other| other.unit(spelling).is_some()) {
                Misread::new(
                    format!("{spelling} is a unit of {}, but a {} is needed here", other.name(), self.name()),
                    choice,
                )
            } else {
                Misread::new(format!("`{spelling}` is not a known unit of {}", self.name()), choice)
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::quantity::to_f64;

    fn base(text: &str, kind: Kind) -> String {
        Written::parse(text, kind, None)
            .map_or_else(|misread| misread.cause, |written| written.base.normalize().to_string())
    }

    #[test]
    fn units_convert_exactly() {
        for (text, kind, expected) in [
            ("1 kg + 0.234 mg", Kind::Mass, "1000000.234"),
            ("200 g − 12 ug", Kind::Mass, "199999.988"),
            ("1kg-2.3e-1mg", Kind::Mass, "999999.77"),
            ("5 t + 1 μg", Kind::Mass, "5000000000.001"),
            ("1 lb", Kind::Mass, "453592.37"),
            ("16 oz", Kind::Mass, "453592.37"),
            ("-   0.012 g", Kind::Mass, "-12"),
            ("93,5 mg", Kind::Mass, "93.5"),
            ("0.124048 dm3", Kind::Volume, "124.048"),
            ("124048 mm^3", Kind::Volume, "124.048"),
            ("7.95 g/cm³", Kind::Density, "7950"),
            ("7950 kg·m⁻³", Kind::Density, "7950"),
            ("989.35 mbar", Kind::Pressure, "98935"),
            ("98.935 kPa", Kind::Pressure, "98935"),
            ("760 Torr", Kind::Pressure, "101325"),
            ("293.15 K", Kind::Temperature, "20"),
            ("68 degF", Kind::Temperature, "20"),
            ("20 degC", Kind::Temperature, "20"),
            ("10 mK", Kind::TemperatureStep, "0.01"),
            ("0.18 °F", Kind::TemperatureStep, "0.1"),
            ("0.1 K", Kind::TemperatureStep, "0.1"),
            ("45 %RH", Kind::Humidity, "45"),
            ("0.04 %", Kind::Co2, "400"),
            ("25.98e-6 /K", Kind::Expansion, "0.00002598"),
            ("48 ppm/K", Kind::Expansion, "0.000048"),
            ("1000 ft", Kind::Length, "304.8"),
            ("1.1102230246251565E-16 mg", Kind::Mass, "0.0000000000000001110223024625"),
        ] {
            assert_eq!(base(text, kind), expected, "{text}");
        }
    }

    #[test]
    fn customary_masses_are_exact_and_keep_their_marking() {
        for (text, mg, marking) in [
            ("5 ct", "1000", "5 ct"),
            ("7000 grains", "453592.37", "7000 gr"),
            ("1 dwt", "1555.17384", "1 dwt"),
            ("1 oz t", "31103.4768", "1 ozt"),
            ("1000 ulb", "453.59237", "1000 µlb"),
            ("1/8 oz", "3543.690390625", "1/8 oz"),
            ("1½ lb", "680388.555", "1 1/2 lb"),
            ("1/2 kg", "500000", "500 g"),
            ("1/4 lb + 2 mg", "113400.0925", "113.4000925 g"),
        ] {
            let written = Written::parse_customary(text, Kind::Mass, None).unwrap();
            assert_eq!(written.base.normalize().to_string(), mg);
            assert_eq!(crate::quantity::Nominal::from(written).to_string(), marking);
        }
        for text in ["1/0 oz", "1 3/2 lb", "1/8", "1.5/2 oz"] {
            assert!(Written::parse_customary(text, Kind::Mass, None).is_err(), "{text}");
        }
        assert!(Written::parse("200 gr", Kind::Mass, None).is_err());
    }

    #[test]
    fn mercury_columns_match_nist_sp_811() {
        let pa = |text| to_f64(Written::parse(text, Kind::Pressure, None).unwrap().base);
        assert!((pa("1 mmHg") - 133.3224).abs() < 5e-5);
        assert!((pa("1 inHg") - 3386.389).abs() < 5e-4);
    }

    #[test]
    fn doubtful_text_is_refused_with_its_cause() {
        for (text, cause) in [
            ("5", "has no unit"),
            ("1 kg + 0.234", "has no unit"),
            ("NaN mg", "not a number"),
            ("inf mg", "not a number"),
            ("1e300 mg", "too large"),
            ("1,013 g", "ambiguous"),
            ("1.2.3 g", "not a number"),
            ("1 00 g", "not a number"),
            ("1 Mg", "not a known unit"),
            ("1 cm3", "unit of volume"),
            ("1 g ± 2 mg", "uncertainty"),
            ("1 kg +", "missing"),
            ("", "missing"),
        ] {
            assert!(base(text, Kind::Mass).contains(cause), "{text}: {}", base(text, Kind::Mass));
        }
    }

    #[test]
    fn a_settled_mark_decides_a_doubtful_number() {
        assert_eq!(parse_numeral("1,013", Some(DecimalMark::Comma)).unwrap().to_string(), "1.013");
        assert!(parse_numeral("1.013", Some(DecimalMark::Comma)).is_err());
        assert!(parse_numeral("1,013", Some(DecimalMark::Point)).is_err());
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(2000))]

        #[test]
        fn any_text_is_read_within_bounds_or_refused_with_a_fix(text in "[-+−]? ?[0-9.,]{0,35}([eE][-+]?[0-9]{1,6})? ?(t|ug|inHg|°F|\\PC{0,3})( [-+] [0-9]{1,13} t){0,9}", kind in 0..Kind::ALL.len()) {
            match Written::parse_customary(&text, Kind::ALL[kind], None) {
                Ok(written) => prop_assert!(to_f64(written.base).abs() < 1e23),
                Err(misread) => prop_assert!(!misread.fix.is_empty()),
            }
        }

        #[test]
        fn numbers_agree_with_the_standard_library(text in "-?[0-9]{1,6}\\.[0-9]{0,9}(e-?[0-5])?") {
            prop_assert_eq!(to_f64(parse_numeral(&text, None).unwrap()), text.parse::<f64>().unwrap());
        }
    }
}
