//! What is drawn on a page. Lengths are in points, from the top left corner.

use std::rc::Rc;

use super::geometry::{Paper, Point};
use super::lettering::{self, Cluster, Font, Fonts, Writing};
use super::pictures::Picture;

pub(super) struct Page {
    pub paper: Paper,
    /// From the bottom layer to the top one.
    pub marks: Vec<Mark>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Colour(pub u8, pub u8, pub u8);

impl Colour {
    pub const INK: Colour = Colour(0x16, 0x19, 0x1d);
    pub const GREY: Colour = Colour(0x55, 0x5c, 0x66);
    pub const ACCENT: Colour = Colour(0x17, 0x3a, 0x63);
    pub const HAIRLINE: Colour = Colour(0xc9, 0xce, 0xd6);
    pub const TINT: Colour = Colour(0xec, 0xf1, 0xf7);
    pub const ALERT: Colour = Colour(0xa8, 0x20, 0x1a);
    pub const DATA: Colour = Colour(0x2a, 0x66, 0xa8);
    pub const DATA_TINT: Colour = Colour(0x9d, 0xbd, 0xe0);
    pub const WATERMARK: Colour = Colour(0xf1, 0xf1, 0xf1);
}

#[derive(Clone, Debug)]
pub(super) enum Mark {
    /// Text, from the left end of its baseline.
    Text(Point, Run),
    /// A filled rectangle, from its top left corner.
    Box { at: Point, width: f32, height: f32, colour: Colour },
    /// Filled polygons. One inside another, wound the other way, is a hole.
    Shape(Vec<Vec<Point>>, Colour),
    /// A line through points. `dash` is the length of a dash and of a gap, or zeros.
    Line { points: Vec<Point>, thickness: f32, dash: [u8; 2], colour: Colour },
    /// From its top left corner.
    Picture { at: Point, width: f32, height: f32, picture: Rc<Picture> },
}

/// Text in one font and one direction.
#[derive(Clone, Debug)]
pub(super) struct Run {
    /// In the order of reading.
    pub text: String,
    pub font: Font,
    pub writing: Writing,
    pub size: f32,
    pub colour: Colour,
}

impl Run {
    pub fn clusters(&self, fonts: &Fonts) -> Vec<Cluster> {
        lettering::clusters(&self.text, fonts.face(self.font), self.writing)
    }

    pub fn width(&self, fonts: &Fonts) -> f32 {
        lettering::width(&self.text, fonts.face(self.font), self.writing) * self.size
    }

    /// At size 1, with y upwards from its baseline.
    pub fn outlines(&self, fonts: &Fonts) -> Vec<Vec<Point>> {
        lettering::outlines(&self.text, fonts.face(self.font), self.writing)
    }
}

impl Mark {
    pub fn moved(mut self, right: f32, down: f32) -> Mark {
        let shift = |point: &mut Point| *point = Point { x: point.x + right, y: point.y + down };
        match &mut self {
            Mark::Text(at, _) | Mark::Box { at, .. } | Mark::Picture { at, .. } => shift(at),
            Mark::Line { points, .. } => points.iter_mut().for_each(shift),
            Mark::Shape(rings, _) => rings.iter_mut().flatten().for_each(shift),
        }
        self
    }

    pub fn rule(y: f32, width: f32, thickness: f32, colour: Colour) -> Mark {
        Mark::Box { at: Point { x: 0.0, y }, width, height: thickness, colour }
    }
}
