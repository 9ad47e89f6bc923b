//! The charts of the air.

use super::chart::{self, Chart, Plot, Series, Stroke};
use crate::air::{Calculation, Conditions, Formula, Moisture};
use crate::quantity::{Humidity, print};
use crate::room::Room;
use crate::uncertainty::statistics::extremes;

/// A long log is drawn as the lowest and highest value in each of so many stretches.
const STRETCHES: usize = 700;
const TOP_MIXING_RATIO: f64 = 30.0;

fn air(celsius: f64, pa: f64, percent: f64) -> Conditions {
    Conditions::new(celsius, pa, Moisture::Humidity(Humidity { percent }))
}

fn evenly(from: f64, to: f64) -> impl Iterator<Item = f64> {
    (0..=80).map(move |step| from + (to - from) * f64::from(step) / 80.0)
}

pub(crate) fn budget(calculation: &Calculation) -> Chart {
    super::charts::shares(
        "Uncertainty budget of the air density".to_owned(),
        calculation.result.budget.iter().map(|line| (line.name.clone(), line.share_percent)),
    )
}

pub(crate) fn log(room: &Room) -> Chart {
    let (times, longest_step) = (&room.log.times, room.log.longest_step());
    let plot = |label: &str, values: &[f64], size: f64| {
        let (mut points, length) = (Vec::new(), times.len().div_ceil(STRETCHES));
        let mut start = 0;
        // A gap breaks the line.
        for unbroken in times.chunk_by(|a, b| *b - *a <= longest_step) {
            for (times, values) in unbroken.chunks(length).zip(values[start..start + unbroken.len()].chunks(length)) {
                let (least, most) = extremes(values.iter().copied()).unwrap_or_default();
                let ends = if values.first() <= values.last() { [least, most] } else { [most, least] };
                points.extend(
                    [times[0], times[times.len() - 1]]
                        .into_iter()
                        .zip(ends)
                        .take(times.len())
                        .map(|(time, value)| (chart::moment(time), value / size)),
                );
            }
            points.push((f64::NAN, f64::NAN));
            start += unbroken.len();
        }
        Plot::over_time(label, vec![Series::new("", Stroke::Line, points)])
    };
    let conditions = room.log.columns.iter().map(|(measurand, values)| {
        let (unit, size) = measurand.printed_unit();
        plot(&format!("{} ({unit})", print::capitalised(measurand.name())), values, size)
    });
    Chart::panels(
        "Air log".to_owned(),
        [plot("Air density (kg/m³)", &room.densities, 1.0)].into_iter().chain(conditions).collect(),
    )
}

/// One line for each temperature in °C and each humidity in %, over a range of pressures in Pa.
pub(crate) fn density(formula: Formula, (from, to): (f64, f64), temperatures: &[f64], humidities: &[f64]) -> Chart {
    let name = |values: &[f64], value: f64, unit: &str, varies: bool| {
        ((values.len() > 1) == varies).then(|| format!("{} {unit}", print::plain(value)))
    };
    let names = |celsius, percent, varies| {
        [name(temperatures, celsius, "°C", varies), name(humidities, percent, "%", varies)]
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(", ")
    };
    let pairs: Vec<(f64, f64)> =
        temperatures.iter().flat_map(|&celsius| humidities.iter().map(move |&percent| (celsius, percent))).collect();
    let line = |&(celsius, percent): &(f64, f64)| {
        Series::new(
            names(celsius, percent, true),
            Stroke::Line,
            evenly(from, to).map(|pa| (pa / 100.0, formula.density(&air(celsius, pa, percent)).kg_m3)).collect(),
        )
    };
    let fixed = pairs
        .first()
        .map(|&(celsius, percent)| names(celsius, percent, false))
        .filter(|fixed| !fixed.is_empty())
        .map_or(String::new(), |fixed| format!(" at {fixed}"));
    Chart::plot(
        format!("Air density{fixed} ({})", formula.name()),
        Plot::new("Pressure (hPa)", "Air density (kg/m³)", pairs.iter().map(line).collect()),
    )
}

/// Lines of equal relative humidity and of equal wet bulb at a pressure in Pa, and one state of the air.
pub(crate) fn psychrometric(pa: f64, state: Option<(f64, f64)>) -> Chart {
    let of_humidity = |percent: f64| {
        let mut points: Vec<(f64, f64)> =
            evenly(0.0, 40.0).map(|celsius| (celsius, air(celsius, pa, percent).mixing_ratio())).collect();
        // The line ends exactly where it leaves the chart.
        if let Some(out) = points.iter().position(|(_, ratio)| *ratio > TOP_MIXING_RATIO).filter(|out| *out > 0) {
            let ((x0, y0), (x1, y1)) = (points[out - 1], points[out]);
            points.splice(out.., [(x0 + (x1 - x0) * (TOP_MIXING_RATIO - y0) / (y1 - y0), TOP_MIXING_RATIO)]);
        }
        Series::new(format!("{percent} %"), Stroke::Line, points)
    };
    let of_wet_bulb = |wet: f64| {
        let moisture = Moisture::WetBulb(crate::quantity::Temperature { celsius: wet }, crate::air::PSYCHROMETER);
        let points =
            evenly(wet, 40.0).map(move |celsius| (celsius, Conditions::new(celsius, pa, moisture).mixing_ratio()));
        points.filter(|(_, ratio)| (0.0..=TOP_MIXING_RATIO).contains(ratio)).chain([(f64::NAN, f64::NAN)])
    };
    let mut series = vec![Series::new(
        "",
        Stroke::Guide,
        [0.0, 5.0, 10.0, 15.0, 20.0, 25.0, 30.0].into_iter().flat_map(of_wet_bulb).collect(),
    )];
    series.extend([100.0, 80.0, 60.0, 40.0, 20.0, 10.0].map(of_humidity));
    series.extend(state.map(|(celsius, percent)| {
        Series::new("this air", Stroke::Crosses, vec![(celsius, air(celsius, pa, percent).mixing_ratio())])
    }));
    let plot = Plot::new(
        "Temperature (°C). The grey lines are of equal wet bulb, every 5 °C.",
        "Water (g per kg of dry air), by relative humidity",
        series,
    );
    Chart::plot(format!("Psychrometric chart at {} hPa", print::plain(pa / 100.0)), Plot { from_zero: true, ..plot })
}
