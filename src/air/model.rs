//! The air in a measurement model.
//!
//! A sensor's error, like the formula's, is the same in every cycle and every comparison. So each is one input, which
//! does not average out. The same holds for what several comparisons state, since it comes from the same instruments.

use std::collections::BTreeMap;

use super::{
    ASSUMED_CO2, ASSUMED_CO2_U, AirMethod, Ambient, CONVENTIONAL_AIR, Condition, Conditions, Direct, Formula,
    Measurand, Origin, REFERENCE_TEMPERATURE, Sensor, StatedSpread, UNMEASURED_HALF_WIDTH, Values,
};
use crate::quantity::{Density, Temperature};
use crate::said::{Said, said, word};
use crate::uncertainty::{Estimate, Heading, InputId, Inputs, Number, Scaled, SharedErrors, Spread};

/// An error that several comparisons may share.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Source {
    Calibration(usize),
    Resolution(usize),
    Stated(Measurand, Origin),
    Variation(Measurand, Origin),
    /// The bits of a start and an end. Comparisons that state the same two were weighed in the same stretch of air.
    Stretch(Measurand, [u64; 2]),
    AssumedCo2,
    Psychrometer,
    Formula(Formula),
    Altitude(Origin),
    Direct(Direct, Origin, &'static str),
}

/// What the airs that several comparisons state have in common.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Sharing {
    /// Their errors are fully correlated, quantity by quantity.
    SameInstruments,
    Independent,
    /// Before the correction `shared-air`: independent, and each source with the size that it was first given.
    Uncorrected,
}

/// Registers each shared error once, in the part `P` of a budget.
pub(crate) struct SharedAir<'s, P> {
    errors: SharedErrors<Source>,
    sharing: Sharing,
    /// Only for [`Sharing::Uncorrected`].
    first: BTreeMap<Source, Scaled>,
    part: P,
    sensors: &'s [Sensor],
    /// There is one comparison, so no name needs its number.
    is_alone: bool,
}

/// The errors of one condition.
#[derive(Default)]
struct Errors {
    absolute: Vec<Scaled>,
    relative: Vec<Scaled>,
}

pub(crate) struct AirModel<'a> {
    ambient: &'a Ambient,
    method: AirMethod,
    errors: [Errors; Measurand::ALL.len()],
    psychrometer: Scaled,
    /// The inputs of a direct determination.
    direct: Vec<Scaled>,
}

impl<'s, P: Copy> SharedAir<'s, P> {
    pub fn new(part: P, sensors: &'s [Sensor], sharing: Sharing, is_alone: bool) -> Self {
        SharedAir { errors: SharedErrors::default(), sharing, first: BTreeMap::new(), part, sensors, is_alone }
    }

    /// Where an error counts as stated: once for the procedure, unless the comparisons are independent.
    fn place_of(&self, origin: Origin) -> Origin {
        if self.sharing == Sharing::SameInstruments { Origin::Procedure } else { origin }
    }

    fn term(
        &mut self,
        source: Source,
        inputs: &mut Inputs<P>,
        name: Said,
        unit: &'static str,
        estimate: Estimate<f64>,
    ) -> Scaled {
        if let Some(&first) = self.first.get(&source) {
            return Scaled { value: estimate.value, ..first };
        }
        let term = self.errors.of(source, Heading { name, part: self.part, unit }, estimate, inputs);
        if self.sharing == Sharing::Uncorrected {
            self.first.insert(source, term);
        }
        term
    }

    fn error(
        &mut self,
        source: Source,
        inputs: &mut Inputs<P>,
        name: Said,
        unit: &'static str,
        value: f64,
        spread: Spread,
    ) -> Scaled {
        self.term(source, inputs, name, unit, Estimate { value, spread: Some(spread) }).error_times(1.0)
    }

    fn errors_of(&mut self, measurand: Measurand, condition: &Condition, inputs: &mut Inputs<P>) -> Errors {
        let (mut errors, sensors, is_alone) = (Errors::default(), self.sensors, self.is_alone);
        let stated = condition.spread.map(|(spread, origin)| (spread, self.place_of(origin)));
        let is_shared = self.sharing == Sharing::SameInstruments;
        let mut add = |source, what: Said, value, StatedSpread { spread, relative }| {
            let name = said!("input-of-the-air", "{name}, {what}", name = word(measurand.name()), what = what);
            if relative {
                errors.relative.push(self.error(source, inputs, relative_one(name), "", 1.0, spread));
            } else {
                errors.absolute.push(self.error(source, inputs, name, measurand.kind().base_symbol(), value, spread));
            }
        };
        let (absolute, mean) = (|spread| StatedSpread { spread, relative: false }, condition.values.mean());
        if let Some(index) = condition.sensor {
            let sensor = &sensors[index];
            add(Source::Calibration(index), said!("input-sensor", "sensor {id}", id = &sensor.id), mean, sensor.spread);
            add(
                Source::Resolution(index),
                said!("input-of", "{name} of {id}", name = word("resolution"), id = &sensor.id),
                0.0,
                absolute(Spread::rectangular(sensor.resolution / 2.0)),
            );
        }
        if let Some((spread, origin)) = stated {
            add(Source::Stated(measurand, origin), placed(word("as stated"), origin, is_alone), mean, spread);
        }
        if let Values::StartAndEnd([start, end], origin) = condition.values {
            let spread = absolute(Spread::triangular((end - start).abs() / 2.0));
            let source = match is_shared {
                true => Source::Stretch(measurand, [start, end].map(f64::to_bits)),
                false => Source::Variation(measurand, origin),
            };
            add(source, placed(word("variation"), origin, is_alone), 0.0, spread);
        }
        errors
    }

    pub fn model<'a>(&mut self, ambient: &'a Ambient, method: AirMethod, inputs: &mut Inputs<P>) -> AirModel<'a> {
        let errors = Measurand::ALL.map(|measurand| match ambient.get(&measurand) {
            Some(condition) if method.uses(measurand) => self.errors_of(measurand, condition, inputs),
            None if measurand == Measurand::Co2 && method.uses(measurand) => {
                let error = self.error(
                    Source::AssumedCo2,
                    inputs,
                    said!("input-co2", "CO₂, not measured"),
                    "ppm",
                    ASSUMED_CO2.ppm,
                    Spread::normal(ASSUMED_CO2_U.ppm),
                );
                Errors { absolute: vec![error], relative: Vec::new() }
            }
            _ => Errors::default(),
        });
        let mut model = AirModel { ambient, method, errors, psychrometer: Scaled::default(), direct: Vec::new() };
        let of_density = &mut model.errors[Measurand::AirDensity as usize];
        match method {
            AirMethod::Formula(formula) => {
                let (name, spread) = (
                    relative_one(said!("input-formula", "formula {name}", name = formula.name())),
                    Spread::normal(formula.relative_u()),
                );
                of_density.relative.push(self.error(Source::Formula(formula), inputs, name, "", 1.0, spread));
                if ambient.contains_key(&Measurand::WetBulb) {
                    let name = said!("input-psychrometer", "psychrometer's coefficient");
                    model.psychrometer = self.term(Source::Psychrometer, inputs, name, "/K", ambient.psychrometer);
                }
            }
            AirMethod::Altitude(altitude, origin, atmosphere) => {
                let origin = self.place_of(origin);
                let (name, spread) = (
                    placed(said!("input-altitude", "air density, from the altitude"), origin, self.is_alone),
                    Spread::rectangular(UNMEASURED_HALF_WIDTH.kg_m3),
                );
                of_density.absolute.push(self.error(
                    Source::Altitude(origin),
                    inputs,
                    name,
                    "kg/m³",
                    atmosphere.density(altitude).kg_m3,
                    spread,
                ));
            }
            AirMethod::Direct(direct) => {
                if let Some(determination) = ambient.determination(direct) {
                    let origin = self.place_of(determination.origin);
                    for &(name, unit, estimate) in &determination.inputs {
                        let source = Source::Direct(direct, origin, name);
                        let name = placed(word(name), origin, self.is_alone);
                        model.direct.push(self.term(source, inputs, name, unit, estimate));
                    }
                }
            }
            AirMethod::Stated | AirMethod::Uncorrected(..) => {}
        }
        model
    }
}

fn placed(name: Said, origin: Origin, is_alone: bool) -> Said {
    match origin {
        Origin::Comparison(number) if !is_alone => {
            said!("input-from-comparison", "{name} from comparison {number}", name = name, number = number.to_string())
        }
        _ => name,
    }
}

fn relative_one(name: Said) -> Said {
    said!("input-relative", "{name} (relative)", name = name)
}

impl AirModel<'_> {
    /// The inputs that a condition's error is made of, each with what a unit of it adds.
    pub(super) fn errors_of(&self, measurand: Measurand) -> Vec<(InputId, f64)> {
        let (Errors { absolute, relative }, mean) = (
            &self.errors[measurand as usize],
            self.ambient.get(&measurand).map_or(0.0, |condition| condition.values.mean()),
        );
        absolute
            .iter()
            .map(|term| (term, 1.0))
            .chain(relative.iter().map(|term| (term, mean)))
            .filter_map(|(term, size)| term.error.map(|(input, factor)| (input, size * factor)))
            .collect()
    }

    /// The air density in a cycle, and the temperature of the weights.
    pub fn in_cycle<N: Number>(&self, cycle: usize, errors: &[N]) -> (Density<N>, Temperature<N>) {
        let with_errors = |measurand: Measurand, value: N| {
            let Errors { absolute, relative } = &self.errors[measurand as usize];
            let scaled = relative.iter().fold(value, |value, error| value * (error.at(errors) + 1.0));
            absolute.iter().fold(scaled, |value, error| value + error.at(errors))
        };
        let read = |measurand| {
            self.ambient
                .get(&measurand)
                .map(|condition| condition.values.in_cycle(cycle))
                .or((measurand == Measurand::Co2).then_some(ASSUMED_CO2.ppm))
                .map(N::from)
        };
        let density = match self.method {
            AirMethod::Uncorrected(..) => {
                return (
                    Density { kg_m3: CONVENTIONAL_AIR.kg_m3.into() },
                    Temperature { celsius: REFERENCE_TEMPERATURE.celsius.into() },
                );
            }
            AirMethod::Formula(formula) => Conditions::read(
                |measurand| Some(with_errors(measurand, read(measurand)?)),
                self.psychrometer.at(errors),
            )
            .map(|air| formula.density(&air).kg_m3),
            AirMethod::Stated => read(Measurand::AirDensity),
            AirMethod::Direct(direct) => {
                Some(direct.density(&self.direct.iter().map(|term| term.at(errors)).collect::<Vec<N>>()))
            }
            AirMethod::Altitude(altitude, _, atmosphere) => Some(atmosphere.density(altitude).kg_m3.into()),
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
