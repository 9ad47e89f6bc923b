//! What a certificate says, as data: a phrase's id with its values. A catalogue for each language puts it into words.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use chrono::NaiveDate;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// A phrase, or a value in one. It displays as the technician reads it, in English.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Said {
    /// The same in every language: an id, a serial number, or a user's own text.
    Text(String),
    /// Numbers and units. They take the language's decimal mark.
    Figure(String),
    Date(NaiveDate),
    /// A phrase can choose its plural by it.
    Count(usize),
    /// A term of ours, such as "stainless steel". A catalogue has it as `word-stainless-steel`.
    Word(String),
    /// "a, b and c"
    All(Vec<Said>),
    /// "a, b or c"
    Any(Vec<Said>),
    /// "a, b, c"
    Each(Vec<Said>),
    /// It is shared, since one input's name is in the budgets of many weights.
    #[serde(serialize_with = "write_shared", deserialize_with = "read_shared")]
    Phrase(Arc<Phrase>),
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Phrase {
    pub id: Cow<'static, str>,
    pub values: Vec<(Cow<'static, str>, Said)>,
    /// For the technician. Unlike the catalogue's words, it may name keys and give advice.
    #[serde(skip)]
    pub text: String,
}

/// `said!("remark-capacity", "A load of {load} is too much.", load = figure(load))`: the id in the catalogues, the
/// technician's text, and the values of both.
macro_rules! said {
    ($id:expr, $text:literal $(, $name:ident = $value:expr)* $(,)?) => {{
        let id = $id;
        let ($($name,)*) = ($($crate::said::Said::from($value),)*);
        let text = std::fmt::format(format_args!($text));
        $crate::said::Said::phrase(id, text, vec![$((stringify!($name).into(), $name)),*])
    }};
}
pub(crate) use said;

/// The id of a phrase that no certificate prints, as that of a check that is passed.
pub(crate) const UNSAID: &str = "";

pub(crate) fn figure(figure: impl ToString) -> Said {
    Said::Figure(figure.to_string())
}

pub(crate) fn word(word: impl ToString) -> Said {
    Said::Word(word.to_string())
}

pub(crate) fn text(text: impl ToString) -> Said {
    Said::Text(text.to_string())
}

/// "a, b and c", of ids.
pub(crate) fn all_of(ids: impl IntoIterator<Item = impl ToString>) -> Said {
    Said::All(ids.into_iter().map(text).collect())
}

/// "20.77 to 20.80", or one figure where both are alike.
pub(crate) fn range(least: impl ToString, most: impl ToString) -> Said {
    let (least, most) = (figure(least), figure(most));
    if least == most { least } else { said!("range", "{least} to {most}", least = least, most = most) }
}

impl Said {
    pub fn phrase(id: &'static str, text: String, values: Vec<(Cow<'static, str>, Said)>) -> Said {
        if id == UNSAID { Said::Text(text) } else { Said::Phrase(Arc::new(Phrase { id: id.into(), values, text })) }
    }

    pub fn is_phrase(&self) -> bool {
        matches!(self, Said::Phrase(_))
    }

    /// One of a phrase's values.
    pub fn value(&self, name: &str) -> Option<&Said> {
        let Said::Phrase(phrase) = self else { return None };
        phrase.values.iter().find(|(own, _)| own == name).map(|(_, value)| value)
    }
}

impl Default for Said {
    fn default() -> Self {
        Said::Text(String::new())
    }
}

impl fmt::Display for Said {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (items, before_last) = match self {
            Said::Text(text) | Said::Figure(text) | Said::Word(text) => return f.write_str(text),
            Said::Date(date) => return date.fmt(f),
            Said::Count(count) => return count.fmt(f),
            Said::Phrase(phrase) => return f.write_str(&phrase.text),
            Said::All(items) => (items, " and "),
            Said::Any(items) => (items, " or "),
            Said::Each(items) => (items, ", "),
        };
        for (place, item) in items.iter().enumerate() {
            let joint = if place + 1 == items.len() { before_last } else { ", " };
            write!(f, "{}{item}", if place == 0 { "" } else { joint })?;
        }
        Ok(())
    }
}

impl From<String> for Said {
    fn from(text: String) -> Self {
        Said::Text(text)
    }
}

impl From<&String> for Said {
    fn from(text: &String) -> Self {
        Said::Text(text.clone())
    }
}

impl From<&str> for Said {
    fn from(text: &str) -> Self {
        Said::Text(text.to_owned())
    }
}

impl From<usize> for Said {
    fn from(count: usize) -> Self {
        Said::Count(count)
    }
}

impl From<NaiveDate> for Said {
    fn from(date: NaiveDate) -> Self {
        Said::Date(date)
    }
}

fn write_shared<S: Serializer>(phrase: &Arc<Phrase>, serializer: S) -> Result<S::Ok, S::Error> {
    phrase.as_ref().serialize(serializer)
}

fn read_shared<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Arc<Phrase>, D::Error> {
    Phrase::deserialize(deserializer).map(Arc::new)
}
