//! A certificate and a job, each as one line of a list.

use std::cmp::Reverse;

use chrono::NaiveDate;
use serde::Serialize;

use crate::archive::Listed;
use crate::archive::summary::Summary;
use crate::laboratory::jobs::{ListedJob, in_a_few_words};

#[derive(Serialize)]
pub(super) struct CertificateLine {
    number: String,
    date: NaiveDate,
    customer: String,
    order: Option<String>,
    what: String,
    /// Why it is not valid.
    void: Option<String>,
}

impl CertificateLine {
    pub fn of(listed: &Listed) -> CertificateLine {
        let summary = &listed.summary;
        CertificateLine {
            number: summary.number.clone(),
            date: summary.date,
            customer: summary.customer.clone(),
            order: summary.job.clone(),
            what: items_in_short(summary),
            void: listed.standing.void(),
        }
    }
}

pub(super) fn items_in_short(summary: &Summary) -> String {
    let certified = || summary.items.iter().filter(|item| !item.is_check);
    let ids: Vec<String> = certified().map(|item| item.id.clone()).collect();
    let nominal = |id: &str| Some(certified().find(|item| item.id == id)?.weight.as_ref()?.nominal.clone());
    let items = in_a_few_words(&ids, |id| nominal(id).unwrap_or_default());
    summary.box_serial().map_or(items.clone(), |serial| format!("Box {serial}: {items}"))
}

#[derive(Serialize)]
pub(super) struct JobLine {
    /// What names it in an address: its path from the folder of procedures, without the ending.
    pub address: String,
    pub job: ListedJob,
}

impl JobLine {
    pub fn of(job: ListedJob) -> JobLine {
        let path = job.path.rsplit_once('.').map_or(job.path.as_str(), |(path, _)| path);
        let address = path.strip_prefix("procedures/").map_or_else(|| format!("../{path}"), str::to_owned);
        JobLine { address, job }
    }

    /// The latest first.
    pub fn open(mut jobs: Vec<ListedJob>) -> Vec<JobLine> {
        jobs.retain(|job| job.state.is_open());
        jobs.sort_by_key(|job| Reverse(job.date));
        jobs.into_iter().map(JobLine::of).collect()
    }
}
