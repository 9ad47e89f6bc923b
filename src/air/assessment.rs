//! One air density, with its budget and its sensitivities.

use serde::Serialize;

use super::{AirMethod, Ambient, Conditions, Formula, Measurand, Moisture, Sensor, SharedAir, Sharing};
use crate::quantity::{Co2, Humidity, Pressure, Temperature};
use crate::uncertainty::{Budget, Inputs, Line, Number, Tape, Uncertain, coverage};

/// Between the errors of temperature, pressure and moisture, in the order of [`Correlations::NAMES`].
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub(crate) struct Correlations {
    pub temperature_pressure: f64,
    pub temperature_humidity: f64,
    pub pressure_humidity: f64,
}

impl Correlations {
    pub const NAMES: [&str; 3] = ["temperature_pressure", "temperature_humidity", "pressure_humidity"];

    pub fn new([temperature_pressure, temperature_humidity, pressure_humidity]: [f64; 3]) -> Self {
        Correlations { temperature_pressure, temperature_humidity, pressure_humidity }
    }

    /// Each with the places of its two quantities among temperature, pressure and moisture.
    pub fn pairs(self) -> [(usize, usize, f64); 3] {
        [(0, 1, self.temperature_pressure), (0, 2, self.temperature_humidity), (1, 2, self.pressure_humidity)]
    }

    /// The matrix of any real data has no negative determinant.
    pub fn are_possible(self) -> bool {
        let [a, b, c] = self.pairs().map(|(.., r)| r);
        1.0 + 2.0 * a * b * c - a * a - b * b - c * c > -1e-12
    }
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Assessment {
    pub method: &'static str,
    pub density_kg_m3: f64,
    pub u_kg_m3: f64,
    pub dof: Option<f64>,
    pub k: f64,
    #[serde(rename = "U_kg_m3")]
    pub expanded_kg_m3: f64,
    pub budget: Vec<Line>,
}

impl Assessment {
    /// The mean over all cycles that the ambient has values for.
    pub fn new(ambient: &Ambient, method: AirMethod, sensors: &[Sensor], correlations: Correlations) -> Self {
        let mut inputs = Inputs::default();
        let model = SharedAir::new((), sensors, Sharing::SameInstruments, true).model(ambient, method, &mut inputs);
        let errors = [Measurand::Temperature, Measurand::Pressure, ambient.moisture().unwrap_or(Measurand::Humidity)]
            .map(|measurand| model.errors_of(measurand));
        // A quantity's correlation is spread over its sources of error, each by its share of the variance.
        let shares = errors.map(|errors| {
            let u = errors.iter().map(|(input, size)| (size * inputs.u(*input)).powi(2)).sum::<f64>().sqrt();
            errors.iter().map(|(input, size)| (*input, size * inputs.u(*input).powi(2) / u)).collect::<Vec<_>>()
        });
        for ((first, second, r), name) in
            correlations.pairs().into_iter().zip(Correlations::NAMES).filter(|((.., r), _)| *r != 0.0)
        {
            let pairs = shares[first]
                .iter()
                .flat_map(|(a, of_a)| shares[second].iter().map(move |(b, of_b)| (*a, *b, r * of_a * of_b)));
            inputs.add_covariances(format!("correlation of {}", name.replace('_', " and ")), (), pairs.collect());
        }
        let tape = Tape::new(inputs.list.len());
        let errors = tape.errors();
        let density = Uncertain::mean(
            (0..ambient.cycles()).map(|cycle| model.in_cycle(cycle, &errors).0.kg_m3).collect::<Vec<_>>().into_iter(),
        );
        let budget = Budget::new(&inputs, tape.sensitivities(density));
        let (u, dof) = (budget.variance().max(0.0).sqrt(), budget.dof_of(budget.variance(), |()| true));
        let k = coverage::factor(dof);
        Assessment {
            method: method.name(),
            density_kg_m3: density.value(),
            u_kg_m3: u,
            dof: dof.is_finite().then_some(dof),
            k,
            expanded_kg_m3: k * u,
            budget: budget.lines(),
        }
    }
}

/// The changes of the density, in kg/m³. All but one are at constant relative humidity.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct Sensitivities {
    pub per_pa: f64,
    pub per_k: f64,
    pub per_k_at_constant_dew_point: f64,
    pub per_percent: f64,
    pub per_ppm: f64,
}

impl Sensitivities {
    pub fn new(air: &Conditions, formula: Formula) -> Self {
        let derivatives = |dew_point: Option<Temperature>| {
            let tape = Tape::new(4);
            let errors = tape.errors();
            let varied = Conditions {
                temperature: Temperature { celsius: errors[0] + air.temperature.celsius },
                pressure: Pressure { pa: errors[1] + air.pressure.pa },
                moisture: match dew_point {
                    Some(dew_point) => Moisture::DewPoint(Temperature { celsius: dew_point.celsius.into() }),
                    None => Moisture::Humidity(Humidity { percent: errors[2] + air.humidity().percent }),
                },
                co2: Co2 { ppm: errors[3] + air.co2.ppm },
            };
            tape.sensitivities(formula.density(&varied).kg_m3)
        };
        let at_humidity = derivatives(None);
        Sensitivities {
            per_k: at_humidity[0],
            per_pa: at_humidity[1],
            per_percent: at_humidity[2],
            per_ppm: at_humidity[3],
            per_k_at_constant_dew_point: derivatives(air.dew_point())[0],
        }
    }
}
