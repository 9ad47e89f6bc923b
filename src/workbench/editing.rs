//! Forms whose fields are keys of a TOML file. Saving keeps the file's comments, and never overwrites another's change.

use std::path::{Path, PathBuf};

use serde::Serialize;
use sha2::{Digest, Sha256};
use toml_edit::{Item, Value};

use super::Workbench;
use super::reply::{Form, sentence, sentences};
use crate::disk::{self, Source};
use crate::error::Error;
use crate::laboratory::document::{self, ANSWERS, text_of};
use crate::laboratory::jobs::{Job, Key, Operation};

#[derive(Clone, Default, Serialize)]
pub(super) struct Field {
    /// Its path in the file, such as `reference.2.density.value`.
    pub name: String,
    pub label: String,
    hint: String,
    /// "text", "date" or "number".
    kind: &'static str,
    pub options: Vec<String>,
    /// A heading that stands before it.
    group: String,
    pub value: String,
    pub error: String,
}

/// `spec` is `key | label | hint`. The hint may be `date`, a number, or `:` and a list of [options](super::choices::options),
/// which a hint may follow. A line `# …` is a heading.
pub(super) fn fields(prefix: &str, spec: &'static str) -> Vec<Field> {
    let mut group = "";
    let field = |line: &'static str| {
        if let Some(heading) = line.strip_prefix("# ") {
            group = heading;
            return None;
        }
        let mut parts = line.split(" | ");
        let (key, label, hint) = (parts.next()?, parts.next()?, parts.next().unwrap_or_default());
        let options = hint.strip_prefix(':').map_or(Vec::new(), super::choices::options);
        let kind = if hint == "date" {
            "date"
        } else if hint.parse::<u32>().is_ok() {
            "number"
        } else {
            "text"
        };
        let hint = if options.is_empty() && kind != "date" { hint } else { parts.next().unwrap_or_default() };
        Some(Field {
            name: format!("{prefix}{key}"),
            label: label.to_owned(),
            hint: if kind == "number" { format!("Such as {hint}") } else { hint.to_owned() },
            kind,
            options,
            group: std::mem::take(&mut group).to_owned(),
            ..Field::default()
        })
    };
    spec.lines().map(str::trim).filter_map(field).collect()
}

pub(super) fn fill(fields: &mut [Field], form: &Form) {
    for field in fields {
        field.value = form.sent(&field.name).unwrap_or(&field.value).to_owned();
    }
}

/// Puts each fault of `file` beside the field of its key. It gives all of them, for the top of the page.
pub(super) fn blame(fields: &mut [Field], error: &Error, file: &Path) -> Vec<String> {
    for fault in error.faults().iter().filter(|fault| fault.file.as_ref().is_none_or(|own| Path::new(own) == file)) {
        if let Some(index) = fault.key().and_then(|key| field_of(key, fields)) {
            fields[index].error = sentence(fault, "");
        }
    }
    sentences(error)
}

/// The field of this key, of the list that it is in, or of the first key within it.
fn field_of(key: &str, fields: &[Field]) -> Option<usize> {
    let is_within = |inner: &str, outer: &str| inner.strip_prefix(outer).is_some_and(|rest| rest.starts_with('.'));
    let position = |fits: &dyn Fn(&str) -> bool| fields.iter().position(|field| fits(&field.name));
    position(&|name| name == key)
        .or_else(|| position(&|name| is_within(key, name)))
        .or_else(|| position(&|name| is_within(name, key) && name.ends_with(".value")))
        .or_else(|| position(&|name| is_within(&without_calibration(name), key) || without_calibration(name) == key))
}

/// The reader takes an item of the register and its calibration as one table, so it misses a key in the item.
fn without_calibration(name: &str) -> String {
    let Some((item, rest)) = name.split_once(".calibration.") else { return String::new() };
    format!("{item}.{}", rest.split_once('.').map_or("", |(_, key)| key))
}

/// Tells one state of a file from another.
pub(super) fn version(path: &Path) -> Result<String, Error> {
    let bytes = disk::read_if_there(path, crate::limits::TABLE_FILE_BYTES)?;
    Ok(version_of(&bytes.unwrap_or_default()))
}

pub(super) fn version_of(bytes: &[u8]) -> String {
    hex::encode(&Sha256::digest(bytes)[..12])
}

/// The first of `name(1)`, `name(2)` and so on that is no file yet.
pub(super) fn unused(name: impl Fn(u32) -> PathBuf) -> Result<PathBuf, Error> {
    for path in (1..u32::MAX).map(&name) {
        if !disk::exists(&path)? {
            return Ok(path);
        }
    }
    Ok(name(0))
}

impl Workbench {
    /// A `lab.toml` with faults leaves the classes of R 111, so that its forms can still mend it.
    pub(super) fn offer_own_classes(&self, fields: &mut [Field]) {
        let Ok(file) = self.laboratory.file() else { return };
        for field in fields.iter_mut().filter(|field| field.name.rsplit('.').next() == Some("class")) {
            field.options = file.settings.tolerances.names().into_iter().map(str::to_owned).collect();
        }
    }

    /// The job that a request names, as it is now.
    pub(super) fn job(&self, form: &Form) -> Result<Job, Error> {
        Job::open(&self.procedure(form)?, Some(&self.laboratory))
    }

    /// The job as the page that sent this form has shown it.
    pub(super) fn job_as_shown(&self, form: &Form) -> Result<Job, Error> {
        let revision = form.get("version").parse().unwrap_or(0);
        Job::open_as_of(&self.procedure(form)?, Some(&self.laboratory), revision)
    }

    /// Sets keys of a job's procedure, and gives the warnings.
    pub(super) fn set_keys(&self, form: &Form, keys: Vec<Key>) -> Result<Vec<String>, Error> {
        let changed = self.job_as_shown(form)?.change(&self.person(), Operation::Keys(keys).into())?;
        Ok(changed.warnings)
    }

    /// If the file is no longer as it was `opened`, the new bytes go beside it.
    pub(super) fn save(&self, path: &Path, opened: &str, bytes: &[u8]) -> Result<(), Error> {
        let _alone = self.writing.lock();
        let present = version(path)?;
        // A page that is left and the page that follows it may both send the same entry.
        let is_changed = present != opened && present != version_of(bytes);
        let target = if is_changed {
            unused(|number| format!("{}.yours-{number}", path.display()).into())?
        } else {
            path.to_owned()
        };
        path.parent()
            .map_or(Ok(()), std::fs::create_dir_all)
            .and_then(|()| disk::replace(&target, bytes))
            .map_err(|error| Error::io("write", &target, &error))?;
        let [theirs, yours] = [path, &target].map(|path| path.file_name().unwrap_or_default().display());
        match is_changed {
            true => Err(Error::plain(
                format!("{theirs} has changed on the disk since this page was opened"),
                format!(
                    "it is left as it is, and your version is kept beside it as {yours}. Open the page again to see the change"
                ),
            )),
            false => Ok(()),
        }
    }
}

pub(super) struct Document {
    pub path: PathBuf,
    pub version: String,
    pub tree: document::Document,
}

impl Document {
    pub fn open(path: PathBuf) -> Result<Document, Error> {
        let (version, source) = (version(&path)?, Source::read(&path)?);
        let tree = document::Document::parse(&source)?;
        Ok(Document { path, version, tree })
    }

    pub fn of_job(job: &mut Job) -> Result<Document, Error> {
        let version = job.revision()?.to_string();
        Ok(Document { path: job.path().to_owned(), version, tree: job.document()? })
    }

    pub fn item(&self, path: &str) -> Option<&Item> {
        self.tree.item(path)
    }

    pub fn text(&self, path: &str) -> String {
        self.item(path).and_then(Item::as_value).map_or(String::new(), text_of)
    }

    pub fn count(&self, path: &str) -> usize {
        (0..).take_while(|index| self.item(&format!("{path}.{index}")).is_some()).count()
    }

    pub fn show(&self, fields: &mut [Field]) {
        fields.iter_mut().for_each(|field| field.value = self.text(&field.name));
    }

    pub fn changes(&self, fields: &[Field]) -> Vec<Key> {
        let differs = |field: &&Field| field.value != self.text(&field.name).trim().replace('\n', "");
        let mut keys: Vec<Key> = fields.iter().filter(differs).map(key_of).collect();
        // What is cleared makes room for what takes its place.
        keys.sort_by_key(|key| key.value.is_some());
        keys
    }

    pub fn set(&mut self, path: &str, value: Option<Value>) {
        self.tree.set(path, value);
    }
}

fn key_of(field: &Field) -> Key {
    Key { path: field.name.clone(), name: format!("entry “{}”", field.label), value: value_of(field) }
}

/// Texts with semicolons between them are a list, where the key takes one.
fn value_of(field: &Field) -> Option<Value> {
    let text = Some(field.value.as_str()).filter(|text| !text.is_empty())?;
    let list = |text: &str, between| text.split(between).map(str::trim).collect::<Value>();
    Some(match field.kind {
        "date" | "number" => text
            .parse::<Value>()
            .ok()
            .filter(|value| value.is_datetime() || value.is_integer() || value.is_float())
            .unwrap_or(text.into()),
        _ if field.options == ANSWERS && ANSWERS.contains(&text) => (text == ANSWERS[1]).into(),
        _ if field.name.ends_with("corrections") => text.split(';').map(|pair| list(pair, ':')).collect(),
        _ if field.name.starts_with("air.") && text.contains(';') => list(text, ';'),
        _ => text.into(),
    })
}
