//! One comparison in the model: the mass difference of each cycle, and the comparison's own errors.

use super::days::Days;
use super::height::{HeightCorrection, Heights};
use super::terms::{self, Terms};
use super::{NO_ERRORS, WeightModel};
use crate::air::{AirMethod, AirModel, SharedAir, Values};
use crate::correction::Correction;
use crate::mass::conventional::CONVENTIONAL_DENSITY;
use crate::mass::{Calibration, Comparator, Comparison, CycleKind, Part, Scatter};
use crate::quantity::{Density, Mass, Volume};
use crate::said::{Said, said, word};
use crate::uncertainty::statistics::{extremes, mean, standard_deviation};
use crate::uncertainty::{Estimate, InputId, Inputs, Number, Pool, Scaled, Spread, Term};

pub(in crate::mass) struct Row<'c> {
    pub comparison: &'c Comparison,
    air: AirModel<'c>,
    /// m_s and ΔI_s, which all comparisons on one comparator share.
    sensitivity: Option<[Term; 2]>,
    /// The comparator's errors that are new with each comparison: readability and eccentricity.
    pub(super) comparator: Vec<Term>,
    /// Magnetism, and what stands for a buoyancy correction that is not made.
    pub(super) of_loads: Vec<Scaled>,
    /// The laboratory's own terms that it has in common with other comparisons.
    lasting_terms: Vec<Scaled>,
    pub(super) scatter: Term,
    between_days: Vec<(f64, Term)>,
    height: HeightCorrection,
}

pub(in crate::mass) struct CycleValues<N = f64> {
    pub air: Density<N>,
    pub buoyancy: Mass<N>,
    /// Δm
    pub difference: Mass<N>,
}

impl<'c> Row<'c> {
    pub(super) fn all(calibration: &'c Calibration, inputs: &mut Inputs<Part>) -> Vec<Self> {
        let scales: Vec<_> =
            (0..calibration.comparators.len()).map(|index| Scale::of(index, calibration, inputs)).collect();
        let mut terms = Terms::default();
        let is_alone = calibration.comparisons.len() == 1;
        let mut air = SharedAir::new(Part::Buoyancy, &calibration.sensors, calibration.sharing_of_air(), is_alone);
        let mut days = Days::default();
        let mut heights = Heights::default();
        let rows = calibration.comparisons.iter().map(|comparison| Row {
            comparison,
            comparator: comparator_errors(comparison, calibration, inputs),
            of_loads: own_buoyancy(comparison, calibration, inputs).into_iter().collect(),
            air: air.model(&comparison.ambient, comparison.air, inputs),
            sensitivity: comparison.comparator.and_then(|comparator| scales[comparator].in_cycle(comparison.kind)),
            lasting_terms: terms.lasting(comparison, calibration, inputs),
            between_days: days.errors(comparison, calibration, inputs),
            height: heights.correction(comparison, calibration, inputs),
            scatter: Term::default(),
        });
        rows.collect()
    }

    /// Δm = ΔI·(1 − ρa/ρc) + ρa·(ΣV_b − ΣV_a), and the correction for height.
    pub fn cycles<N: Number>(
        &self,
        weights: &[WeightModel],
        errors: &[N],
    ) -> impl ExactSizeIterator<Item = CycleValues<N>> {
        let scale = self.sensitivity.map_or(N::ONE, |[weight, indication]| weight.at(errors) / indication.at(errors));
        let height = self.height.at(errors);
        let in_air = move |cycle: usize| {
            let (air, temperature) = self.air.in_cycle(cycle, errors);
            let volume = |side: &[usize]| {
                side.iter().fold(N::ZERO, |sum, &weight| sum + weights[weight].volume_at(temperature, errors).cm3)
            };
            (air, air * Volume { cm3: volume(&self.comparison.b) - volume(&self.comparison.a) })
        };
        let varies = self.comparison.ambient.values().any(|condition| matches!(condition.values, Values::EachCycle(_)));
        let steady = (!varies).then(|| in_air(0));
        self.comparison.cycles.iter().enumerate().map(move |(index, cycle)| {
            let (air, buoyancy) = steady.unwrap_or_else(|| in_air(index));
            let mg = scale * cycle.indication.mg * (N::ONE - air.kg_m3 / CONVENTIONAL_DENSITY.kg_m3);
            let indicated = Mass { mg: height.map_or(mg, |height| mg + height) };
            CycleValues { air, buoyancy, difference: indicated + buoyancy }
        })
    }

    /// The mean Δm with its errors, less the nominal difference; and the mean air density.
    pub(super) fn value<N: Number>(&self, weights: &[WeightModel], errors: &[N]) -> (N, Density<N>) {
        let cycles: Vec<_> = self.cycles(weights, errors).collect();
        let mean = N::mean(cycles.iter().map(|cycle| cycle.difference.mg - self.comparison.nominal_difference.mg));
        let mean = self.between_days.iter().fold(mean, |sum, (sign, error)| sum + error.at(errors) * *sign);
        let mean = self.of_loads.iter().chain(&self.lasting_terms).fold(mean, |sum, error| sum + error.at(errors));
        let own_errors = self.comparator.iter().chain([&self.scatter]);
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
            Scatter::Fitted { pooled, factor, .. } => Spread::normal(pooled.s.mg * factor).with_dof(pooled.dof),
            Scatter::Sample => of_mean(standard_deviation(&self.differences(weights)).unwrap_or(f64::NAN), n - 1.0),
            Scatter::Range => {
                let (least, most) = extremes(self.differences(weights)).unwrap_or_default();
                of_mean((most - least) / (2.0 * 3_f64.sqrt()), n - 1.0)
            }
        }
    }

    /// u_ba: readability, eccentricity, magnetism, sensitivity and the laboratory's own terms together.
    pub fn u_ba(&self, calibration: &Calibration, inputs: &Inputs<Part>) -> f64 {
        let u = |term: &Term| term.error.map_or(0.0, |input| inputs.u(input));
        let of_sensitivity = self.sensitivity.map_or(0.0, |[weight, indication]| {
            let indications: Vec<f64> = self.comparison.cycles.iter().map(|cycle| cycle.indication.mg).collect();
            let scaled = mean(&indications) * weight.value / indication.value;
            scaled.powi(2) * ((u(&weight) / weight.value).powi(2) + (u(&indication) / indication.value).powi(2))
        });
        let comparator = calibration.comparator_of(self.comparison);
        let errors = comparator.into_iter().flat_map(|comparator| {
            [Some(readability(comparator)), comparator.eccentricity, comparator.magnetism].into_iter().flatten()
        });
        let load_mg = calibration.load_mg(self.comparison);
        let anew = terms::new_with(self.comparison, calibration).map(|(_, term)| term.at(load_mg).u);
        let lasting =
            self.lasting_terms.iter().filter_map(|term| term.error).map(|(input, times)| inputs.u(input) * times);
        let sizes = errors.map(|spread| spread.u).chain(anew).chain(lasting);
        sizes.fold(of_sensitivity, |sum, u| sum + u.powi(2)).sqrt()
    }

    /// The part of u_ba that is new with this comparison, and so weights it.
    pub(super) fn own_u_ba(&self, calibration: &Calibration, inputs: &Inputs<Part>) -> f64 {
        if !calibration.corrections.has(Correction::ErrorsOfTheLoad) {
            return self.u_ba(calibration, inputs);
        }
        self.comparator_inputs().map(|input| inputs.u(input).powi(2)).sum::<f64>().sqrt()
    }

    pub fn comparator_inputs(&self) -> impl Iterator<Item = InputId> {
        self.comparator.iter().filter_map(|term| term.error)
    }

    pub fn height_correction(&self) -> Option<f64> {
        self.height.at(NO_ERRORS)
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
            .add(own_name(word("mass difference"), self.comparison, calibration), Part::Weighing, "mg", estimate)
            .error_only();
        let pool = match self.comparison.scatter {
            Scatter::Pooled(_) | Scatter::Fitted { of_comparator: true, .. } => {
                // The s of each load was found apart, and has degrees of freedom of its own.
                let range = calibration.range_of(self.comparison).map_or(0, |range| range + 1);
                self.comparison
                    .comparator
                    .map(|index| Pool("comparator", index + range * calibration.comparators.len()))
            }
            Scatter::Fitted { .. } => {
                self.comparison.series.as_ref().and_then(|series| Some(Pool("circular run", series.run?)))
            }
            _ => None,
        };
        if let Some(pool) = pool {
            inputs.join(self.scatter, pool);
        }
    }
}

/// Two readings, each rounded to d, differ by a triangular error: u = d/√6.
fn readability(comparator: &Comparator) -> Spread {
    Spread::triangular(comparator.readability.mg)
}

fn comparator_errors(comparison: &Comparison, calibration: &Calibration, inputs: &mut Inputs<Part>) -> Vec<Term> {
    let Some(index) = comparison.comparator else { return Vec::new() };
    let comparator = calibration.comparator_of(comparison).unwrap_or(&calibration.comparators[index]);
    let mut error =
        |name, spread| inputs.add_error(own_name(word(name), comparison, calibration), Part::Comparator, "mg", spread);
    let readability = error("readability", Some(readability(comparator)));
    let eccentricity = error("eccentricity", comparator.eccentricity);
    let mut errors = vec![readability, eccentricity];
    if !calibration.corrections.has(Correction::ErrorsOfTheLoad) {
        errors.push(error("magnetism", comparator.magnetism));
    }
    // One test of eccentricity has no more degrees of freedom for being used in several comparisons.
    if calibration.corrections.has(Correction::FewDegrees) {
        inputs.join(eccentricity, Pool("eccentricity", index));
    }
    errors.extend(terms::anew(comparison, calibration, |name| own_name(name, comparison, calibration), inputs));
    errors
}

pub(super) fn uncorrected(comparison: &Comparison) -> Option<Spread> {
    match comparison.air {
        AirMethod::Uncorrected(spread, _) => Some(spread),
        _ => None,
    }
}

/// Before the correction `errors-of-the-load`, each comparison had this error anew.
fn own_buoyancy(comparison: &Comparison, calibration: &Calibration, inputs: &mut Inputs<Part>) -> Option<Scaled> {
    if calibration.corrections.has(Correction::ErrorsOfTheLoad) {
        return None;
    }
    let name = own_name(word("buoyancy, not corrected"), comparison, calibration);
    let input = inputs.add_error(name, Part::Buoyancy, "mg", uncorrected(comparison)).error?;
    Some(Scaled { value: 0.0, error: Some((input, 1.0)) })
}

fn own_name(name: Said, comparison: &Comparison, calibration: &Calibration) -> Said {
    if calibration.comparisons.len() == 1 {
        name
    } else {
        said!("input-of-comparison", "{name}, comparison {number}", name = name, number = &comparison.number)
    }
}

/// A comparator's sensitivity weight m_s, and the ΔI_s that it gave beforehand.
struct Scale {
    weight: Option<Term>,
    indication: Option<Term>,
}

impl Scale {
    fn of(index: usize, calibration: &Calibration, inputs: &mut Inputs<Part>) -> Scale {
        let comparator = &calibration.comparators[index];
        let mut add = |name: &str, mass: Estimate<Mass>| {
            let name = said!("input-of", "{name} of {id}", name = word(name), id = &comparator.id);
            inputs.add(name, Part::Comparator, "mg", mass.map(|mass| mass.mg))
        };
        let substitutes = |own: &Comparison| own.comparator == Some(index) && own.kind.has_sensitivity_weight();
        let is_used = comparator.sensitivity.is_some() || calibration.comparisons.iter().any(substitutes);
        Scale {
            weight: comparator.sensitivity_weight.filter(|_| is_used).map(|weight| add("sensitivity weight", weight)),
            indication: comparator.sensitivity.map(|own| add("sensitivity indication", own.indication)),
        }
    }

    /// A substitution's ΔI is scaled by the weight's value already, and lacks only its error.
    fn in_cycle(&self, kind: CycleKind) -> Option<[Term; 2]> {
        let weight = self.weight?;
        Some([weight, if kind.has_sensitivity_weight() { Term { error: None, ..weight } } else { self.indication? }])
    }
}
