//! A table of readings that is being changed. A line that no change touches stays as it is, letter for letter.

use std::collections::BTreeMap;

use crate::air::Measurand;
use crate::error::Misread;
use crate::input::{Headed, Holds, Layout, Outline};
use crate::quantity::DecimalMark;
use crate::report::sheets::guarded;

pub(super) const EXCLUDED: &str = "excluded";
pub(super) const CYCLE: &str = "cycle";
pub(super) const TIME: &str = "time";

#[derive(Clone)]
pub(super) struct ReadingTable {
    separator: char,
    pub mark: Option<DecimalMark>,
    pub columns: Vec<Headed>,
    /// Every line before the first row.
    head: Vec<String>,
    /// The place among those of the line of headings.
    heading_line: usize,
    pub rows: Vec<Row>,
    /// Every line after the last row.
    foot: Vec<String>,
}

#[derive(Clone, Default)]
pub(super) struct Row {
    pub cells: Vec<String>,
    /// By column, what is wrong with a quantity as it was read.
    pub misread: BTreeMap<usize, Misread>,
    /// The remarks and summaries between the row before and this one.
    above: Vec<String>,
    /// `None` once a cell has changed.
    line: Option<String>,
}

impl ReadingTable {
    /// `None` unless it is text with a cycle on each line.
    pub fn parse(text: &str, layout: &Layout) -> Option<ReadingTable> {
        let outline = Outline::of(text.into(), layout)?;
        let lines: Vec<String> = text.lines().map(str::to_owned).collect();
        let spans_lines = |text: &String| text.contains('\n');
        let mut cells = outline.rows.iter().flat_map(|row| &row.cells);
        if cells.any(spans_lines) || outline.columns.iter().any(|column| spans_lines(&column.heading)) {
            return None;
        }
        let mut next = outline.rows.first().map_or(lines.len(), |row| row.line - 1);
        let head = lines.get(..next)?.to_vec();
        let mut rows = Vec::new();
        for row in outline.rows {
            let (above, line) = (lines.get(next..row.line - 1)?.to_vec(), lines.get(row.line - 1)?.clone());
            let cells = row.cells.iter().map(|cell| unguarded(cell).to_owned()).collect();
            rows.push(Row { cells, misread: row.misread, above, line: Some(line) });
            next = row.line;
        }
        Some(ReadingTable {
            separator: outline.separator?,
            mark: outline.mark,
            columns: outline.columns,
            heading_line: Some(outline.heading_line - 1).filter(|line| *line < head.len())?,
            head,
            rows,
            foot: lines.get(next..)?.to_vec(),
        })
    }

    /// One with no rows yet.
    pub fn blank(headings: &[String], layout: &Layout) -> Option<ReadingTable> {
        ReadingTable::parse(&(joined(headings, ',') + "\n"), layout)
    }

    pub fn text(&self) -> String {
        self.text_with(|_| true)
    }

    /// With an empty line for each row that is not `kept`, so that every line keeps its number.
    pub fn text_with(&self, kept: impl Fn(usize) -> bool) -> String {
        let mut lines = self.head.clone();
        for (place, row) in self.rows.iter().enumerate() {
            lines.extend(row.above.iter().cloned());
            let line = || row.line.clone().unwrap_or_else(|| joined(&row.cells, self.separator));
            lines.push(if kept(place) { line() } else { String::new() });
        }
        lines.extend(self.foot.iter().cloned());
        lines.join("\n") + "\n"
    }

    /// Lines count from 1, and rows from 0.
    pub fn row_on_line(&self, line: usize) -> Option<usize> {
        let mut reached = self.head.len();
        self.rows.iter().position(|row| {
            reached += row.above.len() + 1;
            reached == line
        })
    }

    /// By the reader's name for it, or by its heading.
    pub fn column(&self, name: &str) -> Option<usize> {
        let name = name.trim();
        let is_named = |column: &Headed| column.name.as_ref().is_some_and(|own| own.eq_ignore_ascii_case(name));
        let is_headed = |column: &Headed| column.heading.eq_ignore_ascii_case(name);
        self.columns.iter().position(is_named).or_else(|| self.columns.iter().position(is_headed))
    }

    /// What a person calls a column.
    pub fn name_of(&self, column: usize) -> &str {
        let column = &self.columns[column];
        column.name.as_ref().unwrap_or(&column.heading)
    }

    pub fn columns_that(&self, hold: impl Fn(Holds) -> bool) -> Vec<usize> {
        (0..self.columns.len()).filter(|&column| hold(self.columns[column].holds)).collect()
    }

    /// The readings and the conditions, in the table's order.
    pub fn quantities(&self) -> Vec<usize> {
        self.columns_that(|holds| holds.range().is_some())
    }

    pub fn cell(&self, row: usize, column: usize) -> &str {
        self.rows[row].cells.get(column).map_or("", String::as_str)
    }

    /// Empty if there is no such column.
    pub fn get(&self, row: usize, name: &str) -> &str {
        self.column(name).map_or("", |column| self.cell(row, column))
    }

    pub fn set(&mut self, row: usize, column: usize, text: &str) {
        let row = &mut self.rows[row];
        row.cells.resize(row.cells.len().max(self.columns.len()), String::new());
        if row.cells[column] != text {
            text.clone_into(&mut row.cells[column]);
            row.misread.remove(&column);
            row.line = None;
        }
    }

    /// Sets a column of text, which is added if the table lacks it.
    pub fn set_label(&mut self, row: usize, name: &str, text: &str) {
        let column = self.ensure(name, name, Holds::Text);
        self.set(row, column, text);
    }

    pub fn ensure_condition(&mut self, measurand: Measurand) -> usize {
        let heading = format!("{} ({})", measurand.key(), measurand.printed_unit().0);
        self.ensure(measurand.key(), &heading, Holds::Condition(measurand))
    }

    /// The column of this name, which is added under `heading` if the table lacks it.
    pub fn ensure(&mut self, name: &str, heading: &str, holds: Holds) -> usize {
        if let Some(column) = self.column(name) {
            return column;
        }
        let has_unit = holds.range().is_some();
        self.columns.push(Headed { heading: heading.to_owned(), name: Some(name.to_owned()), holds, has_unit });
        let separator = self.separator;
        let line = &mut self.head[self.heading_line];
        *line = format!("{}{separator}{heading}", line.trim_end().trim_end_matches(separator));
        // Spreadsheets and other programs expect every row to be as wide as the headings.
        for row in &mut self.rows {
            row.cells.resize(row.cells.len().max(self.columns.len()), String::new());
            row.line = None;
        }
        self.columns.len() - 1
    }

    pub fn set_heading(&mut self, column: usize, heading: String) {
        self.columns[column].heading = heading;
        let headings: Vec<String> = self.columns.iter().map(|column| column.heading.clone()).collect();
        self.head[self.heading_line] = joined(&headings, self.separator);
    }

    /// Gives each row its place as its number, unless the table numbers them itself.
    pub fn number_rows(&mut self, first: usize) {
        if self.column(CYCLE).is_none() {
            (0..self.rows.len()).for_each(|row| self.set_label(row, CYCLE, &(first + row).to_string()));
        }
    }

    /// An empty row.
    pub fn insert(&mut self, at: usize) {
        self.rows.insert(at, Row { cells: vec![String::new(); self.columns.len()], ..Row::default() });
    }

    /// The lines above it stay.
    pub fn remove(&mut self, at: usize) {
        let mut above = self.rows.remove(at).above;
        let next = self.rows.get_mut(at).map_or(&mut self.foot, |row| &mut row.above);
        above.append(next);
        *next = above;
    }

    /// Takes these `rows` out, which are in ascending order, and gives them under the same headings.
    pub fn split_off(&mut self, rows: &[usize]) -> ReadingTable {
        let taken = rows.iter().map(|&row| Row { above: Vec::new(), ..self.rows[row].clone() }).collect();
        rows.iter().rev().for_each(|&row| self.remove(row));
        ReadingTable { rows: taken, foot: Vec::new(), ..self.clone() }
    }

    /// Whether something stands between the headings and the first row that is no comment.
    pub fn has_row_of_units(&self) -> bool {
        self.head[self.heading_line + 1..].iter().any(|line| !line.trim().is_empty() && !line.starts_with('#'))
    }

    pub fn has_readings(&self, row: usize) -> bool {
        self.columns_that(|holds| holds == Holds::Reading).into_iter().any(|column| !self.cell(row, column).is_empty())
    }

    /// All that was entered in a row, such as "A1 0.00; B1 0.31".
    pub fn values(&self, row: usize) -> String {
        let entered = self.columns_that(|holds| holds != Holds::Text).into_iter();
        let entered = entered.filter(|&column| !self.cell(row, column).is_empty());
        entered
            .map(|column| format!("{} {}", self.name_of(column), self.cell(row, column)))
            .collect::<Vec<_>>()
            .join("; ")
    }

    /// Whether a number with a decimal comma belongs in it.
    pub fn has_decimal_commas(&self) -> bool {
        self.mark.map_or(self.separator == ';', |mark| mark == DecimalMark::Comma)
    }
}

fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@'])).unwrap_or(cell)
}

fn joined(cells: &[String], separator: char) -> String {
    let mut writer = csv::WriterBuilder::new().delimiter(separator as u8).from_writer(Vec::new());
    // Writing to memory cannot fail.
    _ = writer.write_record(cells.iter().map(|cell| guarded(cell)));
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).trim_end_matches('\n').to_owned()
}
