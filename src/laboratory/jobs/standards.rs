//! Keeping a procedure's lists of weights and instruments in step with its weighings.

use std::collections::BTreeSet;

use toml_edit::{Item, Table, Value, value};

use super::draft::Draft;
use super::entry::{Entry, Load, Weighing, ids_in};
use super::papers::LISTS;
use super::terms;
use super::weighings::relabel;
use crate::laboratory::document::{self, id_of};

/// The keys of an entry that name weights.
const NAMING: [&str; 4] = ["a", "b", "groups", "weights"];

/// Has the weighings of a weight name it by another id. In a table of several, only those that are `meant` do.
pub(super) fn rename(draft: &mut Draft, old: &str, new: &str, is_meant: impl Fn(&Entry, &Weighing) -> bool) {
    let ids = draft.ids();
    for mut entry in draft.entries() {
        for weighing in entry.weighings(&ids).into_iter().filter(|weighing| weighing.has(old)) {
            let renamed = |id: &String| if id == old { new.to_owned() } else { id.clone() };
            let loads: Vec<Load> = weighing.loads.iter().map(|load| load.iter().map(renamed).collect()).collect();
            if entry.names_sides() && is_meant(&entry, &weighing) {
                relabel(draft, &mut entry, &weighing, &loads, &weighing.comparator);
            }
        }
        for key in NAMING {
            let item = draft.document.item(&format!("{}.{}.{key}", entry.list, entry.index));
            if let Some(mut named) =
                item.and_then(Item::as_value).filter(|named| ids_in(named).contains(&old.to_owned())).cloned()
            {
                rename_in(&mut named, old, new);
                draft.set_key(&entry, key, Some(named));
            }
        }
    }
}

fn rename_in(named: &mut Value, old: &str, new: &str) {
    if let Some(items) = named.as_array_mut() {
        items.iter_mut().for_each(|item| rename_in(item, old, new));
    } else if document::id_in(named).as_deref() == Some(old) {
        let decor = named.decor().clone();
        *named = new.into();
        *named.decor_mut() = decor;
    }
}

/// Has the procedure take an item from the register, unless it has one of that id.
pub(super) fn require(draft: &mut Draft, list: &str, id: &str) {
    draft.recall_own(list, id);
    let is_there = match list {
        "comparator" | "sensor" => draft.document.position(list, id).is_some(),
        _ => draft.ids().iter().any(|own| own == id),
    };
    if !is_there {
        draft.document.push(list, Table::from_iter([("id", value(id))]));
    }
}

/// The ids of the weights and the comparators that some weighing uses.
pub(super) fn in_use(draft: &Draft) -> BTreeSet<String> {
    let (ids, mut used) = (draft.ids(), BTreeSet::new());
    for entry in draft.entries() {
        for weighing in entry.weighings(&ids) {
            used.extend(weighing.loads.into_iter().flatten().chain([weighing.comparator]));
        }
    }
    for keys in LISTS.into_iter().flat_map(|list| draft.document.entries(list)) {
        let named = NAMING.into_iter().chain(["comparator"]).filter_map(|key| keys.get(key)?.as_value());
        used.extend(named.flat_map(ids_in));
    }
    used
}

/// Removes the entries that an operation has emptied, and the standards that only those had `used`.
pub(super) fn tidy(draft: &mut Draft, used: &BTreeSet<String>) {
    let obsolete = std::mem::take(&mut draft.obsolete);
    let is_gone =
        |entry: &Entry| obsolete.contains(&(entry.list, entry.index)) || (entry.table.is_some() && entry.rows() == 0);
    for entry in draft.entries().iter().rev().filter(|entry| is_gone(entry)) {
        draft.document.remove(entry.list, entry.index);
    }
    let still = in_use(draft);
    for list in ["reference", "tare", "check", "comparator"] {
        let ids: Vec<Option<String>> = draft.document.entries(list).into_iter().map(id_of).collect();
        for (index, id) in ids.into_iter().enumerate().rev() {
            if let Some(id) = id.filter(|id| used.contains(id) && !still.contains(id)) {
                draft.document.remove(list, index);
                terms::forget(draft, &id);
            }
        }
    }
}
