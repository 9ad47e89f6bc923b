//! Takes a font into the laboratory's folder, where the workbench may read it and a backup finds it.

use std::path::Path;

use serde::Serialize;
use toml_edit::Array;

use super::KEY;
use crate::disk;
use crate::error::Error;
use crate::input::lab;
use crate::laboratory::Laboratory;
use crate::laboratory::register::{Held, Mode};
use crate::limits;
use crate::report::lettering::FontFile;

const FOLDER: &str = "fonts";

#[derive(Serialize)]
pub(crate) struct Added {
    pub family: String,
    /// As `lab.toml` now names it.
    pub file: String,
    /// False if the laboratory had it already.
    pub changed: bool,
}

/// `name` is a font's file, with `#` and a number for one of a collection. It becomes the last fallback font.
pub(crate) fn add(laboratory: &Laboratory, name: &str) -> Result<Added, Error> {
    let (path, index) = FontFile::parse_name(name);
    let font = FontFile::read(Path::new(path), index)?;
    let family = font.face()?.family();
    let copy = format!("{FOLDER}/{}", font.path.file_name().unwrap_or_default().display());
    let (file, target) = (FontFile::name(&copy, index), laboratory.folder().join(&copy));

    let held = Held::take(laboratory)?;
    let mut names = lab::read(&held.source)?.0.fallback_fonts;
    // A font that was named where it lies gives way to its copy.
    match names.iter_mut().find(|known| **known == file || *known == name) {
        Some(known) => known.clone_from(&file),
        None => names.push(file.clone()),
    }
    let mut document = held.document()?;
    document.set(KEY, Some(names.into_iter().collect::<Array>().into()));
    let edited = held.edited(&document);
    lab::read(&edited).map_err(|error| error.unplaced_from(&edited.name))?;

    let is_copied = copy_to(&target, &font)?;
    let is_listed = held.write(&edited, Mode::default())?;
    Ok(Added { family, file, changed: is_copied || is_listed })
}

/// False if it is there already.
fn copy_to(target: &Path, font: &FontFile) -> Result<bool, Error> {
    match disk::read_if_there(target, limits::PICTURE_OR_FONT_BYTES)? {
        Some(present) if present == *font.bytes => Ok(false),
        Some(_) => Err(Error::plain(
            format!("{} is already there, and is another font", target.display()),
            "give the new font's file another name, or remove the old one",
        )),
        None => {
            let made = target.parent().map_or(Ok(()), std::fs::create_dir_all);
            made.and_then(|()| disk::replace(target, &font.bytes))
                .map_err(|error| Error::io("write", target, &error))?;
            Ok(true)
        }
    }
}
