//! Mass calibration to OIML R 111: from comparator readings to the certificate.
//!
//! Read a [`Calibration`], evaluate it, and use the [`Evaluation`] as data or as a PDF.
//!
//! ```
//! use ponderal::{Calibration, Template};
//!
//! let evaluation = Calibration::read("procedures/kilogram.toml")?.evaluate()?;
//!
//! let weight = &evaluation.weights[0];
//! assert_eq!(weight.reported.value, "1 kg + 0.112 mg");
//! assert_eq!(weight.reported.expanded, "0.027 mg");
//! assert_eq!(weight.conforms, Some(true));
//! assert!(!evaluation.has_failed_check());
//!
//! let pdf = evaluation.draft_pdf(&Template::default())?;
//! assert!(pdf.starts_with(b"%PDF"));
//! # Ok::<(), ponderal::Error>(())
//! ```

#![warn(missing_docs)]
#![cfg_attr(not(test), warn(clippy::unwrap_used, clippy::expect_used, clippy::panic))]
// Much of what the library holds is reached only through the command.
#![cfg_attr(not(feature = "workbench"), allow(dead_code, unused_imports))]

mod air;
mod archive;
mod barometer;
#[cfg(feature = "instruments")]
mod bench;
mod check;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod disk;
mod error;
#[cfg(any(fuzzing, test))]
#[doc(hidden)]
pub mod fuzzing;
mod input;
mod instrument;
mod limits;
mod mass;
mod particulars;
#[cfg(feature = "cli")]
mod plan;
mod quantity;
mod r111;
mod report;
mod room;
#[cfg(test)]
mod testing;
mod uncertainty;
#[cfg(feature = "workbench")]
mod workbench;

pub use check::{Check, Status};
pub use error::{Error, Fault};
pub use mass::{
    AsFound, BudgetLine, Calibration, CircularRun, ComparisonResult, ControlTest, CycleResult, Evaluation, Fit,
    MonteCarlo, Part, Reported, Role, Verdict, WeightResult,
};
pub use report::Template;
pub use uncertainty::Distribution;
