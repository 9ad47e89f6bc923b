//! The room against R 111 Table C.1.

use std::ops::RangeInclusive;

use chrono::{NaiveDateTime, TimeDelta};

use super::{Findings, Weighing, within};
use crate::air::{Measurand, Values};
use crate::check::Status;

use crate::quantity::print;
use crate::r111::{self, AmbientLimits, Class, NOISE};
use crate::said::{Said, UNSAID, figure, range, said, text, word};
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
            said!(
                "remark-condition-unknown",
                "No {name} is given, so the limits of class {class} are not checked.",
                name = word(name),
                class = text(self.class)
            ),
        );
    }

    fn range(&mut self, id: &'static str, name: &str, values: &Values, limits: RangeInclusive<f64>, unit: &str) {
        let (least, most) = values.extremes();
        let inside = least >= limits.start() - NOISE && most <= limits.end() + NOISE;
        let place = within(inside);
        let message = said!(
            if inside { UNSAID } else { "remark-condition-outside" },
            "The {name}, {found} {unit}, {place} the {limits} {unit} of class {class}.",
            name = word(name),
            found = range(print::fixed(least, 2), print::fixed(most, 2)),
            unit = unit,
            limits = range(limits.start(), limits.end()),
            class = text(self.class)
        );
        self.findings.add(id, Status::Fail.unless(inside), message);
    }

    /// `limits` are the changes allowed in so many hours, the shortest time first.
    fn change(&mut self, id: &'static str, name: &str, values: &Values, limits: &[(i64, f64)], unit: &str) {
        let class = self.class;
        let in_hours = |change: String, hours: i64| {
            said!(
                "in-hours",
                "{change} {unit} in {hours} h",
                change = figure(change),
                unit = unit,
                hours = figure(hours)
            )
        };
        let allowed = Said::All(limits.iter().map(|(hours, limit)| in_hours(limit.to_string(), *hours)).collect());
        if values.all().len() < 2 {
            return self.findings.add(
                id,
                Status::Note,
                said!(
                    "remark-read-once",
                    "The {name} was read once, so its change is not checked; class {class} allows {allowed}.",
                    name = word(name),
                    class = text(class),
                    allowed = allowed
                ),
            );
        }
        let (least, most) = values.extremes();
        let (status, found) = match (&self.times, values) {
            (Some(times), Values::EachCycle(values)) => {
                let changes: Vec<_> = limits
                    .iter()
                    .map(|&(hours, limit)| (greatest_change(times, values, TimeDelta::hours(hours)), hours, limit))
                    .collect();
                let found: Vec<_> =
                    changes.iter().map(|(change, hours, _)| in_hours(print::fixed(*change, 2), *hours)).collect();
                (
                    Status::Fail.unless(changes.iter().all(|(change, _, limit)| *change <= limit + NOISE)),
                    said!("at-most", "up to {changes}", changes = Said::All(found)),
                )
            }
            _ => {
                // With no times, a change between the limits for a short and a long time may or may not be too fast.
                let broken = limits.iter().filter(|(_, limit)| most - least > limit + NOISE).count();
                let status = if broken == limits.len() { Status::Fail } else { Status::Warn.unless(broken == 0) };
                let change = figure(format!("{} {unit}", print::fixed(most - least, 2)));
                (
                    status,
                    if broken == 0 {
                        change
                    } else {
                        said!("in-unknown-time", "{change}, in an unknown time", change = change)
                    },
                )
            }
        };
        let message = said!(
            "remark-condition-changed",
            "The {name} changed by {found}; class {class} allows {allowed}.",
            name = word(name),
            found = found,
            class = text(class),
            allowed = allowed
        );
        self.findings.add(id, status, message);
    }
}

/// The greatest difference between two values that lie within `window` of each other.
fn greatest_change(times: &[NaiveDateTime], values: &[f64], window: TimeDelta) -> f64 {
    let mut samples: Vec<_> = times.iter().map(|time| time.and_utc().timestamp()).zip(values.iter().copied()).collect();
    samples.sort_by_key(|(time, _)| *time);
    trailing_ranges(samples.into_iter(), window.num_seconds()).fold(0.0, f64::max)
}
