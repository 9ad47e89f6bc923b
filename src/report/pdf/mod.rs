//! Pages, written as a PDF.

mod embedded_fonts;
mod operations;

use chrono::NaiveDate;
use lopdf::{Object, StringFormat, dictionary, text_string};
use printpdf::{PdfDocument, PdfPage, PdfSaveOptions, Pt};
use uuid::Uuid;

use super::canvas::Page;
use super::fonts::Fonts;
use crate::error::Error;

const PRODUCER: &str = concat!("Ponderal ", env!("CARGO_PKG_VERSION"));

pub(super) struct Metadata {
    pub title: String,
    pub date: NaiveDate,
}

pub(super) fn write(pages: &[Page], fonts: &Fonts, metadata: &Metadata) -> Result<Vec<u8>, Error> {
    let mut pdf = PdfDocument::new(&metadata.title);
    embedded_fonts::embed(pages, fonts, &mut pdf)?;
    pdf.pages = pages
        .iter()
        .map(|page| PdfPage::new(Pt(page.paper.width).into(), Pt(page.paper.height).into(), operations::of(page)))
        .collect();
    let options = PdfSaveOptions { optimize: false, subset_fonts: false, ..PdfSaveOptions::default() };
    let mut document = pdf.to_lopdf_document(&options, &mut Vec::new());
    document.version = "1.7".to_owned();

    // printpdf's own date and identifier would depend on the clock and on what the process did before.
    let date = Object::string_literal(metadata.date.format("D:%Y%m%d").to_string());
    let info = document.add_object(dictionary! { "Title" => text_string(&metadata.title), "Producer" => text_string(PRODUCER), "CreationDate" => date });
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

    document.prune_objects();
    document.compress();
    let mut bytes = Vec::new();
    document.save_to(&mut bytes).map_err(|error| {
        Error::plain(format!("the PDF could not be made: {error}"), "report this as a fault of Ponderal")
    })?;
    Ok(bytes)
}
