//! The result for one weight, with its budget.

use rust_decimal::Decimal;
use serde::Serialize;

use crate::mass::previous::Previous;
use crate::mass::{AsMarked, Ground, Share, Statement, Verdict};
use crate::quantity::Mass;
use crate::said::Said;
use crate::uncertainty::Distribution;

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
    /// Its leading result in its own unit, if that is a customary one; or its force, if it is marked in that.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) as_marked: Option<AsMarked>,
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
    /// The one of those two that its verdict is on.
    #[serde(skip)]
    pub(crate) judged: Statement,
    #[serde(skip)]
    pub(crate) most_expanded: Share,
}

impl WeightResult {
    /// The nominal value stands in where the density is unknown.
    pub(crate) fn mass(&self) -> Mass {
        Mass { mg: self.nominal_mg + self.mass_error_mg.unwrap_or(0.0) }
    }

    /// Whether U is small enough for its class. With no MPE, any U is.
    pub(crate) fn is_fit(&self) -> bool {
        let mpe = self.mpe_mg.and_then(|mpe| Decimal::try_from(mpe).ok());
        mpe.is_none_or(|mpe| self.most_expanded.allows(self.judged.rounded.expanded, mpe))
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
    #[serde(skip)]
    pub(crate) said: Said,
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

/// What Monte Carlo gives for a weight's conventional error.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct MonteCarlo {
    /// The number of trials.
    pub trials: usize,
    /// The seed of the random numbers.
    pub seed: u64,
    /// The coverage probability of both intervals.
    pub probability: f64,
    /// The mean. `None` if an input has one degree of freedom.
    pub mean_mg: Option<f64>,
    /// The standard deviation. `None` if an input has two degrees of freedom or fewer.
    pub u_mg: Option<f64>,
    /// The lower end of the shortest coverage interval.
    pub low_mg: f64,
    /// Its upper end.
    pub high_mg: f64,
    /// The lower end of the first-order interval.
    pub first_order_low_mg: f64,
    /// Its upper end.
    pub first_order_high_mg: f64,
    /// Whether the two intervals agree to one significant digit of u (JCGM 101, 8).
    pub validates: bool,
    /// Where the histogram's first bin starts.
    pub histogram_from_mg: f64,
    /// The width of a bin.
    pub histogram_step_mg: f64,
    /// The trials in each bin.
    pub histogram: Vec<u32>,
}
