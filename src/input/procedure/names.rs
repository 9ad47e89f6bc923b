//! Things that a procedure defines once and names by id.

use crate::input::faults::{Place, Site, suggestion};
use crate::input::fields::{Field, Section};

/// An entry stays known by its id even if the rest of it is at fault.
pub(super) struct Named<'a, T> {
    /// What one is called, such as "weight".
    noun: &'static str,
    entries: Vec<(String, Place<'a>, Option<T>)>,
}

impl<'a, T: Clone> Named<'a, T> {
    pub fn new(noun: &'static str) -> Self {
        Named { noun, entries: Vec::new() }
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
        match self.entries.iter().find(|(known, ..)| *known == id) {
            Some((_, first, _)) => {
                let cause = format!("the id `{id}` is already that of the {} on line {}", self.noun, first.line());
                place
                    .fault(cause, format!("give each {} an id of its own, such as `{id}*` for a duplicate", self.noun));
            }
            None => self.entries.push((id, place, value)),
        }
    }

    /// The index of the entry that a field names.
    pub fn find(&self, field: Field) -> Option<usize> {
        let id = field.id()?;
        let ids: Vec<&str> = self.entries.iter().map(|(id, ..)| id.as_str()).collect();
        ids.iter()
            .position(|known| *known == id)
            .or_else(|| field.refuse(format!("there is no {} `{id}`", self.noun), suggestion(&id, &ids)))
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

    /// All entries, unless any is at fault.
    pub fn values(&self) -> Option<Vec<T>> {
        self.entries.iter().map(|(.., value)| value.clone()).collect()
    }
}
