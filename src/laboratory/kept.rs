//! Files that a person hands in, kept in the laboratory's folder. None takes the place of another.

use std::fs;
use std::path::Path;

use super::Laboratory;
use crate::disk;
use crate::error::Error;
use crate::limits;
use crate::quantity::print;

const LONGEST_NAME: usize = 60;
/// Windows takes these for devices, whatever follows their point.
const DEVICES: [&str; 6] = ["con", "prn", "aux", "nul", "com", "lpt"];

/// A name that every system can store, with one of these endings.
pub(super) fn name(given: &str, endings: &[&str]) -> Result<String, Error> {
    let own = given.rsplit(['/', '\\']).next().unwrap_or_default();
    let (stem, ending) = own.rsplit_once('.').unwrap_or((own, ""));
    let ending = ending.to_lowercase();
    if !endings.contains(&ending.as_str()) {
        let fix = format!("choose one that ends in {}", print::list(endings, "or"));
        return Err(Error::plain(format!("{own} is not of a kind that is kept here"), fix));
    }
    let is_unsafe = |c: char| c.is_control() || "<>:\"|?*#.~".contains(c);
    let stem: String = stem.trim().chars().take(LONGEST_NAME).map(|c| if is_unsafe(c) { '-' } else { c }).collect();
    let is_device = DEVICES.contains(&stem.to_lowercase().trim_end_matches(char::is_numeric));
    let start = if stem.is_empty() || is_device { "file-" } else { "" };
    Ok(format!("{start}{stem}.{ending}"))
}

/// Gives the name that it has there: its own, or with a number if another file has that.
pub(super) fn keep(laboratory: &Laboratory, folder: &Path, name: &str, bytes: &[u8]) -> Result<String, Error> {
    if bytes.is_empty() {
        return Err(Error::plain(format!("{name} is empty"), "choose it again"));
    }
    let (stem, ending) = name.rsplit_once('.').unwrap_or((name, ""));
    let mut candidate = name.to_owned();
    for number in 2.. {
        let path = folder.join(&candidate);
        laboratory.admit(&path)?;
        match disk::read_if_there(&path, limits::PICTURE_OR_FONT_BYTES)? {
            Some(present) if present == bytes => break,
            Some(_) => candidate = format!("{stem}-{number}.{ending}"),
            None => {
                let written = fs::create_dir_all(folder).and_then(|()| disk::replace(&path, bytes));
                written.map_err(|error| Error::io("write", &path, &error))?;
                break;
            }
        }
    }
    Ok(candidate)
}
