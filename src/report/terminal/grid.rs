//! Tables and wrapped text for a terminal.

use unicode_width::UnicodeWidthStr;

pub(crate) use crate::report::view::row;

/// The width that reports keep to.
const WIDTH: usize = 100;

/// A table. `aligns` has `l` for a column of text and `r` for one of figures, which line up on their decimal points.
/// The first `heading_rows` rows are headings. Columns with nothing below their headings are left out.
pub(crate) fn grid(aligns: &str, heading_rows: usize, rows: &[Vec<String>]) -> Vec<String> {
    let mut lines = vec![String::new(); rows.len()];
    for (column, align) in aligns.chars().enumerate() {
        let mut cells: Vec<String> =
            rows.iter().map(|row| row.get(column).map_or(String::new(), |cell| one_line(cell))).collect();
        if cells.iter().skip(heading_rows).all(String::is_empty) {
            continue;
        }
        if align == 'r' {
            let longest = cells.iter().skip(heading_rows).map(|cell| from_decimal_point(cell)).max().unwrap_or(0);
            cells
                .iter_mut()
                .skip(heading_rows)
                .for_each(|cell| *cell += &" ".repeat(longest - from_decimal_point(cell)));
        }
        let width = cells.iter().map(|cell| cell.width()).max().unwrap_or(0);
        for (line, cell) in lines.iter_mut().zip(cells) {
            let padding = " ".repeat(width - cell.width());
            *line += &if align == 'r' { format!("  {padding}{cell}") } else { format!("  {cell}{padding}") };
        }
    }
    lines.iter().map(|line| line.trim_end().to_owned()).collect()
}

/// The width of a figure from its decimal point on, or from where that would be.
fn from_decimal_point(cell: &str) -> usize {
    let Some(last_digit) = cell.rfind(|c: char| c.is_ascii_digit()) else { return 0 };
    let whole = cell[..last_digit].trim_end_matches(|c: char| c.is_ascii_digit());
    cell[whole.strip_suffix('.').map_or(last_digit + 1, str::len)..].width()
}

pub(crate) fn one_line(text: &str) -> String {
    text.replace('\n', ", ").replace(|c: char| c == '\u{a0}' || c.is_control(), " ")
}

/// `text` wrapped, with every line but the first indented by `indent`.
pub(crate) fn hanging(text: &str, indent: usize) -> String {
    let options =
        textwrap::Options::new(WIDTH - indent).word_splitter(textwrap::WordSplitter::NoHyphenation).break_words(false);
    textwrap::wrap(&one_line(text), options).join(&format!("\n{}", " ".repeat(indent)))
}
