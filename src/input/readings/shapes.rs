//! Rows that have a cycle's columns but may be none: a statistic with no known name, or an unused row of a form.
//!
//! A real cycle can look like either by chance, so the answer goes with the evidence.

use std::ops::Range;

use super::pattern::Pattern;
use crate::check::Status;
use crate::input::faults::Site;
use crate::input::table::{Figures, MOST_SUMMED, Row, SkipReason, Table, Wording};

/// No weighing has more statistics below it.
const MOST_STATISTICS: usize = 8;
/// A real cycle equals a statistic of the others with less than these chances: notably seldom, and hardly ever.
const SELDOM: f64 = 1.0 / 20.0;
const HARDLY_EVER: f64 = 1.0 / 200.0;
/// A row this many spreads from the cycles is unlike them; and this many, it cannot be of their loads.
const UNLIKE: f64 = 3.0;
const ALIEN: f64 = 1000.0;

/// What the judging of a table's rows needs to know of its columns.
pub(super) struct Shapes<'s> {
    pub wording: &'s Wording,
    /// Rows that agree in these columns are one weighing.
    pub labels: &'s [usize],
    /// The rows of one cycle.
    pub length: usize,
    pub subject: &'s str,
}

/// A row that is read as a cycle, though it may be none.
pub(super) struct Doubt {
    line: usize,
    status: Status,
    statistic: &'static str,
}

impl Shapes<'_> {
    /// The stretches of rows that are one weighing each. A row with no labels goes with those above it.
    fn weighings(&self, table: &Table) -> Vec<Range<usize>> {
        let (mut weighings, rows): (Vec<Range<usize>>, _) = (Vec::new(), &table.rows);
        for start in (0..rows.len()).step_by(self.length).filter(|start| start + self.length <= rows.len()) {
            let agree = |first: &Row| {
                self.labels.iter().all(|&column| ["", first.text(column)].contains(&rows[start].text(column)))
            };
            match weighings.last_mut().filter(|last| agree(&rows[last.start])) {
                Some(last) => last.end = start + self.length,
                None => weighings.push(start..start + self.length),
            }
        }
        weighings
    }

    /// Takes out the rows at the end of a weighing that are surely its statistics, and gives those that may be.
    pub fn set_aside_statistics(&self, table: &mut Table) -> Vec<Doubt> {
        let (mut doubts, mut summaries) = (Vec::new(), Vec::new());
        let counting = table.counting_columns(self.wording);
        for weighing in self.weighings(table).into_iter().filter(|rows| self.length == 1 && rows.len() <= MOST_SUMMED) {
            let rows = &table.rows[weighing];
            let figures: Vec<Figures> = rows.iter().map(|row| table.figures(row, &self.wording.values)).collect();
            let Some((cycles, statistics)) = statistics_at_end(&figures) else { continue };
            let Some(pattern) = Pattern::of(&figures[..cycles]) else { continue };
            let is_sure = |own: &Figures| own.0.len() > 1 && pattern.is_outdone_by(own, UNLIKE);
            let has_sure_one = figures[cycles..].iter().any(is_sure);
            for ((row, own), statistic) in rows.iter().zip(&figures).skip(cycles).zip(statistics) {
                let chance = pattern.chance_of(own);
                let by_chance = i32::from(chance <= SELDOM) + i32::from(chance <= HARDLY_EVER);
                let by_size = if pattern.is_outdone_by(own, UNLIKE) { 2 } else { by_chance };
                let evidence = by_size + i32::from(has_sure_one) + self.look(table, row, &rows[..cycles], &counting);
                if is_sure(own) || evidence >= 3 {
                    let message =
                        format!("Line {} is not used: it holds the {statistic} of the rows above it.", row.line);
                    table.faults.remark("input.summary", Status::Warn, table.subject(), message);
                    summaries.push(row.line);
                } else if evidence > 0 {
                    let status = if evidence == 2 { Status::Fail } else { Status::Warn };
                    doubts.push(Doubt { line: row.line, status, statistic });
                }
            }
        }
        table.set_aside(|row| summaries.binary_search(&row.line).is_ok().then_some(SkipReason::Summary));
        doubts
    }

    /// How much a row's other cells speak for a summary, or if negative, for a cycle like the `cycles`.
    fn look(&self, table: &Table, row: &Row, cycles: &[Row], counting: &[usize]) -> i32 {
        let has_own = |column: &usize| {
            row.is_counted(*column) && cycles.iter().all(|cycle| cycle.text(*column) != row.text(*column))
        };
        let is_lacking =
            |column: &usize| !row.is_counted(*column) && cycles.iter().all(|cycle| cycle.is_counted(*column));
        let stands_out = |column: &usize| {
            let usual = cycles[0].text(*column);
            row.text(*column) != usual && cycles.iter().all(|cycle| cycle.text(*column) == usual)
        };
        if counting.iter().any(|column| table.headings[*column].is_time() && has_own(column)) {
            -2
        } else if counting.iter().any(is_lacking) {
            2
        } else {
            i32::from(self.wording.free.iter().chain(self.labels).any(stands_out))
                - i32::from(counting.iter().any(has_own))
        }
    }

    /// Speaks of the `doubts` and of unused rows, among the rows that no exclusion has taken out.
    pub fn report(&self, table: &Table, doubts: Vec<Doubt>) {
        for Doubt { line, status, statistic } in doubts {
            if table.rows.binary_search_by_key(&line, |row| row.line).is_ok() {
                let message = format!(
                    "The readings of row {line} are the {statistic} of those above them, so they may be no cycle. \
                     Remove the row if it is a summary. If it is a cycle, give every cycle its number or its time."
                );
                table.faults.remark("input.summary", status, self.subject, message);
            }
        }
        for weighing in self.weighings(table) {
            self.check_unused(table, &table.rows[weighing]);
        }
    }

    /// An unused row shows zero, or whatever else its formulas make of empty cells, in every reading alike.
    fn check_unused(&self, table: &Table, rows: &[Row]) {
        let of_cycle =
            |rows: &[Row]| Figures(rows.iter().flat_map(|row| table.figures(row, &self.wording.values).0).collect());
        let cycles: Vec<Figures> = rows.chunks(self.length).map(of_cycle).collect();
        let is_zero = |cycle: &Figures| cycle.0.iter().all(|figure| figure.is_some_and(|figure| figure.is_zero()));
        let is_flat = |cycle: &Figures| {
            is_zero(cycle) || (cycle.0.len() > 1 && cycle.is_whole() && cycle.0.iter().all(|own| *own == cycle.0[0]))
        };
        let (flat, others): (Vec<usize>, Vec<usize>) = (0..cycles.len()).partition(|cycle| is_flat(&cycles[*cycle]));
        if flat.is_empty() || self.wording.values.is_empty() {
            return;
        }
        // Where every cycle is flat, as on a coarse comparator, the zeros are held against the rest.
        let (flat, others): (Vec<usize>, Vec<usize>) = if others.is_empty() {
            flat.into_iter().partition(|cycle| is_zero(&cycles[*cycle]))
        } else {
            (flat, others)
        };
        let pattern = Pattern::of(&others.iter().map(|cycle| cycles[*cycle].clone()).collect::<Vec<_>>());
        let trailing = flat.iter().filter(|cycle| others.last().is_none_or(|last| *cycle > last)).count();
        for (place, &cycle) in flat.iter().enumerate() {
            let (own, row) = (&cycles[cycle], &rows[cycle * self.length]);
            let distance = pattern.as_ref().map_or(0.0, |pattern| pattern.distance_of(own));
            let is_trailing = place >= flat.len() - trailing;
            let is_repeated = is_trailing && trailing > 1 && own.0 == cycles[cycles.len() - 1].0;
            let shown = row.text(self.wording.values[0]);
            if distance > ALIEN && is_zero(own) {
                table.cell(row, self.wording.values[0]).fault(
                    format!(
                        "every reading of this cycle is {shown}, far from the others, as in an unused row of a form"
                    ),
                    "remove the row, or leave it out with `range`",
                );
                continue;
            }
            // One difference of zero is common, and says little.
            let is_telling = own.0.len() > 1 || is_trailing;
            let status = match () {
                () if distance > UNLIKE && is_telling => Status::Fail,
                () if distance > 0.0 && is_repeated && is_zero(own) => Status::Fail,
                () if is_zero(own) && is_trailing && (distance > 0.0 || is_repeated || others.is_empty()) => {
                    Status::Warn
                }
                () => continue,
            };
            let message = format!(
                "Every reading of the cycle in row {} is {shown}, as in an unused row of a form. Remove it if it was not weighed.",
                row.line
            );
            table.faults.remark("input.unused_row", status, self.subject, message);
        }
    }
}

/// The number of cycles, and the name of each row after them, if every such row is a statistic of those cycles.
fn statistics_at_end(rows: &[Figures]) -> Option<(usize, Vec<&'static str>)> {
    // A row of zeros is the standard deviation of equal cycles, but more likely it is unused or real.
    let is_zero = |row: &Figures| row.0.iter().flatten().all(|figure| figure.is_zero());
    (rows.len().saturating_sub(MOST_STATISTICS).max(2)..rows.len()).find_map(|count| {
        let cycles: Vec<&Figures> = rows[..count].iter().collect();
        let names = rows[count..].iter().map(|row| row.statistic_of(&cycles).filter(|_| !is_zero(row)));
        Some((count, names.collect::<Option<_>>()?))
    })
}
