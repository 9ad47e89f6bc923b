//! When a room met the ambient limits of each class (R 111, Table C.1).

use chrono::{NaiveDateTime, TimeDelta};
use rayon::prelude::*;
use serde::Serialize;

use crate::air::Log;
use crate::r111::{self, AmbientLimits, Class, NOISE};
use crate::uncertainty::statistics::trailing_ranges;

const MOST_LISTED: usize = 1000;

#[derive(Serialize)]
pub(crate) struct ClassPeriods {
    pub class: &'static str,
    /// Of the samples.
    pub share_percent: f64,
    pub period_count: usize,
    /// The longest ones, in their order.
    pub periods: Vec<Period>,
}

#[derive(Clone, Copy, Serialize)]
pub(crate) struct Period {
    pub from: NaiveDateTime,
    pub to: NaiveDateTime,
}

/// A sample meets the limits if it is in range, and the changes in the hours before it were small enough.
/// A class whose limits the log cannot show is left out.
pub(super) fn of(
    log: &Log,
    seconds: &[i64],
    follows: &[bool],
    celsius: Option<&Vec<f64>>,
    percent: Option<&Vec<f64>>,
) -> Vec<ClassPeriods> {
    let times = &log.times;
    let Some(celsius) = celsius.filter(|_| !log.interval.is_zero() && log.interval <= TimeDelta::hours(1)) else {
        return Vec::new();
    };
    let classes = Class::NAMES.iter().filter_map(|(_, class)| Some((*class, AmbientLimits::of(*class)?)));
    let classes: Vec<_> =
        classes.filter(|(_, limits)| percent.is_some() || limits.humidity_percent.is_none()).collect();
    let ((hour, half_day), moist) = rayon::join(
        || {
            rayon::join(
                || {
                    failing(seconds, &classes, celsius, 1, |class, limits, change, value| {
                        change > limits.kelvin_per_hour || (class.is_e() && !r111::CLASS_E_CELSIUS.contains(&value))
                    })
                },
                || failing(seconds, &classes, celsius, 12, |_, limits, change, _| change > limits.kelvin_per_12_hours),
            )
        },
        || {
            percent.map(|percent| {
                failing(seconds, &classes, percent, 4, |_, limits, change, value| {
                    limits.percent_per_4_hours.is_some_and(|limit| change > limit)
                        || limits.humidity_percent.as_ref().is_some_and(|range| !range.contains(&value))
                })
            })
        },
    );
    let failed: Vec<u16> = (0..times.len())
        .map(|sample| hour[sample] | half_day[sample] | moist.as_ref().map_or(0, |moist| moist[sample]))
        .collect();
    // Stretches in which nothing changes, which are far fewer than the samples.
    let starts: Vec<usize> = (0..times.len())
        .filter(|&sample| !follows[sample] || failed[sample] != failed[sample - 1])
        .chain([times.len()])
        .collect();
    let of_class = |(bit, (class, _)): (usize, &(Class, AmbientLimits))| {
        let meets = |sample: usize| failed[sample] >> bit & 1 == 0;
        let (mut periods, mut count): (Vec<Period>, _) = (Vec::new(), 0_usize);
        for (start, end) in starts.windows(2).map(|pair| (pair[0], pair[1])).filter(|(start, _)| meets(*start)) {
            count += end - start;
            match periods.last_mut().filter(|_| follows[start] && meets(start - 1)) {
                Some(period) => period.to = times[end - 1],
                None => periods.push(Period { from: times[start], to: times[end - 1] }),
            }
        }
        let period_count = periods.len();
        periods.sort_by_key(|period| period.from - period.to);
        periods.truncate(MOST_LISTED);
        periods.sort_by_key(|period| period.from);
        ClassPeriods {
            class: class.name(),
            share_percent: 100.0 * count as f64 / times.len() as f64,
            period_count,
            periods,
        }
    };
    classes.par_iter().enumerate().map(of_class).collect()
}

/// For each sample, a bit for each class that it `fails` with its change in so many hours, or with its value.
fn failing(
    seconds: &[i64],
    classes: &[(Class, AmbientLimits)],
    values: &[f64],
    hours: i64,
    fails: impl Fn(Class, &AmbientLimits, f64, f64) -> bool,
) -> Vec<u16> {
    let bits = |(change, value): (f64, &f64)| {
        classes
            .iter()
            .rev()
            .fold(0, |bits, (class, limits)| bits << 1 | u16::from(fails(*class, limits, change - NOISE, *value)))
    };
    trailing_ranges(seconds.iter().copied().zip(values.iter().copied()), 3600 * hours).zip(values).map(bits).collect()
}
