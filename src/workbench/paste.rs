//! A block from a spreadsheet, put into a grid. A value in the wrong column can look right, so doubt refuses it.

use crate::input::Heading;
use crate::laboratory::weighing::Sheet;
use crate::quantity::{Kind, print};

/// Where a block goes.
pub(super) struct Target<'t> {
    pub row: usize,
    /// The sheet's columns that take values, from the chosen cell on.
    pub columns: &'t [usize],
    /// The sheet's columns that hold the readings of a cycle.
    pub readings: &'t [usize],
}

fn is_words(line: &[String]) -> bool {
    let is_word = |cell: &String| {
        cell.trim_start_matches(['(', '[', ' ']).starts_with(|c: char| c.is_alphabetic() || matches!(c, '°' | '%'))
    };
    line.iter().any(is_word) && line.iter().all(|cell| is_word(cell) || cell.trim().is_empty())
}

/// Whether a pasted heading, or a unit from a row of units, says what the grid's own does.
fn agrees(text: &str, own: &Heading) -> bool {
    let kind = own.condition().map_or(Kind::Mass, |measurand| measurand.kind());
    let own_unit = own.unit.as_deref().and_then(|unit| kind.unit(unit));
    let is_own_unit = |unit: &str| own_unit.is_some() && kind.unit(unit) == own_unit;
    let theirs = Heading::parse(text);
    let is_named = theirs.name == own.name || (own.condition().is_some() && theirs.condition() == own.condition());
    (is_named && theirs.unit.as_deref().is_none_or(is_own_unit))
        || is_own_unit(text.trim().trim_matches(['(', ')', '[', ']']))
}

fn size(rows: usize, columns: usize) -> String {
    format!("{} of {}", print::count(rows, "row"), print::count(columns, "column"))
}

/// Gives the cells that it has filled, by row and column; or why it has changed none.
pub(super) fn put(sheet: &mut Sheet, block: &[Vec<String>], target: Target) -> Result<Vec<(usize, usize)>, String> {
    let (headers, lines) = block.split_at(block.iter().take_while(|line| is_words(line)).count());
    let width = block.iter().map(Vec::len).max().unwrap_or(0);
    let heading = |column: &usize| &sheet.headings[*column];
    let own = target.columns.iter().map(|column| heading(column).text.as_str()).collect::<Vec<_>>().join(", ");
    let room = sheet.rows.len().saturating_sub(target.row);
    let sizes = format!(
        "The block has {}. From this cell on, the grid has {}: {own}.",
        size(lines.len(), width),
        size(room, target.columns.len())
    );
    let cells = headers.iter().flat_map(|line| line.iter().zip(target.columns));
    if let Some((text, column)) =
        cells.clone().find(|(text, column)| !text.trim().is_empty() && !agrees(text, heading(column)))
    {
        return Err(format!(
            "The block has `{}` where the grid has `{}`. {sizes} For other columns or units, upload it as a file.",
            text.trim(),
            heading(column).text
        ));
    }
    let Some((filled, rest)) = target.columns.split_at_checked(width).filter(|_| (1..=room).contains(&lines.len()))
    else {
        return Err(format!("{sizes} Paste it in another cell, or upload it as a file."));
    };
    if lines.iter().any(|line| line.len() != width) {
        return Err(format!("The block's rows differ in length. {sizes}"));
    }
    // Without names, only its width tells an ABBA cycle from an ABA cycle with a temperature.
    let is_named = filled.iter().all(|own| {
        cells.clone().any(|(text, column)| {
            column == own && !text.trim().is_empty() && !Kind::any_has(text.trim_matches(['(', ')', '[', ']', ' ']))
        })
    });
    let (is_air, is_reading) =
        (|column: &usize| heading(column).condition().is_some(), |column: &usize| target.readings.contains(column));
    if !is_named && width > 1 && filled.first().is_some_and(is_reading) {
        let end = if filled.iter().any(is_air) && rest.iter().any(is_air) {
            Some("the air's columns")
        } else {
            rest.iter().any(is_reading).then_some("a cycle")
        };
        if let Some(end) = end {
            return Err(format!(
                "The block ends partway through {end}, so it may be of another kind of cycle. {sizes} \
                 Paste it with its headings, or paste whole cycles and the air apart."
            ));
        }
    }
    let mut places = Vec::new();
    for (row, line) in (target.row..).zip(lines) {
        for (&column, text) in filled.iter().zip(line) {
            sheet.rows[row][column] = text.trim().replace(['\n', '\r'], " ");
            places.push((row, column));
        }
    }
    Ok(places)
}
