//! The quantities in a row of a pasted table.

use std::fmt;

use rust_decimal::Decimal;

use super::headings::{Column, stated_k, unit_in};
use super::split::is_sign;
use crate::error::Misread;
use crate::quantity::{DecimalMark, Kind, Unit, Written, parse_numeral, split_numeral, to_f64};

/// A quantity with the digits and the unit that it was pasted with.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Amount {
    pub number: Decimal,
    pub unit: &'static Unit,
}

impl Amount {
    /// In the base unit of its kind.
    pub fn base(self) -> Decimal {
        self.unit.to_base(self.number)
    }

    pub fn of_base(base: Decimal, unit: &'static Unit) -> Amount {
        Amount { number: unit.express(base).normalize(), unit }
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.number, self.unit.symbol)
    }
}

/// An expanded uncertainty.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Expanded {
    pub size: Amount,
    pub k: f64,
}

impl Expanded {
    /// The standard uncertainty, in the base unit.
    pub fn u(self) -> f64 {
        to_f64(self.size.base()) / self.k
    }
}

#[derive(Clone)]
pub(super) struct Cell {
    pub column: Column,
    pub heading: String,
    pub text: String,
}

impl Cell {
    /// From a column of units beside it. A mark stays at the end.
    pub fn take_unit(&mut self, unit: &str) {
        let (numeral, rest) = split_numeral(&self.text);
        self.text =
            if numeral.is_empty() { format!("{} {unit}", self.text) } else { format!("{numeral} {unit}{rest}") };
    }
}

#[derive(Default)]
pub(super) struct Row {
    pub line: usize,
    pub cells: Vec<Cell>,
    pub mark: Option<DecimalMark>,
    /// The user's k, and the one that the titles and remarks state.
    pub k_given: Option<f64>,
    pub k_of_text: Option<f64>,
}

impl Row {
    /// `None` if it is empty, or holds a dash.
    pub fn cell(&self, column: Column) -> Option<&Cell> {
        let is_filled = |cell: &&Cell| !cell.text.chars().all(|c| is_sign(c) || c == ' ');
        self.cells.iter().find(|cell| cell.column == column).filter(is_filled)
    }

    pub fn require(&self, column: Column, name: &str) -> Result<&Cell, Misread> {
        self.cell(column).ok_or_else(|| self.lacks(&[column], name))
    }

    pub fn lacks(&self, columns: &[Column], name: &str) -> Misread {
        match self.cells.iter().any(|cell| columns.contains(&cell.column)) {
            true => Misread::new(format!("line {} has no {name}", self.line), "fill it in, or take the row out"),
            false => Misread::new(format!("the table has no column for the {name}"), "add it, with its heading"),
        }
    }

    pub fn number(&self, column: Column) -> Result<Option<f64>, Misread> {
        self.cell(column).map(|cell| parse_numeral(&cell.text, self.mark).map(to_f64)).transpose()
    }

    /// A unit in the cell goes before that of its heading.
    pub fn written(&self, cell: &Cell, text: &str, kind: Kind) -> Result<Written, Misread> {
        let text = text.trim().trim_start_matches('±').trim_start_matches("+/-").trim_start();
        if !split_numeral(text).1.trim().is_empty() {
            // On a certificate from abroad, `gr` may be the gram.
            let is_plain = |written: &Written| written.unit.symbol != "gr" || text.to_lowercase().contains("grain");
            let customary = Written::parse_customary(text, kind, self.mark).ok().filter(is_plain);
            return customary.map_or_else(|| Written::parse(text, kind, self.mark), Ok);
        }
        let unit = unit_in(&cell.heading, kind).ok_or_else(|| {
            Misread::new(
                format!("the column `{}` has no unit", cell.heading),
                format!(
                    "write it in the heading, such as `{} ({})`, or in each cell",
                    cell.heading,
                    kind.usual_symbol()
                ),
            )
        })?;
        Ok(Written::new(parse_numeral(text, self.mark)?, unit))
    }

    pub fn amount_in(&self, cell: &Cell, text: &str, kind: Kind) -> Result<Amount, Misread> {
        let written = self.written(cell, text, kind)?;
        let first = Amount { number: written.number, unit: written.unit };
        Ok(if first.base() == written.base { first } else { Amount::of_base(written.base, written.unit) })
    }

    pub fn amount(&self, column: Column, kind: Kind) -> Result<Option<Amount>, Misread> {
        self.cell(column).map(|cell| self.amount_in(cell, &cell.text, kind)).transpose()
    }

    /// The k that the table itself has for a column. The column `k` is that of the main result.
    pub fn own_k(&self, column: Column) -> Result<Option<f64>, Misread> {
        let of_heading = |column| stated_k(&self.cell(column)?.heading).first().copied();
        Ok(match column {
            Column::Expanded => self
                .number(Column::Coverage)?
                .or(of_heading(column))
                .or(of_heading(Column::Value))
                .or(of_heading(Column::Error)),
            _ => of_heading(column).or(of_heading(Column::Expanded)).or(self.number(Column::Coverage)?),
        })
    }

    /// The uncertainty in a column, or else the one after a ± in the cell `of` its value.
    pub fn expanded(&self, column: Column, of: &Cell, kind: Kind) -> Result<Option<Expanded>, Misread> {
        let size = match (self.amount(column, kind)?, around_plus_minus(&of.text).1) {
            (Some(size), _) => size,
            (None, Some(text)) => self.amount_in(of, text, kind)?,
            (None, None) => return Ok(None),
        };
        if size.number <= Decimal::ZERO {
            return Err(Misread::new(format!("an uncertainty cannot be {size}"), "copy it from the certificate"));
        }
        let stated = self.own_k(column)?.or(self.k_of_text);
        if let Some((stated, given)) = stated.zip(self.k_given).filter(|(stated, given)| stated != given) {
            return Err(Misread::new(
                format!("the table says k = {stated}, not {given}"),
                "give no k beside the table (--k)",
            ));
        }
        let k = stated.or(self.k_given).ok_or_else(|| {
            Misread::new(
                "the table does not say the k of its uncertainties",
                "add a column `k`, or give the certificate's k beside the table (--k 2)",
            )
        })?;
        if !(1.0..=20.0).contains(&k) {
            return Err(Misread::new(format!("k cannot be {k}"), "give the coverage factor, which is usually 2"));
        }
        Ok(Some(Expanded { size, k }))
    }
}

/// A value, and the uncertainty that follows it.
pub(super) fn around_plus_minus(text: &str) -> (&str, Option<&str>) {
    let parts = text.split_once('±').or(text.split_once("+/-")).filter(|(value, _)| !value.is_empty());
    parts.map_or((text, None), |(value, expanded)| (value, Some(expanded)))
}
