//! From the rows of a table to the cycles of its weighings.

use std::collections::BTreeMap;

use chrono::{NaiveDateTime, TimeDelta};

use super::columns::{self, Columns};
use super::layout::Meaning;
use super::{Batch, Context, R_IS_A, Row, exclusions, sequence};
use crate::air::Measurand;
use crate::check::Status;
use crate::input::faults::Site;
use crate::input::fields::tidy_id;
use crate::input::plausible::{Plausible, READING};
use crate::input::table::{Column, Label, Table, Times};
use crate::mass::CycleKind;
use crate::quantity::to_f64;
use crate::uncertainty::statistics::mean;

/// Readings further than this from the procedure's date get a warning.
const MOST_DAYS_FROM_DATE: i64 = 60;
/// Cycles that agree in these columns are one weighing.
const LABELS: [Meaning; 4] = [Meaning::SideA, Meaning::SideB, Meaning::Comparator, Meaning::Run];

/// A table whose rows are all readings.
struct Cycles<'t, 'a> {
    table: &'t Table<'a>,
    columns: Columns,
    /// The rows of one cycle.
    length: usize,
    context: Context<'t>,
}

pub(super) fn batches<'a>(mut table: Table<'a>, context: Context) -> Option<Vec<Batch<'a>>> {
    table.set_aside(|row| (row.is_remark() && row.text(0).starts_with("```")).then(|| "it is a remark".to_owned()));
    let mut columns = columns::find(&table, context);
    // A blank table has a column for each condition, and some may be stated in the procedure instead.
    columns.retain(|meaning, column| {
        let is_unused =
            matches!(meaning, Meaning::Condition(_)) && table.rows.iter().all(|row| row.text(*column).is_empty());
        if is_unused {
            let message = format!("The column `{}` is empty, and is not used.", table.headings[*column].text);
            table.faults.remark("input.empty_column", Status::Warn, table.subject(), message);
        }
        !is_unused
    });
    let of = |is: fn(&Meaning) -> bool| {
        columns.iter().filter(|(meaning, _)| is(meaning)).map(|(_, column)| *column).collect::<Vec<_>>()
    };
    let quantities = of(|meaning| matches!(meaning, Meaning::Reading(_) | Meaning::Value | Meaning::Condition(_)));
    let length = if columns.contains_key(&Meaning::Value) { context.layout.names.len() } else { 1 };
    table.set_aside_footers(&of(|meaning| matches!(meaning, Meaning::SideA | Meaning::SideB | Meaning::Position)));
    let mut excluded = exclusions::by_request(&mut table, columns.get(&Meaning::Number).copied(), length, context);
    excluded.extend(
        columns
            .get(&Meaning::Excluded)
            .map_or(Vec::new(), |&column| exclusions::by_column(&mut table, column, context)),
    );
    if columns.get(&Meaning::Simulated).is_some_and(|&column| table.rows.iter().any(|row| !row.text(column).is_empty()))
    {
        table.faults.remark("readings.simulated", Status::Note, table.subject(), "Its readings are simulated.");
    }
    table.settle_mark(&quantities);
    table.note_rows();
    let batches = match table.rows.first() {
        None => table.heading(0).refuse("there are no readings below the headings", "add a row for each cycle"),
        Some(first)
            if !quantities.is_empty()
                && table.rows.iter().all(|row| quantities.iter().all(|&column| row.text(column).is_empty())) =>
        {
            table.cell(first, quantities[0]).refuse("the table has no readings yet", "fill it in")
        }
        Some(_) => {
            let is_read = |column: usize| columns.values().any(|own| *own == column);
            quantities
                .iter()
                .filter(|&&column| !is_read(column + 1))
                .for_each(|&column| table.check_split_numbers(column));
            Cycles { table: &table, columns, length, context }.batches(&excluded)
        }
    };
    table.close();
    batches
}

impl<'a> Cycles<'_, 'a> {
    fn batches(&self, excluded: &[usize]) -> Option<Vec<Batch<'a>>> {
        let (table, context, length) = (self.table, self.context, self.length);
        let values = |meaning, range| Column::new(table, *self.columns.get(&meaning)?, range)?.values(table);
        let meanings: Vec<_> = if self.columns.contains_key(&Meaning::Value) {
            vec![Meaning::Value]
        } else {
            (0..context.layout.names.len()).map(Meaning::Reading).collect()
        };
        let readings: Vec<_> = meanings.into_iter().map(|meaning| values(meaning, READING)).collect();
        let given =
            Measurand::ALL.into_iter().filter(|measurand| self.columns.contains_key(&Meaning::Condition(*measurand)));
        let conditions: Vec<_> = given
            .map(|measurand| Some((measurand, values(Meaning::Condition(measurand), Plausible::of(measurand))?)))
            .collect();
        let times = Times::find(table, Some(context.date)).and_then(|mut times| {
            times.gather(table);
            times.finish(table)
        });
        let (headed_by_roles, groups) = (self.has_roles()?, self.groups());
        let (readings, conditions): (Vec<_>, Vec<_>) =
            (readings.into_iter().collect::<Option<_>>()?, conditions.into_iter().collect::<Option<_>>()?);
        let batch = |starts: Vec<usize>| {
            let row = |&start: &usize| Row {
                readings: readings
                    .iter()
                    .flat_map(|column| &column[start..start + length])
                    .map(|written| written.base)
                    .collect(),
                time: times.as_ref().map(|times| {
                    times[start] + TimeDelta::seconds((times[start + length - 1] - times[start]).num_seconds() / 2)
                }),
            };
            let (rows, lines): (Vec<Row>, _) = (
                starts.iter().map(row).collect(),
                table.rows[starts[0]].line..table.rows[starts[starts.len() - 1]].line,
            );
            self.check_times(&rows.iter().filter_map(|row| row.time).collect::<Vec<_>>());
            if context.layout.kind == CycleKind::Circular && excluded.iter().any(|line| lines.contains(line)) {
                table.cell(&table.rows[starts[0]], 0).fault(
                    "a round from the middle of this run is excluded, so its drift cannot be fitted",
                    "exclude the whole run, or rounds at its start or end",
                );
            }
            if context.layout.kind == CycleKind::Circular {
                self.check_rounds(&starts, &rows);
            }
            let in_cycles = |column: &[crate::quantity::Written]| {
                starts
                    .iter()
                    .map(|&start| {
                        mean(
                            &column[start..start + length]
                                .iter()
                                .map(|written| to_f64(written.base))
                                .collect::<Vec<_>>(),
                        )
                    })
                    .collect()
            };
            let label = |meaning| self.label(starts[0], meaning);
            Batch {
                rows,
                columns: conditions.iter().map(|(measurand, column)| (*measurand, in_cycles(column))).collect(),
                sides: label(Meaning::SideA).zip(label(Meaning::SideB)).map(<[_; 2]>::from),
                comparator: label(Meaning::Comparator),
                headed_by_roles,
            }
        };
        Some(groups?.into_iter().map(batch).collect())
    }

    /// Whether its readings are named R and T. `None` if they are out of order.
    fn has_roles(&self) -> Option<bool> {
        if !self.columns.contains_key(&Meaning::Value) {
            return Some(columns::headed_by_roles(self.table, &self.columns));
        }
        let column = *self.columns.get(&Meaning::Position)?;
        match sequence::check_order(self.table, column, self.context)? {
            true if self.context.reference_is_b => {
                self.table.heading(column).refuse(R_IS_A, "swap a and b in the procedure")
            }
            has_roles => Some(has_roles),
        }
    }

    /// The row and the column in which the cycle at `start` has a label.
    fn place(&self, start: usize, meaning: Meaning) -> Option<(usize, usize)> {
        let position =
            self.columns.get(&Meaning::Position).filter(|_| self.context.names_sides == Some(true) && self.length > 1);
        match (meaning, position) {
            (Meaning::SideA, Some(&column)) => Some((start, column)),
            (Meaning::SideB, Some(&column)) => Some((start + 1, column)),
            _ => Some((start, *self.columns.get(&meaning)?)),
        }
    }

    fn label(&self, start: usize, meaning: Meaning) -> Option<Label<'a>> {
        let (row, column) = self.place(start, meaning)?;
        let mut label = self.table.cell(&self.table.rows[row], column).label(self.table.faults);
        if self.columns.get(&Meaning::Position) == Some(&column) {
            label.text = sequence::position(self.table, &self.table.rows[row], column).to_owned();
        }
        Some(label)
    }

    /// The first row of each cycle of each weighing, in the order in which the weighings first appear.
    fn groups(&self) -> Option<Vec<Vec<usize>>> {
        let table = self.table;
        let (mut groups, mut places, mut is_sound): (Vec<Vec<usize>>, _, _) = (Vec::new(), BTreeMap::new(), true);
        for start in (0..table.rows.len()).step_by(self.length) {
            let cell = |meaning| {
                self.place(start, meaning)
                    .map(|(row, column)| (table.cell(&table.rows[row], column), &table.headings[column].text))
            };
            if let Some((cell, _)) =
                cell(Meaning::Number).filter(|(cell, _)| cell.text().trim_end_matches('.').parse::<u32>().is_err())
            {
                cell.fault(
                    format!("`{}` is not the number of a cycle", cell.text()),
                    "number the cycles, and remove any row that is none",
                );
            }
            let labels: Vec<_> = LABELS.into_iter().filter_map(cell).collect();
            for (cell, heading) in labels.iter().filter(|(cell, _)| cell.text().is_empty()) {
                cell.fault(format!("the cell under `{heading}` is empty"), "fill it in on every row");
                is_sound = false;
            }
            let place = *places
                .entry(labels.iter().map(|(cell, _)| tidy_id(&cell.text().replace('+', " + "))).collect::<Vec<_>>())
                .or_insert(groups.len());
            if place == groups.len() {
                groups.push(Vec::new());
            }
            groups[place].push(start);
        }
        is_sound.then_some(groups)
    }

    /// The drift is fitted over the order of the rows.
    fn check_rounds(&self, starts: &[usize], rows: &[Row]) {
        let number = |start: usize| {
            self.table.rows[start].text(*self.columns.get(&Meaning::Number)?).trim_end_matches('.').parse::<u64>().ok()
        };
        let follows = |next: &usize| {
            number(starts[next - 1]).map(|number| number.saturating_add(1)) == number(starts[*next])
                && rows[next - 1].time <= rows[*next].time
        };
        if let Some(next) = (1..starts.len()).find(|next| !follows(next)) {
            self.table.cell(&self.table.rows[starts[next]], 0).fault(
                "this round does not follow the one above it",
                "list a run's rounds in their order, with none missing. Give a new run its own `run`",
            );
        }
    }

    fn check_times(&self, times: &[NaiveDateTime]) {
        let (date, warn) = (self.context.date, |message: String| {
            self.table.faults.remark("readings.times", Status::Warn, self.context.subject, message)
        });
        if let Some(pair) = times.windows(2).find(|pair| pair[1] < pair[0]) {
            warn(format!(
                "The cycle at {} is earlier than the one before it, so rates of change may be wrong. Write times on the 24-hour clock.",
                pair[1].time()
            ));
        }
        if let Some(far) = times.iter().find(|time| (time.date() - date).num_days().abs() > MOST_DAYS_FROM_DATE) {
            warn(format!(
                "A reading is dated {}, but the calibration {date}. Check the file, and the order of day, month and year.",
                far.date()
            ));
        }
    }
}
