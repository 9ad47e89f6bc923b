//! Auditing a laboratory's archive, and putting right what can be put right with no backup.

use super::{Laboratory, git};
use crate::archive::audit::{self, Audit, Scope};
use crate::archive::chain::{Tip, Writer, lock};
use crate::archive::folders::LATEST;
use crate::archive::seal::Opened;
use crate::disk;
use crate::error::Error;
use crate::quantity::print;

/// `progress` is told the number of records each time one is done.
pub(crate) fn run(laboratory: &Laboratory, scope: &Scope, progress: &(dyn Fn(usize) + Sync)) -> Result<Audit, Error> {
    let mut audit = audit::audit(&laboratory.folders, &laboratory.keys, scope, progress)?;
    match git::notes(laboratory) {
        Ok(notes) => audit.notes.extend(notes),
        Err(error) => audit.notes.push(format!("The rules for git were not checked. {}", error.in_words())),
    }
    Ok(audit)
}

/// The PDF for the assessor, of one certificate's audit or of the whole.
pub(crate) fn report(laboratory: &Laboratory, audit: &Audit, number: Option<&str>) -> Result<Vec<u8>, Error> {
    audit::report(audit, number, |template| {
        let settings = laboratory.file()?.settings;
        Ok((settings.letterhead.name.clone(), laboratory.dress(template, &settings)?))
    })
}

/// Gives what was done, and what could not be. No seal is made or changed.
pub(crate) fn mend(laboratory: &Laboratory) -> Result<Vec<String>, Error> {
    let restored = restore_line_ends(laboratory)?;
    let mut told = Vec::new();
    if restored > 0 {
        told.push(format!("The sealed line ends of {} were restored.", print::count(restored, "file")));
    }
    told.extend(git::keep_guarded(laboratory));
    match catch_up(laboratory) {
        Ok(true) => told.push(format!("{LATEST} was brought up to date.")),
        Ok(false) => {}
        Err(error) => told.push(format!("{LATEST} stays as it is. {}", error.in_words())),
    }
    Ok(told)
}

/// A file is written only with the very bytes that its seal names.
fn restore_line_ends(laboratory: &Laboratory) -> Result<usize, Error> {
    let _alone = lock(&laboratory.folders)?;
    let mut count = 0;
    for record in laboratory.folders.list()?.records {
        let folder = laboratory.folders.path(&record);
        for (name, sealed) in Opened::new(&folder, true).converted {
            let path = folder.join(name);
            disk::replace(&path, &sealed).map_err(|error| Error::io("write", &path, &error))?;
            count += 1;
        }
    }
    Ok(count)
}

/// Whether `latest.json` was behind the newest record.
fn catch_up(laboratory: &Laboratory) -> Result<bool, Error> {
    let writer = Writer::lock(&laboratory.folders)?;
    let is_behind = Tip::noted(&laboratory.folders).is_ok_and(|noted| noted.sequence() < writer.tip.sequence());
    if is_behind {
        writer.renew_note(&laboratory.keys.load(writer.tip.key)?)?;
    }
    Ok(is_behind)
}
