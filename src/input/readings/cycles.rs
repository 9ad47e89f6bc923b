//! A table with one row for each cycle.

use std::collections::BTreeMap;

use chrono::NaiveDateTime;

use super::columns::{self, Columns};
use super::layout::Meaning;
use super::{Batch, Context, Row};
use crate::check::Status;
use crate::input::faults::Site;
use crate::input::fields::tidy_id;
use crate::input::plausible::{Plausible, READING};
use crate::input::table::{Column, Table};
use crate::mass::Measurand;
use crate::quantity::to_f64;

/// Readings further than this from the procedure's date get a warning.
const MOST_DAYS_FROM_DATE: i64 = 60;
/// Rows that agree in these columns are one weighing.
const LABELS: [Meaning; 4] = [Meaning::SideA, Meaning::SideB, Meaning::Comparator, Meaning::Run];

pub(super) fn batches<'a>(mut table: Table<'a>, context: Context) -> Option<Vec<Batch<'a>>> {
    let columns = columns::find(&table, context);
    let quantities: Vec<usize> = columns
        .iter()
        .filter(|(meaning, _)| matches!(meaning, Meaning::Reading(_) | Meaning::Condition(_)))
        .map(|(_, column)| *column)
        .collect();
    table.settle_mark(&quantities);
    let table = &table;
    if table.rows.is_empty() {
        return table.heading(0).refuse("there are no readings below the headings", "add a row for each cycle");
    }
    if !quantities.is_empty()
        && table.rows.iter().all(|row| quantities.iter().all(|&column| table.cell(row, column).text().is_empty()))
    {
        return table.cell(&table.rows[0], quantities[0]).refuse("the table has no readings yet", "fill it in");
    }
    for column in quantities
        .into_iter()
        .filter(|column| context.layout.meaning(table.heading(column + 1).text()) == Some(Meaning::Remark))
    {
        table.check_split_numbers(column);
    }
    let groups = groups(table, &columns);

    let values = |meaning, range| Column::new(table, *columns.get(&meaning)?, range)?.values();
    let readings: Vec<_> =
        (0..context.layout.names.len()).map(|place| values(Meaning::Reading(place), READING)).collect();
    let given = Measurand::ALL.into_iter().filter(|measurand| columns.contains_key(&Meaning::Condition(*measurand)));
    let conditions: Vec<_> = given
        .map(|measurand| Some((measurand, values(Meaning::Condition(measurand), Plausible::of(measurand))?)))
        .collect();
    let times = columns.get(&Meaning::Time).and_then(|&column| table.times(column, context.date_order, context.date));
    let (readings, conditions): (Vec<_>, Vec<_>) =
        (readings.into_iter().collect::<Option<_>>()?, conditions.into_iter().collect::<Option<_>>()?);

    let batch = |rows: Vec<usize>| {
        let label = |meaning| Some(table.cell(&table.rows[rows[0]], *columns.get(&meaning)?).label(table.faults));
        check_times(&rows.iter().filter_map(|&row| Some(times.as_ref()?[row])).collect::<Vec<_>>(), table, context);
        Batch {
            rows: rows
                .iter()
                .map(|&row| Row {
                    readings: readings.iter().map(|column| column[row].base).collect(),
                    time: times.as_ref().map(|times| times[row]),
                })
                .collect(),
            columns: conditions
                .iter()
                .map(|(measurand, column)| (*measurand, rows.iter().map(|&row| to_f64(column[row].base)).collect()))
                .collect(),
            sides: label(Meaning::SideA).zip(label(Meaning::SideB)).map(<[_; 2]>::from),
            comparator: label(Meaning::Comparator),
            headed_by_roles: columns::headed_by_roles(table, &columns),
        }
    };
    Some(groups?.into_iter().map(batch).collect())
}

/// The rows of each weighing, in the order in which the weighings first appear.
fn groups(table: &Table, columns: &Columns) -> Option<Vec<Vec<usize>>> {
    let (mut groups, mut places, mut is_sound): (Vec<Vec<usize>>, _, _) = (Vec::new(), BTreeMap::new(), true);
    for (index, row) in table.rows.iter().enumerate() {
        let cell =
            |meaning| columns.get(&meaning).map(|&column| (table.cell(row, column), table.heading(column).text()));
        if let Some((cell, _)) =
            cell(Meaning::Number).filter(|(cell, _)| cell.text().trim_end_matches('.').parse::<u32>().is_err())
        {
            cell.fault(
                format!("`{}` is not the number of a cycle", cell.text()),
                "number the cycles, and remove any row that is none, such as a mean",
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
        groups[place].push(index);
    }
    is_sound.then_some(groups)
}

fn check_times(times: &[NaiveDateTime], table: &Table, context: Context) {
    let warn = |message: String| table.faults.remark("readings.times", Status::Warn, context.subject, message);
    if let Some(pair) = times.windows(2).find(|pair| pair[1] < pair[0]) {
        warn(format!(
            "The cycle at {} is earlier than the one before it, so rates of change may be wrong. Write times on the 24-hour clock.",
            pair[1].time()
        ));
    }
    if let Some(far) = times.iter().find(|time| (time.date() - context.date).num_days().abs() > MOST_DAYS_FROM_DATE) {
        warn(format!(
            "A reading is dated {}, but the calibration {}. Check the file, and the order of day, month and year.",
            far.date(),
            context.date
        ));
    }
}
