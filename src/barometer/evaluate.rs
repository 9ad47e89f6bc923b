//! The correction at each point, with its uncertainty.

use chrono::NaiveDate;
use serde::Serialize;

use super::site::SiteResult;
use super::{Calibration, Reading, Reference};
use crate::check::Check;
use crate::error::Error;
use crate::quantity::{Rounded, print};
use crate::uncertainty::statistics::mean;
use crate::uncertainty::{Budget, Inputs, Line, Spread, coverage};

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Evaluation {
    pub date: NaiveDate,
    pub job: Option<String>,
    pub simulated: bool,
    pub id: String,
    pub resolution_pa: f64,
    /// The lowest first.
    pub points: Vec<Point>,
    pub site: Option<SiteResult>,
    pub checks: Vec<Check>,
    #[serde(skip)]
    pub calibration: Calibration,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Point {
    /// At the barometer's height.
    pub reference_pa: f64,
    pub reading_pa: f64,
    /// What must be added to the reading.
    pub correction_pa: f64,
    pub readings: usize,
    /// The standard deviation of one reading, within each direction.
    pub repeatability_pa: Option<f64>,
    /// The mean correction when rising, less that when falling.
    pub hysteresis_pa: Option<f64>,
    pub u_pa: f64,
    pub dof: Option<f64>,
    pub k: f64,
    #[serde(rename = "U_pa")]
    pub expanded_pa: f64,
    pub reported: Reported,
    pub budget: Vec<Line>,
}

/// In hPa, as printed.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Reported {
    pub reading: String,
    pub correction: String,
    #[serde(rename = "U")]
    pub expanded: String,
    #[serde(skip)]
    pub decimals: i32,
}

impl Calibration {
    pub fn evaluate(&self) -> Result<Evaluation, Error> {
        let mut readings = self.readings.clone();
        readings.sort_by_key(|reading| reading.point);
        let points: Option<Vec<Point>> =
            readings.chunk_by(|a, b| a.point == b.point).map(|readings| self.point(readings)).collect();
        let points = points
            .ok_or_else(|| Error::plain("the inputs give no finite result", "check the reference's uncertainty"))?;
        Ok(Evaluation {
            date: self.particulars.date,
            job: self.particulars.job.clone(),
            simulated: self.particulars.simulated,
            id: self.barometer.id.clone(),
            resolution_pa: self.barometer.resolution,
            site: self
                .site
                .as_ref()
                .map(|site| site.evaluate(points.iter().map(|point| point.expanded_pa / 2.0).fold(0.0, f64::max))),
            checks: self.checks(&points).into_iter().chain(self.remarks.iter().cloned()).collect(),
            points,
            calibration: self.clone(),
        })
    }

    fn point(&self, readings: &[Reading]) -> Option<Point> {
        let correction = |reading: &Reading| self.head.below(reading.reference) - reading.indication;
        let directions = [true, false].map(|is_rising| {
            readings.iter().filter(|reading| reading.is_rising == is_rising).map(correction).collect::<Vec<_>>()
        });
        let directions: Vec<&Vec<f64>> = directions.iter().filter(|corrections| !corrections.is_empty()).collect();
        let means: Vec<f64> = directions.iter().map(|corrections| mean(corrections)).collect();
        let squares: f64 = directions
            .iter()
            .zip(&means)
            .flat_map(|(corrections, mean)| corrections.iter().map(move |one| (one - mean).powi(2)))
            .sum();
        let dof = (readings.len() - directions.len()) as f64;
        let (repeatability, hysteresis) =
            ((dof > 0.0).then(|| (squares / dof).sqrt()), means.get(1).map(|falling| means[0] - falling));
        let reading_pa = mean(&readings.iter().map(|reading| reading.indication).collect::<Vec<_>>());
        let reference_pa = reading_pa + mean(&means);
        // Both directions count alike, however many readings each has.
        let of_mean = directions.iter().map(|corrections| 1.0 / corrections.len() as f64).sum::<f64>().sqrt()
            / directions.len() as f64;
        let (standard, of_standard) = match &self.reference {
            Reference::Gauge(gauge) => (gauge.spread(reference_pa), None),
            Reference::WorkingStandard(sensor) => (sensor.spread.of(reference_pa), Some(sensor.resolution)),
        };
        let within = |width: f64| Spread::rectangular(width.abs() / 2.0);
        let terms = [
            ("reference", Some(standard)),
            ("resolution of the reference", of_standard.map(within)),
            ("change of the gauge's zero", self.steps.zero_change().map(within)),
            (
                "difference of height",
                self.head
                    .height
                    .and_then(|height| height.spread)
                    .map(|spread| spread.scaled(self.head.gradient(reference_pa))),
            ),
            ("resolution", Some(within(self.barometer.resolution))),
            ("repeatability", repeatability.map(|s| Spread::normal(s * of_mean).with_dof(dof))),
            ("hysteresis", hysteresis.map(within)),
        ];
        let inputs = Inputs::of_errors(terms, "Pa");
        let budget = Budget::of_sum(&inputs);
        let (u, dof) = (budget.variance().sqrt(), budget.dof_of(budget.variance(), |()| true));
        let k = coverage::factor(dof);
        let rounded = Rounded::new(mean(&means) / 100.0, k * u / 100.0, self.rounding)?;
        let decimals = rounded.decimals;
        Some(Point {
            reference_pa,
            reading_pa,
            correction_pa: mean(&means),
            readings: readings.len(),
            repeatability_pa: repeatability,
            hysteresis_pa: hysteresis,
            u_pa: u,
            dof: dof.is_finite().then_some(dof),
            k,
            expanded_pa: k * u,
            reported: Reported {
                reading: print::fixed(reading_pa / 100.0, decimals),
                correction: print::signed(print::decimal(rounded.value, decimals)),
                expanded: print::decimal(rounded.expanded, decimals),
                decimals,
            },
            budget: budget.lines(),
        })
    }
}

impl Evaluation {
    /// The point with the largest U.
    pub fn worst(&self) -> Option<&Point> {
        self.points.iter().max_by(|a, b| a.expanded_pa.total_cmp(&b.expanded_pa))
    }
}
