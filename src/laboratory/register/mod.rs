//! Changes to `lab.toml`. Each is checked by the reader, keeps the file's comments, and is made whole or not at all.

mod class;
mod classes;
mod corrections;
mod entry;
mod file;
mod instruments;
mod matching;
mod overview;
mod removal;
mod set;

pub(crate) use classes::{Classes, import_classes};
pub(super) use corrections::record;
pub(crate) use corrections::{CorrectedFigure, corrections};
pub(crate) use entry::{Calibrated, Corrected, Description, Outcome};
pub(super) use file::Held;
pub(crate) use file::{Mode, check_edited};
pub(super) use instruments::by_load;
pub(super) use instruments::enter_calibration;
pub(crate) use instruments::{Comparator, Condition, enter_comparator, enter_instrument};
pub(crate) use overview::{OwnClass, Registered, overview, own_classes};
pub(super) use removal::check_unused;
pub(crate) use removal::{remove, remove_class};
pub(crate) use set::{Import, import};
