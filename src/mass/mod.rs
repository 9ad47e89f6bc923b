//! The measurement model of a mass calibration, and its checks. docs/model.md has the equations.
//!
//! A single comparison is a weighing design with one row, so every calibration takes one path:
//! [`Calibration`] → `model` → `evaluate` → [`Evaluation`].

mod ambient;
mod calibration;
mod checks;
mod comparison;
mod conventional;
mod design;
mod evaluate;
mod evaluation;
mod model;
mod policy;
mod statement;
mod weight;

pub(crate) use ambient::{AirMethod, Ambient, Condition, Measurand, Origin, Sensor, StatedSpread, Values};
pub use calibration::Calibration;
pub(crate) use calibration::Restraint;
pub(crate) use comparison::{Comparator, Comparison, Cycle, CycleKind, Pooled, Scatter, Sensitivity};
pub(crate) use design::undetermined_weights;
pub use evaluation::{BudgetLine, ComparisonResult, CycleResult, Evaluation, Part, Reported, Role, WeightResult};
pub use policy::Verdict;
pub(crate) use policy::{Capability, DecisionRule, Policy};
pub(crate) use statement::Statement;
pub(crate) use weight::{Adjustment, Body, DensitySource, Given, Grade, Known, Purpose, Weight};
