//! What a job says beside its weights: the order, the customer, the dates, the box and the air.

use chrono::NaiveDate;
use toml_edit::Value;

use super::change::{Key, Particular};
use super::differences::verb;
use super::draft::Draft;
use super::journal::Note;
use super::refusal::{Refusal, shown};
use crate::error::Error;
use crate::input::tidy_id;
use crate::laboratory::document;

enum Form {
    Text,
    Date,
    YesOrNo,
    /// Names between commas, or "none".
    List,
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
        Particular::OnSite => ("on_site", "statement on work at the customer's site", Form::YesOrNo),
        Particular::DecisionRule => ("decision_rule", "decision rule", Form::Text),
        Particular::Notes => ("notes", "note for the certificate", Form::Text),
        Particular::Received => ("received", "date of receipt", Form::Date),
        Particular::Date => ("date", "date of calibration", Form::Date),
        Particular::Until => ("until", "last day of the calibration", Form::Date),
        Particular::NextCalibration => ("next_calibration", "date of the next calibration", Form::Date),
        Particular::Adjusted => ("adjusted", "statement on adjustment", Form::YesOrNo),
        Particular::Method => ("method.name", "method", Form::Text),
        Particular::MethodRevision => ("method.revision", "method's revision", Form::Text),
        Particular::Cleaning => ("cleaning", "statement on cleaning", Form::Text),
        Particular::StabilisationStart => ("stabilisation_start", "start of the thermal stabilisation", Form::Text),
        Particular::Result => ("result", "leading result", Form::Text),
        Particular::Gravity => ("gravity", "customer's g", Form::Text),
        Particular::Language => ("language", "certificate's language", Form::List),
        Particular::Annexes => ("annexes", "choice of annexes", Form::List),
        Particular::BoxSerial => ("box.serial", "box's serial number", Form::Text),
        Particular::BoxManufacturer => ("box.manufacturer", "box's maker", Form::Text),
        Particular::BoxDescription => ("box.description", "box's description", Form::Text),
        Particular::Temperature => ("air.temperature.value", "temperature", Form::Condition),
        Particular::Pressure => ("air.pressure.value", "pressure", Form::Condition),
        Particular::Humidity => ("air.humidity.value", "humidity", Form::Condition),
    }
}

pub(super) fn path_of(particular: Particular) -> &'static str {
    describe(particular).0
}

pub(super) fn keys(particulars: &[(Particular, String)]) -> Result<Vec<Key>, Error> {
    let key = |(particular, text): &(Particular, String)| {
        let ((path, name, form), text) = (describe(*particular), text.trim());
        let value: Option<Value> = match form {
            _ if text.is_empty() => None,
            Form::Date => Some(document::date(date(text, name).map_err(|error| error.of_key(path))?)),
            Form::YesOrNo => yes_or_no(text)?.map(Value::from),
            Form::List => {
                Some(text.split([',', ';']).map(str::trim).filter(|name| *name != document::EMPTY_LIST).collect())
            }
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
    let too_late = |trouble: String| {
        let declined = |key: &Key| {
            let what = format!("The {} was not taken, since {trouble}", key.name);
            Note::of_change(what, "", &key.text())
        };
        Refusal::too_late(trouble.clone(), keys.iter().map(declined).collect())
    };
    let mut changed: Vec<(Key, String)> = Vec::new();
    for key in keys {
        let Some(path) = path_now(&key.path, seen, draft) else {
            return Err(too_late(format!(
                "someone else has just taken out or renamed the weight with the {}",
                key.name
            )));
        };
        let present = draft.text_at(&path);
        if present == key.text() {
            continue;
        } else if present != seen.text_at(&key.path) {
            return Err(too_late(format!("someone else has just changed the {} to {}", key.name, shown(&present))));
        }
        changed.push((Key { path, ..key.clone() }, present));
    }
    // What is cleared makes room for what takes its place.
    changed.sort_by_key(|(key, _)| key.value.is_some());
    for (key, old) in changed {
        draft.document.set(&key.path, key.value.clone());
        let what = format!("The {} was {}", key.name, verb(&old, &key.text()));
        draft.notes.push(Note::of_change(what, &old, &key.text()));
    }
    Ok(())
}

/// A weight's key follows the weight, if others have been added, dropped or moved.
fn path_now(path: &str, seen: &Draft, draft: &Draft) -> Option<String> {
    let Some((index, key)) = path.strip_prefix("test.").and_then(|rest| rest.split_once('.')) else {
        return Some(path.to_owned());
    };
    let weight = tidy_id(&seen.text_at(&format!("test.{index}.id")));
    Some(format!("test.{}.{key}", draft.document.position("test", &weight)?))
}
