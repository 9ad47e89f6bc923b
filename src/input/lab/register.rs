//! The register: references, check standards, comparators and sensors, each with its dated calibrations.

use std::collections::{BTreeMap, BTreeSet};

use chrono::NaiveDate;

use crate::disk::Source;
use crate::error::Error;
use crate::input::faults::{Site, suggestion};
use crate::input::fields::Section;
use crate::input::keys::{self, Entry};
use crate::input::plausible::NOMINAL;
use crate::input::{Connected, masses};
use crate::limits;
use crate::mass::Given;
use crate::particulars::Traceability;
use crate::quantity::Nominal;
use crate::uncertainty::Estimate;

pub(in crate::input) struct Register<'a> {
    items: BTreeMap<(Entry, String), Item<'a>>,
}

pub(in crate::input) struct Item<'a> {
    pub section: Section<'a>,
    /// The oldest first.
    pub calibrations: Vec<(NaiveDate, Section<'a>)>,
}

/// An item of the register, as look-ups need it.
#[derive(Clone, Debug)]
pub(crate) struct Listing {
    pub entry: Entry,
    pub id: String,
    pub description: Option<String>,
    pub serial: Option<String>,
    pub nominal: Option<Nominal>,
    pub connected: Option<Connected>,
    /// The oldest first.
    pub calibrations: Vec<Calibrated>,
}

#[derive(Clone, Debug)]
pub(crate) struct Calibrated {
    pub trace: Traceability,
    /// A weight's value, where the register has it.
    pub value: Option<Estimate<Given>>,
    /// The id of the sensor or gauge that a sensor was calibrated against.
    pub against: Option<String>,
}

impl<'a> Register<'a> {
    pub(super) fn read(root: &Section<'a>) -> Self {
        let (mut items, mut ids) = (BTreeMap::new(), BTreeSet::new());
        for entry in Entry::REGISTERED {
            let keys = [entry.keys(), vec!["calibration"]].concat();
            for section in root.entries(entry.table(), entry.this(), &keys, limits::REGISTER_ENTRIES) {
                let Some((field, id)) =
                    section.require("id", "\"a name of your choice\"").and_then(|field| Some((field, field.id()?)))
                else {
                    continue;
                };
                // `impact` and `trace` name an item by its id alone.
                if !ids.insert(id.clone()) {
                    field.fault(
                        format!("the id `{id}` is in the register twice"),
                        "give each item an id of its own. A new calibration goes under the item that is there",
                    );
                }
                items.insert((entry, id), Item { calibrations: calibrations(&section, entry), section });
            }
        }
        Register { items }
    }

    pub fn item(&self, entry: Entry, id: &str) -> Option<&Item<'a>> {
        self.items.get(&(entry, id.to_owned()))
    }

    pub fn ids(&self, entry: Entry) -> Vec<&str> {
        self.items.keys().filter(|(kind, _)| *kind == entry).map(|(_, id)| id.as_str()).collect()
    }

    pub(super) fn listings(&self, entry: Entry) -> impl Iterator<Item = Listing> {
        self.items.iter().filter(move |((kind, _), _)| *kind == entry).map(move |((_, id), item)| {
            let nominal = item.section.get("nominal").and_then(|field| field.quantity(NOMINAL)).map(Nominal::from);
            let calibrated = |section: &Section| {
                let value = section.one_of(keys::VALUE).filter(|field| field.value.as_str() != Some("class"));
                Calibrated {
                    trace: section.traceability(),
                    value: value.and_then(|field| masses::given(field, nominal)),
                    against: section.get("against").and_then(|field| {
                        let (other, known) = (field.id()?, [self.ids(Entry::Sensor), self.ids(Entry::Gauge)].concat());
                        if known.contains(&other.as_str()) {
                            Some(other)
                        } else {
                            field.refuse(
                                format!("the register has no sensor or gauge `{other}`"),
                                suggestion(&other, &known),
                            )
                        }
                    }),
                }
            };
            let undated = Some(&item.section).filter(|section| item.calibrations.is_empty() && section.has("due"));
            let calibrations =
                item.calibrations.iter().map(|(_, section)| section).chain(undated).map(calibrated).collect();
            Listing {
                entry,
                id: id.clone(),
                description: item.section.text("description"),
                serial: item.section.text("serial"),
                connected: Connected::read(&item.section, id),
                nominal,
                calibrations,
            }
        })
    }
}

fn calibrations<'a>(item: &Section<'a>, entry: Entry) -> Vec<(NaiveDate, Section<'a>)> {
    let keys: Vec<_> = entry
        .keys()
        .into_iter()
        .filter(|key| !["id", "nominal", "measures"].contains(key))
        .chain(["date"])
        .chain(item.text("measures").filter(|measures| measures.eq_ignore_ascii_case("pressure")).map(|_| "against"))
        .collect();
    let mut calibrations: Vec<(NaiveDate, Section)> = Vec::new();
    for section in item.entries("calibration", "this calibration", &keys, limits::REGISTER_ENTRIES) {
        let [date, due] =
            [("date", "2026-01-15"), ("due", "2028-01-15")].map(|(key, example)| section.require(key, example)?.date());
        let Some(date) = date else { continue };
        if due.is_some_and(|due| due < date) {
            section.fault("this calibration is due before its date", "correct `date` or `due`");
        }
        if calibrations.iter().any(|(other, _)| *other == date) {
            section.fault(format!("there are two calibrations of {date}"), "keep the one that counts");
        }
        calibrations.push((date, section));
    }
    calibrations.sort_by_key(|(date, _)| *date);
    calibrations
}

impl Section<'_> {
    pub fn traceability(&self) -> Traceability {
        let [date, due] = ["date", "due"].map(|key| self.get(key)?.date());
        Traceability { certificate: self.text("certificate"), issuer: self.text("issuer"), date, due }
    }
}

/// `lab.toml` with its settings, and of its register only the items with these ids. Comments are left out.
pub(crate) fn excerpt(source: &Source, ids: &BTreeSet<&str>) -> Result<String, Error> {
    let failure = |error: &dyn std::fmt::Display| {
        Error::plain(format!("{} cannot be copied into the record: {error}", source.name), "correct the file")
    };
    let mut lab: toml::Table = source.text.parse().map_err(|error| failure(&error))?;
    for entry in Entry::REGISTERED {
        if let Some(items) = lab.get_mut(entry.table()).and_then(toml::Value::as_array_mut) {
            let id_of = |item: &toml::Value| {
                item.get("id").map(|id| id.as_str().map_or(id.to_string(), crate::input::fields::tidy_id))
            };
            items.retain(|item| id_of(item).is_some_and(|id| ids.contains(id.as_str())));
        }
    }
    lab.retain(|_, value| value.as_array().is_none_or(|items| !items.is_empty()));
    let text = toml::to_string(&lab).map_err(|error| failure(&error))?;
    Ok(format!("# The laboratory's settings, and the entries of its register that this calibration used.\n\n{text}"))
}
