//! The keys of one table of a procedure.

use toml_edit::visit::{Visit, visit_table_like_kv};
use toml_edit::{DocumentMut, InlineTable, Item, Table, Value};

/// Names a key that was set twice. It stays in the text, so that the command refuses that text too.
pub(super) const TWICE: &str = "given twice";

#[derive(Clone, Debug, Default)]
pub(super) struct Keys(InlineTable);

impl Keys {
    pub fn of_id(id: &str) -> Self {
        Keys::default().with("id", id)
    }

    pub fn with(mut self, key: &str, value: impl Into<Value>) -> Self {
        if self.0.insert(key, value.into()).is_some() { self.repeating(key) } else { self }
    }

    pub fn repeating(mut self, key: &str) -> Self {
        self.0.insert(TWICE, key.into());
        self
    }

    pub fn and(mut self, other: Keys) -> Self {
        self.0.extend(other.0);
        self
    }
}

/// The keys that were set twice, at any depth.
pub(super) fn repeated(document: &DocumentMut) -> Vec<&str> {
    struct Found<'d>(Vec<&'d str>);
    impl<'d> Visit<'d> for Found<'d> {
        fn visit_table_like_kv(&mut self, key: &'d str, item: &'d Item) {
            self.0.extend(item.as_str().filter(|_| key == TWICE));
            visit_table_like_kv(self, key, item);
        }
    }
    let mut found = Found(Vec::new());
    found.visit_document(document);
    found.0
}

impl From<Keys> for Value {
    fn from(keys: Keys) -> Self {
        keys.0.into()
    }
}

impl From<Keys> for Table {
    fn from(keys: Keys) -> Self {
        keys.0.into_table()
    }
}

/// A date as TOML has it. Anything else stays text, for the reader to refuse.
pub(super) fn date(date: impl ToString) -> Value {
    let date = date.to_string();
    date.parse::<toml_edit::Datetime>().map_or(Value::from(&date), Value::from)
}
