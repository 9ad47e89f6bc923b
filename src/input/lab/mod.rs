//! `lab.toml`: the laboratory's settings and its register. docs/laboratory.md describes every key.

mod calibrations;
mod numbering;
mod papers;
mod policy;
mod register;
mod sets;
mod tolerances;

pub(crate) use numbering::{Numbering, Series};
pub(crate) use papers::{LabelSize, Papers};
pub(super) use policy::decision_rule;
pub(super) use register::Register;
pub(crate) use register::{Listing, excerpt};
pub(super) use tolerances::Tolerances;

use super::faults::{Faults, Site, suggestion};
use super::fields::{Field, Section, parse_toml};
use super::keys::Entry;
use super::method;
use super::table::Mappings;
use super::terms::{self, Named, StatedTerm};
use crate::disk::Source;
use crate::error::Error;
use crate::mass::Policy;
use crate::particulars::{Letterhead, Method, Traceable};
use crate::quantity::Length;

const KEYS: &[&str] = &[
    "format",
    "name",
    "address",
    "contact",
    "country",
    "altitude",
    "accreditation",
    "example",
    "logo",
    "language",
    "annexes",
    "template",
    "fonts",
    "fallback_fonts",
    "number_pattern",
    "first_number",
    "carry_raw_data",
    "signatory",
    "rounding",
    "decision_rule",
    "guard_band",
    "cmc",
    "fewest_cycles",
    "tolerance",
    "term",
    "method",
    "traceability",
    "stabilisation",
    "require",
    "mapping",
    "barometer_template",
    "gauge",
    "papers",
    "set",
    "reference",
    "check",
    "comparator",
    "sensor",
];
pub(crate) const FONT_KEYS: [&str; 4] = ["regular", "bold", "italic", "bold_italic"];

/// Everything in `lab.toml` but the register's values.
#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub letterhead: Letterhead,
    pub signatories: Vec<Signatory>,
    pub numbering: Numbering,
    pub carry_raw_data: bool,
    /// For planning.
    pub altitude: Length,
    /// Paths from the laboratory's folder.
    pub logo: Option<String>,
    pub template: Option<String>,
    pub fonts: [Option<String>; 4],
    pub method: Option<Method>,
    /// The names of its own terms of the budget.
    pub terms: Vec<String>,
    pub fallback_fonts: Vec<String>,
    pub policy: Policy,
    pub tolerances: Tolerances,
    pub papers: Papers,
    pub mappings: Mappings,
    pub barometer_template: Option<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct Signatory {
    pub name: String,
    pub role: Option<String>,
}

/// A `lab.toml` that is being read.
pub(super) struct Lab<'a> {
    pub settings: Settings,
    pub register: Register<'a>,
    pub terms: Vec<StatedTerm<'a>>,
}

impl<'a> Lab<'a> {
    pub fn read(tree: &'a toml::Spanned<toml::de::DeTable<'a>>, source: &'a Source, faults: &'a Faults) -> Self {
        let root = Section::root(tree, "the laboratory's file", KEYS, source, faults);
        root.check_format();
        let (settings, register, terms) = (settings(&root), Register::read(&root), terms::read(&root));
        let names = terms.iter().map(|term| term.name.clone()).collect();
        Lab { settings: Settings { terms: names, ..settings }, register, terms }
    }

    /// A record keeps every term, but of the register only what it used. So this is for the whole file alone.
    fn check_terms(&self) {
        let check = |field: &Field, entries: &[Entry]| {
            let known: Vec<&str> = entries.iter().flat_map(|entry| self.register.ids(*entry)).collect();
            if let Some(id) = field.id().filter(|id| !known.contains(&id.as_str())) {
                field.fault(format!("the register has no {} `{id}`", entries[0].table()), suggestion(&id, &known));
            }
        };
        for term in &self.terms {
            match &term.of {
                Named::Comparator(field) => check(field, &[Entry::Comparator]),
                Named::Weights(fields) => {
                    fields.iter().for_each(|field| check(field, &[Entry::Reference, Entry::Check]))
                }
                Named::AllTests => {}
            }
        }
    }
}

/// The settings, and what the register lists.
pub(crate) fn read(source: &Source) -> Result<(Settings, Vec<Listing>), Error> {
    let faults = Faults::default();
    let tree = parse_toml(source, &faults);
    let lab = tree.as_ref().map(|tree| Lab::read(tree, source, &faults));
    lab.iter().for_each(Lab::check_terms);
    let read = lab
        .map(|lab| (lab.settings, Entry::REGISTERED.iter().flat_map(|entry| lab.register.listings(*entry)).collect()));
    faults.finish(read)
}

fn traceable(root: &Section) -> Traceable {
    match root.get("traceability").map(|field| field.value.as_bool()) {
        None | Some(Some(false)) => Traceable::NotStated,
        Some(Some(true)) => Traceable::ToTheSi,
        Some(None) => root.text("traceability").map_or(Traceable::NotStated, Traceable::InOwnWords),
    }
}

fn fallback_fonts(root: &Section) -> Vec<String> {
    let Some(field) = root.get("fallback_fonts") else { return Vec::new() };
    let names: Vec<String> = field.items().iter().filter_map(|item| item.text()).collect();
    if names.len() > crate::limits::FALLBACK_FONTS {
        let cause = format!("there are more than {} fallback fonts", crate::limits::FALLBACK_FONTS);
        field.fault(cause, "take out those that are not needed");
    }
    names
}

fn settings(root: &Section) -> Settings {
    let country = root.text("country").unwrap_or_default().to_uppercase();
    if let Some(field) = root
        .get("country")
        .filter(|_| !country.is_empty() && (country.len() != 2 || !country.bytes().all(|b| b.is_ascii_uppercase())))
    {
        field.fault(format!("`{country}` is not a country code"), "give the two letters of ISO 3166, such as \"NZ\"");
    }
    let signatories = root
        .entries("signatory", "this signatory", &["name", "role"], crate::limits::INSTRUMENTS)
        .into_iter()
        .filter_map(|section| {
            let (name, role) = (section.require("name", "\"the signatory's name\"")?.text()?, section.text("role"));
            (!name.is_empty()).then_some(Signatory { name, role })
        });
    let fonts = root.get("fonts").and_then(|field| field.section("the fonts", &FONT_KEYS));
    let tolerances = Tolerances::read(root);
    Settings {
        letterhead: Letterhead {
            name: root.text("name").unwrap_or_default(),
            address: root.text("address").unwrap_or_default(),
            contact: root.text("contact"),
            country,
            accreditation: root.text("accreditation"),
            traceable: traceable(root),
            example: root.flag("example"),
            presentation: super::presentation::read(root, Default::default()),
        },
        signatories: signatories.collect(),
        numbering: Numbering::read(root),
        carry_raw_data: !root.has("carry_raw_data") || root.flag("carry_raw_data"),
        altitude: Length {
            m: root.get("altitude").and_then(|field| field.value(super::plausible::ALTITUDE)).unwrap_or(0.0),
        },
        logo: root.text("logo"),
        template: root.text("template"),
        fonts: FONT_KEYS.map(|key| fonts.as_ref()?.text(key)),
        method: method::method(root),
        terms: Vec::new(),
        fallback_fonts: fallback_fonts(root),
        policy: policy::read(root, &tolerances),
        tolerances,
        papers: Papers::read(root),
        mappings: Mappings::read(root),
        barometer_template: root.text("barometer_template"),
    }
}
