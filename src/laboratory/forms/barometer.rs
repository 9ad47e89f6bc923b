//! The job of a barometer's calibration.

use std::path::{Path, PathBuf};

use chrono::NaiveDate;

use super::Typed;
use super::items::{self, Calibration, Subject};
use super::key::{self, Key};
use super::shape::Shape::{self, Block, Date, Flag, Numbers, Text};
use crate::archive::file_name;
use crate::disk::{self, Source};
use crate::error::{Error, Fault};
use crate::input::keys::Entry;
use crate::laboratory::document::Document;
use crate::laboratory::jobs::{self, Job, Operation};
use crate::laboratory::{Laboratory, reading};

/// The field with the id of the gauge or the working standard.
const REFERENCE: &str = "reference";
const READINGS: &str = "readings";
const REFERENCE_LISTS: [&str; 2] = ["gauge", "sensor"];

/// Each with what the journal calls it.
const KEYS: &[(&str, Shape, &str)] = &[
    ("job", Text, "order number"),
    ("date", Date, "date of calibration"),
    ("operator", Text, "operator"),
    ("notes", Text, "note for the certificate"),
    ("customer.name", Text, "customer"),
    ("customer.address", Text, "customer's address"),
    ("customer.contact", Text, "customer's contact"),
    ("adjusted", Flag, "statement on adjustment"),
    ("barometer.id", Text, "barometer's name"),
    ("barometer.resolution", Text, "barometer's resolution"),
    ("barometer.description", Text, "barometer's description"),
    ("barometer.manufacturer", Text, "barometer's maker"),
    ("barometer.serial", Text, "barometer's serial number"),
    ("barometer.condition", Text, "barometer's condition"),
    ("barometer.own", Flag, "statement that it is the laboratory's own"),
    ("barometer.due", Date, "barometer's due date"),
    ("height.value", Text, "height of the reference"),
    ("height.half_width", Text, "half-width of the height"),
    ("air_density", Text, "air density"),
    ("medium", Text, "gas in the line"),
    ("temperature", Text, "temperature of the gas"),
    (READINGS, Block, "table of readings"),
    ("steps.warm_up", Text, "warm-up"),
    ("steps.second_warm_up", Text, "second warm-up"),
    ("steps.linearity_before", Numbers, "linearity check before"),
    ("steps.linearity_after", Numbers, "linearity check after"),
    ("steps.zero_before", Text, "zero before"),
    ("steps.zero_after", Text, "zero after"),
    ("steps.limit", Text, "limit of the gauge's checks"),
    ("site.temperature_test", Block, "temperature test"),
    ("site.humidity_test", Block, "humidity test"),
    ("site.drift.half_width", Text, "half-width of the drift"),
    ("site.converter.half_width", Text, "half-width of the converter"),
];

fn keys() -> Vec<Key> {
    KEYS.iter().map(|(path, shape, _)| Key::new(path, *shape)).collect()
}

fn reference_key(list: &str) -> Key {
    Key::new(&format!("{list}.0.id"), Text).named(REFERENCE)
}

pub(crate) fn blank(today: NaiveDate) -> Typed {
    let mut typed = key::read(&keys(), &Document::default());
    typed.insert("date".to_owned(), today.to_string());
    typed.insert(REFERENCE.to_owned(), String::new());
    typed
}

/// What the laboratory knows of a barometer in its own register.
pub(crate) fn of_own(laboratory: &Laboratory, id: &str) -> Result<Typed, Error> {
    let sensor = items::show(laboratory, &Subject::Known(id.to_owned(), Calibration::Newest))?.typed;
    let letterhead = laboratory.file()?.settings.letterhead;
    let mut typed = Typed::from([
        ("barometer.id".to_owned(), id.to_owned()),
        ("barometer.own".to_owned(), "yes".to_owned()),
        ("customer.name".to_owned(), letterhead.name),
        ("customer.address".to_owned(), letterhead.address),
    ]);
    for name in ["resolution", "description", "manufacturer", "serial"] {
        typed.extend(sensor.get(name).map(|text| (format!("barometer.{name}"), text.clone())));
    }
    Ok(typed)
}

/// A table that is a file of its own is shown as its text.
pub(crate) fn show(job: &Job) -> Result<Typed, Error> {
    let document = job.document()?;
    if document.item("barometer").is_none() {
        return Err(Error::plain("this job is of weights, and not of a barometer", "open it from the list of jobs"));
    }
    let mut typed = key::read(&keys(), &document);
    for key in keys().into_iter().filter(|key| key.shape == Block) {
        let bytes = typed.get(&key.name).and_then(|name| job.table(name));
        // A workbook has no text, and keeps its name.
        if let Some(table) = bytes.and_then(|bytes| Source::decode(String::new(), bytes).ok()) {
            typed.insert(key.name, table.text);
        }
    }
    let reference = REFERENCE_LISTS.into_iter().find_map(|list| reference_key(list).read(&document));
    typed.insert(REFERENCE.to_owned(), reference.unwrap_or_default());
    Ok(typed)
}

/// The list of the procedure in which this reference stands.
fn list_of(laboratory: &Laboratory, id: &str) -> Result<&'static str, Error> {
    let register = laboratory.file()?.register;
    match register.iter().find(|item| item.id == id).map(|item| item.entry) {
        Some(entry @ (Entry::Gauge | Entry::Sensor)) => Ok(entry.table()),
        _ => {
            let fault = Fault::new("no reference is chosen", "choose a gauge or a barometer of the register");
            Err(fault.of_key(REFERENCE).into())
        }
    }
}

fn place(fault: &Fault) -> Fault {
    let keys = [keys(), REFERENCE_LISTS.map(reference_key).to_vec()].concat();
    // A fault in a table of its own has no key.
    let fault = if fault.key().is_none() { fault.clone().of_key(READINGS) } else { fault.clone() };
    key::place(&fault, &keys)
}

fn is_table(field: &str) -> bool {
    KEYS.iter().any(|(path, shape, _)| *path == field && *shape == Block)
}

/// Each with its field. One in a pasted table quotes its row.
fn faults_of(laboratory: &Laboratory, path: &Path, document: &Document) -> Vec<Fault> {
    let procedure = document.to_string();
    let error = reading::candidate(path, procedure.clone().into_bytes(), Some(laboratory)).err();
    let with_row = |fault: &Fault| {
        let mut placed = place(fault);
        let line = fault.line.filter(|_| fault.file.as_deref().map(Path::new) == Some(path));
        let row = line.and_then(|line| procedure.lines().nth(line.saturating_sub(1)));
        let is_of_figures = |row: &&str| row.trim_start().starts_with(|first: char| first.is_numeric() || first == '-');
        if let Some(row) = row.filter(is_of_figures).filter(|_| placed.key().is_some_and(is_table)) {
            // The procedure writes each tab as an escape.
            placed.cause = format!("in the row `{}`: {}", row.trim().replace("\\t", " "), placed.cause);
        }
        placed
    };
    error.iter().flat_map(Error::faults).map(with_row).collect()
}

/// Makes the job, which may still lack its readings, and gives its procedure.
pub(crate) fn create(laboratory: &Laboratory, typed: &Typed, by: &str) -> Result<PathBuf, Error> {
    let text = |name: &str| typed.get(name).map_or("", |text| text.trim());
    let mut document = Document::default();
    document.set("format", Some(1.into()));
    // Without this table, the reader would take it for a job of weights.
    document.set("barometer", Some(toml_edit::InlineTable::new().into()));
    key::write(&keys(), &mut document, typed)?;
    key::write(&[reference_key(list_of(laboratory, text(REFERENCE))?)], &mut document, typed)?;

    let path = unused_path(laboratory, text("barometer.id"))?;
    let mut faults = faults_of(laboratory, &path, &document);
    faults.retain(|fault| fault.key() != Some(READINGS) || !text(READINGS).is_empty());
    if !faults.is_empty() {
        return Err(Error::new(faults, 0));
    }
    jobs::create_as_written(laboratory, &path, document.to_string().into_bytes(), by)?;
    Ok(path)
}

fn unused_path(laboratory: &Laboratory, id: &str) -> Result<PathBuf, Error> {
    let folder = laboratory.folder().join("procedures");
    let stem = file_name(&format!("barometer-{id}")).replace('.', "-");
    let path = |name: &str| folder.join(Path::new(name).with_extension("toml"));
    let mut candidate = path(&stem);
    for number in 2.. {
        if !disk::exists(&candidate)? {
            break;
        }
        candidate = path(&format!("{stem}-{number}"));
    }
    Ok(candidate)
}

/// Gives the warnings. A table that is changed here goes into the procedure, and its own file stays as it is.
pub(crate) fn save(laboratory: &Laboratory, job: &mut Job, typed: &Typed, by: &str) -> Result<Vec<String>, Error> {
    let shown = show(job)?;
    let differs = |name: &String, text: &String| {
        shown.get(name).is_some_and(|before| before.trim() != text.replace("\r\n", "\n").trim())
    };
    let mut typed = typed.clone();
    typed.retain(|name, text| differs(name, text));

    let (keys, document) = (keys(), job.document()?);
    let mut changes = Vec::new();
    for (key, text) in key::changes(&keys, &document, &typed) {
        let name = KEYS.iter().find(|(path, ..)| *path == key.path).map_or("", |(.., name)| name);
        changes.push(jobs::Key { path: key.path.clone(), name: name.to_owned(), value: key.value(&text)? });
    }
    if let Some(id) = typed.get(REFERENCE) {
        let own = list_of(laboratory, id.trim())?;
        for list in REFERENCE_LISTS {
            let entry = toml_edit::InlineTable::from_iter([("id", id.trim())]);
            let value = (list == own).then(|| [entry].into_iter().collect());
            changes.push(jobs::Key { path: list.to_owned(), name: format!("reference {list}"), value });
        }
    }
    // The job judges the change too, but cannot say which row of a table is at fault.
    let mut trial = document.clone();
    changes.iter().for_each(|key| trial.set(&key.path, key.value.clone()));
    let is_pasted = |field: &str| is_table(field) && typed.get(field).is_some_and(|table| !table.is_empty());
    let faults = faults_of(laboratory, job.path(), &trial);
    if faults.iter().any(|fault| fault.key().is_some_and(is_pasted)) {
        return Err(Error::new(faults, 0));
    }
    let changed = job.change(by, Operation::Keys(changes).into());
    let is_of_readings = typed.contains_key(READINGS);
    let placed = |fault: Fault| {
        if job.came_too_late() || !(fault.key().is_some() || is_of_readings) { fault } else { place(&fault) }
    };
    Ok(changed.map_err(|error| error.map(placed))?.warnings)
}
