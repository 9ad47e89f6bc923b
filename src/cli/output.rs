//! Results go to standard output, and messages to standard error. Files are written whole or not at all.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;

use crate::archive::Laboratory;
use crate::error::Error;
use crate::report::terminal::Sheet;

pub(super) fn result(text: &str) -> Result<(), Error> {
    let mut output = anstream::stdout().lock();
    printed(output.write_all(text.as_bytes()).and_then(|()| output.flush()))
}

pub(super) fn json(value: &impl Serialize) -> Result<(), Error> {
    let mut output = BufWriter::new(io::stdout().lock());
    printed(
        serde_json::to_writer_pretty(&mut output, value)
            .map_err(io::Error::from)
            .and_then(|()| writeln!(output))
            .and_then(|()| output.flush()),
    )
}

/// A reader that has seen enough, such as `head`, is no error.
fn printed(outcome: io::Result<()>) -> Result<(), Error> {
    match outcome {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::io("write", Path::new("the output"), &error))
        }
        _ => Ok(()),
    }
}

pub(super) fn message(text: impl Display) {
    // There is nowhere left to report a failure of standard error.
    let _ = writeln!(anstream::stderr(), "{text}");
}

/// Writes a file, unless it is one of the `inputs`, or in an archive.
pub(super) fn write_file(path: &Path, bytes: &[u8], inputs: &[PathBuf]) -> Result<(), Error> {
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    if inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == target)) {
        return Err(Error::plain(
            format!("{} is an input, and would be overwritten", path.display()),
            "give the output another name",
        ));
    }
    if target.parent().and_then(Laboratory::around).is_some_and(|laboratory| laboratory.guards(&target)) {
        return Err(Error::plain(
            format!("{} is among a laboratory's records or keys", path.display()),
            "write the output to another folder",
        ));
    }
    crate::disk::replace(&target, bytes).map_err(|error| Error::io("write", path, &error))
}

/// Prints a value as JSON, or else the report that `write` makes of it.
pub(super) fn either<T: Serialize>(as_json: bool, value: &T, write: impl FnOnce(&T, &mut Sheet)) -> Result<(), Error> {
    if as_json {
        return json(value);
    }
    let mut sheet = Sheet::default();
    write(value, &mut sheet);
    result(&sheet.finish())
}
