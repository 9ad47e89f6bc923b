//! The certificates that rest on a standard, and how far a correction would move them.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use crate::error::{Error, Fault};
use crate::laboratory::lookups::{self, Affected, Revision};
use crate::quantity::print;
use crate::workbench::Workbench;
use crate::workbench::office::pasted::text;
use crate::workbench::web::{Address, Page, Refusal, Reply, Section, given};

const MOST_LISTED: usize = 100;
/// In multiples of U. A smaller shift would be printed as none.
const LEAST_SHOWN: f64 = 0.005;

#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
pub(super) struct ImpactForm {
    id: String,
    value: String,
    shift: String,
    certificate: String,
    from: String,
    to: String,
    all: bool,
}

#[derive(Serialize)]
struct ImpactPage {
    form: ImpactForm,
    ids: Vec<String>,
    /// `None` until it is asked.
    rows: Option<Vec<Row>>,
    changed_verdicts: usize,
    /// Where only the oldest are listed.
    all_at: Option<Address>,
}

impl Page for ImpactPage {
    const TEMPLATE: &'static str = "register/impact.html";
    const SECTION: Section = Section::Register;
}

#[derive(Serialize)]
struct Row {
    number: String,
    date: NaiveDate,
    customer: String,
    void: Option<String>,
    through: Vec<String>,
    results: Vec<Moved>,
}

#[derive(Serialize)]
struct Moved {
    id: String,
    was: String,
    now: String,
    in_u: String,
    new_verdict: Option<&'static str>,
}

impl Row {
    fn of(affected: Affected) -> Row {
        let results =
            affected.results.into_iter().filter(|own| own.verdict_changes || own.in_u >= LEAST_SHOWN).map(|own| {
                Moved {
                    id: own.id,
                    was: own.was,
                    now: own.now,
                    in_u: print::fixed(own.in_u, 2),
                    new_verdict: own.verdict_now.filter(|_| own.verdict_changes),
                }
            });
        Row {
            number: affected.number,
            date: affected.date,
            customer: affected.customer,
            void: affected.standing.void(),
            through: affected.through,
            results: results.collect(),
        }
    }
}

fn find(workbench: &Workbench, form: &ImpactForm, most: usize) -> Result<Vec<Affected>, Error> {
    let day = |field: &str, text: &str| {
        let refusal = |_| Fault::new("this is no date", "write it as 2026-03-24").of_key(field);
        given(text).map(|text| text.parse().map_err(refusal)).transpose()
    };
    if given(&form.value).and(given(&form.shift)).is_some() {
        return Err(Error::plain("there is a right value and a correction", "give only one").of_key("shift"));
    }
    let revision = Revision {
        value: text(&form.value),
        shift: text(&form.shift),
        certificate: text(&form.certificate),
        from: day("from", &form.from)?,
        to: day("to", &form.to)?,
    };
    let of_value = |fault: Fault| if fault.key() == Some("shift") { fault.of_key("value") } else { fault };
    let found = lookups::impact(&workbench.laboratory, &form.id, &revision, most);
    found.map_err(|error| if revision.value.is_some() { error.map(of_value) } else { error })
}

pub(super) fn show(workbench: &Workbench, form: ImpactForm) -> Result<Reply, Error> {
    // A changed verdict must never be out of sight, so a correction gets them all.
    let most = if form.all || !form.shift.is_empty() || !form.value.is_empty() { usize::MAX } else { MOST_LISTED };
    let found = given(&form.id).map(|_| find(workbench, &form, most.saturating_add(1))).transpose();
    let refusal = found.as_ref().err().map(Refusal::by_key).unwrap_or_default();
    let found = found.unwrap_or_default();
    let all_at = found.as_ref().is_some_and(|all| all.len() > most).then(|| {
        let address = Address::of("/impact").with("id", &form.id).with("certificate", &form.certificate);
        address.with("from", &form.from).with("to", &form.to).with("all", "yes")
    });
    let rows: Option<Vec<Row>> = found.map(|all| all.into_iter().take(most).map(Row::of).collect());
    let results = rows.iter().flatten().flat_map(|row| &row.results);
    let page = ImpactPage {
        form,
        ids: workbench.laboratory.file()?.register.into_iter().map(|item| item.id).collect(),
        changed_verdicts: results.filter(|moved| moved.new_verdict.is_some()).count(),
        rows,
        all_at,
    };
    Ok(Reply::refused(&page, refusal)?.warning(lookups::incompleteness(&workbench.laboratory)?))
}
