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
    /// In mm, of either side of a paper that a template sizes itself.
    const SIDES: std::ops::RangeInclusive<u16> = 20..=600;
    const POINTS_PER_MM: f32 = 72.0 / 25.4;

    /// From its width and height in whole mm, such as "89 x 36".
    pub fn sized(text: &str) -> Option<Paper> {
        let side = |mm: &str| mm.trim().parse::<u16>().ok().filter(|mm| Self::SIDES.contains(mm));
        let points = |mm: u16| f32::from(mm) * Self::POINTS_PER_MM;
        let (width, height) = text.trim().trim_end_matches("mm").split_once(['x', 'X', '×'])?;
        Some(Paper { width: points(side(width)?), height: points(side(height)?) })
    }

    /// A paper with a side under 140 mm is a label, and has only this margin all round.
    pub fn label_margin(self) -> Option<f32> {
        (self.width.min(self.height) < 140.0 * Self::POINTS_PER_MM).then_some(2.0 * Self::POINTS_PER_MM)
    }
}

impl Default for Paper {
    /// A4.
    fn default() -> Self {
        Paper { width: 595.28, height: 841.89 }
    }
}
