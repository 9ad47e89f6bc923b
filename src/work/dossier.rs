//! A procedure that has been read, together with everything that the reading drew on.

use std::path::{Path, PathBuf};

use super::Work;
use crate::barometer;
use crate::correction::Corrections;
use crate::disk::Source;
use crate::error::Error;
use crate::input::recall::{Memory, Recalled};
use crate::input::{Account, Files, Surroundings, is_of_barometer};
use crate::mass::Calibration;

pub(crate) struct Dossier {
    pub work: Work,
    /// How each of its tables was read.
    pub accounts: Vec<Account>,
    pub source: Source,
    pub path: PathBuf,
    /// The procedure's own bytes.
    pub procedure: Vec<u8>,
    pub files: Files,
    /// The text of `lab.toml`.
    pub lab: Option<Source>,
    pub recalled: Recalled,
}

impl Dossier {
    pub fn new(
        path: &Path,
        procedure: Vec<u8>,
        files: Files,
        lab: Option<Source>,
        memory: Memory,
        corrections: Corrections,
    ) -> Result<Dossier, Error> {
        let source = Source::decode(path.display().to_string(), &procedure)?;
        let around = Surroundings { files: &files, lab: lab.as_ref(), memory: &memory, corrections };
        let (work, accounts) = if is_of_barometer(&source) {
            let (calibration, accounts) = barometer::Calibration::from_source(&source, around)?;
            (Work::Barometer(calibration.into()), accounts)
        } else {
            let (calibration, accounts) = Calibration::from_source(&source, around)?;
            (Work::Weights(calibration.into()), accounts)
        };
        let recalled = memory.into_recalled();
        Ok(Dossier { work, accounts, source, path: path.to_owned(), procedure, files, lab, recalled })
    }

    /// The work with only what its certified figures need.
    pub fn certified(mut self) -> Work {
        if let Work::Weights(calibration) = &mut self.work {
            calibration.monte_carlo = None;
        }
        self.work
    }

    /// The files that were read, which no output may replace.
    pub fn paths(&self) -> Vec<PathBuf> {
        let data = self.files.held();
        data.keys()
            .map(|name| self.files.path(name))
            .chain([self.path.clone()])
            .chain(self.lab.as_ref().map(|lab| PathBuf::from(&lab.name)))
            .collect()
    }

    /// Points a fault about some text at the line that has it.
    pub fn locate(&self, error: Error) -> Error {
        [&self.source]
            .into_iter()
            .chain(&self.lab)
            .fold(error, |error, source| error.sought_in(&source.name, &source.text))
    }
}
