//! The pages, and their addresses.

mod air;
mod archive;
pub(super) mod audit;
mod home;
mod papers;
mod register;
mod upload;

use std::cmp::Reverse;
use std::path::Path;

use serde::Serialize;

use super::web::{self, Area, Route};
use super::{Form, Page};
use crate::disk;
use crate::error::Error;
use crate::laboratory::jobs::ListedJob;

/// Whether it changes anything, its path, and its function.
const ROUTES: &[(bool, &str, Page)] = &[
    // The bench.
    (false, "/", home::show),
    (false, "/sheet.pdf", papers::sheet),
    // The office.
    (false, "/settings", home::settings),
    (true, "/settings", home::save),
    (false, "/register", register::list),
    (false, "/item", register::show),
    (true, "/item", register::save),
    (false, "/archive", archive::search),
    (false, "/record", archive::record),
    (true, "/record", archive::withdraw),
    (false, "/download", archive::download),
    (false, "/label.pdf", papers::label),
    (false, "/delivery.pdf", papers::delivery),
    (false, "/impact", archive::impact),
    (false, "/audit", audit::show),
    (true, "/audit", audit::start),
    (false, "/audit.pdf", audit::report),
    (false, "/air", air::calculate),
    (true, "/log", air::upload),
    (false, "/log", air::log),
];

const FILES: &[(&str, &str)] = &[
    // The bench.
    ("checks.html", include_str!("../templates/checks.html")),
    ("doubts.html", include_str!("../templates/doubts.html")),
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
    // The office.
    ("archive.html", include_str!("../templates/archive.html")),
    ("record.html", include_str!("../templates/record.html")),
    ("audit.html", include_str!("../templates/audit.html")),
    ("impact.html", include_str!("../templates/impact.html")),
    ("register.html", include_str!("../templates/register.html")),
    ("item.html", include_str!("../templates/item.html")),
    ("air.html", include_str!("../templates/air.html")),
    ("log.html", include_str!("../templates/log.html")),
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

/// The names of the newest files in a folder, the newest first.
fn newest(folder: &Path, endings: &[&str], most: usize) -> Result<Vec<String>, Error> {
    let mut files = disk::entries(folder)?;
    files.retain(|file| !file.is_litter && endings.iter().any(|ending| file.has_ending(ending)));
    // A file whose time cannot be had is listed last, and opening it says what is wrong.
    files.sort_by_cached_key(|file| file.path.metadata().and_then(|metadata| metadata.modified()).ok());
    Ok(files.into_iter().rev().take(most).map(|file| file.name).collect())
}
