//! Customers, as their certificates and jobs have them: their boxes, each weight's history, and what is due.

mod customer;
mod due;
mod list;

use chrono::NaiveDate;

use super::cached::Cached;
use crate::laboratory::lookups::Due;
use crate::workbench::web::{Area, Route, built_in};

pub(super) fn area() -> Area {
    Area {
        routes: vec![
            Route::get("/customers", list::show),
            Route::get("/customers/due", due::show),
            Route::get("/customer", customer::show),
            Route::get("/box", customer::show_box),
        ],
        files: built_in!("customers": "layout.html", "list.html", "due.html", "customer.html", "box.html"),
    }
}

/// What is due takes many certificates to find, and holds until the archive grows or the day ends.
pub(super) type DueList = Cached<(u64, NaiveDate), Vec<Due>>;
