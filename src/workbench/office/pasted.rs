//! A pasted table, and the preview of what the register would make of it.

use serde::{Deserialize, Serialize};

use crate::archive::sha256;
use crate::disk::Source;
use crate::error::{Error, Fault};
use crate::input::pasted;
use crate::workbench::Workbench;
use crate::workbench::web::{Page, Refusal, Reply, given};

/// A fault in it names `field` as its file.
pub(super) fn table(field: &str, text: &str) -> Result<Source, Error> {
    if text.is_empty() {
        return Err(Fault::new("there is no table yet", "paste it here, or read it from a file").of_key(field).into());
    }
    Ok(Source::decode(field.to_owned(), text.as_bytes())?)
}

/// `tables` are the fields that take a table, and `field_of` gives the field for a key.
pub(super) fn refusal(error: &Error, tables: &[&str], field_of: impl Fn(&str) -> Option<String>) -> Refusal {
    let table_of = |fault: &Fault| fault.file.clone().filter(|file| tables.contains(&file.as_str()));
    let with_line = error.clone().map(|mut fault| {
        if let Some(line) = fault.line.filter(|_| table_of(&fault).is_some()) {
            fault.cause = format!("line {line}: {}", fault.cause);
        }
        fault
    });
    Refusal::of(&with_line, |fault| table_of(fault).or_else(|| field_of(fault.key()?)))
}

/// `None` for a field that was left empty.
pub(super) fn text(field: &str) -> Option<String> {
    given(field).map(str::to_owned)
}

/// What a preview says beside its figures.
#[derive(Default, Serialize)]
pub(super) struct Remarks {
    pub faults: Vec<String>,
    pub warnings: Vec<String>,
    pub notes: Vec<String>,
    /// Comes back with the form, and shows that these very warnings were on the page.
    pub seen: String,
}

impl Remarks {
    pub fn new(warnings: Vec<String>, notes: Vec<String>) -> Remarks {
        let seen = if warnings.is_empty() { String::new() } else { sha256(warnings.concat().as_bytes()) };
        Remarks { faults: Vec::new(), warnings, notes, seen }
    }

    pub fn of_refusal(refusal: &Refusal) -> Remarks {
        Remarks { faults: refusal.texts(), ..Remarks::default() }
    }

    /// Nothing is entered over a warning that nobody has seen.
    pub fn unseen(&self, seen: &str) -> Option<Refusal> {
        (!self.warnings.is_empty() && self.seen != seen).then(|| {
            let mut refusal = Refusal::default();
            refusal.add(None, "Nothing is entered yet. Read the warnings in the preview, and then enter it again.");
            refusal
        })
    }
}

/// For the script that renews a preview as one types.
pub(super) fn reply_with<P: Page>(workbench: &Workbench, preview: &P) -> Result<Reply, Error> {
    Ok(Reply::file("text/html; charset=utf-8", workbench.part(preview)?.into_bytes()))
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Upload {
    pub file: String,
}

/// A file's table, as if it had been pasted.
pub(super) fn read_file(_: &Workbench, upload: Upload, bytes: &[u8]) -> Result<Reply, Error> {
    let table = pasted::text_of(upload.file, bytes.to_vec())?;
    Ok(Reply::file("text/plain; charset=utf-8", table.text.into_bytes()))
}
