//! The air of a comparison: what was read, by which sensor, and how it gives a density.

use std::collections::BTreeMap;
use std::ops::{Deref, DerefMut};

use super::{Atmosphere, Conditions, Determination, Direct, Formula, Measurand, Origin, PSYCHROMETER, Samples};
use crate::particulars::{Identity, Traceability};
use crate::quantity::Length;
use crate::uncertainty::statistics::{extremes, mean};
use crate::uncertainty::{Estimate, Spread};

/// What is known of the air of a comparison. It serves as the map of its conditions.
#[derive(Clone, Debug)]
pub(crate) struct Ambient {
    conditions: BTreeMap<Measurand, Condition>,
    pub determinations: Vec<Determination>,
    /// In 1/K, for a wet bulb.
    pub psychrometer: Estimate<f64>,
    /// What else is on record. It enters no result.
    pub samples: Vec<Samples>,
}

impl Default for Ambient {
    fn default() -> Self {
        Ambient {
            conditions: BTreeMap::new(),
            determinations: Vec::new(),
            psychrometer: Estimate::exact(PSYCHROMETER),
            samples: Vec::new(),
        }
    }
}

impl Deref for Ambient {
    type Target = BTreeMap<Measurand, Condition>;

    fn deref(&self) -> &Self::Target {
        &self.conditions
    }
}

impl DerefMut for Ambient {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.conditions
    }
}

impl Ambient {
    /// How many states of the air it holds: one, unless some condition was read with each cycle.
    pub fn cycles(&self) -> usize {
        self.values()
            .find_map(
                |condition| if let Values::EachCycle(values) = &condition.values { Some(values.len()) } else { None },
            )
            .unwrap_or(1)
    }

    /// The state of the air in a cycle, if enough of it was read.
    pub fn conditions(&self, cycle: usize) -> Option<Conditions> {
        Conditions::read(|measurand| Some(self.get(&measurand)?.values.in_cycle(cycle)), self.psychrometer.value)
    }

    /// The relative humidity as read, or as it follows from the dew point or the wet bulb.
    pub fn humidity(&self) -> Option<Values> {
        let moisture = &self.get(&self.moisture()?)?.values;
        if self.contains_key(&Measurand::Humidity) {
            return Some(moisture.clone());
        }
        let temperature = &self.get(&Measurand::Temperature)?.values;
        // An unknown pressure has next to no bearing on it.
        let percent = |pick: &dyn Fn(&Values) -> f64| {
            let value = |measurand| {
                self.get(&measurand)
                    .map(|condition| pick(&condition.values))
                    .or((measurand == Measurand::Pressure).then_some(super::SEA_LEVEL.pa))
            };
            Some(Conditions::read(value, self.psychrometer.value)?.humidity().percent)
        };
        Some(match (moisture, temperature) {
            (Values::EachCycle(_), _) | (Values::Once(_), Values::EachCycle(_)) => Values::EachCycle(
                (0..self.cycles()).map(|cycle| percent(&|values| values.in_cycle(cycle))).collect::<Option<_>>()?,
            ),
            (Values::StartAndEnd(_, origin), _) | (_, Values::StartAndEnd(_, origin)) => Values::StartAndEnd(
                [percent(&|values| values.all()[0])?, percent(&|values| values.all()[values.all().len() - 1])?],
                *origin,
            ),
            (Values::Once(_), Values::Once(_)) => Values::Once(percent(&Values::mean)?),
        })
    }

    /// Which measure of water vapour it has.
    pub fn moisture(&self) -> Option<Measurand> {
        Measurand::MOISTURE.into_iter().find(|measurand| self.contains_key(measurand))
    }

    pub fn determination(&self, method: Direct) -> Option<&Determination> {
        self.determinations.iter().rfind(|own| own.method == method)
    }

    /// The places that state an uncertainty which enters the density by this method.
    pub fn origins(&self, method: AirMethod) -> impl Iterator<Item = (&'static str, Origin)> {
        let used = self.iter().filter(move |(measurand, _)| method.uses(**measurand));
        let stated = used.filter_map(|(measurand, condition)| Some((measurand.name(), condition.spread?.1)));
        let own = match method {
            AirMethod::Altitude(_, origin, _) => Some(("air density from the altitude", origin)),
            AirMethod::Direct(direct) => self.determination(direct).map(|own| ("measured air density", own.origin)),
            _ => None,
        };
        stated.chain(own)
    }

    /// Every way in which it measures the density.
    pub fn methods(&self) -> Vec<AirMethod> {
        let direct = [Direct::Refractometer, Direct::Artefacts]
            .map(|method| self.determination(method).map(|_| AirMethod::Direct(method)));
        let others = [
            self.get(&Measurand::AirDensity).map(|_| AirMethod::Stated),
            self.conditions(0).map(|_| AirMethod::Formula(Formula::default())),
        ];
        others.into_iter().chain(direct).flatten().collect()
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Condition {
    pub values: Values,
    /// An uncertainty that was stated with the value.
    pub spread: Option<(StatedSpread, Origin)>,
    pub sensor: Option<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Values {
    Once(f64),
    StartAndEnd([f64; 2], Origin),
    EachCycle(Vec<f64>),
}

impl Values {
    pub fn all(&self) -> &[f64] {
        match self {
            Values::Once(value) => std::slice::from_ref(value),
            Values::StartAndEnd(values, _) => values,
            Values::EachCycle(values) => values,
        }
    }

    pub fn all_mut(&mut self) -> &mut [f64] {
        match self {
            Values::Once(value) => std::slice::from_mut(value),
            Values::StartAndEnd(values, _) => values,
            Values::EachCycle(values) => values,
        }
    }

    pub fn in_cycle(&self, cycle: usize) -> f64 {
        match self {
            Values::EachCycle(values) => values[cycle],
            _ => self.mean(),
        }
    }

    pub fn mean(&self) -> f64 {
        mean(self.all())
    }

    pub fn extremes(&self) -> (f64, f64) {
        extremes(self.all().iter().copied()).unwrap_or_default()
    }
}

/// A spread that is either in its quantity's unit, or a fraction of the value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct StatedSpread {
    pub spread: Spread,
    pub relative: bool,
}

impl StatedSpread {
    pub fn of(self, value: f64) -> Spread {
        if self.relative { self.spread.scaled(value) } else { self.spread }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Sensor {
    pub id: String,
    pub identity: Identity,
    pub trace: Traceability,
    pub measures: Measurand,
    pub spread: StatedSpread,
    pub resolution: f64,
    /// Readings in rising order, each with what is added to it. A single one holds for every reading.
    pub corrections: Vec<(f64, f64)>,
}

impl Sensor {
    /// The correction, by straight lines between the table's points. Beyond them the nearest one holds.
    pub fn correction_at(&self, reading: f64) -> f64 {
        let above = self.corrections.partition_point(|(point, _)| *point < reading);
        match (above.checked_sub(1).map(|below| self.corrections[below]), self.corrections.get(above).copied()) {
            (Some((x0, y0)), Some((x1, y1))) => y0 + (y1 - y0) * (reading - x0) / (x1 - x0),
            (below, above) => below.or(above).map_or(0.0, |(_, correction)| correction),
        }
    }

    pub fn calibrated_range(&self) -> Option<(f64, f64)> {
        let [(first, _), .., (last, _)] = self.corrections[..] else { return None };
        Some((first, last))
    }
}

/// How a comparison's air density is found.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum AirMethod {
    /// From temperature, pressure, and humidity or dew point, which the ambient holds.
    Formula(Formula),
    /// The ambient holds the density itself.
    Stated,
    /// The ambient holds its determination.
    Direct(Direct),
    Altitude(Length, Origin, Atmosphere),
    /// No buoyancy correction is made, and this spread stands for it. The altitude is only for checking that.
    Uncorrected(Spread, Option<Length>),
}

impl AirMethod {
    /// Whether this condition enters the result. The others are only kept on record.
    pub fn uses(self, measurand: Measurand) -> bool {
        match (self, measurand) {
            (AirMethod::Uncorrected(..), _) => false,
            (_, Measurand::Temperature) => true,
            (AirMethod::Formula(formula), Measurand::Co2) => formula.uses_co2(),
            (AirMethod::Formula(_), measurand) => measurand != Measurand::AirDensity,
            (AirMethod::Stated, measurand) => measurand == Measurand::AirDensity,
            (AirMethod::Altitude(..) | AirMethod::Direct(_), _) => false,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            AirMethod::Formula(formula) => formula.name(),
            AirMethod::Stated => "as stated",
            AirMethod::Direct(Direct::Refractometer) => "refractometer",
            AirMethod::Direct(Direct::Artefacts) => "buoyancy artefacts",
            AirMethod::Altitude(.., Atmosphere::Indoor) => "altitude",
            AirMethod::Altitude(.., Atmosphere::Standard) => "standard atmosphere",
            AirMethod::Uncorrected(..) => "none",
        }
    }

    pub fn corrects(self) -> bool {
        !matches!(self, AirMethod::Uncorrected(..))
    }
}
