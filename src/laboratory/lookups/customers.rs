//! The customers and their boxes, as the valid certificates have them. There is no other list of them.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use serde::Serialize;

use super::recalls::{recalls, serial_of_box};
use crate::archive::Filter;
use crate::archive::index::{customer_key, searchable, serial_key};
use crate::archive::summary::Summary;
use crate::error::Error;
use crate::laboratory::Laboratory;

#[derive(Serialize)]
pub(crate) struct Customer {
    /// As the newest certificate spells it.
    pub name: String,
    pub address: Option<String>,
    pub contact: Option<String>,
    #[serde(flatten)]
    pub dealings: Dealings,
    /// Those that have a serial number.
    pub boxes: Vec<CustomersBox>,
}

#[derive(Serialize)]
pub(crate) struct CustomersBox {
    pub serial: String,
    pub manufacturer: Option<String>,
    pub description: Option<String>,
    #[serde(flatten)]
    pub dealings: Dealings,
}

#[derive(Serialize)]
pub(crate) struct Dealings {
    /// How many are valid.
    pub certificates: usize,
    pub last_certificate: String,
    pub last_date: NaiveDate,
    /// The earliest next calibration that is still awaited.
    pub next_due: Option<NaiveDate>,
}

/// The next calibrations that are still awaited, by the number of the certificate.
type Awaited<'c> = BTreeMap<&'c str, NaiveDate>;

/// In the order of their names. `words` is part of a name, an address or a box's serial number.
pub(crate) fn customers(laboratory: &Laboratory, words: Option<&str>) -> Result<Vec<Customer>, Error> {
    let index = laboratory.index(false)?;
    let mut certificates = index.certificates(&Filter::valid())?;
    certificates.sort_by_key(|listed| listed.summary.date);
    let recalls = recalls(&index, &certificates)?;
    let awaited: Awaited = recalls.iter().map(|recall| (recall.summary.number.as_str(), recall.due)).collect();
    let summaries: Vec<&Summary> = certificates.iter().map(|listed| &listed.summary).collect();
    let by_customer = grouped(&summaries, |summary| Some(customer_key(&summary.customer)));
    let mut customers: Vec<Customer> = by_customer.iter().filter_map(|own| Customer::of(own, &awaited)).collect();
    if let Some(words) = words.map(searchable) {
        customers.retain(|customer| customer.has(&words));
    }
    Ok(customers)
}

fn grouped<'c>(summaries: &[&'c Summary], key: fn(&Summary) -> Option<String>) -> Vec<Vec<&'c Summary>> {
    let mut groups: BTreeMap<String, Vec<&Summary>> = BTreeMap::new();
    for summary in summaries {
        if let Some(key) = key(summary) {
            groups.entry(key).or_default().push(summary);
        }
    }
    groups.into_values().collect()
}

impl Customer {
    /// From their certificates, the oldest first.
    fn of(summaries: &[&Summary], awaited: &Awaited) -> Option<Customer> {
        let last = summaries.last()?;
        let by_box = grouped(summaries, |summary| serial_key(serial_of_box(summary)?));
        Some(Customer {
            name: last.customer.clone(),
            address: last.customer_address(),
            contact: last.contact.clone(),
            dealings: Dealings::of(summaries, awaited)?,
            boxes: by_box.iter().filter_map(|own| CustomersBox::of(own, awaited)).collect(),
        })
    }

    fn has(&self, words: &str) -> bool {
        let serials = self.boxes.iter().map(|own| &own.serial);
        [&self.name].into_iter().chain(&self.address).chain(serials).any(|text| searchable(text).contains(words))
    }
}

impl CustomersBox {
    fn of(summaries: &[&Summary], awaited: &Awaited) -> Option<CustomersBox> {
        let last = summaries.last()?;
        let described = last.weight_box.clone().unwrap_or_default();
        Some(CustomersBox {
            serial: serial_of_box(last)?.to_owned(),
            manufacturer: described.manufacturer,
            description: described.description,
            dealings: Dealings::of(summaries, awaited)?,
        })
    }
}

impl Dealings {
    fn of(summaries: &[&Summary], awaited: &Awaited) -> Option<Dealings> {
        let last = summaries.last()?;
        Some(Dealings {
            certificates: summaries.len(),
            last_certificate: last.number.clone(),
            last_date: last.date,
            next_due: summaries.iter().filter_map(|summary| awaited.get(summary.number.as_str())).min().copied(),
        })
    }
}
