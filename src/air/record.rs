//! Every value of a condition that is on record for a comparison. A certificate gives the lowest and the highest.

use super::{AirMethod, Ambient, Conditions, Formula, Measurand, Samples, Sensor, Values};

/// With the sensors' corrections. The air density is the one that `method` uses, or else the first that was measured.
pub(crate) fn recorded(measurand: Measurand, ambient: &Ambient, method: AirMethod, sensors: &[Sensor]) -> Vec<f64> {
    let record = Record { ambient, sensors };
    if measurand != Measurand::AirDensity {
        return record.values(measurand);
    }
    let measured = match method {
        AirMethod::Altitude(..) | AirMethod::Uncorrected(..) => ambient.methods().first().copied(),
        used => Some(used),
    };
    match measured {
        Some(AirMethod::Formula(formula)) => record.densities(formula),
        Some(AirMethod::Direct(direct)) => Vec::from_iter(ambient.determination(direct).map(|own| own.density())),
        _ => record.values(measurand),
    }
}

struct Record<'r> {
    ambient: &'r Ambient,
    sensors: &'r [Sensor],
}

/// When the air was read.
#[derive(Clone, Copy)]
enum Moment<'r> {
    Start,
    End,
    Cycle(usize),
    Sample(&'r Samples, usize),
}

impl Record<'_> {
    fn moments(&self) -> impl Iterator<Item = Moment<'_>> {
        let cycles = (0..self.ambient.cycles()).map(Moment::Cycle);
        let samples = (self.ambient.samples.iter())
            .flat_map(|samples| (0..samples.cycles.len()).map(move |sample| Moment::Sample(samples, sample)));
        [Moment::Start, Moment::End].into_iter().chain(cycles).chain(samples)
    }

    /// A condition that was not read at that moment has the value of the cycle.
    fn at(&self, moment: Moment, measurand: Measurand) -> Option<f64> {
        let condition = self.ambient.get(&measurand)?;
        match moment {
            Moment::Start => condition.values.all().first().copied(),
            Moment::End => condition.values.all().last().copied(),
            Moment::Cycle(cycle) => Some(condition.values.in_cycle(cycle)),
            Moment::Sample(samples, sample) => {
                let Some(column) = samples.columns.get(&measurand) else {
                    return Some(condition.values.in_cycle(samples.cycles[sample]));
                };
                let read = column[sample];
                Some(read + condition.sensor.map_or(0.0, |sensor| self.sensors[sensor].correction_at(read)))
            }
        }
    }

    fn values(&self, measurand: Measurand) -> Vec<f64> {
        match self.ambient.get(&measurand).map(|condition| &condition.values) {
            Some(Values::EachCycle(_)) => self.moments().filter_map(|moment| self.at(moment, measurand)).collect(),
            Some(stated) => stated.all().to_vec(),
            None => Vec::new(),
        }
    }

    /// Each moment's own conditions give a density. The lowest temperature need not have come with the highest pressure.
    fn densities(&self, formula: Formula) -> Vec<f64> {
        let air = |moment| Conditions::read(|measurand| self.at(moment, measurand), self.ambient.psychrometer.value);
        self.moments().filter_map(air).map(|air| formula.density(&air).kg_m3).collect()
    }
}
