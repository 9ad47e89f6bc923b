//! Text as PDF operations, written so that a reader can copy it.
//!
//! A shaped glyph may stand for several characters, for part of one, or for different ones in different words. Text
//! that runs rightward then says what it is in an `ActualText`. Readers turn leftward text round by the places of its
//! characters, and would turn such a text round too. So there each character keeps a place of its own.

use std::collections::BTreeMap;

use printpdf::{Codepoint, DictItem, Op, PdfFontHandle, Point, Pt, TextItem, TextMatrix, TextRenderingMode};

use super::embedded_fonts::{Subset, font_id};
use crate::report::canvas::Run;
use crate::report::lettering::{Cluster, Face, Font, Fonts};

/// `start` is the left end of its baseline.
pub(super) fn write(
    run: &Run,
    start: Point,
    fonts: &Fonts,
    subsets: &BTreeMap<Font, Subset>,
    operations: &mut Vec<Op>,
) {
    operations.push(Op::StartTextSection);
    operations.push(Op::SetFont { font: PdfFontHandle::External(font_id(run.font)), size: Pt(run.size) });
    match subsets.get(&run.font).filter(|_| run.writing.script.is_some()) {
        Some(subset) => {
            Pen { run, face: fonts.face(run.font), subset, start, left: 0.0, operations }.write(&run.clusters(fonts))
        }
        None => operations
            .extend([Op::SetTextCursor { pos: start }, Op::ShowText { items: vec![TextItem::Text(run.text.clone())] }]),
    }
    operations.push(Op::EndTextSection);
}

struct Pen<'a> {
    run: &'a Run,
    face: &'a Face,
    subset: &'a Subset,
    start: Point,
    /// How far it has come, as a fraction of the font's size.
    left: f32,
    operations: &'a mut Vec<Op>,
}

impl Pen<'_> {
    fn write(&mut self, clusters: &[Cluster]) {
        let run = self.run;
        if !run.writing.is_right_to_left() {
            return self.as_text(&run.text, clusters);
        }
        for cluster in clusters {
            let text = run.text.get(cluster.text.clone()).unwrap_or_default();
            match cluster.glyphs[..] {
                [(glyph, ..)] if self.subset.text(glyph) == text => self.draw(cluster),
                [_] if text.chars().count() == 1 => self.as_text(text, std::slice::from_ref(cluster)),
                _ => {
                    self.spell_unseen(text, cluster.advance);
                    self.as_text("", std::slice::from_ref(cluster));
                }
            }
        }
    }

    /// Draws clusters that are copied as `text`.
    fn as_text(&mut self, text: &str, clusters: &[Cluster]) {
        let data = [0xfeff].into_iter().chain(text.encode_utf16()).flat_map(u16::to_be_bytes).collect();
        let map = BTreeMap::from([("ActualText".to_owned(), DictItem::String { data, literal: false })]);
        self.operations
            .push(Op::BeginMarkedContentWithProperties { tag: "Span".to_owned(), properties: DictItem::Dict { map } });
        clusters.iter().for_each(|cluster| self.draw(cluster));
        self.operations.push(Op::EndMarkedContent);
    }

    fn draw(&mut self, cluster: &Cluster) {
        cluster.glyphs.iter().for_each(|&(glyph, x, y)| self.place(glyph, self.left + x, y, 1.0));
        self.left += cluster.advance;
    }

    /// Lays a leftward cluster's characters side by side over its `width`, with no ink.
    fn spell_unseen(&mut self, text: &str, width: f32) {
        let glyphs: Vec<u16> = text.chars().rev().filter_map(|c| self.face.glyph(c)).collect();
        let natural: f32 = glyphs.iter().map(|glyph| self.face.advance(*glyph)).sum();
        let stretch = if natural > 0.0 && width > 0.0 { width / natural } else { 1.0 };
        let mut left = self.left;
        self.operations.push(Op::SetTextRenderingMode { mode: TextRenderingMode::Invisible });
        for glyph in glyphs {
            self.place(glyph, left, 0.0, stretch);
            left += stretch * self.face.advance(glyph);
        }
        self.operations.push(Op::SetTextRenderingMode { mode: TextRenderingMode::Fill });
    }

    fn place(&mut self, glyph: u16, x: f32, y: f32, stretch: f32) {
        let short = |length: f32| (length * 1000.0).round() / 1000.0;
        let (x, y) = (self.start.x.0 + x * self.run.size, self.start.y.0 + y * self.run.size);
        let code =
            Codepoint { gid: self.subset.number(glyph), offset: 0.0, cid: Some(self.subset.text(glyph).to_owned()) };
        self.operations.extend([
            Op::SetTextMatrix { matrix: TextMatrix::Raw([stretch, 0.0, 0.0, 1.0, x, y].map(short)) },
            Op::ShowText { items: vec![TextItem::GlyphIds(vec![code])] },
        ]);
    }
}
