//! Where a line may end.

use icu_segmenter::LineSegmenter;
use icu_segmenter::options::LineBreakOptions;
use unicode_script::Script;

use super::letters::Letter;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::report) enum Break {
    Allowed,
    Mandatory,
}

/// For each of the letters of `text`, whether a line may or must end after it.
pub(in crate::report) fn breaks(text: &[char], letters: &[Letter]) -> Vec<Option<Break>> {
    let printed: String = letters.iter().map(|letter| text[letter.place]).collect();
    // Thai and its neighbours have no spaces between words, which a model then finds.
    let segmenter = match letters.iter().any(|letter| letter.writing.script.is_some()) {
        true => LineSegmenter::new_lstm(LineBreakOptions::default()),
        false => LineSegmenter::new_for_non_complex_scripts(LineBreakOptions::default()),
    };
    let mut ends = segmenter.segment_str(&printed).filter(|end| *end > 0).peekable();
    let is_korean = |letter: &Letter| letter.writing.script == Some(Script::Hangul) && letter.c != ' ';
    let after = |(index, (at, c)): (usize, (usize, char))| {
        ends.next_if(|end| *end <= at + c.len_utf8())?;
        match letters.get(index + 1) {
            None => Some(Break::Mandatory),
            Some(_) if matches!(c, '\n'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}') => Some(Break::Mandatory),
            // A unit such as kg/m³ stays whole, and so does a Korean word.
            Some(next) if c == '/' || next.is_attached || (is_korean(&letters[index]) && is_korean(next)) => None,
            // Unicode would allow it after such as a bar.
            Some(next) if next.c == '\u{a0}' && c != ' ' => None,
            Some(_) => Some(Break::Allowed),
        }
    };
    printed.char_indices().enumerate().map(after).collect()
}
