//! One comparison in the model: the mass difference of each cycle, and the comparison's own errors.

use super::air::{AirModel, SharedAir};
use super::{NO_ERRORS, WeightModel};
use crate::mass::conventional::CONVENTIONAL_DENSITY;
use crate::mass::{AirMethod, Calibration, Comparator, Comparison, Part, Scatter};
use crate::quantity::{Density, Mass, Volume};
use crate::uncertainty::statistics::{extremes, mean, standard_deviation};
use crate::uncertainty::{Estimate, Inputs, Number, Spread, Term};

pub(in crate::mass) struct Row<'c> {
    index: usize,
    pub comparison: &'c Comparison,
    air: AirModel<'c>,
    /// m_s and ΔI_s, which all comparisons on one comparator share.
    sensitivity: Option<[Term; 2]>,
    /// Readability, eccentricity and magnetism.
    comparator: Vec<Term>,
    /// What stands for a buoyancy correction that is not made.
    uncorrected: Term,
    scatter: Term,
}

pub(in crate::mass) struct CycleValues<N = f64> {
    pub air: Density<N>,
    pub buoyancy: Mass<N>,
    /// Δm
    pub difference: Mass<N>,
}

impl<'c> Row<'c> {
    pub(super) fn all(calibration: &'c Calibration, inputs: &mut Inputs<Part>) -> Vec<Self> {
        let sensitivities: Vec<_> =
            calibration.comparators.iter().map(|comparator| sensitivity(comparator, inputs)).collect();
        let mut shared = SharedAir::default();
        let rows = calibration.comparisons.iter().enumerate().map(|(index, comparison)| {
            let mut error =
                |name, part, spread| inputs.add_error(own_name(name, index, calibration), part, "mg", spread);
            let comparator = calibration.comparator_of(comparison).map_or(Vec::new(), |comparator| {
                // Two readings, each rounded to d, differ by a triangular error: u = d/√6.
                let readability = Some(Spread::triangular(comparator.readability.mg));
                let errors = [
                    ("readability", readability),
                    ("eccentricity", comparator.eccentricity),
                    ("magnetism", comparator.magnetism),
                ];
                errors.map(|(name, spread)| error(name, Part::Comparator, spread)).to_vec()
            });
            let uncorrected = match comparison.air {
                AirMethod::Uncorrected(spread, _) => error("buoyancy, not corrected", Part::Buoyancy, Some(spread)),
                _ => Term::default(),
            };
            let air = shared.model(comparison, calibration, inputs);
            let sensitivity = comparison.comparator.and_then(|comparator| sensitivities[comparator]);
            Row { index, comparison, air, sensitivity, comparator, uncorrected, scatter: Term::default() }
        });
        rows.collect()
    }

    /// Δm = ΔI·(1 − ρa/ρc) + ρa·(ΣV_b − ΣV_a)
    pub fn cycles<N: Number>(
        &self,
        weights: &[WeightModel],
        errors: &[N],
    ) -> impl ExactSizeIterator<Item = CycleValues<N>> {
        let scale = self.sensitivity.map_or(N::ONE, |[weight, indication]| weight.at(errors) / indication.at(errors));
        self.comparison.cycles.iter().enumerate().map(move |(index, cycle)| {
            let (air, temperature) = self.air.in_cycle(index, errors);
            let volume = |side: &[usize]| {
                side.iter().fold(N::ZERO, |sum, &weight| sum + weights[weight].volume_at(temperature, errors).cm3)
            };
            let buoyancy = air * Volume { cm3: volume(&self.comparison.b) - volume(&self.comparison.a) };
            let indicated =
                Mass { mg: scale * cycle.indication.mg * (N::ONE - air.kg_m3 / CONVENTIONAL_DENSITY.kg_m3) };
            CycleValues { air, buoyancy, difference: indicated + buoyancy }
        })
    }

    /// The mean Δm with its errors, less the nominal difference; and the mean air density.
    pub(super) fn value<N: Number>(&self, weights: &[WeightModel], errors: &[N]) -> (N, Density<N>) {
        let cycles: Vec<_> = self.cycles(weights, errors).collect();
        let mean = N::mean(cycles.iter().map(|cycle| cycle.difference.mg - self.comparison.nominal_difference.mg));
        let own_errors = self.comparator.iter().chain([&self.uncorrected, &self.scatter]);
        (
            own_errors.fold(mean, |sum, error| sum + error.at(errors)),
            Density { kg_m3: N::mean(cycles.iter().map(|cycle| cycle.air.kg_m3)) },
        )
    }

    fn differences(&self, weights: &[WeightModel]) -> Vec<f64> {
        self.cycles(weights, NO_ERRORS).map(|cycle| cycle.difference.mg).collect()
    }

    /// u_w, with its degrees of freedom.
    pub fn u_w(&self, weights: &[WeightModel]) -> Spread {
        let n = self.comparison.count.unwrap_or(1) as f64;
        let of_mean = |s: f64, dof| Spread::normal(s / n.sqrt()).with_dof(dof);
        match self.comparison.scatter {
            Scatter::Stated(spread) => spread,
            Scatter::Pooled(pooled) => of_mean(pooled.s.mg, pooled.dof),
            Scatter::Sample => of_mean(standard_deviation(&self.differences(weights)).unwrap_or(f64::NAN), n - 1.0),
            Scatter::Range => {
                let (least, most) = extremes(self.differences(weights)).unwrap_or_default();
                of_mean((most - least) / (2.0 * 3_f64.sqrt()), n - 1.0)
            }
        }
    }

    /// u_ba: readability, eccentricity, magnetism and sensitivity together.
    pub fn u_ba(&self, inputs: &Inputs<Part>) -> f64 {
        let u = |term: &Term| term.error.map_or(0.0, |input| inputs.u(input));
        let of_sensitivity = self.sensitivity.map_or(0.0, |[weight, indication]| {
            let indications: Vec<f64> = self.comparison.cycles.iter().map(|cycle| cycle.indication.mg).collect();
            let scaled = mean(&indications) * weight.value / indication.value;
            scaled.powi(2) * ((u(&weight) / weight.value).powi(2) + (u(&indication) / indication.value).powi(2))
        });
        self.comparator.iter().fold(of_sensitivity, |sum, term| sum + u(term).powi(2)).sqrt()
    }

    /// The variance that weights this row in the solution.
    pub(super) fn variance(&self, weights: &[WeightModel], inputs: &Inputs<Part>) -> f64 {
        self.u_w(weights).u.powi(2) + self.u_ba(inputs).powi(2)
    }

    /// Adds u_w as an input. It comes last, since the scatter of Δm depends on the volumes.
    pub(super) fn add_scatter(
        &mut self,
        calibration: &Calibration,
        weights: &[WeightModel],
        inputs: &mut Inputs<Part>,
    ) {
        let estimate = Estimate { value: mean(&self.differences(weights)), spread: Some(self.u_w(weights)) };
        self.scatter = inputs
            .add(own_name("mass difference", self.index, calibration), Part::Weighing, "mg", estimate)
            .error_only();
        if let (Some(input), Scatter::Pooled(_)) = (self.scatter.error, self.comparison.scatter) {
            inputs.list[input].pool = self.comparison.comparator;
        }
    }
}

fn own_name(name: &str, index: usize, calibration: &Calibration) -> String {
    if calibration.comparisons.len() == 1 {
        name.to_owned()
    } else {
        format!("{name}, {}", calibration.comparison_name(index))
    }
}

fn sensitivity(comparator: &Comparator, inputs: &mut Inputs<Part>) -> Option<[Term; 2]> {
    let sensitivity = comparator.sensitivity?;
    let parts = [("sensitivity weight", sensitivity.weight), ("sensitivity indication", sensitivity.indication)];
    Some(parts.map(|(name, mass)| {
        inputs.add(format!("{name} of {}", comparator.id), Part::Comparator, "mg", mass.map(|mass| mass.mg))
    }))
}
