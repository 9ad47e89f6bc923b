//! `[[reference]]`, `[[test]]` and `[[check]]`.

use super::lookup::Lookup;
use super::names::Named;
use super::particulars::identity;
use super::{as_found, references, sets};
use crate::input::faults::Site;
use crate::input::fields::{Field, Section};
use crate::input::keys::{self, Entry};
use crate::input::plausible::{self, Plausible};
use crate::input::recall::CertifiedWeight;
use crate::limits;
use crate::mass::{Body, DensitySource, Grade, Known, Purpose, Weight};
use crate::quantity::{Density, Expansion, Kind, Length, Nominal, Volume, Written};
use crate::r111;
use crate::uncertainty::{Estimate, Spread};

/// References and tare weights come first, then test weights, then check standards.
pub(super) fn read<'a>(root: &Section<'a>, lookup: &Lookup<'_, 'a>) -> Named<'a, Weight> {
    let mut weights = Named::new("weight");
    let mut links = Vec::new();
    for entry in [Entry::Reference, Entry::Tare, Entry::Test, Entry::Check] {
        let mut sections =
            root.entries(entry.table(), entry.this(), &entry.keys(), limits::WEIGHTS.saturating_sub(weights.len()));
        let mut link = |section: &Section<'a>, index: usize, count: usize| {
            links.extend(
                section.get("as_found").and_then(as_found::weight).filter(|_| count > index).map(|link| (index, link)),
            )
        };
        if entry == Entry::Test {
            for member in sets::members(root, &mut sections) {
                let index = weights.len();
                weights.insert(
                    member.id.clone(),
                    member.section.place,
                    weight(&member.section, member.id, entry, Some(member.nominal), lookup),
                );
                link(&member.section, index, weights.len());
            }
        }
        for section in sections {
            let index = weights.len();
            weights.define(&section, |id| weight(&section, id, entry, None, lookup));
            link(&section, index, weights.len());
        }
    }
    for (index, link) in links {
        as_found::link(&mut weights, index, link);
    }
    as_found::fill_in(&mut weights, root);
    weights
}

/// A member of a set has its nominal value `in_set`.
fn weight<'a>(
    section: &Section<'a>,
    id: String,
    entry: Entry,
    in_set: Option<Nominal>,
    lookup: &Lookup<'_, 'a>,
) -> Option<Weight> {
    let resolved = lookup.resolve(entry, section, &id)?;
    let section = &resolved.section;
    let own =
        if entry.registered_as() == Entry::Reference { references::certified(section, &id, lookup)? } else { None };
    let own = own.as_ref();
    let nominal = in_set.or_else(|| nominal(section, own));
    let grade = grade(section, nominal, own, lookup);
    let body = own.and_then(certified_body).or_else(|| body(section, nominal));
    let purpose = match entry {
        Entry::Reference | Entry::Tare => {
            let known = references::known(&resolved, &id, nominal, grade.as_ref(), own, lookup);
            known.map(|known| Purpose::Reference(Known { is_tare: entry == Entry::Tare, ..known }))
        }
        Entry::Check => references::accepted(section, &id, nominal, lookup).map(Purpose::Check),
        _ => Some(Purpose::Test(as_found::adjustment(section, nominal))),
    };
    let expansion = section.get("expansion").and_then(|field| field.estimate(plausible::EXPANSION));
    let expansion = expansion.or(own.and_then(|own| own.expansion_per_k).map(Estimate::exact));
    let centre_height = section.get("centre_height").and_then(height);
    let susceptibility = section.get("susceptibility").and_then(|field| field.number(-1.0..=1e6));
    let polarisation_microtesla = section.get("polarisation").and_then(|field| field.value(plausible::POLARISATION));
    let density_source = section.get("density_source").and_then(|field| field.choice(&DensitySource::NAMES));
    let (identity, trace) = (identity(section), lookup.traceability(section, &id, own.map(|own| &own.certificate)));
    let weight = Weight {
        id,
        nominal: nominal?,
        grade,
        purpose: purpose?,
        body: body?,
        density_source,
        expansion: expansion.map(|estimate| estimate.map(|per_k| Expansion { per_k })),
        centre_height,
        susceptibility,
        polarisation_microtesla,
        identity,
        trace,
    };
    if let Some(field) = section.get("air_density_at_calibration") {
        references::check_covariance(&weight, field);
    }
    Some(weight)
}

pub(super) fn height(field: Field) -> Option<Estimate<Length>> {
    Some(field.estimate(Plausible { most: 2.0, ..Plausible::distance("height") })?.map(|m| Length { m }))
}

fn nominal(section: &Section, own: Option<&CertifiedWeight>) -> Option<Nominal> {
    let certified = own.and_then(|own| Written::parse(&own.nominal, Kind::Mass, None).ok()).map(Nominal::from);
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

fn grade(section: &Section, nominal: Option<Nominal>, own: Option<&CertifiedWeight>, lookup: &Lookup) -> Option<Grade> {
    let names: Vec<(&str, &str)> = lookup.tolerances.names().into_iter().map(|name| (name, name)).collect();
    let name = match section.get("class") {
        Some(field) => field.choice(&names)?,
        None => own?.class.as_deref()?,
    };
    lookup.tolerances.grade(name, nominal?)
}

fn certified_body(own: &CertifiedWeight) -> Option<Body> {
    Some(Body::Volume(Estimate {
        value: Volume { cm3: own.volume_cm3? },
        spread: own.u_volume_cm3.filter(|u| *u > 0.0).map(Spread::normal),
    }))
}

fn body(section: &Section, nominal: Option<Nominal>) -> Option<Body> {
    let Some(field) = section.one_of(keys::BODY) else { return Some(Body::Unknown) };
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
