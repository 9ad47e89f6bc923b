//! Cycles that are left out on request. Each has a reason, which goes on the certificate.

use super::columns::Columns;
use super::layout::Meaning;
use super::{Context, sequence};
use crate::check::{Check, Status, Wording};
use crate::input::faults::{Faults, Site};
use crate::input::fields::{Field, Section};
use crate::input::table::{Heading, Row, SkipReason, Table};
use crate::said::said;

pub(crate) struct Exclusion<'a> {
    pub cycle: usize,
    pub reason: String,
    pub field: Field<'a>,
}

/// `exclude = [{ cycle = 3, reason = "…" }]`
pub(crate) fn requested<'a>(section: &Section<'a>) -> Option<Vec<Exclusion<'a>>> {
    let exclusion = |item: Field<'a>| {
        let section = item.section("an exclusion", &["cycle", "reason"])?;
        let (field, reason) = (section.require("cycle", "3"), section.require("reason", "\"The door was opened\"")?);
        let reason = reason
            .text()
            .filter(|text| !text.is_empty())
            .or_else(|| reason.refuse("the reason is empty", "say why. It stays on record"))?;
        Some(Exclusion { cycle: field?.whole_number(1, u32::MAX as usize)?, reason, field: field? })
    };
    section.get("exclude").map_or(Vec::new(), |field| field.items()).into_iter().map(exclusion).collect()
}

/// An excluded cycle, as a certificate names it.
pub(super) struct Excluded {
    pub cycle: usize,
    /// Where the table names them.
    pub sides: Option<[String; 2]>,
}

/// `what` is its name for the technician.
pub(super) fn remark(faults: &Faults, context: Context, what: &str, excluded: Excluded, reason: &str) {
    let reason = reason.trim_end_matches('.');
    let message =
        said!("remark-excluded", "Cycle {cycle} is excluded: {reason}.", cycle = excluded.cycle, reason = reason);
    let wording = Wording { sides: excluded.sides, message };
    let check = Check::new("cycles.excluded", Status::Note, context.subject, format!("{what} is excluded: {reason}."));
    faults.add_remark(Check { for_customer: Some(wording), ..check });
}

/// How the rows of a table make up its cycles.
#[derive(Clone, Copy)]
pub(super) struct Shape<'s> {
    pub columns: &'s Columns,
    /// The rows of one cycle.
    pub length: usize,
    /// The line of each row, before any is taken out.
    pub lines: &'s [usize],
}

impl Shape<'_> {
    /// The number in the column `cycle`, or else the place in the table of the cycle with these rows.
    pub fn number(&self, rows: &[&Row]) -> usize {
        let stated = |row: Option<&&Row>| {
            row?.text(*self.columns.get(&Meaning::Number)?).trim_end_matches('.').parse::<usize>().ok()
        };
        let place = self.lines.partition_point(|line| rows.first().is_some_and(|first| *line < first.line));
        // With one reading a row, the column may count the readings instead.
        stated(rows.first()).filter(|number| Some(*number) == stated(rows.last())).unwrap_or(place / self.length + 1)
    }

    fn sides(&self, table: &Table, rows: &[&Row], context: Context) -> Option<[String; 2]> {
        let side = |meaning, place: usize| match self.columns.get(&meaning) {
            Some(&column) => Some(rows.first()?.text(column).to_owned()),
            None => {
                let column = self.columns.get(&Meaning::Position).filter(|_| context.names_sides == Some(true))?;
                Some(sequence::position(table, rows.get(place)?, *column).to_owned())
            }
        };
        Some([side(Meaning::SideA, 0)?, side(Meaning::SideB, 1)?])
    }
}

/// Whether a cell of the column `excluded` takes its row out.
pub(crate) fn excludes(text: &str) -> bool {
    !["", "n", "no", "nein", "0", "false", "na"].contains(&Heading::fold(text).as_str())
}

/// Whether such a cell also says why.
pub(crate) fn is_reason(text: &str) -> bool {
    let has_word = text.chars().filter(|c| c.is_alphabetic()).count() > 1;
    excludes(text) && has_word && !["yes", "ja", "true"].contains(&Heading::fold(text).as_str())
}

/// Takes out the rows that have a reason in the column `excluded`, and gives their lines.
pub(super) fn by_column(table: &mut Table, column: usize, shape: Shape, context: Context) -> Vec<usize> {
    let mut lines = Vec::new();
    let marked: Vec<&Row> = table.rows.iter().filter(|row| excludes(row.text(column))).collect();
    for (place, row) in marked.iter().enumerate() {
        let rows = marked.chunks(shape.length).nth(place / shape.length).unwrap_or_default();
        let excluded = Excluded { cycle: shape.number(rows), sides: shape.sides(table, rows, context) };
        if !is_reason(row.text(column)) {
            table
                .cell(row, column)
                .fault("this exclusion has no reason", "write the reason in this cell. It stays on record");
        }
        remark(table.faults, context, &format!("Line {} of {}", row.line, table.subject()), excluded, row.text(column));
        lines.push(row.line);
    }
    table.set_aside(|row| {
        lines.binary_search(&row.line).is_ok().then(|| SkipReason::Excluded(row.text(column).to_owned()))
    });
    lines
}

/// Takes out the cycles that the procedure names, and gives their lines.
pub(super) fn by_request(table: &mut Table, shape: Shape, context: Context) -> Vec<usize> {
    let (numbers, length) = (shape.columns.get(&Meaning::Number).copied(), shape.length);
    let mut reasons = std::collections::BTreeMap::new();
    for Exclusion { cycle, reason, field } in context.exclusions {
        let is_it = |(index, row): &(usize, &Row)| match numbers {
            Some(column) => row.text(column).trim_end_matches('.').parse() == Ok(*cycle),
            None => index / length + 1 == *cycle,
        };
        let rows: Vec<&Row> = table.rows.iter().enumerate().filter(is_it).map(|(_, row)| row).collect();
        let lines: Vec<usize> = rows.iter().map(|row| row.line).collect();
        if lines.len() == length {
            let excluded = Excluded { cycle: *cycle, sides: shape.sides(table, &rows, context) };
            remark(table.faults, context, &format!("Cycle {cycle}"), excluded, reason);
            reasons.extend(lines.into_iter().map(|line| (line, reason)));
        } else {
            let cause = format!(
                "the readings have {} cycle {cycle}",
                if lines.is_empty() { "no" } else { "more or less than one" }
            );
            field.fault(cause, "check its number, or give the table a column `excluded` with the reason");
        }
    }
    table.set_aside(|row| Some(SkipReason::Excluded(reasons.get(&row.line)?.to_string())));
    reasons.into_keys().collect()
}
