//! Customers, as their certificates and jobs have them: their boxes, each weight's history, and what is due.

mod customer;
mod due;
mod list;

use chrono::NaiveDate;

use super::cached::Cached;
use crate::laboratory::lookups::{Customer, Due};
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

/// Each takes every valid certificate to find, and holds until the archive grows.
#[derive(Default)]
pub(super) struct Known {
    all: Cached<u64, Vec<Customer>>,
    due: Cached<(u64, NaiveDate), Vec<Due>>,
}
