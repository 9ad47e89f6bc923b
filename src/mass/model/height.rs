//! Gravity falls with height, so a load whose centre of mass is higher seems lighter.

use crate::correction::Correction;
use crate::mass::{Calibration, Comparison, Part};
use crate::quantity::{Length, STANDARD_GRAVITY};
use crate::said::{said, word};
use crate::uncertainty::{Estimate, Heading, Inputs, Number, Scaled, SharedErrors, Term};

/// In free air, in (m/s²)/m.
pub(in crate::mass) const FREE_AIR_GRADIENT: f64 = 3.086e-6;

/// The inputs that all comparisons share.
#[derive(Default)]
pub(super) struct Heights {
    gradient: Option<Term>,
    errors: SharedErrors<Centre>,
}

/// Whose centre of mass a height is of.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Centre {
    Weight(usize),
    /// A load is stacked in the same way, and misjudged in the same way, in all its comparisons.
    Load(Vec<usize>),
    /// Before the correction `errors-of-the-load`: a side of the comparison with this number.
    Side(&'static str, String),
}

#[derive(Default)]
pub(super) struct HeightCorrection {
    gradient: Term,
    /// Each nominal mass, negative on side a, with the height of its centre.
    moments: Vec<(f64, Scaled)>,
}

impl Heights {
    pub fn correction(
        &mut self,
        comparison: &Comparison,
        calibration: &Calibration,
        inputs: &mut Inputs<Part>,
    ) -> HeightCorrection {
        if !calibration.corrects_heights(comparison) {
            return HeightCorrection::default();
        }
        let nominal = |weight: usize| calibration.weights[weight].nominal.mass().mg;
        let mut height_of = |centre: Centre, name: &str, height: Estimate<Length>| {
            let heading =
                Heading { name: said!("input-height", "height of {id}", id = name), part: Part::Comparator, unit: "m" };
            self.errors.of(centre, heading, height.map(|height| height.m), inputs)
        };
        let mut moments = Vec::new();
        if let Some([a, b]) = comparison.heights {
            for (side, sign, load, height) in [("a", -1.0, &comparison.a, a), ("b", 1.0, &comparison.b, b)] {
                let mut weights = load.clone();
                weights.sort_unstable();
                let centre = match calibration.corrections.has(Correction::ErrorsOfTheLoad) {
                    true => Centre::Load(weights),
                    false => Centre::Side(side, comparison.number.clone()),
                };
                let mass: f64 = load.iter().copied().map(nominal).sum();
                moments.push((sign * mass, height_of(centre, &calibration.ids(load).join(" + "), height)));
            }
        } else {
            for (index, sign) in comparison.signed_weights() {
                let weight = &calibration.weights[index];
                let height = weight.centre_height.map(|height| height_of(Centre::Weight(index), &weight.id, height));
                moments.extend(height.map(|height| (sign * nominal(index), height)));
            }
        }
        let gradient = calibration.gravity_gradient.unwrap_or(Estimate::exact(FREE_AIR_GRADIENT));
        HeightCorrection {
            gradient: *self
                .gradient
                .get_or_insert_with(|| inputs.add(word("gravity gradient"), Part::Comparator, "/s²", gradient)),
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
