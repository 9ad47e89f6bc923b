//! The one door to a laboratory: its jobs, its register and its certificates.
//!
//! The command, the workbench and the library call what is here, and hold no rule of their own.

pub(crate) mod air_logs;
pub(crate) mod attachments;
pub(crate) mod audit;
pub(crate) mod document;
mod folder;
pub(crate) mod fonts;
pub(crate) mod forms;
mod git;
mod init;
pub(crate) mod issuing;
pub(crate) mod jobs;
mod kept;
pub(crate) mod library;
pub(crate) mod lookups;
pub(crate) mod papers;
mod past;
pub(crate) mod plan;
pub(crate) mod reading;
pub(crate) mod register;
pub(crate) mod returning;
mod statement;
pub(crate) mod stationery;
#[cfg(test)]
mod tests;
#[cfg(feature = "instruments")]
pub(crate) mod weighing;

pub use folder::Laboratory;
