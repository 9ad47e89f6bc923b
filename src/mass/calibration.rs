//! A calibration job, with every input read and found usable.

use chrono::NaiveDate;

use super::{Comparator, Comparison, Sensor, Weight};
use crate::check::Check;
use crate::quantity::{Rounding, print};

/// The weights, instruments and readings of one job.
///
/// It can only be made by reading a procedure, so it is valid by construction: every id is known,
/// every value is plausible, and the comparisons determine every weight.
#[derive(Clone, Debug)]
pub struct Calibration {
    pub(crate) particulars: Particulars,
    pub(crate) weights: Vec<Weight>,
    pub(crate) comparators: Vec<Comparator>,
    pub(crate) sensors: Vec<Sensor>,
    pub(crate) comparisons: Vec<Comparison>,
    pub(crate) restraint: Restraint,
    pub(crate) independent_references: bool,
    /// Whether u_c includes the second-order buoyancy term.
    pub(crate) second_order: bool,
    pub(crate) rounding: Rounding,
    /// What the reader found doubtful but usable.
    pub(crate) remarks: Vec<Check>,
}

/// What a certificate says about the job, beside the results.
#[derive(Clone, Debug, Default)]
pub(crate) struct Particulars {
    pub date: NaiveDate,
    pub job: Option<String>,
    pub customer: Option<Customer>,
    pub operator: Option<String>,
    pub place: Option<String>,
    pub notes: Vec<String>,
    /// Some or all of the data were not measured.
    pub simulated: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Customer {
    pub name: String,
    pub address: Option<String>,
    pub contact: Option<String>,
}

/// How the references tie down the solution.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Restraint {
    /// One reference is held fixed; several are observations, weighted by their uncertainties.
    #[default]
    Weighted,
    /// The sum of the references is held fixed.
    Sum,
}

impl Calibration {
    pub(crate) fn ids(&self, weights: &[usize]) -> Vec<String> {
        weights.iter().map(|&weight| self.weights[weight].id.clone()).collect()
    }

    pub(crate) fn comparison_name(&self, index: usize) -> String {
        Comparison::name(index, self.comparisons.len())
    }

    pub(crate) fn list_of(&self, weights: &[usize]) -> String {
        print::list(&self.ids(weights), "and")
    }

    pub(crate) fn comparator_of(&self, comparison: &Comparison) -> Option<&Comparator> {
        comparison.comparator.map(|index| &self.comparators[index])
    }

    pub(crate) fn uses_comparator(&self, index: usize) -> bool {
        self.comparisons.iter().any(|comparison| comparison.comparator == Some(index))
    }

    pub(crate) fn uses_sensor(&self, index: usize) -> bool {
        self.comparisons
            .iter()
            .flat_map(|comparison| comparison.ambient.values())
            .any(|condition| condition.sensor == Some(index))
    }

    /// The indices of the references.
    pub(crate) fn references(&self) -> Vec<usize> {
        (0..self.weights.len()).filter(|&index| self.weights[index].known().is_some()).collect()
    }
}
