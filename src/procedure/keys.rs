//! The keys of one table of a procedure.

use toml_edit::{InlineTable, Table, Value};

#[derive(Clone, Debug, Default)]
pub(super) struct Keys(InlineTable);

impl Keys {
    pub fn of_id(id: &str) -> Self {
        Keys::default().with("id", id)
    }

    pub fn with(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.0.insert(key, value.into());
        self
    }

    pub fn and(mut self, other: Keys) -> Self {
        self.0.extend(other.0);
        self
    }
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
