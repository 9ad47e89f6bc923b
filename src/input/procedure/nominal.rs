//! A weight's nominal value, which for one that is marked in force follows from g and its density.

use crate::air::{CONVENTIONAL_AIR, Measurand};
use crate::input::faults::Site;
use crate::input::fields::{Field, Section};
use crate::input::marking::{GRAVITY, Marking};
use crate::input::plausible::{self, Plausible};
use crate::input::recall::CertifiedWeight;
use crate::mass::Body;
use crate::quantity::{Density, Force, Kind, MarkedForce, Nominal, Written};

pub(super) fn of_mass(section: &Section, own: Option<&CertifiedWeight>) -> Option<Nominal> {
    let certified =
        own.and_then(|own| Written::parse_customary(&own.nominal, Kind::Mass, None).ok()).map(Nominal::from);
    if certified.is_some() && !section.has("nominal") {
        return certified;
    }
    let field = section.require("nominal", "\"1 kg\"")?;
    let nominal = Nominal::from(field.quantity(plausible::NOMINAL)?);
    match certified.filter(|certified| certified.mg != nominal.mg) {
        Some(certified) => field.refuse(
            format!("on its certificate, this weight is of {certified}"),
            "check the id and the certificate's number",
        ),
        None => Some(nominal),
    }
}

pub(super) fn marked_force<'a>(section: &Section<'a>) -> Option<(Field<'a>, MarkedForce)> {
    let field = section.get("nominal")?;
    Some((field, MarkedForce::parse(field.value.as_str()?)?))
}

/// The weight's own keys go before those of the procedure's `root`.
pub(super) fn force(field: Field, marked: MarkedForce, section: &Section, root: &Section) -> Option<Force> {
    field.accept(Marking::parse(&marked.to_string()))?;
    let key = |key| section.get(key).or(root.get(key));
    let gravity = key("gravity").or_else(|| {
        let fix = "ask the customer, and write it such as gravity = \"9.80665 m/s2\". There is no default";
        field.refuse(format!("a weight of {marked} needs the g of the place where it is used"), fix)
    });
    let air = key("air_density_in_use").map_or(Some(CONVENTIONAL_AIR.kg_m3), |field| {
        field.value(Plausible { least: 0.0, ..Plausible::of(Measurand::AirDensity) })
    });
    Some(Force { marked, gravity: gravity?.quantity(GRAVITY)?.number, air: Density { kg_m3: air? } })
}

pub(super) fn of_force(field: Field, force: Force, body: Body) -> Option<Nominal> {
    match body {
        Body::Volume(volume) => Some(force.nominal_with_volume(volume.value)),
        Body::Density(density) => Some(force.nominal_with_density(density.value)),
        Body::Material(alloy) => Some(force.nominal_with_density(alloy.density)),
        Body::Unknown => field.refuse(
            "the mass that exerts this force depends on the weight's density",
            "give its material, density or volume",
        ),
    }
}
