//! A simulated comparator and air station, with drift, noise and true buoyancy.
//!
//! Its physics of weighing is written apart from the model on purpose, so that it can check the model.

use std::collections::BTreeMap;

use rand::SeedableRng;
use rand_distr::{Distribution, StandardNormal};
use rand_xoshiro::Xoshiro256PlusPlus;
use rust_decimal::Decimal;

use crate::air::{self, CONVENTIONAL_AIR, Conditions, Formula, Measurand, Sensor};
use crate::mass::{Accepted, Comparator, CycleKind, Given, Purpose, Weight};
use crate::quantity::Mass;

const CONVENTIONAL_DENSITY: f64 = 8000.0;
/// The drift from one reading to the next, as a share of the scatter.
const DRIFT: f64 = 0.4;

/// Each figure follows from the seed and its place, so a weighing that is taken up again meets the same weights.
pub(super) struct Practice {
    pub seed: u64,
}

impl Practice {
    fn noise(&self, place: impl IntoIterator<Item = u64>) -> f64 {
        let seed =
            place.into_iter().fold(self.seed, |seed, part| seed.wrapping_mul(0x0100_0000_01b3).wrapping_add(part + 1));
        StandardNormal.sample(&mut Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// The true error of a weight's conventional mass, in mg.
    pub fn true_error(&self, weight: &Weight) -> f64 {
        let given = match &weight.purpose {
            Purpose::Reference(known) => known.value.value,
            Purpose::Check(Accepted::Stated(accepted)) => accepted.value,
            Purpose::Check(Accepted::History { mean, .. }) => Given::Conventional(*mean),
            _ => {
                return 0.2
                    * self.noise(weight.id.bytes().map(u64::from))
                    * weight.mpe().map_or(1e-5 * weight.nominal.mass().mg, crate::quantity::to_f64);
            }
        };
        let nominal = weight.nominal.mass().mg;
        match given {
            Given::Conventional(error) => error.mg,
            Given::Mass(error) => {
                (nominal + error.mg - CONVENTIONAL_AIR.kg_m3 * volume(weight, error.mg))
                    / (1.0 - CONVENTIONAL_AIR.kg_m3 / CONVENTIONAL_DENSITY)
                    - nominal
            }
        }
    }

    /// What the sensors show in a row of the readings.
    pub fn air(&self, row: usize, measurands: &[Measurand], sensors: &[&Sensor]) -> BTreeMap<Measurand, f64> {
        let pressure = sensors
            .iter()
            .find(|sensor| sensor.measures == Measurand::Pressure)
            .and_then(|sensor| sensor.calibrated_range());
        let pressure = pressure.map_or(99_500.0, |(least, most)| 99_500_f64.min(most - 500.0).max(least + 500.0));
        let shown = |measurand: &Measurand| {
            let (usual, swing, step) = [
                (20.3, 0.03, 0.01),
                (pressure, 40.0, 1.0),
                (47.0, 0.4, 0.1),
                (8.6, 0.1, 0.01),
                (13.6, 0.05, 0.01),
                (480.0, 20.0, 1.0),
                (1.18, 0.0, 1e-5),
            ][*measurand as usize];
            (
                *measurand,
                ((usual + swing * libm::sin(0.2 * row as f64 + *measurand as usize as f64)) / step).round() * step,
            )
        };
        measurands.iter().map(shown).collect()
    }

    /// The reading of a load, in mg, on a comparator that was zeroed at `tare`. `air` is the true one, if it counts.
    pub fn reading(
        &self,
        load: &[&Weight],
        tare: f64,
        comparator: &Comparator,
        air: Option<BTreeMap<Measurand, f64>>,
        kind: CycleKind,
        [row, step]: [usize; 2],
    ) -> Decimal {
        let conditions =
            air.and_then(|air| Conditions::read(|measurand| air.get(&measurand).copied(), air::PSYCHROMETER));
        let (density, warming) = conditions.map_or((CONVENTIONAL_AIR.kg_m3, 0.0), |air| {
            (Formula::default().density(&air).kg_m3, air.temperature.celsius - 20.0)
        });
        let in_air = |weight: &&Weight| {
            let (error, expansion) =
                (self.true_error(weight), weight.expansion.map_or(48e-6, |expansion| expansion.value.per_k));
            let balanced = (weight.nominal.mass().mg + error) * (1.0 - CONVENTIONAL_AIR.kg_m3 / CONVENTIONAL_DENSITY);
            // A density gives the volume with the true mass, which needs the volume.
            let volume = (0..4).fold(volume(weight, error), |cm3, _| {
                volume(weight, balanced + CONVENTIONAL_AIR.kg_m3 * cm3 - weight.nominal.mass().mg)
            });
            (balanced + CONVENTIONAL_AIR.kg_m3 * volume - density * volume * (1.0 + expansion * warming))
                / (1.0 - density / CONVENTIONAL_DENSITY)
        };
        let of_cycle = comparator.expected_s();
        let s = of_cycle
            / match kind {
                CycleKind::Aba | CycleKind::Abna => 1.5_f64.sqrt(),
                CycleKind::SingleSubstitution | CycleKind::Ab => 2_f64.sqrt(),
                _ => 1.0,
            };
        let shown = response(comparator) * (load.iter().map(in_air).sum::<f64>() - tare)
            + s * (self.noise([row as u64, step as u64]) + DRIFT * step as f64);
        displayed(shown, comparator)
    }

    /// What the sensitivity weight adds to the reading at this place.
    pub fn deflection(&self, comparator: &Comparator, kind: CycleKind, place: usize) -> Decimal {
        displayed(response(comparator) * comparator.added_for(kind, place), comparator)
    }
}

fn response(comparator: &Comparator) -> f64 {
    comparator.sensitivity.map_or(1.0, |sensitivity| sensitivity.indication.value.mg / sensitivity.weight.value.mg)
}

fn displayed(mg: f64, comparator: &Comparator) -> Decimal {
    let digit = comparator.readability.mg.max(1e-6);
    Decimal::try_from((mg / digit).round() * digit).unwrap_or_default().round_dp(7)
}

/// In cm³, at 20 °C, for this error of mass.
fn volume(weight: &Weight, error: f64) -> f64 {
    let mass = Mass { mg: weight.nominal.mass().mg + error };
    weight.volume(mass).map_or(mass.mg / CONVENTIONAL_DENSITY, |volume| volume.value.cm3)
}
