//! A dossier as a record holds it, and read again from there.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::record::{Bundle, PROCEDURE, RECALLED, REGISTER, file_name, from_json, to_json};
use super::seal::sha256;
use crate::correction::Corrections;
use crate::disk::Source;
use crate::error::Error;
use crate::input::recall::{Memory, Recalled};
use crate::input::{Files, lab};
use crate::work::Dossier;

pub(crate) struct Inputs {
    pub bundle: Bundle,
    /// Each file that the procedure names, with its name in the bundle.
    pub files: BTreeMap<String, String>,
    /// The same for the same procedure and data, wherever they lie.
    pub hash: String,
}

impl Inputs {
    pub fn of(dossier: &Dossier) -> Result<Inputs, Error> {
        let mut bundle = Bundle::from([(PROCEDURE.to_owned(), dossier.procedure.clone())]);
        let mut files = BTreeMap::new();
        let held = dossier.files.held();
        for ((given, bytes), number) in held.iter().zip(1..) {
            let stored = format!("input-{number}-{}", file_name(given.rsplit(['/', '\\']).next().unwrap_or_default()));
            bundle.insert(stored.clone(), bytes.clone());
            files.insert(given.clone(), stored);
        }
        if let Some(source) = &dossier.lab {
            let ids: BTreeSet<&str> = dossier.work.registered_ids().into_iter().collect();
            bundle.insert(REGISTER.to_owned(), lab::excerpt(source, &ids)?.into_bytes());
        }
        if !dossier.recalled.is_empty() {
            bundle.insert(RECALLED.to_owned(), to_json(&dossier.recalled));
        }
        Ok(Inputs { bundle, files, hash: hash_of_input(&dossier.procedure, &held) })
    }

    /// Changes with anything that the result rests on.
    pub fn fingerprint(&self) -> String {
        sha256(self.bundle.values().map(|bytes| sha256(bytes)).collect::<String>().as_bytes())
    }
}

/// `files` are those that the procedure names.
pub(crate) fn hash_of_input(procedure: &[u8], files: &BTreeMap<String, Vec<u8>>) -> String {
    let hashes: String = [procedure].into_iter().chain(files.values().map(Vec::as_slice)).map(sha256).collect();
    sha256(hashes.as_bytes())
}

/// From a record's files alone. `files` is as in [`Inputs`].
pub(crate) fn reopen(
    bundle: &Bundle,
    files: &BTreeMap<String, String>,
    corrections: Corrections,
) -> Result<Dossier, Error> {
    let damaged = |cause: String| Error::plain(cause, "restore the record from your backup");
    let file = |name: &str| bundle.get(name).cloned().ok_or_else(|| damaged(format!("{name} is missing")));
    let data = files.iter().map(|(given, stored)| Ok((given.clone(), file(stored)?))).collect::<Result<_, Error>>()?;
    let recalled =
        if bundle.contains_key(RECALLED) { from_json(bundle, RECALLED).map_err(damaged)? } else { Recalled::default() };
    let lab = Source::decode(REGISTER.to_owned(), &file(REGISTER)?)?;
    let memory = Memory::stored(recalled);
    Dossier::new(Path::new(PROCEDURE), file(PROCEDURE)?, Files::stored(data), Some(lab), memory, corrections)
}
