//! Finding a certificate.

use serde::{Deserialize, Serialize};

use crate::archive::Filter;
use crate::error::Error;
use crate::laboratory::{jobs, lookups};
use crate::workbench::Workbench;
use crate::workbench::office::lines::{CertificateLine, JobLine};
use crate::workbench::office::pasted::text;
use crate::workbench::web::{Address, Page, Refusal, Reply, Section, given};

const AT_FIRST: u32 = 100;
const MOST_LISTED: u32 = 3200;
const MOST_JOBS: usize = 20;

#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
pub(super) struct Search {
    words: String,
    status: String,
    from: String,
    to: String,
    most: u32,
}

#[derive(Serialize)]
struct SearchPage {
    form: Search,
    is_filtered: bool,
    certificates: Vec<CertificateLine>,
    is_cut: bool,
    more_at: Option<Address>,
    jobs: Vec<JobLine>,
}

impl Page for SearchPage {
    const TEMPLATE: &'static str = "certificates/search.html";
    const SECTION: Section = Section::Certificates;
}

pub(super) fn show(workbench: &Workbench, form: Search) -> Result<Reply, Error> {
    let laboratory = &workbench.laboratory;
    let mut refusal = Refusal::default();
    let [from, to] = [("from", &form.from), ("to", &form.to)].map(|(field, text)| {
        let day = text.parse().ok();
        if day.is_none() && !text.is_empty() {
            refusal.add(Some(field), "This is no date, and is not heeded. Write it as 2026-03-24.");
        }
        day
    });
    let most = form.most.clamp(AT_FIRST, MOST_LISTED);
    let (words, status) = (text(&form.words), text(&form.status));
    let found =
        lookups::latest(laboratory, &Filter { words, status, from, to, last: Some(most + 1), ..Filter::default() })?;

    let is_cut = found.len() > most as usize;
    let more_at = (is_cut && most < MOST_LISTED).then(|| {
        let address = Address::of("/archive").with("words", &form.words).with("status", &form.status);
        address.with("from", &form.from).with("to", &form.to).with("most", 2 * most)
    });
    let jobs = given(&form.words).map(|words| jobs::list(laboratory, Some(words))).transpose()?;
    let page = SearchPage {
        is_filtered: [&form.words, &form.status, &form.from, &form.to].iter().any(|text| !text.is_empty()),
        form,
        certificates: found.iter().rev().take(most as usize).map(CertificateLine::of).collect(),
        is_cut,
        more_at,
        jobs: JobLine::open(jobs.unwrap_or_default()).into_iter().take(MOST_JOBS).collect(),
    };
    Ok(Reply::refused(&page, refusal)?.warning(lookups::incompleteness(laboratory)?))
}
