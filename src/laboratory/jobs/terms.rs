//! Keeping a procedure's own budget terms in step with its weights and comparators.

use toml_edit::{Array, Item};

use super::draft::Draft;
use super::entry::ids_in;
use super::journal::Note;
use crate::input::ALL_TESTS;

fn weights_of(draft: &Draft, term: usize) -> Vec<String> {
    draft.document.item(&format!("term.{term}.weights")).and_then(Item::as_value).map_or(Vec::new(), ids_in)
}

pub(super) fn rename(draft: &mut Draft, old: &str, new: &str) {
    for term in 0..draft.document.entries("term").len() {
        let weights = weights_of(draft, term);
        if weights.iter().any(|id| id == old) {
            let renamed = weights.iter().map(|id| if id == old { new } else { id });
            draft.document.set(&format!("term.{term}.weights"), Some(Array::from_iter(renamed).into()));
        }
    }
}

/// Takes out of the terms what is `gone` from the job, and removes a term that is then of nothing.
pub(super) fn forget(draft: &mut Draft, gone: &str) {
    for term in (0..draft.document.entries("term").len()).rev() {
        let mut weights = weights_of(draft, term);
        let is_its_comparator = draft.text_at(&format!("term.{term}.comparator")) == gone;
        if !is_its_comparator && (gone == ALL_TESTS || !weights.iter().any(|id| id == gone)) {
            continue;
        }
        weights.retain(|id| id != gone);
        let name = draft.text_at(&format!("term.{term}.name"));
        let what = format!("The term “{name}” of {gone} has left the job with it");
        if weights.is_empty() {
            draft.document.remove("term", term);
        } else {
            draft.document.set(&format!("term.{term}.weights"), Some(Array::from_iter(weights).into()));
        }
        draft.warnings.push(format!("{what}."));
        draft.notes.push(Note::new(what));
    }
}
