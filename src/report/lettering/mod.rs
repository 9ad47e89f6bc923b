//! From text to glyphs: which font prints a letter, which way it runs, and what shape it takes beside its neighbours.
//!
//! Latin, Greek and Cyrillic are plain: a glyph for each letter, with no shaping. That keeps most certificates quick.

mod breaks;
mod direction;
mod face;
mod fonts;
mod lack;
mod letters;
mod outline;
mod scripts;
mod shaping;

pub(super) use breaks::{Break, breaks};
pub(super) use direction::{is_direction_control, isolated};
pub(crate) use face::{Face, FontFile};
pub(super) use fonts::{Cut, Font};
pub(crate) use fonts::{FontFiles, Fonts};
pub(crate) use lack::Lack;
pub(super) use letters::{Letter, from_the_left, letters};
pub(super) use outline::outlines;
pub(super) use scripts::Writing;
pub(super) use shaping::{Cluster, clusters, width};

#[cfg(test)]
mod tests;
