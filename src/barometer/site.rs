//! Influence tests, and the uncertainty of a reading on site.

use serde::Serialize;

use crate::said::{Said, figure, said, word};
use crate::uncertainty::statistics::{mean, slope};
use crate::uncertainty::{Budget, Inputs, Line, Spread};

const LABORATORY_CELSIUS: f64 = 20.0;
const LABORATORY_PERCENT: f64 = 50.0;
/// A chamber's readings within these are at one setting.
const SAME_CELSIUS: f64 = 2.0;
const SAME_PERCENT: f64 = 5.0;

#[derive(Clone, Debug)]
pub(crate) struct Site {
    pub temperature_test: Vec<Exposure>,
    pub humidity_test: Vec<Exposure>,
    /// Until the next calibration, in Pa.
    pub drift: Option<Spread>,
    /// Of the station's converter or data logger, in Pa.
    pub converter: Option<Spread>,
}

/// One reading in the climatic chamber.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct Exposure {
    pub temperature_c: f64,
    pub humidity_percent: Option<f64>,
    /// The reading less the reference.
    pub error_pa: f64,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct SiteResult {
    /// The largest change of the error from that in the laboratory's conditions.
    pub temperature_effect_pa: Option<f64>,
    pub temperature_coefficient_pa_per_k: Option<f64>,
    pub humidity_effect_pa: Option<f64>,
    pub u_pa: f64,
    /// At k = 2.
    #[serde(rename = "U_pa")]
    pub expanded_pa: f64,
    pub budget: Vec<Line>,
}

/// The largest change of the error from its mean at the setting nearest to `usual`. `None` with one setting only.
fn effect(settings: &[(f64, f64)], usual: f64, same: f64) -> Option<f64> {
    let nearest =
        settings.iter().map(|(setting, _)| *setting).min_by(|a, b| (a - usual).abs().total_cmp(&(b - usual).abs()))?;
    let (near, others): (Vec<_>, Vec<_>) = settings.iter().partition(|(setting, _)| (setting - nearest).abs() <= same);
    let base = mean(&near.iter().map(|(_, error): &&(f64, f64)| *error).collect::<Vec<_>>());
    others.iter().map(|(_, error)| (error - base).abs()).reduce(f64::max)
}

impl Site {
    fn by_temperature(&self) -> Vec<(f64, f64)> {
        self.temperature_test.iter().map(|exposure| (exposure.temperature_c, exposure.error_pa)).collect()
    }

    /// Each temperature of the humidity test, with the effect there.
    fn by_humidity(&self) -> Vec<(f64, Option<f64>)> {
        let mut exposures = self.humidity_test.clone();
        exposures.sort_by(|a, b| a.temperature_c.total_cmp(&b.temperature_c));
        let at_one_temperature = |same: &[Exposure]| {
            let settings: Vec<_> = same.iter().filter_map(|one| Some((one.humidity_percent?, one.error_pa))).collect();
            (same[0].temperature_c, effect(&settings, LABORATORY_PERCENT, SAME_PERCENT))
        };
        exposures.chunk_by(|a, b| b.temperature_c - a.temperature_c <= SAME_CELSIUS).map(at_one_temperature).collect()
    }

    fn effects(&self) -> [Option<f64>; 2] {
        let of_humidity = self.by_humidity().into_iter().filter_map(|(_, effect)| effect).reduce(f64::max);
        [effect(&self.by_temperature(), LABORATORY_CELSIUS, SAME_CELSIUS), of_humidity]
    }

    /// `calibration` is the largest standard uncertainty of any point.
    pub(super) fn evaluate(&self, calibration: f64) -> SiteResult {
        let [temperature, humidity] = self.effects();
        let terms = [
            ("calibration", Some(Spread::normal(calibration))),
            ("temperature", temperature.map(Spread::rectangular)),
            ("humidity", humidity.map(Spread::rectangular)),
            ("drift", self.drift),
            ("converter", self.converter),
        ];
        let inputs = Inputs::of_errors(terms, "Pa");
        let budget = Budget::of_sum(&inputs);
        let u_pa = budget.variance().sqrt();
        SiteResult {
            temperature_effect_pa: temperature,
            temperature_coefficient_pa_per_k: slope(&self.by_temperature()),
            humidity_effect_pa: humidity,
            u_pa,
            expanded_pa: 2.0 * u_pa,
            budget: budget.lines(),
        }
    }

    pub(super) fn omissions(&self) -> impl Iterator<Item = Said> {
        let [temperature, humidity] = self.effects();
        let lacking = [
            (temperature.is_none(), "a test at several temperatures"),
            (humidity.is_none(), "a test at several humidities"),
            (self.drift.is_none(), "the drift"),
        ];
        let unused = self.by_humidity().into_iter().filter(|(_, effect)| effect.is_none()).map(|(celsius, _)| {
            said!(
                "remark-one-humidity",
                "The humidity test has one humidity only within {within} K of {celsius} °C, so those readings are not used.",
                within = figure(SAME_CELSIUS),
                celsius = figure(celsius)
            )
        });
        lacking
            .into_iter()
            .filter(|(lacks, _)| *lacks)
            .map(|(_, what)| said!("remark-site-lacks", "The uncertainty on site lacks {what}.", what = word(what)))
            .chain(unused)
    }
}
