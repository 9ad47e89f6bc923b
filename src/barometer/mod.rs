//! The calibration of a barometer, after Groselj and Razpotnik. docs/barometer.md has the equations.

mod evaluate;
mod gauge;
mod scatter;
mod site;
mod steps;

use chrono::NaiveDate;

pub(crate) use evaluate::{Evaluation, Point};
pub(crate) use gauge::{Gauge, Head, Medium};
pub(crate) use site::{Exposure, Site};
pub(crate) use steps::Steps;

use crate::air::Sensor;
use crate::check::Check;
use crate::particulars::{Identity, Particulars, Standard};
use crate::quantity::{Density, Rounding, Temperature};
use crate::uncertainty::statistics::extremes;

/// One job, with every input read and found usable. Pressures are in Pa.
#[derive(Clone, Debug)]
pub(crate) struct Calibration {
    pub particulars: Particulars,
    pub barometer: Barometer,
    pub reference: Reference,
    pub head: Head,
    /// The room's air density and the gas's temperature, where `head` has them from the procedure.
    pub stated_air: Option<Density>,
    pub stated_gas_temperature: Option<Temperature>,
    /// In the order in which they were taken.
    pub readings: Vec<Reading>,
    pub steps: Steps,
    pub site: Option<Site>,
    pub rounding: Rounding,
    pub remarks: Vec<Check>,
}

#[derive(Clone, Debug)]
pub(crate) struct Barometer {
    pub id: String,
    pub identity: Identity,
    pub resolution: f64,
    /// Whether it was adjusted before these readings, if the procedure says.
    pub adjusted: Option<bool>,
    /// If it is the laboratory's own sensor, when it is next due.
    pub due: Option<NaiveDate>,
}

#[derive(Clone, Debug)]
pub(crate) enum Reference {
    Gauge(Gauge),
    WorkingStandard(Sensor),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Reading {
    /// The pressure at the reference's own height.
    pub reference: f64,
    pub indication: f64,
    /// Which of the set pressures it is at, from the lowest.
    pub point: usize,
    pub is_rising: bool,
}

/// No point is set worse than this, in Pa.
const WIDEST_POINT: f64 = 300.0;

/// The point of each pressure. Neighbours within a quarter of a 10 % step, or 3 hPa if that is less, are one point.
pub(crate) fn points_of(pressures: &[f64]) -> Vec<usize> {
    let (least, most) = extremes(pressures.iter().copied()).unwrap_or_default();
    let mut sorted = pressures.to_vec();
    sorted.sort_by(f64::total_cmp);
    let starts: Vec<f64> = sorted
        .windows(2)
        .filter(|pair| pair[1] - pair[0] > (0.025 * (most - least)).clamp(50.0, WIDEST_POINT))
        .map(|pair| pair[1])
        .collect();
    pressures.iter().map(|pressure| starts.partition_point(|start| start <= pressure)).collect()
}

impl Calibration {
    pub fn standard(&self) -> Standard<'_> {
        match &self.reference {
            Reference::Gauge(gauge) => {
                Standard { kind: "gauge", id: &gauge.id, identity: &gauge.identity, trace: &gauge.trace }
            }
            Reference::WorkingStandard(sensor) => {
                Standard { kind: "sensor", id: &sensor.id, identity: &sensor.identity, trace: &sensor.trace }
            }
        }
    }

    /// Adds to every pressure of the reference.
    pub fn shift(&mut self, pa: f64) {
        self.readings.iter_mut().for_each(|reading| reading.reference += pa);
    }
}
