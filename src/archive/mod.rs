//! The archive of sealed records. docs/archive.md describes the format.
//!
//! The records are the only truth. The index can be deleted at any time, and is rebuilt from them.

pub(crate) mod audit;
pub(crate) mod chain;
pub(crate) mod folders;
pub(crate) mod index;
pub(crate) mod inputs;
pub(crate) mod keys;
mod line_ends;
pub(crate) mod record;
pub(crate) mod seal;
pub(crate) mod summary;
mod verify;

pub(crate) use index::{Filter, Listed, Standing};
pub(crate) use keys::PublicKey;
pub(crate) use record::file_name;
pub(crate) use seal::sha256;
pub(crate) use verify::verify;
