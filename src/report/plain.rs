//! An evaluation as text and as JSON, for a program that shows or stores it.

use super::terminal;
use crate::mass::Evaluation;

impl Evaluation {
    /// The report of `ponderal run --full`, with no colours. Its layout may change between releases.
    pub fn to_text(&self) -> String {
        anstream::adapter::strip_str(&terminal::calibration(self.as_computed(), true)).to_string()
    }

    /// The JSON of `ponderal run --json`. Later releases may add keys, but keep these.
    pub fn to_json(&self) -> String {
        // Its keys are all text, so this cannot fail.
        serde_json::to_string_pretty(self.as_computed()).unwrap_or_default()
    }
}
