//! An answer that takes long to find, kept for as long as what it rests on stays the same.

use std::sync::{Arc, Mutex, PoisonError};

use crate::error::Error;

pub(super) struct Cached<K, V>(Mutex<Option<(K, Arc<V>)>>);

impl<K, V> Default for Cached<K, V> {
    fn default() -> Self {
        Cached(Mutex::new(None))
    }
}

impl<K: PartialEq, V> Cached<K, V> {
    pub fn get(&self, key: K, find: impl FnOnce() -> Result<V, Error>) -> Result<Arc<V>, Error> {
        let mut kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, answer)) = kept.as_ref().filter(|(own, _)| *own == key) {
            return Ok(answer.clone());
        }
        let answer = Arc::new(find()?);
        *kept = Some((key, answer.clone()));
        Ok(answer)
    }
}
