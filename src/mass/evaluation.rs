//! The results of a calibration, as plain data. The field names are the keys of the JSON output.

use std::sync::Arc;

use chrono::{NaiveDate, NaiveDateTime};
use serde::Serialize;

use super::previous::Previous;
use super::{Calibration, CircularRun, ControlTest, Ground, MonteCarlo, Statement, Verdict};
use crate::check::{Check, Status};
use crate::quantity::Mass;
use crate::uncertainty::Distribution;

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

    /// The weights that a certificate gives a result for: the test weights, as they were left.
    pub(crate) fn certified(&self) -> impl Iterator<Item = &WeightResult> {
        self.weights.iter().filter(|result| result.role == Role::Test && result.as_found_of.is_none())
    }
}

/// Why a weight was measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Role {
    /// It is being calibrated.
    Test,
    /// It is the laboratory's check standard.
    Check,
}

/// The result for one weight.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct WeightResult {
    /// Its id in the procedure.
    pub id: String,
    /// Why it was measured.
    pub role: Role,
    /// Its accuracy class.
    pub class: Option<String>,
    /// The nominal value.
    pub nominal_mg: f64,
    /// The error of its conventional mass.
    pub conventional_error_mg: f64,
    /// The combined standard uncertainty of the conventional mass, u_c.
    pub u_mg: f64,
    /// The error of its mass. It needs a volume, density or material.
    pub mass_error_mg: Option<f64>,
    /// The combined standard uncertainty of the mass.
    pub u_mass_mg: Option<f64>,
    /// The part of u_c from the weighing process.
    pub u_w_mg: f64,
    /// The part from the references.
    pub u_ref_mg: f64,
    /// The part from buoyancy. It is negative where its variance is.
    pub u_b_mg: f64,
    /// The part from the comparator.
    pub u_ba_mg: f64,
    /// u_c with the second-order term u(ρa)·u(V).
    pub u_second_order_mg: f64,
    /// The effective degrees of freedom of u_c.
    pub dof: Option<f64>,
    /// The coverage factor.
    pub k: f64,
    /// The expanded uncertainty, U: k·u_c, or the laboratory's CMC if that is larger.
    #[serde(rename = "U_mg")]
    pub expanded_mg: f64,
    /// The laboratory's CMC for this nominal value.
    pub cmc_mg: Option<f64>,
    /// The maximum permissible error of its class.
    pub mpe_mg: Option<f64>,
    /// Whether the printed figures show conformity to the class, and neither its density nor its magnetism is outside
    /// the limits. `None` also for a conditional verdict.
    ///
    /// `Some(false)` need not mean a bad weight: see [`Verdict::NotShown`].
    pub conforms: Option<bool>,
    /// The same, in the decision rule's own terms.
    pub verdict: Option<Verdict>,
    /// What keeps it from conforming.
    #[serde(skip_serializing_if = "Ground::follow_from_the_figures")]
    pub(crate) grounds: Vec<Ground>,
    /// If it was adjusted, its conventional mass before that, whether stated or weighed.
    pub as_found: Option<AsFound>,
    /// If this is a weight as it was found, the id of that weight as it was left.
    pub as_found_of: Option<String>,
    /// The volume at 20 °C that was used.
    pub volume_cm3: Option<f64>,
    /// Its standard uncertainty.
    pub u_volume_cm3: Option<f64>,
    /// The cubic expansion coefficient, if one was given.
    pub expansion_per_k: Option<f64>,
    /// The air density of this calibration, as it bears on the volume's share of the result.
    pub air_density_kg_m3: Option<f64>,
    /// The inputs, the largest share first.
    pub budget: Vec<BudgetLine>,
    /// The figures as they are printed.
    pub reported: Reported,
    /// If it was asked for.
    pub monte_carlo: Option<MonteCarlo>,
    /// Its last certified result, where the laboratory has put that beside it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) previous: Option<Previous>,
    /// The degrees of freedom of u_w and u_ba together.
    #[serde(skip)]
    pub(crate) weighing_dof: f64,
    /// Its place among the calibration's weights.
    #[serde(skip)]
    pub(crate) index: usize,
    #[serde(skip)]
    pub(crate) statement: Statement,
    /// The mass, with its own coverage factor.
    #[serde(skip)]
    pub(crate) mass_statement: Option<(Statement, f64)>,
}

impl WeightResult {
    /// The nominal value stands in where the density is unknown.
    pub(crate) fn mass(&self) -> Mass {
        Mass { mg: self.nominal_mg + self.mass_error_mg.unwrap_or(0.0) }
    }

    /// Whether U is the laboratory's CMC, and not k·u.
    pub(crate) fn is_at_cmc(&self) -> bool {
        self.expanded_mg > self.k * self.u_mg
    }
}

/// The conventional mass of a weight before its adjustment.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct AsFound {
    /// Whether the procedure states it. If not, it was weighed, and has a [`WeightResult`] of its own.
    pub stated: bool,
    /// Its error.
    pub conventional_error_mg: f64,
    /// Its standard uncertainty.
    pub u_mg: f64,
    /// The coverage factor.
    pub k: f64,
    /// The expanded uncertainty, U: k·u, or the laboratory's CMC if that is larger.
    #[serde(rename = "U_mg")]
    pub expanded_mg: f64,
    /// What the decision rule says of the printed figures.
    pub verdict: Option<Verdict>,
    /// What kept it from conforming.
    #[serde(skip_serializing_if = "Ground::follow_from_the_figures")]
    pub(crate) grounds: Vec<Ground>,
    /// The figures as they are printed.
    pub reported: Reported,
    #[serde(skip)]
    pub(crate) statement: Statement,
}

/// A rounded result. Both texts can be read back as quantities.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Reported {
    /// The conventional mass, such as `1 kg + 0.112 mg`.
    pub value: String,
    /// The expanded uncertainty, such as `0.027 mg`.
    #[serde(rename = "U")]
    pub expanded: String,
}

/// One of the four parts of R 111's budget.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Part {
    /// u_w
    Weighing,
    /// u_ref
    Reference,
    /// u_b
    Buoyancy,
    /// u_ba
    Comparator,
}

/// One term of a budget. A term that is not a single input, such as a covariance, has only a contribution and a share.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct BudgetLine {
    /// What it is, in words.
    pub name: String,
    /// The part that it belongs to. `None` for the line that gathers the smallest terms of a long budget.
    pub part: Option<Part>,
    /// The input's value, in `unit`.
    pub estimate: Option<f64>,
    /// Its standard uncertainty, in `unit`.
    pub u: Option<f64>,
    /// Empty for a pure number.
    pub unit: Option<&'static str>,
    /// Its distribution.
    pub distribution: Option<Distribution>,
    /// Its degrees of freedom.
    pub dof: Option<f64>,
    /// The change of the result, in mg per `unit`.
    pub sensitivity: Option<f64>,
    /// The square root of its variance term, negative where that term is.
    pub contribution_mg: f64,
    /// Its variance term as a share of u_c². The shares add up to 100.
    pub share_percent: f64,
}

/// The fit of a design.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Fit {
    /// The sum of the squared residuals, weighted by their uncertainties.
    pub chi_squared: f64,
    /// Its degrees of freedom.
    pub dof: usize,
    /// √(χ²/dof), which is near 1 if the uncertainties are right.
    pub birge_ratio: f64,
    /// The comparison or reference with the largest normalised residual, and all that the design cannot tell from it.
    pub suspects: Vec<String>,
}

/// The result of one comparison.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ComparisonResult {
    /// Such as `3`, or `3.2` for the second difference that one weighing gives.
    pub number: String,
    /// The weights on the side that is loaded first.
    pub a: Vec<String>,
    /// The weights on the other side.
    pub b: Vec<String>,
    /// The comparator's id.
    pub comparator: Option<String>,
    /// The kind of cycle.
    pub cycle: &'static str,
    /// The mean difference of mass, b − a.
    pub mass_difference_mg: f64,
    /// The standard deviation of its cycles.
    pub s_mg: Option<f64>,
    /// The standard uncertainty of the mean.
    pub u_w_mg: f64,
    /// The standard uncertainty from the comparator.
    pub u_ba_mg: f64,
    /// The correction for the heights of the centres of mass, which the difference includes.
    pub height_mg: Option<f64>,
    /// The difference less what the solution makes of it.
    pub residual_mg: f64,
    /// The residual in units of its own standard deviation. `None` if no other weighing checks this one.
    pub normalised_residual: Option<f64>,
    /// Its cycles. A stated difference is one entry.
    pub cycles: Vec<CycleResult>,
}

/// The figures of one cycle.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct CycleResult {
    /// Its number in the readings, which `exclude` takes. An excluded cycle leaves a gap.
    pub number: usize,
    /// When it was weighed.
    pub time: Option<NaiveDateTime>,
    /// ΔI: b − a as indicated, before any sensitivity factor.
    pub indication_mg: f64,
    /// The air density. `None` where the comparison is left uncorrected.
    pub air_density_kg_m3: Option<f64>,
    /// The buoyancy correction.
    pub buoyancy_mg: Option<f64>,
    /// Δm
    pub mass_difference_mg: f64,
}
