//! `[[reference]]`, `[[test]]` and `[[check]]`.

use super::lookup::Lookup;
use super::names::Named;
use super::particulars::identity;
use super::{as_found, nominal, references, sets};
use crate::disk::Source;
use crate::error::Error;
use crate::input::faults::{Faults, Site};
use crate::input::fields::{Field, Section, parse_toml};
use crate::input::keys::{self, Entry};
use crate::input::plausible::{self, Plausible};
use crate::input::recall::CertifiedWeight;
use crate::input::{Marking, alloy, tolerance_of};
use crate::limits;
use crate::mass::{Body, DensitySource, Grade, Known, Purpose, Weight};
use crate::quantity::{Density, Expansion, Force, Kind, Length, MarkedForce, Nominal, Volume};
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
                    weight(&member.section, member.id, entry, Some(member.nominal), root, lookup),
                );
                link(&member.section, index, weights.len());
            }
        }
        for section in sections {
            let index = weights.len();
            weights.define(&section, |id| weight(&section, id, entry, None, root, lookup));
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
    root: &Section,
    lookup: &Lookup<'_, 'a>,
) -> Option<Weight> {
    let resolved = lookup.resolve(entry, section, &id)?;
    let section = &resolved.section;
    let own =
        if entry.registered_as() == Entry::Reference { references::certified(section, &id, lookup)? } else { None };
    let own = own.as_ref();
    let Size { nominal, body, force } = match nominal::marked_force(section).filter(|_| entry == Entry::Test) {
        Some((field, marked)) => size_by_force(field, marked, section, root),
        None => {
            let nominal = in_set.or_else(|| nominal::of_mass(section, own));
            Size { nominal, body: own.and_then(certified_body).or_else(|| body(section, nominal)), force: None }
        }
    };
    let grade = grade(section, nominal, own, lookup);
    let leads_with_mass = entry == Entry::Test && (leads_with_mass(section, root, &id, body) || force.is_some());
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
        force,
        leads_with_mass,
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
    check_volume_certificate(&weight, section);
    if let Some(field) = section.get("air_density_at_calibration") {
        references::check_covariance(&weight, field);
    }
    Some(weight)
}

/// What is `None` is at fault, but for the force of a weight that is marked in mass.
#[derive(Default)]
struct Size {
    nominal: Option<Nominal>,
    body: Option<Body>,
    force: Option<Force>,
}

fn size_by_force(field: Field, marked: MarkedForce, section: &Section, root: &Section) -> Size {
    let Some(force) = nominal::force(field, marked, section, root) else { return Size::default() };
    let body = body(section, Some(force.nominal_with_volume(Volume { cm3: 0.0 })));
    Size { nominal: body.and_then(|body| nominal::of_force(field, force, body)), body, force: Some(force) }
}

/// The nominal mass of a test weight with these keys, which a plan is yet to write.
pub(crate) fn nominal_of(marking: Marking, keys: &toml::Table) -> Result<Nominal, Error> {
    let marked = match marking {
        Marking::Mass(nominal) => return Ok(nominal),
        Marking::Force(marked) => marked,
    };
    let mut keys = keys.clone();
    keys.insert("nominal".to_owned(), marked.to_string().into());
    let (source, faults) = (Source::of_options(&keys), Faults::default());
    let nominal = parse_toml(&source, &faults).and_then(|tree| {
        let section = Section::root(&tree, Entry::Test.this(), &Entry::Test.keys(), &source, &faults);
        size_by_force(section.get("nominal")?, marked, &section, &section).nominal
    });
    faults.finish(nominal).map_err(|error| error.unplaced_from(&source.name))
}

fn leads_with_mass(section: &Section, root: &Section, id: &str, body: Option<Body>) -> bool {
    let Some(field) = section.get("result").or(root.get("result")) else { return false };
    let is_mass = field.choice(&[("conventional-mass", false), ("mass", true)]).unwrap_or(false);
    if is_mass && matches!(body, Some(Body::Unknown)) {
        field.fault(format!("the mass of `{id}` needs its density"), "give its material, density or volume");
    }
    is_mass
}

fn check_volume_certificate(weight: &Weight, section: &Section) {
    let Some(field) = section.get("volume_certificate").filter(|_| weight.identity.volume_certificate.is_some()) else {
        return;
    };
    if matches!(weight.body, Body::Unknown) || weight.density_source() == Some(DensitySource::Estimated) {
        field.fault(
            "this weight has no measured volume or density",
            "give the one from that certificate, or remove this key",
        );
    }
}

pub(super) fn height(field: Field) -> Option<Estimate<Length>> {
    Some(field.estimate(Plausible { most: 2.0, ..Plausible::distance("height") })?.map(|m| Length { m }))
}

fn grade(section: &Section, nominal: Option<Nominal>, own: Option<&CertifiedWeight>, lookup: &Lookup) -> Option<Grade> {
    if let Some(field) = section.one_of(&["class", "tolerance"]).filter(|field| field.key == "tolerance") {
        return Some(Grade::of_customer(field.accept(tolerance_of(&field.text()?, nominal?))?));
    }
    let names: Vec<(&str, &str)> = lookup.tolerances.names().into_iter().map(|name| (name, name)).collect();
    let name = match section.get("class") {
        Some(field) => field.choice(&names)?,
        None => own?.class.as_deref()?,
    };
    let (nominal, grade) = (nominal?, lookup.tolerances.grade(name, nominal?)?);
    if let Some(field) = section.get("nominal").filter(|_| grade.class.is_some() && nominal.is_in_grains()) {
        return field.refuse(format!("`gr` is the grain, and class {name} has no such weight"), "for grams, write g");
    }
    Some(grade)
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
        _ => Body::Material(field.accept(alloy(&field.text()?))?),
    })
}
