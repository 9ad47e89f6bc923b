//! Places and sizes on a page, in points.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Point {
    pub x: f32,
    pub y: f32,
}

/// A page's size in points.
#[derive(Clone, Copy, Debug)]
pub(super) struct Paper {
    pub width: f32,
    pub height: f32,
}

impl Paper {
    pub const LETTER: Paper = Paper { width: 612.0, height: 792.0 };
}

impl Default for Paper {
    /// A4.
    fn default() -> Self {
        Paper { width: 595.28, height: 841.89 }
    }
}
