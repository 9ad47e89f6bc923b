//! Tables: rows of cells under a row of headings, from text or from a workbook.
//!
//! A table is read in stretches of rows, so that a long log needs little memory. What a column means is the
//! caller's business, and the caller says so in the table's [`Account`].

mod account;
mod ahead;
mod columns;
mod delimited;
mod header;
mod heading;
mod mapping;
mod source;
mod times;
mod workbook;

use std::cell::RefCell;
use std::collections::VecDeque;

pub(crate) use account::Account;
pub(crate) use columns::Column;
pub(crate) use header::Sought;
pub(crate) use heading::Heading;
pub(crate) use mapping::{Mapping, Mappings};
pub(crate) use source::{Data, Tables};
pub(crate) use times::{DateOrder, Times};

use super::faults::{Faults, Site};
use crate::error::Fault;
use crate::limits;
use crate::quantity::DecimalMark;

const SUMMARIES: [&str; 16] = [
    "mean",
    "average",
    "avg",
    "median",
    "stdev",
    "std",
    "stddev",
    "sd",
    "standarddeviation",
    "total",
    "min",
    "max",
    "mittelwert",
    "standardabweichung",
    "moyenne",
    "promedio",
];
/// These may be a weight's id too.
const SHORT_SUMMARIES: [&str; 6] = ["s", "u", "n", "sum", "count", "range"];

pub(crate) struct Table<'a> {
    name: String,
    /// `None` for a workbook.
    separator: Option<char>,
    header: Row,
    pub headings: Vec<Heading>,
    /// The present stretch of rows below the header.
    pub rows: Vec<Row>,
    /// What the search for the header has read ahead.
    ahead: VecDeque<Row>,
    rest: Box<dyn Rows>,
    /// The decimal mark that its numbers prove.
    mark: Option<DecimalMark>,
    pub mapping: Mapping,
    account: RefCell<Account>,
    pub faults: &'a Faults,
}

/// The rows of a file, one after the other.
trait Rows: Send {
    /// Fills `row` with the next, unless the file has ended.
    fn next(&mut self, row: &mut Row) -> Result<bool, Fault>;
}

#[derive(Clone, Default)]
pub(crate) struct Row {
    pub line: usize,
    cells: csv::StringRecord,
    /// Which cells a workbook holds as numbers. Those have a decimal point, whatever its text cells have.
    numeric: Vec<bool>,
}

impl Row {
    pub fn text(&self, column: usize) -> &str {
        let text = self.cells.get(column).unwrap_or_default();
        let is_bare = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
        if is_bare(text.as_bytes().first()) && is_bare(text.as_bytes().last()) { text } else { text.trim() }
    }

    /// The number of cells up to the last that holds anything.
    pub fn width(&self) -> usize {
        (0..self.cells.len()).rev().find(|&column| !self.text(column).is_empty()).map_or(0, |last| last + 1)
    }

    fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        self.cells.iter().map(str::trim).enumerate().filter(|(_, text)| !text.is_empty())
    }

    fn has_value(&self) -> bool {
        self.filled().any(|(_, text)| starts_with_number(text))
    }

    /// One cell of words, such as "End of report".
    pub fn is_remark(&self) -> bool {
        let mut filled = self.filled();
        filled.next().is_some_and(|(_, text)| !starts_with_number(text) && !is_error(text)) && filled.next().is_none()
    }

    pub fn is_summary(&self, labels: &[usize]) -> bool {
        self.summary_name(labels).is_some()
    }

    /// The column that names it as a mean or the like. The `labels` are columns that hold the user's own names.
    fn summary_name(&self, labels: &[usize]) -> Option<usize> {
        // Std and Max may be ids, but no weight is called Mean.
        let is_labelled = labels
            .iter()
            .all(|column| !["", "mean", "average", "mittelwert"].contains(&Heading::fold(self.text(*column)).as_str()));
        let has_time = self.filled().any(|(_, text)| starts_with_number(text) && text.contains(':'));
        let names = |(place, (column, text)): &(usize, (usize, &str))| {
            // In a row with a time, a later word is an operator or an alarm.
            if starts_with_number(text) || (*place > 0 && has_time) || (is_labelled && labels.contains(column)) {
                return false;
            }
            let word = Heading::parse(text.trim_end_matches([':', '=', ' '])).name;
            let is_short = *place == 0 && !labels.contains(column) && Heading::fold(text) != "na";
            SUMMARIES.contains(&word.as_str()) || (is_short && SHORT_SUMMARIES.contains(&word.as_str()))
        };
        self.filled().enumerate().find(names).map(|(_, (column, _))| column)
    }
}

fn starts_with_number(text: &str) -> bool {
    text.trim_start_matches(['+', '-', '−', '–', '(', '.', ',', ' ']).starts_with(char::is_numeric)
}

/// Such as `#DIV/0!`, `#N/A` or `####`.
fn is_error(text: &str) -> bool {
    text.strip_prefix('#')
        .is_some_and(|rest| !rest.is_empty() && !rest.contains(|c: char| c == ' ' || c.is_lowercase()))
        || text.starts_with("Err:")
}

/// "A" for the first column, and "AA" for the 27th.
fn letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.into() } else { format!("{}{last}", letters(column / 26 - 1)) }
}

/// One cell, which a fault can point at.
#[derive(Clone, Copy)]
pub(crate) struct Cell<'t> {
    table: &'t Table<'t>,
    row: &'t Row,
    column: usize,
}

impl<'t> Cell<'t> {
    pub fn text(&self) -> &'t str {
        self.row.text(self.column)
    }

    /// "cell C5: ", in a workbook.
    fn address(&self) -> String {
        self.table
            .separator
            .map_or_else(|| format!("cell {}{}: ", letters(self.column), self.row.line), |_| String::new())
    }

    fn locate(&self, fault: Fault) -> Fault {
        let cells: Vec<String> = self.row.cells.iter().map(|cell| cell.replace('\n', " ")).collect();
        let start = cells.iter().take(self.column).map(|cell| cell.len() + 1).sum();
        let end = start + cells.get(self.column).map_or(0, String::len);
        fault.in_column(self.column).in_file(&self.table.name).at(
            &cells.join(&self.table.separator.unwrap_or('|').to_string()),
            self.row.line,
            start..end,
        )
    }

    pub fn label<'a>(&self, faults: &'a Faults) -> Label<'a> {
        // An apostrophe keeps a spreadsheet from taking an id such as +1 for a formula.
        let text =
            self.text().strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@'])).unwrap_or(self.text());
        Label { text: text.to_owned(), address: self.address(), place: self.locate(Fault::new("", "")), faults }
    }
}

impl Site for Cell<'_> {
    fn fault(&self, cause: impl Into<String>, fix: impl Into<String>) {
        self.table.faults.add(|| self.locate(Fault::new(self.address() + &cause.into(), fix)));
    }
}

/// A cell's text, which a fault can point at after its row is gone.
pub(crate) struct Label<'a> {
    pub text: String,
    address: String,
    place: Fault,
    faults: &'a Faults,
}

impl Site for Label<'_> {
    fn fault(&self, cause: impl Into<String>, fix: impl Into<String>) {
        self.faults.add(|| Fault::new(self.address.clone() + &cause.into(), fix).placed_as(&self.place));
    }
}

impl Table<'_> {
    pub fn cell<'t>(&'t self, row: &'t Row, column: usize) -> Cell<'t> {
        Cell { table: self, row, column }
    }

    pub fn heading(&self, column: usize) -> Cell<'_> {
        self.cell(&self.header, column)
    }

    /// Replaces `rows` by up to `most` further ones. `None` at a fault that ends the reading.
    pub fn read_on(&mut self, most: usize) -> Option<()> {
        let (mut rows, mut count) = (std::mem::take(&mut self.rows), 0);
        while count < most {
            if rows.len() == count {
                rows.push(Row::default());
            }
            let row = &mut rows[count];
            match self.ahead.pop_front() {
                Some(next) => *row = next,
                None if self.rest.next(row).map_err(|fault| self.faults.add(|| fault)).ok()? => {}
                None => break,
            }
            if row.cells.as_slice() == self.header.cells.as_slice() {
                self.skip(row, "it repeats the headings");
            } else {
                self.check_shape(row);
                count += 1;
            }
        }
        rows.truncate(count);
        self.rows = rows;
        Some(())
    }

    /// From here on, another thread splits the rows while this one reads their cells.
    pub fn read_ahead(&mut self) {
        let rest = std::mem::replace(&mut self.rest, Box::new(Vec::<Row>::new().into_iter()));
        self.rest = Box::new(ahead::Ahead::of(rest));
    }

    /// Reads all rows at once.
    pub fn read_whole(&mut self) -> Option<()> {
        self.read_on(limits::CYCLES + 1)?;
        match self.rows.get(limits::CYCLES) {
            Some(excess) => self.cell(excess, 0).refuse(
                format!("the table has more than {} rows", limits::CYCLES),
                "check that this is the right file, or split the job",
            ),
            None => Some(()),
        }
    }

    /// Takes out the rows for which there is a reason to skip them.
    pub fn set_aside(&mut self, mut reason: impl FnMut(&Row) -> Option<String>) {
        let mut rows = std::mem::take(&mut self.rows);
        rows.retain(|row| reason(row).map(|reason| self.skip(row, &reason)).is_none());
        self.rows = rows;
    }

    /// Takes out means and the like, and remarks at the end.
    pub fn set_aside_footers(&mut self, labels: &[usize]) {
        let is_single = self.headings.len() == 1;
        let last = self
            .rows
            .iter()
            .rfind(|row| !row.is_summary(labels) && (is_single || !row.is_remark()))
            .map_or(0, |row| row.line);
        for (row, column) in self.rows.iter().filter_map(|row| Some((row, row.summary_name(labels)?))) {
            let is_note = self.headings.get(column).is_some_and(|heading| heading.name == "note");
            if is_note || row.filled().any(|(before, text)| before < column && starts_with_number(text)) {
                let message = format!(
                    "Line {} is not used, since `{}` names a summary. If it holds readings, reword that cell.",
                    row.line,
                    row.text(column)
                );
                self.faults.remark("input.summary", crate::check::Status::Warn, self.subject(), message);
            }
        }
        self.set_aside(|row| {
            if row.is_summary(labels) {
                Some("it is a summary".to_owned())
            } else {
                (row.line > last).then(|| "it is a remark".to_owned())
            }
        });
    }

    fn check_shape(&self, row: &Row) {
        let swallows_rows = |cell: &str| cell.lines().skip(1).any(|line| line.contains(|c: char| c.is_ascii_digit()));
        if self.separator.is_some()
            && row.cells.as_slice().contains('\n')
            && let Some(column) = row.cells.iter().position(swallows_rows)
        {
            self.cell(row, column).fault(
                "a quotation mark opens here, and takes the rows below into this cell",
                "close it on this line, or remove it",
            );
        }
        let width = self.headings.len();
        // Where a comma may have split a number, no mapping can excuse a further cell.
        if row.cells.len() > width
            && row.width() > width
            && (self.separator == Some(',') || !self.mapping.has_columns())
        {
            let fix = match self.separator {
                Some(',') => "if the numbers have decimal commas, separate the columns with semicolons",
                _ => "give the column a heading, remove the cell, or leave it out with `range`",
            };
            self.cell(row, row.width() - 1)
                .fault(format!("this row has {} cells, but there are {width} headings", row.width()), fix);
        }
    }
}
