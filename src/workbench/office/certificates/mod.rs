//! Issued certificates: finding one, its record and its papers, amending and withdrawing, and the audit.

mod amend;
mod audit;
mod papers;
mod record;
mod search;

pub(super) use audit::AuditProgress;

use crate::workbench::web::{Area, Route, built_in};

pub(super) fn area() -> Area {
    Area {
        routes: vec![
            Route::get("/archive", search::show),
            Route::get("/record", record::show),
            Route::post("/record", record::withdraw),
            Route::get("/amend", amend::show),
            Route::get("/download", papers::download),
            Route::get("/certificate", papers::certificate),
            Route::get("/label.pdf", papers::label),
            Route::get("/delivery.pdf", papers::delivery),
            Route::get("/public-key", papers::public_key),
            Route::get("/audit", audit::show),
            Route::post("/audit", audit::start),
            Route::post("/audit/mend", audit::mend),
            Route::get("/audit.pdf", audit::report),
        ],
        files: built_in!("certificates": "search.html", "record.html", "amend.html", "audit.html"),
    }
}
