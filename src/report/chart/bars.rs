//! Horizontal bars, each with its name and its value.

use super::axis::Axis;
use super::{Area, Pen};
use crate::quantity::print;
use crate::report::canvas::{Colour, Mark};
use crate::report::geometry::Point;

const PITCH: f32 = 11.5;
const AXIS_HEIGHT: f32 = 24.0;
const VALUE_ROOM: f32 = 28.0;

pub(super) fn height(bars: usize) -> f32 {
    PITCH * bars as f32 + AXIS_HEIGHT
}

pub(super) fn draw(label: &str, bars: &[(String, f64)], area: Area, pen: &mut Pen) {
    let names: Vec<String> =
        bars.iter().map(|(name, _)| pen.shortened(name, 0.42 * (area.right - area.left))).collect();
    let left = area.left + names.iter().map(|name| pen.width(name)).fold(0.0, f32::max) + 8.0;
    let (right, bottom) = (area.right - VALUE_ROOM, area.bottom - AXIS_HEIGHT);
    let range = bars.iter().fold((0.0, 0.0), |(least, most), (_, value)| (value.min(least), value.max(most)));
    let axis = Axis::of_numbers(range, (right - left) / 45.0);
    for (value, text) in &axis.ticks {
        let x = axis.place(*value, left, right);
        pen.rule((x, area.top), (x, bottom + 2.0), 0.4, if *value == 0.0 { Colour::INK } else { Colour::HAIRLINE });
        pen.text(&pen.figure(text), Point { x, y: bottom + 8.0 }, 0.5, Colour::GREY);
    }
    pen.text(label, Point { x: (left + right) / 2.0, y: bottom + 19.0 }, 0.5, Colour::INK);
    let pitch = (bottom - area.top) / bars.len().max(1) as f32;
    for (row, (name, (_, value))) in names.iter().zip(bars).enumerate() {
        let (y, zero, end) =
            (area.top + (row as f32 + 0.5) * pitch, axis.place(0.0, left, right), axis.place(*value, left, right));
        pen.text(name, Point { x: left - 6.0, y }, 1.0, Colour::INK);
        pen.marks.push(Mark::Box {
            at: Point { x: zero.min(end), y: y - 0.32 * pitch },
            width: (end - zero).abs(),
            height: 0.64 * pitch,
            colour: Colour::DATA,
        });
        pen.text(&pen.figure(&print::fixed(*value, 1)), Point { x: zero.max(end) + 4.0, y }, 0.0, Colour::INK);
    }
}
