//! The office: what surrounds the work at the bench. Each folder is an area, and the files beside them are shared.

mod air;
mod barometer;
mod cached;
mod certificates;
mod customers;
mod due;
mod entries;
mod lines;
mod pasted;
mod register;
mod settings;
mod trend;

use super::web::{Area, built_in};

pub(super) fn areas() -> Vec<Area> {
    let shared = Area { routes: Vec::new(), files: built_in!("office": "parts.html", "office.css", "office.js") };
    vec![
        shared,
        settings::area(),
        register::area(),
        customers::area(),
        certificates::area(),
        air::area(),
        barometer::area(),
    ]
}

/// What the office keeps from one request to the next.
#[derive(Default)]
pub(super) struct State {
    audit: certificates::AuditProgress,
    due: customers::DueList,
}
