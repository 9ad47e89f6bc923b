//! The audit, which runs beside the pages.

use std::sync::{Mutex, MutexGuard, PoisonError};

use serde_json::json;

use crate::archive::audit::{Audit, Scope};
use crate::error::Error;
use crate::laboratory::Laboratory;
use crate::laboratory::audit;
use crate::workbench::Workbench;
use crate::workbench::reply::{Form, Reply, go_to, sentences};

#[derive(Default)]
pub(in crate::workbench) struct Progress {
    is_running: bool,
    done: usize,
    records: usize,
    /// With the time at which it ended.
    outcome: Option<(String, Result<Audit, Error>)>,
}

fn lock(progress: &Mutex<Progress>) -> MutexGuard<'_, Progress> {
    progress.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) fn show(workbench: &Workbench, _: &Form) -> Result<Reply, Error> {
    let progress = lock(&workbench.audit);
    let (time, outcome) = progress.outcome.as_ref().map(|(time, outcome)| (time, outcome.as_ref())).unzip();
    Ok(Reply::Page(
        "audit",
        json!({ "is_running": progress.is_running, "done": progress.done, "records": progress.records.max(1), "time": time, "audit": outcome.and_then(Result::ok), "errors": outcome.and_then(Result::err).map(sentences) }),
    ))
}

pub(super) fn start(workbench: &Workbench, _: &Form) -> Result<Reply, Error> {
    let (laboratory, shared, mut progress) =
        (Laboratory::confined(workbench.laboratory.folder())?, workbench.audit.clone(), lock(&workbench.audit));
    if !progress.is_running {
        *progress = Progress { is_running: true, ..Progress::default() };
        std::thread::spawn(move || {
            let outcome = audit::run(&laboratory, &Scope::default(), &|records| {
                let mut progress = lock(&shared);
                (progress.done, progress.records) = (progress.done + 1, records);
            });
            *lock(&shared) = Progress {
                outcome: Some((chrono::Local::now().format("%Y-%m-%d %H:%M").to_string(), outcome)),
                ..Progress::default()
            };
        });
    }
    go_to("/audit", "")
}

pub(super) fn report(workbench: &Workbench, _: &Form) -> Result<Reply, Error> {
    match &lock(&workbench.audit).outcome {
        Some((_, Ok(audit))) => {
            Ok(Reply::Download("audit.pdf".to_owned(), audit::report(&workbench.laboratory, audit, None)?))
        }
        _ => Err(Error::plain("there is no finished audit", "start one")),
    }
}
