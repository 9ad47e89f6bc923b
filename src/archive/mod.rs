//! The laboratory's folder, and its archive of sealed records. docs/archive.md describes the format.
//!
//! The records are the only truth. The index can be deleted at any time, and is rebuilt from them.

pub(crate) mod audit;
mod chain;
mod folders;
mod git;
mod index;
mod init;
mod issue;
mod job;
mod keys;
mod laboratory;
mod line_ends;
pub(crate) mod lookups;
mod mend;
mod new_key;
mod past;
mod readiness;
mod record;
pub(crate) mod register;
mod seal;
mod subject;
mod summary;
mod surroundings;
#[cfg(test)]
mod tests;
mod verify;
mod work;

pub(crate) use index::{Filter, Listed, Standing};
pub(crate) use issue::{Decision, Issued, Noted, Request};
pub(crate) use job::Job;
pub(crate) use keys::PublicKey;
pub(crate) use laboratory::Laboratory;
pub(crate) use new_key::Loss;
pub(crate) use record::file_name;
pub(crate) use seal::sha256;
pub(crate) use surroundings::{observe, schedule, schedule_of};
pub(crate) use verify::verify;
pub(crate) use work::{Evaluated, Work};
