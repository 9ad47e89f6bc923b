//! Making a laboratory's folder.

use std::fs;
use std::path::Path;

use super::folder::LAB_FILE;
use super::{Laboratory, git};
use crate::archive::chain::{Tip, Unnoted};
use crate::archive::record::Count;
use crate::disk;
use crate::error::Error;
use crate::report::wording::BUILT_IN;
use crate::report::{BAROMETER, WEIGHTS, papers};
use crate::schema;

pub(super) const BLANK_LAB_FILE: &str = include_str!("../../templates/laboratory/lab.toml");
const COMMON: &[(&str, &str)] = &[
    (".taplo.toml", include_str!("../../templates/laboratory/taplo.toml")),
    ("templates/certificate.md", WEIGHTS),
    ("templates/barometer.md", BAROMETER),
    ("templates/label.md", papers::LABEL),
    ("templates/sheet.md", papers::SHEET),
    ("templates/delivery.md", papers::DELIVERY),
    // To copy from. Only the files in the folder above are read.
    ("templates/languages/built-in/en.ftl", BUILT_IN[0].1),
    ("templates/languages/built-in/de.ftl", BUILT_IN[1].1),
    ("templates/languages/built-in/es.ftl", BUILT_IN[2].1),
    ("templates/languages/built-in/fr.ftl", BUILT_IN[3].1),
];
const BLANK: &[(&str, &str)] =
    &[("procedures/blank.toml", include_str!("../../templates/laboratory/blank.toml")), (LAB_FILE, BLANK_LAB_FILE)];
const EXAMPLE: &[(&str, &str)] = &[
    ("procedures/kilogram.toml", include_str!("../../templates/example/kilogram.toml")),
    ("procedures/kilogram.csv", include_str!("../../procedures/kilogram.csv")),
    ("procedures/practice.toml", include_str!("../../templates/example/practice.toml")),
    ("procedures/e2-weight.toml", include_str!("../../templates/example/e2-weight.toml")),
    ("procedures/adjusted-weight.toml", include_str!("../../templates/example/adjusted-weight.toml")),
    ("procedures/working-standard.toml", include_str!("../../templates/example/working-standard.toml")),
    ("procedures/working-standard.csv", include_str!("../../templates/example/working-standard.csv")),
    ("procedures/room-barometer.toml", include_str!("../../templates/example/room-barometer.toml")),
    ("procedures/room-barometer.csv", include_str!("../../templates/example/room-barometer.csv")),
    (LAB_FILE, include_str!("../../templates/example/lab.toml")),
];

impl Laboratory {
    /// No file that is there is replaced. `lab.toml` comes last, so an attempt that failed can be made again.
    pub(crate) fn init(folder: &Path, example: bool) -> Result<Laboratory, Error> {
        let laboratory = Laboratory::at(folder);
        let taken =
            || Error::plain(format!("{} is already a laboratory's folder", folder.display()), "choose another folder");
        if disk::exists(&laboratory.file_path())? || laboratory.folders.last()?.is_some() {
            return Err(taken());
        }
        let failure = |error| Error::io("write in", folder, &error);
        fs::create_dir_all(&laboratory.folders.0).map_err(failure)?;
        fs::create_dir_all(&laboratory.keys.0).map_err(failure)?;
        git::guard(&laboratory)?;
        match Tip::noted(&laboratory.folders) {
            Err(Unnoted::Unreadable(error)) => return Err(error),
            Ok(tip) if laboratory.keys.load(tip.key).is_ok() => {}
            // A new note would give its numbers out again.
            Ok(tip) if tip.record.is_some() => return Err(taken()),
            _ => {
                let key = laboratory.keys.create()?;
                let tip = Tip { record: None, count: Count::default(), key: key.public() };
                tip.note(&laboratory.folders, &key).map_err(failure)?;
            }
        }
        let (of_procedure, of_lab) = (schema::procedure(), schema::lab());
        let schemas = [("schemas/procedure.json", of_procedure.as_str()), ("schemas/lab.json", of_lab.as_str())];
        for (name, text) in schemas.iter().chain(COMMON).chain(if example { EXAMPLE } else { BLANK }) {
            let path = laboratory.folder().join(name);
            if !disk::exists(&path)? {
                path.parent()
                    .map_or(Ok(()), fs::create_dir_all)
                    .and_then(|()| disk::replace(&path, text.as_bytes()))
                    .map_err(failure)?;
            }
        }
        Ok(laboratory)
    }
}
