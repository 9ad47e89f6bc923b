//! From an evaluation to the certificate's PDF.

use super::fonts::Fonts;
use super::view::View;
use super::{Template, layout, markup, pdf};
use crate::error::Error;
use crate::mass::Evaluation;

impl Evaluation {
    /// The certificate as a PDF, marked as a draft. The same input gives the same bytes.
    ///
    /// # Errors
    ///
    /// If the template is at fault, or a text has a character that cannot be printed.
    pub fn draft_pdf(&self, template: &Template) -> Result<Vec<u8>, Error> {
        let markdown = template.fill(&View::new(self))?;
        let typeset = || {
            let (document, fonts) = (markup::parse(&markdown)?, Fonts::built_in()?);
            let mut pages = layout::pages(&document, &fonts)?;
            layout::mark(&mut pages, &fonts, "DRAFT", "DRAFT: this is not a valid certificate");
            pdf::write(
                &pages,
                &fonts,
                &pdf::Metadata { title: "Calibration certificate (draft)".to_owned(), date: self.date },
            )
        };
        typeset().map_err(|error| template.locate(error))
    }
}
