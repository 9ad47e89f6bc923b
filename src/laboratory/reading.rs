//! Reading a procedure, or a part of one, with a laboratory's register and archive at hand, or with none.

use std::collections::BTreeMap;
use std::path::Path;

use chrono::NaiveDate;

use super::Laboratory;
use super::past::Archived;
use crate::air::Observation;
use crate::correction::Corrections;
use crate::disk::{Lock, Source, read_file};
use crate::error::Error;
use crate::input::options::unplaced;
use crate::input::recall::Memory;
use crate::input::{Files, Inventory, Schedule, Surroundings};
use crate::limits;
use crate::mass::Evaluation;
use crate::report::Template;
use crate::work::{Dossier, Evaluated};

/// What a fault calls a procedure that is only tried out.
pub(crate) const TRIED_OUT: &str = "the plan";

/// `lab.toml` and the archive as they are now, for any number of readings.
pub(crate) struct Desk<'l> {
    laboratory: Option<&'l Laboratory>,
    lab: Option<Source>,
    archive: Option<Archived<'l>>,
}

impl<'l> Desk<'l> {
    pub fn at(laboratory: Option<&'l Laboratory>) -> Result<Desk<'l>, Error> {
        let lab = laboratory.map(|laboratory| Source::read(&laboratory.file_path())).transpose()?;
        Ok(Desk { laboratory, lab, archive: laboratory.map(Archived::of) })
    }

    fn memory(&self) -> Memory<'_> {
        self.archive.as_ref().map_or(Memory::default(), |archive| Memory::of(archive))
    }

    /// The files beside a procedure, as far as the laboratory admits them.
    pub fn files_beside(&self, procedure: &Path) -> Files {
        self.laboratory.map_or(Files::beside(procedure), |laboratory| laboratory.files_beside(procedure))
    }

    /// As if the file at `path` held this procedure.
    pub fn read(&self, path: &Path, procedure: Vec<u8>, files: Files) -> Result<Dossier, Error> {
        Dossier::new(path, procedure, files, self.lab.clone(), self.memory(), Corrections::ALL)
    }

    /// Evaluates a procedure that is only a text.
    pub fn try_out(&self, procedure: &str) -> Result<Evaluation, Error> {
        let dossier = self.read(Path::new(TRIED_OUT), procedure.into(), Files::stored(BTreeMap::new()))?;
        dossier.work.into_weights()?.evaluate()
    }

    /// What a procedure wants weighed.
    pub fn schedule(&self, source: &Source) -> Result<Schedule, Error> {
        self.surround(|around| Schedule::from_source(source, around))
    }

    fn surround<T>(&self, read: impl FnOnce(Surroundings) -> Result<T, Error>) -> Result<T, Error> {
        let (files, memory) = (Files::stored(BTreeMap::new()), self.memory());
        read(Surroundings { files: &files, lab: self.lab.as_ref(), memory: &memory, corrections: Corrections::ALL })
    }
}

pub(crate) fn read(path: &Path, laboratory: Option<&Laboratory>) -> Result<Dossier, Error> {
    let _steady = Lock::for_reading(path)?;
    candidate(path, read_file(path, limits::TEXT_FILE_BYTES)?, laboratory)
}

/// The dossier that there would be, if the file at `path` held this procedure.
pub(crate) fn candidate(path: &Path, procedure: Vec<u8>, laboratory: Option<&Laboratory>) -> Result<Dossier, Error> {
    let desk = Desk::at(laboratory)?;
    desk.read(path, procedure, desk.files_beside(path))
}

/// A procedure that is no file. `tables` are the files that it names.
pub(crate) fn read_text(
    procedure: &str,
    tables: BTreeMap<String, Vec<u8>>,
    laboratory: Option<&Laboratory>,
) -> Result<Dossier, Error> {
    if procedure.len() as u64 > limits::TEXT_FILE_BYTES {
        let cause = format!("the procedure is larger than the limit of {} MB", limits::TEXT_FILE_BYTES >> 20);
        return Err(Error::plain(cause, "split the job into several procedures"));
    }
    Desk::at(laboratory)?.read(Path::new("the procedure"), procedure.into(), Files::stored(tables))
}

/// The draft certificate, from a `chosen` template or the laboratory's.
pub(crate) fn draft(
    dossier: &Dossier,
    evaluated: &Evaluated,
    laboratory: Option<&Laboratory>,
    chosen: Option<&Path>,
) -> Result<Vec<u8>, Error> {
    let template = match laboratory {
        Some(laboratory) => laboratory.template(chosen, &dossier.work)?,
        None => chosen.map_or(Ok(dossier.work.template()), Template::read)?,
    };
    Ok(evaluated.pdf(&template, None).map_err(|error| dossier.locate(error))?.pdf)
}

/// What the register has to work with on a day.
pub(crate) fn inventory(laboratory: &Laboratory, date: NaiveDate) -> Result<Inventory, Error> {
    Inventory::read(&Source::read(&laboratory.file_path())?, date, &Memory::of(&Archived::of(laboratory)))
}

/// Reads the air on its own, with the sensors of a laboratory's register.
pub(crate) fn observe(
    source: &Source,
    laboratory: Option<&Laboratory>,
    today: NaiveDate,
) -> Result<Observation, Error> {
    let observed = Desk::at(laboratory)?.surround(|around| Observation::from_source(source, around, today));
    observed.map_err(unplaced)
}

/// Reads what a procedure wants weighed.
pub(crate) fn schedule(procedure: &Path, laboratory: Option<&Laboratory>) -> Result<Schedule, Error> {
    let source = Lock::for_reading(procedure).and_then(|_steady| Ok(Source::read(procedure)?))?;
    Desk::at(laboratory)?.schedule(&source)
}
