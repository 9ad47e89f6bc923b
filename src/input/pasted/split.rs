//! A pasted text, cut into lines and cells.

use std::ops::Range;

use crate::quantity::{Kind, split_numeral};

/// What stands between the cells of a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Separator {
    Sign(u8),
    /// Two spaces or more, as text from a PDF has them.
    Gaps,
    /// Single spaces, where only the words tell the cells apart.
    Spaces,
}

#[derive(Clone, Default)]
pub(super) struct Piece {
    pub text: String,
    /// Where it stands in its line, in characters. Only gaps give it a meaning.
    pub span: Range<usize>,
}

pub(super) struct Line {
    pub number: usize,
    pub pieces: Vec<Piece>,
}

impl Line {
    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.pieces.iter().map(|piece| piece.text.as_str()).filter(|text| !text.is_empty())
    }

    pub fn text(&self) -> String {
        self.filled().collect::<Vec<_>>().join(" ")
    }
}

impl Separator {
    pub const ALL: [Separator; 6] = [
        Separator::Sign(b'\t'),
        Separator::Sign(b';'),
        Separator::Sign(b'|'),
        Separator::Sign(b','),
        Separator::Gaps,
        Separator::Spaces,
    ];

    /// The lines that hold anything.
    pub fn lines(self, text: &str) -> Vec<Line> {
        let mut lines: Vec<Line> = match self {
            Separator::Sign(sign) => delimited(text, sign),
            _ => text.lines().zip(1..).map(|(line, number)| Line { number, pieces: between_gaps(line) }).collect(),
        };
        lines.retain(|line| line.filled().next().is_some());
        lines
    }
}

fn tidy(text: &str) -> String {
    let visible = text.replace(['\u{200b}', '\u{feff}', '\u{ad}'], "").replace(['‐', '‑', '‒', '—'], "-");
    visible.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn delimited(text: &str, sign: u8) -> Vec<Line> {
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(sign).from_reader(text.as_bytes());
    // Text in memory has no errors of reading or of encoding.
    let lines = reader.records().flatten().map(|record| {
        let (line, byte) = record.position().map_or((1, 0), |at| (at.line() as usize, at.byte() as usize));
        let empty_before = text.bytes().skip(byte).take_while(|byte| *byte == b'\n').count();
        let pieces = record.iter().map(|cell| Piece { text: tidy(tidy(cell).trim_matches('"')), span: 0..0 }).collect();
        Line { number: line + empty_before, pieces }
    });
    lines.collect()
}

fn between_gaps(line: &str) -> Vec<Piece> {
    let letters: Vec<char> = line.replace('\t', "  ").chars().collect();
    let mut spans: Vec<Range<usize>> = Vec::new();
    for at in (0..letters.len()).filter(|&at| !letters[at].is_whitespace()) {
        match spans.last_mut() {
            Some(last) if at <= last.end + 1 => last.end = at + 1,
            _ => spans.push(at..at + 1),
        }
    }
    spans
        .into_iter()
        .map(|span| Piece { text: tidy(&letters[span.clone()].iter().collect::<String>()), span })
        .collect()
}

pub(super) fn is_sign(c: char) -> bool {
    matches!(c, '+' | '-' | '−' | '–' | '±')
}

/// What tells two weights of one nominal value apart.
pub(super) fn is_mark(c: char) -> bool {
    matches!(c, '*' | '∗' | '＊' | '•' | '·' | '∙' | '●' | '°' | '\'' | '′' | '’' | '.')
}

pub(super) fn is_unit(text: &str) -> bool {
    Kind::any_has(text.trim_matches(['(', ')', '[', ']']).trim_start_matches("in "))
}

/// A number, with its unit or with none.
pub(super) fn is_figure(text: &str) -> bool {
    let (numeral, rest) = split_numeral(text.trim_start_matches('±').trim_start());
    let unit = rest.split(is_sign).next().unwrap_or_default().trim().trim_end_matches(is_mark);
    let is_bare = rest.chars().all(|c| is_mark(c) || c == ' ') || rest.trim_start().starts_with('±');
    numeral.contains(|c: char| c.is_ascii_digit()) && (is_bare || is_unit(rest.trim()) || is_unit(unit))
}

/// A row's cells by its words alone: a sign goes with the next word, and a unit or a mark with the last.
pub(super) fn by_words(line: &str) -> Vec<String> {
    let mut cells: Vec<String> = Vec::new();
    for word in line.split_whitespace() {
        let follows = |last: &str| {
            let is_its_unit = last.ends_with(|c: char| c.is_ascii_digit()) && is_unit(word.trim_end_matches(is_mark));
            last.chars().all(is_sign) || is_its_unit || word.chars().all(is_mark)
        };
        match cells.last_mut() {
            Some(last) if follows(last) => *last += &format!(" {word}"),
            _ => cells.push(word.to_owned()),
        }
    }
    cells
}

/// Headings with single spaces between them. One starts after a bracket, or at a known word with a capital.
pub(super) fn headings_by_words(line: &str, is_known: impl Fn(&str) -> bool) -> Vec<Piece> {
    let mut headings: Vec<Piece> = Vec::new();
    let has_capitals = line.starts_with(char::is_uppercase);
    for word in line.split_whitespace() {
        let starts = |last: &str| {
            let is_open = last.matches(['(', '[']).count() > last.matches([')', ']']).count();
            let is_leading = is_known(word) && (word.starts_with(char::is_uppercase) || word == "k" || !has_capitals);
            !is_open && !word.starts_with(['(', '[']) && last != "U" && (last.ends_with([')', ']']) || is_leading)
        };
        match headings.last_mut() {
            Some(last) if !starts(&last.text) => last.text += &format!(" {word}"),
            _ => headings.push(Piece { text: word.to_owned(), span: 0..0 }),
        }
    }
    headings
}

/// Each piece under the one heading that it stands below, if all do.
pub(super) fn aligned(pieces: &[Piece], headings: &[Piece]) -> Option<Vec<String>> {
    let mut cells = vec![String::new(); headings.len()];
    for piece in pieces {
        let is_above = |column: &usize| {
            headings[*column].span.start < piece.span.end && piece.span.start < headings[*column].span.end
        };
        let [column] = (0..headings.len()).filter(is_above).collect::<Vec<_>>()[..] else { return None };
        if !cells[column].is_empty() {
            return None;
        }
        cells[column] = piece.text.clone();
    }
    Some(cells)
}
