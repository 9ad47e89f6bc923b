//! The home page: all jobs by their state, and what needs attention.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

use super::opened::Named;
use crate::archive::Filter;
use crate::disk;
use crate::error::Error;
use crate::laboratory::jobs::{self, Change, JobState, ListedJob};
use crate::laboratory::lookups::{self, Due};
use crate::quantity::print;
use crate::workbench::web::{Address, Page, Refusal, Reply, Section, given};
use crate::workbench::{Workbench, today};

const ON_A_PAGE: usize = 50;
const DAYS_AHEAD: u32 = 90;
const MOST_DUE: usize = 10;
/// A failed control test is shown while it is among so many of the newest certificates.
const RECENT: u32 = 30;
const MOST_RECENT_SHOWN: usize = 5;

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Shelf {
    Open,
    Weighing,
    Ready,
    Issued,
    Cancelled,
    #[default]
    All,
}

impl Shelf {
    const ALL: [(Shelf, &str); 6] = [
        (Shelf::Open, "Open"),
        (Shelf::Weighing, "Weighing"),
        (Shelf::Ready, "To review"),
        (Shelf::Issued, "Issued"),
        (Shelf::Cancelled, "Cancelled"),
        (Shelf::All, "All"),
    ];

    fn holds(self, state: JobState) -> bool {
        match self {
            Shelf::Open => state.is_open(),
            Shelf::Weighing => state == JobState::Weighing,
            Shelf::Ready => state == JobState::Ready,
            Shelf::Issued => state == JobState::Issued,
            Shelf::Cancelled => state == JobState::Cancelled,
            Shelf::All => true,
        }
    }
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct ListForm {
    /// With none, the open jobs, or all that a search finds.
    state: Option<Shelf>,
    words: String,
    /// So many jobs come before this page.
    after: usize,
    /// The names of the jobs to cancel, and why.
    jobs: Vec<String>,
    reason: String,
}

#[derive(Serialize)]
struct ListPage<'p> {
    form: &'p ListForm,
    state: Shelf,
    shelves: Vec<Tab>,
    jobs: Vec<Line<'p>>,
    found: usize,
    newer: Option<Address>,
    older: Option<Address>,
    /// The kinds of equipment of which the register has none.
    lacks: Vec<&'static str>,
    due: Vec<DueLine>,
    more_due: usize,
    failed: Vec<Failed<'p>>,
    recent: Vec<Recent<'p>>,
}

impl Page for ListPage<'_> {
    const TEMPLATE: &'static str = "jobs/list.html";
    const SECTION: Section = Section::Jobs;
}

#[derive(Serialize)]
struct Tab {
    state: Shelf,
    label: &'static str,
    count: usize,
}

#[derive(Serialize)]
struct Line<'j> {
    address: String,
    is_open: bool,
    #[serde(flatten)]
    job: &'j ListedJob,
}

#[derive(Serialize)]
struct DueLine {
    id: String,
    /// Its customer, or what it is.
    note: String,
    address: Address,
    when: String,
    is_late: bool,
}

/// A failed test of statistical control.
#[derive(Serialize)]
struct Failed<'c> {
    id: &'c str,
    number: &'c str,
}

#[derive(Serialize)]
struct Recent<'c> {
    number: &'c str,
    customer: &'c str,
    void: Option<String>,
}

/// What names a job in an address: its path from the folder of procedures, without the ending.
pub(in crate::workbench) fn address_of(job: &ListedJob) -> String {
    let path = job.path.rsplit_once('.').map_or(job.path.as_str(), |(path, _)| path);
    path.strip_prefix("procedures/").map_or_else(|| format!("../{path}"), str::to_owned)
}

pub(super) fn show(workbench: &Workbench, form: ListForm) -> Result<Reply, Error> {
    if !disk::exists(&workbench.laboratory.file_path())? {
        return Ok(Reply::go_to("/settings"));
    }
    page(workbench, &form, Refusal::default())
}

fn page(workbench: &Workbench, form: &ListForm, refusal: Refusal) -> Result<Reply, Error> {
    let laboratory = &workbench.laboratory;
    let register = laboratory.file()?.register;
    let recent = lookups::latest(laboratory, &Filter { last: Some(RECENT), ..Filter::default() })?;
    let (listed, due) = rayon::join(
        || jobs::list(laboratory, given(&form.words)),
        || lookups::due_with_customers(laboratory, today()).map(lookups::by_set),
    );
    let unread = listed.as_ref().err().map(Error::in_words).or(lookups::incompleteness(laboratory)?);
    let listed = listed.unwrap_or_default();

    let state = form.state.unwrap_or(if form.words.is_empty() { Shelf::Open } else { Shelf::All });
    let mut found: Vec<&ListedJob> = listed.iter().filter(|job| state.holds(job.state)).collect();
    found.sort_by_key(|job| Reverse((job.date, &job.name)));
    let line = |&job| Line { address: address_of(job), is_open: job.state.is_open(), job };
    let tab = |(state, label): (Shelf, _)| Tab {
        state,
        label,
        count: listed.iter().filter(|job| state.holds(job.state)).count(),
    };
    let page_after = |after: usize| {
        let name = serde_json::to_value(state).unwrap_or_default();
        Address::of("/")
            .with("state", name.as_str().unwrap_or_default())
            .with("words", &form.words)
            .with("after", after)
    };
    let next = form.after.saturating_add(ON_A_PAGE);

    let mut due: Vec<DueLine> = due?.iter().filter(|item| item.is_within(DAYS_AHEAD)).map(DueLine::of).collect();
    let more_due = due.len().saturating_sub(MOST_DUE);
    due.truncate(MOST_DUE);
    let mut failed = Vec::new();
    for summary in recent.iter().filter(|listed| listed.standing.void().is_none()).map(|listed| &listed.summary) {
        let weights = summary.items.iter().map(|item| (&item.id, item.in_control));
        let tests = weights.chain(summary.scatter.iter().map(|scatter| (&scatter.comparator, scatter.in_control)));
        let own = tests.filter(|(_, passed)| *passed == Some(false));
        failed.extend(own.map(|(id, _)| Failed { id, number: &summary.number }));
    }
    let newest = recent.iter().rev().take(MOST_RECENT_SHOWN).map(|listed| Recent {
        number: &listed.summary.number,
        customer: &listed.summary.customer,
        void: listed.standing.void(),
    });
    let is_lacking = |kind: &&str| register.iter().all(|item| item.entry.table() != *kind);

    let page = ListPage {
        form,
        state,
        shelves: Shelf::ALL.map(tab).into(),
        jobs: found.iter().skip(form.after).take(ON_A_PAGE).map(line).collect(),
        found: found.len(),
        newer: (form.after > 0).then(|| page_after(form.after.saturating_sub(ON_A_PAGE))),
        older: (next < found.len()).then(|| page_after(next)),
        lacks: ["reference", "comparator", "sensor"].into_iter().filter(is_lacking).collect(),
        due,
        more_due,
        failed,
        recent: newest.collect(),
    };
    Ok(Reply::refused(&page, refusal)?.warning(unread))
}

impl DueLine {
    fn of(item: &Due) -> DueLine {
        let address = match (&item.customer, &item.certificate) {
            (Some(_), Some(number)) => Address::of("/record").with("number", number),
            _ if item.kind == "set" => Address::of("/register"),
            _ => Address::of("/item").with("item", &item.id),
        };
        let days = |days: i64| print::count(days.unsigned_abs() as usize, "day");
        let when = match (&item.void, item.days_left) {
            (None, Some(left @ ..0)) => format!("{} late", days(left)),
            (None, Some(0)) => "today".to_owned(),
            (None, Some(left)) => format!("in {}", days(left)),
            _ => "not valid".to_owned(),
        };
        let what = match item.kind {
            "set" => item.description.clone().unwrap_or_default(),
            kind => print::capitalised(kind),
        };
        DueLine {
            id: if item.kind == "box" { format!("Box {}", item.id) } else { item.id.clone() },
            note: item
                .void
                .as_ref()
                .map(|void| format!("Its certificate is {void}"))
                .or(item.customer.clone())
                .unwrap_or(what),
            address,
            when,
            is_late: item.void.is_some() || item.days_left.is_some_and(|left| left < 0),
        }
    }
}

/// Each job on its own, so one that cannot be cancelled does not hold up the others.
pub(super) fn cancel(workbench: &Workbench, mut form: ListForm) -> Result<Reply, Error> {
    let mut refusal = Refusal::default();
    if form.reason.is_empty() {
        refusal.add(Some("reason"), "Say why. It stays on record.");
        return page(workbench, &form, refusal);
    }
    let asked = form.jobs.len();
    form.jobs.retain(|name| {
        let job = Named { name: name.clone(), ..Named::default() }.job(workbench);
        let Err(error) = job.and_then(|mut job| job.change(&workbench.person(), Change::cancel(&form.reason))) else {
            return false;
        };
        Refusal::plain(&error).texts().iter().for_each(|text| refusal.add(None, format!("{name}: {text}")));
        true
    });
    let cancelled = asked - form.jobs.len();
    let reply = match refusal.is_empty() {
        true => Reply::go_to(Address::of("/").with("words", &form.words)),
        false => page(workbench, &form, refusal)?,
    };
    let news =
        format!("{} cancelled. Nothing is deleted, and each can be opened again.", print::count(cancelled, "job"));
    Ok(if cancelled > 0 { reply.saying(news) } else { reply })
}
