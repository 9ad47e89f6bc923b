//! What makes a PDF a PDF/A-3b: a colour profile, XMP metadata, and attachments that say what they are.

use std::collections::BTreeMap;

use lopdf::{Document, Object, Stream, dictionary, text_string};

use super::{Metadata, PRODUCER};
use crate::report::xml::{element, leaf};

/// The most that the attachments of one PDF may unpack to.
const MOST_UNPACKED_BYTES: usize = 256 << 20;
/// Where a colour profile holds the time at which it was made.
const PROFILE_DATE: std::ops::Range<usize> = 24..36;

pub(super) fn complete(document: &mut Document, metadata: &Metadata) -> lopdf::Result<()> {
    let mut profile =
        moxcms::ColorProfile::new_srgb().encode().map_err(|error| std::io::Error::other(error.to_string()))?;
    profile.splice(PROFILE_DATE, [2026_u16, 1, 1, 0, 0, 0].into_iter().flat_map(u16::to_be_bytes));
    let profile = document.add_object(Stream::new(dictionary! { "N" => 3 }, profile));
    let intent = dictionary! { "Type" => "OutputIntent", "S" => "GTS_PDFA1", "OutputConditionIdentifier" => Object::string_literal("sRGB"), "DestOutputProfile" => profile };
    let xmp = Stream::new(dictionary! { "Type" => "Metadata", "Subtype" => "XML" }, xmp(metadata).into_bytes())
        .with_compression(false);
    let xmp = document.add_object(xmp);

    let (mut names, mut files) = (Vec::new(), Vec::new());
    for (name, bytes) in &metadata.attachments {
        let (media_type, relationship) = match name.rsplit('.').next() {
            Some("xml") => ("application/xml", "Alternative"),
            Some("json") => ("application/json", "Data"),
            Some("toml" | "csv" | "txt") => ("text/plain", "Source"),
            _ => ("application/octet-stream", "Source"),
        };
        let parameters = dictionary! { "Size" => bytes.len() as i64, "ModDate" => metadata.pdf_date() };
        let content = document.add_object(Stream::new(
            dictionary! { "Type" => "EmbeddedFile", "Subtype" => media_type, "Params" => parameters },
            bytes.clone(),
        ));
        let file = document.add_object(dictionary! {
            "Type" => "Filespec", "F" => text_string(name), "UF" => text_string(name), "AFRelationship" => relationship,
            "EF" => dictionary! { "F" => content, "UF" => content },
        });
        names.extend([text_string(name), file.into()]);
        files.push(file.into());
    }
    let catalog = document.catalog_mut()?;
    catalog.set("OutputIntents", vec![intent.into()]);
    catalog.set("Metadata", xmp);
    if !files.is_empty() {
        catalog.set("Names", dictionary! { "EmbeddedFiles" => dictionary! { "Names" => names } });
        catalog.set("AF", files);
    }
    Ok(())
}

fn xmp(metadata: &Metadata) -> String {
    let title = element("dc:title")
        .child(element("rdf:Alt").child(leaf("rdf:li", &metadata.title).attribute("xml:lang", "x-default")));
    let description = element("rdf:Description")
        .attribute("rdf:about", "")
        .attribute("xmlns:pdfaid", "http://www.aiim.org/pdfa/ns/id/")
        .attribute("xmlns:dc", "http://purl.org/dc/elements/1.1/")
        .attribute("xmlns:pdf", "http://ns.adobe.com/pdf/1.3/")
        .attribute("xmlns:xmp", "http://ns.adobe.com/xap/1.0/")
        .children([
            leaf("pdfaid:part", 3),
            leaf("pdfaid:conformance", "B"),
            title,
            leaf("pdf:Producer", PRODUCER),
            leaf("xmp:CreateDate", metadata.date),
        ]);
    let packet = element("x:xmpmeta").attribute("xmlns:x", "adobe:ns:meta/").child(
        element("rdf:RDF").attribute("xmlns:rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#").child(description),
    );
    format!(
        "<?xpacket begin=\"\u{feff}\" id=\"W5M0MpCehiHzreSzNTczkc9d\"?>\n{}\n<?xpacket end=\"r\"?>",
        packet.to_text()
    )
}

/// The files that a PDF of ours carries, by name.
pub(crate) fn attachments(pdf: &[u8]) -> lopdf::Result<BTreeMap<String, Vec<u8>>> {
    let document = Document::load_mem(pdf)?;
    let (mut files, mut room) = (BTreeMap::new(), MOST_UNPACKED_BYTES);
    for file in document.catalog()?.get(b"AF")?.as_array()? {
        let file = document.get_dictionary(file.as_reference()?)?;
        let content = document
            .get_object(file.get(b"EF")?.as_dict()?.get(b"F")?.as_reference()?)?
            .as_stream()?
            .get_plain_content_with_limit(room)?;
        room = room.saturating_sub(content.len());
        files.insert(lopdf::decode_text_string(file.get(b"UF")?)?, content);
    }
    Ok(files)
}
