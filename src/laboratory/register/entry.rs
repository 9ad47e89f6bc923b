//! What every item of the register has: what it is, and its dated calibrations.

use chrono::NaiveDate;
use serde::Serialize;
use toml_edit::{Array, InlineTable, Item, Table, Value, value};

use super::file::Mode;
use super::overview::OwnClass;
use crate::error::Error;
use crate::input::pasted::Expanded;
use crate::input::tidy_id;
use crate::laboratory::document::{self, Document, entries};

/// What is left out stays as the register has it.
#[derive(Clone, Default)]
pub(crate) struct Description {
    pub id: String,
    pub description: Option<String>,
    pub manufacturer: Option<String>,
    pub serial: Option<String>,
    /// An instrument's protocol and address.
    pub connection: Option<(String, String)>,
}

#[derive(Clone)]
pub(crate) struct Calibrated {
    pub date: NaiveDate,
    pub due: NaiveDate,
    pub certificate: String,
    /// If it is left out, that of the last calibration.
    pub issuer: Option<String>,
}

#[derive(Default, Serialize)]
pub(crate) struct Outcome {
    pub id: String,
    /// False if the register had all this already.
    pub changed: bool,
    pub weights: Vec<Entered>,
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
    /// The classes and the corrections as they were read, for a preview.
    #[serde(skip)]
    pub classes: Vec<OwnClass>,
    #[serde(skip)]
    pub corrected: Vec<Corrected>,
}

/// One condition of an instrument.
#[derive(Serialize)]
pub(crate) struct Corrected {
    pub name: &'static str,
    /// Each reading with what is added to it.
    pub points: Vec<(String, String)>,
}

#[derive(Serialize)]
pub(crate) struct Entered {
    pub id: String,
    pub nominal: String,
    pub error_mg: f64,
    #[serde(rename = "U_mg")]
    pub expanded_mg: f64,
    pub k: f64,
    /// Since its last calibration.
    pub change_mg: Option<f64>,
    pub e_n: Option<f64>,
    /// Its density or volume, for a preview.
    #[serde(skip)]
    pub body: Option<String>,
}

pub(super) fn text<'t>(table: &'t Table, key: &str) -> Option<&'t str> {
    table.get(key)?.as_str()
}

/// The item, which is made if it is new.
pub(super) fn item<'d>(
    lab: &'d mut Document,
    list: &str,
    what: &Description,
    mode: Mode,
) -> Result<&'d mut Table, Error> {
    let id = tidy_id(&what.id);
    if lab.position(list, &id).is_none() {
        lab.push(list, Table::from_iter([("id", value(&id))]));
    }
    let place = lab.position(list, &id);
    let item = place.and_then(|place| entries(lab.root_mut(), list)?.get_mut(place)).ok_or_else(|| malformed(list))?;
    for (key, given) in
        [("description", &what.description), ("manufacturer", &what.manufacturer), ("serial", &what.serial)]
    {
        state(item, key, given.as_deref().map(Value::from), mode)?;
    }
    let connection = what.connection.as_ref().map(|(protocol, address)| [("protocol", protocol), ("address", address)]);
    state(item, "connection", connection.map(|keys| InlineTable::from_iter(keys).into()), mode)?;
    Ok(item)
}

fn malformed(list: &str) -> Error {
    Error::plain(format!("`{list}` in lab.toml is no list of tables"), format!("write each as [[{list}]]"))
}

/// Sets what holds for all of an item's calibrations. Another value than before is a sign of the wrong item.
pub(super) fn state(item: &mut Table, key: &str, given: Option<Value>, mode: Mode) -> Result<(), Error> {
    let Some(given) = given else { return Ok(()) };
    let bare = |own: &Value| own.as_str().map_or(own.to_string().trim().to_owned(), str::to_owned);
    match item.get(key).and_then(Item::as_value).map(bare) {
        Some(old) if old == bare(&given) => {}
        Some(old) if !mode.replace => {
            let cause = format!("the register has {old} as its `{key}`, not {}", bare(&given));
            return Err(
                Error::plain(cause, "check the id. If the register is wrong, correct it (--replace)").of_key(key)
            );
        }
        _ => item[key] = value(given),
    }
    Ok(())
}

pub(super) fn date_of(calibration: &Table) -> Option<NaiveDate> {
    let date = calibration.get("date")?;
    date.as_datetime().map(ToString::to_string).as_deref().or(date.as_str())?.trim().parse().ok()
}

/// Adds a calibration with these `values`. One of the same date or number gives way only to a replacement.
pub(super) fn calibrate(
    item: &mut Table,
    own: &Calibrated,
    values: Vec<(&str, Value)>,
    mode: Mode,
) -> Result<(), Error> {
    let all = entries(item, "calibration").ok_or_else(|| malformed("calibration"))?;
    let last_issuer = all.iter().max_by_key(|other| date_of(other)).and_then(|last| text(last, "issuer"));
    let issuer = own.issuer.as_deref().or(last_issuer);
    let issuer = issuer.ok_or_else(|| Error::plain("the certificate's issuer is not named", "name them (--issuer)"))?;
    let dates = [("date", document::date(own.date)), ("due", document::date(own.due))];
    let names = [("certificate", own.certificate.trim().into()), ("issuer", issuer.into())];
    let calibration = Table::from_iter(dates.into_iter().chain(names).chain(values));
    let is_rival =
        |other: &Table| date_of(other) == Some(own.date) || text(other, "certificate") == Some(own.certificate.trim());
    let rival = all.iter().find(|other| is_rival(other));
    let content = |table: &Table| table.to_string().parse::<toml::Table>().ok();
    match rival {
        Some(rival) if content(rival) == content(&calibration) => return Ok(()),
        Some(rival) if !mode.replace => {
            let (date, number) =
                (date_of(rival).unwrap_or(own.date), text(rival, "certificate").unwrap_or("no number"));
            let cause = format!("the register already has a calibration of {date} ({number}), which differs from this");
            return Err(Error::plain(
                cause,
                "check the date and the number. If that one was a mistake, replace it (--replace)",
            )
            .of_key("replace"));
        }
        _ => {}
    }
    all.retain(|other| !is_rival(other));
    all.push(calibration);
    Ok(())
}

pub(super) fn with_spread(mut table: InlineTable, expanded: Expanded) -> InlineTable {
    table.insert("U", expanded.size.to_string().into());
    table.insert("k", number(expanded.k));
    table
}

pub(super) fn number(number: f64) -> Value {
    if number.fract() == 0.0 { Value::from(number as i64) } else { Value::from(number) }
}

/// A list with a line for each entry.
pub(super) fn lines(entries: impl IntoIterator<Item = InlineTable>) -> Value {
    let mut list = Array::new();
    entries.into_iter().for_each(|entry| list.push_formatted(Value::from(entry).decorated("\n  ", "")));
    list.set_trailing_comma(true);
    list.set_trailing("\n");
    list.into()
}
