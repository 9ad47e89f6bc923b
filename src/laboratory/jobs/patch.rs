//! The difference between two texts, line by line, from which the second can be made again.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use similar::{Algorithm, DiffTag, capture_diff_slices};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Edit {
    /// The first line of the earlier text that it touches, from 0.
    pub at: usize,
    pub remove: usize,
    pub insert: Vec<String>,
}

/// A stretch of an earlier list, and the stretch of a later one that takes its place.
pub(super) struct Hunk {
    pub old: Range<usize>,
    pub new: Range<usize>,
}

pub(super) fn hunks<T: Ord + std::hash::Hash>(old: &[T], new: &[T]) -> Vec<Hunk> {
    let steps = capture_diff_slices(Algorithm::Myers, old, new);
    let changed = steps.iter().filter(|step| step.tag() != DiffTag::Equal);
    changed.map(|step| Hunk { old: step.old_range(), new: step.new_range() }).collect()
}

pub(super) fn edits(old: &[String], new: &[String]) -> Vec<Edit> {
    let edit = |hunk: Hunk| Edit { at: hunk.old.start, remove: hunk.old.len(), insert: new[hunk.new].to_vec() };
    let edits: Vec<Edit> = hunks(old, new).into_iter().map(edit).collect();
    // The journal must be able to make the text again, whatever the search for the shortest difference has found.
    let mut made = old.to_vec();
    match apply(&mut made, &edits) {
        Some(()) if made == new => edits,
        _ => vec![Edit { at: 0, remove: old.len(), insert: new.to_vec() }],
    }
}

/// `None` if the edits are of another text.
pub(super) fn apply(lines: &mut Vec<String>, edits: &[Edit]) -> Option<()> {
    for edit in edits.iter().rev() {
        let removed = edit.at..edit.at.checked_add(edit.remove)?;
        lines.get(removed.clone())?;
        lines.splice(removed, edit.insert.iter().cloned());
    }
    Some(())
}
