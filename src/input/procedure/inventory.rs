//! All that the register has to work with on a given day.

use chrono::NaiveDate;

use super::lookup::Lookup;
use super::{instruments, weights};
use crate::air::Sensor;
use crate::check::{Check, Status};
use crate::disk::Source;
use crate::error::Error;
use crate::input::faults::Faults;
use crate::input::fields::{Section, parse_toml};
use crate::input::keys::Entry;
use crate::input::lab::Lab;
use crate::input::recall::Memory;
use crate::mass::{Comparator, Weight};

#[derive(Default)]
pub(crate) struct Inventory {
    /// References and check standards.
    pub weights: Vec<Weight>,
    pub comparators: Vec<Comparator>,
    pub sensors: Vec<Sensor>,
    pub left_out: Vec<LeftOut>,
}

/// An item that cannot be used on that day.
pub(crate) struct LeftOut {
    pub entry: Entry,
    pub id: String,
    /// A sentence.
    pub why: String,
}

impl Inventory {
    /// Each item is read as a procedure would read it, so planning sees what a calibration will get.
    pub fn read(source: &Source, date: NaiveDate, memory: &Memory) -> Result<Inventory, Error> {
        let faults = Faults::default();
        let Some(tree) = parse_toml(source, &faults) else { return faults.finish(None) };
        let lab = Lab::read(&tree, source, &faults);
        faults.take().finish(Some(()))?;
        let mut inventory = Inventory::default();
        for entry in [Entry::Reference, Entry::Check, Entry::Comparator, Entry::Sensor] {
            for id in lab.register.ids(entry) {
                let item = Inventory::ask(&lab, source, &faults, entry, &[id], date, memory);
                let why = match outcome(faults.take(), item) {
                    (Ok(item), None) => {
                        inventory.weights.extend(item.weights);
                        inventory.comparators.extend(item.comparators);
                        inventory.sensors.extend(item.sensors);
                        continue;
                    }
                    (_, Some(failed)) => failed.message,
                    (Err(error), None) => format!("{}.", error.cause()),
                };
                inventory.left_out.push(LeftOut { entry, id: id.to_owned(), why });
            }
        }
        Ok(inventory)
    }

    /// Some items alone, and the first check that they fail on that day.
    pub fn of_items(
        source: &Source,
        entry: Entry,
        ids: &[&str],
        date: NaiveDate,
        memory: &Memory,
    ) -> (Result<Inventory, Error>, Option<Check>) {
        let faults = Faults::default();
        let item = parse_toml(source, &faults).and_then(|tree| {
            Inventory::ask(&Lab::read(&tree, source, &faults), source, &faults, entry, ids, date, memory)
        });
        outcome(faults, item)
    }

    /// Reads a procedure that names these items and nothing else.
    fn ask(
        lab: &Lab,
        source: &Source,
        faults: &Faults,
        entry: Entry,
        ids: &[&str],
        date: NaiveDate,
        memory: &Memory,
    ) -> Option<Inventory> {
        let text = ids.iter().map(|id| format!("[[{}]]\nid = {}\n", entry.table(), toml::Value::from(*id))).collect();
        let asked = Source { name: source.name.clone(), text, encoding: source.encoding };
        let tree = parse_toml(&asked, faults)?;
        let lookup = Lookup::new(Some(lab), memory, date);
        let root = Section::root(&tree, "the procedure", &[entry.table()], &asked, faults);
        Some(Inventory {
            weights: weights::read(&root, &lookup).sound(),
            comparators: instruments::comparators(&root, &lookup).sound(),
            sensors: instruments::sensors(&root, &lookup).sound(),
            left_out: Vec::new(),
        })
    }
}

fn outcome(faults: Faults, item: Option<Inventory>) -> (Result<Inventory, Error>, Option<Check>) {
    let failed = faults.take_remarks().into_iter().find(|remark| remark.status == Status::Fail);
    (faults.finish(item), failed)
}
