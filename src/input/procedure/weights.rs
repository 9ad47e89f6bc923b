//! `[[reference]]`, `[[test]]` and `[[check]]`.

use super::names::Named;
use crate::input::faults::Site;
use crate::input::fields::{Field, Section};
use crate::input::limits;
use crate::input::plausible::{self, Plausible};
use crate::mass::{Body, Given, Identity, Known, Measurand, Purpose, Weight};
use crate::quantity::{ConventionalMass, Density, Expansion, Kind, Mass, Nominal, Volume, print, to_f64};
use crate::r111::{self, Class};
use crate::uncertainty::{Estimate, Spread};

const KEYS: &[&str] = &[
    "id",
    "nominal",
    "class",
    "volume",
    "density",
    "material",
    "expansion",
    "susceptibility",
    "polarisation",
    "description",
    "manufacturer",
    "serial",
];
const VALUE_KEYS: &[&str] = &["mass", "conventional_mass"];
const REFERENCE_KEYS: &[&str] = &["instability", "air_density_at_calibration", "certificate", "issuer"];

/// No weight lies further from its nominal value than this fraction, or than the smallest weights' MPE.
const FARTHEST_FRACTION: f64 = 0.05;
const FARTHEST_MG: f64 = 0.3;

/// References come first, then test weights, then check standards.
pub(super) fn read<'a>(root: &Section<'a>) -> Named<'a, Weight> {
    let mut weights = Named::new("weight");
    let roles = [
        ("reference", "this reference", [KEYS, VALUE_KEYS, REFERENCE_KEYS].concat()),
        ("test", "this test weight", KEYS.to_vec()),
        ("check", "this check standard", [KEYS, VALUE_KEYS].concat()),
    ];
    for (role, name, keys) in roles {
        let sections = root.entries(role, name, &keys, limits::WEIGHTS.saturating_sub(weights.len()));
        if sections.is_empty() && role != "check" && !(role == "test" && root.has("check")) {
            root.fault(
                format!("the procedure has no [[{role}]]"),
                "a calibration needs a [[reference]] of known mass, and a [[test]] weight to compare with it",
            );
        }
        for section in sections {
            weights.define(&section, |id| weight(&section, id, role));
        }
    }
    weights
}

fn weight(section: &Section, id: String, role: &str) -> Option<Weight> {
    let nominal =
        section.require("nominal", "\"1 kg\"").and_then(|field| field.quantity(plausible::NOMINAL)).map(Nominal::from);
    let class = section.get("class").and_then(|field| field.choice(&Class::NAMES));
    let body = body(section, nominal);
    let purpose = match role {
        "reference" => known(section, nominal, class).map(Purpose::Reference),
        "check" => Some(Purpose::Check(section.one_of(VALUE_KEYS).and_then(|field| given(field, nominal)))),
        _ => Some(Purpose::Test),
    };
    let expansion = section.get("expansion").and_then(|field| field.estimate(plausible::EXPANSION));
    let susceptibility = section.get("susceptibility").and_then(|field| field.number(-1.0..=1e6));
    let polarisation_microtesla = section.get("polarisation").and_then(|field| field.value(plausible::POLARISATION));
    let [description, manufacturer, serial, certificate, issuer] =
        ["description", "manufacturer", "serial", "certificate", "issuer"].map(|key| section.text(key));
    let weight = Weight {
        id,
        nominal: nominal?,
        class,
        purpose: purpose?,
        body: body?,
        expansion: expansion.map(|estimate| estimate.map(|per_k| Expansion { per_k })),
        susceptibility,
        polarisation_microtesla,
        identity: Identity { description, manufacturer, serial, certificate, issuer },
    };
    if let Some(field) = section.get("air_density_at_calibration") {
        check_covariance(&weight, field);
    }
    Some(weight)
}

fn body(section: &Section, nominal: Option<Nominal>) -> Option<Body> {
    let Some(field) = section.one_of(&["volume", "density", "material"]) else { return Some(Body::Unknown) };
    Some(match field.key {
        "volume" => {
            // The volumes that a believable density allows.
            let (least, most) = nominal.map_or((0.0, f64::MAX), |nominal| {
                (nominal.mass().mg / plausible::DENSITY.most, nominal.mass().mg / plausible::DENSITY.least)
            });
            let range = Plausible { name: "volume", kind: Kind::Volume, least, most, most_u: most / 25.0 };
            Body::Volume(field.estimate(range)?.map(|cm3| Volume { cm3 }))
        }
        "density" => Body::Density(field.estimate(plausible::DENSITY)?.map(|kg_m3| Density { kg_m3 })),
        _ => Body::Material(field.choice(&r111::alloys().map(|alloy| (alloy.name, alloy)).collect::<Vec<_>>())?),
    })
}

fn known(section: &Section, nominal: Option<Nominal>, class: Option<Class>) -> Option<Known> {
    let instability = section.get("instability").and_then(|field| field.spread(mass_of(nominal, "instability")));
    let air =
        section.get("air_density_at_calibration").and_then(|field| field.value(Plausible::of(Measurand::AirDensity)));
    let field = section.one_of(VALUE_KEYS).or_else(|| {
        let fix = "copy it from its certificate, such as conventional_mass = { value = \"1 kg + 0.23 mg\", U = \"0.16 mg\", k = 2 }";
        section.refuse("this reference has neither `conventional_mass` nor `mass`", fix)
    })?;
    let by_class_only = field.key == "conventional_mass" && field.value.as_str() == Some("class");
    let value = if by_class_only {
        let (nominal, class) = (nominal?, class.filter(|class| class.may_stand_for_a_certificate()));
        let mpe = class.and_then(|class| r111::mpe(class, nominal)).or_else(|| {
            field.refuse(
                "only a weight of R 111's Table 1, of class F1 or lower, can be known by its class alone",
                "give its class, or the value from its certificate",
            )
        })?;
        Estimate {
            value: Given::Conventional(ConventionalMass { mg: 0.0 }),
            spread: Some(Spread::rectangular(to_f64(mpe))),
        }
    } else {
        given(field, nominal)?
    };
    Some(Known { value, by_class_only, instability, air_at_calibration: air.map(|kg_m3| Density { kg_m3 }) })
}

/// The range of a weight's own mass.
fn mass_of(nominal: Option<Nominal>, name: &'static str) -> Plausible {
    let any = Plausible { name, ..plausible::READING };
    nominal.map_or(any, |nominal| Plausible { most_u: farthest(nominal), ..any })
}

fn farthest(nominal: Nominal) -> f64 {
    (FARTHEST_FRACTION * nominal.mass().mg).max(FARTHEST_MG)
}

fn given(field: Field, nominal: Option<Nominal>) -> Option<Estimate<Given>> {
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

/// The volume's share of the certificate's uncertainty cannot exceed that uncertainty.
fn check_covariance(weight: &Weight, field: Field) {
    let nominal = weight.nominal.mass();
    let (Some(known), Some(density)) = (weight.known(), weight.density(nominal)) else { return };
    let u_volume = Volume { cm3: (nominal / density.value).cm3 * density.u() / density.value.kg_m3 };
    let share = (known.volume_dependence() * u_volume).mg.abs();
    if known.value.u() > 0.0 && share > known.value.u() * (1.0 + 1e-6) {
        let (share, whole) = (print::significant(share, 2), print::significant(known.value.u(), 2));
        field.fault(
            format!("in this air, the uncertainty of the volume alone gives u = {share} mg, more than the certificate's whole u of {whole} mg"),
            "give the volume or density, and its uncertainty, as that calibration used them",
        );
    }
}
