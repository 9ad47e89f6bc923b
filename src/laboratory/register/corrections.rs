//! The register's journal: who corrected which figure, and the certificates that were issued with the old one.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use chrono::{DateTime, FixedOffset, NaiveDate};
use serde::{Deserialize, Serialize};

use super::Registered;
use crate::archive::summary::Used;
use crate::archive::{Filter, Listed};
use crate::disk;
use crate::error::Error;
use crate::laboratory::Laboratory;
use crate::limits;

const FILE: &str = "register.journal";

/// One line of the file.
#[derive(Serialize, Deserialize)]
pub(crate) struct CorrectedFigure {
    pub at: DateTime<FixedOffset>,
    pub by: String,
    pub item: String,
    /// The weight of a set that it is of.
    pub member: Option<String>,
    /// The day of the calibration that it is of.
    pub calibration: Option<NaiveDate>,
    pub what: String,
    /// It is of a weight's mass.
    pub is_value: bool,
    pub from: String,
    pub to: String,
    /// The archive's length then. `None` for what no certificate rests on, such as a connection.
    pub records: Option<u64>,
}

fn path_of(laboratory: &Laboratory) -> PathBuf {
    laboratory.folder().join(FILE)
}

pub(in crate::laboratory) fn record(laboratory: &Laboratory, corrections: &[CorrectedFigure]) -> Result<(), Error> {
    let path = path_of(laboratory);
    append(&path, corrections).map_err(|error| Error::io("write", &path, &error))
}

fn append(path: &Path, corrections: &[CorrectedFigure]) -> io::Result<()> {
    // The empty line ends one that a power cut has left unfinished.
    let mut text = String::from("\n");
    for correction in corrections {
        text += &serde_json::to_string(correction)?;
        text.push('\n');
    }
    let mut file = File::options().create(true).append(true).open(path)?;
    file.write_all(text.as_bytes())?;
    file.sync_all()
}

/// An item's corrections, the newest first, and the number of lines that cannot be read.
pub(crate) fn corrections(laboratory: &Laboratory, item: &str) -> Result<(Vec<CorrectedFigure>, usize), Error> {
    let bytes = disk::read_if_there(&path_of(laboratory), limits::JOURNAL_BYTES)?.unwrap_or_default();
    let lines = bytes.split(|byte| *byte == b'\n').filter(|line| !line.trim_ascii().is_empty());
    let (mut own, mut unread) = (Vec::new(), 0);
    for line in lines.rev() {
        match serde_json::from_slice::<CorrectedFigure>(line) {
            Ok(correction) => own.extend((correction.item == item).then_some(correction)),
            Err(_) => unread += 1,
        }
    }
    Ok((own, unread))
}

impl CorrectedFigure {
    /// The numbers of the valid certificates that were issued with the old figure: the `most` oldest.
    pub fn issued_before(&self, laboratory: &Laboratory, item: &Registered, most: usize) -> Result<Vec<String>, Error> {
        let Some(records) = self.records else { return Ok(Vec::new()) };
        let ids: Vec<&String> = match &self.member {
            Some(member) => vec![member],
            None => item.members.iter().chain([&item.id]).collect(),
        };
        let dates = item.calibrations.iter().filter_map(|own| own.date);
        let next = self.calibration.and_then(|day| dates.filter(|own| *own > day).min());
        let index = laboratory.index(false)?;
        let mut sequences = Vec::new();
        for id in &ids {
            let users = Filter { standard: Some(id.to_string()), from: self.calibration, to: next, ..Filter::valid() };
            sequences.extend(index.sequences(&users)?);
        }
        sequences.retain(|sequence| sequence.unsigned_abs() <= records);
        sequences.sort_unstable();
        sequences.dedup();

        let is_it = |used: &Used| ids.contains(&&used.id) && self.calibration.is_none_or(|day| used.date == Some(day));
        let rests_on_it = |listed: &Listed| listed.summary.standards.iter().flat_map(Used::chain).any(is_it);
        let mut numbers = Vec::new();
        for sequence in sequences {
            let found = index.certificates(&Filter { sequence: Some(sequence), ..Filter::default() })?;
            numbers.extend(found.into_iter().filter(rests_on_it).map(|listed| listed.summary.number));
            if numbers.len() >= most {
                break;
            }
        }
        Ok(numbers)
    }
}
