//! A procedure that is not saved yet.

use std::path::Path;

use super::past::Archive;
use super::{Job, Laboratory};
use crate::disk::Source;
use crate::error::Error;
use crate::input::recall::Memory;

impl Laboratory {
    /// The job that there would be, if the file at `path` held this text.
    pub fn candidate(&self, path: &Path, procedure: String) -> Result<Job, Error> {
        let (lab, archive) = (Source::read(&self.file_path())?, Archive::of(self));
        Job::new(path, procedure.into_bytes(), self.files_beside(path), Some(lab), Memory::of(&archive))
    }
}
