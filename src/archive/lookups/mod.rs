//! Questions to the archive and the register.

mod due;
mod history;
mod impact;
mod trace;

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
}
