//! Texts that no font can print.

use std::collections::BTreeSet;

use unicode_script::Script;

use super::direction::is_direction_control;
use super::face::{Country, Face};
use super::fonts::{Cut, Fonts};
use super::scripts::{Writing, is_kana, is_stray, script_of};
use crate::error::Fault;

const MOST_QUOTED_CHARACTERS: usize = 60;

/// The texts of one script that have letters which no font prints.
pub(crate) struct Lack {
    script: Script,
    texts: Vec<String>,
    /// The first letter that is lacking.
    example: char,
    /// That, the others, and the rest of their script in these texts. A font should have them all.
    letters: BTreeSet<char>,
}

impl Fonts {
    pub fn lacks(&self, c: char) -> bool {
        let is_printed = !c.is_whitespace() && !is_stray(c) && !is_direction_control(c);
        is_printed && self.choose(&[c], Cut::default(), Writing::default()).is_none()
    }
}

impl Lack {
    /// One for each script, however many letters and texts there are.
    pub fn among<'t>(texts: impl IntoIterator<Item = &'t str>, is_lacking: impl Fn(char) -> bool) -> Vec<Lack> {
        let mut lacks: Vec<Lack> = Vec::new();
        for text in texts {
            let lacking: Vec<char> = text.chars().filter(|&c| is_lacking(c)).collect();
            // Punctuation goes with the script of the letters.
            let main = lacking.iter().map(|&c| script_of(c)).find(|script| *script != Script::Common);
            for &c in &lacking {
                let script = Some(script_of(c)).filter(|own| *own != Script::Common).or(main).unwrap_or(Script::Common);
                let place = lacks.iter().position(|lack| lack.script == script).unwrap_or_else(|| {
                    lacks.push(Lack { script, texts: Vec::new(), example: c, letters: BTreeSet::new() });
                    lacks.len() - 1
                });
                lacks[place].add(text, c);
            }
        }
        lacks
    }

    fn add(&mut self, text: &str, lacking: char) {
        self.letters.insert(lacking);
        if self.texts.iter().rev().all(|known| known != text) {
            self.texts.push(text.to_owned());
            self.letters.extend(text.chars().filter(|&c| self.script != Script::Common && script_of(c) == self.script));
        }
    }

    pub fn is_met_by(&self, face: &Face) -> bool {
        self.letters.iter().all(|&c| face.prints(c))
    }

    fn is_japanese(&self) -> bool {
        self.letters.iter().copied().any(is_kana)
    }

    /// Chinese, Japanese and Korean fonts have each other's letters, in their own country's forms.
    pub fn is_native_to(&self, face: &Face) -> bool {
        match self.script {
            Script::Han => face.is_made_for(if self.is_japanese() { Country::Japan } else { Country::China }),
            Script::Hangul => face.is_made_for(Country::Korea),
            _ => true,
        }
    }

    /// Such as "Thai".
    pub fn script(&self) -> Option<String> {
        match self.script {
            Script::Common => None,
            Script::Han if self.is_japanese() => Some("Japanese".to_owned()),
            Script::Han => Some("Chinese or Japanese".to_owned()),
            Script::Hangul => Some("Korean".to_owned()),
            script => Some(script.full_name().replace('_', " ")),
        }
    }

    /// The first text, short and on one line.
    fn quoted(&self) -> String {
        let text = self.texts.first().map_or("", |text| text.trim());
        let shown = text.chars().filter(|c| !is_direction_control(*c)).map(|c| if c.is_control() { ' ' } else { c });
        let more = if shown.clone().count() > MOST_QUOTED_CHARACTERS { "…" } else { "" };
        format!("“{}{more}”", shown.take(MOST_QUOTED_CHARACTERS).collect::<String>())
    }

    fn reason(&self) -> String {
        let name = unicode_names2::name(self.example).map_or(String::new(), |name| format!(" {name}"));
        let code = format!("U+{:04X}{name}", u32::from(self.example));
        match self.script() {
            Some(script) => format!("the certificate's fonts lack {script} letters, such as {code}"),
            None => format!("the certificate's fonts lack the character {code}"),
        }
    }

    /// The first of them.
    pub fn text(&self) -> &str {
        self.texts.first().map_or("", String::as_str)
    }

    pub fn in_words(&self) -> String {
        let others = match self.texts.len() {
            0 | 1 => String::new(),
            2 => " and one other text".to_owned(),
            count => format!(" and {} other texts", count - 1),
        };
        format!("{}{others} cannot be printed: {}", self.quoted(), self.reason())
    }

    /// For a page, whose texts are pieces of lines and so not worth counting.
    pub(in crate::report) fn fault(&self) -> Fault {
        let fix = format!(
            "add a font that has it to `fallback_fonts` in lab.toml. `ponderal font find {}` lists this computer's",
            self.example
        );
        Fault::new(format!("{} cannot be printed: {}", self.quoted(), self.reason()), fix).with_clue(self.example)
    }
}
