//! One channel of a logger, and what it writes in place of a value when its sensor gives none.

use std::collections::BTreeSet;

use super::holes::is_blank;
use crate::air::Measurand;
use crate::check::Status;
use crate::error::Misread;
use crate::input::faults::Site;
use crate::input::plausible::Plausible;
use crate::input::table::{Column, Label, Row, Table};
use crate::quantity::{print, split_numeral};

/// The digits of the limits of 15 and 16 bits, of absolute zero, and of a display with all its segments lit.
const LIMITS: [&str; 6] = ["32767", "32768", "65535", "65536", "27315", "8888"];
/// A logger has a few codes for its faults. So many different numbers are measurements, under a wrong unit.
const MOST_CODES: usize = 4;

/// Whether a cell can be seen to hold no measurement: words, dashes, or a number such as 0, -9999 or 6553.5.
pub(super) fn is_placeholder(text: &str) -> bool {
    let digits: String = split_numeral(text).0.chars().filter(char::is_ascii_digit).collect();
    let digits = digits.trim_matches('0');
    digits.is_empty() || LIMITS.contains(&digits) || (digits.len() > 2 && digits.bytes().all(|digit| digit == b'9'))
}

pub(super) struct Channel<'a> {
    measurand: Measurand,
    column: Column,
    /// Those of the samples.
    pub values: Vec<f64>,
    /// The last value that was believed, and how many were.
    last: Option<f64>,
    believed: usize,
    /// How many cells are dropouts, and the line and text of the first.
    dropouts: usize,
    first_dropout: Option<(usize, String)>,
    strays: Strays<'a>,
}

/// The dropouts that look like measurements, but cannot be read or believed.
#[derive(Default)]
struct Strays<'a> {
    count: usize,
    texts: BTreeSet<String>,
    first: Option<(Label<'a>, Misread)>,
}

impl<'a> Channel<'a> {
    pub fn new(table: &Table, measurand: Measurand, index: usize) -> Option<Self> {
        Some(Channel {
            measurand,
            column: Column::new(table, index, Plausible::anywhere(measurand))?,
            values: Vec::new(),
            last: None,
            believed: 0,
            dropouts: 0,
            first_dropout: None,
            strays: Strays::default(),
        })
    }

    pub fn index(&self) -> usize {
        self.column.index
    }

    /// Takes every present row as a sample.
    pub fn take_all(&mut self, table: &Table) -> Option<()> {
        self.column.floats(table).map(|more| self.values.extend(more))
    }

    /// The value of each present row, or `None` for a dropout.
    pub fn read(&mut self, table: &Table<'a>) -> Vec<Option<f64>> {
        let mut values: Vec<Option<f64>> = Vec::with_capacity(table.rows.len());
        for row in &table.rows {
            values.push(self.column.float(table, row).map_err(|misread| self.note_stray(table, row, misread)).ok());
        }
        self.last = self.last.or_else(|| values.iter().flatten().copied().find(|value| self.leap(*value).is_none()));
        for (value, row) in values.iter_mut().zip(&table.rows) {
            *value = value.filter(|value| self.is_believed(*value, row));
            if value.is_some() {
                (self.last, self.believed) = (*value, self.believed + 1);
            } else {
                self.dropouts += 1;
                self.first_dropout.get_or_insert_with(|| (row.line, row.text(self.column.index).to_owned()));
            }
        }
        values
    }

    fn note_stray(&mut self, table: &Table<'a>, row: &Row, misread: Misread) {
        let (cell, strays) = (table.cell(row, self.column.index), &mut self.strays);
        if !is_placeholder(cell.text()) {
            strays.count += 1;
            strays.first.get_or_insert_with(|| (cell.label(table.faults), misread));
            if strays.texts.len() < MOST_CODES {
                strays.texts.insert(cell.text().to_owned());
            }
        }
    }

    /// For a value that air can have but that failed sensors give too, the step by which no real air comes to it.
    fn leap(&self, value: f64) -> Option<f64> {
        let (is_suspect, leap) = match self.measurand {
            Measurand::Temperature | Measurand::WetBulb => (!(0.001..50.0).contains(&value), 10.0),
            Measurand::Humidity => (!(1.001..99.0).contains(&value), 25.0),
            Measurand::Pressure => (!(50_001.0..109_999.0).contains(&value) || (value - 99_994.5).abs() < 4.6, 300.0),
            Measurand::DewPoint => (value == 0.0 || value <= -40.0, 3.0),
            Measurand::Co2 | Measurand::AirDensity => (!(100.0..9_999.0).contains(&value), 200.0),
        };
        is_suspect.then_some(leap)
    }

    fn is_believed(&self, value: f64, row: &Row) -> bool {
        let Some(leap) = self.leap(value) else { return true };
        // A zero may be real only as a dew point, or where it was converted from another unit.
        let is_zero = || !split_numeral(row.text(self.column.index)).0.contains(|c| matches!(c, '1'..='9'));
        match self.last {
            Some(last) => (value - last).abs() <= leap && (self.measurand == Measurand::DewPoint || !is_zero()),
            None => !is_zero(),
        }
    }

    /// Warns of its dropouts. If they look like its measurements, the fault is in the column.
    pub fn check(&self, table: &Table) -> Option<()> {
        let Strays { count, texts, first } = &self.strays;
        let is_habit = self.believed == 0 || (texts.len() == MOST_CODES && 3 * count > self.believed);
        if let Some((cell, misread)) = first.as_ref().filter(|_| is_habit) {
            let more = if *count > 1 { format!(", like {} more of its column", count - 1) } else { String::new() };
            return cell.refuse(format!("{}{more}", misread.cause), &misread.fix);
        }
        if let Some((line, text)) = &self.first_dropout {
            let shown = if is_blank(text) { "no value".to_owned() } else { format!("`{text}`") };
            let message = format!(
                "`{}` drops out in {}, first with {shown} on line {line}. Such a sample is left out.",
                table.headings[self.column.index].text,
                print::count(self.dropouts, "row")
            );
            table.faults.remark("log.dropouts", Status::Warn, table.subject(), message);
        }
        Some(())
    }
}
