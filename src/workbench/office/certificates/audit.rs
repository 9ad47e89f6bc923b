//! The audit, which runs beside the pages.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use serde::{Deserialize, Serialize};

use crate::archive::audit::{Audit, Scope};
use crate::error::Error;
use crate::laboratory::audit;
use crate::workbench::office::pasted::text;
use crate::workbench::web::{Nothing, Page, Refusal, Reply, Section};
use crate::workbench::{Workbench, to_the_minute};

#[derive(Clone, Default)]
pub(in crate::workbench::office) struct AuditProgress(Arc<Mutex<Progress>>);

impl AuditProgress {
    fn lock(&self) -> MutexGuard<'_, Progress> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[derive(Default)]
struct Progress {
    asked: AuditForm,
    is_running: bool,
    done: usize,
    records: usize,
    ended: String,
    outcome: Option<Result<Audit, Error>>,
}

#[derive(Clone, Default, Deserialize, Serialize)]
#[serde(default)]
pub(super) struct AuditForm {
    /// Only this certificate.
    number: String,
    /// One that was kept elsewhere, or read from a label.
    fingerprint: String,
}

#[derive(Serialize)]
struct AuditPage<'a> {
    form: &'a AuditForm,
    is_running: bool,
    done: usize,
    records: usize,
    ended: &'a str,
    audit: Option<&'a Audit>,
}

impl Page for AuditPage<'_> {
    const TEMPLATE: &'static str = "certificates/audit.html";
    const SECTION: Section = Section::Audit;
}

pub(super) fn show(workbench: &Workbench, _: Nothing) -> Result<Reply, Error> {
    let progress = workbench.office.audit.lock();
    let outcome = progress.outcome.as_ref().map(Result::as_ref);
    let page = AuditPage {
        form: &progress.asked,
        is_running: progress.is_running,
        done: progress.done,
        records: progress.records.max(1),
        ended: &progress.ended,
        audit: outcome.and_then(Result::ok),
    };
    Reply::refused(&page, outcome.and_then(Result::err).map(Refusal::plain).unwrap_or_default())
}

pub(super) fn start(workbench: &Workbench, mut form: AuditForm) -> Result<Reply, Error> {
    // A label's code is its number and its fingerprint, and a scanner types both into one field.
    let is_fingerprint = |text: &str| text.len() == 64 && text.chars().all(|digit| digit.is_ascii_hexdigit());
    if let Some((number, kept)) = form.number.rsplit_once(' ').filter(|(_, kept)| is_fingerprint(kept)) {
        form = AuditForm { number: number.to_owned(), fingerprint: kept.to_owned() };
    }
    let (laboratory, shared) = (workbench.laboratory.clone(), workbench.office.audit.clone());
    let mut progress = workbench.office.audit.lock();
    if progress.is_running {
        return Ok(Reply::go_to("/audit"));
    }
    let scope = Scope { number: text(&form.number), fingerprint: text(&form.fingerprint), key: None };
    *progress = Progress { asked: form, is_running: true, ..Progress::default() };
    std::thread::spawn(move || {
        let outcome = audit::run(&laboratory, &scope, &|records| {
            let mut progress = shared.lock();
            (progress.done, progress.records) = (progress.done + 1, records);
        });
        let mut progress = shared.lock();
        progress.is_running = false;
        progress.ended = to_the_minute(chrono::Local::now().fixed_offset());
        progress.outcome = Some(outcome);
    });
    Ok(Reply::go_to("/audit"))
}

pub(super) fn mend(workbench: &Workbench, _: Nothing) -> Result<Reply, Error> {
    let told = audit::mend(&workbench.laboratory)?;
    let mut progress = workbench.office.audit.lock();
    // What the last audit found may no longer hold.
    if !told.is_empty() && !progress.is_running {
        *progress = Progress::default();
    }
    let news = if told.is_empty() { "There was nothing that could be mended.".to_owned() } else { told.join(" ") };
    Ok(Reply::go_to("/audit").saying(news))
}

pub(super) fn report(workbench: &Workbench, _: Nothing) -> Result<Reply, Error> {
    let progress = workbench.office.audit.lock();
    let Some(Ok(audit)) = &progress.outcome else {
        return Err(Error::plain("there is no finished audit", "start one"));
    };
    let number = text(&progress.asked.number);
    Ok(Reply::download("audit.pdf", audit::report(&workbench.laboratory, audit, number.as_deref())?))
}
