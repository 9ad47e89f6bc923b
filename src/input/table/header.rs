//! Opening a table: finding its headings and their units among titles and notes.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::{Cursor, Read};

use super::heading::is_unit;
use super::looks::Looks;
use super::printed::{self, Printed};
use super::row::{Rows, is_error, is_printed, starts_with_number};
use super::sought::MOST_TITLE_ROWS;
use super::{
    Account, Data, DateOrder, Heading, Mapping, Row, SkipReason, Sought, Table, delimited, vocabulary, workbook,
};
use crate::correction::Correction;
use crate::error::Fault;
use crate::input::faults::{Faults, Site};
use crate::limits;
use crate::quantity::{Kind, parse_numeral, split_numeral};

/// The separator and the encoding are settled on so many bytes.
const START_BYTES: u64 = 1 << 18;

impl<'a> Table<'a> {
    /// A workbook is told from text by its content. No row has been read yet.
    pub fn open(mut data: Data, mapping: Mapping, sought: &Sought, faults: &'a Faults) -> Option<Self> {
        let (mut account, mut start) = (Account { file: data.name.clone(), ..Account::default() }, Vec::new());
        let report = |fault: Fault| faults.add(|| fault);
        data.bytes
            .by_ref()
            .take(START_BYTES)
            .read_to_end(&mut start)
            .map_err(|error| report(delimited::unreadable(&data.name, &error)))
            .ok()?;
        data.bytes = Box::new(Cursor::new(start.clone()).chain(data.bytes));
        let (first_line, mut looks) = (data.first_line, Looks::default());
        let (mut rest, separator): (Box<dyn Rows>, _) = if workbook::is_workbook(&start) {
            (Box::new(workbook::open(data, &mapping, sought, &mut account, &mut looks).map_err(report).ok()?), None)
        } else {
            let (rows, separator) =
                delimited::open(data, &start, &mapping, sought, &mut account).map_err(report).ok()?;
            (Box::new(rows), Some(separator))
        };
        let name =
            account.sheet.as_ref().map_or(account.file.clone(), |sheet| format!("{}, sheet {sheet}", account.file));
        let (mut ahead, mut row) = (VecDeque::new(), Row::default());
        while ahead.len() < 2 * MOST_TITLE_ROWS && rest.next(&mut row).map_err(report).ok()? {
            ahead.push_back(std::mem::take(&mut row));
        }
        if ahead.is_empty() {
            report(
                Fault::new("the table is empty", "check that it is the right file and range, and that it was saved")
                    .in_file(name)
                    .on_line(first_line),
            );
            return None;
        }
        let mut table = Table {
            name,
            separator,
            header: Row::default(),
            headings: Vec::new(),
            rows: Vec::new(),
            ahead,
            rest,
            mark: mapping.decimal,
            titled_order: None,
            looks,
            mapping,
            account: RefCell::new(account),
            faults,
        };
        table.find_headings(sought).map(|()| table)
    }

    fn find_headings(&mut self, sought: &Sought) -> Option<()> {
        let titles = if self.mapping.listed.is_empty() { self.take_header(sought)? } else { self.take_listed() };
        let width = self.headings.len();
        if width > limits::COLUMNS {
            return self.heading(0).refuse(
                format!("the table has more than {} columns", limits::COLUMNS),
                "check that this is the right file",
            );
        }
        let is_number = |cell: &str| parse_numeral(&cell.replace(',', "."), None).is_ok();
        self.titled_order = titles.iter().rev().find_map(stated_order);
        for row in &titles {
            self.skip(row, SkipReason::Title);
            if !sought.is_log
                && 2 * row.filled().filter(|(_, cell)| is_number(cell)).count() > self.header.filled().count()
            {
                self.cell(row, 0).fault(
                    "this row of numbers stands above the headings",
                    "move it below them, remove it, or leave it out with `range`",
                );
            }
        }
        while let Some(row) = self.ahead.pop_front() {
            let is_rule = row.filled().all(|(_, text)| text.len() > 2 && text.chars().all(|c| "-:= ".contains(c)));
            if !row.has_value() {
                self.titled_order = stated_order(&row).or(self.titled_order);
            }
            if !row.has_value() && self.take_units(&row) {
                self.skip(&row, SkipReason::Units);
            } else if is_rule || (sought.is_log && !row.has_value()) {
                self.skip(&row, SkipReason::Headings);
            } else {
                self.ahead.push_front(row);
                break;
            }
        }
        if self.has(Correction::RivalColumns) {
            self.find_companions(sought);
        }
        self.find_units(&titles);
        self.account.get_mut().list_columns(self.headings.iter().map(|heading| heading.text.clone()));
        Some(())
    }

    /// For headings that have no unit: that in a title, or in the first cell, or one that is given for bare numbers.
    fn find_units(&mut self, titles: &[Row]) {
        let names: Vec<String> = self.headings.iter().map(|heading| heading.name.clone()).collect();
        let has_readings = names.iter().any(|name| ["a1", "r1", "difference"].contains(&name.as_str()));
        let may_be_printed = self.has(Correction::RowShape);
        for column in 0..self.headings.len() {
            let units = self.units_for(column);
            let heading = &mut self.headings[column];
            if heading.unit.is_some() || heading.companion.is_some() {
                continue;
            }
            // Such as `Temperature = °C` in a logger's preamble.
            let is_own =
                |name: &str| [&heading.name, &Heading::fold(&heading.spelling)].contains(&&Heading::fold(name));
            let mut stated = titles.iter().filter_map(|row| row.text(0).split_once('='));
            heading.unit =
                stated.find(|(name, unit)| is_own(name) && is_unit(unit)).map(|(_, unit)| unit.trim().to_owned());
            // Beside numbered readings, a column `b` holds ids, which may look like masses.
            let may_hold_ids = has_readings && ["a", "b", "reference", "test"].contains(&heading.name.as_str());
            let first = self.ahead.front().map_or("", |row| row.text(column));
            // `S 1 kg` may be an id too, but a balance prints decimals.
            let first = match Printed::read(first) {
                Some(Printed::Stable(value, printed::Label::None | printed::Label::Net))
                    if may_be_printed && value.contains(['.', ',']) =>
                {
                    value
                }
                _ => first.to_owned(),
            };
            heading.cell_unit = match split_numeral(&first) {
                ("", _) => None,
                _ if may_hold_ids => None,
                (_, "") => heading.unit_among(&units, &names),
                (_, unit) => is_unit(unit).then(|| unit.to_owned()),
            };
        }
    }

    /// Gives the rows above the header.
    fn take_header(&mut self, sought: &Sought) -> Option<Vec<Row>> {
        let (_, index) = sought.header_among(self.ahead.iter(), &self.mapping);
        let titles: Vec<Row> = self.ahead.drain(..index).collect();
        self.header = self.ahead.pop_front()?;
        self.headings = (0..self.header.width().min(limits::COLUMNS + 1))
            .map(|column| self.mapping.heading(self.header.text(column)))
            .collect();
        for (theirs, _) in &self.mapping.renamed {
            if !self.header.filled().any(|(_, text)| super::mapping::is_meant(theirs, text)) {
                self.heading(0).fault(
                    format!("the mapping names a column `{theirs}`, but the table has none"),
                    "check its spelling, and that this is the right mapping",
                );
            }
        }
        Some(titles)
    }

    /// The mapping has the headings, and the data start with the first number.
    fn take_listed(&mut self) -> Vec<Row> {
        let first = self.mapping.range.as_ref().map_or(0, |range| *range.columns.start());
        let texts: Vec<&str> =
            std::iter::repeat_n("", first).chain(self.mapping.listed.iter().map(String::as_str)).collect();
        self.headings =
            texts.iter().map(|text| Heading { is_ignored: text.is_empty(), ..Heading::parse(text) }).collect();
        let may_be_printed = self.has(Correction::RowShape);
        let is_data = |row: &Row| {
            row.filled().any(|(column, text)| {
                let rest = split_numeral(text).1;
                column < texts.len()
                    && (is_error(text)
                        || (may_be_printed
                            && is_printed(text)
                            && (texts.len() == 1 || text.contains(char::is_numeric)))
                        || (starts_with_number(text) && (rest.is_empty() || is_unit(rest) || text.contains(':'))))
            })
        };
        let titles = self.ahead.iter().position(is_data).unwrap_or(self.ahead.len());
        self.header =
            Row { line: self.ahead.front().map_or(1, |row| row.line), cells: texts.into(), numeric: Vec::new() };
        self.ahead.drain(..titles).collect()
    }

    /// Takes the units from a row, if it is one of units.
    fn take_units(&mut self, row: &Row) -> bool {
        let is_worldwide = self.has(Correction::RivalColumns);
        let bare = |text: &str| {
            let text = text.trim_matches(['(', ')', '[', ']']).trim_start_matches("in ");
            vocabulary::unit(text).filter(|_| is_worldwide).unwrap_or_else(|| text.to_owned())
        };
        // A capital letter alone is more likely a weight's id.
        if !row
            .filled()
            .any(|(_, text)| is_unit(&bare(text)) && !(text.len() == 1 && text.starts_with(char::is_uppercase)))
        {
            return false;
        }
        for (column, text) in row.filled().filter(|(_, text)| *text != "-") {
            let (Some(heading), unit) = (self.headings.get_mut(column), bare(text)) else { break };
            if let Some(own) =
                heading.unit.replace(unit.clone()).filter(|own| is_unit(own) && !is_same_unit(own, &unit))
            {
                self.cell(row, column)
                    .fault(format!("this says {unit}, but the heading says {own}"), "keep the unit that is right");
            }
        }
        true
    }
}

fn is_same_unit(one: &str, other: &str) -> bool {
    Heading::fold(one) == Heading::fold(other)
        || Kind::ALL.iter().any(|kind| kind.unit(one).is_some_and(|unit| kind.unit(other) == Some(unit)))
}

fn stated_order(row: &Row) -> Option<DateOrder> {
    row.filled().take(limits::COLUMNS).find_map(|(_, text)| DateOrder::stated_in(text))
}
