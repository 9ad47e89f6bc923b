//! Whether the readings of each point belong together.

use super::{Reading, WIDEST_POINT};
use crate::check::{Finding, Status};
use crate::quantity::print;
use crate::said::{figure, said};
use crate::uncertainty::statistics::extremes;

/// So many median deviations are nearly seven standard deviations.
const OUTLYING: f64 = 10.0;

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied().unwrap_or_default()
}

pub(super) fn findings(readings: &[Reading], resolution: f64) -> Vec<Finding> {
    let (mut readings, mut deviations, mut findings) = (readings.to_vec(), Vec::new(), Vec::new());
    let (hpa, error) = (|pa: f64| print::fixed(pa / 100.0, 2), |one: &Reading| one.indication - one.reference);
    readings.sort_by_key(|reading| reading.point);
    for point in readings.chunk_by(|a, b| a.point == b.point) {
        let (least, most) = extremes(point.iter().map(|reading| reading.reference)).unwrap_or_default();
        if most - least > WIDEST_POINT {
            let message = said!(
                "remark-wide-point",
                "The pressures from {least} to {most} hPa are taken as one point.",
                least = figure(hpa(least)),
                most = figure(hpa(most))
            );
            findings.push(("barometer.point", Status::Warn, message));
        }
        let usual = median(point.iter().map(error).collect());
        deviations.extend(point.iter().map(|reading| (reading.indication, (error(reading) - usual).abs())));
    }
    let limit = OUTLYING * median(deviations.iter().map(|(_, off)| *off).collect()).max(resolution);
    let worst = deviations.into_iter().filter(|(_, off)| *off > limit).max_by(|a, b| a.1.total_cmp(&b.1));
    findings.extend(worst.map(|(shown, off)| {
        let message = said!(
            "remark-outlying-reading",
            "The reading {reading} hPa stands out from its point by {off} hPa. It is used. Check it.",
            reading = figure(hpa(shown)),
            off = figure(hpa(off))
        );
        ("barometer.outlier", Status::Warn, message)
    }));
    findings
}
