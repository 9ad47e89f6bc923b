//! The settings, the register's items and a barometer's job, as a person reads and types them.
//!
//! Each form is a list of [`key::Key`]s. Only what was changed is written, the real reader judges the result, and a
//! fault comes back with the name of its field as its key.

pub(crate) mod barometer;
mod corrected;
mod further;
pub(crate) mod items;
mod key;
pub(crate) mod settings;
mod shape;
mod wording;

use std::collections::BTreeMap;

pub(crate) use further::Further;

use crate::archive::sha256;
use crate::error::{Error, Fault};

/// Texts by the names of their fields. A field that is left out stays as it is, and an empty one is cleared.
pub(crate) type Typed = BTreeMap<String, String>;

/// The key of the fault that someone else has saved the same form first.
pub(crate) const VERSION: &str = "version";

/// Tells one state of what a form shows from another.
fn version_of(text: &str) -> String {
    sha256(text.as_bytes()).chars().take(24).collect()
}

fn check_version(seen: &str, present: &str) -> Result<(), Error> {
    if seen == present {
        return Ok(());
    }
    let fault = Fault::new(
        "someone else has changed this since the page was opened, so nothing is saved yet",
        "look at their version in another tab. Saving again puts yours in its place",
    );
    Err(fault.of_key(VERSION).into())
}
