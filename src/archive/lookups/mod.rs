//! Questions to the archive and the register.

pub(crate) mod control;
mod due;
mod history;
mod impact;
pub(super) mod trace;

pub(crate) use due::Due;
pub(crate) use history::History;
pub(crate) use impact::{Affected, Correction};
pub(crate) use trace::Step;

use super::{Filter, Laboratory, Listed};
use crate::error::Error;

impl Laboratory {
    /// The certificates that pass a filter, the oldest first.
    pub fn list(&self, filter: &Filter) -> Result<Vec<Listed>, Error> {
        self.index(false)?.certificates(filter)
    }

    /// The same, trusting the index if it has the newest record.
    pub fn latest(&self, filter: &Filter) -> Result<Vec<Listed>, Error> {
        self.index(true)?.certificates(filter)
    }

    /// A warning, if records are damaged or gone, and look-ups cannot be trusted to be whole.
    pub fn incompleteness(&self) -> Result<Option<String>, Error> {
        self.index(true)?.incompleteness()
    }
}
