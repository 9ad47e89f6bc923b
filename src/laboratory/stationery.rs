//! The logo, the templates and the fonts: the files that give the laboratory's papers their look.

use super::document::Document;
use super::register::{Held, Mode};
use super::{Laboratory, fonts, kept};
use crate::disk;
use crate::error::Error;
use crate::limits;
use crate::report::lettering::FontFile;
use crate::report::wording;

const TEMPLATES: &str = "templates";
const FONTS: &str = "fonts";
const FONT_ENDINGS: &[&str] = &["ttf", "otf", "ttc", "otc"];

fn change(laboratory: &Laboratory, edit: impl FnOnce(&mut Document)) -> Result<(), Error> {
    let held = Held::take(laboratory)?;
    let mut document = held.document()?;
    edit(&mut document);
    let edited = held.edited(&document);
    held.write(&edited, Mode::default()).map(drop)
}

/// A picture that no certificate could show is refused now.
pub(crate) fn set_logo(laboratory: &Laboratory, name: &str, bytes: &[u8]) -> Result<(), Error> {
    let name = kept::name(name, &["png", "jpg", "jpeg"])?;
    crate::report::check_picture(&name, bytes)?;
    let name = kept::keep(laboratory, laboratory.folder(), &name, bytes)?;
    change(laboratory, |document| document.set("logo", Some(name.into())))
}

/// Its file stays.
pub(crate) fn remove_logo(laboratory: &Laboratory) -> Result<(), Error> {
    change(laboratory, |document| document.set("logo", None))
}

/// `None` if the laboratory has none.
pub(crate) fn logo(laboratory: &Laboratory) -> Result<Option<Vec<u8>>, Error> {
    let Some(name) = laboratory.file()?.settings.logo else { return Ok(None) };
    let path = laboratory.folder().join(name.replace('\\', "/"));
    laboratory.admit(&path)?;
    Ok(Some(disk::read_file(&path, limits::PICTURE_OR_FONT_BYTES)?))
}

/// As the settings name them.
fn files_in(laboratory: &Laboratory, folder: &str, endings: &[&str]) -> Result<Vec<String>, Error> {
    let mut entries = disk::entries(&laboratory.folder().join(folder))?;
    entries.retain(|entry| !entry.is_litter && endings.iter().any(|ending| entry.has_ending(ending)));
    Ok(entries.into_iter().map(|entry| format!("{folder}/{}", entry.name)).collect())
}

pub(crate) fn templates(laboratory: &Laboratory) -> Result<Vec<String>, Error> {
    files_in(laboratory, TEMPLATES, &["md"])
}

pub(crate) fn read_template(laboratory: &Laboratory, name: &str) -> Result<Vec<u8>, Error> {
    if !templates(laboratory)?.iter().any(|own| own == name) {
        return Err(Error::plain("the laboratory has no such template", "choose one from the list"));
    }
    let path = laboratory.folder().join(name);
    laboratory.admit(&path)?;
    Ok(disk::read_file(&path, limits::TEXT_FILE_BYTES)?)
}

/// Gives the name under which it can be chosen.
pub(crate) fn add_template(laboratory: &Laboratory, name: &str, bytes: &[u8]) -> Result<String, Error> {
    disk::Source::decode(name.to_owned(), bytes)?;
    kept::keep(laboratory, &laboratory.folder().join(TEMPLATES), &kept::name(name, &["md"])?, bytes)
}

pub(crate) fn fonts(laboratory: &Laboratory) -> Result<Vec<String>, Error> {
    files_in(laboratory, FONTS, FONT_ENDINGS)
}

/// It becomes the last fallback font. Gives its family.
pub(crate) fn add_font(laboratory: &Laboratory, name: &str, bytes: &[u8]) -> Result<String, Error> {
    let name = kept::name(name, FONT_ENDINGS)?;
    FontFile { path: name.clone().into(), index: 0, bytes: bytes.to_vec().into() }.face()?;
    let folder = laboratory.folder().join(FONTS);
    let path = folder.join(kept::keep(laboratory, &folder, &name, bytes)?);
    Ok(fonts::add(laboratory, &path.to_string_lossy())?.family)
}

/// Takes in a font of this computer that is offered for a text, and no other file.
pub(crate) fn add_offered_font(laboratory: &Laboratory, text: &str, family: &str) -> Result<(), Error> {
    let lacks = fonts::lacks(Some(laboratory), &[text.to_owned()])?;
    let offer = lacks.iter().flat_map(fonts::offers).find(|offer| offer.family == family);
    let offer = offer.ok_or_else(|| Error::plain(format!("{family} is not offered for this text"), "try it again"))?;
    fonts::add(laboratory, &offer.file).map(drop)
}

/// Its file stays.
pub(crate) fn remove_fallback_font(laboratory: &Laboratory, name: &str) -> Result<(), Error> {
    let mut names = laboratory.file()?.settings.fallback_fonts;
    names.retain(|own| own != name);
    let list = (!names.is_empty()).then(|| names.into_iter().collect());
    change(laboratory, |document| document.set("fallback_fonts", list))
}

/// The codes of the built-in languages, and then of the laboratory's own catalogues.
pub(crate) fn languages(laboratory: &Laboratory) -> Result<Vec<String>, Error> {
    let mut codes: Vec<String> = wording::BUILT_IN.iter().map(|(code, _)| (*code).to_owned()).collect();
    let own = laboratory.catalogues()?.into_keys().filter(|code| !codes.contains(code));
    codes.extend(own.collect::<Vec<_>>());
    Ok(codes)
}
