//! A barometer's calibration. Its result is reviewed and issued as any job's.

use serde::{Deserialize, Serialize};

use super::entries::Entries;
use crate::error::Error;
use crate::laboratory::forms::{Typed, barometer};
use crate::laboratory::jobs::Job;
use crate::laboratory::register;
use crate::workbench::web::{Address, Area, Choice, Page, Refusal, Reply, Route, Section, built_in, given};
use crate::workbench::{Workbench, today};

pub(super) fn area() -> Area {
    Area {
        routes: vec![Route::get("/barometer", show), Route::post("/barometer", save)],
        files: built_in!("barometer": "job.html"),
    }
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct BarometerForm {
    /// The job's. A new one has none.
    name: String,
    amends: String,
    /// A new job is of this barometer of the register.
    own: String,
    version: usize,
    /// Go on to the result.
    review: bool,
    #[serde(flatten)]
    entries: Entries,
}

#[derive(Serialize)]
struct BarometerPage {
    name: String,
    amends: String,
    action: Address,
    form: Typed,
    version: usize,
    references: Vec<Choice>,
    has_gauge: bool,
}

impl Page for BarometerPage {
    const TEMPLATE: &'static str = "barometer/job.html";
    const SECTION: Section = Section::Jobs;
}

fn address(path: &'static str, name: &str, amends: &str) -> Address {
    Address::of(path).with("name", name).with("amends", amends)
}

fn open(workbench: &Workbench, name: &str, revision: Option<usize>) -> Result<Job, Error> {
    let (path, laboratory) = (workbench.path(&format!("procedures/{name}.toml"))?, Some(&workbench.laboratory));
    match revision {
        Some(revision) => Job::open_as_of(&path, laboratory, revision),
        None => Job::open(&path, laboratory),
    }
}

/// `typed` takes the place of what the job has.
fn page(workbench: &Workbench, name: &str, amends: &str, typed: Typed) -> Result<BarometerPage, Error> {
    let (mut form, version) = match given(name) {
        Some(name) => {
            let mut job = open(workbench, name, None)?;
            (barometer::show(&job)?, job.status()?.revision)
        }
        None => (barometer::blank(today()), 0),
    };
    form.extend(typed);
    let mut items = register::overview(&workbench.laboratory)?;
    items.retain(|item| item.kind == "gauge" || item.measures.iter().any(|own| own == "pressure"));
    let choice = |item: &register::Registered| {
        let kind = if item.kind == "gauge" { "dead-weight gauge" } else { "barometer" };
        Choice::new(&item.id, format!("{} ({kind})", item.id))
    };
    Ok(BarometerPage {
        name: name.to_owned(),
        amends: amends.to_owned(),
        action: address("/barometer", name, amends),
        form,
        version,
        references: items.iter().map(choice).collect(),
        has_gauge: items.iter().any(|item| item.kind == "gauge"),
    })
}

fn show(workbench: &Workbench, form: BarometerForm) -> Result<Reply, Error> {
    let known = given(&form.own).map(|id| barometer::of_own(&workbench.laboratory, id)).transpose()?;
    Reply::page(&page(workbench, &form.name, &form.amends, known.unwrap_or_default())?)
}

fn save(workbench: &Workbench, form: BarometerForm) -> Result<Reply, Error> {
    let (laboratory, typed, by) = (&workbench.laboratory, form.entries.typed(), workbench.person());
    let mut version = form.version;
    let saved = match given(&form.name) {
        Some(name) => {
            let mut job = open(workbench, name, Some(form.version))?;
            let changed = barometer::save(laboratory, &mut job, &typed, &by);
            // Once told of someone else's change, the person may save over it.
            if job.came_too_late() {
                version = job.status()?.revision;
            }
            changed.map(|warnings| (name.to_owned(), warnings))
        }
        None => barometer::create(laboratory, &typed, &by)
            .map(|path| (path.file_stem().unwrap_or_default().to_string_lossy().into_owned(), Vec::new())),
    };
    match saved {
        Ok((name, warnings)) => {
            let has_readings = typed.get("readings").is_some_and(|table| !table.is_empty());
            let (next, news) = match (form.review, has_readings) {
                (true, true) => ("/result", "The job is saved."),
                (_, true) => ("/barometer", "The job is saved."),
                (_, false) => ("/barometer", "The job is saved. It has no result until it has its readings."),
            };
            Ok(Reply::go_to(address(next, &name, &form.amends)).saying(news).warning(warnings))
        }
        Err(error) => {
            let page = BarometerPage { version, ..page(workbench, &form.name, &form.amends, typed)? };
            Reply::refused(&page, Refusal::by_key(&error))
        }
    }
}
