//! An instrument of the air or its new calibration, from a pasted table for each condition.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use super::certificate::CertificateFields;
use super::{find, new_name_fault, next_page};
use crate::air::Measurand;
use crate::error::{Error, Fault};
use crate::laboratory::register::{self, Condition, Corrected, Description, Mode, Outcome, Registered};
use crate::quantity::print;
use crate::workbench::Workbench;
use crate::workbench::office::pasted::{self, Remarks};
use crate::workbench::web::{Page, Refusal, Reply, Section, given};

const USUAL: [Measurand; 3] = [Measurand::Temperature, Measurand::Pressure, Measurand::Humidity];
const RARE: [Measurand; 3] = [Measurand::DewPoint, Measurand::WetBulb, Measurand::Co2];

#[derive(Clone, Default, Deserialize, Serialize)]
#[serde(default)]
pub(super) struct InstrumentForm {
    /// The instrument that has been calibrated again.
    item: String,
    id: String,
    description: String,
    manufacturer: String,
    serial: String,
    certificate: CertificateFields,
    /// By the keys of the conditions.
    tables: BTreeMap<String, String>,
    resolutions: BTreeMap<String, String>,
    replace: bool,
    guided: bool,
    seen: String,
}

#[derive(Serialize)]
struct InstrumentPage {
    form: InstrumentForm,
    known: Option<Registered>,
    months: Option<u32>,
    usual: Vec<Asked>,
    rare: Vec<Asked>,
    #[serde(flatten)]
    preview: Preview,
}

impl Page for InstrumentPage {
    const TEMPLATE: &'static str = "register/instrument.html";
    const SECTION: Section = Section::Register;
}

/// A condition whose table the form asks for.
#[derive(Serialize)]
struct Asked {
    key: &'static str,
    name: String,
    unit: &'static str,
    step: &'static str,
}

impl Asked {
    fn of(measurand: Measurand) -> Asked {
        let (unit, step) = match measurand {
            Measurand::Pressure => ("hPa", "hPa"),
            Measurand::Humidity => ("%", "%"),
            Measurand::Co2 => ("ppm", "ppm"),
            _ => ("°C", "K"),
        };
        Asked { key: measurand.key(), name: print::capitalised(measurand.name()), unit, step }
    }
}

#[derive(Default, Serialize)]
struct Preview {
    conditions: Vec<Corrected>,
    due: Option<NaiveDate>,
    remarks: Remarks,
}

impl Page for Preview {
    const TEMPLATE: &'static str = "register/instrument-preview.html";
    const SECTION: Section = Section::Register;
}

fn table_field(measurand: Measurand) -> String {
    format!("tables.{}", measurand.key())
}

/// What the reader of tables calls it, in a fault or a warning.
fn table_name(measurand: Measurand) -> String {
    format!("the table of the {}", measurand.name())
}

struct Entering<'w> {
    workbench: &'w Workbench,
    form: InstrumentForm,
    known: Option<Registered>,
}

impl<'w> Entering<'w> {
    fn new(workbench: &'w Workbench, mut form: InstrumentForm) -> Result<Self, Error> {
        for measurand in USUAL.into_iter().chain(RARE) {
            form.tables.entry(measurand.key().to_owned()).or_default();
            form.resolutions.entry(measurand.key().to_owned()).or_default();
        }
        let known = given(&form.item).map(|id| find(workbench, id)).transpose()?;
        Ok(Entering { workbench, form, known })
    }

    fn table(&self, measurand: Measurand) -> Option<&str> {
        given(self.form.tables.get(measurand.key())?)
    }

    /// Those of the register's instrument, or else those that have a table.
    fn measurands(&self) -> Vec<Measurand> {
        let measured = |key: &String| Measurand::ALL.into_iter().find(|own| own.key().eq_ignore_ascii_case(key));
        match &self.known {
            Some(known) => known.measures.iter().filter_map(measured).collect(),
            None => Measurand::ALL.into_iter().filter(|own| self.table(*own).is_some()).collect(),
        }
    }

    fn name_fault(&self) -> Result<Option<Fault>, Error> {
        if self.known.is_some() { Ok(None) } else { new_name_fault(self.workbench, &self.form.id, "THB-1") }
    }

    fn condition(&self, measures: Measurand) -> Result<Condition, Error> {
        let mut table = pasted::table(&table_field(measures), self.table(measures).unwrap_or_default())?;
        table.name = table_name(measures);
        let resolution = self.form.resolutions.get(measures.key()).and_then(|step| pasted::text(step));
        Ok(Condition { measures, table, resolution })
    }

    fn import(&self, dry_run: bool) -> Result<Outcome, Error> {
        let (form, known) = (&self.form, self.known.as_ref());
        if let Some(fault) = self.name_fault()?.filter(|_| !form.id.is_empty()) {
            return Err(fault.into());
        }
        let mut measurands = self.measurands();
        if measurands.is_empty() {
            measurands.push(Measurand::Temperature);
        }
        let conditions: Vec<_> = measurands.into_iter().map(|own| self.condition(own)).collect::<Result<_, _>>()?;
        let what = Description {
            id: known.map_or(given(&form.id).unwrap_or("…"), |known| &known.id).to_owned(),
            description: pasted::text(&form.description),
            manufacturer: pasted::text(&form.manufacturer),
            serial: pasted::text(&form.serial),
            connection: None,
        };
        let (calibrated, mode) = (form.certificate.calibrated(known), Mode { replace: form.replace, dry_run });
        let k = form.certificate.k()?;
        register::enter_instrument(&self.workbench.laboratory, &what, &conditions, &calibrated, k, mode)
    }

    fn preview(&self) -> Result<Preview, Error> {
        let outcome = self.import(true)?;
        Ok(Preview {
            conditions: outcome.corrected,
            due: self.form.certificate.due(self.known.as_ref()),
            remarks: Remarks::new(outcome.warnings, outcome.notes),
        })
    }

    fn refusal(&self, error: &Error) -> Refusal {
        let measurands = self.measurands();
        let field_of = |key: &str| {
            if ["id", "replace"].contains(&key) || key.starts_with("certificate.") || key.starts_with("tables.") {
                return Some(key.to_owned());
            }
            let named = measurands.iter().find(|own| key.split('.').any(|part| part == own.key()));
            let own = named.or(measurands.first().filter(|_| measurands.len() == 1))?;
            Some(if key.ends_with("resolution") { format!("resolutions.{}", own.key()) } else { table_field(*own) })
        };
        let in_its_field = |fault: Fault| match measurands.iter().find(|own| fault.file == Some(table_name(**own))) {
            Some(own) => fault.in_file(table_field(*own)),
            None => fault,
        };
        let fields: Vec<String> = measurands.iter().map(|own| table_field(*own)).collect();
        let fields: Vec<&str> = fields.iter().map(String::as_str).collect();
        pasted::refusal(&error.clone().map(in_its_field), &fields, field_of)
    }

    fn page(self, preview: Preview, refusal: Refusal) -> Result<Reply, Error> {
        let (usual, rare) =
            if self.known.is_some() { (self.measurands(), Vec::new()) } else { (USUAL.into(), RARE.into()) };
        let page = InstrumentPage {
            form: self.form,
            months: self.known.as_ref().and_then(Registered::months_of_last),
            known: self.known,
            usual: usual.into_iter().map(Asked::of).collect(),
            rare: rare.into_iter().map(Asked::of).collect(),
            preview,
        };
        Reply::refused(&page, refusal)
    }
}

pub(super) fn show(workbench: &Workbench, query: InstrumentForm) -> Result<Reply, Error> {
    let form = InstrumentForm { item: query.item, guided: query.guided, ..InstrumentForm::default() };
    let mut entering = Entering::new(workbench, form)?;
    if let Some(known) = &entering.known {
        entering.form.certificate = CertificateFields::like_the_last_of(known);
    }
    entering.page(Preview::default(), Refusal::default())
}

pub(super) fn preview(workbench: &Workbench, form: InstrumentForm) -> Result<Reply, Error> {
    let mut entering = Entering::new(workbench, form)?;
    if entering.form.tables.values().all(String::is_empty) {
        return pasted::reply_with(workbench, &Preview::default());
    }
    // Until it has all its tables, a known instrument is shown as a new one would be.
    if entering.measurands().into_iter().any(|own| entering.table(own).is_none()) {
        entering.known = None;
    }
    let refused = |error| Preview { remarks: Remarks::of_refusal(&entering.refusal(&error)), ..Preview::default() };
    pasted::reply_with(workbench, &entering.preview().unwrap_or_else(refused))
}

pub(super) fn enter(workbench: &Workbench, form: InstrumentForm) -> Result<Reply, Error> {
    let entering = Entering::new(workbench, form)?;
    let mut faults = Vec::from_iter(entering.name_fault()?);
    faults.extend(entering.form.certificate.faults(entering.known.as_ref()));
    let preview = entering.preview().unwrap_or_else(|error| {
        let further: Vec<Fault> = error.faults().iter().filter(|own| !faults.contains(own)).cloned().collect();
        faults.extend(further);
        Preview::default()
    });
    let refusal = match faults.is_empty() {
        true => preview.remarks.unseen(&entering.form.seen),
        false => Some(entering.refusal(&Error::new(faults, 0))),
    };
    if let Some(refusal) = refusal {
        return entering.page(preview, refusal);
    }
    match entering.import(false) {
        Ok(outcome) => {
            let next = next_page(entering.form.guided, &outcome.id);
            Ok(Reply::go_to(next).saying(format!("{} is entered.", outcome.id)).warning(outcome.warnings))
        }
        Err(error) => {
            let refusal = entering.refusal(&error);
            entering.page(preview, refusal)
        }
    }
}
