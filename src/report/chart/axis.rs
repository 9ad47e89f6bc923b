//! An axis: its range, and round values to mark on it.

use chrono::{DateTime, Datelike, Months, NaiveDate};

use crate::quantity::print;

const DAY: f64 = 86_400.0;
const TIME_STEPS: [f64; 15] = [
    1.0,
    10.0,
    30.0,
    60.0,
    300.0,
    600.0,
    1_800.0,
    3_600.0,
    7_200.0,
    10_800.0,
    21_600.0,
    43_200.0,
    DAY,
    2.0 * DAY,
    7.0 * DAY,
];

pub(super) struct Axis {
    least: f64,
    most: f64,
    pub ticks: Vec<(f64, String)>,
    /// The date, where the ticks show only the time of day.
    pub day: Option<String>,
}

impl Axis {
    /// It covers a range with about so many steps, and ends on round values.
    pub fn of_numbers((least, most): (f64, f64), steps: f32) -> Axis {
        let margin = if most - least > 1e-9 * most.abs() && most > least { 0.0 } else { (0.01 * most.abs()).max(1e-3) };
        let (least, most) = (least - margin, most + margin);
        let rough = (most - least) / f64::from(steps.max(2.0));
        let decade = 10_f64.powf(rough.log10().floor());
        let step =
            [1.0, 2.0, 5.0].into_iter().map(|size| size * decade).find(|step| *step >= rough).unwrap_or(10.0 * decade);
        let (first, last) = ((least / step + 1e-9).floor() as i64, (most / step - 1e-9).ceil() as i64);
        let ticks = (first..=last)
            .take(50)
            .map(|tick| tick as f64 * step)
            .map(|value| (value, print::fixed(value, print::decimals_for(step, 1))));
        Axis { least: first as f64 * step, most: last as f64 * step, ticks: ticks.collect(), day: None }
    }

    /// The same for times in seconds. It ends just beyond them.
    pub fn of_times((least, most): (f64, f64), steps: f32) -> Axis {
        let margin = if most > least { 0.02 * (most - least) } else { DAY };
        let (least, most, rough) =
            (least - margin, most + margin, (most - least + 2.0 * margin) / f64::from(steps.max(2.0)));
        let time = |seconds: f64| DateTime::from_timestamp(seconds as i64, 0).unwrap_or_default().naive_utc();
        let one_day = time(least + margin).date() == time(most - margin).date();
        let (values, format): (Vec<f64>, _) = match TIME_STEPS.into_iter().find(|step| *step >= rough) {
            Some(step) => {
                let format = match step {
                    DAY.. => "%Y-%m-%d",
                    ..60.0 => "%H:%M:%S",
                    _ if one_day => "%H:%M",
                    _ => "%m-%d %H:%M",
                };
                (
                    ((least / step).ceil() as i64..=(most / step).floor() as i64)
                        .map(|tick| tick as f64 * step)
                        .collect(),
                    format,
                )
            }
            None => {
                let months = [1, 2, 3, 6, 12, 24, 60, 120, 600]
                    .into_iter()
                    .find(|months| f64::from(*months) * 30.5 * DAY >= rough)
                    .unwrap_or(12_000);
                let first = NaiveDate::from_ymd_opt(time(least).year(), 1, 1);
                let days =
                    std::iter::successors(first, |day| day.checked_add_months(Months::new(months))).map(super::day);
                (
                    days.take_while(|day| *day <= most).filter(|day| *day >= least).collect(),
                    if months < 12 { "%Y-%m" } else { "%Y" },
                )
            }
        };
        let day = (!format.starts_with("%Y"))
            .then(|| time(least + margin).format(if one_day { "%Y-%m-%d" } else { "%Y" }).to_string());
        Axis {
            least,
            most,
            ticks: values.into_iter().map(|value| (value, time(value).format(format).to_string())).collect(),
            day,
        }
    }

    /// Where a value lies between the axis's two ends on the page.
    pub fn place(&self, value: f64, start: f32, end: f32) -> f32 {
        start + (end - start) * ((value - self.least) / (self.most - self.least)) as f32
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(300))]

        #[test]
        fn an_axis_covers_its_range_with_a_few_distinct_labels(least in -2e3..2e3, exponent in -5.0..9.5, is_time in any::<bool>()) {
            let (least, length) = if is_time { (1.7e9 + 1e4 * least, 10_f64.powf(exponent).max(10.0)) } else { (least, 10_f64.powf(exponent)) };
            let axis = if is_time { Axis::of_times((least, least + length), 7.0) } else { Axis::of_numbers((least, least + length), 7.0) };
            prop_assert!(axis.place(least, 0.0, 1.0) >= -1e-4 && axis.place(least + length, 0.0, 1.0) <= 1.0001);
            prop_assert!((1..=10).contains(&axis.ticks.len()) && axis.ticks.windows(2).all(|pair| pair[0].1 != pair[1].1), "{:?}", axis.ticks);
        }
    }
}
