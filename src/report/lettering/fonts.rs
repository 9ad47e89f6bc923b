//! The fonts of a document, and the choice among them.

use unicode_script::Script;

use super::face::{Country, Face, FontFile};
use super::scripts::Writing;
use crate::error::Fault;

/// One of a family's four fonts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::report) struct Cut {
    pub bold: bool,
    pub italic: bool,
}

/// A font's place in [`Fonts`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::report) struct Font(pub usize);

impl Font {
    /// The built-in bold font, which has every letter of our own notices.
    pub const BOLD: Font = Font(1);
}

/// A laboratory's fonts.
#[derive(Clone, Debug, Default)]
pub(crate) struct FontFiles {
    /// Regular, bold, italic and bold italic.
    pub own: [Option<FontFile>; 4],
    /// For the letters that those lack.
    pub fallback: Vec<FontFile>,
}

/// The four built-in fonts, and then those of the laboratory.
pub(crate) struct Fonts {
    faces: Vec<Face>,
    /// The laboratory's font for each cut.
    own: [Option<Font>; 4],
    fallback: Vec<Font>,
}

impl Fonts {
    pub fn new(files: &FontFiles) -> Result<Self, Fault> {
        use dejavu::sans_condensed::{bold, bold_oblique, oblique, regular};
        let built_in = [regular(), bold(), oblique(), bold_oblique()].map(|bytes| Face::new("DejaVu", bytes, 0));
        let faces = built_in.into_iter().collect::<Result<_, _>>()?;
        let mut fonts = Fonts { faces, own: [None; 4], fallback: Vec::new() };
        for (cut, file) in files.own.iter().enumerate() {
            fonts.own[cut] = file.as_ref().map(|file| fonts.add(file)).transpose()?;
        }
        fonts.fallback = files.fallback.iter().map(|file| fonts.add(file)).collect::<Result<_, _>>()?;
        Ok(fonts)
    }

    pub fn built_in() -> Result<Self, Fault> {
        Fonts::new(&FontFiles::default())
    }

    fn add(&mut self, file: &FontFile) -> Result<Font, Fault> {
        self.faces.push(file.face()?);
        Ok(Font(self.faces.len() - 1))
    }

    pub(in crate::report) fn face(&self, font: Font) -> &Face {
        &self.faces[font.0]
    }

    /// The first font that prints all of these characters. The laboratory's own comes first.
    ///
    /// Most fallback fonts have Latin too, and the built-in one has a little Arabic and Hebrew. Each is the second
    /// choice for those.
    pub(super) fn choose(&self, text: &[char], cut: Cut, writing: Writing) -> Option<Font> {
        let (weight, index) = (usize::from(cut.bold), usize::from(cut.bold) + 2 * usize::from(cut.italic));
        let prints = |font: &Font| text.iter().all(|&c| self.face(*font).prints(c));
        let own = [self.own[index], self.own[weight], self.own[0]].into_iter().flatten().find(prints);
        let built_in = || [Font(index), Font(weight), Font(0)].into_iter().find(prints);
        let fallback = || {
            let misfit = |font: &Font| {
                let face = self.face(*font);
                (writing.is_japanese && !face.is_made_for(Country::Japan), face.is_bold() != cut.bold)
            };
            self.fallback.iter().copied().filter(prints).min_by_key(misfit)
        };
        match writing.script {
            None | Some(Script::Common | Script::Latin | Script::Greek | Script::Cyrillic) => {
                own.or_else(built_in).or_else(fallback)
            }
            Some(_) => own.or_else(fallback).or_else(built_in),
        }
    }
}
