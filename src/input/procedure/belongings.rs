//! What a procedure says of its customer and their weights that still holds when they come back.

use toml::de::DeValue;
use toml::{Table, Value};

use super::{KEYS, particulars, sets};
use crate::disk::Source;
use crate::error::Error;
use crate::input::Marking;
use crate::input::faults::{Faults, Site};
use crate::input::fields::{Section, parse_toml};
use crate::input::keys::Entry;
use crate::limits;

/// The decision rule and the certificate's form are agreed with the customer.
const OF_THE_JOB: &[&str] = &[
    "customer",
    "box",
    "decision_rule",
    "guard_band",
    "language",
    "annexes",
    "result",
    "gravity",
    "air_density_in_use",
    "term",
];
/// Magnetism is left out, since it changes with use.
const OF_A_WEIGHT: &[&str] = &[
    "description",
    "manufacturer",
    "serial",
    "class",
    "tolerance",
    "result",
    "gravity",
    "air_density_in_use",
    "volume",
    "density",
    "material",
    "density_source",
    "volume_certificate",
    "expansion",
    "centre_height",
];

pub(crate) struct Belongings {
    pub particulars: Table,
    /// The test weights, with each set's members on their own.
    pub weights: Vec<Belonging>,
}

pub(crate) struct Belonging {
    pub id: String,
    pub marking: Marking,
    pub keys: Table,
}

impl Belongings {
    /// It needs neither the readings nor the register of that time.
    pub fn from_source(source: &Source) -> Result<Belongings, Error> {
        let faults = Faults::default();
        let tree = parse_toml(source, &faults);
        let keys = [particulars::KEYS, KEYS].concat();
        let belongings = tree.as_ref().map(|tree| read(&Section::root(tree, "the procedure", &keys, source, &faults)));
        faults.finish(belongings)
    }
}

fn read(root: &Section) -> Belongings {
    let mut tests = root.entries("test", Entry::Test.this(), &Entry::Test.keys(), limits::WEIGHTS);
    let members = sets::members(root, &mut tests).into_iter();
    let members = members.map(|own| Belonging {
        keys: kept(&own.section, OF_A_WEIGHT),
        id: own.id,
        marking: Marking::Mass(own.nominal),
    });
    Belongings {
        particulars: kept(root, OF_THE_JOB),
        weights: members.chain(tests.iter().filter_map(single)).collect(),
    }
}

fn single(test: &Section) -> Option<Belonging> {
    let field = test.require("nominal", "\"1 kg\"")?;
    let marking = field.accept(Marking::parse(&field.text()?))?;
    Some(Belonging { id: test.get("id")?.id()?, marking, keys: kept(test, OF_A_WEIGHT) })
}

fn kept(section: &Section, keys: &[&str]) -> Table {
    let entry = |key: &&str| {
        let field = section.get(key)?;
        // A serial number such as 1_000 stays as it was written.
        let value = if *key == "serial" { field.text()?.into() } else { owned(field.value)? };
        Some(((*key).to_owned(), value))
    };
    keys.iter().filter_map(entry).collect()
}

/// None of the keys that are kept takes a date.
fn owned(value: &DeValue) -> Option<Value> {
    match value {
        DeValue::String(text) => Some(text.as_ref().into()),
        DeValue::Integer(number) => {
            Some(i64::from_str_radix(number.as_str(), number.radix()).map_or(number.as_str().into(), Value::from))
        }
        DeValue::Float(number) => number.as_str().parse::<f64>().ok().map(Value::from),
        DeValue::Boolean(flag) => Some((*flag).into()),
        DeValue::Table(table) => {
            let entries = table.iter().map(|(key, value)| Some((key.get_ref().to_string(), owned(value.get_ref())?)));
            entries.collect::<Option<Table>>().map(Value::from)
        }
        DeValue::Array(items) => {
            items.iter().map(|item| owned(item.get_ref())).collect::<Option<Vec<_>>>().map(Value::from)
        }
        _ => None,
    }
}
