//! Taking out what was entered by mistake.

use super::entry::Outcome;
use super::file::{Held, Mode};
use crate::archive::Filter;
use crate::error::Error;
use crate::input::keys::Entry;
use crate::input::{lab, tidy_id};
use crate::laboratory::Laboratory;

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
            let fix = "leave it in the register, or put its values right with --replace";
            return Err(Error::plain(format!("{} is on a certificate that was issued", item.id), fix));
        }
    }
    lab.remove(list, place);
    let edited = held.edited(&lab);
    Ok(Outcome { id, changed: held.write(&edited, mode)?, ..Outcome::default() })
}
