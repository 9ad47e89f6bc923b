//! The unused rows of a form. They show zero, or whatever else its formulas make of empty cells, in every reading alike.

use rust_decimal::Decimal;

use super::pattern::{Pattern, UNLIKE};
use crate::check::Status;
use crate::input::faults::Site;
use crate::input::table::{Figures, Row, Table};
use crate::quantity::print;

/// Zeros so many spreads from the other cycles cannot be readings of their loads.
const ALIEN: f64 = 1000.0;
/// Several rows of zeros at the end need be only so many spreads from them.
const APART: f64 = 1.0;
const MOST_LISTED: usize = 10;

/// `cycles` are the rows of each cycle of one weighing, which has its readings in the columns `values`.
pub(super) fn check(table: &Table, cycles: &[&[Row]], values: &[usize], subject: &str) {
    let Some(&column) = values.first() else { return };
    let of_cycle = |rows: &&[Row]| Figures(rows.iter().flat_map(|row| table.figures(row, values).0).collect());
    let figures: Vec<Figures> = cycles.iter().map(of_cycle).collect();
    check_half_used(table, cycles, &figures, subject);
    // Where every cycle is flat, as on a coarse comparator, the zeros are held against the rest.
    let is_suspect = if figures.iter().all(is_flat) { Figures::is_zero } else { is_flat };
    let (suspects, others): (Vec<usize>, Vec<usize>) =
        (0..cycles.len()).partition(|cycle| is_suspect(&figures[*cycle]));
    if suspects.is_empty() {
        return;
    }
    let pattern = Pattern::of(&others.iter().map(|cycle| figures[*cycle].clone()).collect::<Vec<_>>());
    let trailing_zeros = figures.iter().rev().take_while(|cycle| cycle.is_zero()).count();
    let mut findings: Vec<(Status, &Row)> = Vec::new();
    for cycle in suspects {
        let (own, row) = (&figures[cycle], &cycles[cycle][0]);
        let distance = pattern.as_ref().map_or(0.0, |pattern| pattern.distance_of(own));
        let is_trailing_zero = cycle + trailing_zeros >= cycles.len();
        // One difference of zero among others is common, and says little.
        let is_unlike = distance > UNLIKE && (own.0.len() > 1 || is_trailing_zero);
        if distance > ALIEN && own.is_zero() {
            table.cell(row, column).fault(
                "this cycle is all zeros, far from the others, as an unused row of a form is",
                "remove the row, or leave it out with `range`",
            );
        } else if is_unlike || (is_trailing_zero && trailing_zeros > 1 && distance > APART) {
            findings.push((Status::Fail, row));
        } else if is_trailing_zero && (distance >= APART || trailing_zeros > 1 || others.is_empty()) {
            findings.push((Status::Warn, row));
        }
    }
    if let Some(status) = findings.iter().map(|(status, _)| *status).max() {
        let lines: Vec<String> = findings.iter().take(MOST_LISTED).map(|(_, row)| row.line.to_string()).collect();
        let message = format!(
            "Every reading is {} in {} {}, as in the unused rows of a form. Remove any that was not weighed.",
            findings[0].1.text(column),
            if lines.len() == 1 { "row" } else { "rows" },
            print::list(&lines, "and")
        );
        table.faults.remark("input.unused_row", status, subject, message);
    }
}

/// A cycle that was broken off has zeros for its last readings.
fn check_half_used(table: &Table, cycles: &[&[Row]], figures: &[Figures], subject: &str) {
    let zeros = |cycle: &Figures| Figures(cycle.0.iter().map(|figure| figure.filter(Decimal::is_zero)).collect());
    let has_zero = |cycle: &Figures| cycle.0.iter().flatten().any(Decimal::is_zero);
    let whole: Vec<Figures> = figures.iter().filter(|cycle| !has_zero(cycle)).cloned().collect();
    let Some(pattern) = Pattern::of(&whole) else { return };
    let is_half_used = |own: &Figures| has_zero(own) && !own.is_zero() && pattern.distance_of(&zeros(own)) > ALIEN;
    if let Some((rows, _)) = cycles.iter().zip(figures).find(|(_, own)| is_half_used(own)) {
        let message = format!(
            "The cycle in row {} has a reading of zero, far from the others, as an unused cell of a form has.",
            rows[0].line
        );
        table.faults.remark("input.unused_row", Status::Fail, subject, message);
    }
}

fn is_flat(cycle: &Figures) -> bool {
    cycle.is_zero() || (cycle.0.len() > 1 && cycle.0.iter().all(|figure| figure.is_some() && *figure == cycle.0[0]))
}
