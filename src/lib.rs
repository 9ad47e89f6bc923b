//! Mass calibration to OIML R 111: from comparator readings to the certificate.
//!
//! Build a [`Procedure`], check it into a [`Calibration`], and evaluate that. The [`Evaluation`] is plain data, and
//! renders as text, JSON or a PDF. Every quantity is text with its unit. The data below are simulated.
//!
//! ```
//! use ponderal::procedure::{Air, Comparator, Comparison, Quantity, Readings, Sensor, Uncertainty, Weight};
//! use ponderal::{Procedure, Status, Template};
//!
//! let reference = Weight::new("E2-200g", "200 g")
//!     .class("E2")
//!     .conventional_mass(Quantity::new("200 g + 0.08 mg").with(Uncertainty::expanded("0.10 mg", 2.0)))
//!     .density(Quantity::new("7960 kg/m3").with(Uncertainty::expanded("10 kg/m3", 2.0)))
//!     .instability(Uncertainty::half_width("0.03 mg"))
//!     .certificate("EXAMPLE-E2-17")
//!     .issuer("Example national institute")
//!     .due("2028-01-15");
//!
//! // Each cycle is A1, B1, B2, A2.
//! let cycles = [[200.00002, 200.00031, 200.00033, 200.00003], [200.00004, 200.00032, 200.00033, 200.00006]];
//!
//! let procedure = Procedure::new("2026-03-24")
//!     .simulated()
//!     .job("ORDER-17")
//!     .customer("Example customer", "1 Example Street")
//!     .operator("Calibration technician")
//!     .reference(reference)
//!     .test(Weight::new("F1-200g", "200 g").class("F1").material("stainless steel"))
//!     .comparator(Comparator::new("C-205", "0.01 mg").pooled_s("0.02 mg", 45.0))
//!     .sensor(Sensor::new("Barometer", "pressure", Uncertainty::standard("0.1 hPa")))
//!     .sensor(Sensor::new("Thermometer", "temperature", Uncertainty::standard("0.05 K")))
//!     .sensor(Sensor::new("Hygrometer", "humidity", Uncertainty::standard("1 %")))
//!     .air(Air::new().temperature("20.3 °C").pressure("1002.4 hPa").humidity("47 %"))
//!     .comparison(Comparison::new(["E2-200g"], ["F1-200g"]).comparator("C-205").readings(Readings::abba("g", cycles)));
//!
//! let evaluation = procedure.build()?.evaluate()?;
//!
//! let weight = &evaluation.weights[0];
//! assert_eq!(weight.reported.value, "200 g + 0.36 mg");
//! assert_eq!(weight.reported.expanded, "0.11 mg");
//! assert_eq!(weight.conforms, Some(true));
//!
//! // A result is only as good as its checks. Show them to whoever signs.
//! assert!(!evaluation.has_failed_check());
//! for check in evaluation.checks.iter().filter(|check| check.status >= Status::Warn) {
//!     eprintln!("{}: {check}", check.status.name());
//! }
//!
//! println!("{}", evaluation.to_text());
//! let json: String = evaluation.to_json();
//! let pdf: Vec<u8> = evaluation.draft_pdf(&Template::default())?;
//! # assert!(pdf.starts_with(b"%PDF") && json.contains("U_mg"));
//! # Ok::<(), ponderal::Error>(())
//! ```
//!
//! # Faults
//!
//! Doubtful input is refused. An [`Error`] lists the first 100 faults. Each [`Fault`] has its cause and its fix.
//!
//! ```
//! use ponderal::Procedure;
//! use ponderal::procedure::Air;
//!
//! let error = Procedure::new("2026-03-24").air(Air::new().humidity("0.45 %")).build().unwrap_err();
//! assert!(error.faults().iter().any(|fault| fault.fix.contains("For 45 % write 45")));
//! ```
//!
//! # A laboratory
//!
//! A [`Laboratory`] is a folder that the command and the workbench use too. Each [`Change`] to a [`Job`] is checked,
//! made whole or not at all, and entered in the job's journal. The example laboratory's data are simulated.
//!
//! ```
//! use ponderal::{Change, Laboratory, Signing};
//!
//! # let folder = tempfile::tempdir()?;
//! let laboratory = Laboratory::create_example(&folder)?;
//! let mut job = laboratory.job("procedures/practice.toml")?;
//!
//! let columns = ["A1", "B1", "B2", "A2", "temperature", "pressure", "humidity"];
//! let rows = [
//!     ["0.00", "0.30", "0.31", "0.01", "20.3", "1002.4", "47"],
//!     ["0.01", "0.33", "0.32", "0.02", "20.3", "1002.3", "47"],
//!     ["0.02", "0.83", "0.34", "0.02", "20.4", "1002.3", "48"],
//! ];
//! for (row, values) in (1..).zip(rows) {
//!     for (column, value) in columns.into_iter().zip(values) {
//!         job.change("Technician", Change::enter(row, column, value))?;
//!     }
//! }
//!
//! // One reading was mistyped. The certificate is refused until it is corrected.
//! assert!(laboratory.issue(&job, &Signing::default()).is_err());
//! let changed = job.change("Technician", Change::enter(3, "B1", "0.33").because("Mistyped"))?;
//! assert_eq!(changed.entries[0].from.as_deref(), Some("0.83"));
//! assert_eq!(job.evaluate()?.unwrap().weights[0].conforms, Some(true));
//!
//! let certificate = laboratory.issue(&job, &Signing::by("Head of laboratory"))?;
//! assert!(laboratory.audit()?.findings.is_empty());
//! assert!(ponderal::verify(&certificate.pdf, &laboratory.public_key()?)?.findings.is_empty());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Files
//!
//! | To | Use |
//! |---|---|
//! | Evaluate a procedure file | [`Calibration::read`] |
//! | Use a key that [`Procedure`] has no method for | [`Calibration::parse`], on the text of a procedure |
//! | Take standards, letterhead, CMC and decision rule from a laboratory's folder | [`Procedure::build_in`], and [`Template::of_laboratory`] |
//! | Issue a numbered and sealed certificate | Save [`Procedure::to_toml`], open it with [`Laboratory::job`], and call [`Laboratory::issue`] |
//!
//! # Features
//!
//! The library needs none, so depend on it with `default-features = false`.
//!
//! | Feature | Adds |
//! |---|---|
//! | `cli` | The `ponderal` command |
//! | `instruments` | Its commands that read comparators and air stations. It needs `cli` |
//! | `workbench` | Its command `serve`. It needs both others |
//!
//! # Later releases
//!
//! What is documented here keeps working; hidden items serve only the command. Structs may gain fields, and enums
//! variants. The ids of checks stay, but the wording of messages may change.
//!
//! Dates are those of `chrono` 0.4, and the results implement `serde`'s `Serialize`.

#![warn(missing_docs)]
#![cfg_attr(not(test), warn(clippy::unwrap_used, clippy::expect_used, clippy::panic, unused_crate_dependencies))]
// Much of what the library holds is reached only through the command.
#![cfg_attr(not(feature = "workbench"), allow(dead_code, unused_imports))]

mod air;
mod archive;
mod barometer;
mod builder;
mod check;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod correction;
mod disk;
mod error;
#[cfg(any(fuzzing, test))]
#[doc(hidden)]
pub mod fuzzing;
mod input;
mod instrument;
mod laboratory;
mod limits;
mod mass;
mod particulars;
mod quantity;
mod r111;
mod report;
mod room;
mod said;
mod schema;
#[cfg(any(feature = "cli", test))]
mod selftest;
#[cfg(test)]
mod testing;
mod uncertainty;
mod work;
#[cfg(feature = "workbench")]
mod workbench;

pub mod procedure {
    //! A procedure, built in code.
    //!
    //! Each method sets the key of the same name in a procedure file, which `docs/procedure.md` describes. Nothing is
    //! checked until [`Procedure::build`], which uses the same reader as the command does, and reports the faults together.
    //!
    //! Methods that "add" may be called many times. Any other is called once: `build` refuses a second call, since the first
    //! would be lost.

    pub use crate::builder::{Air, Comparator, Comparison, Procedure, Quantity, Readings, Sensor, Uncertainty, Weight};
}

pub use check::{Check, Status};
pub use error::{Error, Fault};
pub use laboratory::Laboratory;
pub use laboratory::jobs::{Change, Changed, Job, JobState, JournalEntry, ListedJob};
pub use laboratory::library::{Audited, Certificate, Signing, Verified, verify};
pub use mass::{
    AsFound, BudgetLine, Calibration, CircularRun, ComparisonResult, ControlTest, CycleResult, Evaluation, Fit,
    MonteCarlo, Part, Reported, Role, Verdict, WeightResult,
};
pub use procedure::Procedure;
pub use report::Template;
pub use uncertainty::Distribution;
