//! Results go to standard output, and messages to standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use serde::Serialize;

use crate::error::Error;
use crate::report::terminal::Sheet;
use crate::report::terminal::grid::hanging;

pub(super) fn result(text: &str) -> Result<(), Error> {
    let mut output = anstream::stdout().lock();
    printed(output.write_all(text.as_bytes()).and_then(|()| output.flush()))
}

pub(super) fn json(value: &impl Serialize) -> Result<(), Error> {
    let mut output = BufWriter::with_capacity(1 << 16, io::stdout().lock());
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

/// Prints a value as JSON, or else the report that `write` makes of it.
pub(super) fn either<T: Serialize>(as_json: bool, value: &T, write: impl FnOnce(&T, &mut Sheet)) -> Result<(), Error> {
    if as_json {
        return json(value);
    }
    let mut sheet = Sheet::default();
    write(value, &mut sheet);
    result(&sheet.finish())
}

pub(super) fn warn(warnings: &[String]) {
    for warning in warnings {
        // A line that is indented is there to be copied, and so is not wrapped.
        let lines = if warning.contains("\n  ") { warning.lines().collect() } else { vec![warning.as_str()] };
        let set =
            |line: &str| if line.starts_with("  ") { line.replace(char::is_control, " ") } else { hanging(line, 9) };
        message(format!("warning: {}", lines.into_iter().map(set).collect::<Vec<_>>().join("\n         ")));
    }
}
