//! A column of quantities.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use super::row::{UNCALCULATED, is_error};
use super::xlsx::uncalculated;
use super::{Cell, Row, Table};
use crate::check::Status;
use crate::error::Misread;
use crate::input::faults::Site;
use crate::input::plausible::Plausible;
use crate::quantity::{DecimalMark, Kind, Unit, Written, parse_numeral, split_numeral, to_f64};

pub(crate) struct Column {
    pub index: usize,
    range: Plausible,
    /// The heading's unit. Without one, each cell has its own.
    unit: Option<&'static Unit>,
    /// The unit as base = number × factor + offset.
    linear: Option<(f64, f64)>,
}

impl Table<'_> {
    /// Takes the decimal mark from the columns that hold quantities, unless it is settled.
    pub fn settle_mark(&mut self, columns: &[usize]) {
        let typed = || {
            self.rows.iter().flat_map(|row| {
                columns.iter().filter(|&&column| !row.is_numeric(column)).map(|&column| tidy(row.text(column)))
            })
        };
        let mut mark = self.mark.or_else(|| typed().find_map(|cell| DecimalMark::proved_by(split_numeral(&cell).0)));
        // Spreadsheets write semicolons where the comma is the decimal mark.
        if mark.is_none()
            && self.separator == Some(';')
            && let Some(example) = typed().find(|cell| cell.contains(['.', ',']))
        {
            mark = Some(if typed().any(|cell| cell.contains(',')) { DecimalMark::Comma } else { DecimalMark::Point });
            let message = format!(
                "Every number is like {example}, and its mark is taken as a decimal one. If it stands between thousands, set `decimal`."
            );
            self.faults.remark("input.decimal_mark", Status::Warn, self.subject(), message);
        }
        self.mark = mark;
    }

    /// With commas between the columns, `0,31` is two cells, and the second may land in a column that is not read.
    pub fn check_split_numbers(&self, column: usize) {
        let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let split = self.rows.iter().find(|row| {
            is_digits(row.text(column).trim_start_matches(['-', '+', '−'])) && is_digits(row.text(column + 1))
        });
        if let Some(row) = split.filter(|_| self.separator == Some(',') && self.mark.is_none()) {
            let cause = format!(
                "`{},{}` may be one number with a decimal comma, or two cells",
                row.text(column),
                row.text(column + 1)
            );
            self.cell(row, column).fault(cause, "write a decimal point, or separate the columns with semicolons");
        }
    }

    /// A column of pure numbers.
    pub fn numbers(&self, column: usize) -> Option<Vec<f64>> {
        let number = |row: &Row| {
            self.cell(row, column)
                .accept(self.filled(row, column).and_then(|text| parse_numeral(&text, row.mark(column, self))))
                .map(to_f64)
        };
        self.rows.iter().map(number).collect::<Vec<_>>().into_iter().collect()
    }

    fn filled<'r>(&self, row: &'r Row, column: usize) -> Result<Cow<'r, str>, Misread> {
        let heading = &self.headings[column].text;
        match row.text(column) {
            "" => Err(Misread::new(format!("the cell under `{heading}` is empty"), "fill it in, or remove the row")),
            UNCALCULATED => Err(uncalculated()),
            text if is_error(text) => Err(Misread::new(
                format!("the cell under `{heading}` holds the error {text}, which is not a number"),
                "correct it in the spreadsheet",
            )),
            text => Ok(tidy(text)),
        }
    }
}

impl Row {
    fn is_numeric(&self, column: usize) -> bool {
        self.numeric.get(column) == Some(&true)
    }

    fn mark(&self, column: usize, table: &Table) -> Option<DecimalMark> {
        if self.is_numeric(column) { Some(DecimalMark::Point) } else { table.mark }
    }
}

/// Wide digits as plain ones, and an accountant's `(0.5)` or `0.5-` as `-0.5`.
fn tidy(text: &str) -> Cow<'_, str> {
    let text = text.trim_start_matches('\'');
    let negative = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).or_else(|| text.strip_suffix('-'));
    match negative.filter(|digits| digits.starts_with(|c: char| c.is_ascii_digit())) {
        Some(digits) => format!("-{digits}").into(),
        None if text.contains(|c| ('！'..='～').contains(&c)) => text.nfkc().collect::<String>().into(),
        None => text.into(),
    }
}

/// Up to 15 digits and their power of ten are exact floats, so their quotient is the nearest one.
fn short_decimal(text: &str, mark: u8) -> Option<f64> {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let (mut digits, mut power, mut step) = (0_u64, 1_u64, 1);
    if unsigned.len() > 15 || !unsigned.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    for byte in unsigned.bytes() {
        match byte {
            b'0'..=b'9' => (digits, power) = (10 * digits + u64::from(byte - b'0'), power * step),
            _ if byte == mark && step == 1 => step = 10,
            _ => return None,
        }
    }
    Some(digits as f64 / power as f64 * if unsigned.len() < text.len() { -1.0 } else { 1.0 })
}

impl Column {
    pub fn new(table: &Table, index: usize, range: Plausible) -> Option<Self> {
        let (heading, cell) = (&table.headings[index], table.heading(index));
        let only = range.kind.units().first().filter(|_| range.kind == Kind::Humidity);
        let unit = match &heading.unit {
            Some(spelling) => Some(cell.accept(range.kind.read_unit(spelling))?),
            None if table.rows.iter().any(|row| matches!(split_numeral(&tidy(row.text(index))), (numeral, unit) if !numeral.is_empty() && !unit.is_empty())) => None,
            None => Some(table.mapping.units.iter().find_map(|unit| range.kind.unit(unit)).or(only).or_else(|| {
                let usual = range.kind.usual_symbol();
                let fix = format!("write it in the heading, such as `{} ({usual})`; or give units = \"{usual}\" in the procedure, or --unit {usual}", heading.text);
                cell.refuse(format!("the column `{}` has no unit", heading.text), fix)
            })?),
        };
        if let Some(column) = table.account.borrow_mut().columns.get_mut(index) {
            column.unit = unit.map(|unit| unit.symbol);
        }
        Some(Column { index, range, unit, linear: unit.map(Unit::linear) })
    }

    /// Every row's value, or `None` if any is at fault.
    pub fn values(&self, table: &Table) -> Option<Vec<Written>> {
        if let Some(first) = table.rows.first().filter(|_| table.rows.iter().all(|row| row.text(self.index).is_empty()))
        {
            return table.cell(first, self.index).refuse(
                format!("the column `{}` is empty", table.headings[self.index].text),
                "fill it in, or remove the column",
            );
        }
        let cells = table.rows.iter().map(|row| table.cell(row, self.index));
        let read: Vec<(Cell, Option<Written>)> =
            cells.map(|cell| (cell, cell.accept(self.read(table, cell.row)))).collect();
        // A wrong unit puts the whole column out of range, and that is one fault.
        let implausible: Vec<_> =
            read.iter().filter_map(|(cell, written)| Some((cell, self.range.check((*written)?).err()?))).collect();
        match &implausible[..] {
            [(cell, first), _, ..] if implausible.len() == read.len() => {
                cell.fault(format!("{}, like the rest of its column", first.cause), &first.fix)
            }
            some => some.iter().for_each(|(cell, misread)| cell.fault(&misread.cause, &misread.fix)),
        }
        read.iter().map(|(_, written)| written.filter(|_| implausible.is_empty())).collect()
    }

    /// The same in the base unit. Plain numbers take a short cut past the exact decimals, which a long log needs.
    pub fn floats(&self, table: &Table) -> Option<Vec<f64>> {
        let plain = |row: &Row| {
            let ((factor, offset), text) = (self.linear?, row.text(self.index));
            let number =
                short_decimal(text, if row.mark(self.index, table) == Some(DecimalMark::Comma) { b',' } else { b'.' })?;
            Some(number * factor + offset).filter(|value| self.range.holds(*value))
        };
        let quick: Option<Vec<f64>> = table.rows.iter().map(plain).collect();
        quick.or_else(|| Some(self.values(table)?.into_iter().map(|written| to_f64(written.base)).collect()))
    }

    fn read(&self, table: &Table, row: &Row) -> Result<Written, Misread> {
        let (text, mark) = (table.filled(row, self.index)?, row.mark(self.index, table));
        let parse = |text: &str| match (self.unit, split_numeral(text)) {
            (Some(unit), ("", _) | (_, "")) => Ok(Written::new(parse_numeral(text, mark)?, unit)),
            _ => Written::parse(text, self.range.kind, mark),
        };
        parse(&text).or_else(|misread| {
            // `101,325` among decimal points may be a slip. Only a narrow range can show that it is grouped digits.
            let between = if mark == Some(DecimalMark::Comma) { '.' } else { ',' };
            let may_be_grouped = mark.is_some()
                && self.range.kind != Kind::Mass
                && DecimalMark::proved_by(split_numeral(&text).0).is_none();
            parse(&text.replace(between, ""))
                .ok()
                .filter(|written| may_be_grouped && self.range.check(*written).is_ok())
                .ok_or(misread)
        })
    }
}
