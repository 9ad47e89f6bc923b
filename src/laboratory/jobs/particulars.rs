//! What a job says beside its weights: the order, the customer, the dates, the box and the air.

use chrono::NaiveDate;
use toml_edit::{Item, Value};

use super::change::{Key, Particular};
use super::draft::Draft;
use super::journal::Note;
use super::refusal::{Refusal, shown};
use crate::error::Error;
use crate::laboratory::document;

enum Form {
    Text,
    Date,
    YesOrNo,
    /// One value, or those at the start and the end with a semicolon between them.
    Condition,
}

/// Its path in the procedure, what a person calls it, and how it is written.
fn describe(particular: Particular) -> (&'static str, &'static str, Form) {
    match particular {
        Particular::Order => ("job", "order number", Form::Text),
        Particular::Customer => ("customer.name", "customer", Form::Text),
        Particular::Address => ("customer.address", "customer's address", Form::Text),
        Particular::Contact => ("customer.contact", "customer's contact", Form::Text),
        Particular::Operator => ("operator", "operator", Form::Text),
        Particular::Place => ("place", "place", Form::Text),
        Particular::Notes => ("notes", "note for the certificate", Form::Text),
        Particular::Received => ("received", "date of receipt", Form::Date),
        Particular::Date => ("date", "date of calibration", Form::Date),
        Particular::Until => ("until", "last day of the calibration", Form::Date),
        Particular::NextCalibration => ("next_calibration", "date of the next calibration", Form::Date),
        Particular::Adjusted => ("adjusted", "statement on adjustment", Form::YesOrNo),
        Particular::BoxSerial => ("box.serial", "box's serial number", Form::Text),
        Particular::BoxManufacturer => ("box.manufacturer", "box's maker", Form::Text),
        Particular::BoxDescription => ("box.description", "box's description", Form::Text),
        Particular::Temperature => ("air.temperature.value", "temperature", Form::Condition),
        Particular::Pressure => ("air.pressure.value", "pressure", Form::Condition),
        Particular::Humidity => ("air.humidity.value", "humidity", Form::Condition),
    }
}

pub(super) fn keys(particulars: &[(Particular, String)]) -> Result<Vec<Key>, Error> {
    let key = |(particular, text): &(Particular, String)| {
        let ((path, name, form), text) = (describe(*particular), text.trim());
        let value: Option<Value> = match form {
            _ if text.is_empty() => None,
            Form::Date => Some(document::date(date(text, name)?)),
            Form::YesOrNo => yes_or_no(text)?.map(Value::from),
            Form::Condition if text.contains(';') => Some(text.split(';').map(str::trim).collect()),
            Form::Text | Form::Condition => Some(text.into()),
        };
        Ok(Key { path: path.to_owned(), name: name.to_owned(), value })
    };
    particulars.iter().map(key).collect()
}

fn date(text: &str, name: &str) -> Result<NaiveDate, Error> {
    text.parse().map_err(|_| Error::plain(format!("`{text}` is no {name}"), "write it as 2026-03-24"))
}

/// An empty text says neither.
pub(super) fn yes_or_no(text: &str) -> Result<Option<bool>, Error> {
    match text.to_lowercase().as_str() {
        "" => Ok(None),
        "yes" | "true" => Ok(Some(true)),
        "no" | "false" => Ok(Some(false)),
        _ => Err(Error::plain(format!("`{text}` is neither yes nor no"), "write yes or no")),
    }
}

/// `seen` is the job as the person saw it, which another may have changed since.
pub(super) fn set(draft: &mut Draft, seen: &Draft, keys: &[Key]) -> Result<(), Refusal> {
    let text_in = |draft: &Draft, key: &Key| {
        draft.document.item(&key.path).and_then(Item::as_value).map_or(String::new(), document::text_of)
    };
    let new = |key: &Key| key.value.as_ref().map_or(String::new(), document::text_of);
    let is_contested = |key: &&Key| ![text_in(seen, key), new(key)].contains(&text_in(draft, key));
    if let Some(key) = keys.iter().find(is_contested) {
        let trouble = format!("someone else has just changed the {} to {}", key.name, shown(&text_in(draft, key)));
        let declined =
            |key: &Key| Note::of_change(format!("The {} was not taken, since {trouble}", key.name), "", &new(key));
        return Err(Refusal::too_late(trouble.clone(), keys.iter().map(declined).collect()));
    }
    let olds: Vec<String> = keys.iter().map(|key| text_in(draft, key)).collect();
    let mut changed: Vec<(&Key, String)> = keys.iter().zip(olds).filter(|(key, old)| *old != new(key)).collect();
    // What is cleared makes room for what takes its place.
    changed.sort_by_key(|(key, _)| key.value.is_some());
    for (key, old) in changed {
        draft.document.set(&key.path, key.value.clone());
        let what = format!("The {} was {}", key.name, super::differences::verb(&old, &new(key)));
        draft.notes.push(Note::of_change(what, &old, &new(key)));
    }
    Ok(())
}
