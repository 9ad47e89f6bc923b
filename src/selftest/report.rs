//! The self-test in words and printed figures, for the terminal and for the PDF that a laboratory files.

use serde_json::json;

use super::{Example, Figure, Origin, SelfTest};
use crate::error::Error;
use crate::quantity::print;
use crate::report::{Metadata, Printing, Template};

impl Origin {
    /// Each with its heading, and what its examples can show.
    pub const ALL: [(Origin, &str, &str); 3] = [
        (Origin::Published, "Published values", "Others have published these figures."),
        (
            Origin::Independent,
            "Values from an independent calculation",
            "These figures are not published. They come from a separate calculation of the same model, made for this \
             project. It can show a slip in the program, but not one in the model.",
        ),
        (Origin::Functional, "The archive on this machine", "These counts follow from what the test itself does."),
    ];
}

impl Figure {
    /// Its name, expected value, computed value, tolerance, unit and outcome.
    pub fn cells(&self) -> [String; 6] {
        let decimals = if self.tolerance > 0.0 { print::decimals_for(self.tolerance, 2) } else { 0 };
        let computed = |value| if self.tolerance > 0.0 { print::fixed(value, decimals) } else { print::plain(value) };
        [
            self.name.clone(),
            print::trimmed(self.expected, 9),
            self.computed.map_or("none".to_owned(), computed),
            print::plain(self.tolerance),
            self.unit.to_owned(),
            if self.passed { "pass" } else { "FAIL" }.to_owned(),
        ]
    }
}

impl SelfTest {
    pub fn of(&self, origin: Origin) -> impl Iterator<Item = &Example> {
        self.examples.iter().filter(move |example| example.origin == origin)
    }

    pub fn facts(&self) -> Vec<[String; 2]> {
        let figures = |origin| self.of(origin).map(|example| example.figures.len()).sum::<usize>();
        let [published, independent, functional] = Origin::ALL.map(|(origin, ..)| figures(origin));
        let facts = [
            ("Version", format!("Ponderal {}", self.version)),
            ("Platform", self.platform.clone()),
            ("SHA-256 of the program", self.program_sha256.clone().unwrap_or("not readable".to_owned())),
            ("Run", self.time.format("%Y-%m-%d %H:%M %:z").to_string()),
            ("Figures", format!("{published} published, {independent} independent and {functional} of the archive")),
        ];
        facts.map(|(name, fact)| [name.to_owned(), fact]).into()
    }

    pub fn verdict(&self) -> String {
        match self.examples.iter().filter(|example| !example.passed).count() {
            0 => format!("Passed: all {} examples are within their tolerances.", self.examples.len()),
            failed => {
                format!("FAILED: {failed} of {} examples. Do not rely on this installation.", self.examples.len())
            }
        }
    }

    pub fn pdf(&self) -> Result<Vec<u8>, Error> {
        let example = |example: &Example| json!({ "about": example, "rows": example.figures.iter().map(Figure::cells).collect::<Vec<_>>() });
        let parts = Origin::ALL.map(|(origin, heading, meaning)| {
            json!({ "heading": heading, "meaning": meaning, "examples": self.of(origin).map(example).collect::<Vec<_>>() })
        });
        let values =
            json!({ "version": self.version, "facts": self.facts(), "verdict": self.verdict(), "parts": parts });
        let printing = Printing::plain(Metadata::new("Self-test of Ponderal", self.time.date_naive()));
        Ok(Template::built_in("selftest.md", include_str!("../../templates/selftest.md"))
            .typeset(&values, &printing)?
            .pdf)
    }
}
