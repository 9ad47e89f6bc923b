//! What is there, and what a folder holds.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::litter::is_litter;
use crate::error::Error;

pub(super) fn is_absence(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory)
}

/// Whether the name is taken, if only by a link that leads nowhere.
pub(crate) fn exists(path: &Path) -> Result<bool, Error> {
    match path.symlink_metadata() {
        Ok(_) => Ok(true),
        Err(error) if is_absence(&error) => Ok(false),
        Err(error) => Err(Error::io("read", path, &error)),
    }
}

pub(crate) fn is_folder(path: &Path) -> Result<bool, Error> {
    match path.metadata() {
        Ok(metadata) => Ok(metadata.is_dir()),
        Err(error) if is_absence(&error) => Ok(false),
        Err(error) => Err(Error::io("read", path, &error)),
    }
}

/// For a search through the folders above. Where the disk fails the answer is yes, so that reading the file reports it.
pub(crate) fn may_be_file(path: &Path) -> bool {
    match path.symlink_metadata() {
        Ok(metadata) => !metadata.is_dir(),
        // A folder that this user may not enter is someone else's.
        Err(error) => {
            !is_absence(&error) && !matches!(error.kind(), ErrorKind::PermissionDenied | ErrorKind::InvalidFilename)
        }
    }
}

pub(crate) struct Entry {
    pub name: String,
    pub path: PathBuf,
    /// A file manager or an office program has left it there.
    pub is_litter: bool,
}

impl Entry {
    /// In any letter case.
    pub fn has_ending(&self, ending: &str) -> bool {
        self.path.extension().is_some_and(|own| own.eq_ignore_ascii_case(ending))
    }
}

/// All that a folder holds, by name. One that is not there holds nothing.
pub(crate) fn entries(folder: &Path) -> Result<Vec<Entry>, Error> {
    let describe = |entry: io::Result<fs::DirEntry>| {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        Ok(Entry { is_litter: is_litter(&name, entry.file_type()?.is_dir()), path: entry.path(), name })
    };
    let listed: io::Result<Vec<Entry>> = match fs::read_dir(folder) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Vec::new()),
        listing => listing.and_then(|listing| listing.map(describe).collect()),
    };
    let mut entries = listed.map_err(|error| Error::io("read", folder, &error))?;
    entries.sort_by(|one, other| one.name.cmp(&other.name));
    Ok(entries)
}

/// The names in a large folder that are `wanted`, in order, each with whether it is a folder. Links are not followed.
pub(crate) fn names_in(folder: &Path, wanted: impl Fn(&str, bool) -> bool) -> Result<Vec<(String, bool)>, Error> {
    let mut names = Vec::new();
    let mut gather = || -> io::Result<()> {
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            let (name, is_folder) = (entry.file_name().to_string_lossy().into_owned(), entry.file_type()?.is_dir());
            names.extend((wanted(&name, is_folder) && !is_litter(&name, is_folder)).then_some((name, is_folder)));
        }
        Ok(())
    };
    gather().map_err(|error| Error::io("read", folder, &error))?;
    names.sort_unstable();
    Ok(names)
}
