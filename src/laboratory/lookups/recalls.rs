//! Customers' items whose certificate records a next calibration, and that have not been back since.

use chrono::NaiveDate;

use crate::archive::Listed;
use crate::archive::index::{Index, Piece, serial_key};
use crate::archive::summary::Summary;
use crate::error::Error;
use crate::laboratory::returning::threads;

/// What is still awaited of one certificate.
pub(super) struct Recall<'c> {
    pub summary: &'c Summary,
    pub due: NaiveDate,
    /// It is a box, and not loose weights.
    pub is_box: bool,
    /// The ids of the weights that have not been back.
    pub weights: Vec<String>,
}

/// `certificates` are valid ones.
pub(super) fn recalls<'c>(index: &Index, certificates: &'c [Listed]) -> Result<Vec<Recall<'c>>, Error> {
    if certificates.iter().all(|listed| listed.summary.next_calibration.is_none()) {
        return Ok(Vec::new());
    }
    let mut awaited: Vec<Vec<Piece>> = vec![Vec::new(); certificates.len()];
    for last in threads::follow(index, certificates, None)?.into_iter().filter_map(|mut thread| thread.pop()) {
        awaited[last.certificate].push(last.piece);
    }
    Ok(certificates.iter().zip(awaited).filter_map(|(listed, awaited)| recall(&listed.summary, awaited)).collect())
}

fn recall(summary: &Summary, awaited: Vec<Piece>) -> Option<Recall<'_>> {
    let due = summary.next_calibration.filter(|_| !awaited.is_empty())?;
    let is_box = summary.weight_box.is_some() || serial_of_box(summary).is_some();
    // A box has been back even if it lacked a weight, but not because one weight came alone for a repair.
    let members = summary.items.iter().filter(|item| !item.is_check).count();
    let has_been_back = is_box && 2 * awaited.len() <= members;
    let weights = awaited.into_iter().map(|piece| piece.id).collect();
    (!has_been_back).then_some(Recall { summary, due, is_box, weights })
}

/// The box's serial number, or else the one that all of several weights have.
pub(super) fn serial_of_box(summary: &Summary) -> Option<&str> {
    let serials: Vec<_> =
        summary.items.iter().filter(|item| !item.is_check).map(|item| item.serial.as_deref()).collect();
    let is_shared = serials.len() > 1 && serials.iter().all(|serial| *serial == serials[0]);
    let serial = summary.box_serial().or_else(|| serials.first().copied().flatten().filter(|_| is_shared));
    serial.filter(|serial| serial_key(serial).is_some())
}
