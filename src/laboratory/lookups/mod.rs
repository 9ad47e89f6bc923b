//! Questions to the archive and the register.

pub(crate) mod control;
mod customers;
mod directory;
mod due;
mod history;
mod holdings;
mod impact;
mod recalls;
pub(super) mod trace;

pub(crate) use control::control;
pub(crate) use customers::{Customer, customers};
pub(crate) use directory::{DirectoryLine, directory};
pub(crate) use due::{Due, by_set, due, due_with_customers};
pub(crate) use history::{History, histories_of_set, history};
pub(crate) use holdings::{Group, holdings};
pub(crate) use impact::{Affected, Revision, impact};
pub(crate) use trace::{Step, trace};

use super::Laboratory;
use crate::archive::{Filter, Listed};
use crate::error::Error;

/// The certificates that pass a filter, whatever its accents and letter case, the oldest first.
pub(crate) fn list(laboratory: &Laboratory, filter: &Filter) -> Result<Vec<Listed>, Error> {
    laboratory.index(false)?.certificates(&Filter { is_search: true, ..filter.clone() })
}

/// The same, trusting the index if it has the newest record.
pub(crate) fn latest(laboratory: &Laboratory, filter: &Filter) -> Result<Vec<Listed>, Error> {
    laboratory.index(true)?.certificates(&Filter { is_search: true, ..filter.clone() })
}

/// A warning, if records are damaged or gone, and look-ups cannot be trusted to be whole.
pub(crate) fn incompleteness(laboratory: &Laboratory) -> Result<Option<String>, Error> {
    laboratory.index(true)?.incompleteness()
}

/// Changes with each record that is added, so an answer from the archive alone holds for as long as this does.
pub(crate) fn length(laboratory: &Laboratory) -> Result<u64, Error> {
    Ok(laboratory.folders.last()?.map_or(0, |last| last.sequence))
}
