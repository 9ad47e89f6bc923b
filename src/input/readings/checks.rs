//! Checks on a weighing's rows: their order, their times and their air.

use chrono::NaiveDateTime;

use super::{Context, Row};
use crate::air::Measurand;
use crate::check::Status;
use crate::input::faults::Site;
use crate::input::table::Table;
use crate::quantity::Written;

/// Readings further than this from the procedure's date get a warning.
const MOST_DAYS_FROM_DATE: i64 = 60;

/// The drift of a circular run is fitted over the order of its rounds, which start at the table's rows `starts`.
/// `numbers` is the column that numbers them, and `excluded` are lines.
pub(super) fn rounds(table: &Table, starts: &[usize], rounds: &[Row], numbers: Option<usize>, excluded: &[usize]) {
    let (first, last) = (&table.rows[starts[0]], &table.rows[starts[starts.len() - 1]]);
    if excluded.iter().any(|line| (first.line..last.line).contains(line)) {
        table.cell(first, 0).fault(
            "a round from the middle of this run is excluded, so its drift cannot be fitted",
            "exclude the whole run, or rounds at its start or end",
        );
    }
    let number = |round: usize| table.rows[starts[round]].text(numbers?).trim_end_matches('.').parse::<u64>().ok();
    let follows = |next: &usize| {
        number(next - 1).map(|number| number.saturating_add(1)) == number(*next)
            && rounds[next - 1].time <= rounds[*next].time
    };
    if let Some(next) = (1..starts.len()).find(|next| !follows(next)) {
        table.cell(&table.rows[starts[next]], 0).fault(
            "this round does not follow the one above it",
            "list a run's rounds in their order, with none missing. Give a new run its own `run`",
        );
    }
}

/// A zero is within the range of a temperature, but it is what a failed sensor or an unused cell gives.
pub(super) fn frost(table: &Table, column: usize, measurand: Measurand, values: &[Written]) {
    let is_temperature = matches!(measurand, Measurand::Temperature | Measurand::WetBulb);
    for (row, _) in table.rows.iter().zip(values).filter(|(_, value)| is_temperature && value.base.is_zero()) {
        table.cell(row, column).fault(
            format!("a {} of 0 °C is no weighing room's, so the sensor gave no value here", measurand.name()),
            "write the value that was measured, or exclude the cycle",
        );
    }
}

pub(super) fn times(table: &Table, cycles: &[Row], context: Context) {
    let times: Vec<NaiveDateTime> = cycles.iter().filter_map(|cycle| cycle.time).collect();
    let warn = |message: String| table.faults.remark("readings.times", Status::Warn, context.subject, message);
    if let Some(pair) = times.windows(2).find(|pair| pair[1] < pair[0]) {
        warn(format!(
            "The cycle at {} is earlier than the one before it, so rates of change may be wrong. Write times on the 24-hour clock.",
            pair[1].time()
        ));
    }
    let days_outside =
        |time: &NaiveDateTime| (context.date - time.date()).max(time.date() - context.last_day).num_days();
    if let Some(far) = times.iter().find(|time| days_outside(time) > MOST_DAYS_FROM_DATE) {
        warn(format!(
            "A reading is dated {}, but the calibration {}. Check the file, and the order of day, month and year.",
            far.date(),
            context.date
        ));
    }
}
