//! Reading files, with a quick refusal of what is too large or no ordinary file.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::folder::exists;
use crate::error::{Misread, explain_io};

/// An ordinary file, unless it is larger than `limit` bytes.
pub(crate) fn open_file(path: &Path, limit: u64) -> Result<File, Misread> {
    // Opening a pipe or a device could wait for ever.
    let metadata = path.metadata().map_err(|error| unreadable(path, &error))?;
    if !metadata.is_file() {
        return Err(refusal(
            path,
            if metadata.is_dir() { "it is a folder" } else { "it is not an ordinary file" },
            "give the name of a file",
        ));
    } else if metadata.len() > limit {
        return Err(too_large(path, limit));
    }
    File::open(path).map_err(|error| unreadable(path, &error))
}

/// A whole file, unless it is larger than `limit` bytes.
pub(crate) fn read_file(path: &Path, limit: u64) -> Result<Vec<u8>, Misread> {
    let mut bytes = Vec::new();
    open_file(path, limit)?.take(limit + 1).read_to_end(&mut bytes).map_err(|error| unreadable(path, &error))?;
    if bytes.len() as u64 > limit { Err(too_large(path, limit)) } else { Ok(bytes) }
}

/// The same, or `None` if there is no such file.
pub(crate) fn read_if_there(path: &Path, limit: u64) -> Result<Option<Vec<u8>>, Misread> {
    exists(path)?.then(|| read_file(path, limit)).transpose()
}

fn refusal(path: &Path, cause: &str, fix: &str) -> Misread {
    Misread::new(format!("cannot read {}: {cause}", path.display()), fix)
}

fn unreadable(path: &Path, error: &std::io::Error) -> Misread {
    let (cause, fix) = explain_io(error);
    refusal(path, &cause, fix)
}

fn too_large(path: &Path, limit: u64) -> Misread {
    refusal(
        path,
        &format!("it is larger than the limit of {} MB", limit >> 20),
        "check that this is the right file, or split it",
    )
}
