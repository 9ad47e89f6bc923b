//! Taking out what was entered by mistake.

use chrono::NaiveDate;
use toml_edit::{Item, TableLike};

use super::entry::Outcome;
use super::file::{Held, Mode};
use crate::archive::Filter;
use crate::error::{Error, Fault};
use crate::input::keys::Entry;
use crate::input::lab::{self, Listing};
use crate::input::{folded, tidy_id};
use crate::laboratory::Laboratory;
use crate::laboratory::document::id_of;

/// An item or a whole set. What a certificate rests on stays, since its history is needed.
pub(crate) fn remove(laboratory: &Laboratory, id: &str, mode: Mode) -> Result<Outcome, Error> {
    let (id, index, held) = (tidy_id(id), laboratory.index(false)?, Held::take(laboratory)?);
    let (register, mut lab) = (lab::read(&held.source)?.1, held.document()?);
    let mut lists = Entry::REGISTERED.into_iter().map(Entry::table).chain(["set"]);
    let (list, place) = lists.find_map(|list| Some((list, lab.position(list, &id)?))).ok_or_else(|| {
        let fix = "`ponderal register list` shows the ids. A member goes only with its set";
        Error::plain(format!("the register has no item or set `{id}`"), fix)
    })?;
    for item in register.iter().filter(|item| item.id == id || item.set.as_ref() == Some(&id)) {
        let as_standard = Filter { standard: Some(item.id.clone()), ..Filter::default() };
        let as_check = Filter { item: Some(item.id.clone()), ..Filter::default() };
        if !index.sequences(&as_standard)?.is_empty() || !index.sequences(&as_check)?.is_empty() {
            let fix = "leave it in the register, or put its values right (--replace)";
            return Err(Error::plain(format!("{} is on a certificate that was issued", item.id), fix));
        }
    }
    lab.remove(list, place);
    let edited = held.edited(&lab);
    let changed = held.write(&edited, mode).map_err(|error| still_named(error, &id))?;
    Ok(Outcome { id, changed, ..Outcome::default() })
}

/// Refuses the calibration of an item or a set that any certificate has used.
pub(in crate::laboratory) fn check_unused(
    laboratory: &Laboratory,
    register: &[Listing],
    id: &str,
    date: NaiveDate,
) -> Result<(), Error> {
    let index = laboratory.index(false)?;
    for item in register.iter().filter(|item| item.id == id || item.set.as_deref() == Some(id)) {
        let users = Filter { standard: Some(item.id.clone()), from: Some(date), ..Filter::default() };
        for listed in index.certificates(&users)? {
            let mut standards = listed.summary.standards.iter().flat_map(|used| used.chain());
            if standards.any(|used| used.id == item.id && used.date == Some(date)) {
                let cause = format!("certificate {} rests on this calibration", listed.summary.number);
                return Err(Error::plain(cause, "leave it in the register, or correct its values"));
            }
        }
    }
    Ok(())
}

/// A class of the laboratory's own. Certificates keep their own copy of it.
pub(crate) fn remove_class(laboratory: &Laboratory, name: &str) -> Result<(), Error> {
    let held = Held::take(laboratory)?;
    let mut lab = held.document()?;
    let is_of_it = |entry: &dyn TableLike| entry.get("class").and_then(Item::as_str).map(folded) == Some(folded(name));
    let weights = ["set", "reference", "check"].map(|list| lab.entries(list)).concat();
    if let Some(id) = weights.into_iter().find(|entry| is_of_it(*entry)).and_then(id_of) {
        return Err(Error::plain(format!("{id} in the register is of class {name}"), "give it another class first"));
    }
    let place = lab.entries("tolerance").into_iter().position(is_of_it);
    let place = place.ok_or_else(|| Error::plain(format!("there is no class {name}"), "choose one of your own"))?;
    lab.remove("tolerance", place);
    let edited = held.edited(&lab);
    held.write(&edited, Mode::default()).map(drop).map_err(|error| still_named(error, name))
}

/// The reader would only say that it does not know what has just been taken out.
fn still_named(error: Error, name: &str) -> Error {
    error.map(|fault| {
        let by = match fault.key().and_then(|key| key.split('.').next()) {
            Some("term") => "a term of the budget",
            Some("fewest_cycles") => "the rule of the fewest cycles",
            Some("stabilisation") => "a rule of thermal stabilisation",
            Some("sensor") => "the calibration of a sensor",
            _ => return fault,
        };
        Fault::new(format!("{by} names {name}"), "change that first")
    })
}
