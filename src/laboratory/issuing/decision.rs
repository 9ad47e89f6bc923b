//! What every new record needs, and how the request for one ends.

use std::path::PathBuf;

use serde::Serialize;

use crate::archive::Listed;
use crate::archive::index::Index;
use crate::error::Error;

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

pub(super) fn still_valid(index: &Index, number: &str) -> Result<Listed, Error> {
    let listed = index.certificate(number)?;
    match listed.standing.void() {
        Some(void) => Err(Error::plain(
            format!("certificate {number} is already {void}"),
            "only a valid certificate can be amended or withdrawn (`ponderal list` shows which are)",
        )),
        None => Ok(listed),
    }
}
