//! Logs of the room's air that were handed in to be looked at.

use std::path::PathBuf;

use super::{Laboratory, kept};
use crate::disk;
use crate::error::Error;

const FOLDER: &str = "air";
const ENDINGS: &[&str] = &["csv", "xlsx", "xls", "ods", "txt"];
const MOST_LISTED: usize = 60;

pub(crate) fn path(laboratory: &Laboratory, name: &str) -> Result<PathBuf, Error> {
    let path = laboratory.folder().join(FOLDER).join(name);
    laboratory.admit(&path).map(|()| path)
}

/// The names of the newest, the newest first.
pub(crate) fn list(laboratory: &Laboratory) -> Result<Vec<String>, Error> {
    let mut files = disk::entries(&path(laboratory, "")?)?;
    files.retain(|file| !file.is_litter && ENDINGS.iter().any(|ending| file.has_ending(ending)));
    // A file whose time cannot be had is listed last, and opening it says what is wrong.
    files.sort_by_cached_key(|file| file.path.metadata().and_then(|metadata| metadata.modified()).ok());
    Ok(files.into_iter().rev().take(MOST_LISTED).map(|file| file.name).collect())
}

/// Gives the name that it is kept under. Loggers have all sorts of endings for text.
pub(crate) fn add(laboratory: &Laboratory, name: &str, bytes: &[u8]) -> Result<String, Error> {
    let name = kept::name(name, ENDINGS).or_else(|_| kept::name(&format!("{name}.txt"), ENDINGS))?;
    kept::keep(laboratory, &laboratory.folder().join(FOLDER), &name, bytes)
}
