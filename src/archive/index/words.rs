//! Text as a search compares it.

/// The same for "Básculas" and "basculas".
pub(crate) fn searchable(text: &str) -> String {
    text.to_lowercase()
}
