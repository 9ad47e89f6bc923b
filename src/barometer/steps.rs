//! The paper's seven steps, as checks.

use super::{Calibration, Gauge, Point, Reference};
use crate::check::{Check, Finding, Status};
use crate::particulars::ADJUSTMENT_UNRECORDED;
use crate::quantity::print;

const WARM_UP_HOURS: [f64; 2] = [16.0, 4.0];
const LINEARITY_WEIGHTS: usize = 6;
const CYCLES: usize = 3;
/// 10 % of the range, with room for how well a pressure can be set.
const LARGEST_STEP: f64 = 0.11;
/// No barometer that works is off by more, in Pa.
const PLAUSIBLE: f64 = 2000.0;

/// Each pair is before and after. What was not recorded is `None`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Steps {
    /// In seconds: of the whole system, and again after the dynamometer's calibration.
    pub warm_up: [Option<f64>; 2],
    /// The counts with 1 kg, 2 kg and so on.
    pub linearity: [Option<Vec<f64>>; 2],
    /// In Pa.
    pub zero: [Option<f64>; 2],
    /// For zero and linearity, in Pa.
    pub limit: Option<f64>,
}

impl Steps {
    pub(super) fn zero_change(&self) -> Option<f64> {
        Some(self.zero[1]? - self.zero[0]?)
    }

    /// The paper sets no limit, so the default is the gauge's own u at the lowest point.
    fn findings(&self, gauge: &Gauge, lowest: f64) -> Vec<Finding> {
        let limit = self.limit.unwrap_or(gauge.spread(lowest).u);
        let judge = |id, key: &str, step: &str, found: Option<(bool, String)>| match found {
            Some((is_met, message)) => (id, Status::Fail.unless(is_met), message),
            None => (id, Status::Fail, format!("The {step} is not recorded. Add `{key}` to [steps].")),
        };
        let off = |what: String, pa: f64| {
            (
                pa.abs() <= limit,
                format!(
                    "{what} is off by {} Pa, and the limit is {} Pa.",
                    print::fixed(pa.abs(), 1),
                    print::fixed(limit, 1)
                ),
            )
        };
        let warm_up = |place: usize, name: &str| {
            let message = |hours: f64| {
                format!("The {name} took {} h, and needs {} h.", print::trimmed(hours, 4), WARM_UP_HOURS[place])
            };
            self.warm_up[place].map(|seconds| (seconds / 3600.0 >= WARM_UP_HOURS[place], message(seconds / 3600.0)))
        };
        let linearity = |place: usize, when: &str| {
            self.linearity[place].as_ref().map(|counts| {
                let worst = counts.iter().zip(1..).map(|(count, kg)| (count - f64::from(kg) * gauge.counts_per_kg).abs()).fold(0.0, f64::max);
                match counts.len() {
                    LINEARITY_WEIGHTS.. => off(format!("The dynamometer {when} the calibration"), worst * gauge.per_count()),
                    few => (false, format!("The dynamometer was checked with {few} of the {LINEARITY_WEIGHTS} weights {when} the calibration.")),
                }
            })
        };
        let zero =
            |place: usize, when: &str| self.zero[place].map(|pa| off(format!("The zero {when} the calibration"), pa));
        vec![
            judge("barometer.warm_up", "warm_up", "warm-up", warm_up(0, "warm-up")),
            judge(
                "barometer.linearity_before",
                "linearity_before",
                "linearity before the calibration",
                linearity(0, "before"),
            ),
            judge("barometer.second_warm_up", "second_warm_up", "second warm-up", warm_up(1, "second warm-up")),
            judge("barometer.zero_before", "zero_before", "zero before the calibration", zero(0, "before")),
            judge("barometer.zero_after", "zero_after", "zero after the calibration", zero(1, "after")),
            judge(
                "barometer.linearity_after",
                "linearity_after",
                "linearity after the calibration",
                linearity(1, "after"),
            ),
        ]
    }
}

impl Calibration {
    pub(super) fn checks(&self, points: &[Point]) -> Vec<Check> {
        let (Some(lowest), Some(highest)) = (points.first(), points.last()) else { return Vec::new() };
        let mut findings = match &self.reference {
            Reference::Gauge(gauge) => self.steps.findings(gauge, lowest.reference_pa),
            Reference::WorkingStandard(_) => Vec::new(),
        };
        let passes = |point: usize| {
            let [rising, falling] = [true, false].map(|is_rising| {
                self.readings.iter().filter(|reading| (reading.point, reading.is_rising) == (point, is_rising)).count()
            });
            // Where the pressure turns, one reading may serve both directions.
            if point == 0 || point + 1 == points.len() { rising + falling } else { rising.min(falling) }
        };
        let cycles = (0..points.len()).map(passes).min().unwrap_or(0);
        let step = points.windows(2).map(|pair| pair[1].reference_pa - pair[0].reference_pa).fold(0.0, f64::max)
            / (highest.reference_pa - lowest.reference_pa);
        let message = format!(
            "Every point was passed in {}, rising and falling, in steps of up to {} % of the range. The method has {CYCLES}, in steps of 10 %.",
            print::count(cycles, "cycle"),
            print::fixed(100.0 * step, 0)
        );
        findings.push(("barometer.cycles", Status::Fail.unless(cycles >= CYCLES && step <= LARGEST_STEP), message));
        findings.extend(super::scatter::findings(&self.readings, self.barometer.resolution));
        let worst =
            self.readings.iter().map(|reading| (reading.reference - reading.indication).abs()).fold(0.0, f64::max);
        findings.extend((worst > PLAUSIBLE).then(|| {
            (
                "result.plausible",
                Status::Fail,
                format!(
                    "A reading is off by {} hPa. Check the readings and their units.",
                    print::fixed(worst / 100.0, 1)
                ),
            )
        }));
        findings.extend(
            points
                .iter()
                .any(|point| point.budget.iter().all(|line| line.name != "reference"))
                .then(|| ("assumption.exact_reference", Status::Fail, "The reference has no uncertainty.".to_owned())),
        );
        findings.extend(match (self.head.height, self.head.medium) {
            (None, _) => Some((
                "assumption.head",
                Status::Note,
                "No height is given, so both instruments are taken as equally high.".to_owned(),
            )),
            (Some(_), None) => Some((
                "assumption.head",
                Status::Note,
                format!(
                    "The gas in the line is taken as air of {} kg/m³ at every pressure.",
                    print::trimmed(self.head.air.kg_m3, 5)
                ),
            )),
            _ => None,
        });
        findings.extend(
            self.site.iter().flat_map(|site| site.omissions()).map(|message| ("barometer.site", Status::Warn, message)),
        );
        if self.barometer.adjusted.is_none() {
            findings.push(("adjustment.recorded", Status::Note, ADJUSTMENT_UNRECORDED.to_owned()));
        }
        findings.into_iter().map(|(id, status, message)| Check::new(id, status, &self.barometer.id, message)).collect()
    }
}
