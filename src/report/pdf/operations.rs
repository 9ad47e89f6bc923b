//! A page's marks as PDF operations.

use printpdf::{
    Color, LinePoint, Op, PaintMode, PdfFontHandle, Polygon, PolygonRing, Pt, Rect, Rgb, TextItem, WindingOrder,
};

use super::embedded_fonts::font_id;
use crate::report::canvas::{Colour, Mark, Page, Point};

pub(super) fn of(page: &Page) -> Vec<Op> {
    // A PDF counts upwards from the foot of the page. Hundredths of a point keep the file short.
    let short = |length: f32| Pt((length * 100.0).round() / 100.0);
    let point = |at: Point| printpdf::Point { x: short(at.x), y: short(page.paper.height - at.y) };
    let mut operations = Vec::new();
    let mut current = None;
    for mark in &page.marks {
        let colour = match mark {
            Mark::Text(_, run) => run.colour,
            Mark::Box { colour, .. } | Mark::Shape(_, colour) => *colour,
        };
        if current.replace(colour) != Some(colour) {
            operations.push(Op::SetFillColor { col: rgb(colour) });
        }
        match mark {
            Mark::Text(at, run) => operations.extend([
                Op::StartTextSection,
                Op::SetFont { font: PdfFontHandle::External(font_id(run.cut)), size: Pt(run.size) },
                Op::SetTextCursor { pos: point(*at) },
                Op::ShowText { items: vec![TextItem::Text(run.text.clone())] },
                Op::EndTextSection,
            ]),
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
