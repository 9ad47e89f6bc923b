//! Blocks, cut into strips.

use super::text::{Look, Text, indent};
use super::{Frame, Strip, keep_together, table};
use crate::report::canvas::{Colour, Mark};
use crate::report::document::{Align, Block, Content, Inline, Style};
use crate::report::geometry::Point;

const BODY: Look = Look { size: 9.5, bold: false, colour: Colour::INK };
const SMALL: Look = Look { size: 7.8, ..BODY };
const ITEM_INDENT: f32 = 14.0;
const PANEL_PADDING: f32 = 8.0;

pub(super) fn strips<'b>(blocks: impl IntoIterator<Item = &'b Block>, frame: Frame) -> Vec<Strip> {
    let mut all: Vec<Strip> = Vec::new();
    let (mut gap_after, mut starts_page) = (0.0, false);
    for block in blocks {
        let (above, mut strips, below) = of_block(block, frame);
        starts_page |= matches!(block.content, Content::PageBreak);
        if let Some(first) = strips.first_mut() {
            first.gap = first.gap.max(above).max(gap_after);
            first.starts_page |= std::mem::take(&mut starts_page);
            gap_after = below;
        }
        all.extend(strips);
    }
    all
}

/// A block's strips, with the gaps that it wants above and below.
fn of_block(block: &Block, frame: Frame) -> (f32, Vec<Strip>, f32) {
    let look = if block.small { SMALL } else { BODY };
    let gap = 0.6 * look.size;
    match &block.content {
        Content::Heading(level, inlines) => heading(*level, inlines, block.align, frame),
        Content::Paragraph(inlines) => (0.0, paragraph(inlines, look, block.align, frame), gap),
        Content::Item(marker, inlines) => (0.0, item(marker, inlines, look, frame), 0.4 * gap),
        Content::Table(table) => {
            (0.5 * gap, table::strips(table, look, frame), if table.has_headings() { 9.0 } else { gap })
        }
        Content::Panel(blocks) => (gap, panel(blocks, frame), 1.5 * gap),
        Content::Together(blocks) => {
            let mut strips = strips(blocks, frame);
            keep_together(&mut strips);
            (0.0, strips, gap)
        }
        Content::Beside(blocks) => (0.0, beside(blocks, frame), gap),
        Content::Picture(picture, height) => {
            let (width, height) = picture.size_within(frame.width, *height);
            let mark = Mark::Picture {
                at: Point { x: indent(block.align, frame.width - width), y: 0.0 },
                width,
                height,
                picture: picture.clone(),
            };
            (0.0, vec![Strip { height, marks: vec![mark], ..Strip::default() }], gap)
        }
        Content::Chart(chart, height) => (
            gap,
            vec![Strip { height: *height, marks: chart.marks(frame.fonts, frame.width, *height), ..Strip::default() }],
            gap,
        ),
        Content::Rule => (
            0.0,
            vec![Strip {
                height: 0.5,
                marks: vec![Mark::rule(0.0, frame.width, 0.5, Colour::HAIRLINE)],
                ..Strip::default()
            }],
            0.5 * gap,
        ),
        Content::Space(height) => (0.0, vec![Strip { height: *height, ..Strip::default() }], 0.0),
        Content::PageBreak => (0.0, Vec::new(), 0.0),
    }
}

fn heading(level: u8, inlines: &[Inline], align: Align, frame: Frame) -> (f32, Vec<Strip>, f32) {
    let (size, colour, above, below) = match level {
        1 => (21.0, Colour::ACCENT, 14.0, 8.0),
        2 => (11.5, Colour::ACCENT, 14.0, 5.0),
        3 => (9.5, Colour::INK, 10.0, 3.0),
        // For a result that should catch the eye.
        _ => (15.0, Colour::INK, 0.0, 4.0),
    };
    let mut strips = paragraph(inlines, Look { size, bold: true, colour }, align, frame);
    if level == 2 {
        strips.push(Strip {
            height: 1.5,
            marks: vec![Mark::rule(0.8, frame.width, 0.7, Colour::ACCENT)],
            ..Strip::default()
        });
    }
    strips.iter_mut().for_each(|strip| strip.with_next = true);
    (above, strips, below)
}

fn paragraph(inlines: &[Inline], look: Look, align: Align, frame: Frame) -> Vec<Strip> {
    let text = Text::new(inlines, look, frame);
    let lines = text.lines(frame.width);
    let strips = lines.iter().enumerate().map(|(index, line)| Strip {
        height: look.leading(),
        marks: line.marks(Point { x: indent(align, frame.width - line.width()), y: 0.0 }).collect(),
        // No line stands alone at the foot or the head of a page.
        with_next: index + 1 < lines.len() && (index == 0 || index + 2 == lines.len()),
        ..Strip::default()
    });
    strips.collect()
}

fn item(marker: &str, inlines: &[Inline], look: Look, frame: Frame) -> Vec<Strip> {
    let mut strips = paragraph(inlines, look, Align::Left, Frame { width: frame.width - ITEM_INDENT, ..frame });
    shift_right(&mut strips, ITEM_INDENT);
    let marker = paragraph(&[Inline::Text(marker.to_owned(), Style::default())], look, Align::Left, frame);
    for (first, marker) in strips.iter_mut().zip(marker) {
        first.marks.splice(..0, marker.marks);
    }
    strips
}

fn panel(blocks: &[Block], frame: Frame) -> Vec<Strip> {
    let padding = Strip { height: 0.8 * PANEL_PADDING, ..Strip::default() };
    let mut inner = strips(blocks, Frame { width: frame.width - 2.0 * PANEL_PADDING, ..frame });
    shift_right(&mut inner, PANEL_PADDING);
    inner.iter_mut().take(1).for_each(|first| first.gap = 0.0);
    let mut tinted: Vec<Strip> = ([padding.clone()].into_iter().chain(inner).chain([padding]))
        .map(|strip| {
            let height = strip.gap + strip.height;
            // The grounds overlap a little, so that no seam shows between them.
            let ground = Mark::rule(0.0, frame.width, height + 0.4, Colour::TINT);
            let marks =
                [ground].into_iter().chain(strip.marks.into_iter().map(|mark| mark.moved(0.0, strip.gap))).collect();
            Strip { height, marks, ..Strip::default() }
        })
        .collect();
    keep_together(&mut tinted);
    tinted
}

fn beside(blocks: &[Block], frame: Frame) -> Vec<Strip> {
    let (mut marks, mut tallest, mut room) = (Vec::new(), 0.0_f32, frame.width);
    for block in blocks.iter().rev() {
        if let Content::Picture(picture, height) = &block.content {
            let (width, height) = picture.size_within(0.4 * room, *height);
            marks.push(Mark::Picture {
                at: Point { x: room - width, y: 0.0 },
                width,
                height,
                picture: picture.clone(),
            });
            (tallest, room) = (tallest.max(height), room - width - PANEL_PADDING);
        }
    }
    let mut text = strips(
        blocks.iter().filter(|block| !matches!(block.content, Content::Picture(..))),
        Frame { width: room, ..frame },
    );
    text.iter_mut().take(1).for_each(|first| first.gap = 0.0);
    let rest = Strip {
        height: (tallest - text.iter().map(|strip| strip.gap + strip.height).sum::<f32>()).max(0.0),
        ..Strip::default()
    };
    let mut strips: Vec<Strip> = [Strip { marks, ..Strip::default() }].into_iter().chain(text).chain([rest]).collect();
    keep_together(&mut strips);
    strips
}

fn shift_right(strips: &mut [Strip], distance: f32) {
    for strip in strips {
        strip.marks = strip.marks.drain(..).map(|mark| mark.moved(distance, 0.0)).collect();
    }
}
