//! Files: read within a limit, decoded however they were saved, and written whole or not at all.
//!
//! Only "there is no such file" means that a file is absent. Every other answer of the disk is an error.

mod folder;
mod litter;
mod read;
mod text;
mod together;
mod write;

pub(crate) use folder::{Entry, entries, exists, is_folder, may_be_file, names_in};
pub(crate) use read::{open_file, read_file, read_if_there};
pub(crate) use text::{Source, encoding_of, not_text};
pub(crate) use together::{Lock, Replacement, WORKING_FOLDER, working_folder};
pub(crate) use write::{
    check_replaceable, check_writable, create_folder, create_private, flush_folder, prepare, rehearse, replace,
    replace_unflushed,
};
