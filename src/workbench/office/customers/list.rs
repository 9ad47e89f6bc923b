//! All customers.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::archive::index::{customer_key, searchable};
use crate::error::Error;
use crate::laboratory::forms::settings;
use crate::laboratory::jobs;
use crate::laboratory::lookups::{self, Customer};
use crate::workbench::Workbench;
use crate::workbench::office::due::Nearness;
use crate::workbench::web::{Page, Reply, Section};

const MOST_LISTED: usize = 200;

#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
pub(super) struct Search {
    words: String,
}

#[derive(Serialize)]
struct CustomersPage<'c> {
    is_due: bool,
    form: Search,
    lines: Vec<Line<'c>>,
    found: usize,
}

impl Page for CustomersPage<'_> {
    const TEMPLATE: &'static str = "customers/list.html";
    const SECTION: Section = Section::Customers;
}

#[derive(Serialize)]
struct Line<'c> {
    name: &'c str,
    /// `None` until they have a certificate.
    certified: Option<&'c Customer>,
    open_jobs: usize,
    due: Nearness,
}

pub(super) fn all(workbench: &Workbench) -> Result<Arc<Vec<Customer>>, Error> {
    let laboratory = &workbench.laboratory;
    workbench.office.customers.all.get(lookups::length(laboratory)?, || lookups::customers(laboratory, None))
}

pub(super) fn show(workbench: &Workbench, form: Search) -> Result<Reply, Error> {
    if !settings::is_set_up(&workbench.laboratory)? {
        return Ok(Reply::go_to("/settings"));
    }
    let (customers, jobs) = (all(workbench)?, jobs::list(&workbench.laboratory, None)?);
    let mut by_key: BTreeMap<String, Line> = BTreeMap::new();
    for customer in customers.iter() {
        let due = Nearness::of(customer.dealings.next_due);
        let line = Line { name: &customer.name, certified: Some(customer), open_jobs: 0, due };
        by_key.insert(customer_key(&customer.name), line);
    }
    for name in jobs.iter().filter(|job| job.state.is_open()).filter_map(|job| job.customer.as_deref()) {
        let newcomer = || Line { name, certified: None, open_jobs: 0, due: Nearness::of(None) };
        by_key.entry(customer_key(name)).or_insert_with(newcomer).open_jobs += 1;
    }

    let words = searchable(&form.words);
    let is_found = |line: &Line| line.certified.map_or(searchable(line.name).contains(&words), |own| own.has(&words));
    let mut lines: Vec<Line> = by_key.into_values().filter(|line| words.is_empty() || is_found(line)).collect();
    let found = lines.len();
    lines.truncate(MOST_LISTED);
    let page = CustomersPage { is_due: false, form, lines, found };
    Ok(Reply::page(&page)?.warning(lookups::incompleteness(&workbench.laboratory)?))
}
