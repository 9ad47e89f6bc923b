//! A comparator's standard deviation by load.

use super::cells::{Amount, Row};
use super::headings::{Column, Vocabulary};
use super::table::{self, Pasted};
use crate::disk::Source;
use crate::error::{Error, Misread};
use crate::quantity::Kind;

pub(crate) struct AtLoad {
    pub load: Amount,
    pub s: Amount,
    pub dof: f64,
    pub readability: Option<Amount>,
}

pub(crate) fn loads(source: &Source) -> Result<Pasted<AtLoad>, Error> {
    table::read(source, Vocabulary::Loads, None, at_load)
}

fn at_load(row: &Row) -> Result<AtLoad, Misread> {
    let mass = |column, name| row.amount(column, Kind::Mass)?.ok_or_else(|| row.lacks(&[column], name));
    let dof = row.number(Column::Dof)?.or(row.number(Column::Count)?.map(|cycles| cycles - 1.0));
    Ok(AtLoad {
        load: mass(Column::Load, "load")?,
        s: mass(Column::S, "standard deviation s")?,
        dof: dof
            .ok_or_else(|| row.lacks(&[Column::Dof, Column::Count], "degrees of freedom `dof`, or the cycles `n`"))?,
        readability: row.amount(Column::Step, Kind::Mass)?,
    })
}
