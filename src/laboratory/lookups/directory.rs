//! The customers by name, a page at a time. Only the newest certificate of those on the page is read.

use std::collections::BTreeMap;
use std::ops::Range;

use chrono::NaiveDate;
use serde::Serialize;

use crate::archive::Filter;
use crate::archive::index::{Index, customer_key, searchable};
use crate::error::Error;
use crate::laboratory::{Laboratory, jobs};

pub(crate) struct Directory {
    /// How many there are on all pages.
    pub found: usize,
    pub lines: Vec<DirectoryLine>,
}

#[derive(Default, Serialize)]
pub(crate) struct DirectoryLine {
    pub name: String,
    pub address: Option<String>,
    pub contact: Option<String>,
    /// The valid ones.
    pub certificates: u32,
    pub last_date: Option<NaiveDate>,
    pub open_jobs: usize,
}

/// A customer whose certificate is not read yet.
#[derive(Default)]
struct Counted {
    line: DirectoryLine,
    /// How recent their newest certificate is, and its sequence number.
    newest: Option<(String, i64)>,
    is_found: bool,
}

/// Those with a valid certificate or an open job. `words` is part of a name, or of anything that finds a certificate.
pub(crate) fn directory(laboratory: &Laboratory, words: &str, page: Range<usize>) -> Result<Directory, Error> {
    let (index, sought) = (laboratory.index(true)?, searchable(words));
    let mut by_key: BTreeMap<String, Counted> = BTreeMap::new();
    for tally in index.dealings(words)? {
        let customer = by_key.entry(customer_key(&tally.customer)).or_default();
        customer.line.certificates += tally.certificates;
        customer.newest = customer.newest.take().max(Some((tally.recency, tally.newest)));
        customer.is_found |= tally.has_words;
    }
    for name in
        jobs::list(laboratory, None)?.into_iter().filter(|job| job.state.is_open()).filter_map(|job| job.customer)
    {
        let customer = by_key.entry(customer_key(&name)).or_default();
        customer.line.open_jobs += 1;
        customer.is_found |= searchable(&name).contains(&sought);
        customer.line.name = name;
    }

    let found: Vec<Counted> = by_key.into_values().filter(|own| own.is_found || sought.is_empty()).collect();
    let count = found.len();
    let lines = found.into_iter().skip(page.start).take(page.len()).map(|customer| customer.read(&index));
    Ok(Directory { found: count, lines: lines.collect::<Result<_, _>>()? })
}

impl Counted {
    fn read(self, index: &Index) -> Result<DirectoryLine, Error> {
        let Some((_, sequence)) = self.newest else { return Ok(self.line) };
        let listed = index.certificates(&Filter { sequence: Some(sequence), ..Filter::default() })?.pop();
        let Some(summary) = listed.map(|listed| listed.summary) else { return Ok(self.line) };
        Ok(DirectoryLine {
            address: summary.customer_address(),
            name: summary.customer,
            contact: summary.contact,
            last_date: Some(summary.date),
            ..self.line
        })
    }
}
