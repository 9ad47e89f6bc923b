//! How the archive is kept: what endangers it or lies about in it, though no record is wrong.

use super::{Audit, Checked, Finding, FindingKind};
use crate::archive::chain::{MAKE_WRITABLE, Tip, Unnoted};
use crate::archive::folders::{Folders, LATEST, Listing};
use crate::archive::record::RECORD;
use crate::disk;
use crate::error::explain_io;
use crate::quantity::print;

const MOST_NAMED: usize = 10;

/// What holds for every audit, whether of one certificate or of all.
#[derive(Default)]
pub(super) struct Storage {
    findings: Vec<Finding>,
    notes: Vec<String>,
}

impl Storage {
    pub fn of(folders: &Folders, listing: &Listing, checked: &[Checked], noted: &Result<Tip, Unnoted>) -> Self {
        let mut storage = Storage::default();
        storage.check_writable(folders, listing);
        storage.notes.extend(noted.iter().filter_map(|tip| lag(tip, listing)));
        storage.notes.extend(litter(listing, checked));
        storage.notes.extend(line_ends(checked));
        storage
    }

    pub fn add_to(self, audit: &mut Audit) {
        audit.findings.extend(self.findings);
        audit.notes.extend(self.notes);
    }

    fn check_writable(&mut self, folders: &Folders, listing: &Listing) {
        let Err(error) = disk::check_replaceable(&folders.0.join(LATEST)) else { return };
        let trouble = format!("{LATEST} cannot be written: {}. No record can be added", explain_io(&error).0);
        let newest = listing.records.last().map(|newest| folders.path(newest).join(RECORD));
        // An archive with no record has only its folder to go by. One that cannot be reached is no backup.
        let is_sealed_off = || folders.0.metadata().is_ok_and(|folder| folder.permissions().readonly());
        // Where the records are read-only too, this is a backup or an assessor's view.
        if newest.map_or_else(is_sealed_off, |newest| disk::check_writable(&newest).is_err()) {
            self.notes.push(format!("{trouble} to this read-only archive."));
        } else {
            let message = format!("{trouble} until that is mended: {MAKE_WRITABLE}.");
            self.findings.push(Finding { number: "archive".to_owned(), kind: FindingKind::Disk, message });
        }
    }
}

fn lag(tip: &Tip, listing: &Listing) -> Option<String> {
    let behind = listing.records.iter().filter(|record| record.sequence > tip.sequence()).count();
    (behind > 0).then(|| {
        format!(
            "{LATEST} is {} behind, so a loss of the newest would not be seen, and a number could be given twice. Mending (`ponderal audit --mend`) brings it up to date, and so does the next record.",
            print::count(behind, "record")
        )
    })
}

fn litter(listing: &Listing, checked: &[Checked]) -> Option<String> {
    let mut paths = listing.litter.clone();
    for record in checked {
        paths.extend(record.litter.iter().map(|name| format!("{}/{name}", record.folder.path)));
    }
    let more = paths.len().saturating_sub(MOST_NAMED);
    paths.truncate(MOST_NAMED);
    paths.extend((more > 0).then(|| format!("{more} more")));
    (!paths.is_empty()).then(|| {
        format!(
            "A file manager or an office program has left {} in the archive. Such files are no part of any record, and may be deleted.",
            print::list(&paths, "and").replace(char::is_control, "?")
        )
    })
}

fn line_ends(checked: &[Checked]) -> Option<String> {
    let count = checked.iter().filter(|record| record.has_other_line_ends).count();
    (count > 0).then(|| {
        format!(
            "Line ends were converted in {}, as git does with core.autocrlf. Mending (`ponderal audit --mend`) puts back the bytes that were sealed, and keeps git from converting them again.",
            print::count(count, "record")
        )
    })
}
