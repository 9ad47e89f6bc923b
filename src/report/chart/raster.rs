//! A page as pixels.

use std::io::Cursor;

use image::codecs::jpeg::JpegEncoder;
use image::{ImageFormat, RgbImage};
use tiny_skia::{Color, FillRule, LineJoin, Paint, Path, PathBuilder, Pixmap, Stroke, StrokeDash, Transform};

use crate::report::canvas::{Colour, Mark, Page};
use crate::report::geometry::Point;
use crate::report::lettering::Fonts;

/// Pixels to a point: 216 to the inch.
const SCALE: f32 = 3.0;
const JPEG_QUALITY: u8 = 92;

pub(super) fn write(page: &Page, fonts: &Fonts, format: ImageFormat) -> Option<Vec<u8>> {
    let mut pixmap = Pixmap::new((page.paper.width * SCALE) as u32, (page.paper.height * SCALE) as u32)?;
    pixmap.fill(Color::WHITE);
    page.marks.iter().for_each(|mark| _ = draw(mark, fonts, &mut pixmap));
    let pixels = pixmap.pixels().iter().flat_map(|pixel| [pixel.red(), pixel.green(), pixel.blue()]).collect();
    let (image, mut bytes) = (RgbImage::from_raw(pixmap.width(), pixmap.height(), pixels)?, Cursor::new(Vec::new()));
    match format {
        ImageFormat::Jpeg => image.write_with_encoder(JpegEncoder::new_with_quality(&mut bytes, JPEG_QUALITY)).ok()?,
        _ => image.write_to(&mut bytes, format).ok()?,
    }
    Some(bytes.into_inner())
}

/// `None` if the mark has nothing to draw.
fn draw(mark: &Mark, fonts: &Fonts, pixmap: &mut Pixmap) -> Option<()> {
    let (rings, colour) = match mark {
        Mark::Text(at, run) => {
            let place = |point: Point| Point { x: at.x + run.size * point.x, y: at.y - run.size * point.y };
            (run.outlines(fonts).into_iter().map(|ring| ring.into_iter().map(place).collect()).collect(), run.colour)
        }
        &Mark::Box { at, width, height, colour } => (
            vec![
                [(0.0, 0.0), (width, 0.0), (width, height), (0.0, height)]
                    .map(|(x, y)| Point { x: at.x + x, y: at.y + y })
                    .into(),
            ],
            colour,
        ),
        Mark::Shape(rings, colour) => (rings.clone(), *colour),
        Mark::Line { points, thickness, dash, colour } => {
            let stroke = Stroke {
                width: *thickness,
                line_join: LineJoin::Round,
                dash: StrokeDash::new(dash.map(f32::from).into(), 0.0),
                ..Stroke::default()
            };
            pixmap.stroke_path(
                &path(std::slice::from_ref(points))?,
                &paint(*colour),
                &stroke,
                Transform::from_scale(SCALE, SCALE),
                None,
            );
            return Some(());
        }
        Mark::Picture { .. } => return None,
    };
    pixmap.fill_path(&path(&rings)?, &paint(colour), FillRule::Winding, Transform::from_scale(SCALE, SCALE), None);
    Some(())
}

fn path(lines: &[Vec<Point>]) -> Option<Path> {
    let mut builder = PathBuilder::new();
    for (first, rest) in lines.iter().filter_map(|line| line.split_first()) {
        builder.move_to(first.x, first.y);
        rest.iter().for_each(|point| builder.line_to(point.x, point.y));
    }
    builder.finish()
}

fn paint(Colour(red, green, blue): Colour) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, 255);
    paint
}
