//! The results of the comparisons, and how well they agree.

use crate::said::Said;
use chrono::NaiveDateTime;
use serde::Serialize;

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
    #[serde(skip)]
    pub(crate) suspects_said: Vec<Said>,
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
