//! A column of quantities.

use std::borrow::Cow;

use rust_decimal::Decimal;
use unicode_normalization::UnicodeNormalization;

use super::companions::MINUS;
use super::printed::Printed;
use super::row::{UNCALCULATED, is_error};
use super::xlsx::uncalculated;
use super::{Cell, Row, Table, vocabulary};
use crate::check::Status;
use crate::correction::Correction;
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
    /// The column that gives each row's unit.
    unit_column: Option<usize>,
}

impl Table<'_> {
    /// Takes the decimal mark from the columns that hold quantities, unless it is settled.
    pub fn settle_mark(&mut self, columns: &[usize]) {
        self.settle_mark_by(columns, |_| true);
    }

    /// The same, from those cells that `count`.
    pub fn settle_mark_by(&mut self, columns: &[usize], counts: fn(&str) -> bool) {
        let typed = || {
            let texts = self.rows.iter().flat_map(|row| {
                columns.iter().filter(|&&column| !row.is_numeric(column)).map(|&column| row.text(column))
            });
            texts.filter(|text| counts(text)).map(tidy)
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

    /// A cell's number, whatever its unit and its decimal mark. It serves to compare rows, and is no value.
    pub(super) fn bare_number(&self, row: &Row, column: usize) -> Option<Decimal> {
        let text = tidy(row.text(column));
        let numeral = split_numeral(&text).0;
        let mark = if numeral.contains(',') { DecimalMark::Comma } else { DecimalMark::Point };
        let mut number = parse_numeral(numeral, DecimalMark::proved_by(numeral).or(Some(mark))).ok()?;
        // Zeros at the end show the digit that it was read to.
        let written = numeral.rsplit_once(['.', ',']).map_or(0, |(_, fraction)| fraction.len());
        if !numeral.contains(['e', 'E', ' ']) && (number.scale() as usize..=12).contains(&written) {
            number.rescale(written as u32);
        }
        let is_negated = self.headings[column].sign_column.is_some_and(|sign| MINUS.contains(&row.text(sign)));
        Some(if is_negated { -number } else { number })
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
    fn mark(&self, column: usize, table: &Table) -> Option<DecimalMark> {
        if self.is_numeric(column) { Some(DecimalMark::Point) } else { table.mark }
    }
}

/// Wide digits as plain ones, an accountant's `(0.5)` or `0.5-` as `-0.5`, and a balance's line as its value.
fn tidy(text: &str) -> Cow<'_, str> {
    let text = text.trim_start_matches('\'');
    if text.contains(['g', 'G'])
        && let Some(Printed::Stable(value, _)) = Printed::read(text)
    {
        return value.into();
    }
    let negative = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).or_else(|| text.strip_suffix('-'));
    match negative.filter(|digits| digits.starts_with(|c: char| c.is_ascii_digit())) {
        Some(digits) => format!("-{digits}").into(),
        None if text.contains(|c| ('！'..='～').contains(&c)) => text.nfkc().collect::<String>().into(),
        None => text.into(),
    }
}

fn has_unit(text: &str) -> bool {
    matches!(split_numeral(&tidy(text)), (numeral, unit) if !numeral.is_empty() && !unit.is_empty())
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
        let unit_column = table.unit_column(index, range.kind);
        let beside = unit_column.and_then(|column| range.kind.unit(table.headings[column].cell_unit.as_ref()?));
        let unit = match &heading.unit {
            Some(spelling) => Some(cell.accept(range.kind.read_unit(spelling))?),
            None if beside.is_some() => beside,
            None if table.rows.iter().any(|row| has_unit(row.text(index))) => None,
            None => Some(table.mapping.units.iter().find_map(|unit| range.kind.unit(unit)).or(only).or_else(|| {
                let usual = range.kind.usual_symbol();
                let fix = format!("write it in the heading, such as `{} ({usual})`, or say which unit it has (in the procedure, units = \"{usual}\"; or --unit {usual})", heading.text);
                cell.refuse(format!("the column `{}` has no unit", heading.text), fix)
            })?),
        };
        if let Some(column) = table.account.borrow_mut().columns.get_mut(index) {
            column.unit = unit.map(|unit| unit.symbol);
        }
        if let Some((own, beside)) = unit.zip(beside).filter(|(own, beside)| own.symbol != beside.symbol) {
            return cell.refuse(
                format!("this heading says {}, but the column of units says {}", own.symbol, beside.symbol),
                "keep the unit that is right",
            );
        }
        for (column, name) in [(unit_column, "unit"), (heading.sign_column, "sign")] {
            column.into_iter().for_each(|column| table.note_column(column, name));
        }
        Some(Column { index, range, unit, linear: unit.map(Unit::linear), unit_column })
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
        for (row, misread) in self.bare_cells(table) {
            table.cell(row, self.index).fault(misread.cause, misread.fix);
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
        let quick: Option<Vec<f64>> = table.rows.iter().map(|row| self.plain(table, row)).collect();
        quick.or_else(|| Some(self.values(table)?.into_iter().map(|written| to_f64(written.base)).collect()))
    }

    /// One row's value in the base unit, or why it has none.
    pub fn float(&self, table: &Table, row: &Row) -> Result<f64, Misread> {
        match self.plain(table, row) {
            Some(value) => Ok(value),
            None => Ok(to_f64(self.range.check(self.read(table, row)?)?.base)),
        }
    }

    fn plain(&self, table: &Table, row: &Row) -> Option<f64> {
        let has_usual_unit = |column: usize| table.headings[column].cell_unit.as_deref() == Some(row.text(column));
        if !self.unit_column.is_none_or(has_usual_unit) || self.is_percent(table, row) {
            return None;
        }
        let ((factor, offset), text) = (self.linear?, row.text(self.index));
        let mark = if row.mark(self.index, table) == Some(DecimalMark::Comma) { b',' } else { b'.' };
        Some(short_decimal(text, mark)? * factor + offset).filter(|value| self.range.holds(*value))
    }

    fn is_percent(&self, table: &Table, row: &Row) -> bool {
        row.is_numeric(self.index)
            && matches!(self.range.kind, Kind::Humidity | Kind::Co2)
            && table.looks.percents.contains(&(row.line, self.index))
            && table.has(Correction::RowShape)
    }

    /// Sartorius and Kern leave the unit out while a value is unstable, so the heading must not stand in for it.
    /// A whole cycle without units was typed by hand.
    pub fn bare_cells<'t>(&self, table: &'t Table) -> Vec<(&'t Row, Misread)> {
        if self.range.kind != Kind::Mass || self.unit.is_none() || !table.has(Correction::RowShape) {
            return Vec::new();
        }
        let filled = table.rows.iter().filter(|row| !row.text(self.index).is_empty());
        let (with_unit, mut bare): (Vec<&Row>, Vec<&Row>) = filled.partition(|row| has_unit(row.text(self.index)));
        if bare.is_empty() || with_unit.len() <= bare.len() {
            return Vec::new();
        }
        let has_same_unit = |row: &Row, column: usize| {
            let unit = |column| split_numeral(&tidy(row.text(column))).1.to_owned();
            has_unit(row.text(column)) && unit(column) == unit(self.index)
        };
        let of_a_cycle: Vec<usize> = (0..table.headings.len())
            .filter(|&column| with_unit.iter().any(|row| has_same_unit(row, column)))
            .collect();
        let is_by_hand = |row: &Row| of_a_cycle.len() > 1 && !of_a_cycle.iter().any(|&own| has_unit(row.text(own)));
        let is_decimal = |text: &str| text.contains(['.', ',']) && split_numeral(text).1.is_empty();
        bare.retain(|row| is_decimal(row.text(self.index)) && !is_by_hand(row));
        let misread = || {
            Misread::new(
                "this value lacks the unit that the others have, which is how a balance marks an unstable one",
                "add its unit if it was stable. If not, exclude its cycle, or weigh again",
            )
        };
        bare.into_iter().map(|row| (row, misread())).collect()
    }

    /// The cell's text, with the sign and the unit that other columns give it.
    fn text<'r>(&self, table: &Table, row: &'r Row) -> Result<Cow<'r, str>, Misread> {
        let own = row.text(self.index);
        if self.range.kind == Kind::Mass
            && let Some(misread) = Printed::read(own).and_then(|printed| printed.misread(own))
        {
            return Err(misread);
        }
        let mut text = table.filled(row, self.index)?;
        match table.headings[self.index].sign_column.map_or("", |column| row.text(column)) {
            "" | "+" => {}
            sign if MINUS.contains(&sign) => text = format!("-{text}").into(),
            other => return Err(Misread::new(format!("`{other}` is no sign for this reading"), "write + or -")),
        }
        let (numeral, unit) = split_numeral(&text);
        let unit = match self.unit_column.map(|column| row.text(column)) {
            Some("") if unit.is_empty() => {
                let fix =
                    "add it. If the balance left it out, the value was unstable: exclude its cycle, or weigh again";
                return Err(Misread::new("the column of units has none for this value", fix));
            }
            Some(beside) if unit.is_empty() => beside,
            _ if numeral.is_empty() || unit.is_empty() || Kind::any_has(unit) => return Ok(text),
            _ => unit,
        };
        Ok(format!("{numeral} {}", vocabulary::unit(unit).as_deref().unwrap_or(unit.trim())).into())
    }

    pub fn read(&self, table: &Table, row: &Row) -> Result<Written, Misread> {
        let (text, mark) = (self.text(table, row)?, row.mark(self.index, table));
        // Above 1, the number is in per cent already, and only its format is wrong.
        if self.is_percent(table, row)
            && let Some(share) = parse_numeral(row.text(self.index), mark).ok().filter(|share| *share <= Decimal::ONE)
        {
            return Ok(Written::new(share * Decimal::ONE_HUNDRED, self.range.kind.read_unit("%")?));
        }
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
