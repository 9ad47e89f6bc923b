//! Text, measured and broken into lines.

use super::Frame;
use crate::report::canvas::{Colour, Mark, Run};
use crate::report::document::{Align, Inline, Script, Style};
use crate::report::geometry::Point;
use crate::report::lettering::{Break, Cut, Letter, breaks, from_the_left, letters};

const SCRIPT_SCALE: f32 = 0.72;
/// Widths that were measured to fit must still fit after rounding.
const SLACK: f32 = 0.01;

/// How a block's text looks, before its own markup.
#[derive(Clone, Copy)]
pub(super) struct Look {
    pub size: f32,
    pub bold: bool,
    pub colour: Colour,
}

impl Look {
    pub fn leading(self) -> f32 {
        1.36 * self.size
    }
}

#[derive(Clone, Copy)]
pub(super) struct Glyph {
    letter: Letter,
    style: Style,
    width: f32,
    /// Whether a line may, or must, end after it.
    end: Option<Break>,
}

/// Measured text.
pub(super) struct Text {
    glyphs: Vec<Glyph>,
    look: Look,
}

pub(super) struct Line<'t> {
    glyphs: &'t [Glyph],
    look: Look,
}

fn size(style: Style, look: Look) -> f32 {
    if style.script == Script::Baseline { look.size } else { SCRIPT_SCALE * look.size }
}

fn width(glyphs: &[Glyph]) -> f32 {
    glyphs.iter().map(|glyph| glyph.width).sum()
}

fn trimmed(glyphs: &[Glyph]) -> &[Glyph] {
    &glyphs[..glyphs.iter().rposition(|glyph| glyph.letter.c != ' ').map_or(0, |last| last + 1)]
}

impl Text {
    pub fn new(inlines: &[Inline], look: Look, frame: Frame) -> Text {
        let (mut plain, mut styles) = (Vec::new(), Vec::new());
        for inline in inlines {
            let (text, style) = match inline {
                Inline::Text(text, style) => (text, style),
                Inline::PageNumber(style) => (&frame.page.0.to_string(), style),
                Inline::PageCount(style) => (&frame.page.1.to_string(), style),
            };
            plain.extend(text.chars());
            styles.resize(plain.len(), *style);
        }
        let cut = |place: usize| Cut { bold: styles[place].bold || look.bold, italic: styles[place].italic };
        let letters = letters(&plain, cut, frame.fonts);
        let glyphs = letters.iter().zip(breaks(&plain, &letters)).map(|(&letter, end)| {
            let style = styles[letter.place];
            Glyph { letter, style, width: letter.advance * size(style, look), end }
        });
        Text { glyphs: glyphs.collect(), look }
    }

    fn widest(&self, ends: impl Fn(&Glyph) -> bool) -> f32 {
        self.glyphs.split_inclusive(ends).map(|piece| width(trimmed(piece))).fold(0.0, f32::max)
    }

    /// The width that it needs if no word is broken.
    pub fn least_width(&self) -> f32 {
        self.widest(|glyph| glyph.end.is_some())
    }

    /// The width that it takes if no line is broken.
    pub fn full_width(&self) -> f32 {
        self.widest(|glyph| glyph.end == Some(Break::Mandatory))
    }

    /// Lines no wider than `room`. A word that is too long for any line is broken.
    pub fn lines(&self, room: f32) -> Vec<Line<'_>> {
        let mut lines = Vec::new();
        let mut rest = &self.glyphs[..];
        while !rest.is_empty() {
            let (mut used, mut fitting, mut last_break) = (0.0, 0, None);
            for glyph in rest {
                used += glyph.width;
                if used > room + SLACK && glyph.letter.c != ' ' && !glyph.letter.is_attached && fitting > 0 {
                    break;
                }
                fitting += 1;
                last_break = glyph.end.map(|_| fitting).or(last_break);
                if glyph.end == Some(Break::Mandatory) {
                    break;
                }
            }
            let (line, after) = rest.split_at(last_break.unwrap_or(fitting));
            lines.push(Line { glyphs: trimmed(line), look: self.look });
            rest = after;
        }
        lines
    }

    /// For a figure, the widths before and from its decimal mark. In "1 kg + 0.112 mg" the last number counts.
    pub fn around_decimal_mark(&self) -> Option<(f32, f32)> {
        let glyphs = trimmed(&self.glyphs);
        let is_digit = |glyph: &Glyph| glyph.letter.c.is_ascii_digit();
        let is_figure =
            glyphs.first().is_some_and(|first| is_digit(first) || "+−±".contains(first.letter.c)) && glyphs.len() <= 40;
        let end = glyphs.iter().rposition(is_digit).filter(|_| is_figure && self.full_width() >= width(glyphs))? + 1;
        let before_digits = glyphs[..end].iter().rposition(|glyph| !is_digit(glyph));
        let mark = before_digits.filter(|&at| matches!(glyphs[at].letter.c, '.' | ',')).unwrap_or(end);
        Some((width(&glyphs[..mark]), width(&glyphs[mark..])))
    }
}

impl Line<'_> {
    pub fn width(&self) -> f32 {
        width(self.glyphs)
    }

    /// Its marks, with the top left corner of the line at `at`.
    pub fn marks(&self, mut at: Point) -> impl Iterator<Item = Mark> {
        let look = self.look;
        from_the_left(self.glyphs, |glyph| &glyph.letter, |a, b| a.style == b.style).into_iter().map(move |glyphs| {
            let Glyph { style, letter, .. } = glyphs[0];
            let rise = match style.script {
                Script::Baseline => 0.0,
                Script::Below => -0.16,
                Script::Above => 0.33,
            };
            let start = Point { x: at.x, y: at.y + (1.02 - rise) * look.size };
            at.x += width(glyphs);
            let colour = if style.grey { Colour::GREY } else { look.colour };
            Mark::Text(
                start,
                Run {
                    text: glyphs.iter().map(|glyph| glyph.letter.c).collect(),
                    font: letter.font,
                    writing: letter.writing,
                    size: size(style, look),
                    colour,
                },
            )
        })
    }
}

/// Where a line starts, when `spare` is left of its room.
pub(super) fn indent(align: Align, spare: f32) -> f32 {
    match align {
        Align::Left => 0.0,
        Align::Centre => spare / 2.0,
        Align::Right => spare,
    }
}
