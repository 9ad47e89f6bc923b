//! `record.json`: what happened, who did it and when, and its place in the chain.

use std::collections::BTreeMap;

use chrono::{DateTime, FixedOffset};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::PublicKey;
use crate::input::lab::Series;

/// The newest format of a record that this version reads.
pub(crate) const FORMAT: u32 = 1;

pub(crate) const RECORD: &str = "record.json";
pub(crate) const SUMMARY: &str = "certificate.json";
pub(crate) const RESULTS: &str = "results.json";
pub(crate) const PROCEDURE: &str = "procedure.toml";
pub(crate) const REGISTER: &str = "register.toml";
pub(crate) const RECALLED: &str = "recalled.json";
pub(crate) const JOURNAL: &str = "journal.jsonl";
pub(crate) const TABLES: &str = "tables.json";
pub(crate) const TEMPLATE: &str = "template.md";
pub(crate) const PDF: &str = "certificate.pdf";
pub(crate) const DCC: &str = "certificate.xml";

/// The files of a record, by name.
pub(crate) type Bundle = BTreeMap<String, Vec<u8>>;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Record {
    pub format: u32,
    /// Its place in the archive, from 1.
    pub sequence: u64,
    pub kind: Kind,
    /// The certificate that it issues or withdraws.
    pub number: Option<String>,
    /// The certificate that it replaces or withdraws.
    pub voids: Option<String>,
    pub reason: Option<String>,
    pub by: String,
    pub time: DateTime<FixedOffset>,
    /// The version of Ponderal that made it.
    pub version: String,
    /// The last number that has been given out.
    pub count: Count,
    /// The key that signs it, and the key that signs the records after it if that is another.
    pub key: PublicKey,
    pub new_key: Option<PublicKey>,
    pub previous: Option<Link>,
    /// `latest.json` was gone, so records after `previous` may be too. `count` is then as the laboratory stated it.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub latest_lost: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Kind {
    Certificate,
    Amendment,
    Withdrawal,
    Key,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Count {
    pub series: Series,
    pub value: u64,
}

impl Count {
    /// As `--last-number` takes it.
    pub fn last_number(&self) -> String {
        if self.value == 0 { "none".to_owned() } else { self.series.number(self.value) }
    }
}

/// Names a record, and pins all of its content.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Link {
    pub sequence: u64,
    pub number: Option<String>,
    pub fingerprint: String,
}

impl Record {
    /// What its folder is called after the sequence number.
    pub fn label(&self) -> String {
        let number = file_name(self.number.as_deref().unwrap_or_default());
        match self.kind {
            Kind::Certificate | Kind::Amendment => number,
            Kind::Withdrawal => format!("{number}_withdrawal"),
            Kind::Key => "new-key".to_owned(),
        }
    }

    pub fn link(&self, fingerprint: String) -> Link {
        Link { sequence: self.sequence, number: self.number.clone(), fingerprint }
    }

    pub fn issues_certificate(&self) -> bool {
        matches!(self.kind, Kind::Certificate | Kind::Amendment)
    }

    pub fn next_key(&self) -> PublicKey {
        self.new_key.unwrap_or(self.key)
    }
}

/// Text as part of a file's name that every system accepts.
pub(crate) fn file_name(text: &str) -> String {
    const LONGEST: usize = 60;
    let safe: Vec<char> = text.chars().map(|c| if c.is_ascii_alphanumeric() || c == '.' { c } else { '-' }).collect();
    let name: String = safe[safe.len().saturating_sub(LONGEST)..].iter().collect();
    name.trim_matches(['.', '-']).replace("..", "-")
}

pub(crate) fn to_json(value: &impl Serialize) -> Vec<u8> {
    // Our own types have only text for keys, so this cannot fail.
    let mut json = serde_json::to_vec_pretty(value).unwrap_or_default();
    json.push(b'\n');
    json
}

/// One of a record's JSON files, or why it cannot be had.
pub(crate) fn from_json<T: DeserializeOwned>(bundle: &Bundle, name: &str) -> Result<T, String> {
    serde_json::from_slice(bundle.get(name).ok_or_else(|| format!("{name} is missing"))?)
        .map_err(|error| format!("{name} cannot be read: {error}"))
}
