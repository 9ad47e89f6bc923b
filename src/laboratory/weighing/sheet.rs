//! A readings file that is being filled in. It is all the state that a weighing has.
//!
//! Every planned cycle is a row from the start, so `run` refuses the file until the last is weighed.

use std::path::{Path, PathBuf};

use rust_decimal::Decimal;

use crate::air::Measurand;
use crate::disk::{self, Source, read_if_there};
use crate::error::Error;
use crate::input::Heading;
use crate::laboratory::jobs::{Job, Operation};
use crate::limits;
use crate::quantity::{DecimalMark, Kind, Unit, Written, parse_numeral, print};
use crate::report::sheets::{BYTE_ORDER_MARK, csv_text};

const MOST_DECIMALS: u32 = 12;

pub(crate) struct Sheet {
    pub path: PathBuf,
    pub headings: Vec<Heading>,
    pub rows: Vec<Vec<String>>,
    /// The file as it was last read or written.
    on_disk: Option<Vec<u8>>,
}

/// Why a sheet was not saved.
pub(super) enum NotSaved {
    /// It may work once the trouble is mended.
    Unwritable(Error),
    /// Saving would undo what another program wrote.
    Changed(Error),
}

impl NotSaved {
    pub fn error(&self) -> &Error {
        let (NotSaved::Unwritable(error) | NotSaved::Changed(error)) = self;
        error
    }
}

pub(super) fn heading_of(measurand: Measurand) -> String {
    format!("{} ({})", measurand.key(), measurand.printed_unit().0)
}

pub(super) fn number(value: f64) -> String {
    print::plain(value).replace('−', "-")
}

impl Sheet {
    /// One with no rows, if the file is not there.
    pub fn open(path: PathBuf) -> Result<Sheet, Error> {
        let on_disk = read_if_there(&path, limits::TABLE_FILE_BYTES)?;
        Sheet::parse(path, on_disk)
    }

    pub fn parse(path: PathBuf, on_disk: Option<Vec<u8>>) -> Result<Sheet, Error> {
        let mut sheet = Sheet { path, headings: Vec::new(), rows: Vec::new(), on_disk };
        let Some(bytes) = sheet.on_disk.as_ref().filter(|bytes| !bytes.is_empty()) else { return Ok(sheet) };
        let text = Source::decode(sheet.path.display().to_string(), bytes)?.text;
        let separator = if text.lines().next().is_some_and(|line| line.contains(';')) { b';' } else { b',' };
        let records = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .delimiter(separator)
            .from_reader(text.as_bytes())
            .into_records()
            .collect::<Result<Vec<_>, _>>()
            .map_err(|_| sheet.foreign("is no CSV file"))?;
        // Saving adds the apostrophe again.
        let cell = |text: &str| {
            text.strip_prefix('\'')
                .filter(|rest| rest.starts_with(['=', '+', '-', '@']))
                .unwrap_or(text)
                .trim()
                .to_owned()
        };
        let mut rows = records.iter().map(|record| record.iter().map(cell).collect::<Vec<_>>());
        sheet.headings = rows.next().unwrap_or_default().iter().map(|text| Heading::read(text)).collect();
        sheet.rows = rows.collect();
        let width = sheet.headings.len();
        if sheet.rows.iter().any(|row| row.len() > width) {
            return Err(sheet.foreign("has titles, or more cells than headings"));
        }
        sheet.rows.iter_mut().for_each(|row| row.resize(width, String::new()));
        Ok(sheet)
    }

    pub(super) fn has_decimal_commas(&self) -> bool {
        self.rows
            .iter()
            .flatten()
            .any(|text| text.contains(',') && parse_numeral(text, Some(DecimalMark::Comma)).is_ok())
    }

    pub fn bytes(&self) -> Vec<u8> {
        let rows: Vec<Vec<String>> = [self.headings.iter().map(|heading| heading.text.clone()).collect()]
            .into_iter()
            .chain(self.rows.iter().cloned())
            .collect();
        format!("{BYTE_ORDER_MARK}{}", csv_text(&rows)).into_bytes()
    }

    pub fn foreign(&self, what: &str) -> Error {
        Error::plain(
            format!("{} {what}, so it cannot be filled in", self.path.display()),
            "finish it by hand, or name a new file in the procedure",
        )
    }

    pub fn column(&self, name: &str) -> Option<usize> {
        self.headings.iter().position(|heading| {
            heading.name == Heading::fold(name) || heading.condition().is_some_and(|measurand| measurand.key() == name)
        })
    }

    /// Adds a column, unless it is there.
    pub fn ensure(&mut self, heading: &str) {
        let heading = Heading::parse(heading);
        if self.column(heading.condition().map_or(&heading.name, |measurand| measurand.key())).is_none() {
            self.headings.push(heading);
            self.rows.iter_mut().for_each(|row| row.push(String::new()));
        }
    }

    pub fn add_row(&mut self, at: usize, cells: &[(&str, String)]) {
        self.rows.insert(at, vec![String::new(); self.headings.len()]);
        cells.iter().for_each(|(name, text)| self.set(at, name, text.clone()));
    }

    pub fn get(&self, row: usize, name: &str) -> &str {
        self.column(name).map_or("", |column| &self.rows[row][column])
    }

    pub fn set(&mut self, row: usize, name: &str, text: String) {
        if let Some(column) = self.column(name) {
            self.rows[row][column] = text;
        }
    }

    pub fn unit(&self, name: &str, kind: Kind) -> Option<&'static Unit> {
        kind.unit(self.headings[self.column(name)?].unit.as_ref()?)
    }

    /// In the base unit.
    pub fn value(&self, row: usize, name: &str, kind: Kind) -> Option<Decimal> {
        Some(self.unit(name, kind)?.to_base(parse_numeral(self.get(row, name), Some(DecimalMark::Point)).ok()?))
    }

    /// A value that was `written` keeps the zeros at its end, which show the digit that it was read to.
    pub fn set_value(&mut self, row: usize, name: &str, kind: Kind, base: Decimal, written: Option<Written>) {
        let Some(unit) = self.unit(name, kind) else { return self.set(row, name, String::new()) };
        let in_unit = |base: Decimal| unit.express(base).round_dp(MOST_DECIMALS).normalize();
        let mut value = in_unit(base);
        if let Some(Written { number, unit: own, .. }) = written {
            let step = (in_unit(own.to_base(number + Decimal::new(1, number.scale()))) - value).normalize();
            if step.mantissa() == 1 && step.scale() > value.scale() {
                value.rescale(step.scale());
            }
        }
        self.set(row, name, value.to_string());
    }

    /// The file's bytes, as they were last read or written.
    pub fn on_disk(&self) -> &[u8] {
        self.on_disk.as_deref().unwrap_or_default()
    }

    /// Shows that it can be saved, and leaves the file as it is.
    pub(super) fn rehearse(&self) -> Result<(), Error> {
        disk::rehearse(&self.path, self.on_disk.as_deref()).map_err(|error| Error::io("write", &self.path, &error))
    }

    /// Saves it as the job's table `file`, with a journal entry for each cell. What others have entered meanwhile in
    /// other cells is kept, and taken in.
    pub(super) fn save(&mut self, job: &mut Job, file: &str, by: &str) -> Result<(), NotSaved> {
        let bytes = self.bytes();
        let revision = Operation::Revise { file: file.to_owned(), read: self.on_disk.clone(), revised: bytes.clone() };
        if let Err(error) = job.change(by, revision.into()) {
            if !self.was_changed(&bytes).map_err(NotSaved::Unwritable)? {
                return Err(NotSaved::Unwritable(error));
            }
            return Err(NotSaved::Changed(Error::plain(
                format!("{} was changed by another program", self.path.display()),
                "close it there, and start the weighing again. It goes on from what the file holds",
            )));
        }
        match job.table(file).filter(|saved| *saved != bytes) {
            Some(merged) => {
                *self = Sheet::parse(self.path.clone(), Some(merged.to_vec())).map_err(NotSaved::Changed)?
            }
            None => self.on_disk = Some(bytes),
        }
        Ok(())
    }

    /// An attempt that failed at its very end has left our `own` bytes there.
    fn was_changed(&self, own: &[u8]) -> Result<bool, Error> {
        match read_if_there(&self.path, limits::TABLE_FILE_BYTES)? {
            Some(present) => Ok(present != own && Some(present) != self.on_disk),
            // If its folder is gone too, a drive has dropped out, and may come back.
            None => Ok(self.on_disk.is_some() && disk::exists(&Path::new(".").join(self.path.with_file_name("")))?),
        }
    }
}
