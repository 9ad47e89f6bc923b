//! How a typed text stands in TOML, and back.

use toml_edit::{InlineTable, Item, Value};

use crate::disk::Source;
use crate::error::Error;
use crate::input::pasted;
use crate::laboratory::document::{ANSWERS, text_of};
use crate::laboratory::register;

const NONE: &str = "none";
pub(super) const HISTORY: &str = "history";
/// The backslash comes first, so that one which is typed before an `r` stays one.
const ESCAPES: [(&str, &str); 5] = [("\\", r"\\"), ("\r", r"\r"), ("\n", r"\n"), ("\t", r"\t"), ("\u{1b}", r"\e")];
const LOAD_COLUMNS: [&str; 4] = ["load", "s", "dof", "readability"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shape {
    Text,
    /// A table that the reader takes as it was pasted.
    Block,
    Number,
    Date,
    /// "yes" or "no".
    Flag,
    /// Texts with semicolons between them.
    List,
    /// The same, where a comma can be no part of one, and so serves too.
    Words,
    /// The same, where "none" is a choice, and not the same as saying nothing.
    WordsOrNone,
    /// Numbers with spaces or semicolons between them.
    Numbers,
    /// A line `theirs = ours` for each name.
    Names,
    /// A line for each reading and its correction.
    Corrections,
    /// A comparator's s by load, as a pasted table.
    Loads,
    /// A half-width, or "history".
    Limits,
    /// What is sent to an instrument, with `\r` and `\n` for the characters that end it.
    Request,
}

impl Shape {
    /// That of a value which stands alone.
    pub fn of(value: &Value) -> Option<Shape> {
        match value {
            Value::String(_) => Some(Shape::Text),
            Value::Integer(_) | Value::Float(_) => Some(Shape::Number),
            Value::Boolean(_) => Some(Shape::Flag),
            Value::Datetime(_) => Some(Shape::Date),
            Value::Array(items) if items.iter().all(Value::is_str) => Some(Shape::List),
            Value::Array(items) if items.iter().all(Value::is_array) => Some(Shape::Corrections),
            Value::Array(_) | Value::InlineTable(_) => None,
        }
    }

    /// `None` if the item has another shape.
    pub fn read(self, item: &Item) -> Option<String> {
        let value = item.clone().into_value().ok()?;
        match (self, &value) {
            (Shape::Flag, Value::Boolean(_)) => Some(text_of(&value)),
            (Shape::Flag, _) | (_, Value::Boolean(_)) => None,
            (Shape::Request, Value::String(sent)) => Some(escaped(sent.value())),
            (Shape::Limits, Value::InlineTable(table)) if table.len() == 1 => table.get("half_width").map(text_of),
            (Shape::Names, Value::InlineTable(table)) => {
                Some(lines(table.iter().map(|(theirs, ours)| format!("{theirs} = {}", text_of(ours)))))
            }
            (Shape::Names, _) | (_, Value::InlineTable(_)) => None,
            (Shape::Loads, Value::Array(rows)) => Some(loads_as_text(rows.iter().filter_map(Value::as_inline_table))),
            (Shape::Corrections, Value::Array(rows)) => Some(lines(rows.iter().map(text_of)).replace("; ", ": ")),
            (Shape::WordsOrNone, Value::Array(items)) if items.is_empty() => Some(NONE.to_owned()),
            (Shape::List | Shape::Words | Shape::WordsOrNone | Shape::Numbers, Value::Array(items)) => {
                Some(items.iter().map(text_of).collect::<Vec<_>>().join("; "))
            }
            (_, Value::Array(_)) => None,
            _ => Some(text_of(&value)),
        }
    }

    /// What is no number or date stays a text, which the reader then refuses in its own words.
    pub fn value(self, text: &str) -> Result<Value, Error> {
        Ok(match self {
            Shape::Text => text.into(),
            Shape::Block => format!("{text}\n").into(),
            Shape::Number => number(text),
            Shape::Date => text.parse().ok().filter(Value::is_datetime).unwrap_or(text.into()),
            Shape::Flag if ANSWERS.contains(&text) => (text == ANSWERS[1]).into(),
            Shape::Flag => return Err(Error::plain(format!("`{text}` is neither yes nor no"), "choose one of them")),
            Shape::List => one_or_more(text.split(';').map(str::trim).collect()),
            Shape::Words => one_or_more(parts(text, &[';', ',']).collect()),
            Shape::WordsOrNone => parts(text, &[';', ',']).filter(|word| *word != NONE).collect(),
            Shape::Numbers => parts(text, &[';', ' ', '\t', '\n']).map(number).collect(),
            Shape::Names => names(text)?.into(),
            Shape::Corrections => {
                let pair = |line| parts(line, &[':', '\t']).collect::<Value>();
                parts(text, &['\n', ';']).map(pair).collect()
            }
            Shape::Loads => register::by_load(&pasted::loads(&as_table(text)?)?.rows),
            Shape::Limits if text.eq_ignore_ascii_case(HISTORY) => HISTORY.into(),
            Shape::Limits => InlineTable::from_iter([("half_width", text)]).into(),
            Shape::Request => unescaped(text)?.into(),
        })
    }

    /// What is doubtful about a text that has a [`Shape::value`], or was passed over in it.
    pub fn remarks(self, text: &str) -> Vec<String> {
        let read = (self == Shape::Loads).then(|| pasted::loads(&as_table(text)?));
        read.and_then(Result::ok).map_or(Vec::new(), |table| [table.warnings, table.notes].concat())
    }
}

fn as_table(text: &str) -> Result<Source, Error> {
    Ok(Source::decode("the table".to_owned(), text.as_bytes())?)
}

fn escaped(sent: &str) -> String {
    ESCAPES.iter().fold(sent.to_owned(), |text, (own, escape)| text.replace(own, escape))
}

fn unescaped(text: &str) -> Result<String, Error> {
    let (mut sent, mut rest) = (String::new(), text);
    while let Some(at) = rest.find('\\') {
        let Some((own, escape)) = ESCAPES.iter().find(|(_, escape)| rest[at..].starts_with(escape)) else {
            return Err(Error::plain("a backslash here starts a special character", r"use \r, \n, \t, \e or \\"));
        };
        sent.extend([&rest[..at], own]);
        rest = &rest[at + escape.len()..];
    }
    Ok(sent + rest)
}

fn lines(lines: impl Iterator<Item = String>) -> String {
    lines.collect::<Vec<_>>().join("\n")
}

fn parts<'t>(text: &'t str, between: &'static [char]) -> impl Iterator<Item = &'t str> {
    text.split(between).map(str::trim).filter(|part| !part.is_empty())
}

fn number(text: &str) -> Value {
    let is_number = |value: &Value| value.is_integer() || value.is_float();
    text.parse().ok().filter(is_number).unwrap_or(text.into())
}

fn one_or_more(texts: Vec<&str>) -> Value {
    match texts[..] {
        [only] => only.into(),
        _ => texts.into_iter().collect(),
    }
}

fn names(text: &str) -> Result<InlineTable, Error> {
    let mut table = InlineTable::new();
    for line in parts(text, &['\n']) {
        let (theirs, ours) = line
            .rsplit_once('=')
            .ok_or_else(|| Error::plain(format!("`{line}` has no = in it"), "write its name, =, and what it means"))?;
        if table.insert(theirs.trim(), ours.trim().into()).is_some() {
            return Err(Error::plain(format!("`{}` is named twice", theirs.trim()), "remove one of the two"));
        }
    }
    Ok(table)
}

fn loads_as_text<'t>(rows: impl Iterator<Item = &'t InlineTable>) -> String {
    let rows: Vec<&InlineTable> = rows.collect();
    let mut columns = LOAD_COLUMNS.to_vec();
    columns.retain(|column| rows.iter().any(|row| row.contains_key(column)));
    let line = |row: &&InlineTable| {
        let cells = columns.iter().map(|column| row.get(column).map(text_of).unwrap_or_default());
        cells.collect::<Vec<_>>().join("\t")
    };
    lines([columns.join("\t")].into_iter().chain(rows.iter().map(line)))
}
