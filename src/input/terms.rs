//! `[[term]]`: a laboratory's own terms of the budget, in `lab.toml` or in a procedure.

use super::faults::Site;
use super::fields::{Field, Section};
use super::keys;
use super::plausible::Plausible;
use crate::air::StatedSpread;
use crate::limits;

/// What `weights` says for every test weight of a job.
pub(crate) const ALL_TESTS: &str = "all";
/// No effect in weighing is a larger share of the load.
const LARGEST_SHARE: f64 = 1e-3;

/// A term, with the ids that it names still unchecked.
#[derive(Clone)]
pub(super) struct StatedTerm<'a> {
    pub name: String,
    pub spread: StatedSpread,
    pub is_shared: bool,
    pub of: Named<'a>,
    pub section: Section<'a>,
}

#[derive(Clone)]
pub(super) enum Named<'a> {
    Comparator(Field<'a>),
    Weights(Vec<Field<'a>>),
    AllTests,
}

pub(super) fn read<'a>(root: &Section<'a>) -> Vec<StatedTerm<'a>> {
    let keys = [&["name", "comparator", "weights", "shared"], keys::SPREAD].concat();
    root.entries("term", "this term", &keys, limits::TERMS).into_iter().filter_map(term).collect()
}

fn term(section: Section) -> Option<StatedTerm> {
    let name = section.require("name", "\"linearity\"").and_then(|field| field.id());
    let spread = section.spread(Plausible::amount("term"));
    let field = section.one_of(&["comparator", "weights"]).or_else(|| {
        let fix = format!("add comparator = \"its id\", or weights = [\"their ids\"], or weights = \"{ALL_TESTS}\"");
        section.refuse("this term does not say what it belongs to", fix)
    });
    let (name, spread, field) = (name?, spread?, field?);
    if spread.relative && spread.spread.u > LARGEST_SHARE {
        return section.refuse("this term is over a thousandth of the load", "check that it is in ppm, and not in %");
    }
    let of = match field.key {
        "comparator" => Named::Comparator(field),
        _ if field.value.as_str() == Some(ALL_TESTS) => Named::AllTests,
        _ if field.items().is_empty() => return field.refuse("this term names no weight", "list them, or remove it"),
        _ => Named::Weights(field.items()),
    };
    Some(StatedTerm { name, spread, is_shared: section.flag("shared"), of, section })
}
