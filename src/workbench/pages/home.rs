//! Home.

use serde_json::{Value, json};

use crate::archive::Filter;
use crate::disk;
use crate::error::Error;
use crate::laboratory::jobs;
use crate::laboratory::lookups;
use crate::laboratory::lookups::Due;
use crate::workbench::reply::{Form, Reply, go_to};
use crate::workbench::{Workbench, today};

const DAYS_AHEAD: u32 = 90;

pub(super) fn due(item: &Due) -> Value {
    json!({ "id": item.id, "kind": item.kind, "customer": item.customer, "description": item.description, "certificate": item.certificate, "due": item.due, "state": item.state() })
}

pub(super) fn show(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    let laboratory = &workbench.laboratory;
    if !disk::exists(&laboratory.file_path())? {
        return go_to("/settings", "");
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
