//! Tests through the command and the public API. They are one program, so they link once.

mod air;
mod air_log;
mod audit;
mod bad_input;
mod barometer;
mod cases;
mod certificate;
mod checks;
mod command;
mod control;
mod designs;
mod file_forms;
mod formats;
mod interruptions;
mod issuing;
mod laboratory;
mod library;
mod lookups;
mod manual;
mod model;
mod monte_carlo;
mod planning;
mod properties;
mod register;
mod simulation;
mod support;
mod table_logs;
mod table_rows;
mod tables;
#[path = "../../src/testing.rs"]
mod testing;
mod thresholds;
mod verify;
mod weighing;
mod workbench;
