//! The tables and limits of OIML R 111-1:2004.
//!
//! The figures are the CSV files in `tables/`. They come from secondary sources, not from the
//! Recommendation itself: docs/r111.md says how well each is confirmed.

mod class;
mod limits;
mod table;

pub(crate) use class::Class;
pub(crate) use limits::*;
