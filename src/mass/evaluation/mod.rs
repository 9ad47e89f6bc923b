//! The results of a calibration, as plain data. The field names are the keys of the JSON output.

mod comparison;
mod control_test;
mod weight;

pub use comparison::{ComparisonResult, CycleResult, Fit};
pub use control_test::ControlTest;
pub(crate) use control_test::UP_TO;
pub use weight::{AsFound, BudgetLine, MonteCarlo, Part, Reported, Role, WeightResult};

use std::sync::Arc;

use chrono::NaiveDate;
use serde::Serialize;

use super::previous::Recollection;
use super::{Calibration, CircularRun};
use crate::check::{Check, Status};

/// Everything that follows from a [`Calibration`].
///
/// Masses are in mg and unrounded. An error is a value less the nominal value. What does not
/// apply, or is infinite, is `None`.
///
/// You may sort, filter or change its fields for your own use. Its methods ignore that: they always give what was computed.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Evaluation {
    /// The date of the calibration.
    pub date: NaiveDate,
    /// The order number.
    pub job: Option<String>,
    /// Whether the procedure says that its data were not measured.
    pub simulated: bool,
    /// The test weights, and then the check standards. A weight as found is a test weight that has an `as_found_of`.
    pub weights: Vec<WeightResult>,
    /// The covariances of the conventional masses in `weights`, in mg².
    pub covariance_mg2: Vec<Vec<f64>>,
    /// The comparisons, in the procedure's order.
    pub comparisons: Vec<ComparisonResult>,
    /// The runs of circular weighings.
    pub circular: Vec<CircularRun>,
    /// How well the comparisons agree, if there are more than the solution needs.
    pub fit: Option<Fit>,
    /// The tests of statistical control.
    pub control: Vec<ControlTest>,
    /// Every check that was made, and every assumption.
    pub checks: Vec<Check>,
    #[serde(skip)]
    pub(crate) calibration: Arc<Calibration>,
    #[serde(skip)]
    pub(super) untouched: Option<Arc<Evaluation>>,
}

impl Evaluation {
    /// The renderers pair fields by their places, which a caller may since have changed.
    pub(crate) fn as_computed(&self) -> &Evaluation {
        self.untouched.as_deref().unwrap_or(self)
    }

    /// Whether any check failed. A weight that does not conform is a result, not a failed check.
    pub fn has_failed_check(&self) -> bool {
        self.as_computed().checks.iter().any(|check| check.status == Status::Fail)
    }

    /// With each weight's last result, for the technician's eyes. A certificate or a record is never made from it.
    pub(crate) fn beside(&self, recollection: &Recollection) -> Evaluation {
        let mut shown = self.clone();
        for result in &mut shown.weights {
            result.previous = recollection.weights.iter().find(|previous| previous.id == result.id).cloned();
        }
        shown.checks.extend(recollection.checks());
        shown
    }

    /// The value and the U that lead a weight's certificate. Any but a conventional mass says what it is.
    pub(crate) fn leading(&self, result: &WeightResult) -> (String, String) {
        let weight = &self.calibration.weights[result.index];
        match (&result.as_marked, result.mass_statement) {
            (Some(force), _) if weight.force.is_some() => (format!("{} (force)", force.value()), force.expanded()),
            (_, Some((mass, _))) if weight.leads_with_mass => (format!("{} (mass)", mass.value()), mass.expanded()),
            _ => (result.statement.value(), result.statement.expanded()),
        }
    }

    /// The weights that a certificate gives a result for: the test weights, as they were left.
    pub(crate) fn certified(&self) -> impl Iterator<Item = &WeightResult> {
        self.weights.iter().filter(|result| result.role == Role::Test && result.as_found_of.is_none())
    }
}
