//! One certificate: its results, its papers, its traceability and its journal.

use serde::{Deserialize, Serialize};

use crate::archive::Listed;
use crate::archive::summary::Used;
use crate::error::Error;
use crate::laboratory::issuing::{self, Decision};
use crate::laboratory::jobs::{self, JournalEntry};
use crate::laboratory::lookups::{self, Step};
use crate::workbench::office::lines::items_in_short;
use crate::workbench::web::{Address, Page, Refusal, Reply, Section, given};
use crate::workbench::{Workbench, to_the_minute};

#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
pub(super) struct RecordForm {
    number: String,
    /// Of a withdrawal.
    reason: String,
    by: String,
    /// The journal has each value's first entry too.
    whole_journal: bool,
    /// What issuing had to say, as the first release passed it on.
    warning: String,
}

#[derive(Serialize)]
struct RecordPage {
    form: RecordForm,
    certificate: Listed,
    what: String,
    address: Option<String>,
    is_of_weights: bool,
    void: Option<String>,
    items: Vec<ItemLine>,
    /// None of a record that is not as it was sealed.
    files: Vec<String>,
    chain: Vec<Link>,
    /// `None` if the record has none.
    journal: Option<Journal>,
    signatories: Vec<String>,
}

impl Page for RecordPage {
    const TEMPLATE: &'static str = "certificates/record.html";
    const SECTION: Section = Section::Certificates;
}

#[derive(Serialize)]
struct ItemLine {
    id: String,
    serial: Option<String>,
    class: Option<String>,
    value: String,
    expanded: String,
    verdict: Option<String>,
    is_adjusted: bool,
    is_check: bool,
}

fn item_lines(listed: &Listed) -> Vec<ItemLine> {
    let summary = &listed.summary;
    let lines = summary.items.iter().map(|item| ItemLine {
        id: item.id.clone(),
        serial: item.serial.clone(),
        class: summary.class_of(item).map(str::to_owned),
        value: item.value.clone(),
        expanded: item.expanded.clone(),
        verdict: item.verdict_with_grounds(),
        is_adjusted: summary.was_adjusted(item),
        is_check: item.is_check,
    });
    lines.collect()
}

/// A standard, below the one that was calibrated against it.
#[derive(Serialize)]
struct Link {
    indent: String,
    used: Used,
    in_archive: bool,
    void: Option<String>,
}

fn chain(steps: Vec<Step>, depth: usize, links: &mut Vec<Link>) {
    for step in steps {
        let indent = if depth == 0 { String::new() } else { "\u{2003}".repeat(depth - 1) + "└ " };
        links.push(Link { indent, used: step.used, in_archive: step.in_archive, void: step.void });
        chain(step.standards, depth + 1, links);
    }
}

#[derive(Serialize)]
struct Journal {
    lines: Vec<JournalLine>,
    /// How many first entries are left out.
    hidden: usize,
}

#[derive(Serialize)]
struct JournalLine {
    when: String,
    entry: JournalEntry,
}

impl Journal {
    fn of(entries: Vec<JournalEntry>, is_whole: bool) -> Journal {
        let count = entries.len();
        let shown = entries.into_iter().filter(|entry| is_whole || entry.from.is_some() || entry.to.is_none());
        let line = |entry: JournalEntry| JournalLine { when: to_the_minute(entry.at), entry };
        let lines: Vec<JournalLine> = shown.map(line).collect();
        Journal { hidden: count - lines.len(), lines }
    }
}

fn page(workbench: &Workbench, form: RecordForm, mut refusal: Refusal) -> Result<Reply, Error> {
    let (listed, steps) = lookups::trace(&workbench.laboratory, &form.number)?;
    let mut note = |error: Error| refusal.objections.extend(Refusal::plain(&error).objections);
    let files = listed.intact().map_err(&mut note).unwrap_or_default();
    let journal = jobs::journal_in(&files).map_err(&mut note).unwrap_or_default();
    let mut links = Vec::new();
    chain(steps, 0, &mut links);
    let page = RecordPage {
        what: items_in_short(&listed.summary),
        address: listed.summary.customer_address(),
        is_of_weights: listed.summary.items.iter().any(|item| item.weight.is_some()),
        void: listed.standing.void(),
        items: item_lines(&listed),
        files: files.into_keys().collect(),
        chain: links,
        journal: journal.map(|entries| Journal::of(entries, form.whole_journal)),
        signatories: workbench.signatories()?,
        certificate: listed,
        form,
    };
    Reply::refused(&page, refusal)
}

pub(super) fn show(workbench: &Workbench, form: RecordForm) -> Result<Reply, Error> {
    let warning = given(&form.warning).map(str::to_owned);
    Ok(page(workbench, form, Refusal::default())?.warning(warning))
}

pub(super) fn withdraw(workbench: &Workbench, form: RecordForm) -> Result<Reply, Error> {
    let mut refusal = Refusal::default();
    match issuing::withdraw(&workbench.laboratory, &form.number, &form.reason, given(&form.by)) {
        Ok(Decision::Done(noted)) => {
            let reply = Reply::go_to(Address::of("/record").with("number", &form.number));
            return Ok(reply.saying("It is withdrawn. Tell the customer.").warning(noted.warnings));
        }
        Ok(Decision::Refused(_)) => refusal.add(Some("by"), "Choose one of the signatories in the settings."),
        Err(error) if form.reason.is_empty() => refusal = Refusal::beside("reason", &error),
        Err(error) => refusal = Refusal::plain(&error),
    }
    page(workbench, form, refusal)
}
