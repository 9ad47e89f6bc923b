//! The start of an amendment: finding the job that a certificate came from.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

use crate::archive::index::customer_key;
use crate::archive::summary::Summary;
use crate::error::Error;
use crate::laboratory::jobs::{self, JobState, ListedJob};
use crate::laboratory::lookups;
use crate::workbench::Workbench;
use crate::workbench::office::lines::{JobLine, items_in_short};
use crate::workbench::web::{Address, Choice, Page, Reply, Section};

const MOST_OFFERED: usize = 300;

#[derive(Deserialize)]
pub(super) struct AmendQuery {
    number: String,
}

#[derive(Serialize)]
struct AmendPage {
    number: String,
    customer: String,
    what: String,
    /// The address of its own job, if that can be told.
    own: String,
    jobs: Vec<Choice>,
}

impl Page for AmendPage {
    const TEMPLATE: &'static str = "certificates/amend.html";
    const SECTION: Section = Section::Certificates;
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    None,
    Customer,
    /// A job from before there were journals has only this to go by.
    Order,
    Issued,
}

fn likeness(job: &ListedJob, summary: &Summary) -> Likeness {
    if job.certificate.as_ref() == Some(&summary.number) {
        Likeness::Issued
    } else if job.certificate.is_none() && job.job.is_some() && job.job == summary.job && job.date == Some(summary.date)
    {
        Likeness::Order
    } else if job.customer.as_deref().map(customer_key) == Some(customer_key(&summary.customer)) {
        Likeness::Customer
    } else {
        Likeness::None
    }
}

pub(super) fn show(workbench: &Workbench, query: AmendQuery) -> Result<Reply, Error> {
    let (listed, _) = lookups::trace(&workbench.laboratory, &query.number)?;
    if listed.standing.void().is_some() {
        return Ok(Reply::go_to(Address::of("/record").with("number", query.number)));
    }
    let summary = listed.summary;
    let jobs = jobs::list(&workbench.laboratory, None)?.into_iter().filter(|job| job.state != JobState::Cancelled);
    let mut jobs: Vec<(Likeness, JobLine)> = jobs.map(|job| (likeness(&job, &summary), JobLine::of(job))).collect();
    jobs.sort_by_key(|(likeness, line)| Reverse((*likeness, line.job.date)));

    let stands_out = |best: Likeness| best >= Likeness::Order && jobs.get(1).is_none_or(|(next, _)| *next < best);
    let own = jobs.first().filter(|(best, _)| stands_out(*best)).map(|(_, line)| line.address.clone());
    let choice = |(_, JobLine { address, job }): (Likeness, JobLine)| {
        Choice::new(address, format!("{}: {}, {}", job.name, job.customer.unwrap_or_default(), job.items))
    };
    Reply::page(&AmendPage {
        what: items_in_short(&summary),
        number: summary.number,
        customer: summary.customer,
        own: own.unwrap_or_default(),
        jobs: jobs.into_iter().take(MOST_OFFERED).map(choice).collect(),
    })
}
