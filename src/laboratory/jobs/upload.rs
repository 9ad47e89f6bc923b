//! A file as a job's readings. The procedure names the upload itself, so the record keeps the original.
//!
//! The procedure as it was before its first upload is kept beside it. Every upload starts from that, and never from
//! an earlier upload, whose sides may be the other way round.

use std::path::{Path, PathBuf};

use chrono::NaiveDate;
use toml_edit::{Array, InlineTable, Value};

use super::change::{Key, Operation};
use super::job::{Changed, Job};
use super::papers::{file_named_by, is_upload};
use super::table::ReadingTable;
use crate::archive::file_name;
use crate::disk::{self, Source};
use crate::error::{Error, Fault};
use crate::input::options::look_at;
use crate::input::{Account, Data, Layout, Mapping};
use crate::laboratory::document::{self, Document};
use crate::laboratory::{Laboratory, reading};
use crate::mass::CycleKind;
use crate::work::Dossier;

const READINGS: &str = "comparison.0.readings";
const EXCLUDE: &str = "comparison.0.exclude";
const LACKING_AIR: &str = "comparison.0.air";
const SIDES: [&str; 3] = ["a", "b", "comparator"];
/// The keys of the comparison that an upload may change, each with what the journal calls it.
const OF_AN_UPLOAD: [(&str, &str); 6] = [
    ("a", "side A"),
    ("b", "side B"),
    ("comparator", "comparator"),
    ("cycle", "kind of cycle"),
    ("readings", "file of readings"),
    ("exclude", "list of excluded cycles"),
];

/// A file that was kept beside a job.
pub(crate) struct Upload<'u> {
    pub laboratory: &'u Laboratory,
    pub file: &'u str,
    /// One of the laboratory's table layouts.
    pub layout: Option<&'u str>,
    /// That of the readings whose headings have none.
    pub unit: Option<&'u str>,
    pub today: NaiveDate,
}

/// Keeps a file under a new name in a folder, and gives that name.
pub(crate) fn keep(laboratory: &Laboratory, folder: &Path, name: &str, bytes: &[u8]) -> Result<String, Error> {
    let own = file_name(name);
    let is_known = [".csv", ".xlsx", ".xls", ".ods"].iter().any(|ending| own.to_lowercase().ends_with(ending));
    let name_of = |number: u32| format!("upload-{number}-{own}{}", if is_known { "" } else { ".txt" });
    let mut number = 1;
    while disk::exists(&folder.join(name_of(number)))? {
        number += 1;
    }
    write(laboratory, &folder.join(name_of(number)), bytes).map(|()| name_of(number))
}

fn write(laboratory: &Laboratory, path: &Path, bytes: &[u8]) -> Result<(), Error> {
    laboratory.admit(path)?;
    let written = path.parent().map_or(Ok(()), std::fs::create_dir_all).and_then(|()| disk::replace(path, bytes));
    written.map_err(|error| Error::io("write", path, &error))
}

/// The upload that a job has as its readings.
pub(crate) fn in_use(job: &Job) -> Result<Option<String>, Error> {
    Ok(named_in(&job.document()?))
}

fn named_in(document: &Document) -> Option<String> {
    file_named_by(document.item(READINGS)?).filter(|file| is_upload(file))
}

fn plan_path(job: &Job) -> PathBuf {
    job.path().with_extension("toml.before-upload")
}

pub(crate) fn can_go_back(job: &Job) -> Result<bool, Error> {
    disk::exists(&plan_path(job))
}

fn value_at(document: &Document, path: &str) -> Option<Value> {
    document.item(path)?.clone().into_value().ok()
}

/// The procedure, with what an upload changes set back to the plan.
fn as_planned(laboratory: &Laboratory, job: &Job) -> Result<Document, Error> {
    let mut document = job.document()?;
    if named_in(&document).is_some() && can_go_back(job)? {
        laboratory.admit(&plan_path(job))?;
        let plan = Document::parse(&Source::read(&plan_path(job))?)?;
        for key in OF_AN_UPLOAD.map(|(key, _)| format!("comparison.0.{key}")) {
            document.set(&key, value_at(&plan, &key));
        }
    }
    Ok(document)
}

fn evaluable(laboratory: &Laboratory, job: &Job, document: &Document) -> Result<Dossier, Error> {
    let dossier = reading::candidate(job.path(), document.to_string().into(), Some(laboratory))?;
    dossier.work.evaluate().map(|_| dossier)
}

fn save(job: &mut Job, by: &str, document: &Document) -> Result<Changed, Error> {
    let key = |(key, name): (&str, &str)| {
        let path = format!("comparison.0.{key}");
        Key { value: value_at(document, &path), path, name: name.to_owned() }
    };
    job.change(by, Operation::Keys(OF_AN_UPLOAD.map(key).into()).into())
}

impl Upload<'_> {
    fn options(&self) -> impl Iterator<Item = (&str, &str)> {
        [("mapping", self.layout), ("units", self.unit)].into_iter().filter_map(|(key, text)| Some((key, text?)))
    }

    /// How the file is read on its own.
    pub fn accounts(&self, job: &Job) -> Result<Vec<Account>, Error> {
        let path = job.path().parent().unwrap_or(Path::new("")).join(self.file);
        self.laboratory.admit(&path)?;
        let options = self.options().map(|(key, text)| (key.to_owned(), text.into())).collect();
        let mapping = Mapping::of_options(&options, &self.laboratory.file()?.settings.mappings)?;
        Ok(look_at(&|| Data::stream(&path), &mapping, self.today)?.0)
    }

    /// The job as it would be with this file as its readings. Nothing is changed.
    pub fn try_out(&self, job: &Job, accounts: &[Account]) -> Result<Dossier, Error> {
        let of_the_air = |fault: Fault| match fault.key() {
            Some(LACKING_AIR) => Fault::new(
                format!("{}, since neither the file nor the job gives that", fault.cause),
                "go back and take the air from a log, or give it under Details. Then upload the file again",
            ),
            _ => fault,
        };
        evaluable(self.laboratory, job, &self.procedure(job, accounts)?).map_err(|error| error.map(of_the_air))
    }

    /// Makes it the readings of the job's only comparison.
    pub fn accept(&self, job: &mut Job, by: &str) -> Result<Changed, Error> {
        let document = self.procedure(job, &self.accounts(job)?)?;
        evaluable(self.laboratory, job, &document)?;
        if in_use(job)?.is_none() {
            write(self.laboratory, &plan_path(job), job.document()?.to_string().as_bytes())?;
        }
        save(job, by, &document)
    }

    fn procedure(&self, job: &Job, accounts: &[Account]) -> Result<Document, Error> {
        let mut document = as_planned(self.laboratory, job)?;
        if !is_upload(self.file) {
            return Err(Error::plain("this file is no upload", "upload it on the job's page"));
        } else if document.entries("comparison").len() != 1 || !document.entries("design").is_empty() {
            let cause = "this job has a design, or several kinds of cycle or units";
            return Err(Error::plain(cause, "paste the readings into its rows"));
        }
        let has = |meaning: &str| {
            let mut columns = accounts.iter().flat_map(|account| &account.columns);
            columns.any(|column| column.read_as.as_deref() == Some(meaning))
        };
        let cycle = value_at(&document, "comparison.0.cycle").map(|cycle| document::text_of(&cycle));
        let plan = self.planned_table(job, &document, cycle.as_deref())?;
        // A plan has its sides in its table, and a comparator's own file has none.
        for key in SIDES {
            let place = format!("comparison.0.{key}");
            if has(key) {
                document.set(&place, None);
            } else if let Some(table) = plan.as_ref().filter(|table| table.column(key).is_some()) {
                document.set(&place, Some(only_side(table, key)?));
            }
        }
        if has("A2") && matches!(cycle.as_deref(), Some("ABA" | "ABBA")) {
            document.set("comparison.0.cycle", Some(if has("B2") { "ABBA" } else { "ABA" }.into()));
        }
        // Those were cycles of other readings.
        document.set(EXCLUDE, None);
        let mapped = InlineTable::from_iter([("file", self.file)].into_iter().chain(self.options()));
        document.set(READINGS, Some(if mapped.len() > 1 { mapped.into() } else { self.file.into() }));
        Ok(document)
    }

    /// `None` if the readings before were no plan, such as a workbook.
    fn planned_table(&self, job: &Job, plan: &Document, cycle: Option<&str>) -> Result<Option<ReadingTable>, Error> {
        let Some(name) = plan.item(READINGS).and_then(file_named_by).filter(|name| !is_upload(name)) else {
            return Ok(None);
        };
        let path = self.laboratory.files_beside(job.path()).path(&name);
        self.laboratory.admit(&path)?;
        let bytes = disk::read_if_there(&path, crate::limits::TABLE_FILE_BYTES)?;
        let kind = CycleKind::NAMES.into_iter().find(|(name, _)| Some(*name) == cycle);
        let layout = Layout::new(kind.map_or(CycleKind::Abba, |(_, kind)| kind), &[]);
        let table = bytes.and_then(|bytes| ReadingTable::parse(&super::papers::text_of(&bytes)?, &layout));
        Ok(table.filter(|table| !table.rows.is_empty()))
    }
}

fn only_side(table: &ReadingTable, key: &str) -> Result<Value, Error> {
    let text = table.get(0, key);
    if (0..table.rows.len()).any(|row| table.get(row, key) != text) {
        return Err(Error::plain(
            format!("the job has several weighings, and the file has no column `{key}` to tell them apart"),
            "add the columns a (the reference), b (the weight) and comparator, or paste the readings into the rows",
        ));
    }
    Ok(if key == "comparator" { text.into() } else { text.split(" + ").collect() })
}

/// Back to the readings that the job had before its first upload.
pub(crate) fn undo(laboratory: &Laboratory, job: &mut Job, by: &str) -> Result<Changed, Error> {
    let document = as_planned(laboratory, job)?;
    save(job, by, &document)
}

/// The exclusion goes in the procedure, since the upload stays as it is.
pub(crate) fn exclude(
    laboratory: &Laboratory,
    job: &mut Job,
    by: &str,
    cycle: i64,
    why: &str,
) -> Result<Changed, Error> {
    let mut document = job.document()?;
    let mut list = match value_at(&document, EXCLUDE) {
        Some(Value::Array(list)) => list,
        alone => Array::from_iter(alone),
    };
    let keys: [(&str, Value); 2] = [("cycle", cycle.into()), ("reason", why.into())];
    list.push(InlineTable::from_iter(keys));
    document.set(EXCLUDE, Some(list.into()));
    evaluable(laboratory, job, &document)?;
    save(job, by, &document)
}

/// Refuses a file beside the job that cannot be read as a log of the air.
pub(crate) fn check_log(laboratory: &Laboratory, job: &Job, file: &str, today: NaiveDate) -> Result<(), Error> {
    let path = job.path().with_file_name(file);
    laboratory.admit(&path)?;
    look_at(&|| Data::stream(&path), &Mapping::default(), today)?.1.map_or(Ok(()), Err)
}

/// Has each row take its air from a logger's file, by the row's time. With none, the rows have their own air again.
pub(crate) fn use_log(job: &mut Job, by: &str, file: Option<&str>) -> Result<Changed, Error> {
    let key = Key { path: "air.log".to_owned(), name: "log of the air".to_owned(), value: file.map(Value::from) };
    job.change(by, Operation::Keys(vec![key]).into())
}
