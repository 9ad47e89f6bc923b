//! The table of a sensor's certificate, for one condition.

use rust_decimal::Decimal;

use super::cells::{Amount, Expanded, Row, around_plus_minus};
use super::headings::{Column, Vocabulary};
use super::table::{self, Pasted};
use crate::disk::Source;
use crate::error::{Error, Misread};
use crate::quantity::Kind;

pub(crate) struct Point {
    pub reading: Amount,
    /// What is added to the reading.
    pub correction: Amount,
    /// The table has errors, and no reference to check their sign against.
    pub is_sign_reversed: bool,
    pub expanded: Option<Expanded>,
    pub resolution: Option<Amount>,
}

/// `k` serves where the text states none.
pub(crate) fn corrections(source: &Source, kind: Kind, k: Option<f64>) -> Result<Pasted<Point>, Error> {
    let mut pasted = table::read(source, Vocabulary::Corrections, k, |row| point(row, kind))?;
    if pasted.rows.iter().any(|point| point.is_sign_reversed) {
        let name = &source.name;
        pasted.warnings.push(format!(
            "The errors in {name} are taken as the reading less the true value, so each correction has the other sign."
        ));
    }
    Ok(pasted)
}

fn point(row: &Row, kind: Kind) -> Result<Point, Misread> {
    let (reading, reference) = (row.amount(Column::Reading, kind)?, row.amount(Column::Reference, kind)?);
    let cell = row.cell(Column::Correction).or(row.cell(Column::Error));
    let stated = cell.map(|cell| row.amount_in(cell, around_plus_minus(&cell.text).0, kind.step())).transpose()?;
    let is_error = cell.is_some_and(|cell| cell.column == Column::Error);
    let stated =
        stated.map(|own| if is_error && !own.number.is_zero() { Amount { number: -own.number, ..own } } else { own });
    let found = reading.zip(reference).and_then(|(reading, reference)| {
        Some(Amount::of_base(reference.base() - reading.base(), kind.step().unit(reading.unit.symbol)?))
    });
    if let Some((stated, found)) = stated.zip(found) {
        let last_digit = |own: Amount| {
            (Amount { number: Decimal::new(1, own.number.scale()), ..own }.base()
                - Amount { number: Decimal::ZERO, ..own }.base())
            .abs()
        };
        let rounding =
            [reading, reference, Some(stated)].into_iter().flatten().map(last_digit).max().unwrap_or_default();
        if (stated.base() - found.base()).abs() > rounding {
            let cause = format!("the correction would be {stated}, but the reference less the reading is {found}");
            return Err(Misread::new(cause, "check the row. An error has the other sign than a correction"));
        }
    }
    let correction = stated
        .or(found)
        .ok_or_else(|| row.lacks(&[Column::Correction, Column::Error, Column::Reference], "correction"))?;
    let reading = reading.or(reference.map(|own| Amount::of_base(own.base() - correction.base(), own.unit)));
    let beside = cell.or(row.cell(Column::Reading));
    Ok(Point {
        reading: reading.ok_or_else(|| row.lacks(&[Column::Reading, Column::Reference], "reading"))?,
        correction,
        is_sign_reversed: is_error && found.is_none(),
        expanded: beside.map(|cell| row.expanded(Column::Expanded, cell, kind.step())).transpose()?.flatten(),
        resolution: row.amount(Column::Step, kind.step())?,
    })
}
