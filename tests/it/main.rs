//! Tests through the command and the public API. They are one program, so they link once.

mod air;
mod air_log;
#[path = "../../fixtures/api-1/program.rs"]
mod api_1;
mod audit;
mod bad_input;
mod barometer;
mod cases;
mod certificate;
mod checks;
mod command;
mod conformity;
mod control;
mod corrections;
mod coverage;
mod designs;
mod disk_errors;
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
mod remarks;
mod shared_errors;
mod simulation;
mod slip_campaign;
mod slips;
mod stored_data;
mod support;
mod tables;
#[path = "../../src/testing.rs"]
mod testing;
mod thresholds;
mod unsaved;
mod verify;
mod weighing;
mod wording;
mod workbench;
