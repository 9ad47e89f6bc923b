//! The tables and values of a TOML file, each with its place.
//!
//! Deserialising with serde would stop at the first fault, so the tree is walked by hand.

use chrono::NaiveDate;
use toml::Spanned;
use toml::de::{DeTable, DeValue};
use unicode_normalization::UnicodeNormalization;

use super::faults::{Faults, Place, Site, nearest, suggestion};
use crate::check::Status;
use crate::disk::Source;
use crate::limits;
use crate::quantity::{parse_numeral, print, to_f64};

/// The newest format of the files that this version reads.
const FORMAT: usize = 1;

/// A table whose keys have been checked.
#[derive(Clone)]
pub(crate) struct Section<'a> {
    /// What it is called in messages, such as "this reference".
    name: &'a str,
    fields: Vec<Field<'a>>,
    pub place: Place<'a>,
}

/// One value.
#[derive(Clone, Copy)]
pub(crate) struct Field<'a> {
    pub key: &'a str,
    pub value: &'a DeValue<'a>,
    pub place: Place<'a>,
}

/// Parses a TOML file. With faults of syntax there is no tree, since its meaning would be a guess.
pub(crate) fn parse_toml<'a>(source: &'a Source, faults: &'a Faults) -> Option<Spanned<DeTable<'a>>> {
    if let Some(letter) = source.doubtful_letter() {
        let message = format!(
            "The file is not UTF-8, and was read as Windows-1252. Check letters such as {letter}, or save it as UTF-8."
        );
        faults.remark("input.encoding", Status::Warn, "the input", message);
    }
    let (table, errors) = DeTable::parse_recoverable(&source.text);
    let mut last_line = 0;
    for error in errors.iter().take(10 * limits::LISTED_FAULTS) {
        let place = Place { source, faults, start: 0, end: 0 }.moved_to(error.span().unwrap_or(0..0));
        // One slip often gives several errors on its line.
        if std::mem::replace(&mut last_line, place.line()) != place.line() {
            let line = source.text.lines().nth(last_line - 1).unwrap_or_default();
            place.fault(format!("this is not valid TOML: {}", error.message()), syntax_fix(error.message(), line));
        }
    }
    errors.is_empty().then_some(table)
}

fn syntax_fix(message: &str, line: &str) -> &'static str {
    if message.contains("duplicate") {
        "give each key once, and write a table that repeats with double brackets, such as [[test]]"
    } else if line.contains(['“', '”', '„', '‘', '’']) {
        "use straight quotes (\") in place of the curly ones"
    } else if line.contains('\u{a0}') {
        "retype the spaces on this line: one is a no-break space, as word processors make"
    } else if line.contains('\\') {
        "write a path with / or in single quotes, such as 'data\\readings.csv'"
    } else {
        "write key = value, with text and quantities in quotes, such as nominal = \"1 kg\""
    }
}

impl<'a> Section<'a> {
    pub fn root(
        table: &'a Spanned<DeTable<'a>>,
        name: &'a str,
        known: &[&'static str],
        source: &'a Source,
        faults: &'a Faults,
    ) -> Self {
        Section::new(table.get_ref(), name, known, Place { source, faults, start: 0, end: 0 })
    }

    fn new(table: &'a DeTable<'a>, name: &'a str, known: &[&'static str], place: Place<'a>) -> Self {
        let mut fields = Vec::new();
        for (key, value) in table.iter() {
            let (written, field_place) = (key.get_ref().as_ref(), place.moved_to(value.span()));
            let mut meant = known.iter().copied().find(|known| *known == written);
            if meant.is_none() {
                place
                    .moved_to(key.span())
                    .fault(format!("`{written}` is not a key of {name}"), suggestion(written, known));
                // Reading it as the key that was meant avoids a second fault for the key that is missing.
                meant = nearest(written, known.iter().copied()).filter(|meant| {
                    !table.contains_key(*meant) && strsim::damerau_levenshtein(meant, &written.to_lowercase()) <= 2
                });
            }
            fields.extend(meant.map(|key| Field { key, value: value.get_ref(), place: field_place }));
        }
        Section { name, fields, place }
    }

    pub fn get(&self, key: &str) -> Option<Field<'a>> {
        self.fields.iter().copied().find(|field| field.key == key)
    }

    pub fn keys(&self) -> impl Iterator<Item = &'a str> {
        self.fields.iter().map(|field| field.key)
    }

    /// This table with the keys of `other` in place of its own. A key of one of the `groups` replaces that whole group.
    pub fn overlaid(&self, other: &Section<'a>, groups: &[&[&str]]) -> Self {
        let replaced = |key: &str| {
            other.has(key) || groups.iter().any(|group| group.contains(&key) && group.iter().any(|key| other.has(key)))
        };
        let fields = self.fields.iter().filter(|field| !replaced(field.key)).chain(&other.fields).copied().collect();
        Section { fields, ..*self }
    }

    /// This table with no other keys than these.
    pub fn only(&self, keys: &[&str]) -> Self {
        Section { fields: self.fields.iter().filter(|field| keys.contains(&field.key)).copied().collect(), ..*self }
    }

    /// Checks the key `format`, which every file starts with.
    pub fn check_format(&self) {
        let Some(field) = self.require("format", "1") else { return };
        if let Some(format) = field.whole_number(1, 1_000_000).filter(|&format| format > FORMAT) {
            field.fault(
                format!("format {format} is newer than this version of Ponderal, which reads format {FORMAT}"),
                "install a newer Ponderal",
            );
        }
    }

    pub fn has(&self, key: &str) -> bool {
        self.get(key).is_some()
    }

    /// `example` is a value, as it would be written.
    pub fn require(&self, key: &str, example: &str) -> Option<Field<'a>> {
        if !self.has(key) {
            self.place.lacks(
                key,
                format!("{} has no `{key}`", self.name),
                format!("add it, such as {key} = {example}"),
            );
        }
        self.get(key)
    }

    /// The one of `keys` that is given. More than one is a fault.
    pub fn one_of(&self, keys: &[&str]) -> Option<Field<'a>> {
        let mut given: Vec<_> = keys.iter().filter_map(|key| self.get(key)).collect();
        given.sort_by_key(|field| field.place.start);
        if let [first, second, ..] = given[..] {
            second.fault(
                format!("{} has both `{}` and `{}`", self.name, first.key, second.key),
                format!("keep only one of {}", print::list(keys, "and")),
            );
        }
        given.first().copied()
    }

    /// The entries of a list of tables, such as `[[test]]`.
    pub fn entries(&self, key: &str, name: &'a str, known: &[&'static str], limit: usize) -> Vec<Section<'a>> {
        let Some(field) = self.get(key) else { return Vec::new() };
        if field.value.is_table() {
            field.fault(format!("[{key}] has single brackets"), format!("write [[{key}]], since there can be several"));
        }
        let items = field.items();
        if let Some(excess) = items.get(limit) {
            excess.fault(
                format!("there are more than {limit} of [[{key}]]"),
                "split the job into several procedures, or remove what is not needed",
            );
        }
        items.into_iter().take(limit).filter_map(|item| item.section(name, known)).collect()
    }

    pub fn text(&self, key: &str) -> Option<String> {
        self.get(key)?.text().filter(|text| !text.is_empty())
    }

    /// A switch that is off unless it is given.
    pub fn flag(&self, key: &str) -> bool {
        self.stated_flag(key).unwrap_or(false)
    }

    /// For a key whose absence says nothing.
    pub fn stated_flag(&self, key: &str) -> Option<bool> {
        let field = self.get(key)?;
        field.value.as_bool().or_else(|| field.expected("true or false, with no quotes"))
    }
}

impl<'a> Field<'a> {
    pub fn expected<T>(&self, what: &str) -> Option<T> {
        let found = match self.value {
            DeValue::String(_) => "text",
            DeValue::Integer(_) | DeValue::Float(_) => "a number",
            DeValue::Boolean(_) => "a switch",
            DeValue::Datetime(_) => "a date",
            DeValue::Array(_) => "a list",
            DeValue::Table(_) => "a table",
        };
        self.refuse(format!("`{}` cannot be {found}", self.key), format!("write {what}"))
    }

    pub fn section(&self, name: &'a str, known: &[&'static str]) -> Option<Section<'a>> {
        match self.value {
            DeValue::Table(table) => Some(Section::new(table, name, known, self.place)),
            _ => self.expected(&format!("a table with keys such as {}", known[..known.len().min(4)].join(", "))),
        }
    }

    /// The values of a table whose keys are the user's own.
    pub fn pairs(&self) -> Option<Vec<Field<'a>>> {
        let DeValue::Table(table) = self.value else {
            return self.expected("a table, such as { \"theirs\" = \"ours\" }");
        };
        Some(
            table
                .iter()
                .map(|(key, value)| Field {
                    key: key.get_ref().as_ref(),
                    value: value.get_ref(),
                    place: self.place.moved_to(value.span()),
                })
                .collect(),
        )
    }

    /// The items of a list. Any other value is a list of one.
    pub fn items(&self) -> Vec<Field<'a>> {
        match self.value {
            DeValue::Array(items) => items
                .iter()
                .map(|item| Field { value: item.get_ref(), place: self.place.moved_to(item.span()), ..*self })
                .collect(),
            _ => vec![*self],
        }
    }

    /// Text, trimmed. A whole number is taken as it was written, so `job = 1234` is `job = "1234"`.
    pub fn text(&self) -> Option<String> {
        let text = match self.value {
            DeValue::String(text) => text.trim(),
            DeValue::Integer(_) => self.place.text(),
            _ => return self.expected("text in quotes"),
        };
        if let Some(control) = text.chars().find(|c| c.is_control() && !matches!(c, '\n' | '\t')) {
            let cause = format!("`{}` holds the control character U+{:04X}", self.key, u32::from(control));
            return self.refuse(cause, "remove it. A backslash is written \\\\, or stands as it is in single quotes");
        }
        if text.chars().count() > limits::TEXT_CHARACTERS {
            return self
                .refuse(format!("`{}` is longer than {} characters", self.key, limits::TEXT_CHARACTERS), "shorten it");
        }
        Some(text.nfc().collect())
    }

    /// A name of one line, with stray spaces removed.
    pub fn id(&self) -> Option<String> {
        let id = tidy_id(&self.text()?);
        match id.chars().count() {
            0 => self.refuse("the id is empty", "give it a name"),
            1..=limits::ID_CHARACTERS => Some(id),
            _ => self.refuse(
                format!("the id is longer than {} characters", limits::ID_CHARACTERS),
                "shorten it, and put the rest in `description`",
            ),
        }
    }

    /// A pure number within `range`.
    pub fn number(&self, range: std::ops::RangeInclusive<f64>) -> Option<f64> {
        let number = match self.value {
            DeValue::Integer(integer) => {
                i64::from_str_radix(integer.as_str(), integer.radix()).map_or(f64::NAN, |integer| integer as f64)
            }
            DeValue::Float(float) => float.as_str().parse().unwrap_or(f64::NAN),
            DeValue::String(text) if parse_numeral(text, None).is_ok() => {
                parse_numeral(text, None).map_or(f64::NAN, to_f64)
            }
            _ => return self.expected("a number, with no unit"),
        };
        if range.contains(&number) {
            return Some(number);
        }
        let upper =
            if range.end().is_finite() { format!("to {}", print::plain(*range.end())) } else { "up".to_owned() };
        self.refuse(
            format!("`{}` cannot be {}", self.key, self.place.text()),
            format!("give a number from {} {upper}", print::plain(*range.start())),
        )
    }

    pub fn whole_number(&self, least: usize, most: usize) -> Option<usize> {
        let number = self.number(least as f64..=most as f64)?;
        if number.fract() == 0.0 {
            Some(number as usize)
        } else {
            self.refuse(format!("`{}` cannot be {number}", self.key), "give a whole number")
        }
    }

    /// One of some names, in any letter case and with any punctuation.
    pub fn choice<T: Copy>(&self, options: &[(&str, T)]) -> Option<T> {
        let text = self.text()?;
        let found = options.iter().find(|(name, _)| folded(name) == folded(&text)).map(|(_, value)| *value);
        let names: Vec<&str> = options.iter().map(|(name, _)| *name).collect();
        found.or_else(|| {
            self.refuse(format!("`{text}` is not a known {}", self.key), format!("use {}", print::list(&names, "or")))
        })
    }

    pub fn date(&self) -> Option<NaiveDate> {
        let date = match self.value {
            DeValue::Datetime(stamp) => stamp
                .date
                .and_then(|date| NaiveDate::from_ymd_opt(date.year.into(), date.month.into(), date.day.into())),
            DeValue::String(text) => text.trim().parse().ok(),
            _ => None,
        };
        let plausible = date.filter(|date| (1800..=9999).contains(&chrono::Datelike::year(date)));
        plausible.or_else(|| {
            self.refuse(
                format!("{} is not a date in the order year, month, day", self.place.text()),
                format!("write it as {} = 2026-03-24", self.key),
            )
        })
    }
}

/// An id without stray spaces.
pub(crate) fn tidy_id(id: &str) -> String {
    let id = id.split_whitespace().collect::<Vec<_>>().join(" ");
    if id.is_ascii() { id } else { id.nfc().collect() }
}

/// A name's letters and digits, in lower case.
pub(crate) fn folded(name: &str) -> String {
    name.nfkc().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

impl Site for Section<'_> {
    fn fault(&self, cause: impl Into<String>, fix: impl Into<String>) {
        self.place.fault(cause, fix);
    }
}

impl Site for Field<'_> {
    fn fault(&self, cause: impl Into<String>, fix: impl Into<String>) {
        self.place.fault(cause, fix);
    }
}
