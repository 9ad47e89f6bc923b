//! The chain of standards behind a certificate.

use std::collections::BTreeSet;

use serde::Serialize;

use crate::archive::index::Index;
use crate::archive::summary::Used;
use crate::archive::{Listed, Standing};
use crate::error::Error;
use crate::laboratory::Laboratory;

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

pub(crate) fn trace(laboratory: &Laboratory, number: &str) -> Result<(Listed, Vec<Step>), Error> {
    let index = laboratory.index(false)?;
    let listed = index.certificate(number)?;
    let steps = steps(&listed.summary.standards, &listed, &index, &mut BTreeSet::new(), 0)?;
    Ok((listed, steps))
}

fn steps(
    standards: &[Used],
    listed: &Listed,
    index: &Index,
    seen: &mut BTreeSet<i64>,
    depth: usize,
) -> Result<Vec<Step>, Error> {
    let step = |used: &Used| {
        let own = own_certificate(used, listed, index)?;
        let repeated = own.as_ref().is_some_and(|own| !seen.insert(own.sequence));
        let standards = match (&own, &used.against) {
            _ if repeated || depth >= DEEPEST => Vec::new(),
            (Some(own), _) => steps(&own.summary.standards, own, index, seen, depth + 1)?,
            (None, against) => steps(against.as_deref().cloned().as_slice(), listed, index, seen, depth + 1)?,
        };
        Ok(Step {
            used: Used { against: None, ..used.clone() },
            in_archive: own.is_some(),
            void: own.and_then(|own| own.standing.void()),
            repeated,
            standards,
        })
    };
    standards.iter().map(step).collect()
}

/// The certificate in this archive that a standard's values came from.
fn own_certificate(used: &Used, user: &Listed, index: &Index) -> Result<Option<Listed>, Error> {
    let own = used.certificate.as_ref().map(|number| index.find(number)).transpose()?.flatten();
    Ok(own.filter(|own| own.certifies(used, user)))
}

impl Listed {
    /// Another laboratory may use the same number, so the certificate must also be an earlier one, and of this item.
    pub(super) fn certifies(&self, used: &Used, user: &Listed) -> bool {
        used.certificate.as_ref() == Some(&self.summary.number)
            && self.sequence < user.sequence
            && self.summary.items.iter().any(|item| item.id == used.id)
    }
}

/// Why a valid certificate cannot be relied on, to follow "is": one further up its chain has lost its result.
pub(in crate::laboratory) fn undermined(listed: &Listed, index: &Index) -> Result<Option<String>, Error> {
    let (mut pending, mut seen) = (vec![listed.clone()], BTreeSet::new());
    while let Some(user) = pending.pop() {
        for used in &user.summary.standards {
            let Some(own) = own_certificate(used, &user, index)? else { continue };
            if let Some(void) = own.standing.void()
                && !result_stands(&own, &used.id, index)?
            {
                return Ok(Some(format!("based on {}, which is {void}", own.summary.number)));
            }
            pending.extend(seen.insert(own.sequence).then_some(own));
        }
    }
    Ok(None)
}

/// An amendment that only corrects an address leaves the result standing.
fn result_stands(listed: &Listed, id: &str, index: &Index) -> Result<bool, Error> {
    let result = |listed: &Listed| {
        listed.summary.items.iter().find(|item| item.id == id).map(|item| (item.value.clone(), item.expanded.clone()))
    };
    let mut current = listed.clone();
    while let Standing::Replaced { replaced_by, .. } = &current.standing {
        current = index.certificate(replaced_by)?;
    }
    Ok(current.standing == Standing::Valid && result(&current) == result(listed))
}
