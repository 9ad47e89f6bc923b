//! The own terms that bear on a job: the procedure's, and those of the laboratory for what the job uses.

use super::comparisons::Job;
use crate::input::faults::Site;
use crate::input::fields::{Field, Section, folded};
use crate::input::lab::Lab;
use crate::input::terms::{self, Named, StatedTerm};
use crate::mass::{Bearer, OwnTerm, Weight};

pub(super) fn read(root: &Section, lab: Option<&Lab>, job: &Job) -> Vec<OwnTerm> {
    let own = terms::read(root);
    let of_lab = lab.iter().flat_map(|lab| &lab.terms).map(|stated| (stated, false));
    let mut all: Vec<OwnTerm> = Vec::new();
    for (stated, is_own) in of_lab.chain(own.iter().map(|stated| (stated, true))) {
        let Some(bearer) = bearer(stated, is_own, job) else { continue };
        if all.iter().any(|other| folded(&other.name) == folded(&stated.name) && other.bearer.overlaps(&bearer)) {
            stated.section.fault(
                format!("the term `{}` would count twice", stated.name),
                "keep one, here or in lab.toml. If they are different effects, give them different names",
            );
        }
        all.push(OwnTerm {
            name: stated.name.clone(),
            spread: stated.spread.spread,
            is_relative: stated.spread.relative,
            is_shared: stated.is_shared,
            bearer,
        });
    }
    all
}

/// A procedure's own term must name what is in the job. The laboratory's need not.
fn bearer(stated: &StatedTerm, is_own: bool, job: &Job) -> Option<Bearer> {
    let weight = |field: &Field| if is_own { job.weights.find(*field) } else { job.weights.position(&field.id()?) };
    let mut weights: Vec<usize> = match &stated.of {
        Named::Comparator(field) if is_own => return job.comparators.find(*field).map(Bearer::Comparator),
        Named::Comparator(field) => return job.comparators.position(&field.id()?).map(Bearer::Comparator),
        Named::Weights(fields) => fields.iter().filter_map(weight).collect(),
        Named::AllTests => {
            (0..job.weights.len()).filter(|&index| job.weights.get(index).is_some_and(Weight::is_test)).collect()
        }
    };
    // It is the same weight before its adjustment.
    let as_found: Vec<usize> = weights.iter().filter_map(|&index| job.weights.get(index)?.as_found()).collect();
    weights.extend(as_found);
    weights.sort_unstable();
    weights.dedup();
    (!weights.is_empty()).then_some(Bearer::Weights(weights))
}
