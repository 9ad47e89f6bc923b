//! Classes of the laboratory's own, from a pasted table of their limits.

use serde::{Deserialize, Serialize};

use super::{Tab, next_page};
use crate::error::{Error, Fault};
use crate::input::pasted::tolerances;
use crate::laboratory::register::{self, Classes, Mode, Outcome, OwnClass};
use crate::workbench::Workbench;
use crate::workbench::office::pasted::{self, Remarks};
use crate::workbench::web::{Page, Refusal, Reply, Section};

const ADDRESS: &str = "/settings/classes";

#[derive(Clone, Default, Deserialize, Serialize)]
#[serde(default)]
pub(super) struct ClassForm {
    table: String,
    standard: String,
    /// Of the one class, or what stands before each of several.
    name: String,
    share: String,
    replace: bool,
    guided: bool,
    seen: String,
}

#[derive(Serialize)]
struct ClassesPage {
    tab: Tab,
    form: ClassForm,
    classes: Vec<OwnClass>,
    #[serde(flatten)]
    preview: Preview,
}

impl Page for ClassesPage {
    const TEMPLATE: &'static str = "settings/classes.html";
    const SECTION: Section = Section::Settings;
}

#[derive(Default, Serialize)]
struct Preview {
    read: Vec<OwnClass>,
    remarks: Remarks,
}

impl Page for Preview {
    const TEMPLATE: &'static str = "settings/classes-preview.html";
    const SECTION: Section = Section::Settings;
}

impl Preview {
    fn of(outcome: Outcome) -> Preview {
        // The first notes are the classes in words.
        let notes = outcome.notes.into_iter().skip(outcome.classes.len()).collect();
        Preview { read: outcome.classes, remarks: Remarks::new(outcome.warnings, notes) }
    }
}

fn import(workbench: &Workbench, form: &ClassForm, dry_run: bool) -> Result<Outcome, Error> {
    let table = pasted::table("table", &form.table)?;
    let is_single = tolerances(&table)?.0.len() == 1;
    let classes = Classes {
        table,
        name: pasted::text(&form.name).filter(|_| is_single),
        prefix: form.name.clone(),
        standard: form.standard.clone(),
        most_expanded: pasted::text(&form.share),
    };
    register::import_classes(&workbench.laboratory, &classes, Mode { replace: form.replace, dry_run })
}

fn refusal(error: &Error) -> Refusal {
    let field_of = |key: &str| match key.rsplit('.').next() {
        Some("most_U") => "share",
        Some("class") => "name",
        Some("standard") => "standard",
        Some("replace") => "replace",
        _ => "table",
    };
    pasted::refusal(error, &["table"], |key| Some(field_of(key).to_owned()))
}

fn page(workbench: &Workbench, form: ClassForm, preview: Preview, refusal: Refusal) -> Result<Reply, Error> {
    let classes = register::own_classes(&workbench.laboratory)?;
    Reply::refused(&ClassesPage { tab: Tab::Classes, form, classes, preview }, refusal)
}

pub(super) fn show(workbench: &Workbench, form: ClassForm) -> Result<Reply, Error> {
    page(workbench, ClassForm { guided: form.guided, ..ClassForm::default() }, Preview::default(), Refusal::default())
}

pub(super) fn preview(workbench: &Workbench, form: ClassForm) -> Result<Reply, Error> {
    let preview = match import(workbench, &form, true) {
        Ok(outcome) => Preview::of(outcome),
        Err(_) if form.table.is_empty() => Preview::default(),
        Err(error) => Preview { remarks: Remarks::of_refusal(&refusal(&error)), ..Preview::default() },
    };
    pasted::reply_with(workbench, &preview)
}

pub(super) fn enter(workbench: &Workbench, form: ClassForm) -> Result<Reply, Error> {
    let preview = match import(workbench, &form, true) {
        Ok(outcome) => Preview::of(outcome),
        Err(error) => return page(workbench, form, Preview::default(), refusal(&error)),
    };
    if form.standard.is_empty() {
        let fault = Fault::new("no document is named", "give the one that sets these limits. Certificates name it");
        return page(workbench, form, preview, Refusal::beside("standard", &fault.into()));
    }
    if let Some(refusal) = preview.remarks.unseen(&form.seen) {
        return page(workbench, form, preview, refusal);
    }
    match import(workbench, &form, false) {
        Ok(outcome) => Ok(Reply::go_to(next_page(form.guided, ADDRESS)).saying(format!("Entered: {}.", outcome.id))),
        Err(error) => page(workbench, form, preview, refusal(&error)),
    }
}

pub(super) fn remove(workbench: &Workbench, form: ClassForm) -> Result<Reply, Error> {
    match register::remove_class(&workbench.laboratory, &form.name) {
        Ok(()) => Ok(Reply::go_to(ADDRESS).saying(format!("{} is removed.", form.name))),
        Err(error) => page(workbench, ClassForm::default(), Preview::default(), Refusal::plain(&error)),
    }
}
