//! The tables of certificates, as people paste them: from a spreadsheet, a CSV file or a PDF.
//!
//! Each reader is a function of text. It gives quantities as `lab.toml` has them, with the digits that were pasted.

mod cells;
mod corrections;
mod headings;
mod loads;
mod split;
mod table;
mod tolerances;
mod weights;
mod workbook;

pub(crate) use cells::{Amount, Expanded};
pub(crate) use corrections::corrections;
pub(crate) use loads::{AtLoad, loads};
pub(crate) use table::refuse;
pub(crate) use tolerances::{Limits, tolerances};
pub(crate) use weights::{Certified, weights};
pub(crate) use workbook::text_of;

#[cfg(test)]
mod tests;
