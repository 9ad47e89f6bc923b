//! Jobs, from receiving the weights to issuing their certificate.

mod by_file;
mod cells;
mod changes;
mod checks;
mod design;
mod details;
mod journal;
mod known;
pub(super) mod list;
pub(super) mod live;
pub(super) mod opened;
mod options;
mod paste;
mod plan;
mod receiving;
mod results;
mod review;
mod sheet;
mod upload;
mod weighing;
mod weight;

use super::web::{Area, Route, built_in};

pub(super) fn area() -> Area {
    Area {
        routes: vec![
            Route::get("/", list::show),
            Route::post("/cancel", list::cancel),
            Route::get("/new", receiving::show),
            Route::post("/new", receiving::receive),
            Route::get("/pieces", receiving::pieces),
            Route::get("/known", known::find),
            Route::get("/details", details::show),
            Route::post("/job", details::save),
            Route::get("/plan", plan::show),
            Route::post("/plan", plan::save),
            Route::post("/add-weights", plan::add),
            Route::get("/design", design::show),
            Route::post("/design", design::save),
            Route::get("/weight", weight::show),
            Route::post("/weight", weight::save),
            Route::get("/job", weighing::show),
            Route::get("/sheet.pdf", weighing::paper),
            Route::get("/cells", cells::refresh),
            Route::post("/cells", cells::save),
            Route::post("/station", cells::station),
            Route::post("/readings", by_file::save),
            Route::post("/change", changes::make),
            Route::upload("/upload", upload::receive),
            Route::get("/preview", upload::preview),
            Route::post("/preview", upload::accept),
            Route::post("/undo-upload", upload::undo),
            Route::post("/exclude", changes::exclude_uploaded),
            Route::upload("/air-log", upload::receive_log),
            Route::get("/live", live::show),
            Route::post("/live", live::act),
            Route::get("/result", review::show),
            Route::post("/result", review::issue),
            Route::get("/draft.pdf", review::draft),
            Route::get("/journal", journal::show),
        ],
        files: built_in!("jobs":
            "components.html",
            "design.html",
            "details.html",
            "job.html",
            "journal.html",
            "list.html",
            "live.html",
            "plan.html",
            "receiving.html",
            "review.html",
            "sheet.html",
            "upload.html",
            "weighing.html",
            "weight.html",
            "jobs.css",
            "air.js",
            "list.js",
            "plan.js",
            "receiving.js",
            "review.js",
            "saving.js",
            "weighing.js",
            "weight.js",
        ),
    }
}
