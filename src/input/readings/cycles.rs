//! From the rows of a table to the cycles of its weighings.

use std::collections::BTreeMap;

use chrono::{NaiveDateTime, TimeDelta};

use super::columns::{self, Columns};
use super::layout::Meaning;
use super::{Batch, Context, R_IS_A, Row, checks, exclusions, sequence, shapes};
use crate::air::{Measurand, Samples};
use crate::check::Status;
use crate::correction::Correction;
use crate::input::faults::Site;
use crate::input::plausible::{Plausible, READING};
use crate::input::table::{Column, Dating, Heading, Label, SkipReason, Table, Times, Wording};
use crate::mass::CycleKind;
use crate::quantity::{Written, to_f64};
use crate::uncertainty::statistics::mean;

/// Cycles that agree in these columns are one weighing.
const LABELS: [Meaning; 4] = [Meaning::SideA, Meaning::SideB, Meaning::Comparator, Meaning::Run];

/// A table whose rows are all readings.
struct Cycles<'t, 'a> {
    table: &'t Table<'a>,
    columns: Columns,
    /// The rows of one cycle.
    length: usize,
    /// The lines of all rows, with those that are excluded.
    lines: Vec<usize>,
    context: Context<'t>,
}

/// A table's columns, with a value for each row.
struct Values {
    readings: Vec<Vec<Written>>,
    conditions: Vec<(Measurand, Vec<f64>)>,
    times: Option<Vec<NaiveDateTime>>,
}

pub(super) fn wording(table: &Table, columns: &Columns) -> Wording {
    let meaning = |column: usize| columns.iter().find(|(_, own)| **own == column).map(|(meaning, _)| *meaning);
    let those =
        |is: fn(Option<Meaning>) -> bool| (0..table.headings.len()).filter(|&column| is(meaning(column))).collect();
    Wording {
        ids: those(|meaning| matches!(meaning, Some(Meaning::SideA | Meaning::SideB | Meaning::Position))),
        free: those(|meaning| {
            matches!(meaning, None | Some(Meaning::Run | Meaning::Comparator | Meaning::Excluded | Meaning::Simulated))
        }),
        number: columns.get(&Meaning::Number).copied(),
        values: those(|meaning| matches!(meaning, Some(Meaning::Reading(_) | Meaning::Value))),
    }
}

pub(super) fn batches<'a>(mut table: Table<'a>, context: Context) -> Option<Vec<Batch<'a>>> {
    table.set_aside(|row| (row.is_remark() && row.text(0).starts_with("```")).then_some(SkipReason::Remark));
    let mut columns = columns::find(&table, context);
    if table.has(Correction::RivalColumns) && table.mapping.has_columns() {
        columns::check_rivals(&table, context, &columns);
    }
    if table.has(Correction::RowShape) {
        let is_label = |meaning: &Meaning| !matches!(meaning, Meaning::Reading(_) | Meaning::Value);
        let labels: Vec<usize> = columns.iter().filter(|(meaning, _)| is_label(meaning)).map(|(_, own)| *own).collect();
        table.fill_merged(&labels);
        columns.get(&Meaning::Value).into_iter().for_each(|column| table.set_aside_printout(*column));
    }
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
    let wording = wording(&table, &columns);
    table.set_aside_footers(&wording);
    let labels: Vec<usize> = LABELS.iter().filter_map(|meaning| columns.get(meaning).copied()).collect();
    let shapes = shapes::Shapes { wording: &wording, labels: &labels, length, subject: context.subject };
    let doubts = if table.has(Correction::RowShape) { shapes.set_aside_statistics(&mut table) } else { Vec::new() };
    // A formula with no result must not pass for a reason to exclude its row.
    table.check_calculated();
    let lines: Vec<usize> = table.rows.iter().map(|row| row.line).collect();
    let shape = exclusions::Shape { columns: &columns, length, lines: &lines };
    let mut excluded = exclusions::by_request(&mut table, shape, context);
    excluded.extend(
        columns
            .get(&Meaning::Excluded)
            .map_or(Vec::new(), |&column| exclusions::by_column(&mut table, column, shape, context)),
    );
    if columns.get(&Meaning::Simulated).is_some_and(|&column| table.rows.iter().any(|row| !row.text(column).is_empty()))
    {
        table.faults.remark("readings.simulated", Status::Note, table.subject(), "Its readings are simulated.");
    }
    table.complete_readings(&wording.values);
    if table.has(Correction::RowShape) {
        shapes.report(&table, doubts);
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
            Cycles { table: &table, columns, length, lines, context }.batches(&excluded)
        }
    };
    table.close();
    batches
}

impl<'a> Cycles<'_, 'a> {
    /// `excluded` are lines.
    fn batches(&self, excluded: &[usize]) -> Option<Vec<Batch<'a>>> {
        let values = self.values();
        let (headed_by_roles, groups) = (self.has_roles()?, self.groups());
        let values = values?;
        let batch = |starts: Vec<usize>| {
            let rows: Vec<Row> = starts.iter().map(|&start| self.cycle(start, &values)).collect();
            checks::times(self.table, &rows, self.context);
            if self.context.layout.kind == CycleKind::Circular {
                checks::rounds(self.table, &starts, &rows, self.columns.get(&Meaning::Number).copied(), excluded);
            }
            let means =
                |column: &[f64]| starts.iter().map(|&start| mean(&column[start..start + self.length])).collect();
            let label = |meaning| self.label(starts[0], meaning);
            Batch {
                rows,
                columns: values.conditions.iter().map(|(measurand, column)| (*measurand, means(column))).collect(),
                samples: Samples::within_cycles(&values.conditions, &starts, self.length),
                sides: label(Meaning::SideA).zip(label(Meaning::SideB)).map(<[_; 2]>::from),
                comparator: label(Meaning::Comparator),
                headed_by_roles,
            }
        };
        Some(groups?.into_iter().map(batch).collect())
    }

    /// Every column is read, so that all faults come at once.
    fn values(&self) -> Option<Values> {
        let table = self.table;
        let values = |meaning, range| Column::new(table, *self.columns.get(&meaning)?, range)?.values(table);
        let meanings: Vec<_> = if self.columns.contains_key(&Meaning::Value) {
            vec![Meaning::Value]
        } else {
            (0..self.context.layout.names.len()).map(Meaning::Reading).collect()
        };
        let readings: Vec<_> = meanings.into_iter().map(|meaning| values(meaning, READING)).collect();
        let condition = |measurand| {
            let column = values(Meaning::Condition(measurand), Plausible::of(measurand))?;
            if table.has(Correction::Dropouts) {
                checks::frost(table, self.columns[&Meaning::Condition(measurand)], measurand, &column);
            }
            Some((measurand, column.iter().map(|written| to_f64(written.base)).collect()))
        };
        let is_given = |measurand: &Measurand| self.columns.contains_key(&Meaning::Condition(*measurand));
        let conditions: Vec<_> = Measurand::ALL.into_iter().filter(is_given).map(condition).collect();
        let times = Times::find(table, Dating::Readings(self.context.date)).and_then(|mut times| {
            times.gather(table);
            times.finish(table)
        });
        Some(Values {
            readings: readings.into_iter().collect::<Option<_>>()?,
            conditions: conditions.into_iter().collect::<Option<_>>()?,
            times,
        })
    }

    /// The cycle whose first row is `start`.
    fn cycle(&self, start: usize, values: &Values) -> Row {
        let end = start + self.length;
        let readings: Vec<Written> = values.readings.iter().flat_map(|column| &column[start..end]).copied().collect();
        let middle = |times: &Vec<NaiveDateTime>| {
            times[start] + TimeDelta::seconds((times[end - 1] - times[start]).num_seconds() / 2)
        };
        Row::new(self.number(start), &readings, values.times.as_ref().map(middle))
    }

    /// The number in the column `cycle`, or else its place in the table before any exclusion.
    fn number(&self, start: usize) -> usize {
        let rows: Vec<_> = self.table.rows[start..start + self.length].iter().collect();
        exclusions::Shape { columns: &self.columns, length: self.length, lines: &self.lines }.number(&rows)
    }

    /// Whether its readings are named R and T. `None` if they are out of order.
    fn has_roles(&self) -> Option<bool> {
        if !self.columns.contains_key(&Meaning::Value) {
            return Some(columns::headed_by_roles(self.table, &self.columns));
        }
        let Some(&column) = self.columns.get(&Meaning::Position) else {
            if self.context.reference_is_b && self.context.named_by_roles {
                return self.table.heading(0).refuse(R_IS_A, "swap a and b, or name the cycle ABBA or ABA");
            }
            return sequence::assume_order(self.table, self.columns[&Meaning::Value], self.context).map(|()| false);
        };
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
                .entry(labels.iter().map(|(cell, _)| Heading::exact(cell.text())).collect::<Vec<_>>())
                .or_insert(groups.len());
            if place == groups.len() {
                groups.push(Vec::new());
            }
            groups[place].push(start);
        }
        is_sound.then_some(groups)
    }
}
