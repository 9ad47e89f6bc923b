//! A comparator's file as a job's readings, and a logger's file as its air.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::opened::{Head, Named, after};
use crate::error::Error;
use crate::input::Account;
use crate::laboratory::jobs::Job;
use crate::laboratory::jobs::upload::{self, Upload};
use crate::laboratory::reading;
use crate::mass::{Comparator, Comparison};
use crate::quantity::print;
use crate::work::{Dossier, Work};
use crate::workbench::web::{Page, Refusal, Reply, Section, given};
use crate::workbench::{Workbench, today};

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct UploadForm {
    #[serde(flatten)]
    named: Named,
    file: String,
    layout: String,
    unit: String,
}

#[derive(Serialize)]
struct UploadPage {
    job: Head,
    form: UploadForm,
    layouts: Vec<String>,
    units: [&'static str; 4],
    /// What it takes the place of.
    replaced: Option<String>,
    accounts: Vec<Account>,
    weighings: Vec<Weighed>,
}

impl Page for UploadPage {
    const TEMPLATE: &'static str = "jobs/upload.html";
    const SECTION: Section = Section::Jobs;
}

/// What the job takes the sides of a weighing to be.
#[derive(Serialize)]
struct Weighed {
    a: String,
    b: String,
    comparator: String,
    cycles: usize,
    cycle: &'static str,
}

/// The upload that a job has as its readings.
#[derive(Serialize)]
pub(super) struct Uploaded {
    file: String,
    can_go_back: bool,
    accounts: Vec<Account>,
    weighings: Vec<Weighed>,
}

impl Uploaded {
    pub fn of(workbench: &Workbench, job: &Job) -> Result<Option<Uploaded>, Error> {
        let Some(file) = upload::in_use(job)? else { return Ok(None) };
        // The sheet says why a job cannot be read.
        let dossier = reading::read(job.path(), Some(&workbench.laboratory)).ok();
        Ok(Some(Uploaded {
            file,
            can_go_back: upload::can_go_back(job)?,
            weighings: dossier.as_ref().map_or(Vec::new(), weighings),
            accounts: dossier.map_or(Vec::new(), |dossier| dossier.accounts),
        }))
    }
}

fn weighings(dossier: &Dossier) -> Vec<Weighed> {
    let Work::Weights(calibration) = &dossier.work else { return Vec::new() };
    let weighed = |comparison: &Comparison| Weighed {
        a: calibration.ids(&comparison.a).join(" + "),
        b: calibration.ids(&comparison.b).join(" + "),
        comparator: calibration.comparator_of(comparison).map_or(String::new(), |comparator| comparator.id.clone()),
        cycles: comparison.cycles.len(),
        cycle: comparison.kind.name(),
    };
    calibration.comparisons.iter().map(weighed).collect()
}

impl UploadForm {
    fn upload<'u>(&'u self, workbench: &'u Workbench) -> Upload<'u> {
        Upload {
            laboratory: &workbench.laboratory,
            file: &self.file,
            layout: given(&self.layout),
            unit: given(&self.unit),
            today: today(),
        }
    }

    /// Beside the job, and gives the name that it has there.
    fn keep(&self, workbench: &Workbench, bytes: &[u8]) -> Result<String, Error> {
        let job = self.named.path(workbench)?;
        upload::keep(&workbench.laboratory, job.parent().unwrap_or(Path::new("")), &self.file, bytes)
    }
}

pub(super) fn receive(workbench: &Workbench, form: UploadForm, bytes: &[u8]) -> Result<Reply, Error> {
    Ok(Reply::go_to(form.named.at("/preview").with("file", form.keep(workbench, bytes)?)))
}

pub(super) fn preview(workbench: &Workbench, form: UploadForm) -> Result<Reply, Error> {
    workbench.path(&format!("procedures/{}", form.file))?;
    let opened = form.named.open(workbench)?;
    let upload = form.upload(workbench);
    let alone = upload.accounts(&opened.job);
    let tried = alone.as_ref().map_err(Error::clone).and_then(|accounts| upload.try_out(&opened.job, accounts));
    let present = opened.job.weighings(None)?;
    let rows = present.iter().flat_map(|weighing| &weighing.rows);
    let typed = rows.clone().filter(|row| row.cells.iter().any(|cell| !cell.text.is_empty())).count();
    let replaced = match upload::in_use(&opened.job)? {
        Some(file) => Some(format!("the upload {file}")),
        None if rows.count() == 0 => Some("any readings that the job has".to_owned()),
        None => (typed > 0).then(|| print::count(typed, "typed row")),
    };
    let refusal = tried.as_ref().err().map_or(Refusal::default(), Refusal::plain);
    let mappings = workbench.laboratory.file()?.settings.mappings;
    let page = UploadPage {
        job: opened.head,
        layouts: mappings.names().into_iter().map(str::to_owned).collect(),
        units: Comparator::UNITS,
        replaced,
        weighings: tried.as_ref().map_or(Vec::new(), weighings),
        accounts: tried.map_or(alone.unwrap_or_default(), |dossier| dossier.accounts),
        form,
    };
    Reply::refused(&page, refusal)
}

pub(super) fn accept(workbench: &Workbench, form: UploadForm) -> Result<Reply, Error> {
    let mut job = form.named.as_shown(workbench)?;
    let upload = form.upload(workbench);
    if upload.accounts(&job).and_then(|accounts| upload.try_out(&job, &accounts)).is_err() {
        // The preview says why.
        return preview(workbench, form);
    }
    let changed = upload.accept(&mut job, &workbench.person())?;
    Ok(Reply::go_to(form.named.at("/job")).saying("The upload is now the job's readings.").warning(changed.warnings))
}

pub(super) fn undo(workbench: &Workbench, named: Named) -> Result<Reply, Error> {
    let changed = upload::undo(&workbench.laboratory, &mut named.as_shown(workbench)?, &workbench.person())?;
    Ok(Reply::go_to(named.at("/job")).saying("The job has its earlier readings again.").warning(changed.warnings))
}

pub(super) fn receive_log(workbench: &Workbench, form: UploadForm, bytes: &[u8]) -> Result<Reply, Error> {
    let mut job = form.named.job(workbench)?;
    let file = form.keep(workbench, bytes)?;
    upload::check_log(&workbench.laboratory, &job, &file, today())?;
    Ok(after(upload::use_log(&mut job, &workbench.person(), Some(&file))?, form.named.at("/job")))
}
