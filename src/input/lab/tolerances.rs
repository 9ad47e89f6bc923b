//! `[[tolerance]]`: classes of the laboratory's own.

use rust_decimal::Decimal;
use toml::de::DeValue;

use crate::input::faults::Site;
use crate::input::fields::{Field, Section, folded};
use crate::input::plausible::{NOMINAL, Plausible};
use crate::limits;
use crate::mass::{Grade, Share};
use crate::quantity::{Kind, Nominal, Written};
use crate::r111::Class;

/// The laboratory's own classes, beside those of R 111.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tolerances(Vec<Tolerance>);

#[derive(Clone, Debug)]
struct Tolerance {
    class: String,
    standard: String,
    most_expanded: Share,
    /// Nominal values and their MPEs, in mg.
    limits: Vec<(Decimal, Decimal)>,
}

impl Tolerances {
    pub(super) fn read(root: &Section) -> Self {
        let mut tables = Tolerances::default();
        for section in root.entries(
            "tolerance",
            "this tolerance table",
            &["class", "standard", "mpe", "most_U"],
            limits::INSTRUMENTS,
        ) {
            let class = section.require("class", "\"ASTM 1\"");
            let standard = section
                .require("standard", "\"the document that sets these tolerances\"")
                .and_then(|field| field.text());
            let limits = section.require("mpe", "{ \"1 kg\" = \"2.5 mg\" }").and_then(mpes);
            let Some((field, class)) = class.and_then(|field| Some((field, field.id()?))) else { continue };
            if tables.names().iter().any(|known| folded(known) == folded(&class)) {
                field.fault(format!("there is already a class {class}"), "give this one another name");
            }
            tables.0.push(Tolerance {
                class,
                standard: standard.unwrap_or_default(),
                most_expanded: section.get("most_U").and_then(share).unwrap_or(Share::THIRD),
                limits: limits.unwrap_or_default(),
            });
        }
        tables
    }

    /// R 111's classes, and then the laboratory's.
    pub fn names(&self) -> Vec<&str> {
        Class::NAMES.iter().map(|(name, _)| *name).chain(self.0.iter().map(|table| table.class.as_str())).collect()
    }

    /// What the class of this name means for a weight.
    pub fn grade(&self, name: &str, nominal: Nominal) -> Option<Grade> {
        if let Some((_, class)) = Class::NAMES.iter().find(|(known, _)| *known == name) {
            return Some(Grade::of_r111(*class, nominal));
        }
        let table = self.0.iter().find(|table| table.class == name)?;
        let mpe = table.limits.iter().find(|(mg, _)| *mg == nominal.mg).map(|(_, mpe)| *mpe);
        Some(Grade {
            name: Some(table.class.clone()),
            standard: table.standard.clone(),
            class: None,
            mpe,
            most_expanded: table.most_expanded,
        })
    }
}

fn mpes(field: Field) -> Option<Vec<(Decimal, Decimal)>> {
    let DeValue::Table(table) = field.value else { return field.expected("a table such as { \"1 kg\" = \"2.5 mg\" }") };
    let mut limits: Vec<(Decimal, Decimal)> = Vec::new();
    for (key, value) in table.iter() {
        let place = field.place.moved_to(key.span());
        let Some(nominal) = place.accept(
            Written::parse_customary(key.get_ref(), Kind::Mass, None).and_then(|nominal| NOMINAL.check(nominal)),
        ) else {
            continue;
        };
        if limits.iter().any(|(mg, _)| *mg == nominal.base) {
            place.fault(format!("{} is in this table twice", Nominal::from(nominal)), "remove one of the two");
        }
        let range = Plausible { least: 1e-6, most: Nominal::from(nominal).mass().mg, ..Plausible::amount("MPE") };
        limits.extend(
            Field { value: value.get_ref(), place: field.place.moved_to(value.span()), ..field }
                .quantity(range)
                .map(|mpe| (nominal.base, mpe.base)),
        );
    }
    Some(limits)
}

/// Such as "1/4", or "none".
fn share(field: Field) -> Option<Share> {
    let text = field.value.as_str().unwrap_or_default().trim();
    if text.eq_ignore_ascii_case("none") {
        return Some(Share::Any);
    }
    let whole = |text: &str| text.trim().parse::<u8>().ok().filter(|number| *number > 0);
    let (part, of) = text.split_once('/').unwrap_or((text, "1"));
    let share = whole(part).zip(whole(of)).filter(|(part, of)| part <= of).map(|(part, of)| Share::AtMost(part, of));
    share.or_else(|| field.refuse("`most_U` is no share of the MPE", "write a fraction such as \"1/4\", or \"none\""))
}
