//! The paper's seven steps, as checks.

use super::{Calibration, Gauge, Point, Reference};
use crate::check::{Check, Finding, Status};
use crate::particulars::ADJUSTMENT_UNRECORDED;
use crate::quantity::print;
use crate::said::{Said, figure, said, word};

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
        let judge = |id, key: &str, step: &str, found: Option<(bool, Said)>| match found {
            Some((is_met, message)) => (id, Status::Fail.unless(is_met), message),
            None => (
                id,
                Status::Fail,
                said!(
                    "remark-step-unrecorded",
                    "The {step} is not recorded. Add `{key}` to [steps].",
                    step = word(step)
                ),
            ),
        };
        let off = |step: String, pa: f64| {
            let message = said!(
                "remark-step-off",
                "The {step} is off by {off} Pa, and the limit is {limit} Pa.",
                step = word(step),
                off = figure(print::fixed(pa.abs(), 1)),
                limit = figure(print::fixed(limit, 1))
            );
            (pa.abs() <= limit, message)
        };
        let warm_up = |place: usize, name: &str| {
            let message = |hours: f64| {
                said!(
                    "remark-warm-up",
                    "The {step} took {hours} h, and needs {needed} h.",
                    step = word(name),
                    hours = figure(print::trimmed(hours, 4)),
                    needed = figure(WARM_UP_HOURS[place])
                )
            };
            self.warm_up[place].map(|seconds| (seconds / 3600.0 >= WARM_UP_HOURS[place], message(seconds / 3600.0)))
        };
        let too_few = |count: usize, when: &str| {
            said!(
                "remark-few-weights",
                "The dynamometer was checked with {count} of the {needed} weights {when}.",
                count = count,
                needed = LINEARITY_WEIGHTS,
                when = word(format!("{when} the calibration"))
            )
        };
        let linearity = |place: usize, when: &str| {
            self.linearity[place].as_ref().map(|counts| {
                let worst = counts
                    .iter()
                    .zip(1..)
                    .map(|(count, kg)| (count - f64::from(kg) * gauge.counts_per_kg).abs())
                    .fold(0.0, f64::max);
                match counts.len() {
                    LINEARITY_WEIGHTS.. => {
                        off(format!("dynamometer {when} the calibration"), worst * gauge.per_count())
                    }
                    few => (false, too_few(few, when)),
                }
            })
        };
        let zero =
            |place: usize, when: &str| self.zero[place].map(|pa| off(format!("zero {when} the calibration"), pa));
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
        let made = print::count(cycles, "cycle");
        let message = said!(
            "remark-pressure-cycles",
            "Every point was passed in {made}, rising and falling, in steps of up to {step} % of the range. The method has {needed}, in steps of 10 %.",
            count = cycles,
            step = figure(print::fixed(100.0 * step, 0)),
            needed = CYCLES
        );
        findings.push(("barometer.cycles", Status::Fail.unless(cycles >= CYCLES && step <= LARGEST_STEP), message));
        findings.extend(super::scatter::findings(&self.readings, self.barometer.resolution));
        let worst =
            self.readings.iter().map(|reading| (reading.reference - reading.indication).abs()).fold(0.0, f64::max);
        findings.extend((worst > PLAUSIBLE).then(|| {
            (
                "result.plausible",
                Status::Fail,
                said!(
                    "remark-implausible-reading",
                    "A reading is off by {off} hPa. Check the readings and their units.",
                    off = figure(print::fixed(worst / 100.0, 1))
                ),
            )
        }));
        findings.extend(points.iter().any(|point| point.budget.iter().all(|line| line.name != "reference")).then(
            || {
                (
                    "assumption.exact_reference",
                    Status::Fail,
                    said!("remark-exact-standard", "The reference has no uncertainty."),
                )
            },
        ));
        findings.extend(match (self.head.height, self.head.medium) {
            (None, _) => Some((
                "assumption.head",
                Status::Note,
                said!("remark-no-height", "No height is given, so both instruments are taken as equally high."),
            )),
            (Some(_), None) => Some((
                "assumption.head",
                Status::Note,
                said!(
                    "remark-gas",
                    "The gas in the line is taken as air of {density} kg/m³ at every pressure.",
                    density = figure(print::trimmed(self.head.air.kg_m3, 5))
                ),
            )),
            _ => None,
        });
        findings.extend(
            self.site.iter().flat_map(|site| site.omissions()).map(|message| ("barometer.site", Status::Warn, message)),
        );
        if self.barometer.adjusted.is_none() {
            findings.push(("adjustment.recorded", Status::Note, ADJUSTMENT_UNRECORDED.into()));
        }
        findings.into_iter().map(|(id, status, message)| Check::new(id, status, &self.barometer.id, message)).collect()
    }
}
