//! An item of the register, or one of its calibrations, figure by figure.

use chrono::{Local, NaiveDate};
use serde::{Deserialize, Serialize};
use toml_edit::{Item, Table, value};

use super::corrected::Corrector;
use super::further::{self, Further};
use super::key::{self, Key};
use super::shape::HISTORY;
use super::shape::Shape::{self, Corrections, Date, Limits, Loads, Number, Request, Text};
use super::{Typed, check_version, settings, version_of};
use crate::disk::Source;
use crate::error::{Error, Fault};
use crate::input::keys::Entry;
use crate::input::{lab, tidy_id};
use crate::laboratory::document::{self, Document};
use crate::laboratory::register::{self, Held, Mode};
use crate::laboratory::{Laboratory, fonts, lookups};

/// What stands before the names of a calibration's fields.
pub(crate) const OF_CALIBRATION: &str = "calibration.";

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Kind {
    Set,
    Reference,
    Check,
    Comparator,
    Sensor,
    Gauge,
}

type Keys = &'static [(&'static str, Shape)];

const IDENTITY: Keys = &[("description", Text), ("manufacturer", Text), ("serial", Text)];
const OF_A_BOX: Keys = &[("class", Text), ("material", Text), ("expansion", Text)];
const BODY: Keys = &[
    ("nominal", Text),
    ("density.value", Text),
    ("density.U", Text),
    ("density.k", Number),
    ("volume.value", Text),
    ("volume.U", Text),
    ("volume.k", Number),
    ("centre_height", Text),
];
const INSTABILITY: Keys = &[("instability", Limits)];
const COMPARATOR: Keys = &[
    ("readability", Text),
    ("shows", Text),
    ("capacity", Text),
    ("typical_s", Text),
    ("between_day_s", Text),
    ("eccentricity", Limits),
    ("magnetism", Limits),
    ("sensitivity.weight.value", Text),
    ("sensitivity.weight.u", Text),
    ("sensitivity.indication.value", Text),
    ("sensitivity.indication.u", Text),
];
const SENSOR: Keys = &[("measures", Text), ("resolution", Text)];
const CONNECTION: Keys = &[
    ("connection.protocol", Text),
    ("connection.address", Text),
    ("connection.baud", Number),
    ("connection.framing", Text),
    ("connection.handshake", Text),
    ("connection.settle", Text),
    ("connection.timeout", Text),
    ("connection.format", Text),
    ("connection.request", Request),
];
const GAUGE: Keys = &[
    ("counts_per_kg", Number),
    ("gravity", Text),
    ("weight_density", Text),
    ("expansion", Text),
    ("deformation", Text),
];

const CERTIFICATE: Keys = &[("certificate", Text), ("issuer", Text), ("date", Date), ("due", Date)];
const VALUE: Keys = &[
    ("conventional_mass.value", Text),
    ("conventional_mass.U", Text),
    ("conventional_mass.k", Number),
    ("mass.value", Text),
    ("mass.U", Text),
    ("mass.k", Number),
];
const AIR: Keys = &[("air_density_at_calibration", Text)];
const SCATTER: Keys = &[("by_load", Loads), ("pooled_s", Text), ("pooled_dof", Number)];
const SPREAD: Keys = &[("U", Text), ("k", Number)];
const CORRECTED: Keys = &[("correction", Text), ("corrections", Corrections), ("against", Text)];
const CONVERSION: Keys = &[("conversion", Text), ("U_relative", Number)];

impl Kind {
    pub const ALL: [Kind; 6] = [Kind::Set, Kind::Reference, Kind::Check, Kind::Comparator, Kind::Sensor, Kind::Gauge];

    /// The name of its list in the register.
    pub fn list(self) -> &'static str {
        if self == Kind::Set { "set" } else { self.entry().table() }
    }

    fn entry(self) -> Entry {
        match self {
            Kind::Set | Kind::Reference => Entry::Reference,
            Kind::Check => Entry::Check,
            Kind::Comparator => Entry::Comparator,
            Kind::Sensor => Entry::Sensor,
            Kind::Gauge => Entry::Gauge,
        }
    }

    /// What holds for all its calibrations.
    fn lasting(self) -> Vec<Key> {
        let own: &[Keys] = match self {
            Kind::Set => &[OF_A_BOX],
            Kind::Reference => &[OF_A_BOX, BODY, INSTABILITY],
            Kind::Check => &[OF_A_BOX, BODY],
            // A comparator needs no certificate, and then has its scatter here.
            Kind::Comparator => &[COMPARATOR, SCATTER, CONNECTION],
            Kind::Sensor => &[SENSOR, CONNECTION],
            Kind::Gauge => &[GAUGE],
        };
        Key::all(&[IDENTITY, &own.concat()].concat())
    }

    fn dated(self) -> Vec<Key> {
        let own: &[Keys] = match self {
            Kind::Set => &[AIR],
            Kind::Reference => &[VALUE, AIR],
            Kind::Check => &[VALUE],
            Kind::Comparator => &[SCATTER],
            Kind::Sensor => &[SPREAD, CORRECTED],
            Kind::Gauge => &[CONVERSION, SPREAD],
        };
        Key::all(&[CERTIFICATE, &own.concat()].concat())
    }
}

/// Which item a form is of, and which of its calibrations.
#[derive(Clone)]
pub(crate) enum Subject {
    New(Kind),
    Known(String, Calibration),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Calibration {
    Newest,
    Of(NaiveDate),
    New,
}

pub(crate) struct Shown {
    pub kind: Kind,
    pub typed: Typed,
    pub version: String,
    pub has_calibrations: bool,
    pub further: Vec<Further>,
    pub further_of_calibration: Vec<Further>,
    /// For a new calibration, the last one.
    pub last: Typed,
    pub classes: Vec<String>,
    /// The paths in the file of the item and of its calibration.
    pub places: (String, String),
}

/// A subject, found in the file.
struct Found {
    kind: Kind,
    index: usize,
    /// The path of the item, and that of its calibration.
    place: String,
    dated: String,
    is_new_calibration: bool,
    /// The calibration whose further entries the form has.
    model: Option<String>,
}

impl Found {
    fn of(subject: &Subject, document: &Document) -> Result<Found, Error> {
        let (kind, index, wanted) = match subject {
            Subject::New(kind) => (*kind, document.entries(kind.list()).len(), Calibration::New),
            Subject::Known(id, wanted) => {
                let (kind, index) = position(document, id).ok_or_else(|| unknown(id))?;
                (kind, index, *wanted)
            }
        };
        let place = format!("{}.{index}", kind.list());
        let path = |calibration: usize| format!("{place}.calibration.{calibration}");
        let dates: Vec<Option<NaiveDate>> =
            (0..).map_while(|own| document.item(&path(own)).map(|_| date_at(document, &path(own)))).collect();
        let newest = (0..dates.len()).max_by_key(|own| dates[*own]);
        let chosen = match wanted {
            Calibration::New => None,
            Calibration::Newest => newest,
            Calibration::Of(date) => Some(dates.iter().position(|own| *own == Some(date)).ok_or_else(|| {
                Error::plain(format!("this item has no calibration of {date}"), "choose one on the item's page")
            })?),
        };
        Ok(Found {
            kind,
            index,
            dated: path(chosen.unwrap_or(dates.len())),
            is_new_calibration: chosen.is_none(),
            model: chosen.or(newest).map(path),
            place,
        })
    }

    fn further(&self, document: &Document) -> (Vec<further::Leaf>, Vec<further::Leaf>) {
        let of_calibration = |model: &String| further::leaves(document, model, &self.kind.dated());
        let lasting = further::leaves(document, &self.place, &self.kind.lasting());
        (lasting, self.model.as_ref().map(of_calibration).unwrap_or_default())
    }

    /// Those of the item, and those of its calibration.
    fn keys(&self, document: &Document) -> (Vec<Key>, Vec<Key>) {
        let (of_item, of_calibration) = self.further(document);
        let lasting = self.kind.lasting().into_iter().chain(of_item.into_iter().map(|leaf| leaf.key));
        let dated = self.kind.dated().into_iter().chain(of_calibration.into_iter().map(|leaf| leaf.key));
        (
            lasting.map(|key| key.within(&self.place, "")).collect(),
            dated.map(|key| key.within(&self.dated, OF_CALIBRATION)).collect(),
        )
    }

    fn version(&self, document: &Document) -> String {
        let item = document.item(&self.place).and_then(|item| item.clone().into_value().ok());
        version_of(&item.map(|item| item.to_string()).unwrap_or_default())
    }

    /// The last calibration, under the names of a new one's fields.
    fn last(&self, document: &Document) -> Typed {
        let Some(model) = self.model.as_ref().filter(|_| self.is_new_calibration) else { return Typed::new() };
        let keys = self.kind.dated().into_iter().chain(self.further(document).1.into_iter().map(|leaf| leaf.key));
        key::read(&keys.map(|key| key.within(model, OF_CALIBRATION)).collect::<Vec<_>>(), document)
    }
}

fn position(document: &Document, id: &str) -> Option<(Kind, usize)> {
    Kind::ALL.into_iter().find_map(|kind| Some((kind, document.position(kind.list(), &tidy_id(id))?)))
}

fn unknown(id: &str) -> Error {
    Error::plain(format!("the register has no `{id}`"), "choose an item from the register")
}

fn date_at(document: &Document, calibration: &str) -> Option<NaiveDate> {
    Key::new(&format!("{calibration}.date"), Date).read(document)?.get(..10)?.parse().ok()
}

pub(crate) fn show(laboratory: &Laboratory, subject: &Subject) -> Result<Shown, Error> {
    let document = Document::parse(&Source::read(&laboratory.file_path())?)?;
    let found = Found::of(subject, &document)?;
    let (lasting, dated) = found.keys(&document);
    let (of_item, of_calibration) = found.further(&document);
    let is_new = found.is_new_calibration;
    Ok(Shown {
        kind: found.kind,
        typed: key::read(&[lasting, dated].concat(), &document),
        version: found.version(&document),
        has_calibrations: found.model.is_some(),
        further: of_item.iter().map(|leaf| leaf.described("", false)).collect(),
        further_of_calibration: of_calibration.iter().map(|leaf| leaf.described(OF_CALIBRATION, is_new)).collect(),
        last: found.last(&document),
        classes: settings::classes(&document),
        places: (found.place, found.dated),
    })
}

pub(crate) struct Saved {
    pub id: String,
    pub warnings: Vec<String>,
    pub corrections: Vec<register::CorrectedFigure>,
}

/// A new item has its name in the field `id`. `seen` is the version that the person was shown.
pub(crate) fn save(
    laboratory: &Laboratory,
    subject: &Subject,
    typed: &Typed,
    seen: &str,
    by: &str,
) -> Result<Saved, Error> {
    let held = Held::take(laboratory)?;
    let present = held.document()?;
    let found = Found::of(subject, &present)?;
    let (lasting, dated) = found.keys(&present);
    let mut document = present.clone();
    let id = match subject {
        Subject::Known(id, _) => check_version(seen, &found.version(&present)).map(|()| tidy_id(id))?,
        Subject::New(kind) => add_item(&mut document, *kind, typed)?,
    };
    key::write(&lasting, &mut document, typed)?;

    let changes = key::changes(&dated, &present, typed);
    let is_demanded = matches!(subject, Subject::Known(_, Calibration::New));
    if found.is_new_calibration && (is_demanded || !changes.is_empty()) {
        add_calibration(&mut document, &found);
    } else {
        refuse_overwriting(&changes)?;
    }
    key::write(&dated, &mut document, typed)?;

    let edited = held.edited(&document);
    let date = date_at(&document, &found.dated).unwrap_or(Local::now().date_naive());
    let id_key = Key::new("id", Text).within(&found.place, "");
    let keys = [&lasting[..], &dated, &[id_key]].concat();
    let place = |fault: Fault| place(&fault, &keys, &found, &document);
    let mut warnings = check(laboratory, &held.edited(&as_judged(&document, &found)), found.kind, &id, date)
        .map_err(|error| error.map(place))?;
    for (key, text) in key::changes(&keys, &present, typed) {
        warnings.extend(key.shape.remarks(&text));
    }
    warnings.extend(lacks_scatter(&found, &document));
    if is_demanded {
        warnings.extend(left_out(&found, &present, &document));
    }
    let corrector = Corrector { by, item: &id, records: lookups::length(laboratory)?, before: &present };
    let mut corrections = Vec::new();
    if matches!(subject, Subject::Known(..)) {
        let of_item = key::changes(&lasting, &present, typed).into_iter();
        corrections.extend(of_item.map(|(key, new)| corrector.correction(key, new, None)));
        for (key, new) in changes.into_iter().filter(|_| !found.is_new_calibration) {
            warnings.extend(corrector.stale_instability(key, &document));
            corrections.push(corrector.correction(key, new, date_at(&present, &found.dated)));
        }
    }
    let before = held.source.text.clone();
    held.write(&edited, Mode::default())?;
    if !corrections.is_empty()
        && let Err(error) = register::record(laboratory, &corrections)
    {
        warnings.push(format!("The correction is made, but is missing from the list of corrections: {error}"));
    }
    warnings.extend(fonts::unprintable(laboratory, &edited.text, &before));
    Ok(Saved { id, warnings, corrections })
}

fn add_item(document: &mut Document, kind: Kind, typed: &Typed) -> Result<String, Error> {
    let id = tidy_id(typed.get("id").map_or("", String::as_str));
    let refusal = match position(document, &id) {
        _ if id.is_empty() => Fault::new("it has no name", "give it the one that certificates are to show"),
        Some(_) => Fault::new(format!("the register already has `{id}`"), "choose another name, or open that item"),
        None => {
            document.push(kind.list(), Table::from_iter([("id", value(&id))]));
            return Ok(id);
        }
    };
    Err(refusal.of_key("id").into())
}

fn add_calibration(document: &mut Document, found: &Found) {
    let item = document::entries(document.root_mut(), found.kind.list()).and_then(|list| list.get_mut(found.index));
    if let Some(calibrations) = item.and_then(|item| document::entries(item, "calibration")) {
        calibrations.push(Table::new());
    }
}

/// Another date together with another number is a new calibration, and must not take the place of the old one.
fn refuse_overwriting(changes: &[(&Key, String)]) -> Result<(), Error> {
    let is_changed = |name: &str| changes.iter().any(|(key, _)| key.name.strip_prefix(OF_CALIBRATION) == Some(name));
    if !(is_changed("date") && is_changed("certificate")) {
        return Ok(());
    }
    let fault = Fault::new(
        "another date and another number would overwrite this calibration",
        "enter a new calibration on the item's page. To correct both, save one after the other",
    );
    Err(fault.of_key(&format!("{OF_CALIBRATION}date")).into())
}

/// The first of several calibrations has no history behind it yet, which is no fault in its figures.
fn as_judged(document: &Document, found: &Found) -> Document {
    let mut judged = document.clone();
    let instability = format!("{}.instability", found.place);
    let has_several = document.item(&format!("{}.calibration.1", found.place)).is_some();
    if has_several && document.item(&instability).and_then(Item::as_str) == Some(HISTORY) {
        judged.set(&instability, None);
    }
    judged
}

fn check(laboratory: &Laboratory, edited: &Source, kind: Kind, id: &str, day: NaiveDate) -> Result<Vec<String>, Error> {
    let (_, listed) = lab::read(edited)?;
    let own = listed.iter().filter(|item| item.id == id || item.set.as_deref() == Some(id));
    let ids: Vec<&str> = own.map(|item| item.id.as_str()).collect();
    register::check_edited(laboratory, edited, kind.entry(), &ids, day)
}

/// The reader takes an item and its calibration as one table, so it misses a key in the item that belongs to either.
fn place(fault: &Fault, keys: &[Key], found: &Found, document: &Document) -> Fault {
    let path = match fault.key() {
        // Only a weight's value is judged after the reader.
        None => value_of(fault.weight(), found, document),
        // A gauge is read as the first of a procedure, whatever its place in the register.
        Some(path) if found.kind == Kind::Gauge && !path.starts_with(&found.place) => {
            format!("{}{}", found.place, path.strip_prefix("gauge.0").unwrap_or_default())
        }
        Some(path) => path.to_owned(),
    };
    let path = match path.strip_prefix(&found.place) {
        // What is missed of the whole is its value, or its uncertainty.
        _ if path == found.place || path == found.dated => match found.kind {
            Kind::Reference => value_of(None, found, document),
            Kind::Sensor | Kind::Gauge => format!("{}.U", found.dated),
            Kind::Set | Kind::Check | Kind::Comparator => String::new(),
        },
        Some(rest) if key::field_of(&path, keys).is_none() => format!("{}{rest}", found.dated),
        _ => path,
    };
    key::place(&fault.clone().of_key(&path), keys)
}

/// The path of a weight's value: in its row of a set's results, or in its own calibration.
fn value_of(weight: Option<&str>, found: &Found, document: &Document) -> String {
    let rows = (0..).map(|row| format!("{}.results.{row}", found.dated));
    let id = |row: &String| document.item(row)?.as_table_like().and_then(document::id_of);
    let row = rows.take_while(|row| document.item(row).is_some()).find(|row| id(row).as_deref() == weight);
    let table = row.unwrap_or(found.dated.clone());
    let has_true_mass = document.item(&format!("{table}.mass")).is_some();
    format!("{table}.{}", if has_true_mass { "mass" } else { "conventional_mass" })
}

fn lacks_scatter(found: &Found, document: &Document) -> Option<String> {
    let has =
        |key: &str| [&found.place, &found.dated].iter().any(|own| document.item(&format!("{own}.{key}")).is_some());
    let is_lacking = found.kind == Kind::Comparator && !["by_load", "pooled_s", "typical_s"].into_iter().any(has);
    is_lacking.then(|| {
        "It has no s, so a plan cannot foresee its scatter, and each job has only its own cycles to go by.".into()
    })
}

/// A term that the last calibration had does not carry over, and the budget would lose it without a word.
fn left_out(found: &Found, before: &Document, now: &Document) -> Option<String> {
    let last = before.item(found.model.as_ref()?)?.as_table_like()?;
    let new = now.item(&found.dated)?.as_table_like()?;
    let rivals = [&["u", "U", "k", "half_width"][..], &["mass", "conventional_mass"], &["correction", "corrections"]];
    let is_kept = |name: &str| {
        let group = rivals.into_iter().find(|group| group.contains(&name));
        new.contains_key(name) || group.is_some_and(|group| group.iter().any(|other| new.contains_key(other)))
    };
    let lost = last.iter().map(|(name, _)| name).filter(|name| !is_kept(name));
    let lost: Vec<String> = lost.map(|name| name.replace('_', " ")).collect();
    (!lost.is_empty()).then(|| {
        format!("The last calibration had what this one leaves out, and new jobs will lack it: {}.", lost.join(", "))
    })
}

/// Takes out a calibration that was entered by mistake. One that a certificate rests on stays.
pub(crate) fn remove_calibration(laboratory: &Laboratory, id: &str, date: NaiveDate) -> Result<(), Error> {
    let held = Held::take(laboratory)?;
    let mut document = held.document()?;
    let found = Found::of(&Subject::Known(id.to_owned(), Calibration::Of(date)), &document)?;
    let newest = Found::of(&Subject::Known(id.to_owned(), Calibration::Newest), &document)?;
    if found.kind == Kind::Set && newest.dated != found.dated {
        let cause = "a later calibration of the set may take densities and instabilities from this one";
        return Err(Error::plain(cause, "correct it, or remove the later ones first"));
    }
    register::check_unused(laboratory, &lab::read(&held.source)?.1, id, date)?;
    let item = document::entries(document.root_mut(), found.kind.list()).and_then(|list| list.get_mut(found.index));
    let calibrations = item.and_then(|item| document::entries(item, "calibration"));
    let place = found.dated.rsplit('.').next().and_then(|place| place.parse::<usize>().ok());
    match calibrations.zip(place) {
        Some((all, place)) if all.len() > 1 && place < all.len() => _ = all.remove(place),
        _ => return Err(Error::plain("this is its only calibration", "correct it, or remove the whole item")),
    }
    let edited = held.edited(&document);
    let left = check(laboratory, &edited, found.kind, id, Local::now().date_naive());
    left.map_err(|error| error.unplaced_from(&edited.name))?;
    held.write(&edited, Mode::default()).map(drop)
}
