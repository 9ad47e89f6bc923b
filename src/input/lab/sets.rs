//! `[[set]]`: a box of references, whose members share its identity and its calibrations.

use chrono::NaiveDate;

use super::calibrations::{Item, dated};
use crate::input::faults::{Site, suggestion};
use crate::input::fields::{Field, Section};
use crate::input::keys::{self, Entry};
use crate::limits;

const KEYS: &[&str] =
    &["id", "description", "manufacturer", "serial", "class", "material", "expansion", "members", "calibration"];
const SHARED: &[&str] = &["manufacturer", "serial", "class", "material", "expansion"];
const MEMBER: &[&str] = &["id", "nominal", "marking", "description", "serial", "class", "material", "centre_height"];
const CALIBRATION: &[&str] =
    &["date", "due", "certificate", "issuer", "instability", "air_density_at_calibration", "results"];
const RESULT: &[&str] = &["id", "conventional_mass", "mass", "density", "volume", "instability"];
/// What a certificate need not state again.
const LASTING: &[&str] = &["density", "volume", "instability"];

pub(super) struct Set<'a> {
    pub id: Field<'a>,
    pub members: Vec<(Field<'a>, Item<'a>)>,
}

/// A calibration of a set, with the result of each member that it covers.
struct Certified<'a> {
    date: NaiveDate,
    section: Section<'a>,
    results: Vec<(String, Section<'a>)>,
}

pub(super) fn read<'a>(root: &Section<'a>) -> Vec<Set<'a>> {
    root.entries("set", "this set", KEYS, limits::REGISTER_ENTRIES).iter().filter_map(set).collect()
}

fn set<'a>(section: &Section<'a>) -> Option<Set<'a>> {
    let id = section.require("id", "\"a name of your choice\"")?;
    let name = id.id()?;
    section.require("members", "[{ id = \"E2-1kg\", nominal = \"1 kg\" }]")?;
    let mut own = Vec::new();
    for member in section.entries("members", "this member", MEMBER, limits::WEIGHTS) {
        member.require("nominal", "\"1 kg\"");
        own.extend(member.require("id", "\"a name of your choice\"").and_then(|id| Some((id, id.id()?, member))));
    }
    let ids: Vec<&str> = own.iter().map(|(_, id, _)| id.as_str()).collect();
    let certified: Vec<Certified> = dated(section, CALIBRATION)
        .into_iter()
        .map(|(date, section)| Certified { date, results: results(&section, &ids), section })
        .collect();
    let shared = section.only(SHARED);
    let members = own.iter().map(|(field, id, member)| {
        let section = member.only(&[]).overlaid(&shared, &[]).overlaid(member, &[]);
        let marking = section.text("marking");
        let item = Item {
            section: section.only(&Entry::Reference.keys()),
            calibrations: calibrations_of(id, &certified),
            set: Some(name.clone()),
            marking,
        };
        (*field, item)
    });
    Some(Set { id, members: members.collect() })
}

fn results<'a>(calibration: &Section<'a>, members: &[&str]) -> Vec<(String, Section<'a>)> {
    let mut results: Vec<(String, Section)> = Vec::new();
    calibration.require("results", "[{ id = \"E2-1kg\", conventional_mass = { … } }]");
    for result in calibration.entries("results", "this result", RESULT, limits::WEIGHTS) {
        let Some(id) = result.require("id", "\"the id of a member\"").and_then(|field| field.id()) else { continue };
        if !members.contains(&id.as_str()) {
            result.fault(format!("the set has no member `{id}`"), suggestion(&id, members));
        } else if results.iter().any(|(other, _)| *other == id) {
            result.fault(format!("this calibration has two results for `{id}`"), "keep the one that counts");
        }
        results.push((id, result));
    }
    results
}

/// As a reference of its own would have them.
fn calibrations_of<'a>(id: &str, certified: &[Certified<'a>]) -> Vec<(NaiveDate, Section<'a>)> {
    let keys = [Entry::Reference.keys(), vec!["date"]].concat();
    let mut calibrations: Vec<(NaiveDate, Section)> = Vec::new();
    for Certified { date, section, results } in certified {
        let Some((_, result)) = results.iter().find(|(own, _)| own == id) else { continue };
        let stated = section.only(&keys).overlaid(result, &[]);
        let lasting = calibrations.last().map_or(result.only(&[]), |(_, earlier)| earlier.only(LASTING));
        calibrations.push((*date, lasting.overlaid(&stated, &[keys::BODY])));
    }
    calibrations
}

/// Cuts the sets of a `lab.toml` down to the members that are wanted.
pub(super) fn cut_down(sets: &mut Vec<toml::Value>, is_wanted: impl Fn(&toml::Value) -> bool) {
    let keeps_any = |table: &mut toml::Value, list: &str| {
        table.get_mut(list).and_then(toml::Value::as_array_mut).is_some_and(|entries| {
            entries.retain(&is_wanted);
            !entries.is_empty()
        })
    };
    sets.retain_mut(|set| keeps_any(set, "members"));
    for calibrations in sets.iter_mut().filter_map(|set| set.get_mut("calibration")?.as_array_mut()) {
        calibrations.retain_mut(|calibration| keeps_any(calibration, "results"));
    }
}
