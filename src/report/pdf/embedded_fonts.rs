//! Embeds the part of each font that the pages use. printpdf alone would embed all of it.

use std::collections::{BTreeMap, BTreeSet};

use printpdf::{FontId, FontMetrics, ParsedFont, PdfDocument, PdfFont};
use subsetter::GlyphRemapper;
use ttf_parser::{Face, name_id};
use uuid::Uuid;

use crate::error::{Error, Fault};
use crate::report::canvas::{Mark, Page};
use crate::report::fonts::{Font, Fonts};

const MOST_LISTED_CHARACTERS: usize = 20;

pub(super) fn font_id(font: Font) -> FontId {
    FontId(format!("Font{}", font.0))
}

pub(super) fn embed(pages: &[Page], fonts: &Fonts, pdf: &mut PdfDocument) -> Result<(), Error> {
    let mut used: BTreeMap<Font, BTreeSet<char>> = BTreeMap::new();
    for mark in pages.iter().flat_map(|page| &page.marks) {
        if let Mark::Text(_, run) = mark {
            used.entry(run.font).or_default().extend(run.text.chars());
        }
    }
    let characters = used.iter().flat_map(|(font, characters)| characters.iter().map(move |c| (*c, *font)));
    let unprintable: BTreeMap<char, Fault> =
        characters.filter_map(|(c, font)| Some((c, fonts.check(c, font).err()?))).collect();
    if !unprintable.is_empty() {
        let unlisted = unprintable.len().saturating_sub(MOST_LISTED_CHARACTERS);
        return Err(Error::new(unprintable.into_values().take(MOST_LISTED_CHARACTERS).collect(), unlisted));
    }
    for (font, characters) in used {
        pdf.resources.fonts.map.insert(font_id(font), PdfFont::new(subset(fonts.face(font), &characters)?));
    }
    Ok(())
}

fn subset(face: &Face, characters: &BTreeSet<char>) -> Result<ParsedFont, Fault> {
    let mut remapper = GlyphRemapper::new();
    let (mut glyphs, mut widths) = (BTreeMap::new(), BTreeMap::new());
    for (c, glyph) in characters.iter().filter_map(|&c| Some((c, face.glyph_index(c)?))) {
        let new = remapper.remap(glyph.0);
        glyphs.insert(u32::from(c), new);
        widths.insert(new, face.glyph_hor_advance(glyph).unwrap_or(0));
    }
    let name = face
        .names()
        .into_iter()
        .filter(|name| name.name_id == name_id::POST_SCRIPT_NAME)
        .find_map(|name| name.to_string())
        .unwrap_or("Font".to_owned());
    let bytes = subsetter::subset(face.raw_face().data, 0, &remapper)
        .map_err(|error| Fault::new(format!("the font {name} cannot be embedded: {error}"), "use another font"))?;
    // A subset's name starts with six capitals that tell it from other subsets.
    let tag: String = Uuid::new_v5(&Uuid::NAMESPACE_OID, &bytes).as_bytes()[..6]
        .iter()
        .map(|byte| char::from(b'A' + byte % 26))
        .collect();
    let metrics = FontMetrics { ascent: face.ascender(), descent: face.descender() };
    let mut font = ParsedFont::with_glyph_data(
        bytes,
        0,
        Some(format!("{tag}+{name}")),
        glyphs,
        widths,
        face.units_per_em(),
        metrics,
    );
    let (bounds, described) = (face.global_bounding_box(), &mut font.pdf_font_metrics);
    (described.x_min, described.y_min, described.x_max, described.y_max) =
        (bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max);
    Ok(font)
}
