//! A calibration job, with every input read and found usable.

use super::{CircularRun, Comparator, Comparison, Given, OwnTerm, Policy, Purpose, Weight};
use crate::air::{Sensor, Sharing};
use crate::check::Check;
use crate::correction::{Correction, Corrections};
use crate::particulars::{Particulars, Standard};
use crate::quantity::{ConventionalMass, Mass, print};
use crate::uncertainty::Estimate;
use crate::uncertainty::monte_carlo::Trials;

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
    pub(crate) circular: Vec<CircularRun>,
    pub(crate) terms: Vec<OwnTerm>,
    /// In (m/s²)/m.
    pub(crate) gravity_gradient: Option<Estimate<f64>>,
    pub(crate) monte_carlo: Option<Trials>,
    pub(crate) restraint: Restraint,
    pub(crate) independent_references: bool,
    /// The air that several comparisons state was measured with other instruments in each.
    pub(crate) independent_air: bool,
    /// Whether u_c includes the second-order buoyancy term.
    pub(crate) second_order: bool,
    pub(crate) policy: Policy,
    pub(crate) corrections: Corrections,
    /// What the reader found doubtful but usable.
    pub(crate) remarks: Vec<Check>,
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

    pub(crate) fn name_of(&self, comparison: &Comparison) -> String {
        Comparison::name(&comparison.number, self.comparisons.len() == 1)
    }

    pub(crate) fn sharing_of_air(&self) -> Sharing {
        match (self.corrections.has(Correction::SharedAir), self.independent_air) {
            (false, _) => Sharing::Uncorrected,
            (true, false) => Sharing::SameInstruments,
            (true, true) => Sharing::Independent,
        }
    }

    /// Heights count if every weight has one. A tare of under a thousandth of the load is too light to matter.
    pub(crate) fn corrects_heights(&self, comparison: &Comparison) -> bool {
        let load: f64 = comparison.a.iter().map(|&index| self.weights[index].nominal.mass().mg).sum();
        let is_light = |weight: &Weight| weight.is_tare() && weight.nominal.mass().mg <= 1e-3 * load;
        let has_height =
            |(index, _): (usize, f64)| self.weights[index].centre_height.is_some() || is_light(&self.weights[index]);
        comparison.heights.is_some() || comparison.signed_weights().all(has_height)
    }

    pub(crate) fn list_of(&self, weights: &[usize]) -> String {
        print::list(&self.ids(weights), "and")
    }

    /// As it is at the comparison's load.
    pub(crate) fn comparator_of(&self, comparison: &Comparison) -> Option<&Comparator> {
        comparison.comparator.map(|index| self.comparators[index].at(self.load_mg(comparison)))
    }

    /// The line of its comparator's s by load that holds for a comparison.
    pub(crate) fn range_of(&self, comparison: &Comparison) -> Option<usize> {
        self.comparators[comparison.comparator?].range_of(self.load_mg(comparison))
    }

    /// The nominal value of the heavier side.
    pub(crate) fn load_mg(&self, comparison: &Comparison) -> f64 {
        let nominal = |side: &[usize]| side.iter().map(|&index| self.weights[index].nominal.mass().mg).sum::<f64>();
        nominal(&comparison.a).max(nominal(&comparison.b))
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

    /// The conditions of one instrument follow each other.
    pub(crate) fn used_sensors(&self) -> Vec<&Sensor> {
        (0..self.sensors.len()).filter(|&index| self.uses_sensor(index)).map(|index| &self.sensors[index]).collect()
    }

    /// The references and instruments that the result rests on.
    pub(crate) fn standards(&self) -> impl Iterator<Item = Standard<'_>> {
        let references = self.weights.iter().filter(|weight| weight.known().is_some()).map(|weight| {
            (if weight.is_tare() { "tare" } else { "reference" }, &weight.id, &weight.identity, &weight.trace)
        });
        let comparators = self.comparators.iter().enumerate().filter(|(index, _)| self.uses_comparator(*index));
        let mut sensors = self.used_sensors();
        sensors.dedup_by_key(|sensor| &sensor.id);
        references
            .chain(
                comparators
                    .map(|(_, comparator)| ("comparator", &comparator.id, &comparator.identity, &comparator.trace)),
            )
            .chain(sensors.into_iter().map(|sensor| ("sensor", &sensor.id, &sensor.identity, &sensor.trace)))
            .map(|(kind, id, identity, trace)| Standard { kind, id, identity, trace })
    }

    /// Adds to a reference's value, in mg, or to a sensor's readings, in their base unit.
    pub(crate) fn shift(&mut self, id: &str, amount: f64) {
        for weight in self.weights.iter_mut().filter(|weight| weight.id == id) {
            if let Purpose::Reference(known) = &mut weight.purpose {
                let (Given::Mass(Mass { mg }) | Given::Conventional(ConventionalMass { mg })) = &mut known.value.value;
                *mg += amount;
                return;
            }
        }
        if let Some(sensor) = self.sensors.iter().position(|sensor| sensor.id == id) {
            self.shift_sensor(sensor, amount);
        }
    }

    pub(crate) fn shift_sensor(&mut self, sensor: usize, amount: f64) {
        let conditions = self.comparisons.iter_mut().flat_map(|comparison| comparison.ambient.values_mut());
        for condition in conditions.filter(|condition| condition.sensor == Some(sensor)) {
            condition.values.all_mut().iter_mut().for_each(|value| *value += amount);
        }
    }

    /// The covariance of two references that come from one calibration in this laboratory, in mg².
    pub(crate) fn known_covariance(&self, a: usize, b: usize) -> Option<f64> {
        let (a, b) = (&self.weights[a], &self.weights[b]);
        let held_by = |one: &Weight, other: &Weight| one.known()?.covariance_mg2.get(&other.id).copied();
        held_by(a, b).or(held_by(b, a)).filter(|_| a.trace.certificate == b.trace.certificate)
    }

    /// The indices of the references.
    pub(crate) fn references(&self) -> Vec<usize> {
        (0..self.weights.len()).filter(|&index| self.weights[index].is_reference()).collect()
    }

    /// The indices of the references and the tare weights.
    pub(crate) fn known_weights(&self) -> Vec<usize> {
        (0..self.weights.len()).filter(|&index| self.weights[index].known().is_some()).collect()
    }
}
