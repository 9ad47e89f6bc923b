//! A procedure with all that it drew on: read from the disk, or again from a record.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::past::Archive;
use super::record::{Bundle, PROCEDURE, RECALLED, REGISTER, file_name, from_json, to_json};
use super::seal::sha256;
use super::{Evaluated, Filter, Laboratory, Work};
use crate::barometer;
use crate::correction::Corrections;
use crate::disk::{Source, read_file};
use crate::error::Error;
use crate::input::recall::{Memory, Recalled};
use crate::input::{Account, Files, Surroundings, is_of_barometer, lab};
use crate::limits;
use crate::mass::{Calibration, Evaluation};
use crate::report::Template;

pub(crate) struct Job {
    pub work: Work,
    /// How each of its tables was read.
    pub accounts: Vec<Account>,
    pub source: Source,
    path: PathBuf,
    procedure: Vec<u8>,
    files: Files,
    lab: Option<Source>,
    recalled: Recalled,
}

/// A job's input, as its record holds it.
pub(super) struct Inputs {
    pub bundle: Bundle,
    /// Each file that the procedure names, with its name in the bundle.
    pub files: BTreeMap<String, String>,
    /// The same for the same procedure and data, wherever they lie.
    pub hash: String,
}

impl Job {
    pub fn read(path: &Path, laboratory: Option<&Laboratory>) -> Result<Job, Error> {
        let procedure = read_file(path, limits::TEXT_FILE_BYTES)?;
        let files = laboratory.map_or(Files::beside(path), |laboratory| laboratory.files_beside(path));
        Job::within(laboratory, path, procedure, files)
    }

    /// A procedure that is no file. `tables` are the files that it names.
    pub fn of_text(
        procedure: &str,
        tables: BTreeMap<String, Vec<u8>>,
        laboratory: Option<&Laboratory>,
    ) -> Result<Job, Error> {
        if procedure.len() as u64 > limits::TEXT_FILE_BYTES {
            let cause = format!("the procedure is larger than the limit of {} MB", limits::TEXT_FILE_BYTES >> 20);
            return Err(Error::plain(cause, "split the job into several procedures"));
        }
        Job::within(laboratory, Path::new("the procedure"), procedure.into(), Files::stored(tables))
    }

    fn within(laboratory: Option<&Laboratory>, path: &Path, procedure: Vec<u8>, files: Files) -> Result<Job, Error> {
        let lab = laboratory.map(|laboratory| Source::read(&laboratory.file_path())).transpose()?;
        let archive = laboratory.map(Archive::of);
        let memory = archive.as_ref().map_or(Memory::default(), |archive| Memory::of(archive));
        Job::new(path, procedure, files, lab, memory, Corrections::ALL)
    }

    /// From a record's files alone. `files` is as in [`Inputs`].
    pub(super) fn stored(
        bundle: &Bundle,
        files: &BTreeMap<String, String>,
        corrections: Corrections,
    ) -> Result<Job, Error> {
        let damaged = |cause: String| Error::plain(cause, "restore the record from your backup");
        let file = |name: &str| bundle.get(name).cloned().ok_or_else(|| damaged(format!("{name} is missing")));
        let data =
            files.iter().map(|(given, stored)| Ok((given.clone(), file(stored)?))).collect::<Result<_, Error>>()?;
        let recalled = if bundle.contains_key(RECALLED) {
            from_json(bundle, RECALLED).map_err(damaged)?
        } else {
            Recalled::default()
        };
        let lab = Source::decode(REGISTER.to_owned(), &file(REGISTER)?)?;
        Job::new(
            Path::new(PROCEDURE),
            file(PROCEDURE)?,
            Files::stored(data),
            Some(lab),
            Memory::stored(recalled),
            corrections,
        )
    }

    fn new(
        path: &Path,
        procedure: Vec<u8>,
        files: Files,
        lab: Option<Source>,
        memory: Memory,
        corrections: Corrections,
    ) -> Result<Job, Error> {
        let source = Source::decode(path.display().to_string(), &procedure)?;
        let around = Surroundings { files: &files, lab: lab.as_ref(), memory: &memory, corrections };
        let (work, accounts) = if is_of_barometer(&source) {
            barometer::Calibration::from_source(&source, around)
                .map(|(calibration, accounts)| (Work::Barometer(calibration.into()), accounts))?
        } else {
            Calibration::from_source(&source, around)
                .map(|(calibration, accounts)| (Work::Weights(calibration.into()), accounts))?
        };
        Ok(Job {
            work,
            accounts,
            source,
            path: path.to_owned(),
            procedure,
            files,
            lab,
            recalled: memory.into_recalled(),
        })
    }

    /// The work with only what its certified figures need.
    pub(super) fn certified(mut self) -> Work {
        if let Work::Weights(calibration) = &mut self.work {
            calibration.monte_carlo = None;
        }
        self.work
    }

    /// The draft certificate, from a `chosen` template or the laboratory's.
    pub fn draft(
        &self,
        evaluated: &Evaluated,
        laboratory: Option<&Laboratory>,
        chosen: Option<&Path>,
    ) -> Result<Vec<u8>, Error> {
        let template = match laboratory {
            Some(laboratory) => laboratory.template(chosen, &self.work)?,
            None => chosen.map_or(Ok(self.work.template()), Template::read)?,
        };
        Ok(evaluated.pdf(&template, None).map_err(|error| self.locate(error))?.pdf)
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

    /// Changes with anything that its result rests on.
    pub fn fingerprint(&self) -> Result<String, Error> {
        Ok(sha256(self.inputs()?.bundle.values().map(|bytes| sha256(bytes)).collect::<String>().as_bytes()))
    }

    pub(super) fn inputs(&self) -> Result<Inputs, Error> {
        let mut bundle = Bundle::from([(PROCEDURE.to_owned(), self.procedure.clone())]);
        let (mut files, mut hashes) = (BTreeMap::new(), sha256(&self.procedure));
        for ((given, bytes), number) in self.files.held().iter().zip(1..) {
            let stored = format!("input-{number}-{}", file_name(given.rsplit(['/', '\\']).next().unwrap_or_default()));
            hashes += &sha256(bytes);
            bundle.insert(stored.clone(), bytes.clone());
            files.insert(given.clone(), stored);
        }
        if let Some(source) = &self.lab {
            let ids: BTreeSet<&str> = self.work.registered_ids().into_iter().collect();
            bundle.insert(REGISTER.to_owned(), lab::excerpt(source, &ids)?.into_bytes());
        }
        if !self.recalled.is_empty() {
            bundle.insert(RECALLED.to_owned(), to_json(&self.recalled));
        }
        Ok(Inputs { bundle, files, hash: sha256(hashes.as_bytes()) })
    }
}

impl Laboratory {
    /// The job that there would be, if the file at `path` held this text.
    pub fn candidate(&self, path: &Path, procedure: String) -> Result<Job, Error> {
        Job::within(Some(self), path, procedure.into_bytes(), self.files_beside(path))
    }

    /// The valid certificate that has this very input.
    pub fn issued_as(&self, job: &Job) -> Result<Option<String>, Error> {
        let filter = Filter { input: Some(job.inputs()?.hash), status: Some("valid".to_owned()), ..Filter::default() };
        Ok(self.latest(&filter)?.pop().map(|listed| listed.summary.number))
    }

    /// Evaluates procedures that are only texts, as if they lay in the laboratory's folder.
    pub fn trial(&self) -> Result<impl Fn(&str) -> Result<Evaluation, Error>, Error> {
        let (lab, archive) = (Source::read(&self.file_path())?, Archive::of(self));
        Ok(move |procedure: &str| {
            Job::new(
                Path::new("the plan"),
                procedure.into(),
                Files::stored(BTreeMap::new()),
                Some(lab.clone()),
                Memory::of(&archive),
                Corrections::ALL,
            )?
            .work
            .into_weights()?
            .evaluate()
        })
    }
}
