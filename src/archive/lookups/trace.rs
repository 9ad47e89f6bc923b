//! The chain of standards behind a certificate.

use std::collections::BTreeSet;

use serde::Serialize;

use crate::archive::index::Index;
use crate::archive::summary::Used;
use crate::archive::{Laboratory, Listed};
use crate::error::Error;

/// No real chain is this long.
const DEEPEST: usize = 100;

/// A standard, and those that it was calibrated against.
#[derive(Serialize)]
pub(crate) struct Step {
    #[serde(flatten)]
    pub used: Used,
    /// Whether its certificate is in this archive.
    pub in_archive: bool,
    /// Why that certificate is no longer valid.
    pub void: Option<String>,
    /// Its certificate's standards stand earlier in the trace, and are not given again.
    pub repeated: bool,
    pub standards: Vec<Step>,
}

impl Laboratory {
    pub fn trace(&self, number: &str) -> Result<(Listed, Vec<Step>), Error> {
        let index = self.index(false)?;
        let listed = index.certificate(number)?;
        let steps = steps(&listed, &index, &mut BTreeSet::new(), 0)?;
        Ok((listed, steps))
    }
}

fn steps(listed: &Listed, index: &Index, seen: &mut BTreeSet<i64>, depth: usize) -> Result<Vec<Step>, Error> {
    let step = |used: &Used| {
        // Another laboratory may use the same number, so the certificate must also be an earlier one, and of this item.
        let own = used.certificate.as_ref().map(|number| index.find(number)).transpose()?.flatten();
        let own =
            own.filter(|own| own.sequence < listed.sequence && own.summary.items.iter().any(|item| item.id == used.id));
        let repeated = own.as_ref().is_some_and(|own| !seen.insert(own.sequence));
        let standards = own
            .as_ref()
            .filter(|_| !repeated && depth < DEEPEST)
            .map(|own| steps(own, index, seen, depth + 1))
            .transpose()?;
        Ok(Step {
            used: used.clone(),
            in_archive: own.is_some(),
            void: own.and_then(|own| own.standing.void()),
            repeated,
            standards: standards.unwrap_or_default(),
        })
    };
    listed.summary.standards.iter().map(step).collect()
}
