//! Which way text runs: Unicode's bidirectional algorithm, in a paragraph that runs from left to right.
//!
//! Left alone, that algorithm prints `2026-0001` after Arabic as `0001-2026`, and `1 kg` as `kg 1`. So it is shown
//! stand-ins, in which a figure with its sign is a word that runs from left to right.

use std::borrow::Cow;

use unicode_bidi::{BidiClass, BidiInfo, Level, bidi_class};

const OPEN_LEFTWARD: char = '\u{2067}';
const OPEN_RIGHTWARD: char = '\u{2066}';
const OPEN: char = '\u{2068}';
const CLOSE: char = '\u{2069}';
/// Stand-ins: a letter of each direction, and a character that the algorithm passes over.
const LATIN: char = 'a';
const HEBREW: char = '\u{5d0}';
const NOTHING: char = '\u{200b}';
const ARABIC_COMMA: char = '\u{60c}';
/// Shorter words are mostly units, and say nothing of a text's language.
const SHORTEST_WORD: usize = 3;

fn opens(c: char) -> bool {
    matches!(c, OPEN_RIGHTWARD..=OPEN)
}

pub(in crate::report) fn is_direction_control(c: char) -> bool {
    matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | OPEN_RIGHTWARD..=CLOSE)
}

fn runs_leftward(c: char) -> bool {
    c >= '\u{590}' && !is_direction_control(c) && matches!(bidi_class(c), BidiClass::R | BidiClass::AL)
}

/// A value, marked so that its direction and that of the text around it do not act on each other.
pub(in crate::report) fn isolated(value: &str) -> Cow<'_, str> {
    if value.contains(runs_leftward) {
        return value.split('\n').map(isolated_line).collect::<Vec<_>>().join("\n").into();
    }
    if value.contains(is_direction_control) { value.replace(is_direction_control, "").into() } else { value.into() }
}

/// The line's own marks are paired first, so that none of them reaches beyond it.
fn isolated_line(line: &str) -> String {
    let (mut marked, mut depth) = (String::from(OPEN), 0);
    for c in line.chars() {
        match c {
            CLOSE if depth == 0 => continue,
            CLOSE => depth -= 1,
            c if opens(c) => depth += 1,
            _ => {}
        }
        marked.push(c);
    }
    marked.extend(std::iter::repeat_n(CLOSE, depth + 1));
    marked
}

/// The level of each character. An odd one runs from right to left.
pub(super) fn levels(text: &[char]) -> Vec<u8> {
    if !text.iter().copied().any(runs_leftward) {
        return vec![0; text.len()];
    }
    let mut stand_ins = with_isolates_settled(text);
    part_lists(&mut stand_ins);
    bind_figures(&mut stand_ins);
    let stand_ins: String = stand_ins.into_iter().collect();
    let levels = BidiInfo::new(&stand_ins, Some(Level::ltr())).levels;
    stand_ins.char_indices().map(|(at, _)| levels[at].number()).collect()
}

/// The places of pieces with these levels, from the left.
pub(super) fn visual_order(levels: impl Iterator<Item = u8>) -> Vec<usize> {
    BidiInfo::reorder_visual(&levels.map(|level| Level::new(level).unwrap_or(Level::ltr())).collect::<Vec<_>>())
}

/// An isolated value, while it is being read.
#[derive(Default)]
struct Isolate {
    start: usize,
    /// Without what is isolated within it.
    own_text: String,
    has_leftward: bool,
}

/// Gives each isolate its direction by its words. Every other control is passed over, since it could reverse a figure unseen.
fn with_isolates_settled(text: &[char]) -> Vec<char> {
    let mut stand_ins: Vec<char> = text.iter().map(|&c| if is_direction_control(c) { NOTHING } else { c }).collect();
    let mut open: Vec<Isolate> = Vec::new();
    for (at, &c) in text.iter().enumerate() {
        if opens(c) {
            open.push(Isolate { start: at, ..Isolate::default() });
        } else if let Some(isolate) = open.pop_if(|_| c == CLOSE) {
            if isolate.has_leftward {
                stand_ins[isolate.start] =
                    if reads_leftward(&isolate.own_text) { OPEN_LEFTWARD } else { OPEN_RIGHTWARD };
                stand_ins[at] = CLOSE;
                open.last_mut().into_iter().for_each(|outer| outer.has_leftward = true);
            }
        } else if let Some(isolate) = open.last_mut().filter(|_| !is_direction_control(c)) {
            isolate.own_text.push(c);
            isolate.has_leftward |= runs_leftward(c);
        }
    }
    stand_ins
}

/// Its first letter decides, unless it is an English sentence that only starts with a name.
fn reads_leftward(text: &str) -> bool {
    let words = |is_one: fn(&str) -> bool| text.split_whitespace().filter(|word| is_one(word)).count();
    let leftward = words(|word| word.contains(runs_leftward));
    let rightward = words(|word| word.chars().filter(|&c| bidi_class(c) == BidiClass::L).count() >= SHORTEST_WORD);
    text.chars().find(|c| c.is_alphabetic()).is_some_and(runs_leftward) && leftward >= rightward
}

/// In an address that runs leftward, the house number and the postcode after its comma are two figures.
fn part_lists(stand_ins: &mut [char]) {
    let (mut open, mut follows_leftward) = (Vec::new(), false);
    for at in 0..stand_ins.len() {
        match stand_ins[at..] {
            [c, ..] if opens(c) => open.push(c),
            [CLOSE, ..] => _ = open.pop(),
            [ARABIC_COMMA, ..] => stand_ins[at] = HEBREW,
            [',', ' ', ..] if follows_leftward && open.last() == Some(&OPEN_LEFTWARD) => stand_ins[at] = HEBREW,
            [c, ..] if c.is_alphabetic() => follows_leftward = runs_leftward(c),
            _ => {}
        }
    }
}

/// Turns digits into letters, with the sign before them and the % or ° after them.
fn bind_figures(stand_ins: &mut [char]) {
    let text = stand_ins.to_vec();
    let is_digit = |c: &char| bidi_class(*c) == BidiClass::EN;
    let is_printed = |c: &&char| !c.is_whitespace();
    for (at, c) in text.iter().enumerate() {
        let (before, after) = (text[..at].iter().rev(), text[at + 1..].iter());
        // A hyphen that is joined to a word, as in Hebrew's prefixes, is no sign.
        let is_apart = !before.clone().next().is_some_and(|c| c.is_alphabetic());
        let is_bound = match c {
            '-' | '.' | '#' => is_apart && after.take(1).any(is_digit),
            '+' | '−' | '±' | '<' | '>' | '≤' | '≥' | '≈' => {
                after.take(2).find(is_printed).is_some_and(is_digit)
            }
            c if bidi_class(*c) == BidiClass::ET => {
                before.take(2).find(is_printed).is_some_and(is_digit) || after.take(1).any(is_digit)
            }
            c => is_digit(c),
        };
        if is_bound {
            stand_ins[at] = LATIN;
        }
    }
}
