//! The page on which a job is weighed.

use serde::{Deserialize, Serialize};

use super::opened::{Head, Named, Opened};
use super::sheet::Sheet;
use super::upload::Uploaded;
use crate::error::Error;
use crate::laboratory::jobs::{Absent, Particular};
use crate::laboratory::papers;
use crate::laboratory::weighing::has_station;
use crate::workbench::web::{Page, Refusal, Reply, Section};
use crate::workbench::{Workbench, today};

/// What the page's buttons and dialogs ask for.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct ChangeForm {
    #[serde(flatten)]
    pub named: Named,
    pub action: Option<Action>,
    pub weight: String,
    /// A row's number; or in an upload, a cycle's.
    pub row: String,
    pub cycle: String,
    /// What the dialog calls the row.
    pub subject: String,
    pub reason: String,
    /// An excluded row gets an empty one in its place.
    pub repeat: bool,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Action {
    Adjust,
    AddCycle,
    Drop,
    Restore,
    Exclude,
    ExcludeUploaded,
    Include,
    StartToday,
    LastUntilToday,
    ForgetLog,
    Cancel,
    Reopen,
    Undo,
}

#[derive(Serialize)]
struct WeighingPage {
    job: Head,
    sheet: Sheet,
    /// The change that was refused.
    form: ChangeForm,
    absent: Vec<Absent>,
    upload: Option<Uploaded>,
    /// The log that the rows take their air from.
    log: String,
    has_station: bool,
    /// The job's last day, if it is still being weighed after that.
    ended: Option<String>,
    today: String,
}

impl Page for WeighingPage {
    const TEMPLATE: &'static str = "jobs/weighing.html";
    const SECTION: Section = Section::Jobs;
}

pub(super) fn show(workbench: &Workbench, named: Named) -> Result<Reply, Error> {
    page(workbench, ChangeForm { named, ..ChangeForm::default() }, Refusal::default())
}

pub(super) fn page(workbench: &Workbench, form: ChangeForm, refusal: Refusal) -> Result<Reply, Error> {
    let opened = form.named.open(workbench)?;
    if opened.head.is_barometer {
        return Ok(Reply::go_to(form.named.at("/barometer")));
    }
    let schedule = opened.job.schedule();
    let sheet = Sheet::of(workbench, &opened, schedule.as_ref(), &form.named.amends)?;
    let Opened { job, description, head } = opened;
    let days = [Particular::Until, Particular::Date].map(|day| description.particular(day));
    let last_day = days.into_iter().find(|day| !day.is_empty());
    let is_under_way = !sheet.is_finished() && head.status.cancelled.is_none() && head.status.certificate.is_none();
    let today = today().to_string();
    let page = WeighingPage {
        absent: description.absent(),
        upload: Uploaded::of(workbench, &job)?,
        log: description.text("air.log"),
        has_station: schedule.as_ref().is_ok_and(has_station),
        ended: last_day.filter(|day| is_under_way && *day < today),
        today,
        job: head,
        sheet,
        form,
    };
    Reply::refused(&page, refusal)
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct PaperForm {
    #[serde(flatten)]
    named: Named,
    /// With the rows that are filled in.
    all: bool,
}

/// The sheet to write on at the bench.
pub(super) fn paper(workbench: &Workbench, form: PaperForm) -> Result<Reply, Error> {
    let printed = papers::sheet(&form.named.path(workbench)?, Some(&workbench.laboratory), form.all, None)?;
    Ok(Reply::download(format!("{}-sheet.pdf", form.named.name), printed.pdf).warning(printed.warnings))
}
