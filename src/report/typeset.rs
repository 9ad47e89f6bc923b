//! From a template and its values to a PDF.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Serialize;

use super::chart::Chart;
use super::document::Document;
use super::lettering::{Fonts, is_direction_control};
use super::markup::Figure;
use super::pictures::Picture;
use super::wording::Wording;
use super::{Template, layout, markup, pdf};
use crate::error::{Error, Fault};

/// What a PDF needs beside its text.
pub(crate) struct Printing {
    pub metadata: pdf::Metadata,
    /// A word across each page, and a notice above it.
    pub mark: Option<(String, String)>,
    /// Texts that the pages must show, each with what it is.
    pub must_show: Vec<(String, String)>,
    /// The charts that the template can show, by name.
    pub charts: BTreeMap<String, Chart>,
    /// For the filters by which a certificate's template speaks.
    pub wording: Option<Arc<Wording>>,
}

impl Printing {
    /// Of a document that is no certificate.
    pub fn plain(metadata: pdf::Metadata) -> Self {
        Printing { metadata, mark: None, must_show: Vec::new(), charts: BTreeMap::new(), wording: None }
    }
}

pub(crate) struct Typeset {
    pub pdf: Vec<u8>,
    /// The files of the pictures that it shows, by name.
    pub pictures: BTreeMap<String, Vec<u8>>,
}

impl Template {
    pub(crate) fn typeset(&self, values: &impl Serialize, printing: &Printing) -> Result<Typeset, Error> {
        let markdown = self.fill(values, printing.wording.as_ref())?;
        let typeset = || {
            let mut pictures = BTreeMap::new();
            let document = markup::parse(&markdown, &mut |name| {
                if let Some(chart) = printing.charts.get(name) {
                    return Ok(Figure::Chart(chart.clone()));
                }
                if let Some(text) = name.strip_prefix("qr:") {
                    return super::qr::picture(text).map(Figure::Picture);
                }
                let (name, bytes) = self.picture(name)?;
                Picture::decode(&name, pictures.entry(name.clone()).or_insert(bytes)).map(Figure::Picture)
            })?;
            self.check_content(&document, &printing.must_show)?;
            let fonts = Fonts::new(self.fonts())?;
            let mut pages = layout::pages(&document, &fonts)?;
            if let Some((word, notice)) = &printing.mark {
                layout::mark(&mut pages, &fonts, word, notice);
            }
            Ok(Typeset { pdf: pdf::write(&pages, &fonts, &printing.metadata)?, pictures })
        };
        typeset().map_err(|error| self.locate(error))
    }

    /// A laboratory's own template must not drop what a certificate has to say.
    fn check_content(&self, document: &Document, must_show: &[(String, String)]) -> Result<(), Error> {
        let fold = |text: &str| {
            text.chars()
                .filter(|c| !c.is_whitespace() && !is_direction_control(*c))
                .map(|c| if c == ',' { '.' } else { c })
                .collect::<String>()
        };
        let shown = if must_show.is_empty() { String::new() } else { fold(&document.plain_text()) };
        let missing = must_show.iter().filter(|(_, text)| !shown.contains(&fold(text)));
        let fault = |(what, _): &(String, String)| {
            Fault::new(format!("the template does not show {what}"), "add it, as the built-in template has it")
                .in_file(self.name())
        };
        let faults: Vec<Fault> = missing.map(fault).collect();
        if faults.is_empty() { Ok(()) } else { Err(Error::new(faults, 0)) }
    }
}
