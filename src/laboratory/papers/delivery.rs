//! The delivery list. It is for one customer, who must not see another's items.

use std::path::Path;

use chrono::NaiveDate;

use super::{Printed, certified, inputs, stationery};
use crate::archive::index::{Index, customer_key};
use crate::archive::{Filter, Listed};
use crate::error::Error;
use crate::laboratory::Laboratory;
use crate::quantity::print;
use crate::report::Template;
use crate::report::papers::{DELIVERY, Delivery};

/// Certificates that were issued further apart are seldom one delivery.
const USUAL_DAYS: i64 = 60;
const MOST_NAMED: usize = 5;

/// What is delivered.
pub(crate) enum Consignment<'a> {
    Numbers(&'a [String]),
    /// The valid certificates of a customer: of one order, or issued since a day, if those are given.
    OfCustomer {
        name: &'a str,
        job: Option<&'a str>,
        since: Option<NaiveDate>,
    },
}

pub(crate) fn delivery(
    laboratory: &Laboratory,
    consignment: &Consignment,
    template: Option<&Path>,
) -> Result<Printed, Error> {
    let index = laboratory.index(false)?;
    let found = consignment.certificates(&index)?;
    let Some(newest) = found.iter().max_by_key(|listed| listed.sequence) else {
        return Err(Error::plain(
            "no valid certificate was found",
            "check the customer, the order and the date (`ponderal list` shows them)",
        ));
    };
    check_one_customer(&found)?;
    let mut warnings = Vec::new();
    if let Consignment::OfCustomer { .. } = consignment {
        warnings.extend(spread_in_time(&found));
        warnings.extend(index.incompleteness()?);
    }
    let certificates = found.iter().map(|listed| certified::of(listed, &index, &mut warnings));
    let certificates = certificates.collect::<Result<Vec<_>, _>>()?;
    let list = Delivery {
        customer: newest.summary.customer.clone(),
        address: newest.summary.customer_address(),
        contact: newest.summary.contact.clone(),
        calibrated: certificates.iter().map(|own| own.pieces.len()).sum(),
        not_calibrated: certificates.iter().map(|own| own.dropped_weights.len()).sum(),
        certificates,
    };
    let built_in = Template::built_in("delivery.md", DELIVERY);
    let stationery = stationery(Some(laboratory), template, |settings| &settings.papers.delivery, built_in)?;
    Ok(Printed { pdf: list.pdf(&stationery)?, warnings, inputs: inputs(Some(laboratory), &stationery) })
}

impl Consignment<'_> {
    fn certificates(&self, index: &Index) -> Result<Vec<Listed>, Error> {
        let (name, job, since) = match *self {
            Consignment::Numbers(numbers) => return certified::by_number(index, numbers),
            Consignment::OfCustomer { name, job, since } => (name, job, since),
        };
        let filter = Filter { customer: Some(name.to_owned()), is_search: true, ..Filter::valid() };
        let mut found = index.certificates(&filter)?;
        // A whole name may also be part of another's.
        let is_named = |listed: &Listed| customer_key(&listed.summary.customer) == customer_key(name);
        if found.iter().any(is_named) {
            found.retain(is_named);
        }
        let of_order = index.sequences(&Filter { job: job.map(str::to_owned), ..filter })?;
        found.retain(|listed| of_order.contains(&listed.sequence));
        found.retain(|listed| since.is_none_or(|since| listed.summary.issued >= since));
        Ok(found)
    }
}

fn check_one_customer(found: &[Listed]) -> Result<(), Error> {
    let mut summaries: Vec<_> = found.iter().map(|listed| &listed.summary).collect();
    summaries.sort_by_cached_key(|summary| customer_key(&summary.customer));
    summaries.dedup_by_key(|summary| customer_key(&summary.customer));
    if summaries.len() < 2 {
        return Ok(());
    }
    let named = summaries.iter().take(MOST_NAMED).map(|summary| format!("{} ({})", summary.customer, summary.number));
    let more = (summaries.len() > MOST_NAMED).then(|| format!("{} more", summaries.len() - MOST_NAMED));
    let customers = print::list(&named.chain(more).collect::<Vec<_>>(), "and");
    Err(Error::plain(
        format!("a delivery list is for one customer, but these certificates are for {customers}"),
        "make a list for each, by its whole name or by the certificates' numbers",
    ))
}

fn spread_in_time(found: &[Listed]) -> Option<String> {
    let issued = || found.iter().map(|listed| listed.summary.issued);
    let (first, last) = (issued().min()?, issued().max()?);
    ((last - first).num_days() > USUAL_DAYS).then(|| {
        format!(
            "These certificates were issued from {first} to {last}, so some items may have gone back already \
             (--since or --job narrows the list)."
        )
    })
}
