//! An air density, and the summary of a log, as printed.

use serde::Serialize;

use super::budget::{BudgetRow, dof, rows_of};
use super::{CheckView, coverage_factor, merged, row};
use crate::air::{Calculation, Correlations, Measurand};
use crate::quantity::print;
use crate::room::{self, Statistics, Summary};

type Rows = Vec<Vec<String>>;

#[derive(Serialize)]
pub(crate) struct AirView {
    pub density: String,
    #[serde(rename = "U")]
    pub expanded: String,
    pub k: String,
    pub facts: Rows,
    pub sensitivities: Rows,
    pub budget: Vec<BudgetRow>,
    /// Each with its density, u, and difference from the result.
    pub methods: Rows,
    pub checks: Vec<CheckView>,
}

impl AirView {
    pub fn new(air: &Calculation) -> Self {
        let result = &air.result;
        let decimals = if result.expanded_kg_m3 > 0.0 { print::decimals_for(result.expanded_kg_m3, 2) } else { 6 };
        let figure = |value: Option<f64>, decimals, unit: &str| {
            value.map(|value| format!("{} {unit}", print::fixed(value, decimals)))
        };
        let facts = [
            ("Method", Some(result.method.to_owned())),
            (
                "Standard uncertainty",
                Some(format!(
                    "{} kg/m³, with {} degrees of freedom",
                    print::significant(result.u_kg_m3, 2),
                    dof(result.dof)
                )),
            ),
            ("Temperature", figure(air.temperature_c, 3, "°C")),
            ("Pressure", figure(air.pressure_pa.map(|pa| pa / 100.0), 3, "hPa")),
            ("Relative humidity", figure(air.humidity_percent, 2, "%")),
            ("Dew point", figure(air.dew_point_c, 3, "°C")),
            ("Wet bulb", figure(air.wet_bulb_c, 3, "°C")),
        ];
        let sensitivities = air.sensitivity.iter().flat_map(|per| {
            [
                ("per Pa", per.per_pa),
                ("per K, at constant relative humidity", per.per_k),
                ("per K, at constant dew point", per.per_k_at_constant_dew_point),
                ("per % of humidity", per.per_percent),
                ("per ppm of CO₂", per.per_ppm),
            ]
        });
        let method = |other: &crate::air::Assessment| {
            row![
                other.method,
                print::fixed(other.density_kg_m3, 6),
                print::fixed(other.u_kg_m3, 6),
                print::signed(print::fixed(other.density_kg_m3 - result.density_kg_m3, 6))
            ]
        };
        AirView {
            density: print::fixed(result.density_kg_m3, decimals),
            expanded: print::fixed(result.expanded_kg_m3, decimals),
            k: coverage_factor(result.k),
            facts: facts.into_iter().filter_map(|(name, fact)| Some(row![name, fact?])).collect(),
            sensitivities: sensitivities.map(|(name, value)| row![name, print::significant(value, 4)]).collect(),
            budget: rows_of(&result.budget, result.u_kg_m3),
            methods: air.methods.iter().map(method).collect(),
            checks: merged(&air.checks),
        }
    }
}

#[derive(Serialize)]
pub(crate) struct LogView {
    pub span: String,
    /// Each with its mean, lowest and highest value, and s.
    pub statistics: Rows,
    pub variation: Rows,
    /// Each with its share, its number of periods, and the longest.
    pub classes: Rows,
    pub checks: Vec<CheckView>,
}

impl LogView {
    pub fn new(summary: &Summary) -> Self {
        let line = |name: String, found: &Statistics, size: f64, decimals| {
            let figures = [Some(found.mean), Some(found.min), Some(found.max), found.s]
                .map(|value| value.map_or(String::new(), |value| print::fixed(value / size, decimals)));
            [name].into_iter().chain(figures).collect()
        };
        let conditions = Measurand::ALL.into_iter().filter_map(|measurand| {
            let (unit, size) = measurand.printed_unit();
            Some(line(
                format!("{} ({unit})", measurand.name()),
                summary.conditions.get(room::key(measurand))?,
                size,
                if measurand == Measurand::Co2 { 0 } else { 2 },
            ))
        });
        let density = line("air density (kg/m³)".to_owned(), &summary.density_kg_m3, 1.0, 6);
        let of_co2 = summary
            .co2_effect_kg_m3
            .iter()
            .map(|effect| line("of that, CO₂ beyond 400 ppm".to_owned(), effect, 1.0, 6));
        let correlations = Correlations::NAMES
            .iter()
            .zip(summary.correlation.pairs())
            .map(|(name, (.., r))| row![format!("correlation of {}", name.replace('_', " and ")), print::fixed(r, 3)]);
        let effects = [("with", summary.u_variation_kg_m3), ("without", summary.u_variation_uncorrelated_kg_m3)]
            .map(|(word, u)| row![format!("u of the density {word} these (kg/m³)"), print::fixed(u, 6)]);
        let class = |class: &room::ClassPeriods| {
            let longest = class
                .periods
                .iter()
                .max_by_key(|period| period.to - period.from)
                .map_or(String::new(), |period| format!("{} to {}", period.from, period.to));
            row![class.class, print::fixed(class.share_percent, 1), class.period_count, longest]
        };
        LogView {
            span: format!("{} from {} to {}", print::count(summary.samples, "sample"), summary.from, summary.to),
            statistics: conditions.chain([density]).chain(of_co2).collect(),
            variation: correlations.chain(effects).collect(),
            classes: summary.classes.iter().map(class).collect(),
            checks: merged(&summary.checks),
        }
    }
}
