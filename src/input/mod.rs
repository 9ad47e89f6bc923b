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
mod marking;
mod masses;
mod materials;
mod method;
pub(crate) mod options;
pub(crate) mod pasted;
pub(crate) mod plausible;
mod presentation;
mod procedure;
mod readings;
pub(crate) mod recall;
mod table;
mod terms;

pub(crate) use connection::{Connected, WAIT};
pub(crate) use faults::suggestion;
pub(crate) use fields::{folded, tidy_id};
pub(crate) use files::Files;
pub(crate) use marking::Marking;
pub(crate) use masses::{farthest, tolerance_of};
pub(crate) use materials::alloy;
pub(crate) use plausible::Plausible;
pub(crate) use procedure::{Belongings, Inventory, Schedule, Surroundings, Task, is_of_barometer, nominal_of, sets};
pub(crate) use readings::{Headed, Holds, Layout, Outline, excludes, is_reason, lines_of_workbook};
pub(crate) use table::{Account, Data, Heading, Mapping, printed_value};
pub(crate) use terms::ALL_TESTS;
