//! The commands that look things up.

mod due;
mod history;
mod impact;
mod list;
mod trace;

pub(super) use due::Due;
pub(super) use history::History;
pub(super) use impact::Impact;
pub(super) use list::List;
pub(super) use trace::Trace;

/// An optional value as a table's cell.
fn cell(value: &Option<impl ToString>) -> String {
    value.as_ref().map_or(String::new(), ToString::to_string)
}
