//! The register as a person looks through it: a set is one line, and each line has its figures in a few words.

use chrono::NaiveDate;
use serde::Serialize;
use toml_edit::{Item, TableLike};

use crate::disk::Source;
use crate::error::Error;
use crate::input::keys::Entry;
use crate::input::lab::{self, Listing};
use crate::laboratory::Laboratory;
use crate::laboratory::document::{Document, id_of, text_of};
use crate::quantity::print;

#[derive(Serialize)]
pub(crate) struct Registered {
    pub id: String,
    /// The name of its list: "set", "reference" and so on.
    pub kind: &'static str,
    pub description: Option<String>,
    pub serial: Option<String>,
    /// Such as "Class E2, 25 weights, 1 mg to 1 kg".
    pub outline: String,
    /// The conditions that a sensor measures.
    pub measures: Vec<String>,
    /// The lightest first.
    pub members: Vec<String>,
    /// The oldest first.
    pub calibrations: Vec<Certificate>,
}

#[derive(Clone, Serialize)]
pub(crate) struct Certificate {
    pub number: Option<String>,
    pub issuer: Option<String>,
    pub date: Option<NaiveDate>,
    pub due: Option<NaiveDate>,
}

/// Sets first, and each kind in the order in which it was entered.
pub(crate) fn overview(laboratory: &Laboratory) -> Result<Vec<Registered>, Error> {
    let source = Source::read(&laboratory.file_path())?;
    let (_, listed) = lab::read(&source)?;
    let document = Document::parse(&source)?;
    let mut lines = Vec::new();
    for kind in ["set"].into_iter().chain(Entry::REGISTERED.map(Entry::table)) {
        lines.extend(document.entries(kind).into_iter().filter_map(|table| Registered::of(kind, table, &listed)));
    }
    Ok(lines)
}

impl Registered {
    fn of(kind: &'static str, table: &dyn TableLike, listed: &[Listing]) -> Option<Registered> {
        let id = id_of(table)?;
        let text = |key: &str| table.get(key).and_then(Item::as_value).map(text_of);
        let mut members: Vec<&Listing> = listed.iter().filter(|item| item.set.as_ref() == Some(&id)).collect();
        members.sort_by_key(|member| (member.nominal.map(|nominal| nominal.mg), member.id.len()));
        let measures: Vec<String> = text("measures").iter().flat_map(|all| all.split("; ")).map(Into::into).collect();

        let facts = [
            text("nominal"),
            text("class").map(|class| format!("class {class}")),
            range(&members),
            text("capacity").map(|capacity| format!("up to {capacity}")),
            text("readability").map(|step| format!("d = {step}")),
            (!measures.is_empty()).then(|| measures.join(", ").replace('_', " ").replace("co2", "CO₂")),
        ];
        let own = listed.iter().filter(|item| item.id == id).chain(members.iter().copied());
        Some(Registered {
            kind,
            description: text("description"),
            serial: text("serial"),
            outline: print::capitalised(&facts.into_iter().flatten().collect::<Vec<_>>().join(", ")),
            measures,
            calibrations: certificates(own),
            members: members.iter().map(|member| member.id.clone()).collect(),
            id,
        })
    }

    /// The day on which a calibration of `date` is due, if it lasts as many months as the last one did.
    pub fn due_as_last_time(&self, date: NaiveDate) -> Option<NaiveDate> {
        date.checked_add_months(chrono::Months::new(self.months_of_last()?))
    }

    pub fn months_of_last(&self) -> Option<u32> {
        const DAYS_A_MONTH: f64 = 365.25 / 12.0;
        let last = self.calibrations.last()?;
        let months = ((last.due? - last.date?).num_days() as f64 / DAYS_A_MONTH).round();
        (months >= 1.0).then_some(months as u32)
    }
}

fn range(members: &[&Listing]) -> Option<String> {
    let (lightest, heaviest) = (members.first()?.nominal?, members.last()?.nominal?);
    let count = print::count(members.len(), "weight");
    Some(if lightest == heaviest {
        format!("{count} of {lightest}")
    } else {
        format!("{count}, {lightest} to {heaviest}")
    })
}

fn certificates<'l>(items: impl Iterator<Item = &'l Listing>) -> Vec<Certificate> {
    let traces = items.flat_map(|item| &item.calibrations).map(|calibration| calibration.trace.clone());
    let mut all: Vec<Certificate> = traces
        .map(|own| Certificate { number: own.certificate, issuer: own.issuer, date: own.date, due: own.due })
        .collect();
    all.sort_by_key(|certificate| certificate.date);
    all.dedup_by_key(|certificate| certificate.date);
    all
}

/// A class of the laboratory's own, as it was entered.
#[derive(Serialize)]
pub(crate) struct OwnClass {
    pub name: String,
    pub standard: String,
    pub most_expanded: String,
    /// Each nominal value with its limit.
    pub limits: Vec<(String, String)>,
}

pub(crate) fn own_classes(laboratory: &Laboratory) -> Result<Vec<OwnClass>, Error> {
    let document = Document::parse(&Source::read(&laboratory.file_path())?)?;
    let text = |item: Option<&Item>| item.and_then(Item::as_value).map(text_of);
    let class = |table: &dyn TableLike| {
        let limits = table.get("mpe").and_then(Item::as_table_like).into_iter().flat_map(TableLike::iter);
        OwnClass {
            name: text(table.get("class")).unwrap_or_default(),
            standard: text(table.get("standard")).unwrap_or_default(),
            most_expanded: text(table.get("most_U")).unwrap_or("1/3".to_owned()),
            limits: limits.filter_map(|(nominal, limit)| Some((nominal.to_owned(), text(Some(limit))?))).collect(),
        }
    };
    Ok(document.entries("tolerance").into_iter().map(class).collect())
}
