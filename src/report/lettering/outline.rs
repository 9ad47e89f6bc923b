//! Text as polygons.

use read_fonts::model::glyph::outline::{DrawMemory, DrawOptions, PathSink};

use super::face::Face;
use super::scripts::Writing;
use super::shaping::clusters;
use crate::report::geometry::Point;

/// The outlines of a text of size 1, with y upwards from its baseline. A letter that the font lacks is a box.
pub(in crate::report) fn outlines(text: &str, face: &Face, writing: Writing) -> Vec<Vec<Point>> {
    let scale = 1.0 / f32::from(face.units_per_em());
    let mut pen = Pen { rings: Vec::new(), origin: Point { x: 0.0, y: 0.0 }, scale, last: (0.0, 0.0) };
    let (glyphs, mut left) = (face.font.outline_glyphs(), 0.0);
    for cluster in clusters(text, face, writing) {
        for (glyph, x, y) in cluster.glyphs {
            pen.origin = Point { x: left + x, y };
            // A damaged glyph is drawn as far as it goes.
            _ = glyphs.get(glyph.into()).map(|glyph| glyph.draw(&DrawOptions::new(), DrawMemory::Scratch, &mut pen));
        }
        left += cluster.advance;
    }
    pen.rings
}

/// Turns curves into polygons.
struct Pen {
    rings: Vec<Vec<Point>>,
    origin: Point,
    scale: f32,
    last: (f32, f32),
}

impl PathSink for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.rings.push(Vec::new());
        self.line_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.last = (x, y);
        if let Some(ring) = self.rings.last_mut() {
            ring.push(Point { x: self.origin.x + x * self.scale, y: self.origin.y + y * self.scale });
        }
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let (x0, y0) = self.last;
        self.curve_to((x0 + 2.0 * x1) / 3.0, (y0 + 2.0 * y1) / 3.0, (x + 2.0 * x1) / 3.0, (y + 2.0 * y1) / 3.0, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        const STEPS: u8 = 5;
        let (x0, y0) = self.last;
        for t in (1..=STEPS).map(|step| f32::from(step) / f32::from(STEPS)) {
            let s = 1.0 - t;
            let along = |a: f32, b: f32, c: f32, d: f32| {
                s * s * s * a + 3.0 * s * s * t * b + 3.0 * s * t * t * c + t * t * t * d
            };
            self.line_to(along(x0, x1, x2, x), along(y0, y1, y2, y));
        }
    }

    fn close(&mut self) {}
}
