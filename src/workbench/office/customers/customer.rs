//! One customer, and one of their boxes.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use crate::archive::index::{customer_key, serial_key};
use crate::error::Error;
use crate::laboratory::jobs;
use crate::laboratory::lookups::{self, Group};
use crate::quantity::{Kind, Written, to_f64};
use crate::workbench::Workbench;
use crate::workbench::office::due::Nearness;
use crate::workbench::office::lines::{CertificateLine, JobLine};
use crate::workbench::office::trend::Trend;
use crate::workbench::web::{Address, Page, Reply, Section};

const MOST_LISTED: usize = 100;

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct CustomerQuery {
    name: String,
    /// Of a box.
    serial: String,
    /// The last certificate of loose weights.
    number: String,
}

#[derive(Serialize)]
struct CustomerPage {
    name: String,
    address: Option<String>,
    contact: Option<String>,
    groups: Vec<GroupLine>,
    jobs: Vec<JobLine>,
    certificates: Vec<CertificateLine>,
    is_cut: bool,
}

impl Page for CustomerPage {
    const TEMPLATE: &'static str = "customers/customer.html";
    const SECTION: Section = Section::Customers;
}

#[derive(Serialize)]
struct GroupLine {
    title: String,
    address: Address,
    description: String,
    weights: String,
    /// How many have moved by more than their uncertainties since the time before.
    moved: usize,
    number: String,
    date: NaiveDate,
    due: Nearness,
}

impl GroupLine {
    fn of(group: &Group) -> GroupLine {
        let histories = || group.weights.iter().map(|weight| &weight.history);
        let ids: Vec<String> = histories().map(|history| history.id.clone()).collect();
        let nominal = |id: &str| histories().find(|history| history.id == id).map(|history| history.nominal.clone());
        let weights = jobs::in_a_few_words(&ids, |id| nominal(id).unwrap_or_default());
        let newest = group.weights.iter().filter_map(|weight| weight.history.results.last());
        let address = Address::of("/box").with("name", &group.last.customer);
        let described = group.last.weight_box.clone().unwrap_or_default();
        GroupLine {
            title: group.serial.as_ref().map_or("Loose weights".to_owned(), |serial| format!("Box {serial}")),
            address: match &group.serial {
                Some(serial) => address.with("serial", serial),
                None => address.with("number", &group.last.number),
            },
            description: [described.description, described.manufacturer]
                .into_iter()
                .flatten()
                .collect::<Vec<_>>()
                .join(", "),
            weights,
            moved: newest.filter(|point| point.e_n.is_some_and(|e_n| e_n.abs() > 1.0)).count(),
            number: group.last.number.clone(),
            date: group.last.date,
            due: Nearness::of(group.next_due),
        }
    }
}

pub(super) fn show(workbench: &Workbench, query: CustomerQuery) -> Result<Reply, Error> {
    let holdings = lookups::holdings(&workbench.laboratory, &query.name)?;
    let mut jobs = jobs::list(&workbench.laboratory, None)?;
    let key = customer_key(&query.name);
    jobs.retain(|job| job.state.is_open() && job.customer.as_ref().is_some_and(|name| customer_key(name) == key));

    // An amendment may have put the name or the address right.
    let certificates = &holdings.certificates;
    let newest = certificates.iter().rfind(|own| own.standing.void().is_none()).or(certificates.last());
    let newest = newest.map(|listed| &listed.summary);
    let name = newest.map(|summary| summary.customer.clone()).or_else(|| jobs.first()?.customer.clone());
    let name = name.ok_or_else(|| Error::plain("no certificate or open job has this customer", "search for them"))?;
    let page = CustomerPage {
        name,
        address: newest.and_then(|summary| summary.customer_address()),
        contact: newest.and_then(|summary| summary.contact.clone()),
        groups: holdings.groups.iter().map(GroupLine::of).collect(),
        jobs: JobLine::open(jobs),
        certificates: certificates.iter().rev().take(MOST_LISTED).map(CertificateLine::of).collect(),
        is_cut: certificates.len() > MOST_LISTED,
    };
    Ok(Reply::page(&page)?.warning(lookups::incompleteness(&workbench.laboratory)?))
}

#[derive(Serialize)]
struct BoxPage {
    customer: String,
    group: GroupLine,
    weights: Vec<Weight>,
    trends: Vec<Trend>,
    has_history: bool,
}

impl Page for BoxPage {
    const TEMPLATE: &'static str = "customers/box.html";
    const SECTION: Section = Section::Customers;
}

/// As its newest certificate prints it.
#[derive(Serialize)]
struct Weight {
    value: String,
    expanded: String,
    mpe: Option<String>,
    verdict: Option<String>,
}

fn in_mg(mass: &str) -> Option<f64> {
    Some(to_f64(Written::parse(mass.trim_start_matches('±'), Kind::Mass, None).ok()?.base))
}

pub(super) fn show_box(workbench: &Workbench, query: CustomerQuery) -> Result<Reply, Error> {
    let is_meant = |group: &Group| match &group.serial {
        Some(serial) => serial_key(serial) == serial_key(&query.serial),
        None => group.last.number == query.number,
    };
    let found = lookups::holdings(&workbench.laboratory, &query.name)?.groups.into_iter().find(is_meant);
    let Some(group) = found else { return Ok(Reply::go_to(Address::of("/customer").with("name", query.name))) };
    let trends = group.weights.iter().map(|own| Trend::of(&own.history, own.mpe.as_deref().and_then(in_mg)));
    let trends: Vec<Trend> = trends.collect();
    let line = GroupLine::of(&group);
    let weights = group.weights.into_iter();
    let weights =
        weights.map(|own| Weight { value: own.value, expanded: own.expanded, mpe: own.mpe, verdict: own.verdict });
    Reply::page(&BoxPage {
        customer: group.last.customer,
        group: line,
        weights: weights.collect(),
        has_history: trends.iter().any(Trend::has_course),
        trends,
    })
}
