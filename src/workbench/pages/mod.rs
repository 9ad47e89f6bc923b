//! The pages, and their addresses.

mod home;
mod job;
pub(super) mod live;
mod papers;
mod readings;
mod result;
mod upload;

use std::cmp::Reverse;

use serde::Serialize;

use super::web::{self, Area, Route};
use super::{Form, Page};
use crate::laboratory::jobs::ListedJob;

/// Whether it changes anything, its path, and its function.
const ROUTES: &[(bool, &str, Page)] = &[
    // The bench.
    (false, "/", home::show),
    (false, "/new", job::new),
    (true, "/new", job::plan),
    (false, "/job", job::show),
    (true, "/job", job::save),
    (true, "/readings", readings::save),
    (true, "/upload", upload::receive),
    (false, "/preview", upload::preview),
    (true, "/preview", upload::accept),
    (true, "/undo-upload", upload::undo),
    (true, "/exclude", upload::exclude),
    (false, "/live", live::show),
    (true, "/live", live::act),
    (false, "/result", result::show),
    (true, "/result", result::issue),
    (false, "/draft.pdf", result::draft),
    (false, "/sheet.pdf", papers::sheet),
];

const FILES: &[(&str, &str)] = &[
    // The bench.
    ("checks.html", include_str!("../templates/checks.html")),
    ("doubts.html", include_str!("../templates/doubts.html")),
    ("weighings.html", include_str!("../templates/weighings.html")),
    ("job.html", include_str!("../templates/job.html")),
    ("upload.html", include_str!("../templates/upload.html")),
    ("live.html", include_str!("../templates/live.html")),
    ("result.html", include_str!("../templates/result.html")),
    // Both.
    ("base.html", include_str!("../templates/base.html")),
    ("fields.html", include_str!("../templates/fields.html")),
    ("error.html", include_str!("../templates/error.html")),
    ("form.html", include_str!("../templates/form.html")),
    ("home.html", include_str!("../templates/home.html")),
    ("jobs.html", include_str!("../templates/jobs.html")),
    ("account.html", include_str!("../templates/account.html")),
    ("budget.html", include_str!("../templates/budget.html")),
    ("certificates.html", include_str!("../templates/certificates.html")),
    ("old.css", include_str!("../assets/old.css")),
    ("old.js", include_str!("../assets/old.js")),
];

pub(super) fn area() -> Area {
    let route = |&(changes, path, page): &(bool, &'static str, Page)| Route {
        changes,
        path,
        handler: Box::new(move |workbench, request| {
            let form = Form::new(request);
            Ok(web::Reply::made(workbench.respond_untyped(&form, page(workbench, &form))))
        }),
    };
    Area { routes: ROUTES.iter().map(route).collect(), files: FILES }
}

#[derive(Serialize)]
struct OpenJob<'j> {
    /// What names it in an address: its path from the folder of procedures, without the ending.
    address: String,
    job: &'j ListedJob,
}

/// The latest first.
fn open_jobs(listed: &[ListedJob]) -> Vec<OpenJob<'_>> {
    let mut open = Vec::new();
    for job in listed.iter().filter(|job| job.state.is_open()) {
        let path = job.path.rsplit_once('.').map_or(job.path.as_str(), |(path, _)| path);
        let address = path.strip_prefix("procedures/").map_or_else(|| format!("../{path}"), str::to_owned);
        open.push(OpenJob { address, job });
    }
    open.sort_by_key(|open| Reverse(open.job.date));
    open
}
