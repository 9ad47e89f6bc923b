//! The job that a request names, and what all its pages say of it.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::laboratory::fonts;
use crate::laboratory::jobs::{Changed, Description, Job, Particular, Property, Status, in_a_few_words};
use crate::workbench::Workbench;
use crate::workbench::web::{Address, Reply, encoded};

/// A part of every form of a job.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Named {
    /// Its path from the folder of procedures, without the ending.
    pub name: String,
    /// The certificate that it is to replace. An amendment stays one on every page of its job.
    pub amends: String,
    /// The revision that the page has shown.
    pub version: String,
}

/// The top of a job's pages.
#[derive(Serialize)]
pub(crate) struct Head {
    name: String,
    /// The job's part of an address.
    query: String,
    amends: String,
    title: String,
    facts: Vec<String>,
    is_simulated: bool,
    pub is_barometer: bool,
    unprintable: Vec<Unprintable>,
    #[serde(flatten)]
    pub status: Status,
}

/// A text that the certificate has no font for.
#[derive(Serialize)]
struct Unprintable {
    finding: String,
    text: String,
}

pub(crate) struct Opened {
    pub job: Job,
    pub description: Description,
    pub head: Head,
}

impl Named {
    pub fn path(&self, workbench: &Workbench) -> Result<PathBuf, Error> {
        workbench.path(&format!("procedures/{}.toml", self.name))
    }

    pub fn at(&self, page: &'static str) -> Address {
        Address::of(page).with("name", &self.name).with("amends", &self.amends)
    }

    pub fn job(&self, workbench: &Workbench) -> Result<Job, Error> {
        Job::open(&self.path(workbench)?, Some(&workbench.laboratory))
    }

    /// The job as the page that sent the form has shown it.
    pub fn as_shown(&self, workbench: &Workbench) -> Result<Job, Error> {
        Job::open_as_of(&self.path(workbench)?, Some(&workbench.laboratory), self.version.parse().unwrap_or(0))
    }

    /// The job as it is now.
    pub fn open(&self, workbench: &Workbench) -> Result<Opened, Error> {
        let mut opened = self.open_for_its_rows(workbench)?;
        opened.head.unprintable = match fonts::lacks_in(&workbench.laboratory, &opened.job.document()?.to_string()) {
            Ok(lacks) => lacks
                .iter()
                .map(|lack| Unprintable { finding: lack.in_words(), text: lack.text().to_owned() })
                .collect(),
            Err(error) => vec![Unprintable {
                finding: format!("The fonts cannot be used: {}", error.cause()),
                text: String::new(),
            }],
        };
        Ok(opened)
    }

    /// The same without trying its fonts, which takes too long for each reading.
    pub fn open_for_its_rows(&self, workbench: &Workbench) -> Result<Opened, Error> {
        let mut job = self.job(workbench)?;
        let status = job.status()?;
        let description = job.description()?;
        let head = self.head(&description, status);
        Ok(Opened { job, description, head })
    }

    fn head(&self, description: &Description, status: Status) -> Head {
        let is_barometer = description.has("barometer");
        let items = match is_barometer {
            true => description.text("barometer.id"),
            false => in_a_few_words(&description.weights(), |id| description.property(id, Property::Nominal)),
        };
        let fact = |(start, particular): (&str, Particular)| {
            Some(description.particular(particular))
                .filter(|text| !text.is_empty())
                .map(|text| start.to_owned() + &text)
        };
        let facts = [("", Particular::Customer), ("Order ", Particular::Order), ("Box ", Particular::BoxSerial)];
        let amends = if self.amends.is_empty() { String::new() } else { format!("&amends={}", encoded(&self.amends)) };
        Head {
            name: self.name.clone(),
            query: format!("name={}{amends}", encoded(&self.name)),
            amends: self.amends.clone(),
            title: if items.is_empty() { self.name.clone() } else { items },
            facts: facts.into_iter().chain([("", Particular::Date)]).filter_map(fact).collect(),
            is_simulated: description.text("simulated") == "yes",
            is_barometer,
            unprintable: Vec::new(),
            status,
        }
    }
}

/// Goes on to a page, which says what the journal now says of the change.
pub(super) fn after(changed: Changed, next: Address) -> Reply {
    let reply = Reply::go_to(next).warning(changed.warnings);
    match &changed.entries[..] {
        [] => reply,
        few @ ([_] | [_, _] | [_, _, _]) => {
            reply.saying(few.iter().map(|entry| format!("{}.", entry.what)).collect::<Vec<_>>().join(" "))
        }
        many => reply.saying(format!("Saved. The journal has the {} changes.", many.len())),
    }
}
