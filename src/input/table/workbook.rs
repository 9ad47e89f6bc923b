//! Workbooks: xlsx, xls and ods.

use std::io::{self, Cursor, Read};

use calamine::{Data as Value, Ods, Range, Reader, SheetVisible, Xls, XlsOptions, Xlsx};

use super::looks::Looks;
use super::row::UNCALCULATED;
use super::xlsx::Package;
use super::{Account, Data, Mapping, Row, Rows, Sought, ods};
use crate::error::{Fault, Misread};
use crate::input::faults::suggestion;
use crate::limits;
use crate::quantity::print;

const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";
const ZIP: &[u8] = b"PK\x03\x04";

#[derive(Default)]
struct Sheet {
    name: String,
    rows: Vec<Row>,
    is_hidden: bool,
}

impl Sheet {
    fn new(name: String, rows: Vec<Row>, all: &[calamine::Sheet]) -> Sheet {
        let is_hidden = all.iter().any(|sheet| sheet.name == name && sheet.visible != SheetVisible::Visible);
        Sheet { name, rows, is_hidden }
    }
}

pub(super) fn is_workbook(start: &[u8]) -> bool {
    start.starts_with(COMPOUND_FILE) || start.starts_with(ZIP)
}

impl Rows for std::vec::IntoIter<Row> {
    fn next(&mut self, row: &mut Row) -> Result<bool, Fault> {
        Ok(Iterator::next(self).map(|next| *row = next).is_some())
    }
}

pub(super) fn open(
    data: Data,
    mapping: &Mapping,
    sought: &Sought,
    account: &mut Account,
    looks: &mut Looks,
) -> Result<std::vec::IntoIter<Row>, Fault> {
    let mut bytes = Vec::new();
    data.bytes
        .take(limits::TABLE_FILE_BYTES + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| super::delimited::unreadable(&data.name, &error))?;
    // The readers of these formats are not proof against every damaged file.
    let read = std::panic::catch_unwind(|| sheets(&bytes)).unwrap_or_else(|_| Err(damaged("its structure is broken")));
    let chosen = read.and_then(|(form, sheets)| Ok((form, choose(sheets, mapping, sought)?)));
    let (form, Sheet { name, rows, .. }) = chosen.map_err(|misread| Fault::from(misread).in_file(&data.name))?;
    if let Some(mut package) = Package::open(&bytes).filter(|_| form == "xlsx") {
        account.hidden = package.hidden_rows(&name).unwrap_or_default();
        looks.percents = package.percents(&name).unwrap_or_default();
        for (column, lines) in package.merged_down(&name).unwrap_or_default() {
            looks.add_merged(&rows, column, lines);
        }
    } else if form == "ods" {
        looks.percents = ods::percents(&bytes, &name).unwrap_or_default();
    }
    (account.form, account.sheet) = (form, Some(name));
    Ok(rows.into_iter())
}

fn damaged(error: impl ToString) -> Misread {
    Misread::new(
        format!("this is no workbook that can be read: {}", error.to_string()),
        "open it, and save it again as xlsx with no password, or as CSV",
    )
}

fn too_large(what: &str) -> Misread {
    Misread::new(
        format!("the workbook has more than {what}"),
        "copy the table to a workbook of its own, or save it as CSV",
    )
}

fn too_many_cells() -> Misread {
    too_large(&format!("{} cells", limits::WORKBOOK_CELLS))
}

fn sheets(bytes: &[u8]) -> Result<(&'static str, Vec<Sheet>), Misread> {
    if bytes.len() as u64 > limits::TABLE_FILE_BYTES {
        Err(too_large(&format!("{} MB", limits::TABLE_FILE_BYTES >> 20)))
    } else if bytes.starts_with(COMPOUND_FILE) {
        let mut options = XlsOptions::default();
        options.max_cells = limits::WORKBOOK_CELLS;
        Ok(("xls", of_ranges(Xls::new_with_options(Cursor::new(bytes), options).map_err(damaged)?)?))
    } else if check_unpacked(bytes)? {
        Ok(("ods", of_ranges(Ods::new(Cursor::new(bytes)).map_err(damaged)?)?))
    } else {
        Ok(("xlsx", of_xlsx(bytes)?))
    }
}

fn of_ranges<'b>(mut workbook: impl Reader<Cursor<&'b [u8]>>) -> Result<Vec<Sheet>, Misread> {
    let ranges = workbook.worksheets();
    let sheet = |(name, range): (String, Range<Value>)| {
        let (top, left) = range.start().unwrap_or_default();
        let cells =
            range.used_cells().map(|(row, column, value)| (top as usize + row, left as usize + column, value.clone()));
        Ok(Sheet::new(name, rows(cells.map(Ok), &mut 0)?, workbook.sheets_metadata()))
    };
    ranges.into_iter().map(sheet).collect()
}

fn of_xlsx(bytes: &[u8]) -> Result<Vec<Sheet>, Misread> {
    let (mut workbook, mut sheets, mut count) = (Xlsx::new(Cursor::new(bytes)).map_err(damaged)?, Vec::new(), 0);
    let all = workbook.sheets_metadata().to_vec();
    let has_placeholders = Package::open(bytes).is_some_and(|mut package| package.awaits_calculation());
    for name in workbook.sheet_names() {
        let mut reader = match workbook.worksheet_cells_reader(&name) {
            Err(calamine::XlsxError::NotAWorksheet(_)) => continue,
            reader => reader.map_err(damaged)?,
        };
        let cells = std::iter::from_fn(|| reader.next_cell_with_formula_metadata().map_err(damaged).transpose());
        let cells = cells.map(|cell| {
            let cell = cell?;
            let value = Value::from(cell.value);
            let is_zero = value == Value::Float(0.0) || matches!(&value, Value::DateTime(time) if time.as_f64() == 0.0);
            let is_uncalculated = cell.formula.is_some() && (value == Value::Empty || (has_placeholders && is_zero));
            let value = if is_uncalculated { Value::String(UNCALCULATED.to_owned()) } else { value };
            Ok((cell.pos.0 as usize, cell.pos.1 as usize, value))
        });
        let rows = rows(cells, &mut count)?;
        sheets.push(Sheet::new(name, rows, &all));
    }
    Ok(sheets)
}

/// Unpacks it without keeping anything, since its stated sizes may be false. Says whether it is an ods.
fn check_unpacked(bytes: &[u8]) -> Result<bool, Misread> {
    let (mut archive, mut room) = (zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?, limits::UNPACKED_BYTES);
    for index in 0..archive.len() {
        let size = io::copy(&mut archive.by_index(index).map_err(damaged)?.take(room + 1), &mut io::sink())
            .map_err(damaged)?;
        room = room
            .checked_sub(size)
            .ok_or_else(|| too_large(&format!("{} MB when it is unpacked", limits::UNPACKED_BYTES >> 20)))?;
    }
    let Ok(content) = archive.by_name("content.xml") else { return Ok(false) };
    let cells = ods::extent(io::BufReader::new(content)).map_err(damaged)?;
    if cells > limits::WORKBOOK_CELLS { Err(too_many_cells()) } else { Ok(true) }
}

/// `cells` come row by row. `count` is that of the workbook's cells so far, with the empty ones between them.
fn rows(
    cells: impl Iterator<Item = Result<(usize, usize, Value), Misread>>,
    count: &mut usize,
) -> Result<Vec<Row>, Misread> {
    let mut rows: Vec<Row> = Vec::new();
    for cell in cells {
        let (index, column, value) = cell?;
        let text = text(&value);
        if text.is_empty() {
            continue;
        } else if rows.last().is_none_or(|row| row.line <= index) {
            rows.push(Row { line: index + 1, ..Row::default() });
        }
        let row = rows
            .last_mut()
            .filter(|row| row.line == index + 1 && row.cells.len() <= column)
            .ok_or_else(|| damaged("its cells are out of order"))?;
        // A long text counts for its size, since a workbook can hold it once for many cells.
        *count += column + 1 - row.cells.len() + text.len() / 32;
        if *count > limits::WORKBOOK_CELLS {
            return Err(too_many_cells());
        }
        row.cells.extend(std::iter::repeat_n("", column - row.cells.len()).chain([text.as_str()]));
        row.numeric.resize(column, false);
        row.numeric.push(matches!(value, Value::Float(_) | Value::Int(_)));
    }
    Ok(rows)
}

fn text(value: &Value) -> String {
    match value {
        // A spreadsheet shows fifteen digits, and the rest is binary noise.
        Value::Float(number) => format!("{number:.14e}").parse::<f64>().unwrap_or(*number).to_string(),
        Value::DateTime(stamp) if (0.0..2_900_000.0).contains(&stamp.as_f64()) => {
            let (year, month, day, hour, minute, second, milli) = stamp.to_ymd_hms_milli();
            let date = if stamp.as_f64() < 1.0 { String::new() } else { format!("{year}-{month:02}-{day:02} ") };
            format!("{date}{hour:02}:{minute:02}:{second:02}.{milli:03}").replace(".000", "")
        }
        Value::DateTime(_) => "####".to_owned(),
        Value::DurationIso(time) => time.trim_start_matches("PT").trim_end_matches('S').replace(['H', 'M'], ":"),
        other => other.to_string(),
    }
}

/// The sheet that is named, or the only visible one that can be meant.
fn choose(mut sheets: Vec<Sheet>, mapping: &Mapping, sought: &Sought) -> Result<Sheet, Misread> {
    sheets.iter_mut().for_each(|sheet| sheet.rows.retain_mut(|row| mapping.crop(row)));
    if let Some(wanted) = &mapping.sheet {
        let names: Vec<&str> = sheets.iter().map(|sheet| sheet.name.as_str()).collect();
        let index = names.iter().position(|name| name.trim().to_lowercase() == wanted.to_lowercase());
        let index = index
            .ok_or_else(|| Misread::new(format!("the workbook has no sheet `{wanted}`"), suggestion(wanted, &names)))?;
        return Ok(sheets.swap_remove(index));
    }
    let score = |sheet: &Sheet| sought.header_among(sheet.rows.iter(), mapping).0;
    let (hidden, mut sheets): (Vec<_>, Vec<_>) =
        sheets.into_iter().filter(|sheet| !sheet.rows.is_empty()).partition(|sheet| sheet.is_hidden);
    let best = sheets.iter().map(score).max().unwrap_or(0);
    if let Some(sheet) = hidden.iter().find(|sheet| best == 0 && score(sheet) > 0) {
        return Err(Misread::new(
            format!("no visible sheet has a known heading, and the sheet `{}` is hidden", sheet.name),
            "say which is meant with `sheet`, and what its columns are with `columns` if they have other names",
        ));
    }
    sheets.retain(|sheet| score(sheet) >= best.min(3));
    match &sheets[..] {
        [] | [_] => Ok(sheets.pop().unwrap_or_default()),
        several => {
            let names: Vec<String> = several.iter().map(|sheet| format!("`{}`", sheet.name)).collect();
            Err(Misread::new(
                format!("the table may be on the sheet {}", print::list(&names, "or")),
                "say which, with `sheet`",
            ))
        }
    }
}
