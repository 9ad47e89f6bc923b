//! A person's own words that go on record.

use crate::error::Error;
use crate::limits;

/// A reason or a deviation, fit to be printed.
pub(super) fn statement(text: &str, what: &str) -> Result<String, Error> {
    let text = text.trim().replace("\r\n", "\n");
    if text.is_empty()
        || text.chars().count() > limits::TEXT_CHARACTERS
        || text.contains(|c: char| c.is_control() && c != '\n')
    {
        return Err(Error::plain(
            format!("the {what} is empty, too long, or holds a control character"),
            format!("write the {what} in plain words. It stays on record"),
        ));
    }
    Ok(text)
}
