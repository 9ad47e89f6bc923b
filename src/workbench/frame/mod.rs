//! What all pages share: the layout, the components, the stylesheet and the script.

use super::web::{Area, Nothing, Reply, Route, built_in};

pub(super) fn area() -> Area {
    Area {
        routes: vec![
            Route::get("/style.css", |_, _: Nothing| Ok(Reply::file("text/css", include_bytes!("style.css").into()))),
            Route::get("/script.js", |_, _: Nothing| {
                Ok(Reply::file("text/javascript", include_bytes!("script.js").into()))
            }),
            Route::get("/favicon.ico", |_, _: Nothing| {
                Ok(Reply::file("image/svg+xml", include_bytes!("icon.svg").into()))
            }),
        ],
        files: built_in!("frame":
            "layout.html",
            "components.html",
            "error.html",
            "warning.html",
            "dialogs.js",
            "dom.js",
            "drafts.js",
            "person.js",
            "tables.js",
            "uploads.js",
        ),
    }
}
