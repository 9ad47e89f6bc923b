//! A text's characters, each with its font, its direction and its width.

use std::ops::Range;

use icu_segmenter::GraphemeClusterSegmenter;
use unicode_script::Script;

use super::direction::{is_direction_control, levels, visual_order};
use super::fonts::{Cut, Font, Fonts};
use super::scripts::{Writing, is_kana, is_plain, is_stray, script_of};
use super::shaping::{clusters, plain_advance};

#[derive(Clone, Copy, Debug)]
pub(in crate::report) struct Letter {
    /// Its place among the characters that were given.
    pub place: usize,
    /// Every kind of space is drawn as a plain one, so that a search finds "1 kg".
    pub c: char,
    pub font: Font,
    pub writing: Writing,
    /// As a fraction of the font's size. The first letter of a cluster has the width of it all.
    pub advance: f32,
    /// It belongs to the letter before it, as an accent does.
    pub is_attached: bool,
}

/// In the order of reading, and without the characters that only steer. `cut` gives the cut at a place.
pub(in crate::report) fn letters(text: &[char], cut: impl Fn(usize) -> Cut, fonts: &Fonts) -> Vec<Letter> {
    let levels = levels(text);
    let printed = text.iter().enumerate().filter(|(_, c)| !is_stray(**c) && !is_direction_control(**c));
    let letter = |(place, &c): (usize, &char)| Letter {
        place,
        c: if c.is_whitespace() { ' ' } else { c },
        font: Font(0),
        writing: Writing { level: levels[place], ..Writing::default() },
        advance: 0.0,
        is_attached: false,
    };
    let mut letters: Vec<Letter> = printed.map(letter).collect();
    if !letters.iter().all(|letter| is_plain(letter.c)) {
        find_scripts(&mut letters);
    }
    for stretch in letters.chunk_by_mut(|a, b| a.writing == b.writing && cut(a.place) == cut(b.place)) {
        choose_fonts(stretch, cut(stretch[0].place), fonts);
        stretch.chunk_by_mut(|a, b| a.font == b.font).for_each(|run| measure(run, fonts));
    }
    letters
}

/// The pieces of a line, from the left. Each has one font and one direction, and is `alike` in whatever else matters.
pub(in crate::report) fn from_the_left<T>(
    line: &[T],
    letter: impl Fn(&T) -> &Letter,
    alike: impl Fn(&T, &T) -> bool,
) -> Vec<&[T]> {
    let setting = |item: &T| (letter(item).font, letter(item).writing);
    let pieces: Vec<&[T]> = line.chunk_by(|a, b| setting(a) == setting(b) && alike(a, b)).collect();
    let order = visual_order(pieces.iter().map(|piece| letter(&piece[0]).writing.level));
    order.into_iter().map(|place| pieces[place]).collect()
}

/// The places of what a reader takes for one letter each.
fn graphemes(letters: &[Letter]) -> Vec<Range<usize>> {
    let text: String = letters.iter().map(|letter| letter.c).collect();
    let bounds: Vec<usize> = GraphemeClusterSegmenter::new().segment_str(&text).collect();
    let mut end = 0;
    let next = |bytes: &[usize]| {
        let start = end;
        end += text[bytes[0]..bytes[1]].chars().count();
        start..end
    };
    bounds.windows(2).map(next).collect()
}

fn find_scripts(letters: &mut [Letter]) {
    let has_kana = letters.iter().any(|letter| is_kana(letter.c));
    let mut before = Writing::default();
    for places in graphemes(letters) {
        let next = letters.get(places.end).copied();
        let grapheme = &mut letters[places];
        let (first, level) = (grapheme[0].c, grapheme[0].writing.level);
        let going_on = before.script.filter(|_| before.level == level);
        let script = if grapheme.iter().all(|letter| is_plain(letter.c)) {
            // The words of a name stay together, and a bracket that runs leftward is shaped to turn it round.
            let is_between = first == ' ' && next.is_some_and(|next| Some(script_of(next.c)) == going_on);
            going_on
                .filter(|script| is_between && *script != Script::Latin)
                .or((level % 2 == 1).then_some(Script::Common))
        } else {
            Some(script_of(first)).filter(|script| *script != Script::Common).or(going_on).or(Some(Script::Common))
        };
        before = Writing { script, level, is_japanese: has_kana && script == Some(Script::Han) };
        for (index, letter) in grapheme.iter_mut().enumerate() {
            (letter.writing, letter.is_attached) = (before, index > 0);
        }
    }
}

/// A shaped stretch comes from one font if any has it all, since letters of two fonts do not join.
fn choose_fonts(stretch: &mut [Letter], cut: Cut, fonts: &Fonts) {
    let writing = stretch[0].writing;
    let lacking = Font(usize::from(cut.bold));
    if writing.script.is_none() {
        stretch.iter_mut().for_each(|letter| letter.font = fonts.choose(&[letter.c], cut, writing).unwrap_or(lacking));
        return;
    }
    let choose =
        |letters: &[Letter]| fonts.choose(&letters.iter().map(|letter| letter.c).collect::<Vec<_>>(), cut, writing);
    let for_all = choose(stretch);
    for grapheme in stretch.chunk_by_mut(|_, next| next.is_attached) {
        let font = for_all.or_else(|| choose(grapheme));
        for letter in grapheme {
            letter.font = font.or_else(|| choose(&[*letter])).unwrap_or(lacking);
        }
    }
}

fn measure(run: &mut [Letter], fonts: &Fonts) {
    let (face, writing) = (fonts.face(run[0].font), run[0].writing);
    if writing.script.is_none() {
        run.iter_mut().for_each(|letter| letter.advance = plain_advance(letter.c, face));
        return;
    }
    let text: String = run.iter().map(|letter| letter.c).collect();
    let mut clusters = clusters(&text, face, writing);
    clusters.sort_by_key(|cluster| cluster.text.start);
    let mut clusters = clusters.into_iter().peekable();
    for ((at, _), letter) in text.char_indices().zip(run) {
        let cluster = clusters.next_if(|cluster| cluster.text.start <= at);
        letter.is_attached |= cluster.is_none();
        letter.advance = cluster.map_or(0.0, |cluster| cluster.advance);
    }
}
