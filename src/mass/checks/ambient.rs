//! The room against R 111 Table C.1.

use std::ops::RangeInclusive;

use chrono::{NaiveDateTime, TimeDelta};

use super::{Findings, Weighing, within};
use crate::air::{Measurand, Values};
use crate::check::Status;

use crate::quantity::print;
use crate::r111::{self, AmbientLimits, Class, NOISE};
use crate::uncertainty::statistics::trailing_ranges;

pub(super) fn check(weighing: &Weighing, findings: &mut Findings) {
    let Some((class, limits)) = weighing.class.and_then(|class| Some((class, AmbientLimits::of(class)?))) else {
        return;
    };
    let comparison = weighing.comparison;
    let mut room = Room { class, times: comparison.cycles.iter().map(|cycle| cycle.time).collect(), findings };

    match comparison.ambient.get(&Measurand::Temperature) {
        Some(temperature) => {
            if class.is_e() {
                room.range("ambient.temperature", "temperature", &temperature.values, r111::CLASS_E_CELSIUS, "°C");
            }
            let changes = [(1, limits.kelvin_per_hour), (12, limits.kelvin_per_12_hours)];
            room.change("ambient.temperature_change", "temperature", &temperature.values, &changes, "K");
        }
        None => room.unknown("ambient.temperature", "temperature"),
    }
    if let (Some(range), Some(change)) = (limits.humidity_percent, limits.percent_per_4_hours) {
        match comparison.ambient.humidity() {
            Some(humidity) => {
                room.range("ambient.humidity", "humidity", &humidity, range, "%");
                room.change("ambient.humidity_change", "humidity", &humidity, &[(4, change)], "%");
            }
            None => room.unknown("ambient.humidity", "humidity"),
        }
    }
}

struct Room<'a, 'f> {
    class: Class,
    times: Option<Vec<NaiveDateTime>>,
    findings: &'a mut Findings<'f>,
}

impl Room<'_, '_> {
    fn unknown(&mut self, id: &'static str, name: &str) {
        self.findings.add(
            id,
            Status::Note,
            format!("No {name} is given, so the limits of class {} are not checked.", self.class),
        );
    }

    fn range(&mut self, id: &'static str, name: &str, values: &Values, limits: RangeInclusive<f64>, unit: &str) {
        let (least, most) = values.extremes();
        let inside = least >= limits.start() - NOISE && most <= limits.end() + NOISE;
        let (found, class) = (print::range(least, most, 2), self.class);
        let message = format!(
            "The {name}, {found} {unit}, {} the {} to {} {unit} of class {class}.",
            within(inside),
            limits.start(),
            limits.end()
        );
        self.findings.add(id, Status::Fail.unless(inside), message);
    }

    /// `limits` are the changes allowed in so many hours, the shortest time first.
    fn change(&mut self, id: &'static str, name: &str, values: &Values, limits: &[(i64, f64)], unit: &str) {
        let class = self.class;
        let allowed: Vec<String> = limits.iter().map(|(hours, limit)| format!("{limit} {unit} in {hours} h")).collect();
        let allowed = format!("class {class} allows {}", print::list(&allowed, "and"));
        if values.all().len() < 2 {
            return self.findings.add(
                id,
                Status::Note,
                format!("The {name} was read once, so its change is not checked; {allowed}."),
            );
        }
        let (least, most) = values.extremes();
        let (status, found) = match (&self.times, values) {
            (Some(times), Values::EachCycle(values)) => {
                let changes: Vec<_> = limits
                    .iter()
                    .map(|&(hours, limit)| (greatest_change(times, values, TimeDelta::hours(hours)), hours, limit))
                    .collect();
                let found: Vec<_> = changes
                    .iter()
                    .map(|(change, hours, _)| format!("{} {unit} in {hours} h", print::fixed(*change, 2)))
                    .collect();
                (
                    Status::Fail.unless(changes.iter().all(|(change, _, limit)| *change <= limit + NOISE)),
                    format!("up to {}", print::list(&found, "and")),
                )
            }
            _ => {
                // With no times, a change between the limits for a short and a long time may or may not be too fast.
                let broken = limits.iter().filter(|(_, limit)| most - least > limit + NOISE).count();
                let status = if broken == limits.len() { Status::Fail } else { Status::Warn.unless(broken == 0) };
                let time = if broken == 0 { "" } else { ", in an unknown time" };
                (status, format!("{} {unit}{time}", print::fixed(most - least, 2)))
            }
        };
        self.findings.add(id, status, format!("The {name} changed by {found}; {allowed}."));
    }
}

/// The greatest difference between two values that lie within `window` of each other.
fn greatest_change(times: &[NaiveDateTime], values: &[f64], window: TimeDelta) -> f64 {
    let mut samples: Vec<_> = times.iter().map(|time| time.and_utc().timestamp()).zip(values.iter().copied()).collect();
    samples.sort_by_key(|(time, _)| *time);
    trailing_ranges(samples.into_iter(), window.num_seconds()).fold(0.0, f64::max)
}
