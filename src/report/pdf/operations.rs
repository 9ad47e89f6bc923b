//! A page's marks as PDF operations.

use std::collections::BTreeMap;

use printpdf::{Color, LinePoint, Op, PaintMode, Polygon, PolygonRing, Pt, Rect, Rgb, WindingOrder};
use printpdf::{
    Line, LineDashPattern, LineJoinStyle, PdfResources, RawImage, RawImageData, RawImageFormat, XObject, XObjectId,
    XObjectTransform,
};
use uuid::Uuid;

use super::embedded_fonts::Subset;
use super::text;
use crate::report::canvas::{Colour, Mark, Page};
use crate::report::geometry::Point;
use crate::report::lettering::{Font, Fonts};

pub(super) fn of(
    page: &Page,
    fonts: &Fonts,
    subsets: &BTreeMap<Font, Subset>,
    resources: &mut PdfResources,
) -> Vec<Op> {
    // A PDF counts upwards from the foot of the page. Hundredths of a point keep the file short.
    let short = |length: f32| Pt((length * 100.0).round() / 100.0);
    let point = |at: Point| printpdf::Point { x: short(at.x), y: short(page.paper.height - at.y) };
    let mut operations = Vec::new();
    let mut current = None;
    for mark in &page.marks {
        let colour = match mark {
            Mark::Text(_, run) => run.colour,
            Mark::Box { colour, .. } | Mark::Shape(_, colour) => *colour,
            Mark::Picture { .. } | Mark::Line { .. } => Colour::INK,
        };
        if current.replace(colour) != Some(colour) {
            operations.push(Op::SetFillColor { col: rgb(colour) });
        }
        match mark {
            Mark::Text(at, run) => text::write(run, point(*at), fonts, subsets, &mut operations),
            &Mark::Box { at, width, height, .. } => {
                let corner = point(Point { y: at.y + height, ..at });
                let rectangle = Rect {
                    x: corner.x,
                    y: corner.y,
                    width: short(width),
                    height: short(height),
                    mode: Some(PaintMode::Fill),
                    winding_order: None,
                };
                operations.push(Op::DrawRectangle { rectangle });
            }
            Mark::Picture { at, width, height, picture } => {
                let id = XObjectId(format!("Picture{}", Uuid::new_v5(&Uuid::NAMESPACE_OID, &picture.pixels).simple()));
                let (columns, rows) = (picture.width as usize, picture.height as usize);
                let image = || RawImage {
                    pixels: RawImageData::U8(picture.pixels.clone()),
                    width: columns,
                    height: rows,
                    data_format: RawImageFormat::RGB8,
                    tag: Vec::new(),
                };
                resources.xobjects.map.entry(id.clone()).or_insert_with(|| XObject::Image(image()));
                let corner = point(Point { y: at.y + height, ..*at });
                // At 72 dpi a pixel is a point.
                let (scale_x, scale_y) = (Some(width / columns as f32), Some(height / rows as f32));
                let transform = XObjectTransform {
                    translate_x: Some(corner.x),
                    translate_y: Some(corner.y),
                    scale_x,
                    scale_y,
                    dpi: Some(72.0),
                    ..XObjectTransform::default()
                };
                operations.push(Op::UseXobject { id, transform });
            }
            Mark::Line { points, thickness, dash: [dash, gap], colour } => {
                let dash = if *dash > 0 {
                    LineDashPattern::new(0.0, &[(*dash).into(), (*gap).into()])
                } else {
                    LineDashPattern::default()
                };
                let line = Line {
                    points: points.iter().map(|at| LinePoint { p: point(*at), bezier: false }).collect(),
                    is_closed: false,
                };
                operations.extend([
                    Op::SetOutlineColor { col: rgb(*colour) },
                    Op::SetOutlineThickness { pt: Pt(*thickness) },
                    Op::SetLineJoinStyle { join: LineJoinStyle::Round },
                    Op::SetLineDashPattern { dash },
                    Op::DrawLine { line },
                ]);
            }
            Mark::Shape(rings, _) => {
                let ring = |points: &Vec<Point>| PolygonRing {
                    points: points.iter().map(|at| LinePoint { p: point(*at), bezier: false }).collect(),
                };
                let polygon = Polygon {
                    rings: rings.iter().map(ring).collect(),
                    mode: PaintMode::Fill,
                    winding_order: WindingOrder::NonZero,
                };
                operations.push(Op::DrawPolygon { polygon });
            }
        }
    }
    operations
}

fn rgb(Colour(red, green, blue): Colour) -> Color {
    let [r, g, b] = [red, green, blue].map(|level| f32::from(level) / 255.0);
    Color::Rgb(Rgb { r, g, b, icc_profile: None })
}
