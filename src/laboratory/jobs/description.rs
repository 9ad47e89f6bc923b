//! What a job says of its order and its weights, as a person would type it.

use super::change::{Particular, Property};
use super::draft::Draft;
use super::{particulars, weights};

/// Each text is empty where the job says nothing.
pub(crate) struct Description(Draft);

/// A weight that was taken out.
#[derive(serde::Serialize)]
pub(crate) struct Absent {
    pub id: String,
    pub reason: String,
}

impl Description {
    pub(super) fn of(mut draft: Draft) -> Description {
        draft.spell_out_sets();
        Description(draft)
    }

    pub fn particular(&self, particular: Particular) -> String {
        self.text(particulars::path_of(particular))
    }

    /// By a key's path.
    pub fn text(&self, path: &str) -> String {
        self.0.text_at(path)
    }

    pub fn has(&self, path: &str) -> bool {
        self.0.document.item(path).is_some()
    }

    pub fn property(&self, weight: &str, property: Property) -> String {
        self.0.text_of(weight, weights::key_of(property).0)
    }

    /// The test weights in the certificate's order, with those under which one was weighed as found.
    pub fn tests(&self) -> Vec<String> {
        self.0.tests()
    }

    pub fn has_test(&self, id: &str) -> bool {
        self.0.document.position("test", id).is_some()
    }

    /// The test weights as they are now.
    pub fn weights(&self) -> Vec<String> {
        self.0.weights()
    }

    pub fn absent(&self) -> Vec<Absent> {
        let absent = |(index, id)| Absent { id, reason: self.text(&format!("dropped.{index}.reason")) };
        self.0.ids_in("dropped").into_iter().enumerate().map(absent).collect()
    }
}
