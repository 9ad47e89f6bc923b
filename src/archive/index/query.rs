//! Questions to the index.

use std::path::PathBuf;

use chrono::NaiveDate;
use rusqlite::{Row, params_from_iter};
use serde::Serialize;

use super::pieces::Piece;
use super::words::searchable;
use super::{Index, failure};
use crate::archive::folders::LATEST;
use crate::archive::record::Bundle;
use crate::archive::seal::Opened;
use crate::archive::summary::Summary;
use crate::error::Error;
use crate::input::lab::Series;
use crate::quantity::print;

/// A certificate in the archive.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Listed {
    #[serde(flatten)]
    pub summary: Summary,
    #[serde(flatten)]
    pub standing: Standing,
    /// Its record's folder.
    pub record: PathBuf,
    #[serde(skip)]
    pub sequence: i64,
}

impl Listed {
    /// The record's files, if they are as they were sealed.
    pub fn intact(&self) -> Result<Bundle, Error> {
        let opened = Opened::new(&self.record, true);
        match opened.breaches.first() {
            None => Ok(opened.bundle),
            Some(breach) => Err(Error::plain(
                format!("the record of {} is not as it was sealed: {breach}", self.summary.number),
                "run the audit (`ponderal audit`), and restore the record from your backup",
            )),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "status", rename_all = "snake_case")]
pub(crate) enum Standing {
    Valid,
    Replaced { replaced_by: String, reason: String },
    Withdrawn { reason: String },
}

impl Standing {
    /// Why it is not valid, to follow "is".
    pub fn void(&self) -> Option<String> {
        match self {
            Standing::Valid => None,
            Standing::Replaced { replaced_by, .. } => Some(format!("replaced by {replaced_by}")),
            Standing::Withdrawn { .. } => Some("withdrawn".to_owned()),
        }
    }
}

/// The valid certificates under one spelling of a customer's name, told without reading any.
pub(crate) struct Tally {
    pub customer: String,
    pub certificates: u32,
    /// The sequence number of the one that was calibrated last.
    pub newest: i64,
    /// The later that one, the greater.
    pub recency: String,
    pub has_words: bool,
}

/// Which certificates to list. All that is given must hold.
#[derive(Clone, Debug, Default)]
pub(crate) struct Filter {
    pub number: Option<String>,
    pub sequence: Option<i64>,
    pub input: Option<String>,
    /// Part of the customer's name, with any accents and in any letter case.
    pub customer: Option<String>,
    pub job: Option<String>,
    /// The id of something that was calibrated.
    pub item: Option<String>,
    /// The id of a standard or an instrument that was used.
    pub standard: Option<String>,
    /// The number of a certificate that a standard's values came from.
    pub rests_on: Option<String>,
    /// Part of the number, customer, job, an item's id, or a serial number.
    pub words: Option<String>,
    pub from: Option<NaiveDate>,
    pub to: Option<NaiveDate>,
    /// "valid", "replaced" or "withdrawn".
    pub status: Option<String>,
    /// Only so many of the newest.
    pub last: Option<u32>,
    /// `job`, `item` and `standard` were typed by someone who searches, so their accents and case do not count.
    pub is_search: bool,
}

impl Filter {
    pub fn valid() -> Filter {
        Filter { status: Some("valid".to_owned()), ..Filter::default() }
    }
}

const LISTED: &str =
    "(SELECT summary FROM summaries WHERE folder = r.folder), r.folder, r.sequence, v.reason, v.number";
/// So many certificates are fetched for each key of a weight. The newest may be the job's own, or of a twin.
const NEWEST_BY_KEY: u32 = 8;

impl Index {
    /// The `columns` of the certificates that pass a filter, the oldest first.
    fn select<T>(
        &self,
        columns: &str,
        filter: &Filter,
        read: impl Fn(&Row) -> rusqlite::Result<T>,
    ) -> Result<Vec<T>, Error> {
        let lower = |text: &Option<String>| text.as_deref().map(searchable);
        let spelt = |text: &Option<String>| if filter.is_search { lower(text) } else { text.clone() };
        let is_it = if filter.is_search { "IN (SELECT written FROM spellings WHERE searchable = ?)" } else { "= ?" };
        let job = format!("r.job {is_it}");
        let [item, standard] = ["items", "standards"]
            .map(|table| format!("r.sequence IN (SELECT sequence FROM {table} WHERE id {is_it})"));
        let conditions = [
            ("r.number = ?", filter.number.clone()),
            ("r.sequence = ?", filter.sequence.map(|sequence| sequence.to_string())),
            ("r.input = ?", filter.input.clone()),
            ("instr(r.customer, ?)", lower(&filter.customer)),
            (job.as_str(), spelt(&filter.job)),
            (item.as_str(), spelt(&filter.item)),
            (standard.as_str(), spelt(&filter.standard)),
            ("r.sequence IN (SELECT sequence FROM standards WHERE certificate = ?)", filter.rests_on.clone()),
            ("instr(r.words, ?)", lower(&filter.words)),
            ("r.date >= ?", filter.from.map(|date| date.to_string())),
            ("r.date <= ?", filter.to.map(|date| date.to_string())),
            (
                "CASE WHEN v.folder IS NULL THEN 'valid' WHEN v.number IS NULL THEN 'withdrawn' ELSE 'replaced' END = ?",
                filter.status.clone(),
            ),
        ];
        let (clauses, values): (String, Vec<String>) =
            conditions.into_iter().filter_map(|(clause, value)| Some((format!(" AND {clause}"), value?))).unzip();
        let query = format!(
            "SELECT {columns} FROM records r LEFT JOIN records v ON v.voids = r.number
             WHERE r.number IS NOT NULL{clauses} ORDER BY r.sequence DESC LIMIT {}",
            filter.last.map_or(-1, i64::from)
        );
        let found = self
            .connection
            .prepare_cached(&query)
            .and_then(|mut query| query.query_map(params_from_iter(values), read)?.collect::<Result<Vec<_>, _>>());
        Ok(found.map_err(failure)?.into_iter().rev().collect())
    }

    /// Their places in the archive, which are far quicker to get than their summaries.
    pub fn sequences(&self, filter: &Filter) -> Result<Vec<i64>, Error> {
        self.select("r.sequence", filter, |row| row.get(0))
    }

    pub fn certificates(&self, filter: &Filter) -> Result<Vec<Listed>, Error> {
        self.select(LISTED, filter, |row| self.listed(row))
    }

    fn listed(&self, row: &Row) -> rusqlite::Result<Listed> {
        let standing = match (row.get(3)?, row.get(4)?) {
            (None, _) => Standing::Valid,
            (Some(reason), None) => Standing::Withdrawn { reason },
            (Some(reason), Some(replaced_by)) => Standing::Replaced { replaced_by, reason },
        };
        let summary = serde_json::from_str(&row.get::<_, String>(0)?)
            .map_err(|error| rusqlite::Error::ToSqlConversionFailure(error.into()))?;
        Ok(Listed {
            summary,
            standing,
            record: row.get::<_, String>(1)?.split('/').fold(self.archive.clone(), |path, part| path.join(part)),
            sequence: row.get(2)?,
        })
    }

    /// The newest valid certificates up to a day that may have one of these weights.
    pub fn that_may_have(&self, pieces: &[Piece], day: NaiveDate) -> Result<Vec<Listed>, Error> {
        let keys = serde_json::Value::from_iter(pieces.iter().flat_map(Piece::keys)).to_string();
        // A cross join fixes the order of the loops, so each key is sought in its index.
        let query = format!(
            "SELECT {LISTED} FROM records r LEFT JOIN records v ON v.voids = r.number WHERE r.sequence IN (
                SELECT found.sequence FROM json_each(?1) wanted CROSS JOIN pieces found ON found.rowid IN (
                    SELECT p.rowid FROM pieces p CROSS JOIN records own ON own.sequence = p.sequence
                    WHERE p.key = wanted.value AND p.date <= ?2
                        AND NOT EXISTS (SELECT 1 FROM records later WHERE later.voids = own.number)
                    ORDER BY p.date DESC, p.sequence DESC LIMIT {NEWEST_BY_KEY}))"
        );
        let mut query = self.connection.prepare_cached(&query).map_err(failure)?;
        let found = query.query_map([keys, day.to_string()], |row| self.listed(row)).map_err(failure)?;
        found.collect::<Result<_, _>>().map_err(failure)
    }

    /// Each spelling of a customer's name, as a search has it.
    pub fn customers(&self) -> Result<Vec<String>, Error> {
        let query = "SELECT DISTINCT customer FROM records WHERE customer IS NOT NULL";
        let names = |mut query: rusqlite::Statement| query.query_map([], |row| row.get(0))?.collect();
        self.connection.prepare(query).and_then(names).map_err(failure)
    }

    /// For each such spelling, its valid certificates. `words` is sought in them as by a filter.
    pub fn dealings(&self, words: &str) -> Result<Vec<Tally>, Error> {
        // Beside a lone max(), SQLite takes the other columns from the row that has it.
        let query = "SELECT r.customer, count(*), r.sequence, max(r.date || printf('%020d', r.sequence)),
            total(instr(r.words, ?)) > 0 FROM records r
            WHERE r.number IS NOT NULL AND NOT EXISTS (SELECT 1 FROM records v WHERE v.voids = r.number)
            GROUP BY r.customer";
        let tally = |row: &Row| {
            Ok(Tally {
                customer: row.get(0)?,
                certificates: row.get(1)?,
                newest: row.get(2)?,
                recency: row.get(3)?,
                has_words: row.get(4)?,
            })
        };
        let all = |mut query: rusqlite::Statement| query.query_map([searchable(words)], tally)?.collect();
        self.connection.prepare(query).and_then(all).map_err(failure)
    }

    /// The date of the earliest calibration whose certificate records a next one.
    pub fn first_with_next_calibration(&self) -> Result<Option<NaiveDate>, Error> {
        let query = "SELECT min(date) FROM records WHERE next_calibration IS NOT NULL";
        let date = self.connection.query_row(query, [], |row| row.get::<_, Option<String>>(0)).map_err(failure)?;
        Ok(date.and_then(|date| date.parse().ok()))
    }

    /// The certificate of this number, or the last of its amendments.
    pub fn as_amended(&self, number: &str) -> Result<Option<Listed>, Error> {
        let Some(mut listed) = self.find(number)? else { return Ok(None) };
        while let Standing::Replaced { replaced_by, .. } = &listed.standing {
            match self.find(replaced_by)?.filter(|next| next.sequence > listed.sequence) {
                Some(next) => listed = next,
                None => break,
            }
        }
        Ok(Some(listed))
    }

    /// The hash of the input and the number of each certificate that has not been withdrawn.
    pub fn numbers_by_input(&self) -> Result<Vec<(String, String)>, Error> {
        let query = "SELECT input, number FROM records WHERE number IS NOT NULL AND number NOT IN
            (SELECT voids FROM records WHERE voids IS NOT NULL AND number IS NULL) ORDER BY sequence";
        let pairs =
            |mut query: rusqlite::Statement| query.query_map([], |row| Ok((row.get(0)?, row.get(1)?)))?.collect();
        self.connection.prepare(query).and_then(pairs).map_err(failure)
    }

    pub fn find(&self, number: &str) -> Result<Option<Listed>, Error> {
        Ok(self.certificates(&Filter { number: Some(number.trim().to_owned()), ..Filter::default() })?.pop())
    }

    pub fn certificate(&self, number: &str) -> Result<Listed, Error> {
        self.find(number)?.ok_or_else(|| {
            Error::plain(
                format!("the archive has no certificate {number}"),
                "check the number (`ponderal list` shows them)",
            )
        })
    }

    /// How many records after the one with this sequence number are damaged or gone.
    pub fn unread_after(&self, sequence: i64) -> Result<u64, Error> {
        let query = "SELECT count(DISTINCT sequence) FROM records WHERE sequence > ?";
        let read = self.connection.query_row(query, [sequence], |row| row.get::<_, i64>(0)).map_err(failure)?;
        Ok(self.length.saturating_sub((sequence + read) as u64))
    }

    /// A warning, if answers may lack what some record holds.
    pub fn incompleteness(&self) -> Result<Option<String>, Error> {
        let unread = self.unread_after(0)? as usize;
        if let Some(wrong) = self.unnoted.as_ref().filter(|_| unread == 0) {
            return Ok(Some(format!(
                "{LATEST} {wrong}, so the newest records may be missing here. Run the audit (`ponderal audit`)."
            )));
        }
        Ok((unread > 0).then(|| {
        format!("The archive has lost {}, damaged or gone, so certificates and withdrawals may be missing here. Run the audit (`ponderal audit`).", print::count(unread, "record"))
    }))
    }

    /// The highest count that a series has reached.
    pub fn last_count(&self, series: &Series) -> Result<u64, Error> {
        let count = self.connection.query_row("SELECT max(count) FROM records WHERE series = ?", [&series.0], |row| {
            row.get::<_, Option<i64>>(0)
        });
        Ok(count.map_err(failure)?.unwrap_or(0) as u64)
    }
}
