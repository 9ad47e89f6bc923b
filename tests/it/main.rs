//! Tests through the command and the public API. They are one program, so they link once.

mod bad_input;
mod cases;
mod certificate;
mod checks;
mod command;
mod file_forms;
mod model;
mod properties;
mod support;
#[path = "../../src/testing.rs"]
mod testing;
