//! Magnetism, and buoyancy that is left uncorrected. Each is an error of the weight that is being calibrated, and the
//! same in all its comparisons, so neither runs nor a design average it down.

use super::row::uncorrected;
use super::{Row, series};
use crate::mass::design::Solution;
use crate::mass::{Calibration, Comparison, Part};
use crate::said::{said, word};
use crate::uncertainty::{Estimate, Heading, Inputs, SharedErrors};

/// A smaller gain is what rounding leaves of none.
const NO_GAIN: f64 = 1e-9;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Effect {
    Magnetism,
    Buoyancy,
}

/// A weight, with its coefficient in a comparison.
type Signed = (usize, f64);

pub(super) fn add_errors(rows: &mut [Row], calibration: &Calibration, solution: &Solution, inputs: &mut Inputs<Part>) {
    let mut shared = SharedErrors::default();
    let weighings: Vec<_> = series::weighings(rows).collect();
    for weighing in weighings {
        // The spread of buoyancy is stated for a comparison, with its standard. So a weight that other weighings
        // calibrate, and that only serves as the standard here, brings no second share of it.
        let is_calibrated_here = |weight| weighing.clone().any(|datum| solution.gain(weight, datum).abs() > NO_GAIN);
        for row in &mut rows[weighing.clone()] {
            let comparison = row.comparison;
            let magnetism = calibration.comparator_of(comparison).and_then(|comparator| comparator.magnetism);
            let effects = [
                (Effect::Magnetism, magnetism, bearers(comparison, calibration, |_| true)),
                (Effect::Buoyancy, uncorrected(comparison), bearers(comparison, calibration, is_calibrated_here)),
            ];
            for (effect, spread, bearers) in effects {
                for (weight, sign) in bearers {
                    let heading = heading(effect, weight, calibration);
                    let error = shared.of((effect, weight), heading, Estimate { value: 0.0, spread }, inputs);
                    row.of_loads.extend(error.error.map(|_| error.error_times(sign)));
                }
            }
        }
    }
}

/// The unknown weights that `counts` picks. Between references, the one that the procedure lists last stands for them.
fn bearers(comparison: &Comparison, calibration: &Calibration, counts: impl Fn(usize) -> bool) -> Vec<Signed> {
    let weights = &calibration.weights;
    let is_bearer = |&(weight, _): &Signed| weights[weight].known().is_none() && counts(weight);
    let bearers: Vec<Signed> = comparison.signed_weights().filter(is_bearer).collect();
    if !bearers.is_empty() {
        return bearers;
    }
    let last = comparison.signed_weights().max_by_key(|&(weight, _)| (!weights[weight].is_tare(), weight));
    last.into_iter().collect()
}

fn heading(effect: Effect, weight: usize, calibration: &Calibration) -> Heading<Part> {
    let (id, is_alone) = (&calibration.weights[weight].id, calibration.comparisons.len() == 1);
    let (name, part) = match effect {
        Effect::Magnetism if is_alone => (word("magnetism"), Part::Comparator),
        Effect::Magnetism => (said!("input-magnetism", "magnetism of {id}", id = id), Part::Comparator),
        Effect::Buoyancy if is_alone => (word("buoyancy, not corrected"), Part::Buoyancy),
        Effect::Buoyancy => (said!("input-buoyancy", "buoyancy of {id}, not corrected", id = id), Part::Buoyancy),
    };
    Heading { name, part, unit: "mg" }
}
