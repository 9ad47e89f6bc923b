//! Files, turned into checked values.
//!
//! A reader goes on after a fault, so that one run reports them all. It gives `None` for what it
//! could not read, and the caller takes care not to report the consequences as further faults.

mod account;
mod connection;
mod estimates;
mod faults;
mod fields;
mod files;
mod key_paths;
pub(crate) mod keys;
pub(crate) mod lab;
mod log;
mod masses;
pub(crate) mod options;
pub(crate) mod pasted;
pub(crate) mod plausible;
mod presentation;
mod procedure;
mod readings;
pub(crate) mod recall;
mod table;

pub(crate) use connection::{Connected, WAIT};
pub(crate) use faults::suggestion;
pub(crate) use fields::{folded, tidy_id};
pub(crate) use files::Files;
pub(crate) use masses::farthest;
pub(crate) use plausible::Plausible;
pub(crate) use procedure::{Belongings, Inventory, Schedule, Surroundings, Task, is_of_barometer, sets};
pub(crate) use readings::{Headed, Holds, Layout, Outline, excludes, is_reason, lines_of_workbook};
pub(crate) use table::{Account, Data, Heading, Mapping};
