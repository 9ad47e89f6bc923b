//! One customer's boxes and loose weights, each weight followed through its certificates.

use chrono::NaiveDate;

use super::history::{History, Point};
use super::recalls::{recalls, serial_of_box};
use crate::archive::index::{customer_key, serial_key};
use crate::archive::summary::Summary;
use crate::archive::{Filter, Listed, Standing};
use crate::error::Error;
use crate::laboratory::Laboratory;
use crate::laboratory::returning::threads::{self, Visit};

pub(crate) struct Holdings {
    /// Whatever their standing, the oldest first.
    pub certificates: Vec<Listed>,
    /// The one that was here last comes first.
    pub groups: Vec<Group>,
}

/// A box, or the loose weights that were last here on one certificate.
pub(crate) struct Group {
    pub serial: Option<String>,
    /// Its newest valid certificate.
    pub last: Summary,
    pub next_due: Option<NaiveDate>,
    pub weights: Vec<Followed>,
}

pub(crate) struct Followed {
    pub history: History,
    /// As its newest certificate prints them.
    pub value: String,
    pub expanded: String,
    pub mpe: Option<String>,
    pub verdict: Option<String>,
}

/// `name` is the customer's whole name, in any of its spellings.
pub(crate) fn holdings(laboratory: &Laboratory, name: &str) -> Result<Holdings, Error> {
    let index = laboratory.index(true)?;
    let mut certificates = Vec::new();
    for spelling in index.customers()?.iter().filter(|own| customer_key(own) == customer_key(name)) {
        certificates.extend(index.certificates(&Filter { customer: Some(spelling.clone()), ..Filter::default() })?);
    }
    // A whole name may also be part of another's.
    certificates.retain(|listed| customer_key(&listed.summary.customer) == customer_key(name));
    certificates.sort_by_key(|listed| (listed.summary.date, listed.sequence));
    certificates.dedup_by_key(|listed| listed.sequence);

    let valid: Vec<Listed> = certificates.iter().filter(|own| own.standing == Standing::Valid).cloned().collect();
    let mut groups: Vec<Group> = Vec::new();
    let mut threads = threads::follow(&index, &valid, None)?;
    // The newest certificate of a box names it, and gives the order of its weights.
    threads.sort_by_cached_key(|thread| thread.last().map(|last| order_of(last, &valid)));
    for thread in threads {
        let Some(last) = thread.last().map(|last| &valid[last.certificate].summary) else { continue };
        let serial = serial_of_box(last);
        let is_its_own = |group: &&mut Group| match serial {
            Some(serial) => group.serial.as_deref().and_then(serial_key) == serial_key(serial),
            None => group.last.number == last.number,
        };
        let weights = Vec::from_iter(followed(&thread, &valid));
        match groups.iter_mut().find(is_its_own) {
            Some(group) => group.weights.extend(weights),
            None => groups.push(Group { serial: serial.map(Into::into), last: last.clone(), next_due: None, weights }),
        }
    }
    for recall in recalls(&index, &valid)? {
        let own = groups.iter_mut().filter(|group| group.has(&recall.summary.number));
        own.for_each(|group| group.next_due = Some(group.next_due.map_or(recall.due, |due| due.min(recall.due))));
    }
    Ok(Holdings { certificates, groups })
}

impl Group {
    /// Whether this certificate is the newest of any of its weights.
    fn has(&self, number: &str) -> bool {
        let mut newest = self.weights.iter().filter_map(|weight| weight.history.results.last());
        newest.any(|point| point.number.as_deref() == Some(number))
    }
}

fn order_of(visit: &Visit, valid: &[Listed]) -> (std::cmp::Reverse<usize>, Option<usize>) {
    let items = &valid[visit.certificate].summary.items;
    (std::cmp::Reverse(visit.certificate), items.iter().position(|item| item.id == visit.piece.id))
}

fn followed(thread: &[Visit], valid: &[Listed]) -> Option<Followed> {
    let on_certificate = |visit: &Visit| {
        let summary = &valid[visit.certificate].summary;
        let item = summary.items.iter().find(|item| item.id == visit.piece.id)?;
        Some((summary, item, item.weight.as_ref()?))
    };
    let visits: Vec<_> = thread.iter().filter_map(on_certificate).collect();
    let points = visits.iter().map(|(summary, _, weight)| Point::certified(summary, weight)).collect();
    let (summary, item, weight) = visits.last()?;
    Some(Followed {
        history: History {
            customer: Some(summary.customer.clone()),
            serial: item.serial.clone(),
            box_serial: summary.box_serial().map(str::to_owned),
            ..History::of(&item.id, weight.nominal.clone(), points)
        },
        value: item.value.clone(),
        expanded: item.expanded.clone(),
        mpe: summary.details.get(&format!("MPE of {}", item.id)).cloned(),
        verdict: item.verdict_with_grounds(),
    })
}
