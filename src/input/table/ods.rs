//! What an ods says beside its values: how many cells it unfolds to, and which of them are in per cent.

use std::collections::BTreeSet;
use std::io::{BufRead, BufReader, Cursor};
use std::ops::Range;

use quick_xml::events::{BytesStart, Event};

use super::xlsx::attribute;
use crate::limits;

/// Calls `each` for every table, row and cell, with the rows and columns that it covers, from 0.
fn visit(
    content: impl BufRead,
    mut each: impl FnMut(&BytesStart, Range<usize>, Range<usize>),
) -> Result<(), quick_xml::Error> {
    let (mut reader, mut buffer) = (quick_xml::Reader::from_reader(content), Vec::new());
    let (mut rows, mut columns) = (0..0, 0..0);
    loop {
        buffer.clear();
        let tag = match reader.read_event_into(&mut buffer)? {
            Event::Start(tag) | Event::Empty(tag) => tag,
            Event::Eof => return Ok(()),
            _ => continue,
        };
        let next = |last: &Range<usize>, name: &str| {
            let repeats = tag.try_get_attribute(name).ok().flatten().and_then(|count| count.value.parse::<u32>().ok());
            last.end..last.end.saturating_add(repeats.unwrap_or(1) as usize)
        };
        match tag.local_name().as_ref() {
            "table" => rows = 0..0,
            "table-row" => (rows, columns) = (next(&rows, "table:number-rows-repeated"), 0..0),
            "table-cell" | "covered-table-cell" => columns = next(&columns, "table:number-columns-repeated"),
            _ => continue,
        }
        each(&tag, rows.clone(), columns.clone());
    }
}

/// An ods can repeat a cell a million times in a few bytes, and its reader would make room for them all.
pub(super) fn extent(content: impl BufRead) -> Result<usize, quick_xml::Error> {
    let [mut earlier, mut height, mut width, mut most] = [0_usize; 4];
    visit(content, |tag, rows, columns| {
        if tag.local_name().as_ref() == "table" {
            [earlier, height, width] = [earlier.saturating_add(height.saturating_mul(width)), 0, 0];
        }
        let mut keys = tag.attributes().flatten().map(|attribute| attribute.key);
        if keys.any(|key| ["value", "formula"].iter().any(|word| key.as_ref().contains(word))) {
            (height, width) = (rows.end, width.max(columns.end));
        }
        most = most.max(height.saturating_mul(width).saturating_add(earlier));
    })?;
    Ok(most)
}

/// The line and column of each.
pub(super) fn percents(bytes: &[u8], sheet: &str) -> Option<BTreeSet<(usize, usize)>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).ok()?;
    let (mut percents, mut is_wanted) = (BTreeSet::new(), false);
    let content = BufReader::new(archive.by_name("content.xml").ok()?);
    let each = |tag: &BytesStart, rows: Range<usize>, columns: Range<usize>| {
        if tag.local_name().as_ref() == "table" {
            is_wanted = attribute(tag, "name").as_deref() == Some(sheet);
        } else if is_wanted && attribute(tag, "value-type").as_deref() == Some("percentage") {
            let cells = rows.flat_map(|row| columns.clone().map(move |column| (row + 1, column)));
            percents.extend(cells.take(limits::WORKBOOK_CELLS));
        }
    };
    visit(content, each).ok()?;
    Some(percents)
}
