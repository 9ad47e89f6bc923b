//! The laboratory's fonts: what they cannot print, and which of this computer's can.

mod adding;
mod installed;
mod warnings;

pub(crate) use adding::add;
pub(crate) use installed::offers;
pub(crate) use warnings::{lacks, lacks_in, unprintable, warnings, warnings_of_job, warnings_of_plan};

use super::Laboratory;
use crate::error::Error;
use crate::report::lettering::{FontFiles, Fonts};

/// The key in `lab.toml`.
const KEY: &str = "fallback_fonts";

/// A chart in a file of its own has the built-in font, and the fallback fonts for what that lacks.
pub(crate) fn for_charts(laboratory: Option<&Laboratory>) -> Result<Fonts, Error> {
    let read = |laboratory: &Laboratory| laboratory.read_fonts(&laboratory.file()?.settings.fallback_fonts);
    let fallback = laboratory.map(read).transpose()?.unwrap_or_default();
    Ok(Fonts::new(&FontFiles { fallback, ..FontFiles::default() })?)
}
