//! Cycles that are left out on request. Each has a reason, which goes on the certificate.

use super::Context;
use crate::check::Status;
use crate::input::faults::Site;
use crate::input::fields::{Field, Section};
use crate::input::table::{Heading, SkipReason, Table};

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

pub(super) fn remark(faults: &crate::input::faults::Faults, context: Context, what: &str, reason: &str) {
    faults.remark(
        "cycles.excluded",
        Status::Note,
        context.subject,
        format!("{what} is excluded: {}.", reason.trim_end_matches('.')),
    );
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
pub(super) fn by_column(table: &mut Table, column: usize, context: Context) -> Vec<usize> {
    let mut lines = Vec::new();
    for row in table.rows.iter().filter(|row| excludes(row.text(column))) {
        if !is_reason(row.text(column)) {
            table
                .cell(row, column)
                .fault("this exclusion has no reason", "write the reason in this cell. It stays on record");
        }
        remark(table.faults, context, &format!("Line {} of {}", row.line, table.subject()), row.text(column));
        lines.push(row.line);
    }
    table.set_aside(|row| {
        lines.binary_search(&row.line).is_ok().then(|| SkipReason::Excluded(row.text(column).to_owned()))
    });
    lines
}

/// Takes out the cycles that the procedure names, and gives their lines. A cycle has `length` rows.
pub(super) fn by_request(table: &mut Table, numbers: Option<usize>, length: usize, context: Context) -> Vec<usize> {
    let mut reasons = std::collections::BTreeMap::new();
    for Exclusion { cycle, reason, field } in context.exclusions {
        let is_it = |(index, row): &(usize, &crate::input::table::Row)| match numbers {
            Some(column) => row.text(column).trim_end_matches('.').parse() == Ok(*cycle),
            None => index / length + 1 == *cycle,
        };
        let lines: Vec<usize> = table.rows.iter().enumerate().filter(is_it).map(|(_, row)| row.line).collect();
        if lines.len() == length {
            remark(table.faults, context, &format!("Cycle {cycle}"), reason);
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
