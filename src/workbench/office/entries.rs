//! The fields of a form whose keys the laboratory lists, such as a part of the settings or an item of the register.

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::error::Error;
use crate::laboratory::forms::{Typed, VERSION};

/// Flatten it into a form's struct, and it takes the fields that the struct does not name.
#[derive(Default, Deserialize)]
pub(super) struct Entries(BTreeMap<String, Entry>);

#[derive(Deserialize)]
#[serde(untagged)]
enum Entry {
    Text(String),
    Within(BTreeMap<String, Entry>),
}

impl Entries {
    pub fn typed(self) -> Typed {
        let mut typed = Typed::new();
        self.0.into_iter().for_each(|(name, entry)| entry.add_to(&mut typed, name));
        typed
    }
}

impl Entry {
    fn add_to(self, typed: &mut Typed, path: String) {
        match self {
            Entry::Text(text) => _ = typed.insert(path, text),
            Entry::Within(all) => all.into_iter().for_each(|(name, own)| own.add_to(typed, format!("{path}.{name}"))),
        }
    }
}

/// The version for a refused form. Once told of someone else's change, the person may save over it.
pub(super) fn version_after(error: &Error, seen: String, present: String) -> String {
    let is_told = error.faults().iter().any(|fault| fault.key() == Some(VERSION));
    if is_told { present } else { seen }
}
