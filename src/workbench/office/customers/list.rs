//! All customers.

use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::laboratory::forms::settings;
use crate::laboratory::lookups::{self, DirectoryLine};
use crate::workbench::Workbench;
use crate::workbench::web::{Address, Page, Reply, Section};

const ON_A_PAGE: usize = 50;

#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
pub(super) struct Search {
    words: String,
    /// How many are on the pages before.
    after: usize,
}

#[derive(Serialize)]
struct CustomersPage {
    is_due: bool,
    form: Search,
    lines: Vec<DirectoryLine>,
    found: usize,
    previous: Option<Address>,
    next: Option<Address>,
}

impl Page for CustomersPage {
    const TEMPLATE: &'static str = "customers/list.html";
    const SECTION: Section = Section::Customers;
}

pub(super) fn show(workbench: &Workbench, form: Search) -> Result<Reply, Error> {
    let laboratory = &workbench.laboratory;
    if !settings::is_set_up(laboratory)? {
        return Ok(Reply::go_to("/settings"));
    }
    let end = form.after.saturating_add(ON_A_PAGE);
    let directory = lookups::directory(laboratory, &form.words, form.after..end)?;
    let page_after = |after: usize| Address::of("/customers").with("words", &form.words).with("after", after);
    let page = CustomersPage {
        is_due: false,
        lines: directory.lines,
        found: directory.found,
        previous: (form.after > 0).then(|| page_after(form.after.saturating_sub(ON_A_PAGE))),
        next: (directory.found > end).then(|| page_after(end)),
        form,
    };
    Ok(Reply::page(&page)?.warning(lookups::incompleteness(laboratory)?))
}
