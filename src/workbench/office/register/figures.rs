//! The form of an item or of one calibration, figure by figure.

use serde::{Deserialize, Serialize};

use super::next_page;
use crate::air::Measurand;
use crate::error::Error;
use crate::instrument::Protocol;
use crate::laboratory::forms::items::{self, Calibration, Kind, OF_CALIBRATION, Shown, Subject};
use crate::laboratory::forms::{Further, Typed};
use crate::laboratory::register;
use crate::workbench::Workbench;
use crate::workbench::office::entries::{Entries, version_after};
use crate::workbench::web::{Address, Choice, Page, Refusal, Reply, Section};

/// Which form it is. All of it is in the address.
#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
pub(super) struct Which {
    /// Of a new item.
    pub kind: Option<Kind>,
    pub item: String,
    /// Not empty for a new calibration.
    pub again: String,
    /// "details", or the day of the calibration that is corrected.
    pub edit: String,
    guided: String,
}

impl Which {
    fn subject(&self) -> Subject {
        let calibration = match self.edit.parse() {
            _ if !self.again.is_empty() => Calibration::New,
            Ok(date) => Calibration::Of(date),
            Err(_) => Calibration::Newest,
        };
        self.kind.map_or(Subject::Known(self.item.clone(), calibration), Subject::New)
    }

    fn address(&self) -> Address {
        Address::of("/item")
            .with("kind", self.kind.map_or("", Kind::list))
            .with("item", &self.item)
            .with("again", &self.again)
            .with("edit", &self.edit)
            .with("guided", &self.guided)
    }
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct FiguresForm {
    version: String,
    #[serde(flatten)]
    which: Which,
    #[serde(flatten)]
    entries: Entries,
}

#[derive(Serialize)]
struct FiguresPage {
    kind: Kind,
    id: String,
    action: Address,
    is_new: bool,
    is_again: bool,
    shows_lasting: bool,
    shows_dated: bool,
    has_calibrations: bool,
    form: Typed,
    version: String,
    /// For a new calibration, what the last one had.
    last: Typed,
    further: Furthers,
    further_of_calibration: Furthers,
    classes: Vec<String>,
    materials: Vec<&'static str>,
    units: [&'static str; 4],
    protocols: Vec<&'static str>,
    conditions: Vec<Choice>,
    /// What a barometer may have been calibrated against.
    standards: Vec<String>,
}

impl Page for FiguresPage {
    const TEMPLATE: &'static str = "register/figures.html";
    const SECTION: Section = Section::Register;
}

/// Further entries: those that stand alone, and those of a list as a table.
#[derive(Default, Serialize)]
struct Furthers {
    alone: Vec<Further>,
    headings: Vec<String>,
    rows: Vec<Row>,
}

#[derive(Serialize)]
struct Row {
    id: String,
    /// The name of the field under each heading.
    names: Vec<Option<String>>,
}

impl Furthers {
    fn of(all: Vec<Further>) -> Furthers {
        let (listed, alone): (Vec<_>, Vec<_>) = all.into_iter().partition(|own| own.row.is_some());
        let mut headings: Vec<String> = Vec::new();
        for own in &listed {
            if !headings.contains(&own.label) {
                headings.push(own.label.clone());
            }
        }
        let row = |cells: &[Further]| {
            let under = |heading: &String| cells.iter().find(|own| own.label == *heading).map(|own| own.name.clone());
            Row { id: cells[0].row.clone().unwrap_or_default(), names: headings.iter().map(under).collect() }
        };
        let rows = listed.chunk_by(|one, next| one.row == next.row).map(row).collect();
        Furthers { alone, headings, rows }
    }
}

fn page(workbench: &Workbench, which: &Which, mut shown: Shown, refusal: Refusal) -> Result<Reply, Error> {
    let (is_new, is_again) = (which.kind.is_some(), !which.again.is_empty());
    let is_of_details = !is_again && which.edit.parse::<chrono::NaiveDate>().is_err();
    shown.typed.entry("id".to_owned()).or_default();
    let weighs = shown.kind == Kind::Comparator;
    let protocols = Protocol::NAMES.iter().filter(|(_, protocol)| protocol.weighs() == weighs);
    let conditions = Measurand::ALL.into_iter().filter(|own| *own != Measurand::AirDensity);
    // An item that is at fault must still get its form.
    let mut standards = register::overview(&workbench.laboratory).unwrap_or_default();
    standards.retain(|own| own.id != which.item && (own.kind == "gauge" || own.measures == ["pressure"]));
    let page = FiguresPage {
        kind: shown.kind,
        id: which.item.clone(),
        action: which.address(),
        is_new,
        is_again,
        shows_lasting: is_of_details,
        shows_dated: is_new || !is_of_details || which.edit.is_empty(),
        has_calibrations: shown.has_calibrations,
        form: shown.typed,
        version: shown.version,
        last: shown.last,
        further: Furthers::of(shown.further),
        further_of_calibration: Furthers::of(shown.further_of_calibration),
        classes: shown.classes,
        materials: crate::r111::alloys().map(|alloy| alloy.name).collect(),
        units: crate::mass::Comparator::UNITS,
        protocols: protocols.map(|(name, _)| *name).collect(),
        conditions: conditions.map(|own| Choice::new(own.key(), own.name())).collect(),
        standards: standards.into_iter().map(|own| own.id).collect(),
    };
    Reply::refused(&page, refusal)
}

pub(super) fn show(workbench: &Workbench, which: Which) -> Result<Reply, Error> {
    let mut shown = items::show(&workbench.laboratory, &which.subject())?;
    let issuer = format!("{OF_CALIBRATION}issuer");
    if let Some(last) = shown.last.get(&issuer).filter(|_| !which.again.is_empty()) {
        shown.typed.insert(issuer, last.clone());
    }
    page(workbench, &which, shown, Refusal::default())
}

/// The first release named each field by its whole path in the register.
fn by_own_names(typed: Typed, shown: &Shown) -> Typed {
    let (item, calibration) = (format!("{}.", shown.places.0), format!("{}.", shown.places.1));
    let own_name = |name: &str| match (name.strip_prefix(&calibration), name.strip_prefix(&item)) {
        (Some(rest), _) => format!("{OF_CALIBRATION}{rest}"),
        (None, Some("instability.half_width")) => "instability".to_owned(),
        (None, rest) => rest.unwrap_or(name).to_owned(),
    };
    typed.into_iter().map(|(name, text)| (own_name(&name), text)).collect()
}

pub(super) fn save(workbench: &Workbench, form: FiguresForm) -> Result<Reply, Error> {
    let (laboratory, which) = (&workbench.laboratory, form.which);
    let mut shown = items::show(laboratory, &which.subject())?;
    let typed = by_own_names(form.entries.typed(), &shown);
    match items::save(laboratory, &which.subject(), &typed, &form.version, &workbench.person()) {
        Ok(mut saved) => {
            saved.warnings.extend(super::corrections::reminder(workbench, &saved)?);
            let next = next_page(!which.guided.is_empty(), &saved.id);
            Ok(Reply::go_to(next).saying(format!("{} is saved.", saved.id)).warning(saved.warnings))
        }
        Err(error) => {
            shown.version = version_after(&error, form.version, shown.version);
            shown.typed.extend(typed);
            page(workbench, &which, shown, Refusal::by_key(&error))
        }
    }
}
