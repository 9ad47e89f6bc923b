//! The journal: who changed what in a job, and when (ISO/IEC 17025, 7.5.2). docs/jobs.md describes the format.
//!
//! Each line is one step: its entries for people, and the edits that it made to the files. From those the files can be
//! made again as they were after any step, which is how a change in an editor is found.

use chrono::{DateTime, FixedOffset, Local, NaiveDate, SubsecRound};
use serde::{Deserialize, Serialize};

use super::papers::{Contents, Paper};
use super::patch::{self, Edit};
use crate::archive::sha256;
use crate::error::{Error, Fault};

/// The newest format of a step that this version reads.
const FORMAT: u32 = 1;
/// What closes a line, before the checksum of the line and all before it.
const CHECKSUM: &str = ",\"checksum\":\"";

/// One change to a job.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct JournalEntry {
    /// When it was made, by the computer's clock. A change in an editor has the time at which it was noticed.
    pub at: DateTime<FixedOffset>,
    /// Who made it.
    pub by: String,
    /// What was done, in plain words. The wording may change between releases.
    pub what: String,
    /// The value before, as it was typed.
    pub from: Option<String>,
    /// The value after, as it was typed.
    pub to: Option<String>,
    /// Why, if that was said.
    pub reason: Option<String>,
}

/// An entry, before it has its time and its author.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Note {
    pub what: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub from: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub to: Option<String>,
}

impl Note {
    pub fn new(what: impl Into<String>) -> Note {
        Note { what: what.into(), ..Note::default() }
    }

    /// An empty text is no value.
    pub fn of_change(what: impl Into<String>, from: &str, to: &str) -> Note {
        let value = |text: &str| (!text.is_empty()).then(|| text.to_owned());
        Note { what: what.into(), from: value(from), to: value(to) }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Kind {
    Begun,
    Changed,
    /// By a program that keeps no journal.
    Edited,
    /// A value came too late, since someone else had changed its place. Only the journal has it.
    Declined,
    /// It takes back the step at this place, from 0.
    Undone(usize),
    Cancelled,
    Reopened,
    /// As the certificate of this number.
    Issued(String),
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Step {
    format: u32,
    at: DateTime<FixedOffset>,
    pub by: String,
    pub kind: Kind,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    pub entries: Vec<Note>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    files: Vec<Patch>,
}

#[derive(Clone, Serialize, Deserialize)]
struct Patch {
    file: Paper,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    edits: Vec<Edit>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    sha256: Option<String>,
    /// It is no longer there, or no longer named.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    gone: bool,
}

impl Step {
    pub fn new(by: &str, kind: Kind, reason: Option<String>, entries: Vec<Note>) -> Step {
        let at = Local::now().fixed_offset().trunc_subsecs(0);
        Step { format: FORMAT, at, by: by.to_owned(), kind, reason, entries, files: Vec::new() }
    }

    pub fn changes_files(&self) -> bool {
        !self.files.is_empty()
    }

    pub fn as_entries(&self) -> impl Iterator<Item = JournalEntry> {
        self.entries.iter().cloned().map(|Note { what, from, to }| JournalEntry {
            at: self.at,
            by: self.by.clone(),
            what,
            from,
            to,
            reason: self.reason.clone(),
        })
    }

    fn apply(&self, contents: &mut Contents) -> Option<()> {
        for Patch { file, edits, sha256, gone } in &self.files {
            if *gone {
                contents.remove(file);
                continue;
            }
            let content = contents.entry(file.clone()).or_default();
            patch::apply(&mut content.lines, edits)?;
            content.sha256.clone_from(sha256);
        }
        Some(())
    }
}

#[derive(Clone, Default)]
pub(super) struct Journal {
    pub steps: Vec<Step>,
    /// The files after the last step.
    pub contents: Contents,
    /// As it is stored.
    pub text: String,
    checksum: String,
}

impl Journal {
    pub fn parse(name: &str, bytes: &[u8]) -> Result<Journal, Error> {
        let mut journal = Journal::default();
        let text = String::from_utf8_lossy(bytes);
        for (line, number) in text.trim_start_matches('\u{feff}').lines().zip(1..).filter(|(line, _)| !line.is_empty())
        {
            journal.take(line).map_err(|fault| fault.in_file(name).on_line(number))?;
        }
        Ok(journal)
    }

    fn take(&mut self, line: &str) -> Result<(), Fault> {
        let damaged = || {
            Fault::new(
                "the job's journal has been changed here, or is damaged",
                "restore it from your backup. With none, give it another name and keep it: a new journal then starts",
            )
        };
        let (body, stated) = line.rsplit_once(CHECKSUM).ok_or_else(damaged)?;
        let checksum = self.checksum_with(body);
        if stated.strip_suffix("\"}") != Some(&checksum) {
            return Err(damaged());
        }
        let step = serde_json::from_str::<Step>(line).ok().filter(|step| step.format <= FORMAT);
        let step = step.ok_or_else(|| Fault::new("a newer Ponderal has written this journal", "install that one"))?;
        step.apply(&mut self.contents).ok_or_else(damaged)?;
        self.keep(step, line, checksum);
        Ok(())
    }

    /// `contents` are the files after the step.
    pub fn add(&mut self, mut step: Step, contents: Contents) {
        let gone = self.contents.keys().filter(|file| !contents.contains_key(file));
        step.files =
            gone.map(|file| Patch { file: file.clone(), edits: Vec::new(), sha256: None, gone: true }).collect();
        for (file, content) in contents.iter().filter(|(file, content)| self.contents.get(file) != Some(content)) {
            let earlier = self.contents.get(file).map_or(&[][..], |earlier| &earlier.lines);
            let edits = patch::edits(earlier, &content.lines);
            step.files.push(Patch { file: file.clone(), edits, sha256: content.sha256.clone(), gone: false });
        }
        // A step has only text for keys, so this cannot fail.
        let json = serde_json::to_string(&step).unwrap_or_default();
        let body = json.strip_suffix('}').unwrap_or_default();
        let checksum = self.checksum_with(body);
        self.contents = contents;
        self.keep(step, &format!("{body}{CHECKSUM}{checksum}\"}}"), checksum);
    }

    fn checksum_with(&self, body: &str) -> String {
        sha256([&self.checksum, body].concat().as_bytes())
    }

    fn keep(&mut self, step: Step, line: &str, checksum: String) {
        self.steps.push(step);
        self.text.push_str(line);
        self.text.push('\n');
        self.checksum = checksum;
    }

    /// The files after so many steps.
    pub fn contents_after(&self, steps: usize) -> Contents {
        let mut contents = Contents::new();
        // Each was applied once before, when it was read.
        self.steps.iter().take(steps).for_each(|step| _ = step.apply(&mut contents));
        contents
    }

    /// The procedure after each step that changed it.
    pub fn procedures(&self) -> Vec<String> {
        let (mut contents, mut texts) = (Contents::new(), Vec::new());
        for step in &self.steps {
            // Each was applied once before, when it was read.
            _ = step.apply(&mut contents);
            if step.files.iter().any(|patch| patch.file == Paper::Procedure) {
                texts.extend(contents.get(&Paper::Procedure).map(|content| content.lines.join("\n")));
            }
        }
        texts
    }

    pub fn entries(&self) -> Vec<JournalEntry> {
        self.steps.iter().flat_map(Step::as_entries).collect()
    }

    /// The place of the step that began the job. Earlier ones are of a job that had this name, and was deleted.
    pub fn start(&self) -> usize {
        self.steps.iter().rposition(|step| step.kind == Kind::Begun).unwrap_or(0)
    }

    /// The step that cancelled the job, unless it has been opened again.
    pub fn cancellation(&self) -> Option<&Step> {
        let last = self.steps.iter().rfind(|step| matches!(step.kind, Kind::Cancelled | Kind::Reopened | Kind::Begun));
        last.filter(|step| step.kind == Kind::Cancelled)
    }

    /// The number of the last certificate, and the place of its step.
    pub fn last_issue(&self) -> Option<(&str, usize)> {
        self.steps.iter().enumerate().skip(self.start()).rev().find_map(|(place, step)| match &step.kind {
            Kind::Issued(number) => Some((number.as_str(), place)),
            _ => None,
        })
    }

    /// The last certificate, if the files are still as they were for it.
    pub fn issued_as(&self) -> Option<&str> {
        let (number, place) = self.last_issue()?;
        let is_touched = self.steps[place..].iter().any(Step::changes_files);
        (!is_touched || self.contents_after(place) == self.contents).then_some(number)
    }

    /// The first and the last day on which an empty cell of a table was filled.
    pub fn days_of_entry(&self) -> Option<(NaiveDate, NaiveDate)> {
        let fills_cells = |step: &&Step| {
            let is_of_tables = step.files.iter().all(|patch| patch.file != Paper::Procedure);
            let are_first = step.entries.iter().all(|note| note.from.is_none() && note.to.is_some());
            step.kind == Kind::Changed && is_of_tables && are_first
        };
        let days = self.steps.iter().skip(self.start()).filter(fills_cells).map(|step| step.at.date_naive());
        days.clone().min().zip(days.max())
    }

    /// The place of the last change that has not been taken back.
    pub fn last_change(&self) -> Option<usize> {
        let is_undone = |place: usize| self.steps[place..].iter().any(|step| step.kind == Kind::Undone(place));
        let is_change = |place: usize| matches!(self.steps[place].kind, Kind::Changed | Kind::Edited);
        (self.start()..self.steps.len()).rfind(|&place| is_change(place) && !is_undone(place))
    }
}

/// Who is at work, where no one has said: the computer's own name for its user.
pub(crate) fn account() -> String {
    let name = ["USERNAME", "USER", "LOGNAME"].into_iter().filter_map(std::env::var_os).find(|name| !name.is_empty());
    name.map_or("an unnamed account".to_owned(), |name| format!("the account {}", name.to_string_lossy()))
}
