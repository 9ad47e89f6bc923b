//! `[[set]]`: a box of test weights, written once.

use rust_decimal::Decimal;

use crate::input::faults::{Site, suggestion};
use crate::input::fields::{Section, tidy_id};
use crate::input::keys::{self, Entry};
use crate::input::plausible;
use crate::limits;
use crate::quantity::Nominal;

const KEYS: &[&str] = &["from", "to", "sequence", "prefix", "mark", "without"];
const NOT_SHARED: &[&str] = &["id", "nominal", "volume", "centre_height", "as_found", "gravity", "air_density_in_use"];

/// The weights of one decade, as multiples of a power of ten.
pub(crate) const SEQUENCES: [(&str, &[i64]); 6] = [
    ("1-2-2-5", &[1, 2, 2, 5]),
    ("1-1-2-5", &[1, 1, 2, 5]),
    ("1-1-2-2-5", &[1, 1, 2, 2, 5]),
    ("1-1-1-2-5", &[1, 1, 1, 2, 5]),
    ("1-2-3-5", &[1, 2, 3, 5]),
    ("1-2-5", &[1, 2, 5]),
];

pub(super) struct Member<'a> {
    pub id: String,
    pub nominal: Nominal,
    pub section: Section<'a>,
}

/// The ids and nominal values of a set, the heaviest first. Each duplicate has one more `mark`. A
/// customary set is in one unit, and goes by halves where the sequence does not fit its ends.
pub(crate) fn nominals(from: Nominal, to: Nominal, sequence: &[i64], mark: &str) -> Vec<(String, Nominal)> {
    let mut weights = Vec::new();
    let unit = from.customary.filter(|_| from.customary == to.customary);
    let like = if unit.is_some() { from } else { Nominal::metric(from.mg) };
    let size = unit.map_or(Decimal::ONE, |unit| unit.to_base(Decimal::ONE));
    let has_ends = |weights: &[(String, Nominal)]| {
        [weights.last(), weights.first()].map(|end| end.map(|(_, nominal)| nominal.mg)) == [Some(from.mg), Some(to.mg)]
    };
    for decade in (0..14).rev().map(|power| size * Decimal::new(10_i64.pow(power), 3)) {
        for same in sequence.chunk_by(|a, b| a == b).rev() {
            let nominal = like.with((decade * Decimal::from(same[0])).normalize(), 1);
            // A set that ends with the start of a decade has that weight once.
            let count = if nominal.mg == to.mg && same[0] == 1 { 1 } else { same.len() };
            weights.extend(
                (0..count)
                    .filter(|_| (from.mg..=to.mg).contains(&nominal.mg))
                    .map(|copy| (format!("{nominal}{}", mark.repeat(copy)), nominal)),
            );
        }
    }
    if from.customary.is_none() && to.customary.is_none() {
        return weights;
    }
    // With no rule for the ends, a range of customary weights could become quite other ones.
    let ways = [(!from.is_fraction()).then_some(weights), Some(halves(from, to, size))];
    ways.into_iter().flatten().find(|weights| unit.is_some() && has_ends(weights)).unwrap_or_default()
}

/// Each weight is half the next, as in 8 oz to 1/32 oz. `size` is that of its unit.
fn halves(from: Nominal, to: Nominal, size: Decimal) -> Vec<(String, Nominal)> {
    let wholes = (1..12).rev().map(|power| to.with(size * Decimal::from(1 << power), 1));
    let fractions = (0..12).map(|power| to.with(size / Decimal::from(1 << power), 1 << power));
    let within = wholes.chain(fractions).filter(|nominal| (from.mg..=to.mg).contains(&nominal.mg));
    within.map(|nominal| (nominal.to_string(), nominal)).collect()
}

/// The weights of all sets. A `[[test]]` with a member's id and no nominal value adds to that member, and is taken from `tests`.
pub(super) fn members<'a>(root: &Section<'a>, tests: &mut Vec<Section<'a>>) -> Vec<Member<'a>> {
    let keys: Vec<&str> =
        KEYS.iter().copied().chain(Entry::Test.keys().into_iter().filter(|key| !NOT_SHARED.contains(key))).collect();
    let mut members = Vec::new();
    for set in root.entries("set", "this set", &keys, limits::INSTRUMENTS) {
        for (id, nominal) in weights_of(&set).unwrap_or_default() {
            let is_own = |test: &Section| {
                !test.has("nominal") && test.get("id").and_then(|field| field.id()).as_ref() == Some(&id)
            };
            let own = tests.iter().position(is_own).map(|index| tests.remove(index));
            members.push(Member {
                section: own.map_or(set.clone(), |own| set.overlaid(&own, &[keys::BODY])),
                id,
                nominal,
            });
        }
        if members.len() + tests.len() > limits::WEIGHTS {
            set.fault(
                format!("there are more than {} weights", limits::WEIGHTS),
                "split the job into several procedures",
            );
            break;
        }
    }
    members
}

fn weights_of(set: &Section) -> Option<Vec<(String, Nominal)>> {
    let [from, to] = [("from", "\"1 mg\""), ("to", "\"1 kg\"")]
        .map(|(key, example)| Some(Nominal::from(set.require(key, example)?.quantity(plausible::NOMINAL)?)));
    let sequence = set.require("sequence", "\"1-2-2-5\"").and_then(|field| field.choice(&SEQUENCES));
    let (from, to, prefix) = (from?, to?, set.text("prefix").unwrap_or_default());
    let mut weights = nominals(from, to, sequence?, &set.text("mark").unwrap_or("*".to_owned()));
    if [weights.last(), weights.first()].map(|end| end.map(|(_, nominal)| nominal.mg)) != [Some(from.mg), Some(to.mg)] {
        return set.refuse(
            format!("this sequence does not run from {from} to {to}"),
            "give the lightest weight as `from` and the heaviest as `to`. Write any odd weight as a [[test]]",
        );
    }
    weights.iter_mut().for_each(|(id, _)| *id = tidy_id(&format!("{prefix} {id}")));
    for field in set.get("without").map_or(Vec::new(), |field| field.items()) {
        let id = field.id()?;
        match weights.iter().position(|(own, _)| *own == id) {
            Some(index) => _ = weights.remove(index),
            None => field.fault(
                format!("the set has no weight `{id}`"),
                suggestion(&id, &weights.iter().map(|(id, _)| id.as_str()).collect::<Vec<_>>()),
            ),
        }
    }
    Some(weights)
}
