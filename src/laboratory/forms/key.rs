//! One field of a form, and the key of the file that it stands for.

use toml_edit::{InlineTable, Item, Value};

use super::Typed;
use super::shape::Shape;
use super::wording::for_a_form;
use crate::error::{Error, Fault};
use crate::input::folded;
use crate::laboratory::document::{ANSWERS, Document};

#[derive(Clone, Debug)]
pub(super) struct Key {
    /// The field's name.
    pub name: String,
    /// Such as `reference.2.density.U`.
    pub path: String,
    pub shape: Shape,
    part: Part,
}

/// How much of what stands at its path a field is.
#[derive(Clone, Debug)]
enum Part {
    Whole,
    /// Whether the list has this word.
    Member(String),
    /// One entry of a table whose keys are the user's own words.
    Entry(String),
}

impl Key {
    pub fn new(path: &str, shape: Shape) -> Key {
        Key { name: path.to_owned(), path: path.to_owned(), shape, part: Part::Whole }
    }

    pub fn all(paths: &[(&str, Shape)]) -> Vec<Key> {
        paths.iter().map(|(path, shape)| Key::new(path, *shape)).collect()
    }

    pub fn member(list: &str, word: &str) -> Key {
        Key { part: Part::Member(word.to_owned()), ..Key::new(list, Shape::Flag) }.named(&format!("{list}.{word}"))
    }

    /// A point would part its name, so that has `_` instead.
    pub fn entry(table: &str, key: &str, shape: Shape) -> Key {
        let name = format!("{table}.{}", key.replace('.', "_"));
        Key { part: Part::Entry(key.to_owned()), ..Key::new(table, shape) }.named(&name)
    }

    /// For a key that can have two shapes, each with a field of its own.
    pub fn named(self, name: &str) -> Key {
        Key { name: name.to_owned(), ..self }
    }

    /// The same in the table at `place`, with `prefix` before its name.
    pub fn within(self, place: &str, prefix: &str) -> Key {
        Key { name: format!("{prefix}{}", self.name), path: format!("{place}.{}", self.path), ..self }
    }

    pub fn read(&self, document: &Document) -> Option<String> {
        let item = document.item(&self.path)?;
        match &self.part {
            Part::Whole => self.shape.read(item),
            Part::Member(word) => words(item).contains(word).then(|| ANSWERS[1].to_owned()),
            Part::Entry(key) => {
                let (_, entry) = item.as_table_like()?.iter().find(|(own, _)| folded(own) == folded(key))?;
                self.shape.read(entry)
            }
        }
    }

    /// What was typed for it, if that is not what the document has.
    fn change(&self, document: &Document, typed: &Typed) -> Option<String> {
        let text = tidy(typed.get(&self.name)?);
        let present = tidy(&self.read(document).unwrap_or_default());
        let is_unticked = matches!(self.part, Part::Member(_)) && present.is_empty() && text == ANSWERS[0];
        // A field of one line drops the line breaks of what it shows.
        let is_alike = text == present || text == present.replace('\n', "");
        (!is_alike && !is_unticked).then_some(text)
    }

    /// `None` clears it.
    pub fn value(&self, text: &str) -> Result<Option<Value>, Error> {
        let value = (!text.is_empty()).then(|| self.shape.value(text)).transpose();
        value.map_err(|error| error.map(|fault| fault.unplaced().of_key(&self.name)))
    }

    fn write(&self, document: &mut Document, text: &str) -> Result<(), Error> {
        let value = self.value(text)?;
        match &self.part {
            Part::Whole => document.set(&self.path, value),
            Part::Member(word) => {
                let mut all = document.item(&self.path).map(words).unwrap_or_default();
                all.retain(|own| own != word);
                all.extend((text == ANSWERS[1]).then(|| word.clone()));
                document.set(&self.path, (!all.is_empty()).then(|| all.into_iter().collect()));
            }
            Part::Entry(key) => set_entry(document, &self.path, key, value),
        }
        Ok(())
    }
}

fn tidy(text: &str) -> String {
    text.replace("\r\n", "\n").trim().to_owned()
}

fn words(item: &Item) -> Vec<String> {
    let text = Shape::List.read(item).unwrap_or_default();
    text.split("; ").filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

fn set_entry(document: &mut Document, table: &str, key: &str, value: Option<Value>) {
    let item = document.root_mut().entry(table).or_insert(Item::Value(InlineTable::new().into()));
    let Some(entries) = item.as_table_like_mut() else { return };
    let spelt = entries.iter().map(|(own, _)| own).find(|own| folded(own) == folded(key)).unwrap_or(key).to_owned();
    match value {
        Some(value) => entries.insert(&spelt, Item::Value(value)),
        None => entries.remove(&spelt),
    };
    if entries.is_empty() {
        document.root_mut().remove(table);
    }
}

pub(super) fn read(keys: &[Key], document: &Document) -> Typed {
    keys.iter().map(|key| (key.name.clone(), key.read(document).unwrap_or_default())).collect()
}

/// The keys for which something else was typed. What is cleared comes first, to make room for what takes its place.
pub(super) fn changes<'k>(keys: &'k [Key], document: &Document, typed: &Typed) -> Vec<(&'k Key, String)> {
    let mut changes: Vec<_> = keys.iter().filter_map(|key| Some((key, key.change(document, typed)?))).collect();
    changes.sort_by_key(|(_, text)| !text.is_empty());
    changes
}

pub(super) fn write(keys: &[Key], document: &mut Document, typed: &Typed) -> Result<(), Error> {
    changes(keys, document, typed).into_iter().try_for_each(|(key, text)| key.write(document, &text))
}

/// The same fault with no file and no line, and with the name of its field as its key.
pub(super) fn place(fault: &Fault, keys: &[Key]) -> Fault {
    let field = fault.key().and_then(|path| field_of(path, keys));
    for_a_form(fault.unplaced().of_key(field.map_or("", |key| &key.name)))
}

/// The field of this very key, of the value that it is a part of, or of the first key within it.
pub(super) fn field_of<'k>(path: &str, keys: &'k [Key]) -> Option<&'k Key> {
    let is_within = |inner: &str, outer: &str| inner.strip_prefix(outer).is_some_and(|rest| rest.starts_with('.'));
    let is_entry = |key: &&Key| matches!(&key.part, Part::Entry(own) if format!("{}.{own}", key.path) == path);
    keys.iter()
        .find(|key| is_entry(key))
        .or_else(|| keys.iter().find(|key| key.path == path))
        .or_else(|| keys.iter().find(|key| is_within(path, &key.path)))
        .or_else(|| keys.iter().find(|key| is_within(&key.path, path)))
}
