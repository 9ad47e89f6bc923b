//! Fills in a procedure's entries from the laboratory's register.

use std::sync::LazyLock;

use chrono::NaiveDate;

use crate::check::Status;
use crate::input::faults::{Site, suggestion};
use crate::input::fields::Section;
use crate::input::keys::{self, Entry};
use crate::input::lab::{Lab, Register, Tolerances};
use crate::input::recall::{Memory, OwnCertificate};
use crate::particulars::Traceability;
use crate::said::{UNSAID, said};

/// What lies beyond the procedure: the register and the archive, as they were on its date.
pub(super) struct Lookup<'l, 'a> {
    pub register: Option<&'l Register<'a>>,
    pub tolerances: &'l Tolerances,
    pub memory: &'l Memory<'l>,
    pub date: NaiveDate,
    /// Of a job that spans several days. Its standards must be valid through that.
    pub last_day: NaiveDate,
}

/// An entry with all its keys, wherever they stand.
pub(super) struct Resolved<'a> {
    pub section: Section<'a>,
    /// Its calibrations up to the one that is used, the oldest first.
    pub history: Vec<(NaiveDate, Section<'a>)>,
}

impl<'l, 'a> Lookup<'l, 'a> {
    pub fn new(lab: Option<&'l Lab<'a>>, memory: &'l Memory<'l>, date: NaiveDate) -> Self {
        static NONE: LazyLock<Tolerances> = LazyLock::new(Tolerances::default);
        Lookup {
            register: lab.map(|lab| &lab.register),
            tolerances: lab.map_or(&NONE, |lab| &lab.settings.tolerances),
            memory,
            date,
            last_day: date,
        }
    }

    pub fn through(self, last_day: NaiveDate) -> Self {
        Lookup { last_day, ..self }
    }

    pub fn resolve(&self, entry: Entry, section: &Section<'a>, id: &str) -> Option<Resolved<'a>> {
        let item = self.register.and_then(|register| register.item(entry.registered_as(), id));
        let is_whole = section.has(entry.defining_key());
        let item = match item {
            Some(item) if !is_whole => item,
            Some(_) => {
                let message =
                    "The register has this id, but the procedure gives values of its own, and those are used.";
                section.place.faults.remark("register.bypassed", Status::Warn, id, message);
                return Some(Resolved { section: section.clone(), history: Vec::new() });
            }
            None if entry != Entry::Test && section.keys().eq(["id"]) => return self.not_found(entry, section, id),
            None => return Some(Resolved { section: section.clone(), history: Vec::new() }),
        };

        let calibrations = &item.calibrations;
        let chosen = match section.text("certificate") {
            Some(number) => calibrations
                .iter()
                .position(|(_, calibration)| calibration.text("certificate").as_ref() == Some(&number)),
            // One that is still to come is taken, and fails its check.
            None => calibrations
                .iter()
                .rposition(|(date, _)| *date <= self.date)
                .or((!calibrations.is_empty()).then_some(0)),
        };
        if let Some(field) = section.get("certificate").filter(|_| chosen.is_none()) {
            let known: Vec<String> = calibrations
                .iter()
                .map(|(_, section)| section)
                .chain([&item.section])
                .filter_map(|section| section.text("certificate"))
                .collect();
            let number = field.text()?;
            if !known.contains(&number)
                && !entry.takes_values_from_archive(&item.section)
                && (!known.is_empty() || !calibrations.is_empty())
            {
                return field.refuse(
                    format!("the register has no certificate {number} for `{id}`"),
                    suggestion(&number, &known.iter().map(String::as_str).collect::<Vec<_>>()),
                );
            }
        }
        let history = calibrations[..chosen.map_or(0, |chosen| chosen + 1)].to_vec();
        let registered = history.last().map_or(item.section.clone(), |(_, calibration)| {
            item.section.overlaid(calibration, &[keys::BODY, keys::VALUE, keys::SPREAD])
        });
        for field in section
            .keys()
            .filter(|key| !["id", "certificate", "connection"].contains(key) && registered.has(key))
            .filter_map(|key| section.get(key))
        {
            field.fault(
                format!("the register already gives `{}` for `{id}`", field.key),
                "remove it here, or change it in lab.toml",
            );
        }
        Some(Resolved { section: registered.overlaid(section, &[]), history })
    }

    fn not_found<T>(&self, entry: Entry, section: &Section, id: &str) -> Option<T> {
        let (field, kind) = (section.get("id")?, entry.table());
        match self.register {
            Some(register) => field.refuse(
                format!("the register has no {kind} `{id}`"),
                suggestion(id, &register.ids(entry.registered_as())),
            ),
            None => field.refuse(
                format!("`{id}` has only an id, and there is no lab.toml to look it up in"),
                "give its values here; or work in the laboratory's folder, or give --lab",
            ),
        }
    }

    /// Where an entry's values come from, checked against the procedure's date.
    pub fn traceability(&self, section: &Section, id: &str, own: Option<&OwnCertificate>) -> Traceability {
        let mut trace = section.traceability();
        if let Some(own) = own {
            if let Some(stated) = trace.issuer.filter(|stated| *stated != own.issuer) {
                let message =
                    format!("Its certificate is one of your own, so its issuer is {}, not {stated}.", own.issuer);
                section.place.faults.remark("input.unused", Status::Warn, id, message);
            }
            (trace.issuer, trace.date) = (Some(own.issuer.clone()), Some(own.date));
            if !own.corrected.is_empty() {
                let message = format!(
                    "Its value comes from certificate {}, which should be amended first: a correction of the software \
                     ({}) bears on it.",
                    own.number,
                    own.corrected.join(", ")
                );
                section.place.faults.remark("register.corrected", Status::Warn, id, message);
            }
        }
        let calibration = trace.certificate.as_ref().map_or(said!("its-calibration", "Its calibration"), |number| {
            said!("its-certificate", "Its certificate {number}", number = number)
        });
        let (status, message) = match (own.and_then(|own| own.void.as_ref()), trace.date, trace.due) {
            (Some(void), ..) => {
                // A record has this as text.
                let by = void.strip_prefix("replaced by ");
                (
                    Status::Fail,
                    said!(
                        if by.is_some() { "remark-replaced" } else { "remark-withdrawn" },
                        "{it} is {void}.",
                        it = calibration,
                        by = by.unwrap_or_default()
                    ),
                )
            }
            (_, Some(date), _) if date > self.date => (
                Status::Fail,
                said!(
                    "remark-later",
                    "{it} is of {date}, after this calibration of {day}.",
                    it = calibration,
                    date = date,
                    day = self.date
                ),
            ),
            (.., Some(due)) if due < self.date => (
                Status::Fail,
                said!(
                    "remark-expired",
                    "{it} expired on {due}, before this calibration of {day}.",
                    it = calibration,
                    due = due,
                    day = self.date
                ),
            ),
            (.., Some(due)) if due < self.last_day => (
                Status::Fail,
                said!(
                    "remark-expired-during",
                    "{it} expired on {due}, before this calibration ended on {day}.",
                    it = calibration,
                    due = due,
                    day = self.last_day
                ),
            ),
            (.., Some(due)) => (Status::Pass, said!(UNSAID, "{calibration} is valid until {due}.")),
            _ if own.is_some() => (
                Status::Note,
                said!("remark-no-due-date", "{it} has no due date, so its age is not checked.", it = calibration),
            ),
            _ => return trace,
        };
        section.place.faults.remark("register.valid", status, id, message);
        trace
    }
}
