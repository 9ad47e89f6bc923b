//! The one place that writes `lab.toml`.

use std::collections::BTreeMap;
use std::fs::File;
use std::path::Path;

use chrono::NaiveDate;

use super::class;
use crate::correction::Corrections;
use crate::disk::{self, Source};
use crate::error::{Error, Fault};
use crate::input::keys::Entry;
use crate::input::recall::Memory;
use crate::input::{Files, Inventory, lab};
use crate::laboratory::Laboratory;
use crate::laboratory::document::Document;
use crate::laboratory::past::Archived;
use crate::limits;
use crate::mass::Given;
use crate::quantity::print;
use crate::work::Dossier;

#[derive(Clone, Copy, Default)]
pub(crate) struct Mode {
    /// What was entered by mistake gives way.
    pub replace: bool,
    /// All is checked, and nothing is written.
    pub dry_run: bool,
}

/// `lab.toml`, which no other program changes while this lives.
pub(in crate::laboratory) struct Held<'l> {
    laboratory: &'l Laboratory,
    bytes: Vec<u8>,
    pub source: Source,
    _lock: File,
}

impl<'l> Held<'l> {
    pub fn take(laboratory: &'l Laboratory) -> Result<Held<'l>, Error> {
        let (path, folder) = (laboratory.file_path(), laboratory.folder());
        let lock =
            File::options().create(true).write(true).truncate(false).open(folder.join(".ponderal-register.lock"));
        let lock =
            lock.and_then(|file| file.lock().map(|()| file)).map_err(|error| Error::io("write to", folder, &error))?;
        let bytes = disk::read_file(&path, limits::TEXT_FILE_BYTES)?;
        Ok(Held { laboratory, source: Source::decode(path.display().to_string(), &bytes)?, bytes, _lock: lock })
    }

    pub fn document(&self) -> Result<Document, Error> {
        Document::parse(&self.source)
    }

    pub fn edited(&self, document: &Document) -> Source {
        Source { text: document.to_string(), ..self.source.clone() }
    }

    /// Whether it differs from what was there.
    pub fn write(self, edited: &Source, mode: Mode) -> Result<bool, Error> {
        lab::read(edited).map_err(|error| error.unplaced_from(&edited.name))?;
        let (path, is_changed) = (self.laboratory.file_path(), edited.text != self.source.text);
        let text = if self.bytes.contains(&b'\r') { edited.text.replace('\n', "\r\n") } else { edited.text.clone() };
        if text.len() as u64 > limits::TEXT_FILE_BYTES {
            return Err(Error::plain("the register would be too large to be read", "take out what is out of use"));
        } else if is_changed && !mode.dry_run {
            disk::replace(&path, text.as_bytes()).map_err(|error| Error::io("write", &path, &error))?;
        }
        Ok(is_changed)
    }
}

/// Reads some items of a register that is not saved yet, as a procedure of that day would.
pub(super) fn read_items(
    laboratory: &Laboratory,
    edited: &Source,
    entry: Entry,
    ids: &[&str],
    date: NaiveDate,
) -> Result<Inventory, Error> {
    Inventory::of_items(edited, entry, ids, date, &Memory::of(&Archived::of(laboratory))).0
}

/// Checks the items that a form has changed, and gives what is doubtful about them.
pub(crate) fn check_edited(
    laboratory: &Laboratory,
    edited: &Source,
    entry: Entry,
    ids: &[&str],
    date: NaiveDate,
) -> Result<Vec<String>, Error> {
    lab::read(edited)?;
    if entry == Entry::Gauge {
        return ids.iter().try_for_each(|id| check_gauge(edited, id, date)).map(|()| Vec::new());
    }
    let mut doubts = Vec::new();
    let read = read_items(laboratory, edited, entry, ids, date)?;
    let bodiless = read.weights.iter().filter(|weight| weight.volume(weight.nominal.mass()).is_none()).count();
    if bodiless > 0 {
        let weights = print::count(bodiless, "weight");
        doubts.push(format!(
            "There is no density for {weights}, so buoyancy cannot be corrected. Give it, or the material."
        ));
    }
    for weight in read.weights {
        if entry == Entry::Reference && weight.known().is_some_and(|known| known.value.u() == 0.0) {
            let fault = Fault::new(format!("the value of {} has no uncertainty", weight.id), "give its U and k");
            return Err(fault.of_weight(Some(weight.id)).into());
        }
        let Some((known, grade)) = weight.known().filter(|known| !known.by_class_only).zip(weight.grade.as_ref())
        else {
            continue;
        };
        if let Given::Conventional(error) = known.value.value {
            let judged = class::judge(weight.nominal, grade, error.mg, 2.0 * known.value.u());
            doubts.extend(judged.map_err(|misread| Fault::from(misread).of_weight(Some(weight.id.clone())))?);
        }
    }
    Ok(doubts)
}

/// Only a barometer's procedure reads a gauge, so one is made up for it.
fn check_gauge(edited: &Source, id: &str, date: NaiveDate) -> Result<(), Error> {
    let mut procedure = Document::default();
    procedure.set("format", Some(1.into()));
    procedure.set("date", Some(crate::laboratory::document::date(date)));
    procedure.set("barometer.resolution", Some("0.01 hPa".into()));
    procedure.set("gauge.0.id", Some(id.into()));
    let (text, files) = (procedure.to_string().into_bytes(), Files::stored(BTreeMap::new()));
    let lab = Some(edited.clone());
    let error = Dossier::new(Path::new("the trial"), text, files, lab, Memory::default(), Corrections::ALL).err();

    // What the made-up procedure itself lacks is no matter, but for what it misses of the gauge.
    let is_of_gauge = |fault: &&Fault| fault.key().is_some_and(|key| key.starts_with("gauge."));
    let faults: Vec<Fault> = error.iter().flat_map(Error::faults).filter(is_of_gauge).cloned().collect();
    if faults.is_empty() { Ok(()) } else { Err(Error::new(faults, 0)) }
}
