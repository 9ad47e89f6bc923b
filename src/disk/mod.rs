//! Files: read within a limit, decoded however they were saved, and written whole or not at all.

mod read;
mod text;
mod write;

pub(crate) use read::{open_file, read_file};
pub(crate) use text::{Source, encoding_of, not_text};
pub(crate) use write::{create_folder, create_private, prepare, replace};
