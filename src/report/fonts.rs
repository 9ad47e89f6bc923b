//! The fonts: what they can print, and how wide it is.

use ttf_parser::{Face, OutlineBuilder, Permissions};

use super::geometry::Point;
use crate::error::Fault;

/// One of a family's four fonts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Cut {
    pub bold: bool,
    pub italic: bool,
}

/// A font's place in [`Fonts`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Font(pub usize);

impl Font {
    /// The built-in bold font, which has every letter of our own notices.
    pub const BOLD: Font = Font(1);
}

/// The four built-in fonts, and then those of the laboratory.
pub(super) struct Fonts<'f> {
    faces: Vec<Face<'f>>,
    /// The laboratory's font for each cut.
    own: [Option<Font>; 4],
}

impl<'f> Fonts<'f> {
    /// `own` are the regular, bold, italic and bold italic fonts, with their files' names.
    pub fn new(own: &'f [Option<(String, Vec<u8>)>; 4]) -> Result<Self, Fault> {
        use dejavu::sans_condensed::{bold, bold_oblique, oblique, regular};
        let parse = |name: &str, bytes| {
            let face = Face::parse(bytes, 0).map_err(|error| {
                Fault::new(
                    format!("the font {name} cannot be read: {error}"),
                    "use a TrueType or OpenType file (.ttf or .otf)",
                )
            })?;
            let may_embed = face.permissions() != Some(Permissions::Restricted)
                && (face.tables().glyf.is_some() || face.tables().cff.is_some());
            may_embed.then_some(face).ok_or_else(|| {
                Fault::new(format!("the font {name} does not allow embedding, or has no outlines"), "use another font")
            })
        };
        let faces = [regular(), bold(), oblique(), bold_oblique()]
            .into_iter()
            .map(|bytes| parse("DejaVu", bytes))
            .collect::<Result<_, _>>()?;
        let mut fonts = Fonts { faces, own: [None; 4] };
        for (cut, (name, bytes)) in own.iter().enumerate().filter_map(|(cut, font)| Some((cut, font.as_ref()?))) {
            fonts.own[cut] = Some(Font(fonts.faces.len()));
            fonts.faces.push(parse(name, bytes)?);
        }
        Ok(fonts)
    }

    /// The font that prints a character: the laboratory's if it can, and otherwise the built-in one.
    pub fn choose(&self, c: char, cut: Cut) -> Font {
        let (weight, index) = (usize::from(cut.bold), usize::from(cut.bold) + 2 * usize::from(cut.italic));
        let candidates =
            [self.own[index], self.own[weight], self.own[0], Some(Font(index)), Some(Font(weight)), Some(Font(0))];
        candidates.into_iter().flatten().find(|font| self.face(*font).glyph_index(c).is_some()).unwrap_or(Font(index))
    }

    pub fn face(&self, font: Font) -> &Face<'f> {
        &self.faces[font.0]
    }

    /// The width of a character, as a fraction of the font's size.
    pub fn advance(&self, c: char, font: Font) -> f32 {
        let face = self.face(font);
        let units = face.glyph_index(c).and_then(|glyph| face.glyph_hor_advance(glyph)).unwrap_or(0);
        f32::from(units) / f32::from(face.units_per_em())
    }

    pub fn width(&self, text: &str, font: Font, size: f32) -> f32 {
        text.chars().map(|c| self.advance(c, font)).sum::<f32>() * size
    }

    /// Refuses a character that would be left out or misprinted.
    pub fn check(&self, c: char, font: Font) -> Result<(), Fault> {
        let (cause, fix) = if needs_shaping(c) {
            (
                "its script runs from right to left or joins its letters, which the layout cannot do",
                "write this text in another script",
            )
        } else if self.face(font).glyph_index(c).is_none() {
            (
                "the font does not have it",
                "write this text without it, or name a font that has it under [fonts] in lab.toml",
            )
        } else {
            return Ok(());
        };
        let name = unicode_names2::name(c).map_or(String::new(), |name| format!(" {name}"));
        Err(Fault::new(format!("the character {c} (U+{:04X}{name}) cannot be printed: {cause}", u32::from(c)), fix)
            .with_clue(c))
    }

    /// The outlines of a text of size 1, with y upwards from its baseline.
    pub fn outlines(&self, text: &str, font: Font) -> Vec<Vec<Point>> {
        let face = self.face(font);
        let mut pen =
            Pen { rings: Vec::new(), left: 0.0, scale: 1.0 / f32::from(face.units_per_em()), last: (0.0, 0.0) };
        for c in text.chars() {
            face.glyph_index(c).and_then(|glyph| face.outline_glyph(glyph, &mut pen));
            pen.left += self.advance(c, font);
        }
        pen.rings
    }
}

/// Hebrew, Arabic, the scripts of India, and the controls that reverse text.
fn needs_shaping(c: char) -> bool {
    matches!(c, '\u{590}'..='\u{dff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefe}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Turns curves into polygons.
struct Pen {
    rings: Vec<Vec<Point>>,
    left: f32,
    scale: f32,
    last: (f32, f32),
}

impl OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.rings.push(Vec::new());
        self.line_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.last = (x, y);
        if let Some(ring) = self.rings.last_mut() {
            ring.push(Point { x: self.left + x * self.scale, y: y * self.scale });
        }
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let (x0, y0) = self.last;
        self.curve_to((x0 + 2.0 * x1) / 3.0, (y0 + 2.0 * y1) / 3.0, (x + 2.0 * x1) / 3.0, (y + 2.0 * y1) / 3.0, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        const STEPS: u8 = 5;
        let (x0, y0) = self.last;
        for t in (1..=STEPS).map(|step| f32::from(step) / f32::from(STEPS)) {
            let s = 1.0 - t;
            let along = |a: f32, b: f32, c: f32, d: f32| {
                s * s * s * a + 3.0 * s * s * t * b + 3.0 * s * t * t * c + t * t * t * d
            };
            self.line_to(along(x0, x1, x2, x), along(y0, y1, y2, y));
        }
    }

    fn close(&mut self) {}
}
