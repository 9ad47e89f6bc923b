//! Fills pages with strips, and gives each its header and footer.

use super::{Frame, Strip, blocks};
use crate::error::Fault;
use crate::report::canvas::{Mark, Page};
use crate::report::document::Document;
use crate::report::lettering::Fonts;

pub(super) const SIDE_MARGIN: f32 = 56.0;
pub(super) const END_MARGIN: f32 = 40.0;
/// Between the body and the header or footer.
const CLEARANCE: f32 = 14.0;
const MOST_PAGES: usize = 2_000;
/// Strips that should stay together may be split if they take more than this share of a page.
const LARGEST_GROUP: f32 = 0.5;

pub(in crate::report) fn pages(document: &Document, fonts: &Fonts) -> Result<Vec<Page>, Fault> {
    let paper = document.paper;
    let (side, end, clearance) =
        paper.label_margin().map_or((SIDE_MARGIN, END_MARGIN, CLEARANCE), |margin| (margin, margin, 0.0));
    let frame = Frame { fonts, width: paper.width - 2.0 * side, page: (MOST_PAGES, MOST_PAGES) };
    let [header, footer] = [&document.header, &document.footer].map(|blocks| height(&blocks::strips(blocks, frame)));
    let top = end + header + clearance;
    let room = paper.height - top - (clearance + footer + end);
    if room < paper.height / 3.0 {
        return Err(Fault::new(
            "the header and the footer leave too little of the page",
            "shorten them, or the texts that they show",
        )
        .with_clue("<!-- header -->"));
    }

    let bodies = paginate(&blocks::strips(&document.body, frame), room);
    let count = bodies.len();
    if count > MOST_PAGES {
        return Err(Fault::new(
            format!("the certificate would have more than {MOST_PAGES} pages"),
            "split the job, or use a template with a shorter annex",
        ));
    }
    let pages = bodies.into_iter().zip(1..).map(|(body, number)| {
        let [header, footer] = [&document.header, &document.footer]
            .map(|blocks| blocks::strips(blocks, Frame { page: (number, count), ..frame }));
        let foot = paper.height - end - height(&footer);
        Page {
            paper,
            marks: [(header, end), (body, top), (footer, foot)]
                .into_iter()
                .flat_map(|(strips, top)| stack(strips, side, top))
                .collect(),
        }
    });
    Ok(pages.collect())
}

/// The height of strips that start a page, where the first gap is dropped.
fn height(strips: &[Strip]) -> f32 {
    strips.iter().map(|strip| strip.gap + strip.height).sum::<f32>() - strips.first().map_or(0.0, |first| first.gap)
}

fn stack(strips: Vec<Strip>, left: f32, top: f32) -> Vec<Mark> {
    let mut y = top - strips.first().map_or(0.0, |first| first.gap);
    let mut marks = Vec::new();
    for strip in strips {
        y += strip.gap;
        marks.extend(strip.marks.into_iter().map(|mark| mark.moved(left, y)));
        y += strip.height;
    }
    marks
}

fn paginate(strips: &[Strip], room: f32) -> Vec<Vec<Strip>> {
    let groups = strips.chunk_by(|strip, next| strip.with_next && !next.starts_page);
    let groups = groups.flat_map(|group| {
        // Even a group that is split starts with its first few lines together, so that a heading is not left behind.
        let (start, rest) =
            group.split_at(if height(group) <= LARGEST_GROUP * room { group.len() } else { group.len().min(6) });
        let pieces = if height(start) <= room { start.len() } else { 1 };
        start.chunks(pieces).chain(rest.chunks(1))
    });
    let (mut pages, mut page) = (Vec::new(), Vec::new());
    for group in groups {
        let first = &group[0];
        if !page.is_empty() && (first.starts_page || height(&page) + first.gap + height(group) > room) {
            let headings = first.headings.as_deref().filter(|headings| height(headings) + height(group) <= room);
            pages.push(std::mem::replace(&mut page, headings.cloned().unwrap_or_default()));
        }
        page.extend_from_slice(group);
    }
    pages.push(page);
    pages
}
