//! Sets a document on pages.
//!
//! Every block is cut into strips, about one line high. Pages are then filled with strips, so a
//! paragraph, a table and even a tall row can all go on over a page break.

mod blocks;
mod form;
mod pages;
mod table;
mod text;
mod watermark;

pub(super) use pages::pages;
pub(super) use watermark::mark;

use std::rc::Rc;

use super::canvas::Mark;
use super::lettering::Fonts;

/// A slice of a page, across the width of the text.
#[derive(Clone, Default)]
struct Strip {
    height: f32,
    marks: Vec<Mark>,
    /// Empty height above it, which is dropped at the top of a page.
    gap: f32,
    /// It should be on the same page as the next strip.
    with_next: bool,
    starts_page: bool,
    /// The headings of its table, to repeat if it comes first on a page.
    headings: Option<Rc<Vec<Strip>>>,
}

/// Where and how blocks are set.
#[derive(Clone, Copy)]
struct Frame<'a> {
    fonts: &'a Fonts,
    width: f32,
    /// This page's number, and the number of pages.
    page: (usize, usize),
}

/// Keeps strips on one page, as far as a page can hold them.
fn keep_together(strips: &mut [Strip]) {
    strips.iter_mut().rev().skip(1).for_each(|strip| strip.with_next = true);
}

#[cfg(test)]
mod tests;
