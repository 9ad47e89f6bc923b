//! A page as SVG. Its text stays text, stretched to the width that the layout gave it.

use crate::report::canvas::{Colour, Mark, Page, Run};
use crate::report::geometry::Point;
use crate::report::lettering::Fonts;
use crate::report::xml::{Element, element, leaf};

pub(super) fn write(page: &Page, fonts: &Fonts, title: &str) -> String {
    let ground = element("rect").attribute("width", "100%").attribute("height", "100%").attribute("fill", "#fff");
    let svg = element("svg")
        .attribute("xmlns", "http://www.w3.org/2000/svg")
        .attribute("viewBox", format!("0 0 {:.1} {:.1}", page.paper.width, page.paper.height))
        .attribute("width", format!("{:.0}", 1.5 * page.paper.width))
        .attribute("role", "img")
        .attribute("font-family", "DejaVu Sans Condensed, Segoe UI, Helvetica, Arial, sans-serif")
        .children([leaf("title", printable(title)), ground])
        .children(page.marks.iter().filter_map(|mark| shape(mark, fonts)));
    svg.to_text() + "\n"
}

/// XML has no way to write these characters.
fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
}

/// The browser shapes it, with a font of its own where ours lacks the letters.
fn text(run: &Run) -> Element {
    let mut text = leaf("text", printable(&run.text));
    if run.text.starts_with(' ') || run.text.ends_with(' ') {
        text = text.attribute("xml:space", "preserve");
    }
    if run.writing.is_right_to_left() {
        text = text.attribute("direction", "rtl").attribute("text-anchor", "end");
    }
    text
}

fn shape(mark: &Mark, fonts: &Fonts) -> Option<Element> {
    let hex = |Colour(red, green, blue): Colour| format!("#{red:02x}{green:02x}{blue:02x}");
    let short = |length: f32| format!("{length:.2}");
    let path = |points: &Vec<Point>| {
        format!(
            "M{}",
            points.iter().map(|point| format!("{:.2} {:.2}", point.x, point.y)).collect::<Vec<_>>().join(" ")
        )
    };
    Some(match mark {
        Mark::Text(at, run) => text(run)
            .attribute("x", short(at.x))
            .attribute("y", short(at.y))
            .attribute("font-size", run.size)
            .attribute("font-weight", if fonts.face(run.font).is_bold() { "bold" } else { "normal" })
            .attribute("textLength", short(run.width(fonts)))
            .attribute("lengthAdjust", "spacingAndGlyphs")
            .attribute("fill", hex(run.colour)),
        Mark::Box { at, width, height, colour } => element("rect")
            .attribute("x", short(at.x))
            .attribute("y", short(at.y))
            .attribute("width", short(*width))
            .attribute("height", short(*height))
            .attribute("fill", hex(*colour)),
        Mark::Shape(rings, colour) => element("path")
            .attribute("d", rings.iter().map(|ring| path(ring) + "Z").collect::<String>())
            .attribute("fill", hex(*colour)),
        Mark::Line { points, thickness, dash: [dash, gap], colour } => element("path")
            .attribute("d", path(points))
            .attribute("fill", "none")
            .attribute("stroke", hex(*colour))
            .attribute("stroke-width", thickness)
            .attribute("stroke-linejoin", "round")
            .attribute("stroke-dasharray", format!("{dash} {gap}")),
        Mark::Picture { .. } => return None,
    })
}
