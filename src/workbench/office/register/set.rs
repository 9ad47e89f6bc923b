//! A set of references or its new calibration, from its certificate's table.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use super::certificate::CertificateFields;
use super::{find, new_name_fault, next_page};
use crate::error::{Error, Fault};
use crate::laboratory::register::{self, Description, Import, Mode, Outcome, Registered};
use crate::quantity::print;
use crate::workbench::Workbench;
use crate::workbench::office::pasted::{self, Remarks};
use crate::workbench::web::{Page, Refusal, Reply, Section, given};

#[derive(Clone, Default, Deserialize, Serialize)]
#[serde(default)]
pub(super) struct SetForm {
    /// The set that has been calibrated again.
    item: String,
    id: String,
    class: String,
    material: String,
    instability: String,
    description: String,
    manufacturer: String,
    serial: String,
    certificate: CertificateFields,
    table: String,
    replace: bool,
    guided: bool,
    seen: String,
}

#[derive(Serialize)]
struct SetPage {
    form: SetForm,
    known: Option<Registered>,
    /// How long its last calibration was valid.
    months: Option<u32>,
    classes: Vec<String>,
    materials: Vec<&'static str>,
    #[serde(flatten)]
    preview: Preview,
}

impl Page for SetPage {
    const TEMPLATE: &'static str = "register/set.html";
    const SECTION: Section = Section::Register;
}

#[derive(Default, Serialize)]
struct Preview {
    weights: Vec<Read>,
    has_changes: bool,
    due: Option<NaiveDate>,
    /// The table cannot be judged before its class is chosen.
    awaits_class: bool,
    remarks: Remarks,
}

impl Page for Preview {
    const TEMPLATE: &'static str = "register/set-preview.html";
    const SECTION: Section = Section::Register;
}

/// One row, as it was read. All is in mg.
#[derive(Serialize)]
struct Read {
    id: String,
    nominal: String,
    error: String,
    expanded: String,
    k: String,
    body: Option<String>,
    change: Option<String>,
    e_n: Option<String>,
    has_moved: bool,
}

impl Preview {
    fn of(outcome: Outcome, due: Option<NaiveDate>) -> Preview {
        let weights = outcome.weights.into_iter().map(|weight| Read {
            id: weight.id,
            nominal: weight.nominal,
            error: print::signed(print::plain(weight.error_mg)),
            expanded: print::plain(weight.expanded_mg),
            k: print::plain(weight.k),
            body: weight.body,
            change: weight.change_mg.map(|mg| print::signed(print::trimmed(mg, 4))),
            e_n: weight.e_n.map(|e_n| print::fixed(e_n, 2)),
            has_moved: weight.e_n.is_some_and(|e_n| e_n > 1.0),
        });
        let weights: Vec<Read> = weights.collect();
        Preview {
            has_changes: weights.iter().any(|weight| weight.change.is_some()),
            weights,
            due,
            awaits_class: false,
            remarks: Remarks::new(outcome.warnings, outcome.notes),
        }
    }
}

/// The form, with the set that it is of.
struct Entering<'w> {
    workbench: &'w Workbench,
    form: SetForm,
    known: Option<Registered>,
}

impl<'w> Entering<'w> {
    fn new(workbench: &'w Workbench, form: SetForm) -> Result<Self, Error> {
        let known = given(&form.item).map(|id| find(workbench, id)).transpose()?;
        Ok(Entering { workbench, form, known })
    }

    /// A new set must not slip into one that is there, as its next calibration.
    fn name_fault(&self) -> Result<Option<Fault>, Error> {
        if self.known.is_some() { Ok(None) } else { new_name_fault(self.workbench, &self.form.id, "E2-A") }
    }

    fn import(&self, dry_run: bool) -> Result<Outcome, Error> {
        let (form, known) = (&self.form, self.known.as_ref());
        if let Some(fault) = self.name_fault()?.filter(|_| !form.id.is_empty()) {
            return Err(fault.into());
        }
        let import = Import {
            set: Description {
                id: known.map_or(given(&form.id).unwrap_or("…"), |known| &known.id).to_owned(),
                description: pasted::text(&form.description),
                manufacturer: pasted::text(&form.manufacturer),
                serial: pasted::text(&form.serial),
                connection: None,
            },
            class: pasted::text(&form.class),
            material: pasted::text(&form.material),
            instability: pasted::text(&form.instability),
            calibrated: form.certificate.calibrated(known),
            table: pasted::table("table", &form.table)?,
            k: form.certificate.k()?,
        };
        register::import(&self.workbench.laboratory, &import, Mode { replace: form.replace, dry_run })
    }

    fn preview(&self) -> Result<Preview, Error> {
        Ok(Preview::of(self.import(true)?, self.form.certificate.due(self.known.as_ref())))
    }

    fn page(self, preview: Preview, refusal: Refusal) -> Result<Reply, Error> {
        let settings = self.workbench.laboratory.file()?.settings;
        let page = SetPage {
            form: self.form,
            months: self.known.as_ref().and_then(Registered::months_of_last),
            known: self.known,
            classes: settings.tolerances.names().into_iter().map(str::to_owned).collect(),
            materials: crate::r111::alloys().map(|alloy| alloy.name).collect(),
            preview,
        };
        Reply::refused(&page, refusal)
    }
}

fn refusal(error: &Error) -> Refusal {
    let field_of = |key: &str| {
        let named = ["class", "material", "instability", "replace"];
        let own = key.split('.').find(|part| named.contains(part));
        if key == "id" || key.starts_with("certificate.") { key } else { own.unwrap_or("table") }.to_owned()
    };
    pasted::refusal(error, &["table"], |key| Some(field_of(key)))
}

pub(super) fn show(workbench: &Workbench, query: SetForm) -> Result<Reply, Error> {
    let form = SetForm { item: query.item, guided: query.guided, ..SetForm::default() };
    let mut entering = Entering::new(workbench, form)?;
    if let Some(known) = &entering.known {
        entering.form.certificate = CertificateFields::like_the_last_of(known);
    }
    entering.page(Preview::default(), Refusal::default())
}

pub(super) fn preview(workbench: &Workbench, form: SetForm) -> Result<Reply, Error> {
    let entering = Entering::new(workbench, form)?;
    let preview = if entering.form.table.is_empty() {
        Preview::default()
    } else if entering.known.is_none() && entering.form.class.is_empty() {
        Preview { awaits_class: true, ..Preview::default() }
    } else {
        let refused = |error| Preview { remarks: Remarks::of_refusal(&refusal(&error)), ..Preview::default() };
        entering.preview().unwrap_or_else(refused)
    };
    pasted::reply_with(workbench, &preview)
}

pub(super) fn enter(workbench: &Workbench, form: SetForm) -> Result<Reply, Error> {
    let entering = Entering::new(workbench, form)?;
    let mut faults = Vec::from_iter(entering.name_fault()?);
    faults.extend(entering.form.certificate.faults(entering.known.as_ref()));
    let preview = entering.preview().unwrap_or_else(|error| {
        let further: Vec<Fault> = error.faults().iter().filter(|own| !faults.contains(own)).cloned().collect();
        faults.extend(further);
        Preview::default()
    });
    if !faults.is_empty() {
        return entering.page(preview, refusal(&Error::new(faults, 0)));
    }
    if let Some(refusal) = preview.remarks.unseen(&entering.form.seen) {
        return entering.page(preview, refusal);
    }
    match entering.import(false) {
        Ok(outcome) => {
            let news = match outcome.changed {
                true => format!("{} is entered, with {}.", outcome.id, print::count(outcome.weights.len(), "weight")),
                false => "The register had all this already.".to_owned(),
            };
            Ok(Reply::go_to(next_page(entering.form.guided, &outcome.id)).saying(news).warning(outcome.warnings))
        }
        Err(error) => entering.page(preview, refusal(&error)),
    }
}
