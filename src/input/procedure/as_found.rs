//! A weight's adjustment, and its value before that.

use super::names::Named;
use crate::input::faults::Site;
use crate::input::fields::{Field, Section};
use crate::input::masses;
use crate::mass::{Adjustment, Purpose, Weight};
use crate::quantity::Nominal;
use crate::uncertainty::Estimate;

pub(super) fn adjustment(section: &Section, nominal: Option<Nominal>) -> Adjustment {
    let adjusted = section.stated_flag("adjusted");
    let Some(field) = section.get("as_found") else { return as_stated(adjusted) };
    if adjusted == Some(false) {
        field
            .fault("a weight that was not adjusted has no as-found value", "remove `as_found`, or set adjusted = true");
    }
    if field.value.get("weight").is_some() {
        return Adjustment::AsFoundUnknown;
    }
    match masses::given(field, nominal) {
        Some(Estimate { spread: None, .. }) => field.fault(
            "the as-found value has no uncertainty",
            "write { value = \"…\", U = \"…\", k = 2 }, or { weight = \"the id under which it was weighed\" }",
        ),
        Some(given) => return Adjustment::AsFoundStated(given.map(|given| given.mg())),
        None => {}
    }
    Adjustment::AsFoundUnknown
}

fn as_stated(adjusted: Option<bool>) -> Adjustment {
    match adjusted {
        Some(true) => Adjustment::AsFoundUnknown,
        Some(false) => Adjustment::None,
        None => Adjustment::Unrecorded,
    }
}

/// The procedure's own `adjusted` holds for each test weight that does not say.
pub(super) fn fill_in(weights: &mut Named<Weight>, root: &Section) {
    let of_job = as_stated(root.stated_flag("adjusted"));
    for index in 0..weights.len() {
        weights.change(index, |weight| {
            if matches!(weight.purpose, Purpose::Test(Adjustment::Unrecorded)) {
                weight.purpose = Purpose::Test(of_job);
            }
        });
    }
}

/// The field `weight` of `as_found = { weight = "…" }`.
pub(super) fn weight(field: Field) -> Option<Field> {
    field.value.get("weight")?;
    field.section("the as-found value", &["weight"])?.get("weight")
}

pub(super) fn link(weights: &mut Named<Weight>, index: usize, link: Field) {
    let Some(before) = weights.find(link) else { return };
    let (Some(adjusted), Some(found)) = (weights.get(index), weights.get(before)) else { return };
    if !matches!(found.purpose, Purpose::Test(Adjustment::Unrecorded | Adjustment::None))
        || found.nominal.mg != adjusted.nominal.mg
    {
        return link.fault(
            format!("`{}` cannot be this weight before its adjustment", found.id),
            "name another [[test]] of the same nominal value, which has no as_found itself",
        );
    }
    let grade = adjusted.grade.clone();
    weights.change(index, |weight| weight.purpose = Purpose::Test(Adjustment::AsFoundWeighed(before)));
    weights.change(before, |weight| (weight.purpose, weight.grade) = (Purpose::Test(Adjustment::Before(index)), grade));
}
