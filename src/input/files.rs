//! The files that a procedure names: from the disk, or from a record of them.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use crate::error::explain_io;
use crate::quantity::Misread;

/// Reads files by the names that a procedure gives them, and keeps what it has read.
pub(crate) struct Files {
    /// `None` where only the held files exist.
    folder: Option<PathBuf>,
    held: RefCell<BTreeMap<String, Vec<u8>>>,
    admit: Option<Box<Admit>>,
}

type Admit = dyn Fn(&Path) -> Result<(), Misread>;

impl Files {
    pub fn beside(procedure: &Path) -> Self {
        Files {
            folder: Some(procedure.parent().unwrap_or(Path::new("")).to_owned()),
            held: RefCell::default(),
            admit: None,
        }
    }

    pub fn stored(files: BTreeMap<String, Vec<u8>>) -> Self {
        Files { folder: None, held: RefCell::new(files), admit: None }
    }

    pub fn admitting(self, admit: impl Fn(&Path) -> Result<(), Misread> + 'static) -> Self {
        Files { admit: Some(Box::new(admit)), ..self }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        // A procedure that was written on Windows works elsewhere too.
        self.folder.as_deref().unwrap_or(Path::new("")).join(name.replace('\\', "/"))
    }

    /// The file's path, for messages, and its bytes. A file is read once, so all that use it see the same.
    pub fn read(&self, name: &str, limit: u64) -> Result<(String, Vec<u8>), Misread> {
        let (path, mut held) = (self.path(name), self.held.borrow_mut());
        if !held.contains_key(name) && self.folder.is_some() {
            self.admit.iter().try_for_each(|admit| admit(&path))?;
            held.insert(name.to_owned(), read_file(&path, limit)?);
        }
        let bytes = held.get(name).ok_or_else(|| {
            Misread::new(format!("{name} is not among the stored files"), "restore them from a backup")
        })?;
        Ok((path.display().to_string(), bytes.clone()))
    }

    /// What has been read, by the procedure's names for it.
    pub fn held(&self) -> std::cell::Ref<'_, BTreeMap<String, Vec<u8>>> {
        self.held.borrow()
    }
}

/// An ordinary file, unless it is larger than `limit` bytes.
pub(super) fn open_file(path: &Path, limit: u64) -> Result<File, Misread> {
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
