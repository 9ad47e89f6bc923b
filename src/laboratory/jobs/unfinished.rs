//! A job that is not weighed yet has a fault for every empty cell. One that names its weights says more.

use std::path::Path;

use super::draft::Draft;
use super::places;
use super::rows::{Rows, Spot};
use super::store::Store;
use crate::error::{Error, Fault};
use crate::laboratory::{Laboratory, reading};
use crate::quantity::print;
use crate::work::Dossier;

const MOST_NAMED: usize = 8;

/// Reads a job whole, for its result.
pub(crate) fn read(procedure: &Path, laboratory: Option<&Laboratory>) -> Result<Dossier, Error> {
    reading::read(procedure, laboratory).map_err(|error| match Store::read(procedure, laboratory) {
        Ok(store) => in_short(error, &store),
        // If the job cannot be opened, the reader has said why.
        Err(_) => error,
    })
}

/// `error` is what reading the procedure has given.
pub(crate) fn in_short(error: Error, store: &Store) -> Error {
    let Ok(draft) = Draft::new(&store.path, store.papers.clone()) else { return error };
    let rows = Rows::of(&draft);
    let is_blank = |spot: &Spot| {
        let counts = rows.entries[spot.entry].exclusion(spot.row).is_none();
        counts && rows.table(*spot).is_some_and(|table| table.values(spot.row).is_empty())
    };
    let blank: Vec<Spot> = rows.spots().into_iter().filter(is_blank).collect();
    let numbers: Vec<usize> = blank.iter().map(|spot| rows.number(*spot)).collect();
    let error = places::locate(error, &draft, &rows, &store.path);
    let is_of_blank_row = |fault: &&Fault| fault.row().is_some_and(|row| numbers.binary_search(&row).is_ok());
    let (of_blank, others): (Vec<&Fault>, Vec<&Fault>) = error.faults().iter().partition(is_of_blank_row);
    let Some(first) = of_blank.first() else { return error };

    let mut weights = draft.tests();
    weights.retain(|weight| blank.iter().any(|spot| rows.weighing(*spot).has(weight)));
    if weights.len() > MOST_NAMED {
        let others = weights.split_off(MOST_NAMED - 1);
        weights.push(format!("{} more", others.len()));
    }
    let more = match blank.len() - 1 {
        0 => String::new(),
        1 => ", nor has one more".to_owned(),
        count => format!(", nor have {count} more"),
    };
    let of = if weights.is_empty() { String::new() } else { format!(" of {}", print::list(&weights, "and")) };
    let summary = Fault::new(
        format!("the weighing{of} is not finished: this row has no readings yet{more}"),
        "enter the readings, plan fewer cycles, or drop the weight (`ponderal job show` has the results so far)",
    );
    let faults = [summary.placed_as(first)].into_iter().chain(others.into_iter().cloned());
    Error::new(faults.collect(), 0)
}
