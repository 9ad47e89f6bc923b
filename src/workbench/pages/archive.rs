//! The archive: searching it, one record, and what rests on a standard.

use serde_json::{Value, json};

use crate::archive::{Filter, Listed};
use crate::error::Error;
use crate::laboratory::issuing::{self, Decision};
use crate::laboratory::jobs;
use crate::laboratory::lookups::{self, Revision, Step};
use crate::quantity::print;
use crate::workbench::Workbench;
use crate::workbench::editing::{Document, version_of};
use crate::workbench::reply::{Form, Reply, encoded, go_to, sentences};

const MOST_LISTED: usize = 100;
const MOST_JOBS: usize = 300;

pub(super) fn search(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    let [words, status] = ["words", "status"].map(|name| form.given(name).map(str::to_owned));
    let mut found = lookups::latest(
        &workbench.laboratory,
        &Filter { words, status, last: Some(MOST_LISTED as u32), ..Filter::default() },
    )?;
    found.reverse();
    let jobs = form.given("words").map_or(Ok(Vec::new()), |words| jobs::list(&workbench.laboratory, Some(words)))?;
    Ok(Reply::Page(
        "archive",
        json!({
            "words": form.get("words"),
            "status": form.get("status"),
            "is_cut": found.len() == MOST_LISTED,
            "certificates": found,
            "work": super::open_jobs(&jobs),
            "warning": lookups::incompleteness(&workbench.laboratory)?,
        }),
    ))
}

pub(super) fn go_to_record(number: &str, warnings: &[String]) -> Result<Reply, Error> {
    let number = encoded(number);
    go_to(&format!("/record?number={number}&warning="), &warnings.join(" ").chars().take(1500).collect::<String>())
}

fn chain(steps: &[Step], depth: usize) -> Vec<Value> {
    let row = |step: &Step| json!({ "indent": if depth == 0 { String::new() } else { "\u{2003}".repeat(depth) + "└ " }, "used": step.used, "in_archive": step.in_archive, "void": step.void });
    steps.iter().flat_map(|step| [row(step)].into_iter().chain(chain(&step.standards, depth + 1))).collect()
}

/// The one job that a certificate came from, as far as can be told. `issued` is the procedure in its record.
fn own_job<'j>(workbench: &Workbench, jobs: &[&'j str], listed: &Listed, issued: Option<&Vec<u8>>) -> Option<&'j str> {
    let summary = &listed.summary;
    let likeness = |name: &str| {
        // This only suggests a job, and one that cannot be read is not suggested.
        let job = Document::open(workbench.path(&format!("procedures/{name}.toml")).ok()?).ok()?;
        let ids = (0..job.count("test")).map(|index| format!("test.{index}.id")).chain(["barometer.id".to_owned()]);
        let has_item = ids.map(|id| job.text(&id)).any(|id| summary.items.iter().any(|item| item.id == id));
        let is_unchanged = issued.is_some_and(|issued| version_of(issued) == job.version);
        let has_order = summary.job.as_ref().is_some_and(|order| !order.is_empty() && *order == job.text("job"));
        let has_customer = job.text("customer.name") == summary.customer;
        let has_file = summary.files.contains_key(&job.text("comparison.0.readings"));
        (is_unchanged || (has_item && (has_order || (has_customer && has_file)))).then_some((
            is_unchanged,
            has_order,
            has_file,
            has_customer,
        ))
    };
    let mut alike: Vec<_> = jobs.iter().filter_map(|name| Some((likeness(name)?, *name))).collect();
    alike.sort();
    let (best, name) = alike.pop()?;
    alike.last().is_none_or(|(next, _)| *next != best).then_some(name)
}

fn page(workbench: &Workbench, form: &Form, mut errors: Vec<String>) -> Result<Reply, Error> {
    let (listed, steps) = lookups::trace(&workbench.laboratory, form.get("number"))?;
    let files = listed.intact().map_err(|error| errors.extend(sentences(&error))).unwrap_or_default();
    let newest = super::newest(&workbench.path("procedures")?, &["toml"], MOST_JOBS);
    let newest = newest.map_err(|error| errors.extend(sentences(&error))).unwrap_or_default();
    let jobs: Vec<&str> =
        newest.iter().filter_map(|name| name.strip_suffix(".toml")).filter(|name| *name != "blank").collect();
    Ok(Reply::Page(
        "record",
        json!({
            "by": form.get("by"), "c": listed, "void": listed.standing.void(), "chain": chain(&steps, 0), "files": files.keys().collect::<Vec<_>>(), "warning": form.get("warning"), "errors": errors,
            "jobs": jobs, "own_job": own_job(workbench, &jobs, &listed, files.get("procedure.toml")).unwrap_or_default(),
            "signatories": workbench.signatories()?,
        }),
    ))
}

pub(super) fn record(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    page(workbench, form, Vec::new())
}

pub(super) fn withdraw(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    match issuing::withdraw(&workbench.laboratory, form.get("number"), form.get("reason"), form.given("by")) {
        Ok(Decision::Done(noted)) => go_to_record(form.get("number"), &noted.warnings),
        Ok(Decision::Refused(obstacles)) => page(workbench, form, obstacles),
        Err(error) => page(workbench, form, sentences(&error)),
    }
}

/// Only a file that the record's seal covers.
pub(super) fn download(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    let (number, file) = (form.get("number"), form.get("file"));
    let listed =
        lookups::latest(&workbench.laboratory, &Filter { number: Some(number.to_owned()), ..Filter::default() })?.pop();
    let bytes = listed.map(|listed| listed.intact()).transpose()?.and_then(|mut files| files.remove(file));
    bytes
        .map(|bytes| Reply::Download(format!("{number}-{file}"), bytes))
        .ok_or_else(|| Error::plain("the archive has no such file", "choose one from its record"))
}

pub(super) fn impact(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    let correction = Revision { shift: form.given("shift").map(str::to_owned), ..Revision::default() };
    // A changed verdict must never be out of sight, so a correction gets them all.
    let most = if correction.shift.is_some() || form.given("all").is_some() { usize::MAX } else { MOST_LISTED };
    let outcome = form
        .given("id")
        .map(|id| lookups::impact(&workbench.laboratory, id, &correction, most.saturating_add(1)))
        .transpose();
    let affected = outcome.as_ref().ok().and_then(Option::as_ref);
    let rows = affected.into_iter().flatten().map(|one| {
        let moved = one.results.iter().map(|moved| json!({ "id": moved.id, "was": moved.was, "now": moved.now, "in_u": print::fixed(moved.in_u, 2), "verdict": moved.verdict_now, "changes": moved.verdict_changes }));
        json!({ "number": one.number, "date": one.date, "customer": one.customer, "void": one.standing.void(), "through": one.through.join(", "), "results": moved.collect::<Vec<_>>() })
    });
    Ok(Reply::Page(
        "impact",
        json!({
            "id": form.get("id"), "shift": form.get("shift"), "is_asked": affected.is_some(), "is_cut": affected.is_some_and(|all| all.len() > most),
            "rows": rows.take(most).collect::<Vec<_>>(),
            "warning": lookups::incompleteness(&workbench.laboratory)?, "errors": outcome.as_ref().err().map(sentences),
        }),
    ))
}
