//! A command's output files. All are made ready before any takes its place.

use std::path::{Path, PathBuf};

use tempfile::TempPath;

use super::output;
use crate::disk;
use crate::error::Error;
use crate::laboratory::Laboratory;
use crate::laboratory::{fonts, reading};
use crate::report::chart::Chart;
use crate::report::sheets::{self, Worksheet};
use crate::work::{Dossier, Evaluated};

pub(super) struct Outputs {
    /// The files that were read, and the outputs so far.
    taken: Vec<PathBuf>,
    ready: Vec<(TempPath, PathBuf, String)>,
    /// Whose fonts the charts use.
    laboratory: Option<Laboratory>,
}

impl Outputs {
    pub fn apart_from(inputs: Vec<PathBuf>) -> Self {
        // An input that cannot be reached cannot be overwritten either.
        Outputs {
            taken: inputs.iter().filter_map(|input| input.canonicalize().ok()).collect(),
            ready: Vec::new(),
            laboratory: None,
        }
    }

    pub fn with_fonts_of(self, laboratory: Option<&Laboratory>) -> Self {
        Outputs { laboratory: laboratory.cloned(), ..self }
    }

    /// Apart from a job's own files, and with its draft certificate if `pdf` asks for one.
    pub fn of_job(
        job: &Dossier,
        evaluated: &Evaluated,
        laboratory: Option<&Laboratory>,
        pdf: Option<&Path>,
        template: Option<&Path>,
    ) -> Result<Self, Error> {
        let mut files = Outputs::apart_from(job.paths().into_iter().chain(template.map(Path::to_owned)).collect());
        if let Some(path) = pdf {
            files.add(path, "the draft certificate", reading::draft(job, evaluated, laboratory, template)?)?;
        }
        output::warn(&fonts::warnings_of_job(laboratory, job));
        Ok(files.with_fonts_of(laboratory))
    }

    /// `what` is such as "the report".
    pub fn add(&mut self, path: &Path, what: &str, bytes: impl AsRef<[u8]>) -> Result<(), Error> {
        // It is mostly not there yet. Any other trouble shows when it is written.
        let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        if self.taken.contains(&target) {
            return Err(Error::plain(
                format!("{} is an input or another output, and would be overwritten", path.display()),
                "give the output another name",
            ));
        }
        if target.parent().and_then(Laboratory::around).is_some_and(|laboratory| laboratory.guards(&target)) {
            return Err(Error::plain(
                format!("{} is among a laboratory's records or keys", path.display()),
                "write the output to another folder",
            ));
        }
        let prepared = disk::prepare(&target, bytes.as_ref()).map_err(|error| Error::io("write", path, &error))?;
        self.taken.push(target.clone());
        self.ready.push((prepared, target, format!("Wrote {what} {}", path.display())));
        Ok(())
    }

    pub fn add_chart(&mut self, path: &Path, chart: &Chart) -> Result<(), Error> {
        self.add(path, "the chart", chart.file(path, &fonts::for_charts(self.laboratory.as_ref())?)?)
    }

    pub fn add_sheets(&mut self, path: &Path, sheets: Vec<Worksheet>) -> Result<(), Error> {
        sheets::files(path, sheets)?.into_iter().try_for_each(|(path, bytes)| self.add(&path, "the table", bytes))
    }

    pub fn write(self) -> Result<(), Error> {
        for (prepared, target, message) in self.ready {
            prepared.persist(&target).map_err(|failure| Error::io("write", &target, &failure.error))?;
            output::message(message);
        }
        Ok(())
    }
}
