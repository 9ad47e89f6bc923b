//! One font of a file.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use read_fonts::TableProvider;
use read_fonts::model::attribute::{Style, Weight, Width};
use read_fonts::model::{Blob, Font, Source};
use read_fonts::types::{GlyphId, NameId};

use super::scripts::{is_modifier, must_be_joined};
use crate::disk::read_file;
use crate::error::Fault;
use crate::limits;

/// The bits of `fsType`, by which a font's maker limits its embedding.
const RESTRICTED: u16 = 0x0002;
const PRINTABLE_OR_EDITABLE: u16 = 0x000c;
const NO_SUBSETTING: u16 = 0x0100;
const BITMAPS_ONLY: u16 = 0x0200;

/// These share characters, and each draws some of them in its own way.
#[derive(Clone, Copy)]
pub(super) enum Country {
    China,
    Japan,
    Korea,
}

/// A font's file, read.
#[derive(Clone)]
pub(crate) struct FontFile {
    pub path: PathBuf,
    /// The font's place in a collection.
    pub index: u32,
    pub bytes: Arc<Vec<u8>>,
}

impl fmt::Debug for FontFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}#{}", self.path.display(), self.index)
    }
}

impl FontFile {
    /// The file and the place that a name such as `fonts/cjk.ttc#2` means.
    pub fn parse_name(name: &str) -> (&str, u32) {
        let parts = name.rsplit_once('#').and_then(|(file, index)| Some((file, index.parse().ok()?)));
        parts.unwrap_or((name, 0))
    }

    /// The reverse of that.
    pub fn name(file: impl fmt::Display, index: u32) -> String {
        if index == 0 { file.to_string() } else { format!("{file}#{index}") }
    }

    pub fn read(path: &Path, index: u32) -> Result<FontFile, Fault> {
        Ok(FontFile { path: path.to_owned(), index, bytes: read_file(path, limits::PICTURE_OR_FONT_BYTES)?.into() })
    }

    pub fn face(&self) -> Result<Face, Fault> {
        Face::new(&FontFile::name(self.path.display(), self.index), Blob::Shared(self.bytes.clone()), self.index)
    }
}

/// A font that may be embedded.
pub(crate) struct Face {
    pub(super) font: Font,
    index: u32,
}

impl Face {
    pub fn new(name: &str, source: impl Into<Source>, index: u32) -> Result<Face, Fault> {
        let has_basics = |font: &Font| font.tables().head().is_ok() && font.tables().hmtx().is_ok();
        let font = Font::new(source, index).filter(has_basics).ok_or_else(|| {
            let fix = match index {
                0 => "use a TrueType or OpenType file (.ttf, .otf or .ttc)",
                _ => "check the number after the #. The fonts of a collection (.ttc) are counted from 0",
            };
            Fault::new(format!("the font {name} cannot be read"), fix)
        })?;
        let face = Face { font, index };
        let limits = face.embedding_limits();
        if limits & (RESTRICTED | PRINTABLE_OR_EDITABLE) == RESTRICTED || limits & BITMAPS_ONLY != 0 {
            return Err(Fault::new(format!("the font {name} does not allow embedding"), "use another font"));
        }
        if face.font.tables().glyf().is_err() && face.font.tables().cff().is_err() {
            let cause = format!("the font {name} has no outlines that a PDF can hold");
            return Err(Fault::new(cause, "use another font, or this one's static form if it is a variable font"));
        }
        Ok(face)
    }

    fn embedding_limits(&self) -> u16 {
        self.font.tables().os2().map_or(0, |table| table.fs_type())
    }

    pub fn may_be_subset(&self) -> bool {
        self.embedding_limits() & NO_SUBSETTING == 0
    }

    /// Its file's bytes, and its place among them.
    pub(in crate::report) fn file(&self) -> (&[u8], u32) {
        match self.font.source() {
            Source::Blob(bytes) => (bytes, self.index),
            Source::TableFunction(_) => (&[], self.index),
        }
    }

    pub(in crate::report) fn glyph(&self, c: char) -> Option<u16> {
        self.font.charmap().map_unicode(c)?.to_u32().try_into().ok()
    }

    pub(in crate::report) fn glyph_count(&self) -> u16 {
        self.font.num_glyphs().try_into().unwrap_or(u16::MAX)
    }

    pub fn prints(&self, c: char) -> bool {
        let can_join = || self.font.tables().gsub().is_ok() || self.font.tables().morx().is_ok();
        is_modifier(c) || (self.glyph(c).is_some() && (!must_be_joined(c) || can_join()))
    }

    pub(in crate::report) fn units_per_em(&self) -> u16 {
        self.font.units_per_em()
    }

    /// A glyph's width, in the font's units.
    pub(in crate::report) fn units(&self, glyph: u16) -> f32 {
        self.font.glyph_metrics().h_advance(GlyphId::from(glyph))
    }

    /// The same, as a fraction of the font's size.
    pub(in crate::report) fn advance(&self, glyph: u16) -> f32 {
        self.units(glyph) / f32::from(self.units_per_em())
    }

    /// The heights of its ascent and its descent, in its units.
    pub(in crate::report) fn extent(&self) -> (i16, i16) {
        self.font.tables().hhea().map_or((0, 0), |table| (table.ascender().to_i16(), table.descender().to_i16()))
    }

    /// The left, bottom, right and top of all its glyphs.
    pub(in crate::report) fn bounds(&self) -> [i16; 4] {
        self.font.tables().head().map_or([0; 4], |head| [head.x_min(), head.y_min(), head.x_max(), head.y_max()])
    }

    pub fn is_bold(&self) -> bool {
        self.font.default_attributes().weight >= Weight::SEMI_BOLD
    }

    /// Upright, and of the usual weight and width.
    pub fn is_regular(&self) -> bool {
        let attributes = self.font.default_attributes();
        attributes.style == Style::Normal && attributes.weight == Weight::NORMAL && attributes.width == Width::NORMAL
    }

    /// Fonts for the whole region claim every code page, and name their country in the family's name.
    pub(super) fn is_made_for(&self, country: Country) -> bool {
        let (tag, bit) = match country {
            Country::Japan => ("JP", 17),
            Country::China => ("SC", 18),
            Country::Korea => ("KR", 19),
        };
        let pages = self.font.tables().os2().ok().and_then(|table| table.ul_code_page_range_1());
        match self.family().split(' ').find(|word| ["JP", "SC", "KR", "TC", "HK"].contains(word)) {
            Some(own) => own == tag,
            None => pages.is_some_and(|pages| pages >> bit & 1 == 1),
        }
    }

    fn named(&self, id: NameId) -> Option<String> {
        Some(self.font.names().get(id)?.english_or_first()?.name().chars().filter(|c| !c.is_control()).collect())
    }

    pub fn family(&self) -> String {
        self.named(NameId::FAMILY_NAME).unwrap_or_else(|| self.postscript_name())
    }

    pub(in crate::report) fn postscript_name(&self) -> String {
        self.named(NameId::POSTSCRIPT_NAME).unwrap_or("Font".to_owned())
    }
}
