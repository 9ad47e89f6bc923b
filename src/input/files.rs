//! The files that a procedure names.

use std::cell::RefCell;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use crate::error::explain_io;
use crate::quantity::Misread;

/// Reads files by the names that a procedure gives them, and remembers which.
pub(crate) struct Files {
    folder: PathBuf,
    opened: RefCell<Vec<PathBuf>>,
}

impl Files {
    pub fn beside(procedure: &Path) -> Self {
        Files {
            folder: procedure.parent().unwrap_or(Path::new("")).to_owned(),
            opened: RefCell::new(vec![procedure.to_owned()]),
        }
    }

    /// The file's path, for messages, and its bytes.
    pub fn read(&self, name: &str, limit: u64) -> Result<(String, Vec<u8>), Misread> {
        // A procedure that was written on Windows works elsewhere too.
        let path = self.folder.join(name.replace('\\', "/"));
        let bytes = read_file(&path, limit)?;
        self.opened.borrow_mut().push(path.clone());
        Ok((path.display().to_string(), bytes))
    }

    pub fn opened(&self) -> Vec<PathBuf> {
        self.opened.borrow().clone()
    }
}

/// A whole file, unless it is larger than `limit` bytes.
pub(crate) fn read_file(path: &Path, limit: u64) -> Result<Vec<u8>, Misread> {
    let refusal = |cause: &str, fix: &str| Misread::new(format!("cannot read {}: {cause}", path.display()), fix);
    let system = |error: std::io::Error| {
        let (cause, fix) = explain_io(&error);
        refusal(&cause, fix)
    };
    // Opening a pipe or a device could wait for ever.
    let metadata = path.metadata().map_err(system)?;
    if !metadata.is_file() {
        return Err(refusal(
            if metadata.is_dir() { "it is a folder" } else { "it is not an ordinary file" },
            "give the name of a file",
        ));
    }
    let mut bytes = Vec::new();
    if metadata.len() <= limit {
        File::open(path).and_then(|file| file.take(limit + 1).read_to_end(&mut bytes)).map_err(system)?;
    }
    if metadata.len().max(bytes.len() as u64) > limit {
        return Err(refusal(
            &format!("it is larger than the limit of {} MB", limit >> 20),
            "check that this is the right file, or split the job",
        ));
    }
    Ok(bytes)
}
