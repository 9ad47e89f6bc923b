//! The fonts on this computer. They are only offered: a certificate must not depend on where it is made.

use std::collections::BTreeSet;
use std::env;
use std::io::{Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use read_fonts::model::{Blob, TableFunction};
use read_fonts::types::Tag;
use read_fonts::{FontData, FontRead, TTCHeader, TableDirectory};
use serde::Serialize;

use crate::disk;
use crate::limits::PICTURE_OR_FONT_BYTES;
use crate::report::lettering::{Face, FontFile, Lack};

const ENDINGS: [&str; 4] = ["ttf", "otf", "ttc", "otc"];
/// Links may lead in a circle.
const DEEPEST_FOLDER: usize = 5;
/// Enough for the list of a collection's fonts, or of a font's tables.
const HEADER_BYTES: u32 = 4096;

#[derive(Serialize)]
pub(crate) struct Offer {
    pub family: String,
    /// As `lab.toml` names it.
    pub file: String,
}

/// A font of each family that has all that is lacking and may be embedded, the likeliest first.
pub(crate) fn offers(lack: &Lack) -> Vec<Offer> {
    let mut files = BTreeSet::new();
    folders().iter().for_each(|folder| gather(folder, DEEPEST_FOLDER, &mut files));
    let mut found = Vec::new();
    for path in files {
        for (index, face) in faces(&path).into_iter().filter(|(_, face)| lack.is_met_by(face)) {
            let offer = Offer { family: face.family(), file: FontFile::name(path.display(), index) };
            // macOS hides the fonts of its own interface so, and one of them has only a box for every letter.
            if !offer.family.starts_with('.') && !offer.family.replace(' ', "").contains("LastResort") {
                found.push((misfit(&face, &offer.family, lack), offer));
            }
        }
    }
    found.sort_by_key(|(misfit, offer)| (*misfit, offer.family.len()));
    let mut families = BTreeSet::new();
    found.into_iter().map(|(_, offer)| offer).filter(|offer| families.insert(offer.family.clone())).collect()
}

/// The ways in which a font does not suit, the gravest first. The built-in one is a regular sans serif.
fn misfit(face: &Face, family: &str, lack: &Lack) -> [bool; 5] {
    [
        !face.is_regular(),
        !lack.is_native_to(face),
        !face.may_be_subset(),
        family.contains("Mono"),
        !family.contains("Sans"),
    ]
}

/// Those of Windows, macOS and Linux. The other systems' are simply not there.
fn folders() -> Vec<PathBuf> {
    let variable = |name: &str| env::var_os(name).filter(|value| !value.is_empty());
    let within = [
        ("WINDIR", "Fonts"),
        ("LOCALAPPDATA", "Microsoft\\Windows\\Fonts"),
        ("HOME", "Library/Fonts"),
        ("HOME", ".fonts"),
        ("HOME", ".local/share/fonts"),
        ("XDG_DATA_HOME", "fonts"),
    ];
    let mut folders: Vec<PathBuf> =
        within.into_iter().filter_map(|(name, folder)| Some(Path::new(&variable(name)?).join(folder))).collect();
    match variable("XDG_DATA_DIRS") {
        Some(shared) => folders.extend(env::split_paths(&shared).map(|folder| folder.join("fonts"))),
        None => folders.extend(["/usr/share/fonts", "/usr/local/share/fonts"].map(PathBuf::from)),
    }
    folders.extend(["/System/Library/Fonts", "/Library/Fonts"].map(PathBuf::from));
    folders.retain(|folder| folder.is_absolute());
    folders
}

fn gather(folder: &Path, depth: usize, files: &mut BTreeSet<PathBuf>) {
    // What cannot be listed, or is no folder, has nothing to offer.
    for entry in disk::entries(folder).unwrap_or_default() {
        if ENDINGS.iter().any(|ending| entry.has_ending(ending)) {
            files.insert(entry.path);
        } else if depth > 0 {
            gather(&entry.path, depth - 1, files);
        }
    }
}

/// The usable fonts of a file, with their places in it.
fn faces(path: &Path) -> Vec<(u32, Face)> {
    let header = part(path, 0, HEADER_BYTES).unwrap_or_default();
    let starts = match TTCHeader::read(FontData::new(&header)) {
        Ok(collection) if header.starts_with(b"ttcf") => {
            collection.table_directory_offsets().iter().map(|start| start.get()).collect()
        }
        _ => vec![0],
    };
    (0..).zip(starts).filter_map(|(index, start)| Some((index, face_at(path, start)?))).collect()
}

/// Only the tables that are asked for are read, since a computer's fonts can fill a gigabyte.
fn face_at(path: &Path, start: u32) -> Option<Face> {
    let header = part(path, start, HEADER_BYTES)?;
    let records = TableDirectory::read(FontData::new(&header)).ok()?.table_records().to_vec();
    let path = path.to_owned();
    let table = move |tag: Tag| {
        let record = records.iter().find(|record| record.tag() == tag)?;
        // Of the outlines it is enough to know that they are there.
        let is_outlines = [Tag::new(b"glyf"), Tag::new(b"CFF ")].contains(&tag);
        let length = if is_outlines { record.length().min(HEADER_BYTES) } else { record.length() };
        part(&path, record.offset(), length).map(Blob::from)
    };
    Face::new("", TableFunction::new(Arc::new(table)), 0).ok()
}

fn part(path: &Path, start: u32, length: u32) -> Option<Vec<u8>> {
    // A font that cannot be read is not offered.
    let mut file = disk::open_file(path, PICTURE_OR_FONT_BYTES).ok()?;
    file.seek(SeekFrom::Start(start.into())).ok()?;
    let mut bytes = Vec::new();
    // Nor is one that fails later.
    file.take(length.into()).read_to_end(&mut bytes).ok()?;
    Some(bytes)
}
