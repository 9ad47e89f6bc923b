//! Tables as CSV and xlsx. Numbers and times stay so, and text stays text.

use std::path::{Path, PathBuf};

use chrono::NaiveDateTime;
#[cfg(feature = "cli")]
use rust_xlsxwriter::{Format, Workbook, XlsxError};

use crate::error::Error;
use crate::quantity::{DecimalMark, parse_numeral};

/// Excel needs the byte-order mark to read CSV as UTF-8.
pub(crate) const BYTE_ORDER_MARK: &str = "\u{feff}";
/// The days from Excel's epoch to 1970.
const EPOCH: f64 = 25_569.0;

pub(crate) enum Cell {
    Text(String),
    Number(f64),
    Time(NaiveDateTime),
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Cell::Text(text.to_owned())
    }
}

impl From<&String> for Cell {
    fn from(text: &String) -> Self {
        Cell::Text(text.clone())
    }
}

impl From<f64> for Cell {
    fn from(number: f64) -> Self {
        Cell::Number(number)
    }
}

impl From<NaiveDateTime> for Cell {
    fn from(time: NaiveDateTime) -> Self {
        Cell::Time(time)
    }
}

impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map_or("".into(), Into::into)
    }
}

#[cfg(feature = "cli")]
macro_rules! cells {
    ($($cell:expr),*) => { vec![$(Cell::from($cell)),*] };
}
#[cfg(feature = "cli")]
pub(super) use cells;

pub(crate) struct Worksheet<'r> {
    name: &'static str,
    /// The headings come first.
    rows: Box<dyn Iterator<Item = Vec<Cell>> + 'r>,
}

impl<'r> Worksheet<'r> {
    /// `headings` have commas between them.
    pub(super) fn new(name: &'static str, headings: &str, rows: impl Iterator<Item = Vec<Cell>> + 'r) -> Self {
        Worksheet { name, rows: Box::new([headings.split(',').map(Cell::from).collect()].into_iter().chain(rows)) }
    }
}

/// The files for the format that a name's ending asks for. In CSV, each sheet after the first is a file of its own.
#[cfg(feature = "cli")]
pub(crate) fn files(path: &Path, sheets: Vec<Worksheet>) -> Result<Vec<(PathBuf, Vec<u8>)>, Error> {
    let csv = |(index, sheet): (usize, Worksheet)| {
        let name = if index == 0 {
            path.to_owned()
        } else {
            path.with_file_name(format!("{}-{}.csv", path.file_stem().unwrap_or_default().display(), sheet.name))
        };
        (name, csv(sheet.rows, BYTE_ORDER_MARK))
    };
    match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
        "csv" => Ok(sheets.into_iter().enumerate().map(csv).collect()),
        "xlsx" => Ok(vec![(
            path.to_owned(),
            xlsx(sheets).map_err(|error| {
                Error::plain(
                    format!("the workbook cannot be made: {error}"),
                    "export CSV, which has no limit of a million rows",
                )
            })?,
        )]),
        _ => Err(Error::plain(
            format!("{} does not end in a table's format", path.display()),
            "let its name end in .csv or .xlsx",
        )),
    }
}

#[cfg(feature = "cli")]
fn xlsx(sheets: Vec<Worksheet>) -> Result<Vec<u8>, XlsxError> {
    let (mut workbook, bold, of_time) =
        (Workbook::new(), Format::new().set_bold(), Format::new().set_num_format("yyyy-mm-dd hh:mm:ss"));
    for Worksheet { name, rows } in sheets {
        let sheet = workbook
            .add_worksheet_with_constant_memory()?
            .set_name(name)?
            .set_freeze_panes(1, 0)?
            .set_column_range_width(0, 15, 21)?;
        for (row, (column, cell)) in
            (0..).zip(rows).flat_map(|(row, cells)| std::iter::repeat(row).zip((0..).zip(cells)))
        {
            match cell {
                Cell::Text(text) if row == 0 => sheet.write_string_with_format(row, column, text, &bold),
                Cell::Text(text) => sheet.write_string(row, column, text),
                Cell::Number(number) => sheet.write_number(row, column, number),
                Cell::Time(time) => {
                    sheet.write_number_with_format(row, column, EPOCH + super::chart::moment(time) / 86_400.0, &of_time)
                }
            }?;
        }
    }
    workbook.save_to_buffer()
}

fn csv(rows: impl Iterator<Item = Vec<Cell>>, start: &str) -> Vec<u8> {
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(start.as_bytes().to_vec());
    let text = |cell| match cell {
        Cell::Text(text) => guarded(&text),
        Cell::Number(number) => number.to_string(),
        Cell::Time(time) => time.to_string(),
    };
    // Writing to memory cannot fail.
    rows.for_each(|row| _ = writer.write_record(row.into_iter().map(text)));
    writer.into_inner().unwrap_or_default()
}

/// A spreadsheet takes a cell that starts with `=`, `+`, `-` or `@` for a formula, unless an apostrophe comes first.
/// A number with a sign is no formula, and keeps its digits.
pub(crate) fn guarded(text: &str) -> String {
    let is_numeral = |rest: &str| {
        rest.contains(|c: char| c.is_ascii_digit())
            && parse_numeral(rest, Some(DecimalMark::Point)).or(parse_numeral(rest, Some(DecimalMark::Comma))).is_ok()
    };
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']) && !is_numeral(text);
    if is_formula { format!("'{text}") } else { text.to_owned() }
}

/// Rows of text as CSV.
pub(crate) fn csv_text(rows: &[Vec<String>]) -> String {
    String::from_utf8_lossy(&csv(rows.iter().map(|row| row.iter().map(Cell::from).collect()), "")).into_owned()
}
