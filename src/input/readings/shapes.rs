//! Rows that have a cycle's columns but may be none: a statistic with no known name, or an unused row of a form.
//!
//! A real cycle can look like either by chance, so the answer goes with the evidence.

use std::collections::BTreeSet;
use std::ops::Range;

use super::pattern::{Pattern, UNLIKE};
use super::unused;
use crate::check::Status;
use crate::input::table::{Figures, MOST_SUMMED, Row, SkipReason, Table, Wording};

/// No weighing has more statistics below it.
const MOST_STATISTICS: usize = 8;
/// Summaries between the cycles of a weighing are sought at so many notes.
const MOST_BLOCKS: usize = 20;
/// A real cycle equals a statistic of the others with less than these chances: notably seldom, and hardly ever.
const SELDOM: f64 = 1.0 / 20.0;
const HARDLY_EVER: f64 = 1.0 / 200.0;
/// With so many points a row fails a check, or is skipped. With fewer it gets a warning.
const LIKELY: i32 = 2;
const SURE: i32 = 3;

/// What the judging of a table's rows needs to know of its columns.
pub(super) struct Shapes<'s> {
    pub wording: &'s Wording,
    /// Rows that agree in these columns are one weighing.
    pub labels: &'s [usize],
    /// The rows of one cycle.
    pub length: usize,
    pub subject: &'s str,
}

/// A row that equals a statistic of the cycles above it.
pub(super) struct Doubt {
    line: usize,
    /// The points for its being no cycle.
    evidence: i32,
    statistic: &'static str,
}

impl Doubt {
    fn is_sure(&self) -> bool {
        self.evidence >= SURE
    }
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

    /// Takes out the rows that are surely statistics of the cycles above them, and gives those that may be.
    pub fn set_aside_statistics(&self, table: &mut Table) -> Vec<Doubt> {
        let (counting, mut doubts) = (table.counting_columns(self.wording), Vec::new());
        for block in self.blocks(table).into_iter().filter(|rows| self.length == 1 && rows.len() <= MOST_SUMMED) {
            let (rows, mut start) = (&table.rows[block], 0);
            for end in self.possible_ends(rows) {
                let found = self.judge(table, &rows[start..end], &counting);
                if found.iter().any(Doubt::is_sure) {
                    start = end;
                }
                doubts.extend(found);
            }
        }
        let (sure, doubts): (Vec<Doubt>, _) = doubts.into_iter().partition(Doubt::is_sure);
        for Doubt { line, statistic, .. } in &sure {
            let message = format!("Line {line} is not used: it holds the {statistic} of the rows above it.");
            table.faults.remark("input.summary", Status::Warn, table.subject(), message);
        }
        let lines: BTreeSet<usize> = sure.iter().map(|doubt| doubt.line).collect();
        table.set_aside(|row| lines.contains(&row.line).then_some(SkipReason::Summary));
        doubts
    }

    /// The weighings, each with the single rows after it. A summary's name may stand in the column `run`.
    fn blocks(&self, table: &Table) -> Vec<Range<usize>> {
        let mut blocks: Vec<Range<usize>> = Vec::new();
        for weighing in self.weighings(table) {
            let has_same_loads = |block: &Range<usize>| {
                let (first, own) = (&table.rows[block.start], &table.rows[weighing.start]);
                self.wording.ids.iter().all(|&column| ["", first.text(column)].contains(&own.text(column)))
            };
            match blocks.last_mut().filter(|block| weighing.len() == 1 && has_same_loads(block)) {
                Some(block) => block.end = weighing.end,
                None => blocks.push(weighing),
            }
        }
        blocks
    }

    /// Summaries stand at the end, or else they have a note where the cycles have none.
    fn possible_ends(&self, rows: &[Row]) -> Vec<usize> {
        let has_note = |row: &Row| {
            self.wording.free.iter().any(|&column| rows[0].text(column).is_empty() && !row.text(column).is_empty())
        };
        let after_notes = (1..rows.len()).filter(|&next| has_note(&rows[next - 1]) && !has_note(&rows[next]));
        after_notes.take(MOST_BLOCKS).chain([rows.len()]).collect()
    }

    /// The evidence against each of the last `rows` that equals a statistic of those before.
    fn judge(&self, table: &Table, rows: &[Row], counting: &[usize]) -> Vec<Doubt> {
        let figures: Vec<Figures> = rows.iter().map(|row| table.figures(row, &self.wording.values)).collect();
        let Some((cycles, statistics)) = statistics_at_end(&figures) else { return Vec::new() };
        let Some(pattern) = Pattern::of(&figures[..cycles]) else { return Vec::new() };
        // One number alone may be an outlier that hits a statistic by chance.
        let is_sure = |own: &Figures| own.0.len() > 1 && pattern.is_outdone_by(own, UNLIKE);
        let has_sure_one = figures[cycles..].iter().any(is_sure);
        let doubt = |((row, own), statistic): ((&Row, &Figures), &'static str)| {
            let chance = pattern.chance_of(own);
            let by_chance = i32::from(chance <= SELDOM) + i32::from(chance <= HARDLY_EVER);
            let by_numbers = if pattern.is_outdone_by(own, UNLIKE) { LIKELY } else { by_chance };
            let by_look = i32::from(has_sure_one) + self.look(table, row, &rows[..cycles], counting);
            Doubt { line: row.line, evidence: if is_sure(own) { SURE } else { by_numbers + by_look }, statistic }
        };
        rows.iter().zip(&figures).skip(cycles).zip(statistics).map(doubt).filter(|doubt| doubt.evidence > 0).collect()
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
        for Doubt { line, evidence, statistic } in doubts {
            if table.rows.binary_search_by_key(&line, |row| row.line).is_ok() {
                let message = format!(
                    "The readings of row {line} are the {statistic} of those above them, so they may be no cycle. \
                     Remove the row if it is a summary. If it is a cycle, give every cycle its number or its time."
                );
                let status = if evidence >= LIKELY { Status::Fail } else { Status::Warn };
                table.faults.remark("input.summary", status, self.subject, message);
            }
        }
        for weighing in self.weighings(table) {
            let cycles: Vec<&[Row]> = table.rows[weighing].chunks(self.length).collect();
            unused::check(table, &cycles, &self.wording.values, self.subject);
        }
    }
}

/// The number of cycles, and the name of each row after them, if every such row is a statistic of those cycles.
fn statistics_at_end(rows: &[Figures]) -> Option<(usize, Vec<&'static str>)> {
    // A row of zeros is the standard deviation of equal cycles, but more likely it is unused or real.
    (rows.len().saturating_sub(MOST_STATISTICS).max(2)..rows.len()).find_map(|count| {
        let cycles: Vec<&Figures> = rows[..count].iter().collect();
        let names = rows[count..]
            .iter()
            .map(|row| row.statistic_of(&cycles).filter(|_| row.0.iter().flatten().any(|figure| !figure.is_zero())));
        Some((count, names.collect::<Option<_>>()?))
    })
}
