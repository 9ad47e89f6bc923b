//! The glyphs of a text in one font, and their places. Lengths are fractions of the font's size.

use std::ops::Range;

use harfrust::{Buffer, Direction, ShapeOptions, ShaperFont, Tag};
use unicode_script::Script;
use unicode_width::UnicodeWidthChar;

use super::face::Face;
use super::scripts::Writing;

/// The width that is kept for a letter which no font has, for each column that a terminal gives it. A browser that
/// shows a chart may have the font.
const LACKING_WIDTH: f32 = 0.52;

/// Characters and the glyphs that print them, which cannot be parted.
pub(in crate::report) struct Cluster {
    /// Its bytes in the text.
    pub text: Range<usize>,
    /// Each glyph with its place, rightwards and upwards from the left end of the cluster's baseline.
    pub glyphs: Vec<(u16, f32, f32)>,
    pub advance: f32,
}

pub(super) fn plain_advance(c: char, face: &Face) -> f32 {
    face.glyph(c).map_or_else(|| LACKING_WIDTH * c.width().unwrap_or(0) as f32, |glyph| face.advance(glyph))
}

pub(in crate::report) fn width(text: &str, face: &Face, writing: Writing) -> f32 {
    clusters(text, face, writing).iter().map(|cluster| cluster.advance).sum()
}

/// From the left.
pub(in crate::report) fn clusters(text: &str, face: &Face, writing: Writing) -> Vec<Cluster> {
    let script = writing.script.filter(|_| text.chars().all(|c| face.prints(c)));
    script.and_then(|script| shaped(text, face, script, writing)).unwrap_or_else(|| {
        let cluster = |(at, c): (usize, char)| Cluster {
            text: at..at + c.len_utf8(),
            glyphs: vec![(face.glyph(c).unwrap_or(0), 0.0, 0.0)],
            advance: plain_advance(c, face),
        };
        let clusters = text.char_indices().map(cluster);
        if writing.is_right_to_left() { clusters.rev().collect() } else { clusters.collect() }
    })
}

fn shaped(text: &str, face: &Face, script: Script, writing: Writing) -> Option<Vec<Cluster>> {
    let mut buffer = Buffer::new();
    buffer.push_str(text);
    buffer.set_direction(if writing.is_right_to_left() { Direction::RightToLeft } else { Direction::LeftToRight });
    buffer.set_script(harfrust::Script::from_iso15924_tag(Tag::from_u32(script.as_iso15924_tag())));
    buffer.set_language(writing.is_japanese.then(|| "ja".parse().ok()).flatten());
    harfrust::shape(&ShaperFont::new(&face.font), &mut buffer, ShapeOptions::new()).ok()?;

    let length = |units: i32| units as f32 / f32::from(face.units_per_em());
    let mut clusters: Vec<Cluster> = Vec::new();
    for (glyph, position) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
        let start = glyph.cluster as usize;
        if clusters.last().is_none_or(|last| last.text.start != start) {
            clusters.push(Cluster { text: start..text.len(), glyphs: Vec::new(), advance: 0.0 });
        }
        let cluster = clusters.last_mut()?;
        let id = u16::try_from(glyph.glyph_id).ok().filter(|id| *id < face.glyph_count())?;
        cluster.glyphs.push((id, cluster.advance + length(position.x_offset), length(position.y_offset)));
        cluster.advance += length(position.x_advance);
    }
    let mut starts: Vec<usize> = clusters.iter().map(|cluster| cluster.text.start).collect();
    starts.sort_unstable();
    for Cluster { text: bytes, .. } in &mut clusters {
        bytes.end = starts.get(starts.partition_point(|start| *start <= bytes.start)).copied().unwrap_or(text.len());
    }
    Some(clusters)
}
