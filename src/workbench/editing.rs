//! Forms whose fields are keys of a TOML file. Saving keeps the file's comments, and never overwrites another's change.

use std::path::{Path, PathBuf};

use serde::Serialize;
use sha2::{Digest, Sha256};
use toml_edit::{Item, Value};

use super::Workbench;
use super::reply::{Form, sentences};
use crate::disk::{self, Source};
use crate::error::Error;
use crate::laboratory::document::{self, ANSWERS, text_of};
use crate::laboratory::register;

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

/// Puts each fault beside the field whose value or key it names. It gives all of them, for the top of the page.
pub(super) fn blame(fields: &mut [Field], error: &Error) -> Vec<String> {
    for fault in error.faults() {
        let quoted = fault.quoted().trim_matches(['"', '\'']);
        let names_key =
            |field: &Field| field.name.rsplit('.').take(2).any(|key| fault.cause.contains(&format!("`{key}`")));
        let names_value = |field: &Field| {
            !field.value.is_empty()
                && (field.value == quoted || (quoted.is_empty() && fault.cause.contains(&field.value)))
        };
        if let Some(index) = fields.iter().position(names_value).or_else(|| fields.iter().position(names_key)) {
            fields[index].error = format!("{}: {}.", crate::quantity::print::capitalised(&fault.cause), fault.fix);
        }
    }
    sentences(error)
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
    /// The same for `lab.toml`, which the register writes.
    pub(super) fn save_register(&self, edited: &Source, opened: &str) -> Result<(), Error> {
        match register::save_edited(&self.laboratory, edited, |present| version_of(present) == opened)? {
            true => Ok(()),
            false => self.save(&self.laboratory.file_path(), "", edited.text.as_bytes()),
        }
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

    /// Adds a field under `prefix` for each value of the table `like` that has none, so that the form hides nothing.
    pub fn complete(&self, fields: &mut Vec<Field>, prefix: &str, like: &str) {
        for (key, item) in self.item(like).and_then(Item::as_table_like).into_iter().flat_map(|table| table.iter()) {
            let (name, path) = (format!("{prefix}.{key}"), format!("{like}.{key}"));
            let kind = match item.as_value() {
                Some(Value::String(_)) => "text",
                Some(Value::Array(_)) if key == "corrections" => "text",
                Some(Value::Integer(_) | Value::Float(_)) => "number",
                _ => {
                    self.complete(fields, &name, &path);
                    continue;
                }
            };
            if fields.iter().all(|field| field.name != name && field.name != format!("{name}.value")) {
                let keys = name.rsplit('.').take_while(|key| key.parse::<usize>().is_err());
                let label = keys.collect::<Vec<_>>().join(" of ").replace('_', " ");
                let hint = if prefix == like { String::new() } else { format!("Last time: {}", self.text(&path)) };
                fields.push(Field { name, label, hint, kind, ..Field::default() });
            }
        }
    }

    /// Only what differs is touched.
    pub fn take(&mut self, fields: &[Field]) {
        let mut changed: Vec<&Field> =
            fields.iter().filter(|field| field.value != self.text(&field.name).trim().replace('\n', "")).collect();
        // What is cleared makes room for what takes its place.
        changed.sort_by_key(|field| !field.value.is_empty());
        changed.into_iter().for_each(|field| self.set(&field.name, value_of(field)));
    }

    pub fn set(&mut self, path: &str, value: Option<Value>) {
        self.tree.set(path, value);
    }

    pub fn source(&self) -> Result<Source, Error> {
        Ok(Source::decode(self.path.display().to_string(), self.tree.to_string().as_bytes())?)
    }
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
