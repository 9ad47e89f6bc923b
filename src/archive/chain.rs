//! The end of the chain of records, and adding to it.
//!
//! A record is written under a hidden name and then renamed, so it is there whole or not at all.

use std::fmt;
use std::fs::File;
use std::io;
use std::path::PathBuf;

use chrono::{Local, SubsecRound};
use serde::{Deserialize, Serialize};

use super::PublicKey;
use super::folders::{Folders, LATEST, RecordFolder};
use super::keys::SecretKey;
use super::record::{Bundle, Count, FORMAT, Kind, Link, RECORD, Record, to_json};
use super::seal::{self, Opened};
use crate::disk::{self, Source, read_if_there};
use crate::error::{Error, explain_io};

const LOCK: &str = ".lock";
const INCOMPLETE: &str = ".incomplete";
const LARGEST_NOTE: u64 = 1 << 20;
/// The fix for a `latest.json` that cannot be written.
pub(crate) const MAKE_WRITABLE: &str =
    "clear its read-only mark, close any program that has it open, and check the folder's permissions and free space";

/// The state of the archive after its newest record.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Tip {
    pub record: Option<Link>,
    pub count: Count,
    /// The key that signs the next record.
    pub key: PublicKey,
}

/// `latest.json`. It shows that the newest records are gone, which no link can.
#[derive(Serialize, Deserialize)]
struct Latest {
    #[serde(flatten)]
    tip: Tip,
    #[serde(with = "hex::serde")]
    signature: Vec<u8>,
}

/// What is wrong with `latest.json`. It reads as the end of a sentence about that file.
pub(crate) enum Unnoted {
    Missing,
    Changed,
    /// It may well be in order.
    Unreadable(Error),
}

impl fmt::Display for Unnoted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Unnoted::Missing => f.write_str("is missing"),
            Unnoted::Changed => f.write_str("was changed"),
            Unnoted::Unreadable(error) => write!(f, "is out of reach ({})", error.cause()),
        }
    }
}

impl Tip {
    pub fn sequence(&self) -> u64 {
        self.record.as_ref().map_or(0, |link| link.sequence)
    }

    /// What is signed. No list of checksums and no PDF starts like this.
    fn statement(&self) -> String {
        let (fingerprint, number) =
            self.record.as_ref().map_or(("", None), |link| (&link.fingerprint, link.number.as_deref()));
        format!(
            "Ponderal latest 1\n{}\n{}\n{fingerprint}\n{}\n{}\n",
            self.sequence(),
            number.unwrap_or_default(),
            self.count.series.0,
            self.count.value
        )
    }

    /// `latest.json`, or what is wrong with it.
    pub fn noted(folders: &Folders) -> Result<Tip, Unnoted> {
        let bytes = read_if_there(&folders.0.join(LATEST), LARGEST_NOTE)
            .map_err(|misread| Unnoted::Unreadable(misread.into()))?
            .ok_or(Unnoted::Missing)?;
        // The signature is on what it says, so it does not matter how an editor has saved it.
        let source = Source::decode(LATEST.to_owned(), &bytes).map_err(|_| Unnoted::Changed)?;
        let Latest { tip, signature } = serde_json::from_str(&source.text).map_err(|_| Unnoted::Changed)?;
        if tip.key.has_signed(tip.statement().as_bytes(), &signature) { Ok(tip) } else { Err(Unnoted::Changed) }
    }

    pub fn note(&self, folders: &Folders, key: &SecretKey) -> io::Result<()> {
        disk::replace(&folders.0.join(LATEST), &self.signed(key))
    }

    fn signed(&self, key: &SecretKey) -> Vec<u8> {
        to_json(&Latest { tip: self.clone(), signature: key.sign(self.statement().as_bytes()).to_vec() })
    }

    /// Where the next record goes on from. If records are gone, that is after them, so no number is given twice.
    pub fn find(folders: &Folders) -> Result<Tip, Error> {
        match Tip::noted(folders) {
            Ok(_) => Tip::find_even_if_unnoted(folders),
            Err(Unnoted::Unreadable(error)) => Err(error),
            Err(wrong) => Err(Error::plain(
                format!("{} {wrong}, so the newest records may be gone too", folders.0.join(LATEST).display()),
                "restore the archive from your backup. With none, `ponderal key replace --lost --last-number NUMBER` goes on after the last certificate that you gave out, and every audit will say so",
            )),
        }
    }

    fn find_even_if_unnoted(folders: &Folders) -> Result<Tip, Error> {
        let (last, noted) = (folders.last()?, Tip::noted(folders));
        let damaged =
            |cause: String| Error::plain(cause, "run `ponderal audit`, and restore the archive from your backup");
        match (last, noted) {
            (_, Err(Unnoted::Unreadable(error))) => Err(error),
            (None, Ok(noted)) => Ok(noted),
            (None, Err(wrong)) => Err(damaged(format!("{} {wrong}", folders.0.join(LATEST).display()))),
            (Some(last), Ok(noted)) if last.sequence <= noted.sequence() => Ok(noted),
            // A program that was stopped just after it had added a record has left the note behind.
            (Some(last), _) => match Opened::new(&folders.path(&last), false) {
                Opened { record: Some(record), fingerprint: Some(fingerprint), breaches, .. }
                    if breaches.is_empty() && record.sequence == last.sequence =>
                {
                    Ok(Tip::after(&record, fingerprint))
                }
                Opened { breaches, .. } => {
                    let how: String = breaches.iter().take(1).map(|breach| format!(": {breach}")).collect();
                    Err(damaged(format!("the newest record, {}, is not as it was sealed{how}", last.path)))
                }
            },
        }
    }

    fn after(record: &Record, fingerprint: String) -> Tip {
        Tip { record: Some(record.link(fingerprint)), count: record.count.clone(), key: record.next_key() }
    }
}

/// The right to add to the archive, which one program has at a time.
pub(crate) struct Writer<'f> {
    folders: &'f Folders,
    pub tip: Tip,
    /// The system lets go of it when the program ends, however that happens.
    _lock: File,
}

pub(crate) struct Added {
    pub folder: PathBuf,
    pub fingerprint: String,
    /// What went wrong once the record stood.
    pub warnings: Vec<String>,
}

/// Waits until no other program writes to the archive.
pub(crate) fn lock(folders: &Folders) -> Result<File, Error> {
    let file = File::options().create(true).write(true).truncate(false).open(folders.0.join(LOCK));
    file.and_then(|file| file.lock().map(|()| file)).map_err(|error| Error::io("write to", &folders.0, &error))
}

/// A record that `latest.json` does not name could vanish unseen, and its number be given again.
fn unwritable(folders: &Folders, error: &io::Error) -> Error {
    let (path, (cause, _)) = (folders.0.join(LATEST), explain_io(error));
    Error::plain(format!("cannot add a record, since {} cannot be written: {cause}", path.display()), MAKE_WRITABLE)
}

impl<'f> Writer<'f> {
    /// Waits for any other writer to finish.
    pub fn lock(folders: &'f Folders) -> Result<Self, Error> {
        Writer::lock_at(folders, Tip::find)
    }

    /// For the one record that may follow the loss of `latest.json`, since it puts that loss on record.
    pub fn lock_after_loss(folders: &'f Folders) -> Result<Self, Error> {
        Writer::lock_at(folders, Tip::find_even_if_unnoted)
    }

    fn lock_at(folders: &'f Folders, find: fn(&Folders) -> Result<Tip, Error>) -> Result<Self, Error> {
        let lock = lock(folders)?;
        disk::check_replaceable(&folders.0.join(LATEST)).map_err(|error| unwritable(folders, &error))?;
        Ok(Writer { folders, tip: find(folders)?, _lock: lock })
    }

    /// Writes `latest.json` for the archive as it stands.
    pub fn renew_note(&self, key: &SecretKey) -> Result<(), Error> {
        self.tip.note(self.folders, key).map_err(|error| unwritable(self.folders, &error))
    }

    /// The next record, for the caller to fill in.
    pub fn next_record(&self, kind: Kind, by: &str) -> Record {
        Record {
            format: FORMAT,
            sequence: self.tip.sequence() + 1,
            kind,
            number: None,
            voids: None,
            reason: None,
            by: by.to_owned(),
            time: Local::now().fixed_offset().trunc_subsecs(0),
            version: env!("CARGO_PKG_VERSION").to_owned(),
            count: self.tip.count.clone(),
            key: self.tip.key,
            new_key: None,
            previous: self.tip.record.clone(),
            latest_lost: false,
        }
    }

    /// Seals a record with `key` and adds it. `next_key` is the one that is in use after it.
    pub fn add(
        self,
        record: &Record,
        mut bundle: Bundle,
        key: &SecretKey,
        next_key: &SecretKey,
    ) -> Result<Added, Error> {
        bundle.insert(RECORD.to_owned(), to_json(record));
        let fingerprint = seal::seal(&mut bundle, key);
        // The note must not fail once the record stands. So the old one is written again, unless its key is lost, and
        // the new one is made ready.
        if key.public() == self.tip.key {
            self.renew_note(key)?;
        }
        let latest = self.folders.0.join(LATEST);
        let note = disk::prepare(&latest, &Tip::after(record, fingerprint.clone()).signed(next_key))
            .map_err(|error| unwritable(self.folders, &error))?;

        let (incomplete, folder) = (self.folders.0.join(INCOMPLETE), self.folders.path(&RecordFolder::of(record)));
        disk::create_folder(&folder, &incomplete, &bundle)
            .map_err(|error| Error::io("add a record to", &self.folders.0, &error))?;

        let flushed = folder.ancestors().skip(1).take(2).try_for_each(disk::flush_folder);
        let noted = note.persist(&latest).map_err(|failure| failure.error);
        let flushed = flushed.and(disk::flush_folder(&self.folders.0));
        let warnings = [noted.err().map(|error| not_noted(&error)), flushed.err().map(|error| not_flushed(&error))];
        Ok(Added { folder, fingerprint, warnings: warnings.into_iter().flatten().collect() })
    }
}

fn not_noted(error: &io::Error) -> String {
    format!(
        "The record stands, but {LATEST} could not be written: {}. If the record were lost now, its number could be given again. Mend that, and run `ponderal audit --mend`.",
        explain_io(error).0
    )
}

fn not_flushed(error: &io::Error) -> String {
    format!(
        "The disk did not confirm that the record is stored: {}. Back it up now, and have the disk checked.",
        explain_io(error).0
    )
}
