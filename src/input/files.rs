//! The files that a procedure names: from the disk, or from a record of them.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::disk::{self, read_file};
use crate::error::Misread;

/// Reads files by the names that a procedure gives them, and keeps what it has read.
pub(crate) struct Files {
    /// `None` where only the held files exist.
    folder: Option<PathBuf>,
    held: RefCell<BTreeMap<String, Vec<u8>>>,
    /// What stands in for the disk.
    ready: RefCell<BTreeMap<String, Vec<u8>>>,
    admit: Option<Box<Admit>>,
}

type Admit = dyn Fn(&Path) -> Result<(), Misread>;

impl Files {
    pub fn beside(procedure: &Path) -> Self {
        Files {
            folder: Some(procedure.parent().unwrap_or(Path::new("")).to_owned()),
            held: RefCell::default(),
            ready: RefCell::default(),
            admit: None,
        }
    }

    pub fn stored(files: BTreeMap<String, Vec<u8>>) -> Self {
        Files { folder: None, held: RefCell::new(files), ready: RefCell::default(), admit: None }
    }

    pub fn admitting(self, admit: impl Fn(&Path) -> Result<(), Misread> + 'static) -> Self {
        Files { admit: Some(Box::new(admit)), ..self }
    }

    /// These files count as they are given here, whatever the disk has.
    pub fn holding(self, files: BTreeMap<String, Vec<u8>>) -> Self {
        Files { ready: RefCell::new(files), ..self }
    }

    /// The path of a file that may be used.
    pub fn admitted(&self, name: &str) -> Result<PathBuf, Misread> {
        let path = self.path(name);
        self.admit.iter().try_for_each(|admit| admit(&path)).map(|()| path)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        // A procedure that was written on Windows works elsewhere too.
        self.folder.as_deref().unwrap_or(Path::new("")).join(name.replace('\\', "/"))
    }

    /// Whether there is such a file, though it may not be readable.
    pub fn has(&self, name: &str) -> Result<bool, Misread> {
        let is_held = self.held.borrow().contains_key(name);
        if is_held || self.folder.is_none() {
            return Ok(is_held);
        }
        Ok(disk::exists(&self.admitted(name)?)?)
    }

    /// The file's path, for messages, and its bytes. A file is read once, so all that use it see the same.
    pub fn read(&self, name: &str, limit: u64) -> Result<(String, Vec<u8>), Misread> {
        let (path, mut held) = (self.path(name), self.held.borrow_mut());
        if !held.contains_key(name) && self.folder.is_some() {
            let ready = self.ready.borrow_mut().remove(name);
            held.insert(name.to_owned(), ready.map_or_else(|| read_file(&self.admitted(name)?, limit), Ok)?);
        }
        let bytes = held.get(name).ok_or_else(|| {
            let fix = "a procedure that is only a text must hold its tables itself. Restore a record from a backup";
            Misread::new(format!("the file {name} is not at hand"), fix)
        })?;
        Ok((path.display().to_string(), bytes.clone()))
    }

    /// What has been read, by the procedure's names for it.
    pub fn held(&self) -> std::cell::Ref<'_, BTreeMap<String, Vec<u8>>> {
        self.held.borrow()
    }
}
