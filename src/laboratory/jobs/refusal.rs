//! Why an operation was not made.

use super::journal::Note;
use crate::error::Error;

pub(super) struct Refusal {
    pub error: Error,
    /// Values that came too late, since someone else had changed their place. The journal keeps them.
    pub declined: Vec<Note>,
}

impl Refusal {
    pub fn too_late(cause: String, declined: Vec<Note>) -> Refusal {
        let fix = "nothing was overwritten, and the journal keeps your value. Enter it again if yours is the right one";
        Refusal { error: Error::plain(cause, fix), declined }
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Refusal {
        Refusal { error, declined: Vec::new() }
    }
}

/// A value in a sentence.
pub(super) fn shown(text: &str) -> &str {
    if text.is_empty() { "nothing" } else { text }
}
