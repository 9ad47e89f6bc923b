//! Every job of a laboratory, with its state. The files are the truth: a cache only spares reading those that have
//! not changed, and can be deleted at any time.

use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::time::{Duration, SystemTime};

use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use toml_edit::Item;

use super::draft::Draft;
use super::entry::Entry;
use super::papers::table_names;
use super::store::{Store, journal_path, name_of};
use crate::archive::index::searchable;
use crate::archive::inputs::Inputs;
use crate::disk::{self, WORKING_FOLDER, read_if_there};
use crate::error::Error;
use crate::laboratory::{Laboratory, document, reading};
use crate::limits;

/// Its name changes with what it holds.
const CACHE: &str = "jobs-1.json";
/// No job lies in these, at the top of a laboratory's folder.
const NOT_OF_JOBS: [&str; 5] = ["archive", "keys", "schemas", "templates", "lab.toml"];
const DEEPEST: usize = 4;

/// How far a job has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum JobState {
    /// Some row lacks a value, or has one that cannot be read.
    Weighing,
    /// Every row is filled in.
    Ready,
    /// As it stands, it has a certificate that has not been withdrawn.
    Issued,
    /// It was closed with no certificate.
    Cancelled,
}

/// A job in a laboratory's list.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ListedJob {
    /// The procedure's file name, without its ending.
    pub name: String,
    /// The procedure, from the laboratory's folder, with `/` between folders.
    pub path: String,
    /// The customer's name.
    pub customer: Option<String>,
    /// The order number.
    pub job: Option<String>,
    /// The day of the calibration.
    pub date: Option<chrono::NaiveDate>,
    /// What is calibrated, in a few words.
    pub items: String,
    /// How far it has got.
    pub state: JobState,
    /// The number of its last certificate.
    pub certificate: Option<String>,
    /// Why it cannot be opened.
    pub fault: Option<String>,
}

impl JobState {
    /// Whether it is neither issued nor cancelled.
    pub fn is_open(self) -> bool {
        !matches!(self, JobState::Issued | JobState::Cancelled)
    }

    /// Its word in a list.
    pub fn name(self) -> &'static str {
        match self {
            JobState::Weighing => "weighing",
            JobState::Ready => "ready",
            JobState::Issued => "issued",
            JobState::Cancelled => "cancelled",
        }
    }
}

/// What a file's listing in its folder says of it: when it was written, in ns, and its length.
type Stamp = Option<(u64, u64)>;

/// What one file of TOML says by itself, whatever the archive holds.
#[derive(Serialize, Deserialize)]
struct Known {
    path: String,
    /// The procedure, its journal and its tables, from the procedure's folder.
    files: Vec<(String, Stamp)>,
    /// `None` if it is no job.
    job: Option<ListedJob>,
    /// The hash of its input, if it is ready and its journal has no certificate of it.
    input: Option<String>,
    words: String,
}

/// By their paths. `words` is a part of the name, the customer, the order, or an item's id or serial number.
pub(crate) fn list(laboratory: &Laboratory, words: Option<&str>) -> Result<Vec<ListedJob>, Error> {
    let (known, certificates) = rayon::join(|| survey(laboratory), || laboratory.index(true)?.numbers_by_input());
    let (known, certificates) = (known?, certificates?);
    let standing: HashSet<&str> = certificates.iter().map(|(_, number)| number.as_str()).collect();
    let by_input: HashMap<&str, &String> =
        certificates.iter().map(|(input, number)| (input.as_str(), number)).collect();

    let words = words.map(|words| searchable(words.trim()));
    let found = known.into_iter().filter(|known| words.as_ref().is_none_or(|words| known.words.contains(words)));
    let with_archive = |known: Known| {
        let mut job = known.job?;
        match (job.state, known.input.and_then(|input| by_input.get(input.as_str()))) {
            (JobState::Ready, Some(number)) => {
                (job.state, job.certificate) = (JobState::Issued, Some((*number).clone()))
            }
            (JobState::Issued, _) if !job.certificate.as_deref().is_some_and(|own| standing.contains(own)) => {
                job.state = JobState::Ready;
            }
            _ => {}
        }
        Some(job)
    };
    Ok(found.filter_map(with_archive).collect())
}

fn survey(laboratory: &Laboratory) -> Result<Vec<Known>, Error> {
    let folder = laboratory.folder();
    let cache = folder.join(WORKING_FOLDER).join(CACHE);
    let (paths, cached) = rayon::join(
        || procedures(folder, "", 0),
        // A cache that cannot be read is made again.
        || serde_json::from_slice::<Vec<Known>>(&read_if_there(&cache, limits::JOB_CACHE_BYTES).ok()??).ok(),
    );
    let mut cached: HashMap<String, Known> =
        cached.into_iter().flatten().map(|known| (known.path.clone(), known)).collect();
    let paths: Vec<(Option<Known>, String)> = paths?.into_iter().map(|path| (cached.remove(&path), path)).collect();

    let refresh = |(known, path): (Option<Known>, String)| {
        let procedure = folder.join(&path);
        let is_fresh =
            |known: &Known| known.files.iter().all(|(name, own)| stamp(&procedure.with_file_name(name)) == *own);
        match known.filter(is_fresh) {
            Some(known) => (known, false),
            None => (read(laboratory, path, &procedure), true),
        }
    };
    let (known, renewed): (Vec<Known>, Vec<bool>) = paths.into_par_iter().map(refresh).unzip();
    if renewed.contains(&true) || !cached.is_empty() {
        let bytes = serde_json::to_vec(&known).unwrap_or_default();
        // Without the cache the answers are the same, and only slower.
        let _ = disk::working_folder(folder).and_then(|_| disk::replace_unflushed(&cache, &bytes));
    }
    Ok(known)
}

/// The files of TOML in a folder and below it, from the laboratory's folder.
fn procedures(folder: &Path, start: &str, depth: usize) -> Result<Vec<String>, Error> {
    let entries = disk::names_in(folder, |name, is_folder| is_folder || name.to_ascii_lowercase().ends_with(".toml"))?;
    // A folder with its own lab.toml is another laboratory's.
    if depth > 0 && entries.iter().any(|(name, _)| name == "lab.toml") {
        return Ok(Vec::new());
    }
    let mut paths = Vec::new();
    for (name, is_folder) in entries {
        let is_template = name == "blank.toml" && start == "procedures/";
        if name.starts_with(['.', '~']) || is_template || (depth == 0 && NOT_OF_JOBS.contains(&name.as_str())) {
            continue;
        } else if !is_folder {
            paths.push(format!("{start}{name}"));
        } else if depth < DEEPEST {
            paths.extend(procedures(&folder.join(&name), &format!("{start}{name}/"), depth + 1)?);
        }
    }
    Ok(paths)
}

fn stamp(path: &Path) -> Stamp {
    // A file that cannot be reached counts as absent, and its job shows the cause when it is read.
    let metadata = path.metadata().ok()?;
    let written = metadata.modified().ok()?.duration_since(SystemTime::UNIX_EPOCH).ok()?;
    Some((written.as_nanos() as u64, metadata.len()))
}

/// A file that was written just now may be written again within the same tick of the disk's clock. Its stamp is then
/// one that no file has, so that it is read again.
fn settled_stamp(path: &Path, read_at: SystemTime) -> Stamp {
    let (written, length) = stamp(path)?;
    let tick = if written % 1_000_000_000 == 0 { Duration::from_secs(2) } else { Duration::from_millis(20) };
    let is_settled = SystemTime::UNIX_EPOCH + Duration::from_nanos(written) + tick < read_at;
    Some(if is_settled { (written, length) } else { (0, u64::MAX) })
}

fn read(laboratory: &Laboratory, path: String, procedure: &Path) -> Known {
    let read_at = SystemTime::now();
    let blank = ListedJob {
        name: procedure.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
        path: path.clone(),
        customer: None,
        job: None,
        date: None,
        items: String::new(),
        state: JobState::Weighing,
        certificate: None,
        fault: None,
    };
    let mut known = Known { path, files: Vec::new(), words: searchable(&blank.name), job: None, input: None };
    let mut names = vec![name_of(procedure), name_of(&journal_path(procedure))];
    let opened = Store::read(procedure, Some(laboratory))
        .and_then(|store| Ok((Draft::new(procedure, store.papers.clone())?, store)));
    match opened {
        Ok((draft, store))
            if ["test", "set", "comparison", "design", "barometer"]
                .iter()
                .any(|key| draft.document.item(key).is_some()) =>
        {
            names.extend(table_names(&draft.document).into_iter().map(|name| name.replace('\\', "/")));
            describe(&mut known, blank, &draft, &store, laboratory);
        }
        Ok(_) => {}
        Err(error) => {
            known.job = Some(ListedJob { fault: Some(error.in_words()), ..blank });
            // The cause may pass with no change to the file.
            known.files.push((String::new(), Some((0, u64::MAX))));
        }
    }
    known.files.extend(
        names
            .into_iter()
            .map(|name| (settled_stamp(&procedure.with_file_name(&name), read_at), name))
            .map(|(stamp, name)| (name, stamp)),
    );
    known
}

fn describe(known: &mut Known, blank: ListedJob, draft: &Draft, store: &Store, laboratory: &Laboratory) {
    let text = |path: &str| {
        draft.document.item(path).and_then(Item::as_value).map(document::text_of).filter(|text| !text.is_empty())
    };
    let has_tables = table_names(&draft.document).iter().all(|name| draft.table(name).is_some());
    let state = match store.journal.issued_as() {
        _ if store.journal.cancellation().is_some() => JobState::Cancelled,
        Some(_) => JobState::Issued,
        None if has_tables && draft.entries().iter().all(Entry::is_complete) => JobState::Ready,
        None => JobState::Weighing,
    };
    let mut items = draft.tests();
    items.retain(|weight| draft.as_left(weight).is_none());
    items.extend(text("barometer.id"));
    let job = ListedJob {
        customer: text("customer.name"),
        job: text("job"),
        date: text("date").and_then(|date| date.get(..10)?.parse().ok()),
        items: match &items[..] {
            [first, .., last] if items.len() > 3 => format!("{} weights, {first} to {last}", items.len()),
            few => few.join(", "),
        },
        state,
        certificate: store.journal.last_issue().map(|(number, _)| number.to_owned()),
        ..blank
    };
    let serials = (0..items.len()).filter_map(|index| text(&format!("test.{index}.serial"))).chain(text("box.serial"));
    let words: Vec<String> =
        [&job.customer, &job.job].into_iter().flatten().cloned().chain(serials).chain(items.clone()).collect();
    known.words += &searchable(&format!("\n{}", words.join("\n")));
    known.input = (state == JobState::Ready).then(|| input_of(store, laboratory));
    known.job = Some(job);
}

fn input_of(store: &Store, laboratory: &Laboratory) -> String {
    let names_log = String::from_utf8_lossy(&store.papers.procedure).contains("log");
    // Only the reader knows which logs a job needs. One that it refuses has not been issued as it stands.
    let with_logs = names_log.then(|| Inputs::of(&reading::read(&store.path, Some(laboratory)).ok()?).ok()).flatten();
    with_logs.map_or_else(|| store.papers.hash(), |inputs| inputs.hash)
}
