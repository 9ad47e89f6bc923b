//! Which key stands where in a TOML file, so that a fault can name its key as well as its line.

use std::collections::BTreeMap;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

/// The lists whose entries are weights.
const OF_WEIGHTS: [&str; 5] = ["test", "reference", "check", "tare", "dropped"];

#[derive(Clone, Default)]
pub(super) struct KeyPath {
    /// Such as `test.2.density.U`.
    pub path: String,
    /// The id of the weight that it belongs to.
    pub weight: Option<String>,
}

pub(super) struct KeyPaths {
    pub text: String,
    /// By the byte at which a key or its value starts.
    by_start: BTreeMap<usize, KeyPath>,
}

impl KeyPath {
    pub fn with(&self, key: &str) -> KeyPath {
        let path = if self.path.is_empty() { key.to_owned() } else { format!("{}.{key}", self.path) };
        KeyPath { path, weight: self.weight.clone() }
    }
}

impl KeyPaths {
    /// A text that is not valid TOML has none.
    pub fn of(text: &str) -> KeyPaths {
        let mut paths = KeyPaths { text: text.to_owned(), by_start: BTreeMap::new() };
        if let Ok(root) = DeTable::parse(text) {
            paths.add_table(root.get_ref(), &KeyPath::default());
        }
        paths
    }

    pub fn at(&self, start: usize) -> KeyPath {
        let nearest = self.by_start.range(..=start).next_back();
        nearest.map(|(_, key)| key.clone()).unwrap_or_default()
    }

    fn add_table(&mut self, table: &DeTable, own: &KeyPath) {
        for (key, value) in table.iter() {
            let inner = own.with(key.get_ref());
            self.by_start.insert(key.span().start, inner.clone());
            self.add_value(value, inner);
        }
    }

    fn add_value(&mut self, value: &Spanned<DeValue>, own: KeyPath) {
        self.by_start.insert(value.span().start, own.clone());
        match value.get_ref() {
            DeValue::Table(table) => self.add_table(table, &own),
            DeValue::Array(items) => {
                for (index, item) in items.iter().enumerate() {
                    let mut inner = own.with(&index.to_string());
                    if OF_WEIGHTS.contains(&own.path.as_str()) {
                        inner.weight = id_of(item.get_ref());
                    }
                    self.add_value(item, inner);
                }
            }
            _ => {}
        }
    }
}

fn id_of(entry: &DeValue) -> Option<String> {
    let id = entry.as_table()?.get("id")?.get_ref();
    let text = id.as_str().or(id.as_integer().map(|number| number.as_str()))?;
    Some(text.trim().to_owned())
}
