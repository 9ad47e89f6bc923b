//! Where records lie: `archive/000001-001000/000001_NUMBER`.
//!
//! A thousand to a shelf keeps the newest quick to find, however many there are.

use std::path::{Path, PathBuf};

use super::record::Record;
use crate::disk::{self, Entry};
use crate::error::Error;

const SHELF: u64 = 1000;
pub(crate) const LATEST: &str = "latest.json";

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct RecordFolder {
    pub sequence: u64,
    /// From the archive, with `/` between its parts.
    pub path: String,
}

impl RecordFolder {
    pub fn of(record: &Record) -> Self {
        let first = record.sequence.saturating_sub(1) / SHELF * SHELF;
        RecordFolder {
            sequence: record.sequence,
            path: format!(
                "{:06}-{:06}/{:06}_{}",
                first + 1,
                first.saturating_add(SHELF),
                record.sequence,
                record.label()
            ),
        }
    }

    pub fn label(&self) -> &str {
        self.path.split_once('_').map_or("", |(_, label)| label)
    }
}

/// What the archive's folder holds.
#[derive(Default)]
pub(crate) struct Listing {
    /// In their order.
    pub records: Vec<RecordFolder>,
    /// What is no record.
    pub strays: Vec<String>,
    /// What file managers have left beside the records.
    pub litter: Vec<String>,
}

impl Listing {
    /// The names in a folder, whose path from the archive is `place`. Litter is set aside.
    fn names(&mut self, folder: &Path, place: &str) -> Result<Vec<String>, Error> {
        let (litter, rest): (Vec<Entry>, _) = disk::entries(folder)?.into_iter().partition(|entry| entry.is_litter);
        self.litter.extend(litter.iter().map(|entry| format!("{place}{}", entry.name)));
        // Hidden names are our own working files, or git's.
        Ok(rest.into_iter().map(|entry| entry.name).filter(|name| !name.starts_with('.')).collect())
    }
}

/// The number before `separator`.
fn leading_number(name: &str, separator: char) -> Option<u64> {
    name.split_once(separator)?.0.parse().ok().filter(|number| (1..1 << 40).contains(number))
}

#[derive(Clone, Debug)]
pub(crate) struct Folders(pub PathBuf);

impl Folders {
    pub fn path(&self, folder: &RecordFolder) -> PathBuf {
        folder.path.split('/').fold(self.0.clone(), |path, part| path.join(part))
    }

    pub fn list(&self) -> Result<Listing, Error> {
        self.list_back(usize::MAX)
    }

    pub fn last(&self) -> Result<Option<RecordFolder>, Error> {
        Ok(self.list_back(1)?.records.pop())
    }

    /// Goes through the shelves from the newest, until it has `enough` records.
    fn list_back(&self, enough: usize) -> Result<Listing, Error> {
        let mut listing = Listing::default();
        let mut shelves = listing.names(&self.0, "")?;
        shelves.retain(|name| name != LATEST);
        shelves.sort_by_key(|shelf| std::cmp::Reverse(leading_number(shelf, '-')));
        for shelf in shelves {
            let path = self.0.join(&shelf);
            if listing.records.len() >= enough {
                break;
            } else if leading_number(&shelf, '-').is_none() || !disk::is_folder(&path)? {
                listing.strays.push(shelf);
                continue;
            }
            for name in listing.names(&path, &format!("{shelf}/"))? {
                match (leading_number(&name, '_'), format!("{shelf}/{name}")) {
                    (Some(sequence), path) => listing.records.push(RecordFolder { sequence, path }),
                    (None, path) => listing.strays.push(path),
                }
            }
        }
        listing.records.sort();
        listing.strays.sort();
        Ok(listing)
    }
}
