//! The air: the calculator of its density, and logs as charts.

mod calculator;
mod logs;

use crate::workbench::web::{Area, Route, built_in};

pub(super) fn area() -> Area {
    Area {
        routes: vec![
            Route::get("/air", calculator::show),
            Route::get("/log", logs::show),
            Route::upload("/log", logs::upload),
        ],
        files: built_in!("air": "calculator.html", "log.html"),
    }
}
