//! How certificates are numbered.

use serde::{Deserialize, Serialize};

use crate::input::faults::Site;
use crate::input::fields::Section;

const DEFAULT_PATTERN: &str = "{year}-{number:04}";
const LONGEST_PATTERN: usize = 60;

#[derive(Clone, Debug)]
pub(crate) struct Numbering {
    pattern: String,
    /// Where the count starts in an archive that has no certificate yet.
    pub first: u64,
}

/// A pattern with its year filled in. Each series counts from one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Series(pub String);

impl Numbering {
    pub(super) fn read(root: &Section) -> Self {
        let first = root.get("first_number").and_then(|field| field.whole_number(1, 999_999_999)).unwrap_or(1) as u64;
        let numbering = Numbering { pattern: root.text("number_pattern").unwrap_or(DEFAULT_PATTERN.to_owned()), first };
        let sample = numbering.series(2026).number(1);
        let is_usable = numbering.pattern.contains("{number")
            && !sample.contains(['{', '}', '\n', '\t'])
            && sample.chars().count() <= LONGEST_PATTERN;
        if let Some(field) = root.get("number_pattern").filter(|_| !is_usable) {
            let fix = format!(
                "use {{number}} or {{number:04}} once, and {{year}} or {{yy}} if you like, in at most {LONGEST_PATTERN} characters: \"M-{DEFAULT_PATTERN}\""
            );
            field.fault("this pattern cannot number certificates", fix);
        }
        numbering
    }

    pub fn series(&self, year: i32) -> Series {
        Series(self.pattern.replace("{year}", &year.to_string()).replace("{yy}", &format!("{:02}", year % 100)))
    }
}

impl Series {
    /// What stands before the count, the count's format, and what stands after it.
    fn parts(&self) -> Option<(&str, &str, &str)> {
        let (before, rest) = self.0.split_once("{number")?;
        rest.split_once('}').map(|(format, after)| (before, format, after))
    }

    /// The count that gives exactly this number.
    pub fn count_of(&self, number: &str) -> Option<u64> {
        let (before, _, after) = self.parts()?;
        let count = number.strip_prefix(before)?.strip_suffix(after)?.parse::<u32>().ok()?.into();
        (self.number(count) == number).then_some(count)
    }

    pub fn number(&self, count: u64) -> String {
        let Some((before, format, after)) = self.parts() else { return self.0.clone() };
        match format
            .strip_prefix(':')
            .map_or(format.is_empty().then_some(0), |digits| digits.parse::<usize>().ok().filter(|width| *width < 10))
        {
            Some(width) => format!("{before}{count:0width$}{after}"),
            None => self.0.clone(),
        }
    }
}
