//! A job's files in memory, while an operation changes them.

use std::path::Path;
use std::rc::Rc;

use chrono::NaiveDate;
use toml_edit::{Array, Item, Table, TableLike, Value, value};

use super::entry::{Entry, Home, Weighing, ids_in};
use super::journal::Note;
use super::papers::{LISTS, Papers, saved_like, table_names};
use crate::error::Error;
use crate::input::keys::BODY;
use crate::input::{Files, Plausible, plausible, sets, suggestion, tidy_id};
use crate::laboratory::document::{self, Document, id_of};
use crate::quantity::Nominal;

/// The lists that hold weights.
const WEIGHTS: [&str; 4] = ["reference", "tare", "test", "check"];
/// The keys of a `[[set]]` that are not those of its weights.
const OF_A_SET: [&str; 6] = ["from", "to", "sequence", "prefix", "mark", "without"];

#[derive(Clone)]
pub(super) struct Draft {
    pub document: Document,
    papers: Papers,
    /// The document as it was parsed, to tell whether it has changed.
    unchanged: String,
    /// What the operation has done, for the journal.
    pub notes: Vec<Note>,
    pub warnings: Vec<String>,
    /// Entries that no longer count. They go when the operation ends, so that the others keep their places till then.
    pub obsolete: Vec<(&'static str, usize)>,
    /// The procedure as it has been, the oldest first. Only an operation that may bring something back has them.
    pub earlier: Rc<[String]>,
}

impl Draft {
    pub fn new(path: &Path, papers: Papers) -> Result<Draft, Error> {
        let document = papers.document(path)?;
        Ok(Draft {
            unchanged: document.to_string(),
            document,
            papers,
            notes: Vec::new(),
            warnings: Vec::new(),
            obsolete: Vec::new(),
            earlier: Rc::default(),
        })
    }

    pub fn papers(&self) -> Papers {
        let mut papers = self.papers.clone();
        let text = self.document.to_string();
        if text != self.unchanged {
            papers.procedure = saved_like(&text, Some(&self.papers.procedure));
        }
        papers
    }

    pub fn table(&self, name: &str) -> Option<&[u8]> {
        self.papers.tables.get(name).map(Vec::as_slice)
    }

    pub fn put_table(&mut self, name: &str, bytes: Vec<u8>) {
        self.papers.tables.insert(name.to_owned(), bytes);
    }

    /// Reads the tables that the procedure has come to name.
    pub fn hold_named_tables(&mut self, files: &Files) -> Result<(), Error> {
        self.papers.hold_only(table_names(&self.document), files)
    }

    /// The comparisons, and then the designs.
    pub fn entries(&self) -> Vec<Entry> {
        let mut entries = Vec::new();
        let mut first_row = 1;
        for list in LISTS {
            for (index, keys) in self.document.entries(list).into_iter().enumerate() {
                let entry = Entry { first_row, ..Entry::read(list, index, keys, &self.document, &self.papers) };
                first_row += entry.rows();
                entries.push(entry);
            }
        }
        entries
    }

    /// Writes an entry's table back to where it is kept.
    pub fn store(&mut self, entry: &Entry) {
        if let Some(table) = &entry.table {
            self.store_text(entry, &table.text());
        }
    }

    pub fn store_text(&mut self, entry: &Entry, text: &str) {
        let readings = match &entry.home {
            Home::File(name) | Home::Missing(name) => return self.put_table(name, saved_like(text, self.table(name))),
            Home::List => as_list(entry, text).unwrap_or_else(|| text.into()),
            Home::Text | Home::Nowhere => text.into(),
        };
        self.set_key(entry, "readings", Some(readings));
    }

    pub fn set_key(&mut self, entry: &Entry, key: &str, value: Option<Value>) {
        self.document.set(&format!("{}.{}.{key}", entry.list, entry.index), value);
    }

    /// The weighings that a weight is in.
    pub fn weighings_of(&self, weight: &str) -> Vec<(Entry, Weighing)> {
        let ids = self.ids();
        let mut found = Vec::new();
        for entry in self.entries() {
            let own = entry.weighings(&ids).into_iter().filter(|weighing| weighing.has(weight));
            found.extend(own.map(|weighing| (entry.clone(), weighing)));
        }
        found
    }

    /// The day of the calibration.
    pub fn date(&self) -> Result<NaiveDate, Error> {
        let text = self.document.item("date").and_then(Item::as_value).map(document::text_of);
        let date = text.and_then(|text| text.get(..10)?.parse().ok());
        date.ok_or_else(|| Error::plain("the job has no date", "give it the day of the calibration"))
    }

    /// Of every weight.
    pub fn ids(&self) -> Vec<String> {
        let listed = WEIGHTS.into_iter().flat_map(|list| self.ids_in(list));
        listed.chain(self.members().into_iter().map(|member| member.id)).collect()
    }

    pub fn ids_in(&self, list: &str) -> Vec<String> {
        self.document.entries(list).into_iter().filter_map(id_of).collect()
    }

    /// The ids of the test weights, in the certificate's order.
    pub fn tests(&self) -> Vec<String> {
        let mut ids: Vec<String> = self.members().into_iter().map(|member| member.id).collect();
        let others: Vec<String> = self.ids_in("test").into_iter().filter(|id| !ids.contains(id)).collect();
        ids.extend(others);
        ids
    }

    /// Whether the job finds a weight's mass, and does not take it as known.
    pub fn is_unknown(&self, weight: &str) -> bool {
        ["reference", "tare"].iter().all(|list| self.document.position(list, weight).is_none())
    }

    /// The id of the test weight that a person means.
    pub fn test(&self, typed: &str) -> Result<String, Error> {
        let (id, tests) = (tidy_id(typed), self.tests());
        let bare = |id: &str| id.replace(' ', "");
        let alike: Vec<&String> = tests.iter().filter(|own| bare(own) == bare(&id)).collect();
        match alike[..] {
            _ if tests.contains(&id) => Ok(id),
            [only] => Ok(only.clone()),
            _ if self.document.position("dropped", &id).is_some() => {
                Err(Error::plain(format!("{id} has been taken out of this job"), "restore it if it has come"))
            }
            _ => {
                let known: Vec<&str> = tests.iter().map(String::as_str).collect();
                Err(Error::plain(format!("the job has no weight `{id}`"), suggestion(&id, &known)))
            }
        }
    }

    /// The same as it is now, and not before its adjustment. It is spelt out, so that it can be changed.
    pub fn present(&mut self, typed: &str) -> Result<String, Error> {
        let weight = self.test(typed)?;
        if let Some(later) = self.as_left(&weight) {
            return Err(Error::plain(format!("{weight} is {later} before its adjustment"), format!("name {later}")));
        }
        self.spell_out_sets();
        Ok(weight)
    }

    /// With as many stars as it takes.
    pub fn unused_id(&self, wanted: &str) -> String {
        let taken = [self.ids(), self.ids_in("dropped")].concat();
        let mut id = wanted.to_owned();
        while taken.contains(&id) {
            id.push('*');
        }
        id
    }

    pub fn remove_test(&mut self, weight: &str) {
        if let Some(index) = self.document.position("test", weight) {
            self.document.remove("test", index);
        }
    }

    /// The latest first.
    fn earlier_drafts(&self) -> impl Iterator<Item = Draft> {
        let draft =
            |text: &String| Draft::new(Path::new(""), Papers { procedure: text.clone().into(), ..Papers::default() });
        // One that an editor had broken says nothing.
        self.earlier.iter().rev().filter_map(move |text| draft(text).ok())
    }

    /// The keys that a test weight had when it was last in the job, without its id and its value as found.
    pub fn recall_test(&self, weight: &str) -> Option<toml::Table> {
        let mut draft = self.earlier_drafts().find(|draft| draft.tests().iter().any(|id| id == weight))?;
        draft.spell_out_sets();
        let names: Vec<&str> = draft.keys_of(weight)?.iter().map(|(key, _)| key).collect();
        let mut keys = draft.values_of(weight, &names);
        keys.retain(|key, _| !["id", "as_found"].contains(&key));
        Some(keys)
    }

    /// The test weights that stood after one when it was last in the job.
    pub fn recall_followers(&self, weight: &str) -> Vec<String> {
        let after = |tests: Vec<String>| Some(tests[tests.iter().position(|id| id == weight)? + 1..].to_vec());
        self.earlier_drafts().find_map(|draft| after(draft.tests())).unwrap_or_default()
    }

    /// Brings back a standard that the procedure itself had described, and that left it when nothing used it.
    pub fn recall_own(&mut self, list: &str, id: &str) {
        if self.document.position(list, id).is_some() {
            return;
        }
        let entry = |mut draft: Draft| draft.document.remove(list, draft.document.position(list, id)?);
        let own = self.earlier_drafts().find_map(entry).filter(|entry| entry.len() > 1);
        if let Some(entry) = own {
            self.document.push(list, entry.into_inline_table().into_table());
        }
    }

    /// Those of these keys that a test weight has.
    pub fn values_of(&self, weight: &str, keys: &[&str]) -> toml::Table {
        let Some(index) = self.document.position("test", weight) else { return toml::Table::new() };
        keys.iter().filter_map(|key| Some((key.to_string(), self.value_at(&format!("test.{index}.{key}"))?))).collect()
    }

    pub fn value_at(&self, path: &str) -> Option<toml::Value> {
        let value = self.document.item(path)?.clone().into_value().ok()?;
        value.decorated("", "").to_string().parse().ok()
    }

    /// The keys of a `[[test]]`. A set's weights have them once it is spelt out.
    pub fn keys_of(&self, weight: &str) -> Option<&dyn TableLike> {
        self.document.entries("test").into_iter().find(|keys| id_of(*keys).as_deref() == Some(weight))
    }

    pub fn text_of(&self, weight: &str, key: &str) -> String {
        let index = self.document.position("test", weight);
        index.map_or(String::new(), |index| self.text_at(&format!("test.{index}.{key}")))
    }

    /// Empty if there is no such key.
    pub fn text_at(&self, path: &str) -> String {
        let value = self.document.item(path).and_then(|item| item.clone().into_value().ok());
        value.as_ref().map_or(String::new(), document::stated_text)
    }

    pub fn set_of(&mut self, weight: &str, key: &str, value: Option<Value>) {
        if let Some(index) = self.document.position("test", weight) {
            self.document.set(&format!("test.{index}.{key}"), value);
        }
    }

    /// The test weights as they are now, without their states as found.
    pub fn weights(&self) -> Vec<String> {
        let mut tests = self.tests();
        let found: Vec<String> = tests.iter().filter_map(|weight| self.as_found(weight)).collect();
        tests.retain(|weight| !found.contains(weight));
        tests
    }

    /// The id under which a weight was weighed before its adjustment.
    pub fn as_found(&self, weight: &str) -> Option<String> {
        document::id_in(self.keys_of(weight)?.get("as_found")?.get("weight")?.as_value()?)
    }

    /// The weight that this one is the earlier state of.
    pub fn as_left(&self, weight: &str) -> Option<String> {
        self.ids_in("test").into_iter().find(|id| self.as_found(id).as_deref() == Some(weight))
    }

    /// Turns each `[[set]]` into a `[[test]]` for each of its weights, which can then change on its own.
    pub fn spell_out_sets(&mut self) {
        let members = self.members();
        let sets: Vec<Table> = std::iter::from_fn(|| self.document.remove("set", 0)).collect();
        let mut tests = Vec::new();
        for Member { set, id, nominal } in members {
            let own = self.document.position("test", &id).and_then(|index| self.document.remove("test", index));
            let mut test = own.unwrap_or_else(|| Table::from_iter([("id", value(&id))]));
            test.insert("nominal", value(nominal.to_string()));
            let has_body = BODY.iter().any(|key| test.contains_key(key));
            for (key, item) in sets[set].iter().filter(|(key, _)| !OF_A_SET.contains(key)) {
                if !(has_body && BODY.contains(&key)) {
                    test.entry(key).or_insert(item.clone());
                }
            }
            tests.push(test);
        }
        if let Some(set) = sets.first() {
            tests.extend(std::iter::from_fn(|| self.document.remove("test", 0)));
            tests.iter_mut().take(1).for_each(|first| document::take_comment(first, set));
            self.document.set_list("test", tests, set.position());
        }
    }

    fn members(&self) -> Vec<Member> {
        let of_set = |(keys, set): (&dyn TableLike, usize)| {
            let text = |key| keys.get(key).and_then(Item::as_str);
            let (from, to) = (nominal(text("from")?).ok()?, nominal(text("to")?).ok()?);
            let (_, sequence) = sets::SEQUENCES.into_iter().find(|(name, _)| Some(*name) == text("sequence"))?;
            let without = keys.get("without").and_then(Item::as_value).map_or(Vec::new(), ids_in);
            let prefix = text("prefix").unwrap_or_default();
            let members = sets::nominals(from, to, sequence, text("mark").unwrap_or("*")).into_iter();
            let members = members.map(|(id, nominal)| Member { set, id: tidy_id(&format!("{prefix} {id}")), nominal });
            Some(members.filter(|member| !without.contains(&member.id)).collect::<Vec<_>>())
        };
        self.document.entries("set").into_iter().zip(0..).filter_map(of_set).flatten().collect()
    }
}

struct Member {
    /// The place of its set among the sets.
    set: usize,
    id: String,
    nominal: Nominal,
}

fn nominal(text: &str) -> Result<Nominal, Error> {
    Plausible::written_argument(&plausible::NOMINAL, "the nominal value", text).map(Nominal::from)
}

/// A list stays one as long as it can: while it has only readings, and all of them.
fn as_list(entry: &Entry, text: &str) -> Option<Value> {
    let width = entry.layout().names.len();
    let cycle = |line: &str| {
        let cells: Vec<&str> = line.split('\t').map(|cell| cell.trim_start_matches('\'')).collect();
        (cells.len() == width && !cells.contains(&"")).then(|| Value::from(Array::from_iter(cells)))
    };
    let cycles: Option<Array> = text.lines().skip(1).map(cycle).collect();
    cycles.filter(|cycles| !cycles.is_empty()).map(Value::from)
}
