//! The checks, as a technician at the bench reads them: of weights, and not of numbered comparisons.

use std::cmp::Reverse;

use serde::Serialize;

use crate::check::{Check, Status};
use crate::laboratory::jobs::{Job, is_upload};
use crate::mass::Evaluation;

const MOST_SUBJECTS: usize = 6;

#[derive(Clone, Serialize)]
pub(super) struct Finding {
    pub id: &'static str,
    pub status: Status,
    pub subject: String,
    pub message: String,
    /// The weights that it is of.
    #[serde(skip)]
    pub weights: Vec<String>,
}

impl Finding {
    pub fn of(check: &Check) -> Finding {
        Finding {
            id: check.id,
            status: check.status,
            subject: check.subject.clone(),
            message: check.message.clone(),
            weights: vec![check.subject.clone()],
        }
    }

    pub fn needs_a_look(&self) -> bool {
        self.status >= Status::Warn
    }
}

pub(super) fn of_weights(evaluation: &Evaluation, job: &Job) -> Vec<Finding> {
    let calibration = &evaluation.calibration;
    let names: Vec<String> = calibration.comparisons.iter().map(|own| calibration.name_of(own)).collect();
    let finding = |check: &Check| {
        if job.table(&check.subject).is_some() && !is_upload(&check.subject) {
            return Finding { subject: "The readings".to_owned(), ..Finding::of(check) };
        }
        let Some((_, own)) = names.iter().zip(&evaluation.comparisons).find(|(name, _)| **name == check.subject) else {
            return Finding::of(check);
        };
        let subject = format!("{} against {}", own.b.join(" + "), own.a.join(" + "));
        Finding { subject, weights: [&own.a[..], &own.b].concat(), ..Finding::of(check) }
    };
    evaluation.checks.iter().map(finding).collect()
}

/// Those that say the same as one, and the worst first.
pub(super) fn merged(mut findings: Vec<Finding>) -> Vec<Finding> {
    findings.sort_by(|one, other| {
        (Reverse(one.status), one.id, &one.message).cmp(&(Reverse(other.status), other.id, &other.message))
    });
    let are_alike =
        |one: &Finding, other: &Finding| (one.status, one.id, &one.message) == (other.status, other.id, &other.message);
    let merge = |alike: &[Finding]| {
        let subjects: Vec<&str> = alike.iter().take(MOST_SUBJECTS).map(|own| own.subject.as_str()).collect();
        let more = alike.len() - subjects.len();
        let more = if more > 0 { format!(" and {more} more") } else { String::new() };
        Finding { subject: subjects.join(", ") + &more, ..alike[0].clone() }
    };
    findings.chunk_by(are_alike).map(merge).collect()
}
