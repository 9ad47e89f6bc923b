//! The parts of the settings that are forms. Each is a struct with what its page offers beside the fields.

use serde::{Deserialize, Serialize};

use super::{Tab, next_page};
use crate::error::Error;
use crate::input::keys::Entry;
use crate::laboratory::forms::Typed;
use crate::laboratory::forms::settings::{self, Part, Shown};
use crate::laboratory::{Laboratory, stationery};
use crate::workbench::Workbench;
use crate::workbench::office::entries::{Entries, version_after};
use crate::workbench::web::{Choice, Page, Refusal, Reply, Section};

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct SettingsForm {
    version: String,
    /// It has every row of its list, so one that it lacks was taken out.
    whole: bool,
    guided: bool,
    /// On first use: make the example laboratory instead.
    example: bool,
    #[serde(flatten)]
    entries: Entries,
}

pub(super) trait Offers: Serialize + Sized {
    const PART: Part;
    const TAB: Tab;
    const ADDRESS: &'static str;
    const TEMPLATE: &'static str;
    const SECTION: Section = Section::Settings;
    /// How many rows its list shows at least.
    const ROWS: usize = 1;

    fn of(laboratory: &Laboratory) -> Result<Self, Error>;
}

#[derive(Serialize)]
struct SettingsPage<O> {
    tab: Tab,
    form: Typed,
    version: String,
    guided: bool,
    rows: Vec<usize>,
    classes: Vec<String>,
    offers: O,
}

impl<O: Offers> Page for SettingsPage<O> {
    const TEMPLATE: &'static str = O::TEMPLATE;
    const SECTION: Section = O::SECTION;
}

impl<O: Offers> SettingsPage<O> {
    /// Its list ends in an empty row.
    fn new(laboratory: &Laboratory, shown: Shown, guided: bool) -> Result<Self, Error> {
        let mut form = shown.typed;
        let rows = O::ROWS.max(O::PART.filled_rows(&form) + 1);
        O::PART.fit_to(&mut form, rows);
        Ok(SettingsPage {
            tab: O::TAB,
            form,
            version: shown.version,
            guided,
            rows: (0..rows).collect(),
            classes: shown.classes,
            offers: O::of(laboratory)?,
        })
    }
}

#[derive(Serialize)]
pub(super) struct FirstUse {}

impl Offers for FirstUse {
    const PART: Part = Part::General;
    const TAB: Tab = Tab::General;
    const ADDRESS: &'static str = "/start";
    const TEMPLATE: &'static str = "settings/first-use.html";
    const SECTION: Section = Section::FirstUse;
    const ROWS: usize = 2;

    fn of(_: &Laboratory) -> Result<Self, Error> {
        Ok(FirstUse {})
    }
}

#[derive(Serialize)]
pub(super) struct General {
    has_logo: bool,
    languages: Vec<Choice>,
}

impl Offers for General {
    const PART: Part = Part::General;
    const TAB: Tab = Tab::General;
    const ADDRESS: &'static str = "/settings";
    const TEMPLATE: &'static str = "settings/general.html";

    fn of(laboratory: &Laboratory) -> Result<Self, Error> {
        // Settings that are at fault must still get their form.
        let has_logo = laboratory.file().is_ok_and(|file| file.settings.logo.is_some());
        Ok(General { has_logo, languages: alone_and_with_english(&stationery::languages(laboratory)?) })
    }
}

/// English alone is what no choice means.
fn alone_and_with_english(codes: &[String]) -> Vec<Choice> {
    let names = [("de", "German"), ("es", "Spanish"), ("fr", "French")];
    let name = |code: &str| names.iter().find(|(own, _)| *own == code).map_or(code, |(_, name)| name).to_owned();
    let others = codes.iter().filter(|code| *code != "en");
    let alone = others.clone().map(|code| Choice::new(code, name(code)));
    alone.chain(others.map(|code| Choice::new(format!("{code}; en"), format!("{} and English", name(code))))).collect()
}

#[derive(Serialize)]
pub(super) struct Practice {}

impl Offers for Practice {
    const PART: Part = Part::Practice;
    const TAB: Tab = Tab::Practice;
    const ADDRESS: &'static str = "/settings/practice";
    const TEMPLATE: &'static str = "settings/practice.html";

    fn of(_: &Laboratory) -> Result<Self, Error> {
        Ok(Practice {})
    }
}

#[derive(Serialize)]
pub(super) struct Capability {}

impl Offers for Capability {
    const PART: Part = Part::Capability;
    const TAB: Tab = Tab::Cmc;
    const ADDRESS: &'static str = "/settings/cmc";
    const TEMPLATE: &'static str = "settings/cmc.html";
    const ROWS: usize = 3;

    fn of(_: &Laboratory) -> Result<Self, Error> {
        Ok(Capability {})
    }
}

#[derive(Serialize)]
pub(super) struct Terms {
    comparators: Vec<String>,
}

impl Offers for Terms {
    const PART: Part = Part::Terms;
    const TAB: Tab = Tab::Terms;
    const ADDRESS: &'static str = "/settings/terms";
    const TEMPLATE: &'static str = "settings/terms.html";

    fn of(laboratory: &Laboratory) -> Result<Self, Error> {
        // The fault may be a term's own, which this form must be able to mend.
        let register = laboratory.file().map(|file| file.register).unwrap_or_default();
        let comparators = register.into_iter().filter(|item| item.entry == Entry::Comparator);
        Ok(Terms { comparators: comparators.map(|item| item.id).collect() })
    }
}

#[derive(Serialize)]
pub(super) struct Layouts {
    saved: Vec<String>,
}

impl Offers for Layouts {
    const PART: Part = Part::Layouts;
    const TAB: Tab = Tab::Layouts;
    const ADDRESS: &'static str = "/settings/layouts";
    const TEMPLATE: &'static str = "settings/layouts.html";

    fn of(laboratory: &Laboratory) -> Result<Self, Error> {
        // The fault may be a layout's own, which this form must be able to mend.
        let mappings = laboratory.file().map(|file| file.settings.mappings).unwrap_or_default();
        Ok(Layouts { saved: mappings.names().into_iter().map(str::to_owned).collect() })
    }
}

#[derive(Serialize)]
pub(super) struct Papers {
    templates: Vec<String>,
    fonts: Vec<String>,
}

impl Offers for Papers {
    const PART: Part = Part::Papers;
    const TAB: Tab = Tab::Papers;
    const ADDRESS: &'static str = "/settings/papers";
    const TEMPLATE: &'static str = "settings/papers.html";

    fn of(laboratory: &Laboratory) -> Result<Self, Error> {
        Ok(Papers { templates: stationery::templates(laboratory)?, fonts: stationery::fonts(laboratory)? })
    }
}

pub(super) fn show<O: Offers>(workbench: &Workbench, form: SettingsForm) -> Result<Reply, Error> {
    let laboratory = &workbench.laboratory;
    if !settings::is_set_up(laboratory)? {
        let shown = settings::show(laboratory, Part::General)?;
        return Reply::page(&SettingsPage::<FirstUse>::new(laboratory, shown, false)?);
    }
    Reply::page(&SettingsPage::<O>::new(laboratory, settings::show(laboratory, O::PART)?, form.guided)?)
}

pub(super) fn save<O: Offers>(workbench: &Workbench, form: SettingsForm) -> Result<Reply, Error> {
    let laboratory = &workbench.laboratory;
    let mut shown = settings::show(laboratory, O::PART)?;
    let mut typed = form.entries.typed();
    if form.whole {
        let rows = O::PART.rows_of(&shown.typed).max(O::PART.rows_of(&typed));
        O::PART.fit_to(&mut typed, rows);
    }
    let saved = match O::SECTION {
        Section::FirstUse => settings::set_up(laboratory, &typed),
        _ => settings::save(laboratory, O::PART, &typed, &form.version),
    };
    match saved {
        Ok(warnings) => Ok(Reply::go_to(next_page(form.guided, O::ADDRESS)).saying("It is saved.").warning(warnings)),
        Err(error) => {
            shown.version = version_after(&error, form.version, shown.version);
            shown.typed.extend(typed);
            Reply::refused(&SettingsPage::<O>::new(laboratory, shown, form.guided)?, Refusal::by_key(&error))
        }
    }
}

/// In an empty folder, this makes the laboratory.
pub(super) fn save_general(workbench: &Workbench, form: SettingsForm) -> Result<Reply, Error> {
    if settings::is_set_up(&workbench.laboratory)? {
        save::<General>(workbench, form)
    } else if form.example {
        Laboratory::create_example(workbench.laboratory.folder())?;
        Ok(Reply::go_to("/").saying("This is an example laboratory. Its data are simulated."))
    } else {
        save::<FirstUse>(workbench, form)
    }
}
