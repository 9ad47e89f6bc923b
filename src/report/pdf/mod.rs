//! Pages, written as a PDF/A-3b.

mod archival;
mod embedded_fonts;
mod operations;
mod text;

pub(crate) use archival::attachments;

use std::collections::BTreeMap;

use chrono::NaiveDate;
use lopdf::{Object, StringFormat, dictionary, text_string};
use printpdf::{PdfDocument, PdfPage, PdfSaveOptions, Pt};
use uuid::Uuid;

use super::canvas::Page;
use super::lettering::Fonts;
use crate::error::Error;

const PRODUCER: &str = concat!("Ponderal ", env!("CARGO_PKG_VERSION"));

pub(crate) struct Metadata {
    pub title: String,
    pub date: NaiveDate,
    pub attachments: BTreeMap<String, Vec<u8>>,
    /// Written in hexadecimal, as the file's last object.
    pub room_for_seal: Vec<u8>,
}

impl Metadata {
    pub fn new(title: &str, date: NaiveDate) -> Self {
        Metadata { title: title.to_owned(), date, attachments: BTreeMap::new(), room_for_seal: Vec::new() }
    }

    fn pdf_date(&self) -> Object {
        Object::string_literal(self.date.format("D:%Y%m%d").to_string())
    }
}

pub(super) fn write(pages: &[Page], fonts: &Fonts, metadata: &Metadata) -> Result<Vec<u8>, Error> {
    let mut pdf = PdfDocument::new(&metadata.title);
    let subsets = embedded_fonts::embed(pages, fonts, &mut pdf)?;
    pdf.pages = pages
        .iter()
        .map(|page| {
            PdfPage::new(
                Pt(page.paper.width).into(),
                Pt(page.paper.height).into(),
                operations::of(page, fonts, &subsets, &mut pdf.resources),
            )
        })
        .collect();
    let options = PdfSaveOptions { optimize: false, subset_fonts: false, ..PdfSaveOptions::default() };
    let mut document = pdf.to_lopdf_document(&options, &mut Vec::new());
    document.version = "1.7".to_owned();

    // printpdf's own date and identifier would depend on the clock and on what the process did before.
    let info = document.add_object(dictionary! { "Title" => text_string(&metadata.title), "Producer" => text_string(PRODUCER), "CreationDate" => metadata.pdf_date() });
    document.trailer.set("Info", info);
    let content: Vec<u8> = document
        .objects
        .values()
        .filter_map(|object| object.as_stream().ok())
        .flat_map(|stream| stream.content.iter().copied())
        .collect();
    let id =
        Object::String(Uuid::new_v5(&Uuid::NAMESPACE_OID, &content).as_bytes().to_vec(), StringFormat::Hexadecimal);
    document.trailer.set("ID", vec![id.clone(), id]);

    let finish = || -> lopdf::Result<Vec<u8>> {
        let mut document = document;
        archival::complete(&mut document, metadata)?;
        if !metadata.room_for_seal.is_empty() {
            let seal = document.add_object(Object::String(metadata.room_for_seal.clone(), StringFormat::Hexadecimal));
            document.catalog_mut()?.set("PonderalSeal", seal);
        }
        document.prune_objects();
        document.compress();
        let mut bytes = Vec::new();
        document.save_to(&mut bytes)?;
        Ok(bytes)
    };
    finish().map_err(|error| {
        Error::plain(format!("the PDF could not be made: {error}"), "report this as a fault of Ponderal")
    })
}
