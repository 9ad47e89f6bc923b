//! An SQLite index of the records. It holds nothing that is not in them, and rebuilds itself when in doubt.

mod pieces;
mod query;
mod words;

pub(crate) use pieces::{Label, Piece, customer_key, serial_key};
pub(crate) use query::{Filter, Listed, Standing};
pub(crate) use words::searchable;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::time::Duration;

use rusqlite::{Connection, ErrorCode, OptionalExtension, TransactionBehavior, params};

use super::chain::Tip;
use super::folders::{Folders, RecordFolder};
use super::record::{Bundle, RECORD, Record, SUMMARY, from_json};
use super::seal::{LARGEST_FILE, SUMS, sha256};
use super::summary::Summary;
use crate::disk::read_file;
use crate::error::Error;

/// An index of another layout is thrown away.
const LAYOUT: i64 = 3;
const TABLES: &str = "
    CREATE TABLE records (folder TEXT PRIMARY KEY, sequence INTEGER, fingerprint TEXT, series TEXT, count INTEGER, voids TEXT, reason TEXT,
        number TEXT, input TEXT, date TEXT, customer TEXT, job TEXT, words TEXT, next_calibration TEXT);
    CREATE TABLE summaries (folder TEXT PRIMARY KEY, summary TEXT);
    CREATE TABLE items (sequence INTEGER, id TEXT);
    CREATE TABLE standards (sequence INTEGER, id TEXT, certificate TEXT);
    CREATE TABLE spellings (searchable TEXT, written TEXT, PRIMARY KEY (searchable, written)) WITHOUT ROWID;
    CREATE TABLE pieces (key INTEGER, date TEXT, sequence INTEGER);
    CREATE INDEX by_key ON pieces (key, date, sequence);
    CREATE INDEX by_next_calibration ON records (date) WHERE next_calibration IS NOT NULL;
    CREATE INDEX by_sequence ON records (sequence);
    CREATE INDEX by_series ON records (series, count);
    CREATE INDEX by_voids ON records (voids);
    CREATE INDEX by_number ON records (number);
    CREATE INDEX by_input ON records (input);
    CREATE INDEX by_item ON items (id, sequence);
    CREATE INDEX by_standard ON standards (id, sequence);
    CREATE INDEX by_certificate ON standards (certificate, sequence);";
const EMPTY: &str = "DELETE FROM records; DELETE FROM summaries; DELETE FROM items; DELETE FROM standards;
    DELETE FROM spellings; DELETE FROM pieces;";

pub(crate) struct Index {
    connection: Connection,
    archive: PathBuf,
    /// How many records the archive should have.
    length: u64,
    /// What is wrong with `latest.json`, without which that number may be too low.
    unnoted: Option<String>,
}

impl Index {
    /// Opens the index and brings it up to date. A `quick` look trusts it if it has no gap, and the newest record.
    pub fn open(path: &Path, folders: &Folders, quick: bool) -> Result<Index, Error> {
        let noted = Tip::noted(folders);
        let attempt = |connection: rusqlite::Result<Connection>| {
            let mut index = Index {
                connection: connection?,
                archive: folders.0.clone(),
                length: noted.as_ref().map_or(0, Tip::sequence),
                unnoted: noted.as_ref().err().map(ToString::to_string),
            };
            index.prepare()?;
            index.update(folders, quick).map(|updated| updated.map(|()| index))
        };
        attempt(Connection::open(path))
            .or_else(|error| {
                // One that is only busy or read-only is someone else's to keep.
                if !matches!(
                    error.sqlite_error_code(),
                    Some(ErrorCode::DatabaseBusy | ErrorCode::ReadOnly | ErrorCode::CannotOpen)
                ) {
                    // If it stays, the next attempt fails too.
                    let _ = std::fs::remove_file(path);
                }
                attempt(Connection::open(path))
            })
            // One in memory gives the same answers, and is only slower.
            .or_else(|_| attempt(Connection::open_in_memory()))
            .map_err(failure)?
    }

    fn prepare(&mut self) -> rusqlite::Result<()> {
        self.connection.busy_timeout(Duration::from_secs(20))?;
        let layout =
            |connection: &Connection| connection.pragma_query_value(None, "user_version", |row| row.get::<_, i64>(0));
        if layout(&self.connection)? != LAYOUT {
            let transaction = self.connection.transaction_with_behavior(TransactionBehavior::Immediate)?;
            if layout(&transaction)? != LAYOUT {
                transaction.execute_batch(TABLES)?;
                transaction.pragma_update(None, "user_version", LAYOUT)?;
            }
            transaction.commit()?;
        }
        Ok(())
    }

    /// The outer error is the index's own, and the inner one the archive's.
    fn update(&mut self, folders: &Folders, quick: bool) -> rusqlite::Result<Result<(), Error>> {
        let newest = "SELECT folder, sequence, fingerprint FROM records ORDER BY sequence DESC LIMIT 1";
        let newest = self
            .connection
            .query_row(newest, [], |row| {
                Ok((
                    RecordFolder { path: row.get(0)?, sequence: row.get::<_, i64>(1)? as u64 },
                    row.get::<_, String>(2)?,
                ))
            })
            .optional()?;
        // The newest record's fingerprint pins all before it, so this tells another archive's index from our own.
        let is_ours = newest.as_ref().is_none_or(|(folder, fingerprint)| {
            sha256(&read(folders, folder, SUMS).unwrap_or_default()) == *fingerprint
        });
        let newest = newest.map(|(folder, _)| folder);
        // A record that was left out may have been restored since, or have become readable.
        let count = self.connection.query_row("SELECT count(*) FROM records", [], |row| row.get::<_, i64>(0))?;
        let quick = quick && count as u64 == newest.as_ref().map_or(0, |newest| newest.sequence);
        let last = folders.last();
        self.length = self.length.max(last.iter().flatten().next().map_or(0, |last| last.sequence));
        let missing = match last {
            Err(error) => return Ok(Err(error)),
            Ok(last) if quick && is_ours && last == newest => Vec::new(),
            Ok(Some(last)) if quick && is_ours && newest.is_some_and(|newest| newest.sequence + 1 == last.sequence) => {
                vec![last]
            }
            Ok(_) => match folders.list() {
                Ok(listing) => self.keep_only(listing.records, is_ours)?,
                Err(error) => return Ok(Err(error)),
            },
        };
        if !missing.is_empty() {
            let transaction = self.connection.transaction_with_behavior(TransactionBehavior::Immediate)?;
            missing.iter().try_for_each(|folder| add(&transaction, folders, folder))?;
            transaction.commit()?;
        }
        Ok(Ok(()))
    }

    /// Empties the index if it has anything but these records, and gives those that it then lacks.
    fn keep_only(&mut self, mut records: Vec<RecordFolder>, is_ours: bool) -> rusqlite::Result<Vec<RecordFolder>> {
        let indexed: BTreeSet<String> = self
            .connection
            .prepare("SELECT folder FROM records")?
            .query_map([], |row| row.get(0))?
            .collect::<Result<_, _>>()?;
        if is_ours && records.iter().filter(|folder| indexed.contains(&folder.path)).count() == indexed.len() {
            records.retain(|folder| !indexed.contains(&folder.path));
        } else {
            self.connection.execute_batch(&format!("BEGIN IMMEDIATE; {EMPTY} COMMIT;"))?;
        }
        Ok(records)
    }
}

fn read(folders: &Folders, folder: &RecordFolder, name: &str) -> Option<Vec<u8>> {
    // A record that cannot be read is left out. `incompleteness` warns of that, and the audit gives the cause.
    read_file(&folders.path(folder).join(name), LARGEST_FILE).ok()
}

/// A record that is not as its checksums have it is left out, until it is restored. The audit reports it.
fn add(connection: &Connection, folders: &Folders, folder: &RecordFolder) -> rusqlite::Result<()> {
    let sums = read(folders, folder, SUMS).unwrap_or_default();
    let is_sealed =
        |name: &str, bytes: &[u8]| String::from_utf8_lossy(&sums).contains(&format!("{}  {name}\n", sha256(bytes)));
    let bundle: Bundle = [RECORD, SUMMARY]
        .iter()
        .filter_map(|name| {
            Some((name.to_string(), read(folders, folder, name).filter(|bytes| is_sealed(name, bytes))?))
        })
        .collect();
    let Ok(record) = from_json::<Record>(&bundle, RECORD) else { return Ok(()) };
    let summary = from_json::<Summary>(&bundle, SUMMARY).ok();
    let summary = summary.as_ref();
    if record.issues_certificate() && summary.is_none() {
        return Ok(());
    }
    let is_new = connection
        .prepare_cached("INSERT OR IGNORE INTO records VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")?
        .execute(params![
            folder.path,
            folder.sequence as i64,
            sha256(&sums),
            record.count.series.0,
            record.count.value as i64,
            record.voids,
            record.reason,
            summary.map(|summary| &summary.number),
            summary.map(|summary| &summary.input),
            summary.map(|summary| summary.date.to_string()),
            summary.map(|summary| searchable(&summary.customer)),
            summary.map(|summary| &summary.job),
            summary.map(words),
            summary.and_then(|summary| summary.next_calibration).map(|date| date.to_string()),
        ])?
        > 0;
    let Some(summary) = summary.filter(|_| is_new) else { return Ok(()) };
    connection
        .prepare_cached("INSERT INTO summaries VALUES (?, ?)")?
        .execute(params![folder.path, serde_json::to_string(summary).unwrap_or_default()])?;
    for item in &summary.items {
        connection
            .prepare_cached("INSERT INTO items VALUES (?, ?)")?
            .execute(params![folder.sequence as i64, item.id])?;
    }
    for used in summary.standards.iter().flat_map(|used| used.chain()) {
        connection.prepare_cached("INSERT INTO standards VALUES (?, ?, ?)")?.execute(params![
            folder.sequence as i64,
            used.id,
            used.certificate
        ])?;
    }
    add_keys(connection, folder.sequence as i64, summary)
}

/// What a search by words looks in.
fn words(summary: &Summary) -> String {
    let items = summary.items.iter().flat_map(|item| [&item.id].into_iter().chain(&item.serial));
    let dropped = summary.dropped.iter().flat_map(|dropped| [&dropped.id].into_iter().chain(&dropped.serial));
    let texts = [&summary.number, &summary.customer].into_iter().chain(&summary.job).chain(items).chain(dropped);
    texts.map(String::as_str).chain(summary.box_serial()).map(|text| searchable(text) + "\n").collect()
}

/// What finds a certificate by another spelling of an id, and by a weight that comes back.
fn add_keys(connection: &Connection, sequence: i64, summary: &Summary) -> rusqlite::Result<()> {
    let standards = summary.standards.iter().flat_map(|used| used.chain()).map(|used| &used.id);
    let mut spelling = connection.prepare_cached("INSERT OR IGNORE INTO spellings VALUES (?, ?)")?;
    for written in summary.items.iter().map(|item| &item.id).chain(standards).chain(&summary.job) {
        spelling.execute(params![searchable(written), written])?;
    }
    let keys: BTreeSet<i64> = Piece::certified(summary).iter().flat_map(Piece::keys).collect();
    let mut piece = connection.prepare_cached("INSERT INTO pieces VALUES (?, ?, ?)")?;
    for key in keys {
        piece.execute(params![key, summary.date.to_string(), sequence])?;
    }
    Ok(())
}

fn failure(error: rusqlite::Error) -> Error {
    Error::plain(
        format!("the archive's index cannot be used: {error}"),
        "delete index.sqlite in the laboratory's folder. It is rebuilt from the records",
    )
}
