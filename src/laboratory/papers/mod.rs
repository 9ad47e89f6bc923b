//! The papers around a certificate: a weighing sheet before it, and labels and a delivery list after it.
//!
//! They are made anew each time, and are no part of the archive.

mod certified;
mod delivery;
mod label;

use std::path::{Path, PathBuf};

pub(crate) use delivery::{Consignment, delivery};
pub(crate) use label::{Labelling, labels};

use super::{Laboratory, jobs};
use crate::error::Error;
use crate::input::lab::Settings;
use crate::particulars::Letterhead;
use crate::report::Template;
use crate::report::papers::{SHEET, Stationery};

pub(crate) struct Printed {
    pub pdf: Vec<u8>,
    /// For whoever prints it.
    pub warnings: Vec<String>,
    /// The files that it was made from, which it must not overwrite.
    pub inputs: Vec<PathBuf>,
}

/// A `chosen` template, or else the laboratory's `own`, or else the one that is built in.
fn stationery(
    laboratory: Option<&Laboratory>,
    chosen: Option<&Path>,
    own: fn(&Settings) -> &Option<String>,
    built_in: Template,
) -> Result<Stationery, Error> {
    let (template, laboratory) = match laboratory {
        Some(laboratory) => (laboratory.template_of(chosen, own, built_in)?, laboratory.file()?.settings.letterhead),
        None => (chosen.map_or(Ok(built_in), Template::read)?, Letterhead::default()),
    };
    Ok(Stationery { template, laboratory, today: chrono::Local::now().date_naive() })
}

fn inputs(laboratory: Option<&Laboratory>, stationery: &Stationery) -> Vec<PathBuf> {
    laboratory.map(Laboratory::file_path).into_iter().chain([stationery.template.name().into()]).collect()
}

/// The weighings of a job that still lack a value, or `all` of them.
pub(crate) fn sheet(
    procedure: &Path,
    laboratory: Option<&Laboratory>,
    all: bool,
    template: Option<&Path>,
) -> Result<Printed, Error> {
    let (sheet, files) = jobs::worksheet(procedure, laboratory, all)?;
    let built_in = Template::built_in("sheet.md", SHEET);
    let stationery = stationery(laboratory, template, |settings| &settings.papers.sheet, built_in)?;
    let fault = sheet.fault.iter().map(|fault| format!("Mend the procedure before you weigh. {fault}"));
    Ok(Printed {
        pdf: sheet.pdf(&stationery)?,
        warnings: fault.collect(),
        inputs: [files, inputs(laboratory, &stationery)].concat(),
    })
}
