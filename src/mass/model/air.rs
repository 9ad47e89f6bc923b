//! The air of a comparison in the model.
//!
//! A sensor's error, like the formula's, is the same in every cycle and every comparison. So each
//! is one input, which does not average out.

use std::collections::BTreeMap;

use super::weight::REFERENCE_TEMPERATURE;
use crate::air::{self, Conditions, Formula, Moisture};
use crate::mass::{
    AirMethod, Ambient, Calibration, Comparison, Condition, Measurand, Origin, Part, StatedSpread, Values,
};
use crate::quantity::{Co2, Density, Humidity, Pressure, Temperature};
use crate::uncertainty::{Estimate, Inputs, Number, Spread, Term};

/// An error that several comparisons may share.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Source {
    Calibration(usize),
    Resolution(usize),
    Stated(Measurand, Origin),
    Variation(Measurand, Origin),
    AssumedCo2,
    Formula(Formula),
    Altitude(Origin),
}

/// Registers each shared error once.
#[derive(Default)]
pub(super) struct SharedAir(BTreeMap<Source, Term>);

/// The errors of one condition.
#[derive(Default)]
struct Errors {
    absolute: Vec<Term>,
    relative: Vec<Term>,
}

pub(super) struct AirModel<'c> {
    comparison: &'c Comparison,
    errors: [Errors; Measurand::ALL.len()],
}

impl SharedAir {
    fn error(
        &mut self,
        source: Source,
        inputs: &mut Inputs<Part>,
        name: String,
        unit: &'static str,
        value: f64,
        spread: Spread,
    ) -> Term {
        let add = || inputs.add(name, Part::Buoyancy, unit, Estimate { value, spread: Some(spread) }).error_only();
        *self.0.entry(source).or_insert_with(add)
    }

    fn errors_of(
        &mut self,
        measurand: Measurand,
        condition: &Condition,
        calibration: &Calibration,
        inputs: &mut Inputs<Part>,
    ) -> Errors {
        let mut errors = Errors::default();
        let mut add = |source, what: String, value, StatedSpread { spread, relative }| {
            let name = format!("{}, {what}", measurand.name());
            if relative {
                errors.relative.push(self.error(source, inputs, format!("{name} (relative)"), "", 1.0, spread));
            } else {
                errors.absolute.push(self.error(source, inputs, name, unit_of(measurand), value, spread));
            }
        };
        let absolute = |spread| StatedSpread { spread, relative: false };
        let mean = condition.values.mean();
        if let Some(index) = condition.sensor {
            let sensor = &calibration.sensors[index];
            add(Source::Calibration(index), format!("sensor {}", sensor.id), mean, sensor.spread);
            add(
                Source::Resolution(index),
                format!("resolution of {}", sensor.id),
                0.0,
                absolute(Spread::rectangular(sensor.resolution / 2.0)),
            );
        }
        if let Some((spread, origin)) = condition.spread {
            add(Source::Stated(measurand, origin), format!("as stated{}", place(origin, calibration)), mean, spread);
        }
        if let Values::StartAndEnd([start, end], origin) = condition.values {
            let spread = absolute(Spread::triangular((end - start).abs() / 2.0));
            add(Source::Variation(measurand, origin), format!("variation{}", place(origin, calibration)), 0.0, spread);
        }
        errors
    }

    pub fn model<'c>(
        &mut self,
        comparison: &'c Comparison,
        calibration: &Calibration,
        inputs: &mut Inputs<Part>,
    ) -> AirModel<'c> {
        let mut errors = Measurand::ALL.map(|measurand| match comparison.ambient.get(&measurand) {
            Some(condition) if comparison.air.uses(measurand) => {
                self.errors_of(measurand, condition, calibration, inputs)
            }
            None if measurand == Measurand::Co2 && comparison.air.uses(measurand) => {
                let (name, spread) = ("CO₂, not measured".to_owned(), Spread::normal(air::ASSUMED_CO2_U.ppm));
                let error = self.error(Source::AssumedCo2, inputs, name, "ppm", air::ASSUMED_CO2.ppm, spread);
                Errors { absolute: vec![error], relative: Vec::new() }
            }
            _ => Errors::default(),
        });
        let of_density = &mut errors[Measurand::AirDensity as usize];
        match comparison.air {
            AirMethod::Formula(formula) => {
                let (name, spread) =
                    (format!("formula {} (relative)", formula.name()), Spread::normal(formula.relative_u()));
                of_density.relative.push(self.error(Source::Formula(formula), inputs, name, "", 1.0, spread));
            }
            AirMethod::Altitude(altitude, origin) => {
                let name = format!("air density, from the altitude{}", place(origin, calibration));
                let (density, spread) =
                    (air::density_at_altitude(altitude), Spread::rectangular(air::UNMEASURED_HALF_WIDTH.kg_m3));
                of_density.absolute.push(self.error(
                    Source::Altitude(origin),
                    inputs,
                    name,
                    "kg/m³",
                    density.kg_m3,
                    spread,
                ));
            }
            AirMethod::Stated | AirMethod::Uncorrected(..) => {}
        }
        AirModel { comparison, errors }
    }
}

fn unit_of(measurand: Measurand) -> &'static str {
    measurand.kind().base_symbol()
}

fn place(origin: Origin, calibration: &Calibration) -> String {
    match origin {
        Origin::Comparison(number) if calibration.comparisons.len() > 1 => format!(" from comparison {number}"),
        _ => String::new(),
    }
}

impl AirModel<'_> {
    /// The air density in a cycle, and the temperature of the weights.
    pub fn in_cycle<N: Number>(&self, cycle: usize, errors: &[N]) -> (Density<N>, Temperature<N>) {
        let ambient = &self.comparison.ambient;
        let with_errors = |measurand: Measurand, value: N| {
            let Errors { absolute, relative } = &self.errors[measurand as usize];
            let scaled = relative.iter().fold(value, |value, error| value * (error.at(errors) + 1.0));
            absolute.iter().fold(scaled, |value, error| value + error.at(errors))
        };
        let read = |measurand| Some(N::from(ambient.get(&measurand)?.values.in_cycle(cycle)));
        let density = match self.comparison.air {
            AirMethod::Uncorrected(..) => {
                return (
                    Density { kg_m3: air::CONVENTIONAL_AIR.kg_m3.into() },
                    Temperature { celsius: REFERENCE_TEMPERATURE.celsius.into() },
                );
            }
            AirMethod::Formula(formula) => {
                conditions(ambient, cycle, with_errors).map(|air| formula.density(&air).kg_m3)
            }
            AirMethod::Stated => read(Measurand::AirDensity),
            AirMethod::Altitude(altitude, _) => Some(air::density_at_altitude(altitude).kg_m3.into()),
        };
        let celsius = with_errors(
            Measurand::Temperature,
            read(Measurand::Temperature).unwrap_or(REFERENCE_TEMPERATURE.celsius.into()),
        );
        // The reader has seen to it that the method has its conditions. If not, the result is refused as not finite.
        (
            Density { kg_m3: with_errors(Measurand::AirDensity, density.unwrap_or(f64::NAN.into())) },
            Temperature { celsius },
        )
    }
}

/// The state of the air in a cycle, if enough of it was read.
pub(in crate::mass) fn conditions_in(ambient: &Ambient, cycle: usize) -> Option<Conditions> {
    conditions(ambient, cycle, |_, value| value)
}

fn conditions<N: Number>(
    ambient: &Ambient,
    cycle: usize,
    with_errors: impl Fn(Measurand, N) -> N,
) -> Option<Conditions<N>> {
    let read = |measurand| Some(with_errors(measurand, ambient.get(&measurand)?.values.in_cycle(cycle).into()));
    let moisture = match read(Measurand::Humidity) {
        Some(percent) => Moisture::Humidity(Humidity { percent }),
        None => Moisture::DewPoint(Temperature { celsius: read(Measurand::DewPoint)? }),
    };
    Some(Conditions {
        temperature: Temperature { celsius: read(Measurand::Temperature)? },
        pressure: Pressure { pa: read(Measurand::Pressure)? },
        moisture,
        co2: Co2 {
            ppm: read(Measurand::Co2).unwrap_or_else(|| with_errors(Measurand::Co2, air::ASSUMED_CO2.ppm.into())),
        },
    })
}
