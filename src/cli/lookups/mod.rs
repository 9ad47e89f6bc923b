//! The commands that look things up.

mod control;
mod customers;
mod due;
mod history;
mod impact;
mod list;
mod trace;

pub(super) use control::Control;
pub(super) use customers::Customers;
pub(super) use due::Due;
pub(super) use history::History;
pub(super) use impact::Impact;
pub(super) use list::List;
pub(super) use trace::Trace;

use super::{Outcome, Place, output};
use crate::error::Error;
use crate::laboratory::lookups;

/// An optional value as a table's cell.
fn cell(value: &Option<impl ToString>) -> String {
    value.as_ref().map_or(String::new(), ToString::to_string)
}

/// An answer from a damaged archive is given, but does not count as done.
fn conclude(place: &Place) -> Result<Outcome, Error> {
    let warning = lookups::incompleteness(&place.require(None)?)?;
    warning.iter().for_each(|warning| output::message(format!("warning: {warning}")));
    Ok(Outcome::failed_if(warning.is_some()))
}
