//! What every new record needs, and how the request for one ends.

use std::path::PathBuf;

use serde::Serialize;

use crate::archive::Listed;
use crate::archive::index::Index;
use crate::error::Error;
use crate::limits;

pub(crate) enum Decision<T> {
    Done(T),
    /// Nothing was added, for these reasons.
    Refused(Vec<String>),
}

/// A record that issues nothing.
#[derive(Serialize)]
pub(crate) struct Noted {
    pub record: PathBuf,
    pub fingerprint: String,
    pub warnings: Vec<String>,
}

/// A reason or a deviation, fit to be printed.
pub(super) fn statement(text: &str, what: &str) -> Result<String, Error> {
    let text = text.trim().replace("\r\n", "\n");
    if text.is_empty()
        || text.chars().count() > limits::TEXT_CHARACTERS
        || text.contains(|c: char| c.is_control() && c != '\n')
    {
        return Err(Error::plain(
            format!("the {what} is empty, too long, or holds a control character"),
            format!("write the {what} in plain words. It stays on record"),
        ));
    }
    Ok(text)
}

pub(super) fn still_valid(index: &Index, number: &str) -> Result<Listed, Error> {
    let listed = index.certificate(number)?;
    match listed.standing.void() {
        Some(void) => Err(Error::plain(
            format!("certificate {number} is already {void}"),
            "only a valid certificate can be amended or withdrawn. `ponderal list` shows which are",
        )),
        None => Ok(listed),
    }
}
