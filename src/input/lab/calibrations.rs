//! An item of the register, and its dated calibrations.

use chrono::NaiveDate;

use crate::input::faults::Site;
use crate::input::fields::Section;
use crate::input::keys::Entry;
use crate::limits;

pub(in crate::input) struct Item<'a> {
    pub section: Section<'a>,
    /// The oldest first.
    pub calibrations: Vec<(NaiveDate, Section<'a>)>,
    /// The id of the set that it is a member of.
    pub set: Option<String>,
    /// What tells a member from another of its nominal value.
    pub marking: Option<String>,
}

impl<'a> Item<'a> {
    pub(super) fn read(section: Section<'a>, entry: Entry) -> Self {
        let mut keys = entry.keys();
        keys.retain(|key| !["id", "nominal", "measures"].contains(key));
        keys.push("date");
        keys.extend(section.is_of_barometer().then_some("against"));
        Item { calibrations: dated(&section, &keys), section, set: None, marking: None }
    }
}

impl Section<'_> {
    /// Whether it is a sensor of pressure alone.
    pub fn is_of_barometer(&self) -> bool {
        !self.measures_several() && self.text("measures").is_some_and(|own| own.eq_ignore_ascii_case("pressure"))
    }

    pub fn measures_several(&self) -> bool {
        self.get("measures").is_some_and(|field| field.value.is_array())
    }
}

/// The oldest first.
pub(super) fn dated<'a>(item: &Section<'a>, keys: &[&'static str]) -> Vec<(NaiveDate, Section<'a>)> {
    let mut calibrations: Vec<(NaiveDate, Section)> = Vec::new();
    for section in item.entries("calibration", "this calibration", keys, limits::REGISTER_ENTRIES) {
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
