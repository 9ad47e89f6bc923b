//! A job on the disk: its files with their journal, read together and written together.

use std::path::{Path, PathBuf};

use super::differences;
use super::journal::{Journal, JournalEntry, Kind, Note, Step, account};
use super::papers::{Papers, table_names};
use crate::archive::record::{Bundle, JOURNAL};
use crate::disk::{self, Lock, Replacement, read_if_there};
use crate::error::Error;
use crate::input::Files;
use crate::laboratory::Laboratory;
use crate::laboratory::reading::Desk;
use crate::limits;
use crate::work::Dossier;

/// Whom the journal names for a change that no operation made.
const UNKNOWN: &str = "unknown";

pub(crate) struct Store {
    pub(super) path: PathBuf,
    files: Files,
    /// `None` where it is only read.
    lock: Option<Lock>,
    /// The files as they are on the disk.
    pub(super) papers: Papers,
    stored_journal: Option<Vec<u8>>,
    /// With the steps that are yet to be saved.
    pub(super) journal: Journal,
}

pub(super) fn journal_path(procedure: &Path) -> PathBuf {
    procedure.with_extension("journal")
}

/// No file of a job may be among the records or the keys, or outside what the laboratory admits.
pub(super) fn check_place(path: &Path, laboratory: Option<&Laboratory>) -> Result<(), Error> {
    let around = path.parent().and_then(Laboratory::around);
    if laboratory.into_iter().chain(&around).any(|laboratory| laboratory.guards(path)) {
        let cause = format!("{} is among a laboratory's records or keys, which never change", path.display());
        return Err(Error::plain(cause, "work on a copy, in the folder of procedures"));
    }
    laboratory.map_or(Ok(()), |laboratory| laboratory.admit(path))
}

impl Store {
    /// Nothing is written, unless a stopped program has left a change half made.
    pub fn read(path: &Path, laboratory: Option<&Laboratory>) -> Result<Store, Error> {
        let _steady = Lock::for_reading(path)?;
        Store::open(path, laboratory, None)
    }

    /// No other program changes the job until this is dropped.
    pub(super) fn lock(path: &Path, laboratory: Option<&Laboratory>) -> Result<Store, Error> {
        check_place(path, laboratory)?;
        drop(disk::open_file(path, limits::TEXT_FILE_BYTES)?);
        Store::open(path, laboratory, Some(Lock::take(path)?))
    }

    /// A job can be issued from a place that cannot be written. Its journal then grows in the record alone.
    pub fn for_issuing(path: &Path, laboratory: &Laboratory) -> Result<Store, Error> {
        // Whatever else is wrong shows again when it is read.
        Store::lock(path, Some(laboratory)).or_else(|_| Store::read(path, Some(laboratory)))
    }

    fn open(path: &Path, laboratory: Option<&Laboratory>, lock: Option<Lock>) -> Result<Store, Error> {
        let files = laboratory.map_or(Files::beside(path), |laboratory| laboratory.files_beside(path));
        let name = journal_path(path);
        let stored_journal = read_if_there(&name, limits::JOURNAL_BYTES)?;
        let journal = Journal::parse(&name.display().to_string(), stored_journal.as_deref().unwrap_or_default())?;
        let papers = Papers::read(path, &files, &journal.contents)?;
        let mut store = Store { path: path.to_owned(), files, lock, papers, stored_journal, journal };
        store.notice_edits();
        Ok(store)
    }

    /// Starts the journal, or enters what has changed since its last step.
    fn notice_edits(&mut self) {
        let contents = self.papers.contents();
        let step = if self.journal.steps.is_empty() {
            let note = Note::new("The journal was started, on the job as it then stood");
            Step::new(&account(), Kind::Begun, None, vec![note])
        } else if contents != self.journal.contents {
            let notes = differences::since(&self.path, &self.journal.contents, &self.papers, " in an editor");
            Step::new(UNKNOWN, Kind::Edited, None, notes)
        } else {
            return;
        };
        self.journal.add(step, contents);
    }

    pub(super) fn is_saved(&self) -> bool {
        let stored = self.stored_journal.as_deref().unwrap_or_default();
        stored.iter().filter(|&&byte| byte == b'\n').count() >= self.journal.steps.len()
    }

    /// Writes the job's files and its journal with one more step, all or nothing.
    pub(super) fn commit(
        &mut self,
        step: Step,
        mut papers: Papers,
        laboratory: Option<&Laboratory>,
    ) -> Result<(), Error> {
        papers.hold_only(table_names(&papers.document(&self.path)?), &self.files)?;
        let mut files = Vec::new();
        for (name, bytes) in papers.tables.iter().filter(|(name, bytes)| self.papers.tables.get(*name) != Some(bytes)) {
            let path = self.files.path(name);
            check_place(&path, laboratory)?;
            let old = match self.papers.tables.get(name) {
                Some(old) => Some(old.clone()),
                None => read_if_there(&path, limits::TABLE_FILE_BYTES)?,
            };
            if old.as_ref() != Some(bytes) {
                files.push(Replacement { name: name.clone(), old, new: bytes.clone() });
            }
        }
        if papers.procedure != self.papers.procedure {
            let old = Some(self.papers.procedure.clone());
            files.push(Replacement { name: name_of(&self.path), old, new: papers.procedure.clone() });
        }
        self.journal.add(step, papers.contents());
        self.save_with(files)?;
        self.papers = papers;
        Ok(())
    }

    /// Adds a step that changes no file.
    pub(super) fn note(&mut self, step: Step) -> Result<(), Error> {
        self.journal.add(step, self.journal.contents.clone());
        self.save_with(Vec::new())
    }

    pub(super) fn save_with(&mut self, mut files: Vec<Replacement>) -> Result<(), Error> {
        let (path, new) = (journal_path(&self.path), self.journal.text.clone().into_bytes());
        let Some(lock) = &self.lock else {
            return Err(Error::plain(
                format!("{} cannot be written", path.display()),
                "check the folder's permissions",
            ));
        };
        if new.len() as u64 > limits::JOURNAL_BYTES {
            let cause = format!("the job's journal has reached its limit of {} MB", limits::JOURNAL_BYTES >> 20);
            return Err(Error::plain(cause, "give it another name and keep it: a new journal then starts"));
        }
        files.push(Replacement { name: name_of(&path), old: self.stored_journal.clone(), new: new.clone() });
        lock.replace(&files)?;
        self.stored_journal = Some(new);
        Ok(())
    }

    /// Reads the very files that the journal has seen.
    pub fn dossier(&self, desk: &Desk) -> Result<Dossier, Error> {
        let files = desk.files_beside(&self.path).holding(self.papers.tables.clone());
        desk.read(&self.path, self.papers.procedure.clone(), files)
    }

    pub fn journal_text(&self) -> &str {
        &self.journal.text
    }

    /// Why the job cannot be issued, if it has been cancelled.
    pub fn obstacle(&self) -> Option<String> {
        let entry = self.journal.cancellation()?.as_entries().next()?;
        let reason = entry.reason.unwrap_or_default();
        Some(format!(
            "The job was cancelled on {}: {}. Open it again first.",
            entry.at.date_naive(),
            reason.trim_end_matches('.')
        ))
    }

    pub fn note_issue(&mut self, number: &str, by: &str) -> Result<(), Error> {
        if self.lock.is_none() {
            return Ok(());
        }
        let note = Note::of_change("The certificate was issued", "", number);
        self.note(Step::new(by, Kind::Issued(number.to_owned()), None, vec![note]))
    }
}

pub(super) fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// The journal that was sealed with a certificate.
pub(crate) fn sealed_journal(laboratory: &Laboratory, number: &str) -> Result<Vec<JournalEntry>, Error> {
    let bytes = laboratory.index(false)?.certificate(number)?.intact()?.remove(JOURNAL).ok_or_else(|| {
        Error::plain(format!("certificate {number} was issued before jobs had journals"), "its record has the readings")
    })?;
    Ok(Journal::parse(JOURNAL, &bytes)?.entries())
}

/// The same from a record's files. `None` if it was issued before jobs had journals.
pub(crate) fn journal_in(record: &Bundle) -> Result<Option<Vec<JournalEntry>>, Error> {
    record.get(JOURNAL).map(|bytes| Ok(Journal::parse(JOURNAL, bytes)?.entries())).transpose()
}
