//! What a certificate is about: for whom, on which order, and which items. It tells one job from another.

use std::collections::BTreeMap;

use super::decision::still_valid;
use crate::archive::Filter;
use crate::archive::index::Index;
use crate::archive::summary::Summary;
use crate::error::Error;
use crate::laboratory::Laboratory;
use crate::particulars::Issue;
use crate::quantity::print;
use crate::report::view::PrintedTables;
use crate::said::Said;
use crate::work::Evaluated;

const MOST_ITEMS_NAMED: usize = 5;

pub(super) struct Subject {
    customer: String,
    order: String,
    /// The certified items' ids and serial numbers.
    items: Vec<(String, Option<String>)>,
}

/// What a signatory should know of other certificates, before issuing.
#[derive(Default, serde::Serialize)]
pub(crate) struct Outlook {
    /// Which certificate is replaced, and what that is about.
    pub replaces: Option<String>,
    /// The changes that the amendment will list.
    pub changes: Vec<String>,
    pub obstacles: Vec<String>,
    pub warnings: Vec<String>,
}

impl Subject {
    pub fn of_job(evaluated: &Evaluated) -> Subject {
        let items = match evaluated {
            Evaluated::Weights(evaluation) => (evaluation.certified())
                .map(|result| (result.id.clone(), evaluation.calibration.weights[result.index].identity.serial.clone()))
                .collect(),
            Evaluated::Barometer(evaluation) => {
                vec![(evaluation.id.clone(), evaluation.calibration.barometer.identity.serial.clone())]
            }
        };
        let particulars = evaluated.particulars();
        Subject {
            customer: particulars.customer.clone().unwrap_or_default().name,
            order: particulars.job.clone().unwrap_or_default(),
            items,
        }
    }

    fn of_certificate(summary: &Summary) -> Subject {
        let certified = summary.items.iter().filter(|item| !item.is_check);
        Subject {
            customer: summary.customer.clone(),
            order: summary.job.clone().unwrap_or_default(),
            items: certified.map(|item| (item.id.clone(), item.serial.clone())).collect(),
        }
    }

    /// Many customers have a weight called "200 g", so two serial numbers must agree too.
    fn shares_an_item(&self, other: &Subject) -> bool {
        self.items.iter().any(|(id, serial)| {
            let may_be_it = |other: &Option<String>| serial.is_none() || other.is_none() || serial == other;
            other.items.iter().any(|(other_id, other_serial)| id == other_id && may_be_it(other_serial))
        })
    }

    fn has_same_order(&self, other: &Subject) -> bool {
        (&self.customer, &self.order) == (&other.customer, &other.order)
    }

    fn in_words(&self) -> String {
        let mut items: Vec<String> = self.items.iter().take(MOST_ITEMS_NAMED).map(|(id, _)| id.clone()).collect();
        items.extend((self.items.len() > items.len()).then(|| format!("{} more", self.items.len() - items.len())));
        let order = if self.order.is_empty() { String::new() } else { format!(", order {}", self.order) };
        format!("customer {}{order}: {}", self.customer, print::list(&items, "and"))
    }

    /// One slip can be amended. Other items on another order are another job.
    pub fn cannot_replace(&self, earlier: &Summary) -> Option<String> {
        let other = Subject::of_certificate(earlier);
        (!self.shares_an_item(&other) && !self.has_same_order(&other)).then(|| {
            format!(
                "This job is no correction of certificate {}: it has none of its items, and another customer or order. \
                 That is for {}. This is for {}. If that certificate is wrong altogether, withdraw it, and issue this job on its own.",
                earlier.number,
                other.in_words(),
                self.in_words()
            )
        })
    }

    /// A warning for each valid certificate with this order and one of these items, but the one that is `replaced`.
    pub fn already_certified(&self, index: &Index, replaced: Option<&str>) -> Result<Vec<String>, Error> {
        let mut found = BTreeMap::new();
        for (id, _) in self.items.iter().filter(|_| !self.order.is_empty()) {
            let filter = Filter {
                job: Some(self.order.clone()),
                item: Some(id.clone()),
                status: Some("valid".to_owned()),
                last: Some(10),
                ..Filter::default()
            };
            for other in index.certificates(&filter)?.into_iter().map(|listed| listed.summary) {
                if Some(other.number.as_str()) != replaced && self.shares_an_item(&Subject::of_certificate(&other)) {
                    found.entry(other.number).or_insert(id);
                }
            }
        }
        let warning = |(number, id)| {
            format!(
                "The valid certificate {number} already has {id} of order {}. A correction should amend it, or both stay valid.",
                self.order
            )
        };
        Ok(found.into_iter().map(warning).collect())
    }
}

/// What an amendment says has changed.
pub(super) fn changes(evaluated: &Evaluated, summary: &Summary, earlier: &Summary) -> Vec<Said> {
    match evaluated {
        Evaluated::Weights(evaluation) => summary.changes_from(earlier, PrintedTables::of(evaluation)),
        Evaluated::Barometer(_) => summary.changes_from(earlier, PrintedTables::default()),
    }
}

/// `amends` is the number of the certificate that the job is to replace.
pub(crate) fn outlook(laboratory: &Laboratory, evaluated: &Evaluated, amends: Option<&str>) -> Result<Outlook, Error> {
    let (index, subject) = (laboratory.index(true)?, Subject::of_job(evaluated));
    let mut outlook = Outlook { warnings: subject.already_certified(&index, amends)?, ..Outlook::default() };
    match amends.map(|number| still_valid(&index, number)) {
        Some(Ok(listed)) => {
            let earlier = Subject::of_certificate(&listed.summary);
            outlook.replaces = Some(format!("Replaces {}, for {}.", listed.summary.number, earlier.in_words()));
            let summary = Summary::new(evaluated, &Issue::default(), &[], String::new(), BTreeMap::new());
            outlook.changes = changes(evaluated, &summary, &listed.summary).iter().map(Said::to_string).collect();
            outlook.obstacles.extend(subject.cannot_replace(&listed.summary));
            if outlook.obstacles.is_empty() && !(subject.has_same_order(&earlier) && subject.shares_an_item(&earlier)) {
                outlook.warnings.push(format!(
                    "This job differs from the certificate that it replaces: it is for {}. Check that it is the right one.",
                    subject.in_words()
                ));
            }
        }
        Some(Err(error)) => {
            outlook.obstacles.extend(error.faults().iter().map(|fault| print::capitalised(&fault.cause) + "."))
        }
        None => {}
    }
    Ok(outlook)
}
