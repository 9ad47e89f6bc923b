//! The mark on every page of a document that is no valid certificate. No template can leave it out.

use super::pages::END_MARGIN;
use crate::report::canvas::{Colour, Mark, Page, Run};
use crate::report::geometry::Point;
use crate::report::lettering::{Font, Fonts, Writing};

const NOTICE_SIZE: f32 = 8.5;
/// The sine and cosine of the word's slant.
const SLANT: (f32, f32) = (0.8, 0.6);

/// Lays `word` across each page, and writes `notice` above it.
pub(in crate::report) fn mark(pages: &mut [Page], fonts: &Fonts, word: &str, notice: &str) {
    let run = |text: &str, size, colour| Run {
        text: text.to_owned(),
        font: Font::BOLD,
        writing: Writing::default(),
        size,
        colour,
    };
    let (word, notice) = (run(word, 1.0, Colour::WATERMARK), run(notice, NOTICE_SIZE, Colour::ALERT));
    // As outlines the word does not get between the lines when text is searched or copied.
    let (outlines, length) = (word.outlines(fonts), word.width(fonts));
    for page in pages {
        let (centre, size) =
            (Point { x: page.paper.width / 2.0, y: page.paper.height / 2.0 }, 0.95 * page.paper.width / length);
        let place = |point: &Point| {
            let (along, up) = ((point.x - length / 2.0) * size, (point.y - 0.36) * size);
            Point { x: centre.x + along * SLANT.1 - up * SLANT.0, y: centre.y - along * SLANT.0 - up * SLANT.1 }
        };
        let shape = Mark::Shape(outlines.iter().map(|ring| ring.iter().map(place).collect()).collect(), word.colour);
        let at = Point { x: centre.x - notice.width(fonts) / 2.0, y: END_MARGIN - NOTICE_SIZE };
        page.marks.splice(..0, [shape, Mark::Text(at, notice.clone())]);
    }
}
