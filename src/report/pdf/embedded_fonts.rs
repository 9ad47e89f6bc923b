//! Embeds the part of each font that the pages use. printpdf alone would embed all of it.

use std::collections::{BTreeMap, BTreeSet};

use printpdf::{FontId, FontMetrics, ParsedFont, PdfDocument, PdfFont};
use subsetter::GlyphRemapper;
use uuid::Uuid;

use crate::error::{Error, Fault};
use crate::report::canvas::{Mark, Page, Run};
use crate::report::lettering::{Face, Font, Fonts, Lack};

/// What a glyph is copied as, if it stands for no character by itself.
const NO_TEXT: &str = "\u{200b}";

pub(super) fn font_id(font: Font) -> FontId {
    FontId(format!("Font{}", font.0))
}

/// The glyphs of one font that the pages use.
#[derive(Default)]
pub(super) struct Subset {
    characters: BTreeSet<char>,
    numbers: GlyphRemapper,
    /// A PDF gives each glyph one text, for copying.
    texts: BTreeMap<u16, String>,
}

impl Subset {
    /// A glyph's number in the subset.
    pub fn number(&self, glyph: u16) -> u16 {
        self.numbers.get(glyph).unwrap_or(0)
    }

    pub fn text(&self, glyph: u16) -> &str {
        self.texts.get(&glyph).map_or(NO_TEXT, String::as_str)
    }

    fn add(&mut self, glyph: u16, text: Option<&str>) {
        self.numbers.remap(glyph);
        if let Some(text) = text {
            self.texts.entry(glyph).or_insert_with(|| text.to_owned());
        }
    }
}

pub(super) fn embed(pages: &[Page], fonts: &Fonts, pdf: &mut PdfDocument) -> Result<BTreeMap<Font, Subset>, Error> {
    let marks = pages.iter().flat_map(|page| &page.marks);
    let runs: Vec<&Run> =
        marks.filter_map(|mark| if let Mark::Text(_, run) = mark { Some(run) } else { None }).collect();
    let mut subsets: BTreeMap<Font, Subset> = BTreeMap::new();
    runs.iter().for_each(|run| subsets.entry(run.font).or_default().characters.extend(run.text.chars()));
    refuse_lacking(&runs, &subsets, fonts)?;
    for (&font, subset) in &mut subsets {
        let face = fonts.face(font);
        if !face.may_be_subset() {
            (0..face.glyph_count()).for_each(|glyph| subset.add(glyph, None));
        }
        for c in subset.characters.clone() {
            face.glyph(c).into_iter().for_each(|glyph| subset.add(glyph, Some(&c.to_string())));
        }
        for run in runs.iter().filter(|run| run.font == font && run.writing.script.is_some()) {
            for cluster in run.clusters(fonts) {
                let text = run.text.get(cluster.text).filter(|_| cluster.glyphs.len() == 1);
                // Readers differ on the order of a leftward ligature's letters, so those are written apart.
                let text = text.filter(|text| !run.writing.is_right_to_left() || text.chars().count() == 1);
                cluster.glyphs.iter().for_each(|(glyph, ..)| subset.add(*glyph, text));
            }
        }
        pdf.resources.fonts.map.insert(font_id(font), PdfFont::new(program(face, subset)?));
    }
    Ok(subsets)
}

/// printpdf would print nothing for a character that its font lacks.
fn refuse_lacking(runs: &[&Run], subsets: &BTreeMap<Font, Subset>, fonts: &Fonts) -> Result<(), Error> {
    let mut lacking = BTreeSet::new();
    for (font, subset) in subsets {
        lacking.extend(subset.characters.iter().copied().filter(|&c| !fonts.face(*font).prints(c)));
    }
    if lacking.is_empty() {
        return Ok(());
    }
    let lacks = Lack::among(runs.iter().map(|run| run.text.as_str()), |c| lacking.contains(&c));
    Err(Error::new(lacks.iter().map(Lack::fault).collect(), 0))
}

fn program(face: &Face, subset: &Subset) -> Result<ParsedFont, Fault> {
    let glyphs = subset.characters.iter().filter_map(|&c| Some((u32::from(c), subset.number(face.glyph(c)?))));
    let widths = subset.numbers.remapped_gids().map(|glyph| (subset.number(glyph), face.units(glyph) as u16));
    let (name, (file, index)) = (face.postscript_name(), face.file());
    let bytes = subsetter::subset(file, index, &subset.numbers)
        .map_err(|error| Fault::new(format!("the font {name} cannot be embedded: {error}"), "use another font"))?;
    // A subset's name starts with six capitals that tell it from other subsets.
    let tag: String = Uuid::new_v5(&Uuid::NAMESPACE_OID, &bytes).as_bytes()[..6]
        .iter()
        .map(|byte| char::from(b'A' + byte % 26))
        .collect();
    let (ascent, descent) = face.extent();
    let mut font = ParsedFont::with_glyph_data(
        bytes,
        0,
        Some(if face.may_be_subset() { format!("{tag}+{name}") } else { name }),
        glyphs.collect(),
        widths.collect(),
        face.units_per_em(),
        FontMetrics { ascent, descent },
    );
    let described = &mut font.pdf_font_metrics;
    [described.x_min, described.y_min, described.x_max, described.y_max] = face.bounds();
    Ok(font)
}
