//! A weight's own value, which must lie near its nominal value.

use super::faults::Site;
use super::fields::Field;
use super::plausible::{self, Plausible};
use crate::mass::Given;
use crate::quantity::{ConventionalMass, Mass, Nominal, to_f64};
use crate::uncertainty::Estimate;

/// No weight lies further from its nominal value than this fraction, or than the smallest weights' MPE.
const FARTHEST_FRACTION: f64 = 0.05;
const FARTHEST_MG: f64 = 0.3;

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
