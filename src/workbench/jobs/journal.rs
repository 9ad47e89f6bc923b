//! A job's journal: who changed what, and when.

use serde::{Deserialize, Serialize};

use super::opened::{Head, Named};
use crate::error::Error;
use crate::laboratory::jobs::JournalEntry;
use crate::workbench::web::{Page, Reply, Section};
use crate::workbench::{Workbench, to_the_minute};

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct JournalForm {
    #[serde(flatten)]
    named: Named,
    /// With each value's first entry.
    all: bool,
}

#[derive(Serialize)]
struct JournalPage {
    job: Head,
    all: bool,
    lines: Vec<Line>,
    entries: usize,
    changes: usize,
}

impl Page for JournalPage {
    const TEMPLATE: &'static str = "jobs/journal.html";
    const SECTION: Section = Section::Jobs;
}

#[derive(Serialize)]
pub(super) struct Line {
    when: String,
    #[serde(flatten)]
    entry: JournalEntry,
}

/// A value that takes the place of none.
fn is_first_entry(entry: &JournalEntry) -> bool {
    entry.from.is_none() && entry.to.is_some() && entry.reason.is_none()
}

/// The newest first.
pub(super) fn lines(entries: &[JournalEntry], all: bool) -> Vec<Line> {
    let line = |entry: &JournalEntry| Line { when: to_the_minute(entry.at), entry: entry.clone() };
    entries.iter().rev().filter(|entry| all || !is_first_entry(entry)).map(line).collect()
}

pub(super) fn show(workbench: &Workbench, form: JournalForm) -> Result<Reply, Error> {
    let opened = form.named.open(workbench)?;
    let entries = opened.job.journal()?;
    Reply::page(&JournalPage {
        job: opened.head,
        all: form.all,
        lines: lines(&entries, form.all),
        entries: entries.len(),
        changes: entries.iter().filter(|entry| !is_first_entry(entry)).count(),
    })
}
