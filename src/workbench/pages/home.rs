//! Home, and the laboratory's settings.

use serde_json::{Value, json};

use crate::archive::Filter;
use crate::disk;
use crate::error::Error;
use crate::input::lab;
use crate::laboratory::fonts;
use crate::laboratory::jobs;
use crate::laboratory::lookups;
use crate::laboratory::{Laboratory, lookups::Due};
use crate::workbench::editing::{Document, Field, blame, fields, fill};
use crate::workbench::reply::{Form, Reply, go_to};
use crate::workbench::{Workbench, today};

const SETTINGS: &str = "# The letterhead
    name | Name of the laboratory
    address | Address
    country | Country | Two letters, such as NZ
    contact | Contact | Telephone or e-mail
    accreditation | Accreditation | Only if you have one
    altitude | Altitude | Such as 120 m
    # Issuing
    signatory.0.name | Signatory
    signatory.0.role | Signatory's role
    number_pattern | Certificate numbers | Such as {year}-{number:04}
    decision_rule | Decision rule | :decision rules
    rounding | Rounding of U | :roundings";
const DAYS_AHEAD: u32 = 90;

pub(super) fn due(item: &Due) -> Value {
    json!({ "id": item.id, "kind": item.kind, "customer": item.customer, "description": item.description, "certificate": item.certificate, "due": item.due, "state": item.state() })
}

pub(super) fn show(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    let laboratory = &workbench.laboratory;
    if !disk::exists(&laboratory.file_path())? {
        return settings(workbench, form);
    }
    let (file, recent) =
        (laboratory.file()?, lookups::latest(laboratory, &Filter { last: Some(30), ..Filter::default() })?);
    let listed = jobs::list(laboratory, None);
    let unread = listed.as_ref().err().map(Error::in_words).or(lookups::incompleteness(laboratory)?);
    let warnings = recent.iter().filter(|listed| listed.standing.void().is_none()).flat_map(|listed| {
        let checks = listed.summary.items.iter().map(|item| (&item.id, item.in_control));
        let failed = checks
            .chain(listed.summary.scatter.iter().map(|scatter| (&scatter.comparator, scatter.in_control)))
            .filter(|(_, passed)| *passed == Some(false));
        failed.map(|(id, _)| json!({ "id": id, "number": listed.summary.number }))
    });
    let lacks = ["reference", "comparator", "sensor"]
        .into_iter()
        .filter(|kind| file.register.iter().all(|item| item.entry.table() != *kind));
    Ok(Reply::Page(
        "home",
        json!({
            "laboratory": file.settings.letterhead.name,
            "lacks": lacks.collect::<Vec<_>>(),
            "work": super::open_jobs(listed.as_deref().unwrap_or_default()),
            "warning": unread.as_deref().or(form.given("warning")),
            "certificates": recent.iter().rev().take(8).collect::<Vec<_>>(),
            "due": lookups::by_set(lookups::due_with_customers(laboratory, today())?).iter().filter(|item| item.is_within(DAYS_AHEAD)).map(due).collect::<Vec<_>>(),
            "warnings": warnings.collect::<Vec<_>>(),
        }),
    ))
}

fn page(fields: &[Field], version: Option<&str>, errors: Vec<String>) -> Result<Reply, Error> {
    let title = if version.is_some() { "The laboratory" } else { "Set up your laboratory" };
    Ok(Reply::Page(
        "form",
        json!({ "title": title, "action": "/settings", "button": "Save", "is_new_laboratory": version.is_none(), "fields": fields, "version": version, "errors": errors }),
    ))
}

pub(super) fn settings(workbench: &Workbench, _: &Form) -> Result<Reply, Error> {
    let (path, mut fields) = (workbench.laboratory.file_path(), fields("", SETTINGS));
    let document = disk::exists(&path)?.then(|| Document::open(path)).transpose()?;
    document.iter().for_each(|document| document.show(&mut fields));
    page(&fields, document.as_ref().map(|document| document.version.as_str()), Vec::new())
}

pub(super) fn save(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    let (laboratory, mut fields) = (&workbench.laboratory, fields("", SETTINGS));
    let is_new = !disk::exists(&laboratory.file_path())?;
    if is_new {
        Laboratory::init(laboratory.folder(), form.given("example").is_some())?;
    }
    if form.given("example").is_some() {
        return go_to("/", "");
    }
    let mut document = Document::open(laboratory.file_path())?;
    let opened = if is_new { document.version.clone() } else { form.get("version").to_owned() };
    let before = document.tree.to_string();
    document.show(&mut fields);
    fill(&mut fields, form);
    // What a new laboratory leaves empty keeps its default.
    document.take(&fields.iter().filter(|field| !is_new || !field.value.is_empty()).cloned().collect::<Vec<_>>());
    let source = document.source()?;
    match lab::read(&source).and_then(|_| workbench.save_register(&source, &opened)) {
        Ok(()) => match fonts::warnings(Some(laboratory), source.text.as_bytes(), before.as_bytes()).join("\n") {
            warnings if warnings.is_empty() => go_to("/", ""),
            warnings => go_to("/?warning=", &warnings),
        },
        Err(error) => {
            let errors = blame(&mut fields, &error, &document.path);
            page(&fields, Some(&opened), errors)
        }
    }
}
