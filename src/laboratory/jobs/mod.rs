//! Jobs: a procedure with its tables, the operations that change it, and the journal that traces them.
//!
//! The files stay the truth, and an editor may change them. An operation works on a [`draft::Draft`] of them in memory.
//! What it has changed then goes to the disk together with the journal's new line, all or nothing.

mod adjustment;
mod bench;
mod change;
mod creation;
mod description;
mod design;
mod differences;
mod doubts;
mod draft;
mod entry;
mod in_use;
mod items;
mod job;
mod journal;
mod list;
mod listed;
mod method;
mod names;
mod operation;
mod outline;
mod papers;
mod particulars;
mod patch;
mod places;
mod planning;
mod prediction;
mod progress;
mod readings;
mod refusal;
mod revision;
mod rows;
mod setting;
mod stamp;
mod standards;
mod store;
mod table;
mod terms;
#[cfg(test)]
mod tests;
mod trial;
mod unfinished;
mod units;
pub(crate) mod upload;
mod weighings;
mod weights;
mod worksheet;

pub(crate) use bench::{BenchColumn, BenchRow, BenchWeighing};
pub use change::Change;
pub(crate) use change::{CellEntry, Design, Earlier, Key, Method, Operation, Particular, Property, TypedIn};
pub(crate) use creation::{create, create_as_written, for_practice, new_path};
pub(crate) use description::{Absent, Description};
pub(crate) use items::in_a_few_words;
pub(crate) use job::Status;
pub use job::{Changed, Job};
pub use journal::JournalEntry;
pub(crate) use journal::account;
pub(crate) use list::list;
pub use listed::{JobState, ListedJob};
pub(crate) use papers::is_upload;
pub(crate) use progress::{Progress, ShownRow, ShownWeight};
pub(crate) use store::{Store, journal_in, sealed_journal};
pub(crate) use unfinished::{in_short, read};
pub(crate) use worksheet::worksheet;
