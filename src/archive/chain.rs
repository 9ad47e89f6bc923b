//! The end of the chain of records, and adding to it.
//!
//! A record is written under a hidden name and then renamed, so it is there whole or not at all.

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
use crate::disk::{self, read_file};
use crate::error::Error;

const LOCK: &str = ".lock";
const INCOMPLETE: &str = ".incomplete";

/// The state of the archive after its newest record.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Tip {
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
    pub fn noted(folders: &Folders) -> Result<Tip, &'static str> {
        let bytes = read_file(&folders.0.join(LATEST), 1 << 20).map_err(|_| "is missing")?;
        let latest = serde_json::from_slice::<Latest>(&bytes)
            .ok()
            .filter(|latest| latest.tip.key.has_signed(latest.tip.statement().as_bytes(), &latest.signature));
        latest.map(|latest| latest.tip).ok_or("was changed")
    }

    pub fn note(&self, folders: &Folders, key: &SecretKey) -> io::Result<()> {
        let latest = Latest { tip: self.clone(), signature: key.sign(self.statement().as_bytes()).to_vec() };
        disk::replace(&folders.0.join(LATEST), &to_json(&latest))
    }

    /// Where the next record goes on from. If records are gone, that is after them, so no number is given twice.
    pub fn find(folders: &Folders) -> Result<Tip, Error> {
        match Tip::noted(folders) {
            Ok(_) => Tip::find_even_if_unnoted(folders),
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
            (last, Ok(noted)) if last.as_ref().is_none_or(|last| last.sequence <= noted.sequence()) => Ok(noted),
            // A program that was stopped just after it had added a record has left the note behind.
            (Some(last), _) => match Opened::new(&folders.path(&last), false) {
                Opened { record: Some(record), fingerprint: Some(fingerprint), breaches, .. }
                    if breaches.is_empty() && record.sequence == last.sequence =>
                {
                    Ok(Tip::after(&record, fingerprint))
                }
                _ => Err(damaged(format!("the newest record, {}, is not as it was sealed", last.path))),
            },
            (None, noted) => {
                Err(damaged(format!("{} {}", folders.0.join(LATEST).display(), noted.err().unwrap_or_default())))
            }
        }
    }

    fn after(record: &Record, fingerprint: String) -> Tip {
        Tip { record: Some(record.link(fingerprint)), count: record.count.clone(), key: record.next_key() }
    }
}

/// The right to add to the archive, which one program has at a time.
pub(super) struct Writer<'f> {
    folders: &'f Folders,
    pub tip: Tip,
    /// The system lets go of it when the program ends, however that happens.
    _lock: File,
}

pub(super) struct Added {
    pub folder: PathBuf,
    pub fingerprint: String,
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
        let lock = File::options()
            .create(true)
            .write(true)
            .truncate(false)
            .open(folders.0.join(LOCK))
            .and_then(|file| file.lock().map(|()| file));
        let lock = lock.map_err(|error| Error::io("write to", &folders.0, &error))?;
        Ok(Writer { folders, tip: find(folders)?, _lock: lock })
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
        let (incomplete, folder) = (self.folders.0.join(INCOMPLETE), self.folders.path(&RecordFolder::of(record)));
        disk::create_folder(&folder, &incomplete, &bundle)
            .map_err(|error| Error::io("add a record to", &self.folders.0, &error))?;
        // The record stands. A note that lags behind it does no harm, and the next record brings it up to date.
        let _ = Tip::after(record, fingerprint.clone()).note(self.folders, next_key);
        Ok(Added { folder, fingerprint })
    }
}
