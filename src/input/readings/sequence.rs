//! One reading a row, as automatic comparators write them. The rows must follow the cycle's order.

use super::Context;
use super::layout::side_of;
use crate::check::Status;
use crate::input::faults::Site;
use crate::input::table::{Heading, Row, Table};
use crate::mass::CycleKind;

/// What a row says is on the pan, in our words.
pub(super) fn position<'t>(table: &'t Table, row: &'t Row, column: usize) -> &'t str {
    let (theirs, positions) = (row.text(column), &table.mapping.positions);
    let meant = Heading::meant(theirs, positions.iter().map(|(own, _)| own.as_str()));
    positions.iter().find(|(own, _)| Some(own.as_str()) == meant).map_or(theirs, |(_, ours)| ours)
}

/// Whether any position is named as R or T.
pub(super) fn check_order(table: &Table, column: usize, context: Context) -> Option<bool> {
    let (layout, mut has_roles) = (context.layout, false);
    let length = layout.names.len();
    for rows in table.rows.chunks(length) {
        let said = |place: usize| position(table, &rows[place], column);
        for (place, (row, name)) in rows.iter().zip(&layout.names).enumerate() {
            let fits = match (layout.load_at(place), layout.load_named(said(place))) {
                // The table's own ids are the sides, so it must only come back to them.
                (None, _) => (0..place).all(|earlier| {
                    (Heading::exact(said(earlier)) == Heading::exact(said(place)))
                        == (layout.names[earlier][..1] == layout.names[place][..1])
                }),
                (Some(load), Some(found)) => found == load,
                (Some(_), None) => {
                    let (found, name) = (Heading::fold(said(place)), name.to_lowercase());
                    let role = side_of(&found).or_else(|| side_of(&Heading::read(said(place)).name)).map_or_else(
                        || found.replace('r', "a").replace('t', "b"),
                        |side| side.to_lowercase().to_string(),
                    );
                    has_roles |= role != found;
                    let is_alone =
                        layout.kind != CycleKind::Circular && (layout.kind != CycleKind::Abna || name.starts_with('a'));
                    role == name
                        || (is_alone && role == name[..1])
                        || (layout.kind == CycleKind::Circular && role == name[1..])
                }
            };
            if !fits {
                let cause = format!(
                    "this reading is of `{}`, but the cycle {} has {} here",
                    row.text(column),
                    layout.kind.name(),
                    layout.names[place]
                );
                let fix = "check for a reading that is missing or repeated. Say what other names stand for with positions = { \"1\" = \"A\", \"2\" = \"B\" }";
                return table.cell(row, column).refuse(cause, fix);
            }
        }
    }
    check_count(table, column, length).map(|()| has_roles)
}

/// With no positions, only their number can show that a reading is missing.
pub(super) fn assume_order(table: &Table, column: usize, context: Context) -> Option<()> {
    let names = &context.layout.names;
    let message = format!("Its readings are taken in the order {}, as its mapping says.", names.join(", "));
    table.faults.remark("readings.order", Status::Note, table.subject(), message);
    check_count(table, column, names.len())
}

fn check_count(table: &Table, column: usize, length: usize) -> Option<()> {
    match table.rows.chunks(length).next_back() {
        Some(rows) if rows.len() < length => table.cell(&rows[0], column).refuse(
            format!("the last cycle has {} of its {length} readings", rows.len()),
            "check for a reading that is missing or repeated. Or complete the cycle, or exclude it",
        ),
        _ => Some(()),
    }
}
