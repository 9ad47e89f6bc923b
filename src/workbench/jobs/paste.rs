//! A block from a spreadsheet, put into a grid. A value in the wrong column can look right, so doubt refuses it.

use crate::input::Heading;
use crate::quantity::{Kind, print};

/// A column that takes values.
pub(super) struct Place {
    pub heading: Heading,
    pub is_reading: bool,
}

fn is_words(line: &[String]) -> bool {
    let is_word = |cell: &String| {
        // A balance's line starts with letters too: `S S 200.0002 g`.
        let has_decimals = cell.as_bytes().windows(2).any(|pair| b".,".contains(&pair[0]) && pair[1].is_ascii_digit());
        let start = cell.trim_start_matches(['(', '[', ' ']);
        !has_decimals && start.starts_with(|c: char| c.is_alphabetic() || matches!(c, '°' | '%'))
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

/// The block's lines of values, or why it does not fit. `places` are the columns from the chosen cell on, and `room`
/// is the number of rows.
pub(super) fn fit<'b>(block: &'b [Vec<String>], places: &[Place], room: usize) -> Result<&'b [Vec<String>], String> {
    let (headers, lines) = block.split_at(block.iter().take_while(|line| is_words(line)).count());
    let width = block.iter().map(Vec::len).max().unwrap_or(0);
    let own = places.iter().map(|place| place.heading.text.as_str()).collect::<Vec<_>>().join(", ");
    let sizes = format!(
        "The block has {}. From this cell on, the grid has {}: {own}.",
        size(lines.len(), width),
        size(room, places.len())
    );
    let mut headings = headers.iter().flat_map(|line| line.iter().zip(places));
    if let Some((text, place)) = headings.find(|(text, place)| !text.trim().is_empty() && !agrees(text, &place.heading))
    {
        return Err(format!(
            "The block has `{}` where the grid has `{}`. {sizes} For other columns or units, upload it as a file.",
            text.trim(),
            place.heading.text
        ));
    }
    let Some((filled, rest)) = places.split_at_checked(width).filter(|_| (1..=room).contains(&lines.len())) else {
        return Err(format!("{sizes} Paste it in another cell, or upload it as a file."));
    };
    if lines.iter().any(|line| line.len() != width) {
        return Err(format!("The block's rows differ in length. {sizes}"));
    }
    // Without names, only its width tells an ABBA cycle from an ABA cycle with a temperature.
    let is_name =
        |text: &String| !text.trim().is_empty() && !Kind::any_has(text.trim_matches(['(', ')', '[', ']', ' ']));
    let is_named = (0..width).all(|column| headers.iter().any(|line| line.get(column).is_some_and(is_name)));
    let (is_air, is_reading) = (|place: &Place| place.heading.condition().is_some(), |place: &Place| place.is_reading);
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
    Ok(lines)
}
