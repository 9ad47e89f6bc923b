//! Things that a procedure defines once and names by id.

use std::collections::BTreeMap;

use crate::input::faults::{Place, Site, suggestion};
use crate::input::fields::{Field, Section};

/// An entry stays known by its id even if the rest of it is at fault.
pub(super) struct Named<'a, T> {
    /// What one is called, such as "weight".
    noun: &'static str,
    entries: Vec<(String, Place<'a>, Option<T>)>,
    places: BTreeMap<String, usize>,
}

impl<'a, T: Clone> Named<'a, T> {
    pub fn new(noun: &'static str) -> Self {
        Named { noun, entries: Vec::new(), places: BTreeMap::new() }
    }

    /// Reads a section's id, and has `read` make the rest of it.
    pub fn define(&mut self, section: &Section<'a>, read: impl FnOnce(String) -> Option<T>) {
        let field = section.require("id", "\"a name of your choice\"");
        let id = field.and_then(|field| field.id());
        let value = read(id.clone().unwrap_or_default());
        if let (Some(field), Some(id)) = (field, id) {
            self.insert(id, field.place, value);
        }
    }

    pub fn insert(&mut self, id: String, place: Place<'a>, value: Option<T>) {
        match self.position(&id).map(|index| self.place(index)) {
            Some(first) => {
                let cause = format!("the id `{id}` is already that of the {} on line {}", self.noun, first.line());
                place
                    .fault(cause, format!("give each {} an id of its own, such as `{id}*` for a duplicate", self.noun));
            }
            None => {
                self.places.insert(id.clone(), self.entries.len());
                self.entries.push((id, place, value));
            }
        }
    }

    /// Adds a further part of the entry that was defined last, under the same id.
    pub fn add_part(&mut self, value: T) {
        if let Some((id, place, _)) = self.entries.last() {
            self.entries.push((id.clone(), *place, Some(value)));
        }
    }

    /// The indices of all that have the id of this one.
    pub fn parts(&self, index: usize) -> Vec<usize> {
        (0..self.len()).filter(|&other| self.id(other) == self.id(index)).collect()
    }

    /// The index of the entry that a field names.
    pub fn find(&self, field: Field) -> Option<usize> {
        self.find_id(&field.id()?, &field)
    }

    pub fn position(&self, id: &str) -> Option<usize> {
        self.places.get(id).copied()
    }

    pub fn find_id(&self, id: &str, site: &impl Site) -> Option<usize> {
        self.position(id).or_else(|| {
            site.refuse(
                format!("there is no {} `{id}`", self.noun),
                suggestion(id, &self.entries.iter().map(|(id, ..)| id.as_str()).collect::<Vec<_>>()),
            )
        })
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn id(&self, index: usize) -> &str {
        &self.entries[index].0
    }

    pub fn place(&self, index: usize) -> Place<'a> {
        self.entries[index].1
    }

    pub fn get(&self, index: usize) -> Option<&T> {
        self.entries[index].2.as_ref()
    }

    pub fn change(&mut self, index: usize, change: impl FnOnce(&mut T)) {
        self.entries[index].2.as_mut().map(change);
    }

    /// The entries that are not at fault.
    pub fn sound(self) -> Vec<T> {
        self.entries.into_iter().filter_map(|(.., value)| value).collect()
    }

    /// All entries, unless any is at fault.
    pub fn values(&self) -> Option<Vec<T>> {
        self.entries.iter().map(|(.., value)| value.clone()).collect()
    }
}
