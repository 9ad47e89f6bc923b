//! A TOML file that is being changed, with its comments and its layout kept. Procedures and `lab.toml` are written
//! through this alone.

use std::fmt;

use chrono::NaiveDate;
use toml_edit::{ArrayOfTables, Decor, DocumentMut, InlineTable, Item, Table, Value};

use crate::disk::Source;
use crate::error::{Error, Fault};
use crate::input::tidy_id;

#[derive(Clone, Default)]
pub(crate) struct Document(DocumentMut);

impl Document {
    pub fn parse(source: &Source) -> Result<Document, Error> {
        source.text.parse().map(Document).map_err(|error: toml_edit::TomlError| {
            let fault =
                Fault::new(format!("this is not valid TOML: {}", error.message()), "correct it in a text editor");
            fault.in_file(&source.name).at(&source.text, 1, error.span().unwrap_or(0..0)).into()
        })
    }

    pub fn root(&self) -> &Table {
        self.0.as_table()
    }

    pub fn root_mut(&mut self) -> &mut Table {
        self.0.as_table_mut()
    }

    /// What stands at a path such as `reference.2.density.value`.
    pub fn item(&self, path: &str) -> Option<&Item> {
        path.split('.').try_fold(self.0.as_item(), |item, key| match key.parse::<usize>() {
            Ok(index) => item.get(index),
            // A quantity with no uncertainty, or a customer in one text, stands alone.
            Err(_) => item
                .get(key)
                .or(((item.is_str() || item.is_array()) && ["value", "name"].contains(&key)).then_some(item)),
        })
    }

    /// Sets or removes the value at such a path. The place after a list's last entry makes a new one.
    pub fn set(&mut self, path: &str, value: Option<Value>) {
        put(self.0.as_item_mut(), &path.split('.').collect::<Vec<_>>(), value, true);
    }

    /// The entries of a list such as `[[test]]`, however it is written.
    pub fn entries(&self, list: &str) -> Vec<&dyn toml_edit::TableLike> {
        let item = self.0.get(list);
        (0..).map_while(|index| item?.get(index)?.as_table_like()).collect()
    }

    /// The place in a list of the entry with this id.
    pub fn position(&self, list: &str, id: &str) -> Option<usize> {
        self.entries(list).iter().position(|entry| id_of(*entry).as_deref() == Some(id))
    }

    /// Adds an entry after the others of its list.
    pub fn push(&mut self, list: &str, mut entry: Table) {
        let end = last_position(self.root());
        let Some(list) = entries(self.root_mut(), list) else { return };
        // Tables are written by their positions, and those with the same one in the order of their list.
        let position = list.iter().filter_map(last_position).max().or(end.map(|end| end + 1));
        entry.set_position(position);
        list.push(entry);
    }

    /// A whole list, at one position in the file.
    pub fn set_list(&mut self, list: &str, mut tables: Vec<Table>, position: Option<isize>) {
        tables.iter_mut().for_each(|table| place(table, position));
        self.0.insert(list, Item::ArrayOfTables(tables.into_iter().collect()));
    }

    /// Puts a list's entries in the `order` of their present places. Their comments go with them.
    pub fn reorder(&mut self, list: &str, order: &[usize]) {
        let Some(all) = entries(self.root_mut(), list).filter(|all| all.len() == order.len()) else { return };
        let position = all.iter().filter_map(Table::position).min();
        let tables = order.iter().filter_map(|&index| all.get(index).cloned()).collect();
        self.set_list(list, tables, position);
    }

    /// Takes an entry out of its list, and the list too if that was its last.
    pub fn remove(&mut self, list: &str, index: usize) -> Option<Table> {
        let all = entries(self.root_mut(), list)?;
        let entry = all.get(index).cloned()?;
        all.remove(index);
        if all.is_empty() {
            self.0.remove(list);
        }
        Some(entry)
    }
}

impl fmt::Display for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// False and true, as a form offers them.
pub(crate) const ANSWERS: [&str; 2] = ["no", "yes"];

/// A value as a person types it. The items of a list have semicolons between them.
pub(crate) fn text_of(value: &Value) -> String {
    match value {
        Value::String(text) => text.value().clone(),
        Value::Boolean(answer) => ANSWERS[usize::from(*answer.value())].to_owned(),
        Value::Array(items) if items.iter().all(Value::is_str) => {
            items.iter().map(text_of).collect::<Vec<_>>().join("; ")
        }
        Value::Array(rows) => rows.iter().map(|row| text_of(row).replace("; ", ": ")).collect::<Vec<_>>().join("; "),
        other => other.clone().decorated("", "").to_string(),
    }
}

pub(crate) const EMPTY_LIST: &str = "none";

/// The same, where an empty list says something else than no key.
pub(crate) fn stated_text(value: &Value) -> String {
    if value.as_array().is_some_and(|items| items.is_empty()) { EMPTY_LIST.to_owned() } else { text_of(value) }
}

/// Puts the comment that stands above `other` above a table.
pub(crate) fn take_comment(table: &mut Table, other: &Table) {
    let text = |table: &Table| table.decor().prefix().and_then(|prefix| prefix.as_str()).unwrap_or("\n").to_owned();
    let comment = text(other) + text(table).trim_start();
    table.decor_mut().set_prefix(comment);
}

/// An entry's id, as the reader takes it.
pub(crate) fn id_of(entry: &dyn toml_edit::TableLike) -> Option<String> {
    entry.get("id")?.as_value().and_then(id_in)
}

/// An id may be written as a whole number.
pub(crate) fn id_in(value: &Value) -> Option<String> {
    value.as_str().map(tidy_id).or(value.as_integer().map(|number| number.to_string()))
}

/// A date as TOML has it.
pub(crate) fn date(date: NaiveDate) -> Value {
    let text = date.to_string();
    text.parse::<toml_edit::Datetime>().map_or(Value::from(&text), Value::from)
}

/// The list of tables under `key`, which is made if it is not there.
pub(crate) fn entries<'t>(table: &'t mut Table, key: &str) -> Option<&'t mut ArrayOfTables> {
    let item = table.entry(key).or_insert(Item::ArrayOfTables(ArrayOfTables::new()));
    *item = std::mem::take(item).into_array_of_tables().map_or_else(|other| other, Item::ArrayOfTables);
    item.as_array_of_tables_mut()
}

/// Gives a table, and those within it, one position in the file.
fn place(table: &mut Table, position: Option<isize>) {
    table.set_position(position);
    for (_, item) in table.iter_mut() {
        item.as_table_mut().into_iter().for_each(|inner| place(inner, position));
        item.as_array_of_tables_mut()
            .into_iter()
            .flat_map(ArrayOfTables::iter_mut)
            .for_each(|inner| place(inner, position));
    }
}

/// The last place in the file of a table, or of any within it.
fn last_position(table: &Table) -> Option<isize> {
    let within = table.iter().filter_map(|(_, item)| match item {
        Item::Table(table) => last_position(table),
        Item::ArrayOfTables(list) => list.iter().filter_map(last_position).max(),
        _ => None,
    });
    within.chain(table.position()).max()
}

fn put(item: &mut Item, path: &[&str], value: Option<Value>, is_top: bool) -> Option<()> {
    let (key, rest) = path.split_first()?;
    if value.is_none() && item.get(key).is_none() {
        return Some(());
    }
    if let Some(index) = rest.first().and_then(|index| index.parse::<usize>().ok()) {
        // A list within an entry, such as a set's results, keeps its line for each.
        let is_inner_line = !is_top && item.get(key).is_some_and(|list| list.is_array() && list.get(index).is_some());
        if !is_inner_line {
            let list = entries(item.as_table_mut()?, key)?;
            if list.len() == index {
                list.push(Table::new());
            }
        }
        return put(Item::get_mut(item, *key)?.get_mut(index)?, &rest[1..], value, false);
    }
    let table = item.as_table_like_mut()?;
    let decor = table.get(key).and_then(Item::as_value).map_or(Decor::default(), |old| old.decor().clone());
    if !rest.is_empty() {
        let inner = table.entry(key).or_insert(Item::Value(InlineTable::new().into()));
        if let Some(alone) = inner.as_value().filter(|alone| alone.is_str() || alone.is_array()) {
            let alone = alone.clone().decorated(" ", " ");
            *inner = Item::Value(
                InlineTable::from_iter([(if ["customer", "method"].contains(key) { "name" } else { "value" }, alone)])
                    .into(),
            );
        }
        put(inner, rest, value, false);
        // What has lost its uncertainty stands alone again.
        let left = inner.as_table_like().map(|inner| (inner.len(), inner.get("value").cloned()));
        match left {
            Some((0, _)) => _ = table.remove(key),
            Some((1, Some(alone))) => *inner = alone,
            _ => {}
        }
    } else if let Some(value) = value {
        *table.entry(key).or_insert(Item::None) = Item::Value(value);
    } else {
        table.remove(key);
    }
    *table.get_mut(key)?.as_value_mut()?.decor_mut() = decor;
    Some(())
}
