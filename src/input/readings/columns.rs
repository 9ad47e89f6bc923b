//! Which column of a table of readings is which.

use std::collections::BTreeMap;

use super::layout::{Layout, Meaning, side_of};
use super::{Context, R_IS_A};
use crate::check::Status;
use crate::input::faults::{Site, suggestion};
use crate::input::table::Table;
use crate::quantity::print;

const OTHER_NAMES: &[&str] = &[
    "time",
    "temperature",
    "pressure",
    "humidity",
    "dew_point",
    "co2",
    "air_density",
    "a",
    "b",
    "comparator",
    "run",
    "cycle",
    "excluded",
    "note",
];

pub(super) type Columns = BTreeMap<Meaning, usize>;

/// What each column is taken for.
pub(super) fn meanings(table: &Table, layout: &Layout) -> Vec<Option<Meaning>> {
    let mut earlier = Vec::new();
    let meaning = |heading| {
        let meaning = layout.meaning(heading, &earlier);
        earlier.extend(meaning);
        meaning
    };
    table.headings.iter().map(meaning).collect()
}

/// A column that is not understood is a fault: it may be a condition with a slip in its name.
pub(super) fn find(table: &Table, context: Context) -> Columns {
    let (layout, mut columns) = (context.layout, Columns::new());
    let (kind, expected) = (layout.kind.name(), layout.example());
    if table.headings.iter().all(|heading| layout.meaning(heading, &[]).is_none()) {
        table.heading(0).fault(
            "the table has no row of headings",
            format!(
                "start it with a row such as {expected}, or say what its columns are with `columns`. \
                 For a balance's printed lines in the cycle's order, that is columns = [\"reading\"]"
            ),
        );
        return columns;
    }
    for (column, (own, meaning)) in table.headings.iter().zip(meanings(table, layout)).enumerate() {
        let (heading, text) = (table.heading(column), own.text.as_str());
        meaning
            .and_then(|meaning| layout.name_of(meaning))
            .into_iter()
            .for_each(|name| table.note_column(column, name));
        match meaning {
            Some(Meaning::Remark) => {}
            None if table.mapping.has_columns() && !table.mapping.names(own) => {}
            None if text.is_empty() && table.rows.iter().all(|row| table.cell(row, column).text().is_empty()) => {}
            None if text.is_empty() => heading
                .fault(format!("column {} has values but no heading", column + 1), "give it a heading, or remove it"),
            None => {
                let known: Vec<&str> =
                    layout.names.iter().map(String::as_str).chain(OTHER_NAMES.iter().copied()).collect();
                heading.fault(
                    format!("`{text}` is not a known column"),
                    format!("{} (a mapping's `columns` can rename it, or leave it out)", suggestion(&own.name, &known)),
                );
            }
            Some(Meaning::Foreign) => heading.fault(
                format!("a cycle of the kind {kind} has no reading `{text}`"),
                format!("correct `cycle` in the procedure, or give the columns {expected}"),
            ),
            Some(Meaning::SideA | Meaning::SideB) if context.names_sides == Some(false) => {
                heading.fault(
                    "the procedure already says which weights these readings are of",
                    "remove the columns a and b here, or the keys a and b there",
                );
            }
            Some(meaning) if columns.insert(meaning, column).is_some() => heading.fault(
                format!("the column `{text}` is given twice"),
                "remove one of the two, or leave it out with `columns`",
            ),
            // The g of an id such as `E2 200 g` is not the unit of its readings.
            Some(Meaning::Reading(_))
                if own.spelling != text && !table.mapping.renames(own) && layout.is_load(text) =>
            {
                heading.fault(
                    format!("`{text}` is the id of a weight, so the unit of its readings is in doubt"),
                    format!("add the unit, such as `{text} (mg)`"),
                )
            }
            Some(_) => {}
        }
    }
    let is_sequence = columns.contains_key(&Meaning::Value);
    let (has_position, is_in_order) = (columns.contains_key(&Meaning::Position), table.mapping.is_in_order());
    if is_sequence && !has_position && !is_in_order && !columns.contains_key(&Meaning::Reading(0)) {
        table.heading(0).fault(
            "this table has one reading a row, but no column says what was on the pan",
            "add a column `position`. Or if the rows follow the cycle's order, give the mapping positions = \"in order\"",
        );
        return columns;
    } else if (has_position && !is_sequence) || (is_sequence && columns.contains_key(&Meaning::Reading(0))) {
        table.heading(0).fault(
            "this table has neither a cycle in each row, nor a position and a reading",
            format!("give it the columns {expected}; or position,reading (mg)"),
        );
    } else if is_sequence {
        if !has_position {
            check_sides(table, &columns, context);
        }
        return columns;
    }
    let missing: Vec<&String> = layout
        .names
        .iter()
        .enumerate()
        .filter(|(place, _)| !columns.contains_key(&Meaning::Reading(*place)))
        .map(|(_, name)| name)
        .collect();
    if !missing.is_empty() {
        table.heading(0).fault(
            format!("the table has no column {}", print::list(&missing, "or")),
            format!("a cycle of the kind {kind} needs the columns {expected}"),
        );
    }
    check_sides(table, &columns, context);
    check_order(table, &columns, context);
    columns
}

fn check_sides(table: &Table, columns: &Columns, context: Context) {
    if context.names_sides == Some(true)
        && !(columns.contains_key(&Meaning::SideA) && columns.contains_key(&Meaning::SideB))
    {
        table.heading(0).fault(
            "neither the procedure nor the table says which weights were compared",
            "add the columns a and b here; or for one comparison, the keys a and b there",
        );
    }
}

/// A mapping passes over the columns that it does not name, but not over one that bears on another.
pub(super) fn check_rivals(table: &Table, context: Context, columns: &Columns) {
    let condition = |(meaning, column): (&Meaning, &usize)| match meaning {
        Meaning::Condition(measurand) => Some((*measurand, *column)),
        _ => None,
    };
    let read: Vec<_> = columns.iter().filter_map(condition).collect();
    let is_unread = |column: &usize| {
        !context.layout.knows(&table.headings[*column]) && table.rows.iter().any(|row| !row.text(*column).is_empty())
    };
    table.check_rivals(&read, &table.usable().filter(is_unread).collect::<Vec<_>>());
}

pub(super) fn headed_by_roles(table: &Table, columns: &Columns) -> bool {
    let first = columns.get(&Meaning::Reading(0)).map(|&column| table.headings[column].name.trim_end_matches('1'));
    first.is_some_and(|name| name != "a" && side_of(name) == Some('A'))
}

fn check_order(table: &Table, columns: &Columns, context: Context) {
    let order: Vec<usize> = columns
        .iter()
        .filter(|(meaning, _)| matches!(meaning, Meaning::Reading(_)))
        .map(|(_, column)| *column)
        .collect();
    let warn = |message: String| table.faults.remark("readings.order", Status::Warn, context.subject, message);
    if context.reference_is_b && headed_by_roles(table, columns) {
        table.heading(order[0]).fault(R_IS_A, "swap a and b in the procedure, or head the columns A1, B1 and so on");
    } else if !order.is_sorted() {
        warn(format!(
            "The columns are not in the order {}. They are taken by their names, and drift cancels only if they were weighed in that order.",
            context.layout.names.join(", ")
        ));
    } else if context.reference_is_b && context.named_by_roles {
        warn("The cycle starts with R, but the reference is on side b. The columns A are taken as side a.".to_owned());
    }
}
