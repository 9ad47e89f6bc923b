//! The short list of what a new laboratory needs before its first job.

use serde::Serialize;

use crate::error::Error;
use crate::laboratory::forms::settings;
use crate::laboratory::register;
use crate::workbench::Workbench;
use crate::workbench::web::{Nothing, Page, Reply, Section};

#[derive(Serialize)]
struct FirstStepsPage {
    /// What the letterhead still lacks.
    lacking: Vec<&'static str>,
    name: String,
    signatories: Vec<String>,
    has_logo: bool,
    capabilities: usize,
    classes: Vec<String>,
    references: Vec<String>,
    comparators: Vec<String>,
    sensors: Vec<String>,
    /// The conditions of the air that no instrument measures.
    unmeasured: Vec<&'static str>,
    folder: String,
}

impl Page for FirstStepsPage {
    const TEMPLATE: &'static str = "settings/first-steps.html";
    const SECTION: Section = Section::Settings;
}

pub(super) fn show(workbench: &Workbench, _: Nothing) -> Result<Reply, Error> {
    let laboratory = &workbench.laboratory;
    if !settings::is_set_up(laboratory)? {
        return Ok(Reply::go_to("/settings"));
    }
    let (settings, items) = (laboratory.file()?.settings, register::overview(laboratory)?);
    let ids = |kinds: &[&str]| items.iter().filter(|own| kinds.contains(&own.kind)).map(|own| own.id.clone()).collect();
    let measures = |keys: &[&str]| items.iter().flat_map(|item| &item.measures).any(|own| keys.contains(&own.as_str()));
    let lacking = |needs: &[(&'static str, bool)]| needs.iter().filter(|need| !need.1).map(|need| need.0).collect();
    let letterhead = settings.letterhead;
    Reply::page(&FirstStepsPage {
        lacking: lacking(&[
            ("a name", !letterhead.name.is_empty()),
            ("an address", !letterhead.address.is_empty()),
            ("a country", !letterhead.country.is_empty()),
            ("a signatory", !settings.signatories.is_empty()),
        ]),
        name: letterhead.name,
        signatories: settings.signatories.into_iter().map(|signatory| signatory.name).collect(),
        has_logo: settings.logo.is_some(),
        capabilities: settings.policy.capabilities.len(),
        classes: register::own_classes(laboratory)?.into_iter().map(|class| class.name).collect(),
        references: ids(&["set", "reference"]),
        comparators: ids(&["comparator"]),
        sensors: ids(&["sensor"]),
        unmeasured: lacking(&[
            ("temperature", measures(&["temperature"])),
            ("pressure", measures(&["pressure"])),
            ("humidity", measures(&["humidity", "dew_point", "wet_bulb"])),
        ]),
        folder: laboratory.folder().display().to_string(),
    })
}
