//! Where a job is: its path, and the laboratory whose register it draws on.

use std::path::Path;

use super::draft::Draft;
use crate::error::Error;
use crate::input::{Files, Inventory};
use crate::laboratory::{Laboratory, reading};
use crate::mass::Comparator;

#[derive(Clone, Copy)]
pub(super) struct Setting<'s> {
    pub path: &'s Path,
    pub laboratory: Option<&'s Laboratory>,
}

impl Setting<'_> {
    pub fn files(&self) -> Files {
        self.laboratory.map_or(Files::beside(self.path), |laboratory| laboratory.files_beside(self.path))
    }

    /// What the register has on the job's day.
    pub fn inventory(&self, draft: &Draft) -> Result<Inventory, Error> {
        self.laboratory.map_or(Ok(Inventory::default()), |laboratory| reading::inventory(laboratory, draft.date()?))
    }

    /// The register's, if it is valid on the job's day.
    pub fn comparator(&self, draft: &Draft, id: &str) -> Result<Option<Comparator>, Error> {
        Ok(self.inventory(draft)?.comparators.into_iter().find(|comparator| comparator.id == id))
    }
}
