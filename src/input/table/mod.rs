//! Tables: rows of cells under a row of headings, from text or from a workbook.
//!
//! A table is read in stretches of rows, so that a long log needs little memory. What a column means is the
//! caller's business, and the caller says so in the table's [`Account`].

mod account;
mod ahead;
mod calendar;
mod cell;
mod clock;
mod columns;
mod companions;
mod dates;
mod delimited;
mod figures;
mod header;
mod heading;
mod looks;
mod mapping;
mod numbering;
mod ods;
mod printed;
mod printout;
mod rivals;
mod row;
mod sought;
mod source;
mod summaries;
#[cfg(test)]
mod tests;
mod time_columns;
mod times;
mod translation;
mod vocabulary;
mod workbook;
mod xlsx;

use std::cell::RefCell;
use std::collections::VecDeque;

pub(crate) use calendar::Dating;
pub(crate) use cell::{Cell, Label};
pub(crate) use columns::Column;
pub(crate) use dates::DateOrder;
pub(crate) use figures::{Figures, MOST_SUMMED};
pub(crate) use heading::Heading;
pub(crate) use mapping::{Mapping, Mappings};
pub(crate) use printed::printed_value;
pub(crate) use row::Row;
pub(crate) use sought::Sought;
pub(crate) use source::{Data, Tables};
pub(crate) use summaries::Wording;
pub(crate) use times::Times;

use self::looks::Looks;
use self::row::Rows;
pub(crate) use super::account::{Account, SkipReason};
use super::faults::{Faults, Site};
use crate::correction::Correction;
use crate::limits;
use crate::quantity::DecimalMark;

pub(crate) struct Table<'a> {
    name: String,
    /// `None` for a workbook.
    separator: Option<char>,
    header: Row,
    pub headings: Vec<Heading>,
    /// The present stretch of rows below the header.
    pub rows: Vec<Row>,
    /// What the search for the header has read ahead.
    ahead: VecDeque<Row>,
    rest: Box<dyn Rows>,
    /// The decimal mark that its numbers prove.
    mark: Option<DecimalMark>,
    /// The order of dates that a line above the data states.
    titled_order: Option<DateOrder>,
    looks: Looks,
    pub mapping: Mapping,
    account: RefCell<Account>,
    pub faults: &'a Faults,
}

impl Table<'_> {
    pub fn has(&self, correction: Correction) -> bool {
        self.mapping.corrections.has(correction)
    }

    pub fn separator(&self) -> Option<char> {
        self.separator
    }

    pub fn mark(&self) -> Option<DecimalMark> {
        self.mark
    }

    pub fn heading_line(&self) -> usize {
        self.header.line
    }

    pub fn cell<'t>(&'t self, row: &'t Row, column: usize) -> Cell<'t> {
        Cell { table: self, row, column }
    }

    pub fn heading(&self, column: usize) -> Cell<'_> {
        self.cell(&self.header, column)
    }

    /// Replaces `rows` by up to `most` further ones. `None` at a fault that ends the reading.
    pub fn read_on(&mut self, most: usize) -> Option<()> {
        let (mut rows, mut count) = (std::mem::take(&mut self.rows), 0);
        while count < most {
            if rows.len() == count {
                rows.push(Row::default());
            }
            let row = &mut rows[count];
            match self.ahead.pop_front() {
                Some(next) => *row = next,
                None if self.rest.next(row).map_err(|fault| self.faults.add(|| fault)).ok()? => {}
                None => break,
            }
            if row.cells.as_slice() == self.header.cells.as_slice() {
                self.skip(row, SkipReason::RepeatedHeadings);
            } else {
                if row.cells.len() > self.headings.len() && self.separator == Some(',') {
                    row.join_frames(self.headings.len());
                }
                self.check_shape(row);
                count += 1;
            }
        }
        rows.truncate(count);
        self.rows = rows;
        Some(())
    }

    /// From here on, another thread splits the rows while this one reads their cells.
    pub fn read_ahead(&mut self) {
        let rest = std::mem::replace(&mut self.rest, Box::new(Vec::<Row>::new().into_iter()));
        self.rest = Box::new(ahead::Ahead::of(rest));
    }

    /// Reads all rows at once.
    pub fn read_whole(&mut self) -> Option<()> {
        self.read_on(limits::CYCLES + 1)?;
        match self.rows.get(limits::CYCLES) {
            Some(excess) => self.cell(excess, 0).refuse(
                format!("the table has more than {} rows", limits::CYCLES),
                "check that this is the right file, or split the job",
            ),
            None => Some(()),
        }
    }

    /// Takes out the rows for which there is a reason to skip them.
    pub fn set_aside(&mut self, mut reason: impl FnMut(&Row) -> Option<SkipReason>) {
        let mut rows = std::mem::take(&mut self.rows);
        rows.retain(|row| reason(row).map(|reason| self.skip(row, reason)).is_none());
        self.rows = rows;
    }

    fn check_shape(&self, row: &Row) {
        let swallows_rows = |cell: &str| cell.lines().skip(1).any(|line| line.contains(|c: char| c.is_ascii_digit()));
        if self.separator.is_some()
            && row.cells.as_slice().contains('\n')
            && let Some(column) = row.cells.iter().position(swallows_rows)
        {
            self.cell(row, column).fault(
                "a quotation mark opens here, and takes the rows below into this cell",
                "close it on this line, or remove it",
            );
        }
        let width = self.headings.len();
        // Where a comma may have split a number, no mapping can excuse a further cell.
        if row.cells.len() > width
            && row.width() > width
            && (self.separator == Some(',') || !self.mapping.has_columns())
        {
            let fix = match self.separator {
                Some(',') => "if the numbers have decimal commas, separate the columns with semicolons",
                _ => "give the column a heading, remove the cell, or leave it out with `range`",
            };
            self.cell(row, row.width() - 1)
                .fault(format!("this row has {} cells, but there are {width} headings", row.width()), fix);
        }
    }
}
