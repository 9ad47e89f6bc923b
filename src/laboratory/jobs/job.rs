//! A job that is open for changes.

use std::path::{Path, PathBuf};

use super::bench::{self, BenchWeighing};
use super::change::{Change, Operation};
use super::description::Description;
use super::draft::Draft;
use super::journal::{JournalEntry, Kind, Note, Step};
use super::papers::Papers;
use super::progress::{self, Progress};
use super::setting::Setting;
use super::store::Store;
use super::{differences, operation, prediction};
use crate::archive::Filter;
use crate::disk::Source;
use crate::error::Error;
use crate::input::Schedule;
use crate::laboratory::Laboratory;
use crate::laboratory::document::Document;
use crate::laboratory::fonts;
use crate::laboratory::reading::Desk;
use crate::laboratory::statement::statement;
use crate::mass::Evaluation;

/// A procedure with its tables of readings and its journal.
///
/// It remembers the job as it was when it was opened or last changed, and rows are numbered as they were then. Other
/// programs may change the job meanwhile. Their changes are kept, and only one to the very same value is in the way.
pub struct Job {
    laboratory: Option<Laboratory>,
    path: PathBuf,
    seen: Papers,
    /// How many steps the journal had then.
    revision: usize,
    came_too_late: bool,
}

impl std::fmt::Debug for Job {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Job").field("path", &self.path).finish_non_exhaustive()
    }
}

/// What a [`Change`] has done.
#[derive(Clone, Debug, Default, serde::Serialize)]
#[non_exhaustive]
pub struct Changed {
    /// What the journal now says of it. There are none if the job was already so.
    pub entries: Vec<JournalEntry>,
    /// What the technician should know, though it did not stand in the way.
    pub warnings: Vec<String>,
}

/// What the journal says of a job as a whole.
#[derive(serde::Serialize)]
pub(crate) struct Status {
    /// The number by which [`Job::open_as_of`] finds the job as it is now.
    pub revision: usize,
    /// Why it is cancelled.
    pub cancelled: Option<String>,
    /// Its last certificate, and whether it is still as it was for that.
    pub certificate: Option<String>,
    pub is_as_issued: bool,
    /// What undoing would take back.
    pub last_change: Option<JournalEntry>,
    /// The first and the last day on which an empty cell was filled.
    pub days_of_entry: Option<(chrono::NaiveDate, chrono::NaiveDate)>,
}

impl Job {
    pub(crate) fn open(path: &Path, laboratory: Option<&Laboratory>) -> Result<Job, Error> {
        let Store { papers, journal, .. } = Store::read(path, laboratory)?;
        Ok(Job::seen_as(papers, journal.steps.len(), path, laboratory))
    }

    fn seen_as(seen: Papers, revision: usize, path: &Path, laboratory: Option<&Laboratory>) -> Job {
        Job { laboratory: laboratory.cloned(), path: path.to_owned(), seen, revision, came_too_late: false }
    }

    /// Whether the last change was refused because someone else had just changed the same value.
    pub(crate) fn came_too_late(&self) -> bool {
        self.came_too_late
    }

    /// For a page, which outlives any `Job`. It goes on from the job as it is now.
    pub(crate) fn status(&mut self) -> Result<Status, Error> {
        let Store { papers, journal, .. } = self.synchronised()?;
        (self.seen, self.revision) = (papers, journal.steps.len());
        Ok(Status {
            revision: self.revision,
            cancelled: journal
                .cancellation()
                .map(|step| step.as_entries().find_map(|own| own.reason).unwrap_or_default()),
            certificate: journal.last_issue().map(|(number, _)| number.to_owned()),
            is_as_issued: journal.issued_as().is_some(),
            last_change: journal.last_change().and_then(|place| journal.steps[place].as_entries().next()),
            days_of_entry: journal.days_of_entry(),
        })
    }

    pub(crate) fn open_as_of(path: &Path, laboratory: Option<&Laboratory>, revision: usize) -> Result<Job, Error> {
        let Store { papers, journal, .. } = Store::read(path, laboratory)?;
        if !(1..=journal.steps.len()).contains(&revision) {
            return Err(Error::plain("the job is no longer the one that this page shows", "open the page again"));
        }
        let seen = papers.with(&journal.contents_after(revision));
        Ok(Job::seen_as(seen, revision, path, laboratory))
    }

    /// Its procedure file.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Shows before any work is done that the job can take changes.
    pub(crate) fn check_open(&self) -> Result<(), Error> {
        refuse_if_cancelled(&Store::lock(&self.path, self.laboratory.as_ref())?)
    }

    /// The procedure, as the job was last seen.
    pub(crate) fn document(&self) -> Result<Document, Error> {
        self.seen.document(&self.path)
    }

    /// What it wants weighed, as it was last seen.
    pub(crate) fn schedule(&self) -> Result<Schedule, Error> {
        let source = Source::decode(self.path.display().to_string(), &self.seen.procedure)?;
        Desk::at(self.laboratory.as_ref())?.schedule(&source)
    }

    /// A table's bytes, as the job was last seen.
    pub(crate) fn table(&self, name: &str) -> Option<&[u8]> {
        self.seen.tables.get(name).map(Vec::as_slice)
    }

    fn setting(&self) -> Setting<'_> {
        Setting { path: &self.path, laboratory: self.laboratory.as_ref() }
    }

    /// Makes a change in the name of the person `by`, whole or not at all.
    ///
    /// # Errors
    ///
    /// If the change cannot be made. The job is then as it was. If someone else has changed the same value first, the
    /// journal keeps the one that came too late, and the same change made again overwrites theirs.
    pub fn change(&mut self, by: &str, change: Change) -> Result<Changed, Error> {
        let by = statement(by, "name of who makes the change")?;
        let reason = change.reason.as_deref().map(|reason| statement(reason, "reason")).transpose()?;
        let mut store = Store::lock(&self.path, self.laboratory.as_ref())?;
        let steps = store.journal.steps.len();
        let author = Author { by: &by, reason };
        let outcome = match &change.operation {
            Operation::Reopen => reopen(&mut store, author).map(|()| Vec::new()),
            _ if store.journal.cancellation().is_some() => refuse_if_cancelled(&store).map(|()| Vec::new()),
            Operation::Cancel => self.cancel(&mut store, author).map(|()| Vec::new()),
            Operation::Undo => self.undo(&mut store, author).map(|()| Vec::new()),
            operation => self.apply(operation, &mut store, author),
        };
        self.came_too_late = store.journal.steps[steps..].iter().any(|step| step.kind == Kind::Declined);
        if outcome.is_ok() || self.came_too_late {
            (self.seen, self.revision) = (store.papers.clone(), store.journal.steps.len());
        }
        let mut changed = Changed { warnings: outcome?, ..Changed::default() };
        changed.entries.extend(store.journal.steps[steps..].iter().flat_map(Step::as_entries));
        if let Some((number, _)) = store.journal.last_issue().filter(|_| !changed.entries.is_empty())
            && store.journal.issued_as().is_none()
            && store.journal.cancellation().is_none()
        {
            changed.warnings.push(format!(
                "This job was issued as {number}. The change counts only once that is amended, or issued anew."
            ));
        }
        Ok(changed)
    }

    /// Gives the warnings.
    fn apply(&self, operation: &Operation, store: &mut Store, author: Author) -> Result<Vec<String>, Error> {
        let mut draft = Draft::new(&self.path, store.papers.clone())?;
        let seen = if self.seen == store.papers { draft.clone() } else { Draft::new(&self.path, self.seen.clone())? };
        if operation.may_recall() {
            draft.earlier = store.journal.procedures().into();
        }
        if let Err(refusal) = operation::apply(operation, author.reason.as_deref(), &mut draft, &seen, self.setting()) {
            if !refusal.declined.is_empty() {
                store.note(author.step(Kind::Declined, refusal.declined))?;
            }
            return Err(refusal.error);
        }
        let papers = draft.papers();
        // A job's pages say this for as long as it holds, and lead to the fonts.
        if !self.laboratory.as_ref().is_some_and(Laboratory::is_confined) {
            draft.warnings.extend(fonts::warnings(
                self.laboratory.as_ref(),
                &papers.procedure,
                &store.papers.procedure,
            ));
        }
        if papers != store.papers {
            store.commit(author.step(Kind::Changed, draft.notes), papers, self.laboratory.as_ref())?;
        }
        Ok(draft.warnings)
    }

    fn cancel(&self, store: &mut Store, author: Author) -> Result<(), Error> {
        if author.reason.is_none() {
            return Err(Error::plain("cancelling a job needs a reason", "say why. It stays on record"));
        }
        if let Some(laboratory) = &self.laboratory {
            let valid = Filter { status: Some("valid".to_owned()), ..Filter::default() };
            let filter = match store.journal.last_issue() {
                Some((number, _)) => Filter { number: Some(number.to_owned()), ..valid },
                None => Filter { input: Some(store.papers.hash()), ..valid },
            };
            if let Some(listed) = laboratory.index(true)?.certificates(&filter)?.pop() {
                let cause = format!("the job has the valid certificate {}", listed.summary.number);
                return Err(Error::plain(cause, "withdraw that first"));
            }
        }
        store.note(author.step(Kind::Cancelled, vec![Note::new("The job was cancelled")]))
    }

    fn undo(&self, store: &mut Store, author: Author) -> Result<(), Error> {
        if store.journal.steps.len() != self.revision {
            return Err(Error::plain("someone else has just changed the job", "look at its journal first"));
        }
        let nothing = || Error::plain("the job has no change to take back", "look at its journal");
        let place = store.journal.last_change().ok_or_else(nothing)?;
        let earlier = store.journal.contents_after(place);
        let papers = store.papers.with(&earlier);
        if papers.contents() != earlier {
            let fix = "restore the workbook from your own copy. The journal shows what has changed in it";
            return Err(Error::plain("the last change was to a file of which the journal has no whole copy", fix));
        }
        let undone = store.journal.steps[place].entries.first().map_or("", |note| &note.what);
        let mut notes = vec![Note::new(format!("A change was taken back: {undone}"))];
        let step = &store.journal.steps[place];
        if step.kind == Kind::Changed {
            // It has said in plain words what it did, which the lines of its files would not.
            let reversed = |note: &Note| Note {
                what: format!("Taken back: {}", note.what),
                from: note.to.clone(),
                to: note.from.clone(),
            };
            notes.extend(step.entries.iter().filter(|note| note.from.is_some() || note.to.is_some()).map(reversed));
        } else {
            notes.extend(differences::since(&self.path, &store.journal.contents, &papers, " to undo that"));
        }
        store.commit(author.step(Kind::Undone(place), notes), papers, self.laboratory.as_ref())
    }

    /// The store, with any change in an editor entered in the journal.
    fn synchronised(&self) -> Result<Store, Error> {
        let read = Store::read(&self.path, self.laboratory.as_ref())?;
        if read.is_saved() {
            return Ok(read);
        }
        let saved = Store::lock(&self.path, self.laboratory.as_ref()).and_then(|mut store| {
            store.save_with(Vec::new())?;
            Ok(store)
        });
        // One who may only read still sees the change, and whoever next writes enters it.
        Ok(saved.unwrap_or(read))
    }

    /// Every change, the oldest first. One that an editor has made since the last is entered now.
    ///
    /// # Errors
    ///
    /// If the job's files or its journal cannot be read.
    pub fn journal(&self) -> Result<Vec<JournalEntry>, Error> {
        Ok(self.synchronised()?.journal.entries())
    }

    /// The results of the weights whose own rows are complete, if there are any.
    ///
    /// # Errors
    ///
    /// With the faults of the procedure, or of those rows.
    pub fn evaluate(&self) -> Result<Option<Evaluation>, Error> {
        self.progress()?.evaluation
    }

    /// Its rows and weights, and how far they have got.
    pub(crate) fn progress(&self) -> Result<Progress, Error> {
        Ok(progress::of(&Draft::new(&self.path, self.seen.clone())?, self.setting()))
    }

    /// What it says of the order and the weights.
    pub(crate) fn description(&self) -> Result<Description, Error> {
        Ok(Description::of(Draft::new(&self.path, self.seen.clone())?))
    }

    /// Its weighings, with their differences. Without its `schedule`, no reading is judged.
    pub(crate) fn weighings(&self, schedule: Option<&Schedule>) -> Result<Vec<BenchWeighing>, Error> {
        Ok(bench::weighings(&Draft::new(&self.path, self.seen.clone())?, schedule))
    }

    /// Its evaluation on readings that have the expected scatter. Only the uncertainties mean anything.
    pub(crate) fn predict(&self, schedule: &Schedule) -> Result<Evaluation, Error> {
        prediction::of(&Draft::new(&self.path, self.seen.clone())?, schedule, self.setting())
    }
}

struct Author<'a> {
    by: &'a str,
    reason: Option<String>,
}

impl Author<'_> {
    fn step(self, kind: Kind, notes: Vec<Note>) -> Step {
        Step::new(self.by, kind, self.reason, notes)
    }
}

fn refuse_if_cancelled(store: &Store) -> Result<(), Error> {
    store
        .journal
        .cancellation()
        .map_or(Ok(()), |_| Err(Error::plain("the job has been cancelled", "open it again first")))
}

fn reopen(store: &mut Store, author: Author) -> Result<(), Error> {
    if store.journal.cancellation().is_none() {
        return Err(Error::plain("the job has not been cancelled", "check that it is the right one"));
    }
    store.note(author.step(Kind::Reopened, vec![Note::new("The job was opened again")]))
}
