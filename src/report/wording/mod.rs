//! Puts what a certificate says into the words of one language, or of two.

mod catalogue;
mod filters;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::fmt::Write;
use std::sync::{Mutex, MutexGuard, PoisonError};

use chrono::{Datelike, NaiveDate};
use fluent_bundle::{FluentArgs, FluentValue};
use pulldown_cmark::{Event, Parser};

use self::catalogue::Catalogue;
pub(crate) use self::catalogue::{BUILT_IN, FOLDER, OwnFiles};
pub(super) use self::filters::register;
use super::lettering::isolated;
use crate::error::{Error, Fault};
use crate::said::Said;

const MOST_FAULTS: usize = 20;
/// No phrase of ours nests this deep. A template could make one that does.
const MOST_NESTING: usize = 16;

pub(crate) struct Wording {
    first: Catalogue,
    second: Option<Catalogue>,
    /// Figures and dates are printed once, and so in one form.
    has_comma: bool,
    has_iso_dates: bool,
    /// They are gathered, so that one run names every phrase that a catalogue lacks.
    faults: Mutex<Vec<Fault>>,
}

impl Wording {
    /// With no language, English.
    pub fn new(languages: &[String], files: &OwnFiles) -> Result<Wording, Error> {
        let first = Catalogue::new(languages.first().map_or("en", String::as_str), files)?;
        let second = languages.get(1).map(|language| Catalogue::new(language, files)).transpose()?;
        let mark = first.words("decimal-mark", &FluentArgs::new())?;
        if mark != "." && mark != "," {
            return Err(first.fault("decimal-mark", format!("`{mark}` is no decimal mark"), "write . or ,").into());
        }
        // 03/04 is another day to the readers of another language.
        let form = |catalogue: &Catalogue| date_in(catalogue, NaiveDate::from_ymd_opt(2001, 2, 3).unwrap_or_default());
        let has_iso_dates = second.as_ref().map(form).transpose()?.is_some_and(|other| Ok(other) != form(&first));
        Ok(Wording { first, second, has_comma: mark == ",", has_iso_dates, faults: Mutex::default() })
    }

    fn catalogues(&self) -> impl Iterator<Item = &Catalogue> {
        [&self.first].into_iter().chain(&self.second)
    }

    pub fn languages(&self) -> Vec<&str> {
        self.catalogues().map(|catalogue| catalogue.language.as_str()).collect()
    }

    pub fn has_comma(&self) -> bool {
        self.has_comma
    }

    /// The catalogues, as a record keeps them.
    pub fn files(&self) -> BTreeMap<String, Vec<u8>> {
        let mut files = BTreeMap::new();
        for Catalogue { language, own, base, .. } in self.catalogues() {
            files.extend(base.map(|(base, text)| (format!("wording-{base}.ftl"), text.into())));
            files.extend(own.iter().map(|(file, _)| (format!("wording-{language}-own.ftl"), file.text.clone().into())));
        }
        files
    }

    /// Without markup, in each language. Words that are the same in both come once.
    pub fn in_each(&self, said: &Said) -> Vec<String> {
        let mut texts: Vec<String> =
            self.catalogues().map(|own| without_markup(&self.markdown(own, said, 0))).collect();
        texts.dedup();
        texts
    }

    /// Without markup, for a chart or a title.
    pub fn plain(&self, said: &Said) -> String {
        self.in_each(said).join(" / ")
    }

    /// For a label that has room for one language.
    pub fn in_first(&self, said: &Said) -> String {
        without_markup(&self.markdown(&self.first, said, 0))
    }

    /// The mark of a draft or an example. Ours stays beside a laboratory's words, so that no catalogue can take it away.
    pub fn mark(&self, said: &Said) -> String {
        let is_own = |id: &str| self.catalogues().any(|catalogue| catalogue.is_own(id));
        match said {
            Said::Phrase(phrase) if is_own(&phrase.id) && self.in_first(said) != phrase.text => {
                format!("{} / {}", self.in_first(said), phrase.text)
            }
            _ => self.plain(said),
        }
    }

    /// Whether everything so far could be put into words.
    pub fn check(&self) -> Result<(), Error> {
        let faults = std::mem::take(&mut *self.faults());
        if faults.is_empty() { Ok(()) } else { Err(Error::new(faults, 0)) }
    }

    /// Points a fault of the filled-in text at the laboratory's phrase, if one has that text.
    pub fn locate(&self, error: Error) -> Error {
        let files = self.catalogues().filter_map(|catalogue| catalogue.own.as_ref());
        files.fold(error, |error, (file, _)| error.sought_in(&file.name, &file.text))
    }

    fn faults(&self) -> MutexGuard<'_, Vec<Fault>> {
        self.faults.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn noted(&self, words: Result<String, Fault>) -> String {
        words.unwrap_or_else(|fault| {
            let mut faults = self.faults();
            if faults.len() < MOST_FAULTS && !faults.contains(&fault) {
                faults.push(fault);
            }
            String::new()
        })
    }

    fn figure(&self, figure: &str) -> String {
        if self.has_comma { decimal_commas(figure) } else { figure.to_owned() }
    }

    fn date(&self, date: NaiveDate) -> String {
        if self.has_iso_dates { date.to_string() } else { without_markup(&self.noted(date_in(&self.first, date))) }
    }

    /// A catalogue's words may have markup. Values never do.
    fn markdown(&self, catalogue: &Catalogue, said: &Said, depth: usize) -> String {
        let list = |items: &[Said], joint: Option<&str>| {
            let items: Vec<String> = items.iter().map(|item| self.markdown(catalogue, item, depth + 1)).collect();
            match (items.split_last(), joint) {
                (Some((last, first @ [_, ..])), Some(joint)) => {
                    let values = FluentArgs::from_iter([("first", first.join(", ")), ("last", last.clone())]);
                    self.noted(catalogue.words(joint, &values))
                }
                _ => items.join(", "),
            }
        };
        match said {
            _ if depth > MOST_NESTING => String::new(),
            Said::Text(text) => escaped(text),
            Said::Figure(figure) => escaped(&self.figure(figure)),
            Said::Date(date) => escaped(&self.date(*date)),
            Said::Count(count) => count.to_string(),
            Said::Word(word) => self.word(catalogue, word),
            Said::All(items) => list(items, Some("list-and")),
            Said::Any(items) => list(items, Some("list-or")),
            Said::Each(items) => list(items, None),
            Said::Phrase(phrase) => {
                let value = |value: &Said| match value {
                    Said::Count(count) => FluentValue::from(*count),
                    other => FluentValue::from(self.markdown(catalogue, other, depth + 1)),
                };
                let values = phrase.values.iter().map(|(name, own)| (name.as_ref(), value(own))).collect();
                self.noted(catalogue.words(&phrase.id, &values))
            }
        }
    }

    /// A term that English has no entry for, such as "ABBA", is the same in every language.
    fn word(&self, catalogue: &Catalogue, word: &str) -> String {
        let id = id_of_word(word);
        if catalogue.has(&id) || catalogue.base.is_none() && BUILT_IN[0].1.contains(&format!("\n{id} =")) {
            return self.noted(catalogue.words(&id, &FluentArgs::new()));
        }
        escaped(word)
    }
}

/// "cast iron (grey)" is `word-cast-iron-grey`.
fn id_of_word(word: &str) -> String {
    let word = word.to_lowercase().replace('₂', "2").replace('\'', "");
    let parts = word.split(|c: char| !c.is_alphanumeric()).filter(|part| !part.is_empty());
    parts.fold("word".to_owned(), |id, part| format!("{id}-{part}"))
}

fn date_in(catalogue: &Catalogue, date: NaiveDate) -> Result<String, Fault> {
    let parts = [
        ("year", format!("{:04}", date.year())),
        ("month", format!("{:02}", date.month())),
        ("day", format!("{:02}", date.day())),
    ];
    catalogue.words("date-form", &FluentArgs::from_iter(parts))
}

/// Turns each point between two digits into a comma.
pub(super) fn decimal_commas(text: &str) -> String {
    let is_digit = |at: Option<usize>| at.and_then(|at| text.as_bytes().get(at)).is_some_and(u8::is_ascii_digit);
    text.char_indices()
        .map(|(at, c)| if c == '.' && is_digit(at.checked_sub(1)) && is_digit(Some(at + 1)) { ',' } else { c })
        .collect()
}

/// Users' text stays text: no character of it can act as Markdown, or turn the text beside it round.
pub(super) fn escaped(text: &str) -> String {
    let mut output = String::with_capacity(text.len());
    for c in isolated(text).chars() {
        match c {
            '\n' => output.push_str("<br>"),
            // Writing to a string cannot fail.
            c if c.is_ascii_punctuation() => _ = write!(output, "&#{};", u32::from(c)),
            c => output.push(c),
        }
    }
    output
}

fn without_markup(markdown: &str) -> String {
    let text = |event| match event {
        Event::Text(text) | Event::Code(text) => Some(text.into_string()),
        Event::InlineHtml(tag) if &*tag == "<br>" => Some(" ".to_owned()),
        _ => None,
    };
    // After a tag, "03. 02. 2001" is not taken for a list.
    Parser::new(&format!("<b></b>{markdown}")).filter_map(text).collect()
}
