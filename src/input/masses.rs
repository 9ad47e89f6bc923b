//! A weight's own value and its tolerance, which must go with its nominal value.

use rust_decimal::{Decimal, RoundingStrategy};

use super::faults::Site;
use super::fields::Field;
use super::plausible::{self, Plausible};
use crate::error::Misread;
use crate::mass::Given;
use crate::quantity::{ConventionalMass, Kind, Mass, Nominal, Written, parse_numeral, split_numeral, to_f64};
use crate::uncertainty::Estimate;

/// No weight lies further from its nominal value than this fraction, or than the smallest weights' MPE.
const FARTHEST_FRACTION: f64 = 0.05;
const FARTHEST_MG: f64 = 0.3;
const TOLERANCE_DIGITS: u32 = 4;

/// The range of a weight's own mass.
pub(super) fn mass_of(nominal: Option<Nominal>, name: &'static str) -> Plausible {
    let any = Plausible { name, ..plausible::READING };
    nominal.map_or(any, |nominal| Plausible { most_u: farthest(nominal), ..any })
}

/// In mg.
pub(crate) fn farthest(nominal: Nominal) -> f64 {
    (FARTHEST_FRACTION * nominal.mass().mg).max(FARTHEST_MG)
}

/// A weight's whole mass under the key `mass`, or else its conventional mass.
pub(super) fn given(field: Field, nominal: Option<Nominal>) -> Option<Estimate<Given>> {
    let (estimate, nominal) = (field.written_estimate(mass_of(nominal, "mass"))?, nominal?);
    let mg = to_f64(estimate.value.base - nominal.mg);
    if mg.abs() > farthest(nominal) || estimate.value.base <= 0.into() {
        let cause = format!("`{}` is far from the nominal value of {nominal}", field.key);
        return field.refuse(
            cause,
            format!("check both units. Give the whole value, such as \"{nominal} + 0.012 mg\", not the error alone"),
        );
    }
    Some(estimate.map(|_| {
        if field.key == "mass" { Given::Mass(Mass { mg }) } else { Given::Conventional(ConventionalMass { mg }) }
    }))
}

/// A customer's tolerance in mg, from a mass or from a share of the nominal value.
pub(crate) fn tolerance_of(text: &str, nominal: Nominal) -> Result<Decimal, Misread> {
    let text = text.trim().trim_start_matches(['±', ' ']);
    let (numeral, unit) = split_numeral(text.strip_suffix("of value").unwrap_or(text));
    let mg = match [("%", 2), ("ppm", 6)].into_iter().find(|(symbol, _)| *symbol == unit.trim()) {
        Some((_, power)) => {
            let mg = parse_numeral(numeral, None)?.saturating_mul(nominal.mg * Decimal::new(1, power));
            // Rounded inwards, a share of an odd value is printed as it is judged.
            mg.round_sf_with_strategy(TOLERANCE_DIGITS, RoundingStrategy::ToZero).unwrap_or(mg)
        }
        None => Written::parse_customary(text, Kind::Mass, None)?.base,
    };
    if mg <= Decimal::ZERO || mg >= nominal.mg {
        return Err(Misread::new(format!("a weight of {nominal} cannot have a tolerance of {text}"), "check its unit"));
    }
    Ok(mg.normalize())
}
