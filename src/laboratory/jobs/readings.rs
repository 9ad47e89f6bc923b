//! Entering, correcting and excluding readings.

use std::collections::BTreeSet;

use super::change::CellEntry;
use super::differences;
use super::draft::Draft;
use super::journal::Note;
use super::refusal::{Refusal, shown};
use super::rows::{Rows, Spot};
use super::table::{CYCLE, EXCLUDED, ReadingTable, TIME};
use super::{adjustment, places, weighings};
use crate::air::Measurand;
use crate::error::{Error, Fault};
use crate::input::{Holds, is_reason, suggestion};
use crate::limits;
use crate::quantity::{DecimalMark, parse_numeral, print, split_numeral};

/// These say what a row is of, and whether it counts. Other operations change them.
const LABELS: [&str; 7] = ["a", "b", "comparator", "run", CYCLE, EXCLUDED, "simulated"];

/// The rows are numbered as in the job that the person has `seen`, which another may have changed since.
pub(super) fn enter(draft: &mut Draft, seen: &Draft, cells: &[CellEntry]) -> Result<(), Refusal> {
    let (earlier, mut rows) = (Rows::of(seen), Rows::of(draft));
    let spots = places_now(cells, &earlier, &rows)?;
    let mut entered = Vec::new();
    for (cell, spot) in cells.iter().zip(spots) {
        let row_name = rows.name(spot);
        let Some(table) = rows.table_mut(spot) else { continue };
        let column = column(table, &cell.column)?;
        let old = table.cell(spot.row, column).to_owned();
        let (typed, new) = (cell.text.trim(), as_the_table_has_it(cell.text.trim(), table, spot.row, column)?);
        if old == new {
            continue;
        }
        table.set(spot.row, column, &new);
        let what = format!("{} in {row_name} was {}", table.name_of(column), differences::verb(&old, &new));
        draft.notes.push(Note::of_change(print::capitalised(&what), &old, typed));
        entered.push((spot, column));
    }
    let changed: BTreeSet<usize> = entered.iter().map(|(spot, _)| spot.entry).collect();
    changed.iter().for_each(|&entry| draft.store(&rows.entries[entry]));
    Ok(check(&entered, &rows, draft)?)
}

/// Where each cell is now, unless someone else has changed it.
fn places_now(cells: &[CellEntry], earlier: &Rows, rows: &Rows) -> Result<Vec<Spot>, Refusal> {
    let mut spots = Vec::new();
    for cell in cells {
        let seen = earlier.find(cell.row)?;
        let (column, was) = (&cell.column, earlier.get(seen, &cell.column));
        let trouble = match rows.same_as(seen, earlier) {
            Some(spot) if earlier.heading(seen, column).is_some_and(|own| Some(own) != rows.heading(spot, column)) => {
                format!("someone else has just changed the unit of {column} in {}", rows.name(spot))
            }
            Some(spot) if [was, cell.text.trim()].contains(&rows.get(spot, column)) => {
                spots.push(spot);
                continue;
            }
            Some(spot) => {
                format!(
                    "someone else has just changed {column} in {} to {}",
                    rows.name(spot),
                    shown(rows.get(spot, column))
                )
            }
            None => format!("someone else has just planned {} anew", earlier.name(seen)),
        };
        let declined = |cell: &CellEntry| {
            let row = earlier.find(cell.row).map_or(format!("row {}", cell.row), |spot| earlier.name(spot));
            let what = format!("A value for {} in {row} was not taken, since {trouble}", cell.column);
            Note::of_change(what, "", cell.text.trim())
        };
        return Err(Refusal::too_late(trouble.clone(), cells.iter().map(declined).collect()));
    }
    Ok(spots)
}

/// A condition of the air, or the time, gets a column if it has none.
fn column(table: &mut ReadingTable, name: &str) -> Result<usize, Error> {
    let condition = Measurand::ALL.into_iter().find(|measurand| measurand.key().eq_ignore_ascii_case(name.trim()));
    if name == TIME {
        table.ensure(TIME, TIME, Holds::Time);
    }
    let column = table.column(name).or_else(|| Some(table.ensure_condition(condition?)));
    let takes_values = |column: &usize| !LABELS.contains(&table.name_of(*column));
    let known: Vec<&str> = (0..table.columns.len()).filter(takes_values).map(|column| table.name_of(column)).collect();
    match column {
        Some(column) if takes_values(&column) => Ok(column),
        Some(_) => Err(Error::plain(
            format!("the column `{name}` holds no reading"),
            "change the weight's method or exclude the row, which keeps the rest of the job in step",
        )),
        None => Err(Error::plain(format!("the readings have no column `{name}`"), suggestion(name, &known))),
    }
}

/// The same digits, with the table's decimal mark, and with its unit where every cell needs one.
fn as_the_table_has_it(typed: &str, table: &ReadingTable, row: usize, column: usize) -> Result<String, Error> {
    if typed.contains(char::is_control) || typed.chars().count() > limits::ID_CHARACTERS {
        return Err(Error::plain("the value is too long, or holds a line break", "give one value"));
    }
    let (numeral, unit) = split_numeral(typed);
    if numeral.is_empty() || table.columns[column].holds.range().is_none() {
        return Ok(typed.to_owned());
    }
    let mark = DecimalMark::proved_by(numeral);
    let has_decimal_comma = mark.map_or(shows_three_decimals(table, row, column), |mark| mark == DecimalMark::Comma);
    let text = match (table.has_decimal_commas(), numeral.contains('.'), numeral.contains(',')) {
        (true, true, false) => typed.replace('.', ","),
        (false, false, true) if has_decimal_comma => typed.replace(',', "."),
        // The reader would blame the table's points, which may have been typed as commas.
        (false, false, true) if mark.is_none() => parse_numeral(numeral, None).map(|_| typed.to_owned())?,
        _ => typed.to_owned(),
    };
    let neighbours = table.columns_that(|holds| holds == table.columns[column].holds);
    let others = (0..table.rows.len()).flat_map(|row| neighbours.iter().map(move |&column| (row, column)));
    let mut units =
        [(row, column)].into_iter().chain(others).map(|(row, column)| split_numeral(table.cell(row, column)).1);
    match units.find(|unit| !unit.is_empty()) {
        Some(usual) if unit.is_empty() && !table.columns[column].has_unit => Ok(format!("{text} {}", usual.trim())),
        _ => Ok(text),
    }
}

/// Whether every other reading of this row's comparator has three decimals. Then `1,234` is no thousand.
fn shows_three_decimals(table: &ReadingTable, row: usize, column: usize) -> bool {
    let readings = table.columns_that(|holds| holds == Holds::Reading);
    let rows = (0..table.rows.len()).filter(|&other| table.get(other, "comparator") == table.get(row, "comparator"));
    let others = rows.flat_map(|other| readings.iter().map(move |&place| (other, place)));
    let texts = others.filter(|other| *other != (row, column)).map(|(other, place)| table.cell(other, place));
    let mut texts = texts.filter(|text| !text.is_empty()).peekable();
    let has_three = |text: &str| split_numeral(text).0.split_once('.').is_some_and(|(_, rest)| rest.trim().len() == 3);
    readings.contains(&column) && texts.peek().is_some() && texts.all(has_three)
}

/// Asks the reader what it makes of the cells that were entered.
fn check(entered: &[(Spot, usize)], rows: &Rows, draft: &Draft) -> Result<(), Error> {
    let stored = draft.entries();
    for &(spot, column) in entered {
        let refusal = |cause: String, fix: &str| {
            let fault = Fault::new(cause, fix).in_column(column);
            Err(places::in_row(fault, spot, draft, rows).into())
        };
        let has_every_row = stored[spot.entry].rows() == rows.entries[spot.entry].rows();
        let Some(table) = stored[spot.entry].table.as_ref().filter(|_| has_every_row) else {
            let cause = format!("{} would no longer be read as a cycle", rows.name(spot));
            return refusal(cause, "give a number. To take the row out, exclude it");
        };
        if let Some(misread) = table.rows[spot.row].misread.get(&column) {
            return refusal(
                format!("{} in {}: {}", table.name_of(column), rows.name(spot), misread.cause),
                &misread.fix,
            );
        }
    }
    Ok(())
}

/// A cell for each value: all of a row's readings, and after them its conditions if those are given.
pub(super) fn of_row(seen: &Draft, row: usize, values: &[String]) -> Result<Vec<CellEntry>, Error> {
    let rows = Rows::of(seen);
    let spot = rows.find(row)?;
    let (readings, table) = (rows.entries[spot.entry].layout().names, rows.table(spot));
    let mut names = readings.clone();
    if let Some(table) = table {
        let others = table.quantities().into_iter().map(|column| table.name_of(column).to_owned());
        names.extend(others.filter(|name| !readings.contains(name)));
    }
    // A value in the wrong column can look right, so only whole cycles are taken by their order.
    if ![readings.len(), names.len()].contains(&values.len()) {
        let air = &names[readings.len()..];
        let or_more =
            if air.is_empty() { String::new() } else { format!("; or those and {}", print::list(air, "and")) };
        return Err(Error::plain(
            format!("{} do not fit {}", print::count(values.len(), "value"), rows.name(spot)),
            format!("give {}{or_more}", print::list(&readings, "and")),
        ));
    }
    Ok(names.into_iter().zip(values).map(|(column, text)| CellEntry { row, column, text: text.clone() }).collect())
}

fn spot_now(draft: &Draft, seen: &Draft, row: usize) -> Result<(Rows, Spot), Error> {
    let (earlier, rows) = (Rows::of(seen), Rows::of(draft));
    let spot = earlier.find(row)?;
    let gone =
        || Error::plain(format!("someone else has just planned {} anew", earlier.name(spot)), "look at it again");
    let spot = rows.same_as(spot, &earlier).ok_or_else(gone)?;
    Ok((rows, spot))
}

/// With `repeat`, an empty row is added in its place.
pub(super) fn exclude(draft: &mut Draft, seen: &Draft, row: usize, repeat: bool, reason: &str) -> Result<(), Error> {
    let (mut rows, spot) = spot_now(draft, seen, row)?;
    let (name, weighing) = (rows.name(spot), rows.weighing(spot).clone());
    let entry = &mut rows.entries[spot.entry];
    let is_last = weighing.rows.iter().all(|&own| own == spot.row || entry.exclusion(own).is_some());
    let adjusted = weighing.loads.iter().flatten().find_map(|weight| draft.as_left(weight));
    if let Some(earlier) = entry.exclusion(spot.row) {
        return Err(Error::plain(format!("{name} is already excluded: {earlier}"), "check the row's number"));
    } else if !is_reason(reason) {
        return Err(Error::plain(format!("`{reason}` does not say why"), "give the reason in words"));
    } else if let Some(adjusted) = adjusted.as_ref().filter(|_| is_last) {
        return adjustment::forget_as_found(draft, adjusted, reason);
    } else if !repeat && is_last {
        return Err(Error::plain(format!("{name} is the last cycle that counts"), "repeat it, or drop the weight"));
    }
    weighings::move_exclusions_to_table(draft, entry);
    let Some(table) = &mut entry.table else { return Ok(()) };
    draft.notes.push(Note::of_change(print::capitalised(&format!("{name} was excluded")), &table.values(spot.row), ""));
    table.set_label(spot.row, EXCLUDED, &reason.replace('\n', " "));
    draft.store(entry);
    match adjusted.filter(|_| repeat) {
        Some(adjusted) => draft.warnings.push(format!("It cannot be repeated, since {adjusted} has been adjusted.")),
        None => weighings::add_rows(draft, entry, &weighing, usize::from(repeat)),
    }
    Ok(())
}

pub(super) fn include(draft: &mut Draft, seen: &Draft, row: usize) -> Result<(), Error> {
    let (mut rows, spot) = spot_now(draft, seen, row)?;
    let name = rows.name(spot);
    let entry = &mut rows.entries[spot.entry];
    let Some(reason) = entry.exclusion(spot.row).map(str::to_owned) else {
        return Err(Error::plain(format!("{name} is not excluded"), "check the row's number"));
    };
    weighings::move_exclusions_to_table(draft, entry);
    entry.table.iter_mut().for_each(|table| table.set_label(spot.row, EXCLUDED, ""));
    draft.store(entry);
    draft.notes.push(Note::of_change(print::capitalised(&format!("{name} counts again")), &reason, ""));
    Ok(())
}
