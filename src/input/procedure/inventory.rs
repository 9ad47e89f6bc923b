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
use crate::input::lab::{self, Lab};
use crate::input::recall::Memory;
use crate::mass::{Comparator, Weight};

#[derive(Default)]
pub(crate) struct Inventory {
    /// References and check standards.
    pub weights: Vec<Weight>,
    pub comparators: Vec<Comparator>,
    pub sensors: Vec<Sensor>,
    /// What cannot be used on that day, and why.
    pub left_out: Vec<String>,
}

impl Inventory {
    /// Each item is read as a procedure would read it, so planning sees what a calibration will get.
    pub fn read(source: &Source, date: NaiveDate, memory: &Memory) -> Result<Inventory, Error> {
        let mut inventory = Inventory::default();
        let register = lab::read(source)?.1;
        let mut singly = Vec::new();
        // A set that is in order is read at once, since each reading goes through the whole file.
        for group in register.chunk_by(|one, next| one.set.is_some() && one.set == next.set) {
            let ids: Vec<&str> = group.iter().map(|listing| listing.id.as_str()).collect();
            match (ids.len() > 1).then(|| Inventory::of_items(source, Entry::Reference, &ids, date, memory)) {
                Some((Ok(set), None)) => inventory.weights.extend(set.weights),
                _ => singly.extend(group),
            }
        }
        for listing in singly {
            match Inventory::of_items(source, listing.entry, &[&listing.id], date, memory) {
                (Ok(item), None) => {
                    inventory.weights.extend(item.weights);
                    inventory.comparators.extend(item.comparators);
                    inventory.sensors.extend(item.sensors);
                }
                (_, Some(failed)) => inventory.left_out.push(format!("{}: {}", listing.id, failed.message)),
                (Err(error), None) => inventory
                    .left_out
                    .extend(error.faults().first().map(|fault| format!("{}: {}.", listing.id, fault.cause))),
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
        let text = ids.iter().map(|id| format!("[[{}]]\nid = {}\n", entry.table(), toml::Value::from(*id))).collect();
        let (asked, faults) = (Source { text, ..source.clone() }, Faults::default());
        let item = parse_toml(&asked, &faults).zip(parse_toml(source, &faults)).map(|(tree, lab_tree)| {
            let lab = Lab::read(&lab_tree, source, &faults);
            let (lookup, root) = (
                Lookup::new(Some(&lab), memory, date),
                Section::root(&tree, "the procedure", &[entry.table()], &asked, &faults),
            );
            Inventory {
                weights: weights::read(&root, &lookup).sound(),
                comparators: instruments::comparators(&root, &lookup).sound(),
                sensors: instruments::sensors(&root, &lookup).sound(),
                left_out: Vec::new(),
            }
        });
        let failed = faults.take_remarks().into_iter().find(|remark| remark.status == Status::Fail);
        (faults.finish(item), failed)
    }
}
