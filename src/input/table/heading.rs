//! A column's heading: a name, and perhaps a unit.

use unicode_normalization::UnicodeNormalization;

#[derive(Debug, PartialEq)]
pub(crate) struct Heading<'t> {
    /// In lower case, with only its letters and digits.
    pub name: String,
    pub unit: Option<&'t str>,
}

impl<'t> Heading<'t> {
    /// Reads `name (unit)`, `name [unit]` or `name / unit`.
    pub fn parse(text: &'t str) -> Self {
        let text = text.trim();
        let enclosed = |open, close| text.strip_suffix(close).and_then(|rest| rest.split_once(open));
        let (name, unit) =
            enclosed('(', ')').or_else(|| enclosed('[', ']')).or_else(|| text.split_once('/')).unwrap_or((text, ""));
        Heading { name: Heading::fold(name), unit: Some(unit.trim()).filter(|unit| !unit.is_empty()) }
    }

    /// A name without what spelling may change.
    pub fn fold(name: &str) -> String {
        name.nfkc()
            .filter(|c| !c.is_whitespace() && !matches!(c, '_' | '-' | '.'))
            .flat_map(char::to_lowercase)
            .collect()
    }
}
