//! A file as a job's readings. The procedure names the upload itself, so the record keeps the original.
//!
//! The procedure as it was before its first upload is kept beside it. Every upload starts from that, and never from
//! an earlier upload, whose sides may be the other way round.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use crate::archive::file_name;
use crate::disk;
use crate::error::Error;
use crate::input::options::look_at;
use crate::input::{Account, Data, Mapping};
use crate::laboratory::jobs::{Key, is_upload};
use crate::laboratory::reading;
use crate::laboratory::weighing::Sheet;
use crate::limits;
use crate::quantity::print;
use crate::work::{Dossier, Work};
use crate::workbench::editing::{Document, unused, version};
use crate::workbench::reply::{Form, Reply, go_to, sentences};
use crate::workbench::{Workbench, today};

const READINGS: &str = "comparison.0.readings";
const EXCLUDE: &str = "comparison.0.exclude";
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

/// Keeps an upload under a new name in a folder of the laboratory, and gives that name.
pub(super) fn keep(workbench: &Workbench, folder: &str, form: &Form) -> Result<String, Error> {
    let (folder, own) = (workbench.path(folder)?, file_name(form.get("file")));
    let ending = if [".csv", ".xlsx", ".xls", ".ods"].iter().any(|ending| own.to_lowercase().ends_with(ending)) {
        ""
    } else {
        ".txt"
    };
    let path = unused(|number| folder.join(format!("upload-{number}-{own}{ending}")))?;
    workbench.save(&path, &version(&path)?, &form.bytes)?;
    Ok(path.file_name().unwrap_or_default().to_string_lossy().into_owned())
}

pub(super) fn receive(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    go_to(&format!("/preview?{}&file=", form.job()), &keep(workbench, "procedures", form)?)
}

/// The upload that a procedure has as its readings.
pub(super) fn in_use(document: &Document) -> Option<String> {
    Some(document.text(READINGS)).filter(|file| is_upload(file))
}

fn plan_path(workbench: &Workbench, procedure: &Path) -> Result<PathBuf, Error> {
    let path = procedure.with_extension("toml.before-upload");
    workbench.laboratory.admit(&path).map(|()| path)
}

/// The procedure, with what an upload changes set back to the plan.
fn as_planned(workbench: &Workbench, form: &Form) -> Result<Document, Error> {
    let mut document = Document::open(workbench.procedure(form)?)?;
    let path = plan_path(workbench, &document.path)?;
    if in_use(&document).is_some() && disk::exists(&path)? {
        let plan = Document::open(path)?;
        for key in OF_AN_UPLOAD.map(|(key, _)| format!("comparison.0.{key}")) {
            document.set(&key, plan.item(&key).and_then(|item| item.clone().into_value().ok()));
        }
    }
    Ok(document)
}

/// The procedure with an upload as its readings, and its job. `accounts` say which columns the upload has.
fn candidate(workbench: &Workbench, form: &Form, accounts: &[Account]) -> Result<(Document, Dossier), Error> {
    let mut document = as_planned(workbench, form)?;
    if !is_upload(form.get("file")) {
        return Err(Error::plain("this file is no upload", "press “Upload a file” on the job's page"));
    } else if document.count("comparison") != 1 || document.count("design") != 0 {
        return Err(Error::plain(
            "this job has a design, or several tables of readings",
            "paste the readings into their grids",
        ));
    }
    let has = |meaning: &str| {
        accounts.iter().flat_map(|account| &account.columns).any(|column| column.read_as.as_deref() == Some(meaning))
    };
    // A plan has its sides in its table, and a comparator's own file has none.
    let path = document.path.with_file_name(document.text(READINGS).replace('\\', "/"));
    let table = match workbench.laboratory.admit(&path) {
        // What the disk gives may be no plan, such as a workbook. It then has no sides to offer.
        Ok(()) if !document.text(READINGS).is_empty() && !document.text(READINGS).contains('\n') => {
            Sheet::parse(path.clone(), disk::read_if_there(&path, limits::TABLE_FILE_BYTES)?).ok()
        }
        _ => None,
    };
    let table = table.filter(|sheet| in_use(&document).is_none() && !sheet.rows.is_empty());
    for key in SIDES {
        let place = format!("comparison.0.{key}");
        if has(key) {
            document.set(&place, None);
        } else if let Some(sheet) = table.as_ref().filter(|sheet| sheet.column(key).is_some()) {
            let text = sheet.get(0, key);
            if (0..sheet.rows.len()).any(|row| sheet.get(row, key) != text) {
                return Err(Error::plain(
                    format!("the plan's rows differ in `{key}`, and the file has no such column"),
                    "add the columns a, b and comparator, or paste the readings into the grid",
                ));
            }
            document.set(&place, Some(if key == "comparator" { text.into() } else { text.split(" + ").collect() }));
        }
    }
    if has("A2") && ["ABA", "ABBA"].contains(&document.text("comparison.0.cycle").as_str()) {
        document.set("comparison.0.cycle", Some(if has("B2") { "ABBA" } else { "ABA" }.into()));
    }
    // Those were cycles of other readings.
    document.set(EXCLUDE, None);
    document.set(READINGS, Some(form.get("file").into()));
    let job = evaluable(workbench, &document)?;
    Ok((document, job))
}

fn evaluable(workbench: &Workbench, document: &Document) -> Result<Dossier, Error> {
    let job = reading::candidate(&document.path, document.tree.to_string().into(), Some(&workbench.laboratory))?;
    job.work.evaluate().map(|_| job)
}

/// What the job takes each side to be.
fn weighings(job: &Dossier) -> Vec<Value> {
    let Work::Weights(calibration) = &job.work else { return Vec::new() };
    let weighing = |comparison: &crate::mass::Comparison| {
        json!({
            "a": calibration.ids(&comparison.a).join(" + "), "b": calibration.ids(&comparison.b).join(" + "),
            "comparator": calibration.comparator_of(comparison).map_or("", |comparator| &comparator.id),
            "cycles": comparison.cycles.len(), "cycle": comparison.kind.name(),
        })
    };
    calibration.comparisons.iter().map(weighing).collect()
}

/// For the page of a job that has an upload as its readings.
pub(super) fn view(workbench: &Workbench, document: &Document, job: Option<&Dossier>) -> Option<Value> {
    // In doubt the way back is offered, and taking it reports the trouble.
    let has_plan = plan_path(workbench, &document.path).is_ok_and(|path| disk::exists(&path).unwrap_or(true));
    Some(json!({
        "file": in_use(document)?, "weighings": job.map_or(Vec::new(), weighings), "accounts": job.map_or(&[][..], |job| &job.accounts),
        "has_plan": has_plan, "version": document.version,
    }))
}

fn look(workbench: &Workbench, form: &Form) -> Result<Vec<Account>, Error> {
    let path = workbench.path(&format!("procedures/{}", form.get("file")))?;
    Ok(look_at(&|| Data::stream(&path), &Mapping::default(), today())?.0)
}

pub(super) fn preview(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    let accounts = look(workbench, form)?;
    let mut open = workbench.job(form)?;
    let present = Document::of_job(&mut open)?;
    let outcome = candidate(workbench, form, &accounts).map(|(_, job)| job);
    let (job, grids) = (outcome.as_ref().ok(), super::readings::grids(&open));
    let replaced = match (in_use(&present), grids.iter().map(|grid| grid.typed_rows()).sum()) {
        (Some(file), _) => Some(format!("the upload {file}")),
        (None, 0) => grids.is_empty().then(|| "any readings that the job has".to_owned()),
        (None, rows) => Some(print::count(rows, "typed row")),
    };
    Ok(Reply::Page(
        "upload",
        json!({
            "name": form.get("name"), "file": form.get("file"), "version": present.version, "replaced": replaced,
            "accounts": job.map_or(&accounts, |job| &job.accounts), "weighings": job.map_or(Vec::new(), weighings),
            "errors": outcome.as_ref().err().map(sentences),
        }),
    ))
}

fn save(workbench: &Workbench, form: &Form, document: &Document) -> Result<Reply, Error> {
    let key = |(key, name): (&str, &str)| {
        let path = format!("comparison.0.{key}");
        let value = document.item(&path).and_then(|item| item.clone().into_value().ok());
        Key { path, name: name.to_owned(), value }
    };
    workbench.set_keys(form, OF_AN_UPLOAD.map(key).into())?;
    form.go_to_job("/job")
}

/// Makes an upload the readings of a job's only comparison.
pub(super) fn accept(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    let Ok((document, _)) = candidate(workbench, form, &look(workbench, form)?) else {
        return preview(workbench, form);
    };
    let present = Document::open(document.path.clone())?;
    if in_use(&present).is_none() {
        let path = plan_path(workbench, &present.path)?;
        workbench.save(&path, &version(&path)?, present.tree.to_string().as_bytes())?;
    }
    save(workbench, form, &document)
}

/// Back to the readings that the job had before its first upload.
pub(super) fn undo(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    save(workbench, form, &as_planned(workbench, form)?)
}

/// The exclusion goes in the procedure, since the upload stays as it is.
pub(super) fn exclude(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    let mut document = Document::open(workbench.procedure(form)?)?;
    let cycle: i64 =
        form.get("cycle").parse().map_err(|_| Error::plain("the cycle is no whole number", "give one, such as 3"))?;
    let mut list = match document.item(EXCLUDE).and_then(|item| item.clone().into_value().ok()) {
        Some(toml_edit::Value::Array(list)) => list,
        Some(alone) => toml_edit::Array::from_iter([alone]),
        None => toml_edit::Array::new(),
    };
    let keys: [(&str, toml_edit::Value); 2] = [("cycle", cycle.into()), ("reason", form.get("reason").into())];
    list.push(toml_edit::InlineTable::from_iter(keys));
    document.set(EXCLUDE, Some(list.into()));
    evaluable(workbench, &document)?;
    save(workbench, form, &document)
}
