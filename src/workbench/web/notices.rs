//! What a change has to say, kept for the page that follows it.

use std::collections::VecDeque;
use std::sync::{Mutex, PoisonError};

use serde::Serialize;

/// Of pages that were never fetched, only so many are waited for.
const MOST_KEPT: usize = 64;

#[derive(Default, Serialize)]
pub(crate) struct Notice {
    /// What was done.
    pub news: Vec<String>,
    pub warnings: Vec<String>,
}

/// Each has a number, which the next page's address carries. So no link can put words on a page.
#[derive(Default)]
pub(crate) struct Notices(Mutex<Kept>);

#[derive(Default)]
struct Kept {
    count: u64,
    waiting: VecDeque<(u64, Notice)>,
}

impl Notices {
    pub(super) fn keep(&self, notice: Notice) -> u64 {
        let mut kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        kept.count += 1;
        let number = kept.count;
        kept.waiting.truncate(MOST_KEPT);
        kept.waiting.push_front((number, notice));
        number
    }

    /// Each is shown once.
    pub(super) fn take(&self, number: &str) -> Option<Notice> {
        let mut kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let place = kept.waiting.iter().position(|(own, _)| own.to_string() == number)?;
        kept.waiting.remove(place).map(|(_, notice)| notice)
    }
}
