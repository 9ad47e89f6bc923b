//! First use, and the laboratory's settings.

mod classes;
mod files;
mod first_steps;
mod parts;

use serde::Serialize;

use crate::workbench::web::{Area, Route, built_in};

pub(super) fn area() -> Area {
    Area {
        routes: vec![
            Route::get("/start", first_steps::show),
            Route::get("/settings", parts::show::<parts::General>),
            Route::post("/settings", parts::save_general),
            Route::get("/settings/practice", parts::show::<parts::Practice>),
            Route::post("/settings/practice", parts::save::<parts::Practice>),
            Route::get("/settings/cmc", parts::show::<parts::Capability>),
            Route::post("/settings/cmc", parts::save::<parts::Capability>),
            Route::get("/settings/terms", parts::show::<parts::Terms>),
            Route::post("/settings/terms", parts::save::<parts::Terms>),
            Route::get("/settings/layouts", parts::show::<parts::Layouts>),
            Route::post("/settings/layouts", parts::save::<parts::Layouts>),
            Route::upload("/settings/layouts/try", files::try_layout),
            Route::get("/settings/papers", parts::show::<parts::Papers>),
            Route::post("/settings/papers", parts::save::<parts::Papers>),
            Route::get("/settings/classes", classes::show),
            Route::post("/settings/classes", classes::enter),
            Route::post("/settings/classes/preview", classes::preview),
            Route::post("/settings/classes/remove", classes::remove),
            Route::get("/settings/logo", files::logo),
            Route::upload("/settings/logo", files::set_logo),
            Route::post("/settings/logo/remove", files::remove_logo),
            Route::get("/settings/template", files::template),
            Route::upload("/settings/template", files::add_template),
            Route::get("/settings/fonts", files::fonts),
            Route::upload("/settings/font", files::add_font),
            Route::post("/settings/font/offered", files::add_offered_font),
            Route::post("/settings/font/remove", files::remove_font),
        ],
        files: built_in!("settings":
            "layout.html",
            "parts.html",
            "letterhead.html",
            "first-use.html",
            "first-steps.html",
            "general.html",
            "practice.html",
            "cmc.html",
            "classes.html",
            "classes-preview.html",
            "terms.html",
            "layouts.html",
            "trial.html",
            "papers.html",
            "fonts.html",
        ),
    }
}

/// Which of the settings' tabs a page is.
#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "snake_case")]
enum Tab {
    General,
    Practice,
    Cmc,
    Classes,
    Terms,
    Layouts,
    Papers,
    Fonts,
}

/// Where a change leads: back to the first steps if it came from there.
fn next_page(is_guided: bool, own: &'static str) -> &'static str {
    if is_guided { "/start" } else { own }
}
