//! The measurement model of a mass calibration, and its checks. docs/model.md has the equations.
//!
//! A single comparison is a weighing design with one row, so every calibration takes one path:
//! [`Calibration`] → `model` → `calculation` → [`Evaluation`].

mod calculation;
mod calibration;
mod checks;
pub(crate) mod circular;
mod comparison;
mod conformity;
pub(crate) mod control;
mod conventional;
mod design;
mod evaluation;
mod fit;
mod grade;
mod marked;
mod model;
mod policy;
pub(crate) mod previous;
mod propagation;
mod second_order;
mod simulation;
pub(crate) mod slips;
mod statement;
mod term;
mod weight;

pub use calibration::Calibration;
pub(crate) use calibration::Restraint;
pub use circular::CircularRun;
pub(crate) use comparison::{
    Comparator, Comparison, Cycle, CycleKind, DayEffect, LoadRange, Pooled, Scatter, Sensitivity, Series,
};
pub(crate) use conformity::{Ground, Property};
pub(crate) use design::{Design, parse_row, undetermined_weights};
pub(crate) use evaluation::UP_TO;
pub use evaluation::{
    AsFound, BudgetLine, ComparisonResult, ControlTest, CycleResult, Evaluation, Fit, MonteCarlo, Part, Reported, Role,
    WeightResult,
};
pub(crate) use grade::{Grade, Share};
pub(crate) use marked::{AsMarked, InMilligrams};
pub use policy::Verdict;
pub(crate) use policy::{Capability, DecisionRule, Policy, Requirement, Stabilisation};
pub(crate) use statement::Statement;
pub(crate) use term::{Bearer, OwnTerm};
pub(crate) use weight::{Accepted, Adjustment, Body, DensitySource, Given, Known, Purpose, Weight};
