//! What a file of TOML says of its job, whatever the archive holds. This is what the list's cache keeps.

use std::path::Path;
use std::time::SystemTime;

use serde::{Deserialize, Serialize};

use super::draft::Draft;
use super::entry::Entry;
use super::items::in_a_few_words;
use super::listed::{JobState, ListedJob};
use super::papers::table_names;
use super::stamp::{self, Stamp};
use super::store::{Store, journal_path, name_of};
use crate::archive::index::searchable;
use crate::archive::inputs::Inputs;
use crate::laboratory::{Laboratory, reading};

/// A file with none of these is no job.
const OF_A_JOB: [&str; 5] = ["test", "set", "comparison", "design", "barometer"];

/// The names are short, since ten thousand are read for each list.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Outline {
    /// From the laboratory's folder.
    #[serde(rename = "p")]
    pub path: String,
    #[serde(rename = "t")]
    tables: Vec<String>,
    /// `None` if it must be read again.
    #[serde(rename = "s")]
    stamp: Option<Stamp>,
    /// `None` if it is no job.
    #[serde(rename = "a")]
    state: Option<JobState>,
    #[serde(rename = "c", skip_serializing_if = "Option::is_none")]
    customer: Option<String>,
    #[serde(rename = "o", skip_serializing_if = "Option::is_none")]
    order: Option<String>,
    #[serde(rename = "d", skip_serializing_if = "Option::is_none")]
    date: Option<chrono::NaiveDate>,
    #[serde(rename = "i")]
    items: String,
    #[serde(rename = "n", skip_serializing_if = "Option::is_none")]
    certificate: Option<String>,
    #[serde(skip)]
    fault: Option<String>,
    /// The hash of its input, if it is ready and its journal has no certificate of it.
    #[serde(rename = "h", skip_serializing_if = "Option::is_none")]
    pub input: Option<String>,
    /// All that a search can find it by.
    #[serde(rename = "w")]
    pub words: String,
}

impl Outline {
    pub fn read(laboratory: &Laboratory, path: String) -> Outline {
        let (procedure, read_at) = (laboratory.folder().join(&path), SystemTime::now());
        let mut outline = Outline { words: searchable(name_in(&path)), path, ..Outline::default() };
        let opened = Store::read(&procedure, Some(laboratory))
            .and_then(|store| Ok((Draft::new(&procedure, store.papers.clone())?, store)));
        let (draft, store) = match opened {
            Ok(opened) => opened,
            // The cause may pass with no change to the file, so it gets no stamp.
            Err(error) => return Outline { state: Some(JobState::Weighing), fault: Some(error.in_words()), ..outline },
        };
        if OF_A_JOB.iter().any(|key| draft.document.item(key).is_some()) {
            outline.describe(&draft, &store, laboratory);
        }
        outline.stamp = outline.with_names(&procedure, |names| stamp::once_settled(&procedure, names, read_at));
        outline
    }

    pub fn is_fresh(&self, laboratory: &Laboratory) -> bool {
        let procedure = laboratory.folder().join(&self.path);
        self.stamp == Some(self.with_names(&procedure, |names| stamp::of(&procedure, names)))
    }

    /// Those of the procedure, its journal and its tables.
    fn with_names<T>(&self, procedure: &Path, work: impl FnOnce(&mut dyn Iterator<Item = &str>) -> T) -> T {
        let own = [name_of(procedure), name_of(&journal_path(procedure))];
        work(&mut own.iter().chain(&self.tables).map(String::as_str))
    }

    /// `None` if it is no job.
    pub fn listed(self) -> Option<ListedJob> {
        Some(ListedJob {
            name: name_in(&self.path).to_owned(),
            path: self.path,
            customer: self.customer,
            job: self.order,
            date: self.date,
            items: self.items,
            state: self.state?,
            certificate: self.certificate,
            fault: self.fault,
        })
    }

    fn describe(&mut self, draft: &Draft, store: &Store, laboratory: &Laboratory) {
        let text = |path: &str| Some(draft.text_at(path)).filter(|text| !text.is_empty());
        let mut items = draft.tests();
        let serials: Vec<String> = (0..items.len()).filter_map(|index| text(&format!("test.{index}.serial"))).collect();
        let as_found: Vec<String> =
            (0..items.len()).filter_map(|index| text(&format!("test.{index}.as_found.weight"))).collect();
        items.retain(|weight| !as_found.contains(weight));
        items.extend(text("barometer.id"));
        let state = state_of(draft, store);

        self.tables = table_names(&draft.document).iter().map(|name| name.replace('\\', "/")).collect();
        self.state = Some(state);
        self.customer = text("customer.name");
        self.order = text("job");
        self.date = text("date").and_then(|date| date.get(..10)?.parse().ok());
        // A set's member has no keys of its own, and is named by its value.
        let nominal = |id: &str| Some(draft.text_of(id, "nominal")).filter(|text| !text.is_empty());
        self.items = in_a_few_words(&items, |id| nominal(id).unwrap_or_else(|| id.trim_end_matches('*').to_owned()));
        self.certificate = store.journal.last_issue().map(|(number, _)| number.to_owned());
        self.input = (state == JobState::Ready).then(|| input_of(store, laboratory));
        let particulars = [text("customer.name"), text("job"), text("box.serial")];
        for words in particulars.into_iter().flatten().chain(serials).chain(items) {
            self.words += &format!(" {}", searchable(&words));
        }
    }
}

fn name_in(path: &str) -> &str {
    let file = path.rsplit('/').next().unwrap_or(path);
    file.rsplit_once('.').map_or(file, |(name, _)| name)
}

fn state_of(draft: &Draft, store: &Store) -> JobState {
    let has_tables = table_names(&draft.document).iter().all(|name| draft.table(name).is_some());
    let is_unread_barometer = draft.document.item("barometer").is_some() && draft.document.item("readings").is_none();
    if store.journal.cancellation().is_some() {
        JobState::Cancelled
    } else if store.journal.issued_as().is_some() {
        JobState::Issued
    } else if has_tables && !is_unread_barometer && draft.entries().iter().all(Entry::is_complete) {
        JobState::Ready
    } else {
        JobState::Weighing
    }
}

fn input_of(store: &Store, laboratory: &Laboratory) -> String {
    let names_log = String::from_utf8_lossy(&store.papers.procedure).contains("log");
    // Only the reader knows which logs a job needs. One that it refuses has not been issued as it stands.
    let with_logs = names_log.then(|| Inputs::of(&reading::read(&store.path, Some(laboratory)).ok()?).ok()).flatten();
    with_logs.map_or_else(|| store.papers.hash(), |inputs| inputs.hash)
}
