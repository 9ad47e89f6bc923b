//! The mark on every page of a document that is no valid certificate. No template can leave it out.

use super::pages::END_MARGIN;
use crate::report::canvas::{Colour, Mark, Page, Run};
use crate::report::fonts::{Font, Fonts};
use crate::report::geometry::Point;

const NOTICE_SIZE: f32 = 8.5;
/// The sine and cosine of the word's slant.
const SLANT: (f32, f32) = (0.8, 0.6);

/// Lays `word` across each page, and writes `notice` above it.
pub(in crate::report) fn mark(pages: &mut [Page], fonts: &Fonts, word: &str, notice: &str) {
    // As outlines the word does not get between the lines when text is searched or copied.
    let (outlines, length) = (fonts.outlines(word, Font::BOLD), fonts.width(word, Font::BOLD, 1.0));
    for page in pages {
        let (centre, size) =
            (Point { x: page.paper.width / 2.0, y: page.paper.height / 2.0 }, 0.95 * page.paper.width / length);
        let place = |point: &Point| {
            let (along, up) = ((point.x - length / 2.0) * size, (point.y - 0.36) * size);
            Point { x: centre.x + along * SLANT.1 - up * SLANT.0, y: centre.y - along * SLANT.0 - up * SLANT.1 }
        };
        let shape =
            Mark::Shape(outlines.iter().map(|ring| ring.iter().map(place).collect()).collect(), Colour::WATERMARK);
        let at =
            Point { x: centre.x - fonts.width(notice, Font::BOLD, NOTICE_SIZE) / 2.0, y: END_MARGIN - NOTICE_SIZE };
        let notice =
            Mark::Text(at, Run { text: notice.to_owned(), font: Font::BOLD, size: NOTICE_SIZE, colour: Colour::ALERT });
        page.marks.splice(..0, [shape, notice]);
    }
}
