//! Input that comes as a command's options, or a form's fields. It goes through the same readers as a file.

use std::collections::BTreeMap;

use chrono::NaiveDate;

use super::faults::Faults;
use super::fields::{Section, parse_toml};
use super::table::{Account, Data, Mapping, Mappings, Sought, Table, Tables};
use super::{Files, log, readings};
use crate::air::{Formula, Log, Measurand};
use crate::correction::Corrections;
use crate::disk::Source;
use crate::error::Error;
use crate::mass::CycleKind;
use crate::room::Room;

const NAME: &str = "the options";

impl Source {
    pub fn of_options(options: &toml::Table) -> Source {
        Source {
            name: NAME.to_owned(),
            text: toml::to_string(options).unwrap_or_default(),
            encoding: encoding_rs::UTF_8,
        }
    }
}

/// Options have no lines to point at.
pub(crate) fn unplaced(error: Error) -> Error {
    error.unplaced_from(NAME)
}

impl Mapping {
    /// `options` has the keys of a mapping.
    pub fn of_options(options: &toml::Table, saved: &Mappings) -> Result<Mapping, Error> {
        let (source, faults) = (Source::of_options(options), Faults::default());
        let mapping = parse_toml(&source, &faults).and_then(|tree| {
            Mapping::read(&Section::root(&tree, NAME, &[&["mapping"], Mapping::KEYS].concat(), &source, &faults), saved)
        });
        faults.finish(mapping).map_err(unplaced)
    }
}

impl Room {
    /// The files are parts of one log, and are opened one at a time.
    pub fn read(
        files: impl Iterator<Item = Result<Data, Error>>,
        mapping: &Mapping,
        constants: BTreeMap<Measurand, f64>,
        formula: Formula,
    ) -> Result<Room, Error> {
        let faults = Faults::default();
        let logs = files
            .map(|data| Ok(log::read(data?, mapping.clone(), None, &faults)))
            .collect::<Result<Option<Vec<_>>, Error>>()?;
        let remarks = faults.take_remarks();
        let log = Log::joined(faults.finish(logs)?).ok_or_else(|| {
            Error::plain("there is no log, or the logs have different columns", "give the files of one logger")
        })?;
        Room::new(log, constants, formula, remarks)
    }
}

/// How a table is read where no procedure says what it is, with any faults that this finds.
pub(crate) fn look_at(
    open: &dyn Fn() -> Result<Data, Error>,
    mapping: &Mapping,
    today: NaiveDate,
) -> Result<(Vec<Account>, Option<Error>), Error> {
    let (faults, layout) = (Faults::default(), readings::Layout::new(CycleKind::Abba, &[]));
    let table = Table::open(
        open()?,
        mapping.clone(),
        &Sought { is_known: &|heading| layout.knows(heading), is_log: false },
        &faults,
    );
    let Some(mut table) = table.filter(|table| table.headings.iter().any(|heading| layout.is_reading(heading))) else {
        let faults = Faults::default();
        let log = log::read(open()?, mapping.clone(), None, &faults);
        return Ok((faults.take_accounts(), faults.finish(log).err()));
    };
    if table.read_whole().is_some() {
        readings::look_at(
            table,
            Tables {
                files: &Files::stored(BTreeMap::new()),
                mappings: &Mappings::default(),
                date_order: None,
                corrections: Corrections::ALL,
            },
            today,
        );
    }
    Ok((faults.take_accounts(), faults.finish(Some(())).err()))
}
