//! Gravity falls with height, so a load whose centre of mass is higher seems lighter.

use crate::mass::{Calibration, Comparison, Part};
use crate::quantity::{Length, STANDARD_GRAVITY};
use crate::uncertainty::{Estimate, Inputs, Number, Term};

/// In free air, in (m/s²)/m.
pub(in crate::mass) const FREE_AIR_GRADIENT: f64 = 3.086e-6;

/// The inputs that all comparisons share.
pub(super) struct Heights {
    gradient: Option<Term>,
    of_weights: Vec<Option<Term>>,
}

#[derive(Default)]
pub(super) struct HeightCorrection {
    gradient: Term,
    /// Each nominal mass, negative on side a, with the height of its centre.
    moments: Vec<(f64, Term)>,
}

fn add(inputs: &mut Inputs<Part>, of: &str, height: Estimate<Length>) -> Term {
    inputs.add(format!("height of {of}"), Part::Comparator, "m", height.map(|height| height.m))
}

impl Heights {
    pub fn new(calibration: &Calibration) -> Self {
        Heights { gradient: None, of_weights: vec![None; calibration.weights.len()] }
    }

    pub fn correction(
        &mut self,
        comparison: &Comparison,
        calibration: &Calibration,
        inputs: &mut Inputs<Part>,
    ) -> HeightCorrection {
        let nominal = |weight: usize| calibration.weights[weight].nominal.mass().mg;
        let moments = match comparison.heights {
            _ if !calibration.corrects_heights(comparison) => return HeightCorrection::default(),
            Some(heights) => {
                let sides = [("a", -1.0, &comparison.a), ("b", 1.0, &comparison.b)].into_iter().zip(heights);
                let moment = |((name, sign, side), height): ((&str, f64, &Vec<usize>), _)| {
                    (
                        sign * side.iter().copied().map(nominal).sum::<f64>(),
                        add(inputs, &format!("side {name} in {}", calibration.name_of(comparison)), height),
                    )
                };
                sides.map(moment).collect()
            }
            None => {
                let with_heights = comparison
                    .signed_weights()
                    .filter_map(|(index, sign)| Some((index, sign, calibration.weights[index].centre_height?)));
                with_heights
                    .map(|(index, sign, height)| {
                        (
                            sign * nominal(index),
                            *self.of_weights[index]
                                .get_or_insert_with(|| add(inputs, &calibration.weights[index].id, height)),
                        )
                    })
                    .collect()
            }
        };
        let gradient = calibration.gravity_gradient.unwrap_or(Estimate::exact(FREE_AIR_GRADIENT));
        HeightCorrection {
            gradient: *self
                .gradient
                .get_or_insert_with(|| inputs.add("gravity gradient".to_owned(), Part::Comparator, "/s²", gradient)),
            moments,
        }
    }
}

impl HeightCorrection {
    /// (|∂g/∂h|/g)·(Σ_b m·h − Σ_a m·h), in mg.
    pub fn at<N: Number>(&self, errors: &[N]) -> Option<N> {
        let moment =
            self.moments.iter().map(|(mass, height)| height.at(errors) * *mass).reduce(|sum, moment| sum + moment)?;
        Some(self.gradient.at(errors) / STANDARD_GRAVITY * moment)
    }
}
