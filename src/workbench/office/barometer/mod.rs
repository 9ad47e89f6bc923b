//! A barometer's calibration. Its result is reviewed and issued as any job's.

use serde::{Deserialize, Serialize};

use super::entries::Entries;
use crate::error::Error;
use crate::laboratory::forms::{Typed, barometer};
use crate::laboratory::register::{self, Registered};
use crate::workbench::jobs::opened::{Head, Named};
use crate::workbench::web::{Address, Area, Choice, Page, Refusal, Reply, Route, Section, built_in, given};
use crate::workbench::{Workbench, today};

pub(super) fn area() -> Area {
    Area {
        routes: vec![Route::get("/barometer", show), Route::post("/barometer", save)],
        files: built_in!("barometer": "new.html", "job.html", "form.html"),
    }
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct BarometerForm {
    /// A new job is of this barometer of the register.
    own: String,
    /// Go on to the result.
    review: bool,
    /// A new job has no name.
    #[serde(flatten)]
    named: Named,
    #[serde(flatten)]
    entries: Entries,
}

#[derive(Serialize)]
struct NewPage {
    action: Address,
    form: Typed,
    version: String,
    references: Vec<Choice>,
    has_gauge: bool,
}

impl Page for NewPage {
    const TEMPLATE: &'static str = "barometer/new.html";
    const SECTION: Section = Section::Jobs;
}

#[derive(Serialize)]
struct JobPage {
    job: Head,
    #[serde(flatten)]
    fields: NewPage,
}

impl Page for JobPage {
    const TEMPLATE: &'static str = "barometer/job.html";
    const SECTION: Section = Section::Jobs;
}

/// `typed` takes the place of what the job has. With no version in `named`, the page has the job's present one.
fn page(workbench: &Workbench, named: &Named, typed: Typed, refusal: Refusal) -> Result<Reply, Error> {
    let opened = given(&named.name).map(|_| named.open(workbench)).transpose()?;
    let mut form = opened.as_ref().map_or(Ok(barometer::blank(today())), |opened| barometer::show(&opened.job))?;
    form.extend(typed);
    let mut items = register::overview(&workbench.laboratory)?;
    items.retain(|item| item.kind == "gauge" || item.measures.iter().any(|own| own == "pressure"));
    let choice = |item: &Registered| {
        let kind = if item.kind == "gauge" { "dead-weight gauge" } else { "barometer" };
        Choice::new(&item.id, format!("{} ({kind})", item.id))
    };
    let mut fields = NewPage {
        action: named.at("/barometer"),
        form,
        version: named.version.clone(),
        references: items.iter().map(choice).collect(),
        has_gauge: items.iter().any(|item| item.kind == "gauge"),
    };
    let Some(opened) = opened else { return Reply::refused(&fields, refusal) };
    if fields.version.is_empty() {
        fields.version = opened.head.status.revision.to_string();
    }
    Reply::refused(&JobPage { job: opened.head, fields }, refusal)
}

fn show(workbench: &Workbench, form: BarometerForm) -> Result<Reply, Error> {
    let known = given(&form.own).map(|id| barometer::of_own(&workbench.laboratory, id)).transpose()?;
    page(workbench, &form.named, known.unwrap_or_default(), Refusal::default())
}

/// Gives the warnings. A new job gets its name.
fn write(workbench: &Workbench, named: &mut Named, typed: &Typed) -> Result<Vec<String>, Error> {
    let (laboratory, by) = (&workbench.laboratory, workbench.person());
    if named.name.is_empty() {
        let path = barometer::create(laboratory, typed, &by)?;
        named.name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        return Ok(Vec::new());
    }
    let mut job = named.as_shown(workbench)?;
    let saved = barometer::save(laboratory, &mut job, typed, &by);
    // Once told of someone else's change, the person may save over it.
    if job.came_too_late() {
        named.version.clear();
    }
    saved
}

fn save(workbench: &Workbench, form: BarometerForm) -> Result<Reply, Error> {
    let (mut named, typed) = (form.named, form.entries.typed());
    let warnings = match write(workbench, &mut named, &typed) {
        Ok(warnings) => warnings,
        Err(error) => return page(workbench, &named, typed, Refusal::by_key(&error)),
    };
    let has_readings = typed.get("readings").is_none_or(|table| !table.is_empty());
    let next = named.at(if form.review && has_readings { "/result" } else { "/barometer" });
    let lacking = if has_readings { "" } else { " It has no result until it has its readings." };
    Ok(Reply::go_to(next).saying(format!("The job is saved.{lacking}")).warning(warnings))
}
