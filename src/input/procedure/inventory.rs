//! All that the register has to work with on a given day.

use chrono::NaiveDate;

use super::lookup::Lookup;
use super::{KEYS, instruments, weights};
use crate::air::Sensor;
use crate::check::Status;
use crate::error::Error;
use crate::input::Source;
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
        let ((_, listings), checked) = (lab::read(source)?, Faults::default());
        let mut inventory = Inventory::default();
        for listing in listings.into_iter().filter(|listing| listing.entry != Entry::Gauge) {
            let text = format!("[[{}]]\nid = {}", listing.entry.table(), toml::Value::from(listing.id.as_str()));
            let (entry, faults) = (Source { text, ..source.clone() }, Faults::default());
            let item = parse_toml(&entry, &checked).zip(parse_toml(source, &checked)).map(|(entry_tree, lab_tree)| {
                let lab = Lab::read(&lab_tree, source, &faults);
                let lookup = Lookup::new(Some(&lab), memory, date);
                let root = Section::root(&entry_tree, "the procedure", KEYS, &entry, &faults);
                match listing.entry {
                    Entry::Comparator => Inventory {
                        comparators: instruments::comparators(&root, &lookup).sound(),
                        ..Inventory::default()
                    },
                    Entry::Sensor => {
                        Inventory { sensors: instruments::sensors(&root, &lookup).sound(), ..Inventory::default() }
                    }
                    _ => Inventory { weights: weights::read(&root, &lookup).sound(), ..Inventory::default() },
                }
            });
            let failed = faults.take_remarks().into_iter().find(|remark| remark.status == Status::Fail);
            match (faults.finish(item), failed) {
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
}
