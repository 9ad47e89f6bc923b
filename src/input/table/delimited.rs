//! CSV and its kin: finding the separator and the header, and splitting the rows.

use super::{Row, Table};
use crate::error::Fault;
use crate::input::faults::{Faults, Site};
use crate::input::limits;
use crate::quantity::{DecimalMark, parse_numeral, split_numeral};

/// The comma comes last, so that a single column may have decimal commas.
const SEPARATORS: [u8; 4] = [b';', b'\t', b'|', b','];
/// How far down the header is sought.
const MOST_TITLE_ROWS: usize = 100;

impl<'a> Table<'a> {
    /// Reads the table in `text`, which starts on `first_line` of the file `name`.
    /// Its header is the row with the most headings that `is_known`.
    pub fn from_text(
        name: &str,
        text: &str,
        first_line: usize,
        is_known: impl Fn(&str) -> bool,
        faults: &'a Faults,
    ) -> Option<Self> {
        let mut best = (0, b',', 0);
        for separator in SEPARATORS {
            for (index, row) in rows(text, first_line, separator).take(MOST_TITLE_ROWS).enumerate() {
                let known = row.cells.iter().take(limits::COLUMNS).filter(|cell| is_known(cell)).count();
                if known > best.0 {
                    best = (known, separator, index);
                }
            }
        }
        let (_, separator, title_rows) = best;
        let mut rows = rows(text, first_line, separator);
        let titles: Vec<Row> = rows.by_ref().take(title_rows).collect();
        let Some(header) = rows.next() else {
            faults.add(|| {
                Fault::new("the table is empty", "write a row of headings, and a row for each cycle")
                    .in_file(name)
                    .on_line(first_line)
            });
            return None;
        };
        let rows: Vec<Row> = rows.take(limits::CYCLES + 1).collect();
        let table = Table { name: name.to_owned(), separator: separator.into(), header, rows, mark: None, faults };
        table.check_shape(&titles).then_some(table)
    }

    /// Takes the decimal mark from the columns that hold quantities.
    pub fn settle_mark(&mut self, columns: &[usize]) {
        let cells = self.rows.iter().flat_map(|row| columns.iter().map(|&column| row.text(column)));
        self.mark = cells.map(|cell| split_numeral(cell).0).find_map(DecimalMark::proved_by);
    }

    /// With commas between the columns, `0,31` is two cells, and the second may land in a column that is not read.
    pub fn check_split_numbers(&self, column: usize) {
        let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let split = self.rows.iter().find(|row| {
            is_digits(row.text(column).trim_start_matches(['-', '+', '−'])) && is_digits(row.text(column + 1))
        });
        if let Some(row) = split.filter(|_| self.separator == ',' && self.mark.is_none()) {
            let cause = format!(
                "`{},{}` may be one number with a decimal comma, or two cells",
                row.text(column),
                row.text(column + 1)
            );
            self.cell(row, column).fault(cause, "write a decimal point, or separate the columns with semicolons");
        }
    }

    fn check_shape(&self, titles: &[Row]) -> bool {
        let width = self.header.width();
        if width > limits::COLUMNS {
            self.heading(0).fault(
                format!("the table has more than {} columns", limits::COLUMNS),
                "check that this is the right file",
            );
            return false;
        }
        if let Some(excess) = self.rows.get(limits::CYCLES) {
            self.cell(excess, 0).fault(
                format!("the table has more than {} rows", limits::CYCLES),
                "check that this is the right file, or split the job",
            );
            return false;
        }
        let is_number = |cell: &str| parse_numeral(&cell.replace(',', "."), None).is_ok();
        for row in titles.iter().filter(|row| 2 * row.cells.iter().filter(|cell| is_number(cell)).count() > width) {
            self.cell(row, 0)
                .fault("this row of numbers stands above the headings", "move it below them, or remove it");
        }
        for row in &self.rows {
            let swallows_rows =
                |cell: &str| cell.lines().skip(1).any(|line| line.contains(|c: char| c.is_ascii_digit()));
            if let Some(column) = row.cells.iter().position(swallows_rows) {
                self.cell(row, column).fault(
                    "a quotation mark opens here, and takes the rows below into this cell",
                    "close it on this line, or remove it",
                );
            }
        }
        for row in self.rows.iter().filter(|row| row.width() > width) {
            let fix = if self.separator == ',' {
                "if the numbers have decimal commas, separate the columns with semicolons"
            } else {
                "give the column a heading, or remove the cell"
            };
            self.cell(row, width)
                .fault(format!("this row has {} cells, but there are {width} headings", row.width()), fix);
        }
        true
    }
}

/// The rows that hold anything.
fn rows(text: &str, first_line: usize, separator: u8) -> impl Iterator<Item = Row> {
    let reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes());
    let rows = reader.into_records().flatten().map(move |cells| {
        // A record's position is where its search began, before any empty lines.
        let (byte, line) =
            cells.position().map_or((0, 1), |position| (position.byte() as usize, position.line() as usize));
        let empty_lines =
            text.as_bytes().get(byte..).unwrap_or_default().iter().take_while(|&&byte| byte == b'\n').count();
        Row { line: first_line + line - 1 + empty_lines, cells }
    });
    rows.filter(|row| row.width() > 0)
}
