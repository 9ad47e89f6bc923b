//! The customers and boxes that have been here before, as a name or a serial number is typed.

use serde::{Deserialize, Serialize};

use super::list::address_of;
use super::opened::Named;
use crate::archive::Filter;
use crate::archive::index::{customer_key, searchable};
use crate::archive::summary::Summary;
use crate::error::Error;
use crate::laboratory::jobs::{self, Particular};
use crate::laboratory::lookups;
use crate::workbench::Workbench;
use crate::workbench::web::{Reply, given};

/// So many of the newest certificates that fit are looked through.
const SEARCHED: u32 = 60;
const MOST_OFFERED: usize = 8;

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Search {
    words: String,
}

#[derive(Default, Serialize)]
struct Known {
    customers: Vec<Customer>,
    deliveries: Vec<Delivery>,
}

#[derive(Serialize)]
struct Customer {
    name: String,
    address: String,
    contact: String,
}

/// The weights of a certificate.
#[derive(PartialEq, Serialize)]
struct Delivery {
    customer: String,
    serial: String,
    items: String,
    number: String,
    date: String,
}

pub(super) fn find(workbench: &Workbench, search: Search) -> Result<Reply, Error> {
    let (laboratory, words) = (&workbench.laboratory, given(&search.words));
    let filter = Filter { words: words.map(str::to_owned), last: Some(SEARCHED), ..Filter::valid() };
    let mut certificates = lookups::latest(laboratory, &filter)?;
    certificates.sort_by_key(|listed| std::cmp::Reverse((listed.summary.date, listed.sequence)));
    let mut known = Known::default();
    for summary in certificates.iter().map(|listed| &listed.summary) {
        if known.wants(&summary.customer, &search.words) {
            known.customers.push(Customer {
                name: summary.customer.clone(),
                address: summary.customer_address().unwrap_or_default(),
                contact: summary.contact.clone().unwrap_or_default(),
            });
        }
        let is_new = |own: &Delivery| known.deliveries.iter().all(|other| !other.is_like(own));
        let delivery = Delivery::of(summary).filter(is_new);
        known.deliveries.extend(delivery);
    }
    known.deliveries.truncate(MOST_OFFERED);
    // A customer's first job has no certificate yet.
    for listed in jobs::list(laboratory, words)?.iter().filter(|job| job.state.is_open()) {
        let Some(name) = listed.customer.clone().filter(|name| known.wants(name, &search.words)) else { continue };
        let job = Named { name: address_of(listed), ..Named::default() }.job(workbench)?.description()?;
        let (address, contact) = (job.particular(Particular::Address), job.particular(Particular::Contact));
        known.customers.push(Customer { name, address, contact });
    }
    Reply::json(&known)
}

impl Known {
    fn wants(&self, name: &str, words: &str) -> bool {
        let is_new = self.customers.iter().all(|other| customer_key(&other.name) != customer_key(name));
        self.customers.len() < MOST_OFFERED && is_new && searchable(name).contains(&searchable(words))
    }
}

impl Delivery {
    /// `None` for a barometer.
    fn of(summary: &Summary) -> Option<Delivery> {
        let weights: Vec<_> = summary.items.iter().filter(|item| !item.is_check && item.weight.is_some()).collect();
        let first = weights.first()?;
        let ids: Vec<String> = weights.iter().map(|item| item.id.clone()).collect();
        let nominal = |id: &str| Some(weights.iter().find(|item| item.id == id)?.weight.as_ref()?.nominal.clone());
        let of_box = summary.weight_box.as_ref().and_then(|own| own.serial.clone());
        Some(Delivery {
            customer: summary.customer.clone(),
            serial: of_box.or(first.serial.clone().filter(|_| weights.len() == 1)).unwrap_or_default(),
            items: jobs::in_a_few_words(&ids, |id| nominal(id).unwrap_or_default()),
            number: summary.number.clone(),
            date: summary.date.to_string(),
        })
    }

    fn is_like(&self, other: &Delivery) -> bool {
        (&self.customer, &self.serial, &self.items) == (&other.customer, &other.serial, &other.items)
    }
}
