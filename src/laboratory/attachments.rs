//! Suppliers' certificates and other papers, kept with the items of the register.

use std::fs;
use std::path::{Path, PathBuf};

use super::Laboratory;
use super::kept;
use crate::archive::{file_name, sha256};
use crate::disk;
use crate::error::Error;
use crate::input::tidy_id;
use crate::limits;

const FOLDER: &str = "attachments";
/// Within an item's folder. What is taken off the item is not deleted.
const REMOVED: &str = "removed";
const ENDINGS: &[&str] = &["pdf", "xml", "png", "jpg", "jpeg", "csv", "txt", "xlsx", "xls", "ods", "docx", "odt"];

/// An id may have any character, and two may differ only in their case, so its folder's name ends in its hash.
fn folder_of(laboratory: &Laboratory, id: &str) -> Result<PathBuf, Error> {
    let id = tidy_id(id);
    let hash: String = sha256(id.as_bytes()).chars().take(6).collect();
    let folder = laboratory.folder().join(FOLDER).join(format!("{}_{hash}", file_name(&id)));
    laboratory.admit(&folder).map(|()| folder)
}

/// Their names, in order.
pub(crate) fn list(laboratory: &Laboratory, id: &str) -> Result<Vec<String>, Error> {
    let names = disk::entries(&folder_of(laboratory, id)?)?.into_iter().filter(|entry| !entry.is_litter);
    Ok(names.filter(|entry| entry.name != REMOVED).map(|entry| entry.name).collect())
}

pub(crate) fn add(laboratory: &Laboratory, id: &str, name: &str, bytes: &[u8]) -> Result<(), Error> {
    let register = laboratory.file()?.register;
    if !register.iter().any(|item| item.id == id || item.set.as_deref() == Some(id)) {
        return Err(Error::plain(format!("the register has no `{id}`"), "choose an item from the register"));
    }
    kept::keep(laboratory, &folder_of(laboratory, id)?, &kept::name(name, ENDINGS)?, bytes).map(drop)
}

fn path_of(laboratory: &Laboratory, id: &str, name: &str) -> Result<PathBuf, Error> {
    if !list(laboratory, id)?.iter().any(|own| own == name) {
        return Err(Error::plain(format!("{id} has no such attachment"), "choose one on the item's page"));
    }
    let path = folder_of(laboratory, id)?.join(name);
    laboratory.admit(&path).map(|()| path)
}

pub(crate) fn read(laboratory: &Laboratory, id: &str, name: &str) -> Result<Vec<u8>, Error> {
    Ok(disk::read_file(&path_of(laboratory, id, name)?, limits::PICTURE_OR_FONT_BYTES)?)
}

pub(crate) fn remove(laboratory: &Laboratory, id: &str, name: &str) -> Result<(), Error> {
    let bytes = read(laboratory, id, name)?;
    kept::keep(laboratory, &folder_of(laboratory, id)?.join(REMOVED), name, &bytes)?;
    let path: &Path = &path_of(laboratory, id, name)?;
    fs::remove_file(path).map_err(|error| Error::io("remove", path, &error))
}
