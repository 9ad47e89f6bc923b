//! The register: references, check standards, comparators and sensors, each with its dated calibrations.

use std::collections::{BTreeMap, BTreeSet};

use super::calibrations::Item;
use super::sets;
use crate::disk::Source;
use crate::error::Error;
use crate::input::faults::{Site, suggestion};
use crate::input::fields::{Field, Section, tidy_id};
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

/// An item of the register, as look-ups need it.
#[derive(Clone, Debug)]
pub(crate) struct Listing {
    pub entry: Entry,
    pub id: String,
    pub description: Option<String>,
    pub serial: Option<String>,
    pub nominal: Option<Nominal>,
    /// The id of the set that it is a member of, and its marking there.
    pub set: Option<String>,
    pub marking: Option<String>,
    /// One for each condition that it measures.
    pub connected: Vec<Connected>,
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
        // `impact` and `trace` name an item by its id alone.
        let mut claim = |field: Field| {
            let id = field.id()?;
            if !ids.insert(id.clone()) {
                field.fault(
                    format!("the id `{id}` is in the register twice"),
                    "give each item an id of its own. A new calibration goes under the item that is there",
                );
            }
            Some(id)
        };
        for entry in Entry::REGISTERED {
            let keys = [entry.keys(), vec!["calibration"]].concat();
            for section in root.entries(entry.table(), entry.this(), &keys, limits::REGISTER_ENTRIES) {
                if let Some(id) = section.require("id", "\"a name of your choice\"").and_then(&mut claim) {
                    items.insert((entry, id), Item::read(section, entry));
                }
            }
        }
        for set in sets::read(root) {
            claim(set.id);
            for (field, member) in set.members {
                items.extend(claim(field).map(|id| ((Entry::Reference, id), member)));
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
                set: item.set.clone(),
                marking: item.marking.clone(),
                nominal,
                calibrations,
            }
        })
    }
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
    let is_used = |item: &toml::Value| {
        let id = item.get("id").map(|id| id.as_str().map_or(id.to_string(), tidy_id));
        id.is_some_and(|id| ids.contains(id.as_str()))
    };
    for entry in Entry::REGISTERED {
        if let Some(items) = lab.get_mut(entry.table()).and_then(toml::Value::as_array_mut) {
            items.retain(is_used);
        }
    }
    if let Some(all) = lab.get_mut("set").and_then(toml::Value::as_array_mut) {
        sets::cut_down(all, is_used);
    }
    // An empty `annexes` is a choice.
    lab.retain(|key, value| key == "annexes" || value.as_array().is_none_or(|items| !items.is_empty()));
    let text = toml::to_string(&lab).map_err(|error| failure(&error))?;
    Ok(format!("# The laboratory's settings, and the entries of its register that this calibration used.\n\n{text}"))
}
