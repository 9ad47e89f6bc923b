//! A file's table as text, whether it is text or a workbook.

use super::headings::{Column, Vocabulary};
use crate::disk::Source;
use crate::error::Error;
use crate::input::faults::Faults;
use crate::input::table::{Data, Heading, Mapping, Sought, Table};

const WORKBOOKS: [&[u8]; 2] = [b"PK\x03\x04", b"\xd0\xcf\x11\xe0"];

/// A workbook's rows keep their numbers as lines, with tabs between their cells.
pub(crate) fn text_of(name: String, bytes: Vec<u8>) -> Result<Source, Error> {
    if !WORKBOOKS.iter().any(|start| bytes.starts_with(start)) {
        return Ok(Source::decode(name, &bytes)?);
    }
    let is_known = |heading: &Heading| Vocabulary::ALL.iter().any(|own| own.column(&heading.text) != Column::Other);
    let (faults, sought) = (Faults::default(), Sought { is_known: &is_known, is_log: false });
    let table = Table::open(Data::of_bytes(name.clone(), bytes), Mapping::default(), &sought, &faults);
    let text = table.and_then(|mut table| table.read_whole().map(|()| lines(&table).join("\n")));
    Ok(Source { name, text: faults.finish(text)?, encoding: encoding_rs::UTF_8 })
}

fn lines(table: &Table) -> Vec<String> {
    let line = |cells: Vec<String>| {
        cells.iter().map(|cell| cell.replace(['\t', '\n', '\r', '"'], " ")).collect::<Vec<_>>().join("\t")
    };
    let with_unit = |heading: &Heading| match &heading.unit {
        Some(unit) if !heading.text.contains(unit) => format!("{} ({unit})", heading.text),
        _ => heading.text.clone(),
    };
    let mut lines = vec![line(table.headings.iter().map(with_unit).collect())];
    for row in &table.rows {
        lines.resize(lines.len().max(row.line.saturating_sub(1)), String::new());
        lines.push(line((0..row.width()).map(|column| row.text(column).to_owned()).collect()));
    }
    lines
}
