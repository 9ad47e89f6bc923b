//! What an item has beside the usual fields of its form. It gets fields too, so that a form hides nothing.

use serde::Serialize;
use toml_edit::Item;

use super::key::Key;
use super::shape::Shape;
use crate::laboratory::document::Document;
use crate::quantity::print;

/// Ids tie one table to another, and a calibration has a form of its own.
const NOT_OFFERED: [&str; 2] = ["id", "calibration"];

#[derive(Debug, Serialize)]
pub(crate) struct Further {
    pub name: String,
    /// Such as "Half-width of eccentricity".
    pub label: String,
    /// The id of its row, where it is in a list such as a set's results.
    pub row: Option<String>,
    pub has_lines: bool,
    /// For a new calibration, what the last one had.
    pub last: Option<String>,
}

/// One value, by its path from the table that was searched.
pub(super) struct Leaf {
    pub key: Key,
    row: Option<String>,
    pub text: String,
}

impl Leaf {
    pub fn described(&self, prefix: &str, is_of_last: bool) -> Further {
        Further {
            name: format!("{prefix}{}", self.key.name),
            label: label(&self.key.path),
            row: self.row.clone(),
            has_lines: self.key.shape == Shape::Corrections,
            last: is_of_last.then(|| self.text.clone()),
        }
    }
}

/// A key's path in words, from its innermost list on.
pub(super) fn label(path: &str) -> String {
    let names = path.rsplit('.').take_while(|name| name.parse::<usize>().is_err());
    let names: Vec<&str> = names.filter(|name| *name != "value").collect();
    let label = names.join(" of ").replace("half_width", "half-width").replace('_', " ");
    // A symbol keeps its case: u is not U, and k is not K.
    let is_symbol = label.split(' ').next().is_some_and(|word| word.len() == 1);
    if is_symbol { label } else { print::capitalised(&label) }
}

/// The values in the table at `place` that none of the `usual` keys shows.
pub(super) fn leaves(document: &Document, place: &str, usual: &[Key]) -> Vec<Leaf> {
    let shown = usual.iter().filter(|key| (*key).clone().within(place, "").read(document).is_some());
    let shown: Vec<&str> = shown.map(|key| key.path.as_str()).collect();
    let mut found = Vec::new();
    if let Some(table) = document.item(place) {
        gather(table, "", None, &shown, &mut found);
    }
    found
}

fn gather(item: &Item, path: &str, row: Option<&str>, shown: &[&str], found: &mut Vec<Leaf>) {
    let inner = |name: &str| if path.is_empty() { name.to_owned() } else { format!("{path}.{name}") };
    let is_shown = shown.contains(&path) || (item.is_str() && shown.contains(&inner("value").as_str()));
    if is_shown {
        return;
    }
    if let Some(shape) = item.as_value().and_then(Shape::of) {
        let text = shape.read(item).unwrap_or_default();
        found.push(Leaf { key: Key::new(path, shape), row: row.map(str::to_owned), text });
    } else if let Some(table) = item.as_table_like() {
        for (name, within) in table.iter().filter(|(name, _)| !NOT_OFFERED.contains(name)) {
            gather(within, &inner(name), row, shown, found);
        }
    } else {
        for (index, entry) in (0..).map_while(|index| item.get(index)).enumerate() {
            let id = entry.get("id").and_then(|id| Shape::Text.read(id)).unwrap_or((index + 1).to_string());
            gather(entry, &inner(&index.to_string()), Some(&id), shown, found);
        }
    }
}
