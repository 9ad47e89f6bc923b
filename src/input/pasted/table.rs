//! The rows of a pasted table, found among its titles, repeated headings and footers.

use std::collections::BTreeSet;

use super::cells::{Cell, Row};
use super::headings::{Column, Vocabulary, stated_k};
use super::split::{self, Line, Piece, Separator, is_figure, is_sign, is_unit};
use crate::disk::Source;
use crate::error::{Error, Fault, Misread};
use crate::limits;
use crate::quantity::{DecimalMark, print, split_numeral};

/// What was read from a table.
pub(crate) struct Pasted<T> {
    pub rows: Vec<T>,
    /// What was passed over, and what was taken from where.
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
}

const MOST_LINES: usize = 5_000;
const LONGEST_LINE: usize = 5_000;
/// A heading may go on over so many more lines.
const FURTHER_HEADING_LINES: usize = 2;

struct Header {
    pieces: Vec<Piece>,
    columns: Vec<Column>,
    further_lines: usize,
}

impl Header {
    fn of(line: &Line, separator: Separator, vocabulary: Vocabulary) -> Option<Header> {
        let pieces = match separator {
            Separator::Spaces => {
                split::headings_by_words(&line.text(), |word| vocabulary.column(word) != Column::Other)
            }
            _ => line.pieces.clone(),
        };
        let header = Header { columns: columns(&pieces, vocabulary), pieces, further_lines: FURTHER_HEADING_LINES };
        let is_sentence = separator == Separator::Spaces && line.text().ends_with('.');
        (vocabulary.is_header(&header.columns) && !is_sentence && !line.filled().any(is_figure)).then_some(header)
    }

    fn known(&self) -> usize {
        self.columns.iter().filter(|column| **column != Column::Other).count()
    }

    /// Takes in a line of units, or the second line of the headings.
    fn goes_on_in(&mut self, line: &Line, separator: Separator, vocabulary: Vocabulary) -> bool {
        let cells = match separator {
            Separator::Sign(_) => Some(line.pieces.iter().map(|piece| piece.text.clone()).collect()),
            _ if line.pieces.len() == self.pieces.len() => Some(line.filled().map(str::to_owned).collect()),
            _ => split::aligned(&line.pieces, &self.pieces),
        };
        let is_part = self.further_lines > 0 && (line.filled().count() > 1 || line.filled().all(is_unit));
        let Some(cells) = cells.filter(|_| is_part) else { return false };
        for (heading, cell) in self.pieces.iter_mut().zip(cells).filter(|(_, cell)| !cell.is_empty()) {
            heading.text = format!("{} {cell}", heading.text).trim().to_owned();
        }
        self.columns = columns(&self.pieces, vocabulary);
        self.further_lines -= 1;
        true
    }

    /// One for each heading.
    fn cells(&self, line: &Line, separator: Separator) -> Result<Vec<String>, Misread> {
        let (mut cells, width): (Vec<String>, _) =
            (line.pieces.iter().map(|own| own.text.clone()).collect(), self.pieces.len());
        let count = cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        let misfit = |fix| Misread::new(format!("this row has {count} cells, but there are {width} headings"), fix);
        let named = self.pieces.iter().rposition(|heading| !heading.text.is_empty()).map_or(0, |last| last + 1);
        match separator {
            Separator::Sign(b',') if count > named => {
                Err(misfit("if the numbers have decimal commas, separate the columns with semicolons"))
            }
            Separator::Sign(_) if count > width => Err(misfit("give each column a heading")),
            Separator::Sign(_) => {
                cells.resize(width, String::new());
                Ok(cells)
            }
            _ if count == width && !cells.iter().any(|cell| self.is_stray(cell)) => Ok(cells),
            _ => split::aligned(&line.pieces, &self.pieces)
                .filter(|_| line.pieces.windows(2).any(|pair| pair[1].span.start > pair[0].span.end + 2))
                .or_else(|| self.fitted(cells))
                .or_else(|| self.fitted(split::by_words(&line.text())))
                .ok_or_else(|| misfit("put two spaces or a semicolon between the cells, and a dash in each empty one")),
        }
    }

    /// A unit that has come apart from its number.
    fn is_stray(&self, cell: &str) -> bool {
        cell.len() > 1 && is_unit(cell) && !self.columns.contains(&Column::Unit)
    }

    /// Mends the two usual misfits: `1 kg + 0.2 mg` as two cells, and no cell for a weight with no marking.
    fn fitted(&self, mut cells: Vec<String>) -> Option<Vec<String>> {
        let place = |wanted| self.columns.iter().position(|column| *column == wanted);
        let is_unmarked =
            |at: &usize| cells.len() < self.columns.len() && cells.get(*at).is_none_or(|cell| is_figure(cell));
        if let Some(at) = place(Column::Marking).filter(|at| is_unmarked(at) && *at <= cells.len()) {
            cells.insert(at, String::new());
        }
        let is_split = |at: &usize| cells.len() > self.columns.len() && cells[at + 1].starts_with(is_sign);
        if let Some(at) = place(Column::Value).filter(is_split) {
            let term = cells.remove(at + 1);
            cells[at] += &format!(" {term}");
        }
        Some(cells).filter(|cells| cells.len() == self.columns.len() && !cells.iter().any(|cell| self.is_stray(cell)))
    }

    fn row(&self, line: &Line, separator: Separator) -> Result<Row, Misread> {
        let mut cells: Vec<Cell> = Vec::new();
        for ((heading, &column), text) in self.pieces.iter().zip(&self.columns).zip(self.cells(line, separator)?) {
            let rival = cells.iter().find(|cell| cell.column == column && column != Column::Other);
            match (column, rival) {
                (Column::Unit, _) => cells.last_mut().into_iter().for_each(|last| last.take_unit(&text)),
                (_, Some(rival)) => {
                    let cause = format!("the columns `{}` and `{}` seem to say the same", rival.heading, heading.text);
                    return Err(Misread::new(cause, "keep the one that counts, and remove or rename the other"));
                }
                _ => cells.push(Cell { column, heading: heading.text.clone(), text }),
            }
        }
        Ok(Row { line: line.number, cells, ..Row::default() })
    }
}

fn columns(headings: &[Piece], vocabulary: Vocabulary) -> Vec<Column> {
    let mut columns: Vec<Column> = Vec::new();
    for heading in headings {
        let is_second = columns.contains(&Column::Expanded);
        columns.push(match (vocabulary.column(&heading.text), columns.last()) {
            (Column::Expanded, Some(Column::Density)) if is_second => Column::DensityU,
            (Column::Expanded, Some(Column::Volume)) if is_second => Column::VolumeU,
            (column, _) => column,
        });
    }
    columns
}

/// A row with a slip in it counts too, so that it is refused and not passed over.
fn is_row(line: &Line) -> bool {
    let words = split::by_words(&line.text());
    let figures = words.iter().filter(|word| is_figure(word)).count();
    let has_unit = |word: &String| is_figure(word) && !split_numeral(word).1.is_empty();
    let is_led_by_a_figure = line.filled().next().is_some_and(is_figure) && words.first().is_some_and(has_unit);
    line.filled().filter(|cell| is_figure(cell)).count() > 1
        || (figures > 1 && 3 * figures > 2 * words.len())
        || is_led_by_a_figure
}

/// The separator with which a row of headings has the most known ones.
fn separator_of(source: &Source, vocabulary: Vocabulary) -> Result<Separator, Fault> {
    if source.text.lines().count() > MOST_LINES || source.text.lines().any(|line| line.len() > LONGEST_LINE) {
        return Err(
            Fault::new("this is too long for a certificate's table", "paste the table alone").in_file(&source.name)
        );
    }
    let score = |separator: Separator| {
        let lines = separator.lines(&source.text);
        let known =
            lines.iter().filter_map(|line| Header::of(line, separator, vocabulary)).map(|header| header.known());
        Some((known.max()?, separator))
    };
    let (by_words, marked) = Separator::ALL.split_last().unwrap_or((&Separator::Spaces, &[]));
    let best = marked.iter().rev().filter_map(|separator| score(*separator)).max_by_key(|(known, _)| *known);
    best.or_else(|| score(*by_words)).map(|(_, separator)| separator).ok_or_else(|| {
        let fix = format!("put the headings above the rows, such as: {}", vocabulary.example());
        Fault::new("no row of headings was found", fix).in_file(&source.name).on_line(1)
    })
}

/// The decimal mark that the numbers prove, unless they prove both.
fn mark_of(rows: &[Row]) -> Option<DecimalMark> {
    let is_numeric =
        |cell: &&Cell| !matches!(cell.column, Column::Id | Column::Marking | Column::Serial | Column::Other);
    let terms = rows.iter().flat_map(|row| &row.cells).filter(is_numeric).flat_map(|cell| cell.text.split(is_sign));
    let proved: Vec<DecimalMark> =
        terms.filter_map(|term| DecimalMark::proved_by(split_numeral(term.trim()).0)).collect();
    proved.first().copied().filter(|first| proved.iter().all(|mark| mark == first))
}

/// Finds the rows, and has `read` make a value of each. `k` is the user's, for a table that states none.
pub(super) fn read<T>(
    source: &Source,
    vocabulary: Vocabulary,
    k: Option<f64>,
    read: impl Fn(&Row) -> Result<T, Misread>,
) -> Result<Pasted<T>, Error> {
    let separator = separator_of(source, vocabulary)?;
    let (mut header, mut rows, mut misfits, mut prose) = (None::<Header>, Vec::new(), Vec::new(), Vec::new());
    let mut pasted = Pasted { rows: Vec::new(), notes: Vec::new(), warnings: Vec::new() };
    for line in separator.lines(&source.text) {
        if let Some(next) = Header::of(&line, separator, vocabulary).filter(|_| !is_row(&line)) {
            header = Some(next);
        } else if let Some(header) = header.as_mut().filter(|_| is_row(&line)) {
            header.further_lines = 0;
            match header.row(&line, separator) {
                Ok(row) => rows.push(row),
                Err(misread) => misfits.push((line.number, misread)),
            }
        } else if !header.as_mut().is_some_and(|header| header.goes_on_in(&line, separator, vocabulary)) {
            let starts_as_a_row = split::by_words(&line.text()).first().is_some_and(|word| is_figure(word));
            if starts_as_a_row && (header.is_some() || is_row(&line)) {
                pasted.warnings.push(format!("Line {} is not read as a row: {}", line.number, line.text()));
            }
            prose.push(line);
        }
    }
    let stated: Vec<f64> = prose.iter().flat_map(|line| stated_k(&line.text())).collect();
    let (mark, k_of_text) = (mark_of(&rows), stated.first().copied().filter(|k| stated.iter().all(|other| other == k)));
    for row in &mut rows {
        (row.mark, row.k_given, row.k_of_text) = (mark, k, k_of_text);
        match read(row) {
            Ok(value) => pasted.rows.push(value),
            Err(misread) => misfits.push((row.line, misread)),
        }
    }
    refuse(source, misfits)?;
    if rows.is_empty() {
        return Err(Fault::new("the table has no rows", "paste its rows below the headings")
            .in_file(&source.name)
            .into());
    }
    let is_small_u = |cell: &&Cell| cell.heading.split(|c: char| !c.is_alphabetic()).any(|word| word == "u");
    if let Some(cell) = rows.iter().filter_map(|row| row.cell(Column::Expanded)).find(is_small_u) {
        pasted.warnings.push(format!(
            "The column `{}` is taken as the expanded uncertainty U. If it is the standard uncertainty, its k is 1.",
            cell.heading
        ));
    }
    pasted.notes = notes(&rows, &prose);
    Ok(pasted)
}

fn notes(rows: &[Row], prose: &[Line]) -> Vec<String> {
    let unread =
        rows.iter().flat_map(|row| &row.cells).filter(|cell| cell.column == Column::Other && !cell.text.is_empty());
    let unread = Vec::from_iter(unread.map(|cell| format!("`{}`", cell.heading)).collect::<BTreeSet<_>>());
    let lines: Vec<String> = prose.iter().map(|line| line.number.to_string()).collect();
    let from_text =
        rows.iter().filter(|row| row.own_k(Column::Expanded).is_ok_and(|k| k.is_none())).find_map(|row| row.k_of_text);
    let notes = [
        (!unread.is_empty()).then(|| format!("Columns that are not read: {}.", print::list(&unread, "and"))),
        (!lines.is_empty()).then(|| format!("Lines taken as titles or remarks: {}.", print::list(&lines, "and"))),
        from_text.map(|k| format!("k = {k} is taken from the text around the table.")),
    ];
    notes.into_iter().flatten().collect()
}

/// Points at the line of each misfit. What is wrong with every row is said once.
pub(crate) fn refuse(source: &Source, mut misfits: Vec<(usize, Misread)>) -> Result<(), Error> {
    misfits.sort_by_key(|(line, _)| *line);
    let mut faults: Vec<Fault> = Vec::new();
    for (line, misread) in misfits {
        let text = source.text.lines().nth(line.saturating_sub(1)).unwrap_or_default();
        if faults.iter().all(|fault| fault.cause != misread.cause) {
            faults.push(Fault::from(misread).in_file(&source.name).at(text, line, 0..text.len()));
        }
    }
    let unlisted = faults.split_off(faults.len().min(limits::LISTED_FAULTS)).len();
    if faults.is_empty() { Ok(()) } else { Err(Error::new(faults, unlisted)) }
}
