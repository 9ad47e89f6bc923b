//! What our corrections change in a certificate that was issued before them.

use serde::Serialize;

use super::printed::{Figures, Printed};
use crate::check::Check;
use crate::correction::{Correction, Corrections};
use crate::quantity::print;

/// Further items are only counted in the message. The JSON has them all.
const MOST_NAMED: usize = 30;

/// The record is intact, and gives its stored results when it is computed as it was then.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Corrected {
    /// The ids of the corrections that bear on it.
    pub corrections: Vec<&'static str>,
    /// A result, its U, its k or its verdict would be printed differently, or it would not be issued today.
    pub changes_result: bool,
    pub changes: Vec<Change>,
    /// The checks that it fails today, and did not fail then.
    pub failed_checks: Vec<Check>,
    /// Why its input is refused today.
    pub refusals: Vec<String>,
    /// All of this in words, a sentence or two each.
    pub explanation: Vec<String>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Change {
    pub item: String,
    pub certified: Figures,
    /// `None` if the corrected input has no such item.
    pub corrected: Option<Figures>,
}

impl Corrected {
    /// `then` and `today` are what the certificate says without and with the corrections.
    pub(super) fn new(corrections: &[Correction], then: &Printed, today: &Printed) -> Corrected {
        let change = |(item, certified): &(String, Figures)| {
            let corrected = today.figures_of(item);
            (corrected != Some(certified)).then(|| Change {
                item: item.clone(),
                certified: certified.clone(),
                corrected: corrected.cloned(),
            })
        };
        let is_refused = !today.refusals.is_empty();
        let mut corrected = Corrected {
            corrections: corrections.iter().map(|correction| correction.id()).collect(),
            changes_result: !today.upholds(then),
            changes: then.items.iter().filter(|_| !is_refused).filter_map(change).collect(),
            failed_checks: today.failures_beyond(then).cloned().collect(),
            refusals: today.refusals.clone(),
            explanation: Vec::new(),
        };
        corrected.explanation = corrected.explain(corrections);
        corrected
    }

    /// Whether it puts the result for one item, or for any, in doubt.
    pub fn bears_on(&self, item: Option<&str>) -> bool {
        let is_changed = self.changes.iter().any(|change| item.is_none_or(|item| item == change.item));
        is_changed || !self.failed_checks.is_empty() || !self.refusals.is_empty()
    }

    fn explain(&self, corrections: &[Correction]) -> Vec<String> {
        let effect = match self.changes_result {
            true => "but Ponderal has since been corrected, and would not certify the same today",
            false => {
                "and its results and verdicts hold. A later correction of Ponderal changes only figures behind them"
            }
        };
        let mut sentences = vec![format!("The record is intact, {effect}.")];
        let named = |correction: &Correction| format!("Correction {}: {}.", correction.id(), correction.mistake());
        sentences.extend(corrections.iter().map(named));
        sentences.extend(self.changes.iter().take(MOST_NAMED).map(Change::in_words));
        if self.changes.len() > MOST_NAMED {
            sentences.push(format!("So do {}.", print::count(self.changes.len() - MOST_NAMED, "more result")));
        }
        let failed = |check: &Check| format!("It fails a check today. {}", print::capitalised(&check.to_string()));
        sentences.extend(self.failed_checks.iter().take(MOST_NAMED).map(failed));
        sentences.extend(self.refusals.iter().map(|cause| format!("Its input is refused today: {cause}.")));
        sentences
    }
}

impl Change {
    fn in_words(&self) -> String {
        let Change { item, certified, corrected } = self;
        let Some(corrected) = corrected else {
            return format!("{item} was certified as {certified}, and has no result today.");
        };
        let verdict = match (&certified.verdict, &corrected.verdict) {
            (Some(was), Some(is)) if was != is => format!(" The verdict changes from \"{was}\" to \"{is}\"."),
            (Some(_), Some(is)) => format!(" The verdict stays \"{is}\"."),
            _ => String::new(),
        };
        format!("{item} was certified as {certified}. Corrected, it is {corrected}.{verdict}")
    }
}

/// The corrections that a record lacks, and that change what `differs` looks at. One may act only beside another,
/// so each is tried both as the only one that is added and as the only one that is left out.
pub(super) fn responsible(own: Corrections, differ: impl Fn(Corrections, Corrections) -> bool) -> Vec<Correction> {
    let acts = |correction: &Correction| {
        differ(own, own.with(*correction)) || differ(Corrections::ALL.without(*correction), Corrections::ALL)
    };
    own.lacking().filter(acts).collect()
}
