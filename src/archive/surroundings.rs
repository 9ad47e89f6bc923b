//! Reading what is no whole job, with a laboratory's register and archive at hand.

use std::collections::BTreeMap;
use std::path::Path;

use chrono::NaiveDate;

use super::Laboratory;
use super::past::Archive;
use crate::air::Observation;
use crate::correction::Corrections;
use crate::disk::Source;
use crate::error::Error;
use crate::input::keys::Entry;
use crate::input::options::unplaced;
use crate::input::recall::Memory;
use crate::input::{Files, Inventory, Schedule, Surroundings, lab};

impl Laboratory {
    /// What the register has to work with on a day.
    pub fn inventory(&self, date: NaiveDate) -> Result<Inventory, Error> {
        Inventory::read(&Source::read(&self.file_path())?, date, &Memory::of(&Archive::of(self)))
    }

    /// Reads one item of a register that is not saved yet, as a procedure of that day would.
    pub fn check_item(&self, register: &Source, entry: Entry, id: &str, date: NaiveDate) -> Result<(), Error> {
        lab::read(register)?;
        Inventory::of_item(register, entry, id, date, &Memory::of(&Archive::of(self))).0.map(drop)
    }
}

/// Has `read` work in a laboratory's surroundings, or in none.
fn surrounded<T>(
    laboratory: Option<&Laboratory>,
    read: impl FnOnce(Surroundings) -> Result<T, Error>,
) -> Result<T, Error> {
    let (lab, archive) =
        (laboratory.map(|laboratory| Source::read(&laboratory.file_path())).transpose()?, laboratory.map(Archive::of));
    let memory = archive.as_ref().map_or(Memory::default(), |archive| Memory::of(archive));
    read(Surroundings {
        files: &Files::stored(BTreeMap::new()),
        lab: lab.as_ref(),
        memory: &memory,
        corrections: Corrections::ALL,
    })
}

/// Reads the air on its own, with the sensors of a laboratory's register.
pub(crate) fn observe(
    source: &Source,
    laboratory: Option<&Laboratory>,
    today: NaiveDate,
) -> Result<Observation, Error> {
    surrounded(laboratory, |around| Observation::from_source(source, around, today)).map_err(unplaced)
}

/// Reads what a procedure wants weighed.
pub(crate) fn schedule(procedure: &Path, laboratory: Option<&Laboratory>) -> Result<Schedule, Error> {
    schedule_of(&Source::read(procedure)?, laboratory)
}

pub(crate) fn schedule_of(source: &Source, laboratory: Option<&Laboratory>) -> Result<Schedule, Error> {
    surrounded(laboratory, |around| Schedule::from_source(source, around))
}
