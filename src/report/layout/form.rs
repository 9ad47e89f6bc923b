//! A table's row that is filled in by hand.

use super::{Strip, keep_together};
use crate::report::canvas::{Colour, Mark};
use crate::report::geometry::Point;

const RULE: f32 = 0.4;

/// Makes the row at least `height` high, with its text in the middle, and rules it between its columns.
pub(super) fn make_room(row: &mut Vec<Strip>, height: f32, widths: &[f32], gutter: f32) {
    let spare = (height - row.iter().map(|strip| strip.height).sum::<f32>()).max(0.0);
    let padding = Strip { height: spare / 2.0, ..Strip::default() };
    row.insert(0, padding.clone());
    row.push(padding);
    keep_together(row);
    let mut left = 0.0;
    for width in widths.iter().take(widths.len().saturating_sub(1)) {
        left += width + gutter;
        let at = Point { x: left - gutter / 2.0, y: 0.0 };
        for strip in row.iter_mut().filter(|strip| strip.height > 0.0) {
            strip.marks.push(Mark::Box { at, width: RULE, height: strip.height, colour: Colour::GREY });
        }
    }
}
