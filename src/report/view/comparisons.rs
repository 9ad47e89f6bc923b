//! A comparison and its cycles, as printed. Masses are in mg.

use serde::Serialize;

use super::text;
use crate::air::{Measurand, Values};
use crate::mass::{Comparison, ComparisonResult, CycleResult};
use crate::quantity::print;

#[derive(Serialize)]
pub(crate) struct ComparisonView {
    pub number: String,
    pub a: String,
    pub b: String,
    pub comparator: String,
    pub cycle: &'static str,
    pub count: String,
    /// It is one stated difference, so its single row is no cycle.
    stated: bool,
    pub mean: String,
    pub s: String,
    pub u_w: String,
    pub residual: String,
    pub normalised_residual: String,
    pub height: String,
    /// The figures that this comparison has for each cycle.
    pub columns: Vec<ColumnView>,
    /// A row of figures for each cycle.
    pub cycles: Vec<Vec<String>>,
}

#[derive(Serialize)]
pub(crate) struct ColumnView {
    /// Its name in the readings file or the JSON, for templates in other languages.
    pub key: &'static str,
    pub name: &'static str,
    pub unit: &'static str,
}

/// The decimals that show every one of some readings, up to `most`.
pub(super) fn decimals_of(values: impl Iterator<Item = f64>, most: i32) -> i32 {
    values
        .map(|value| print::plain(value).split_once('.').map_or(0, |(_, fraction)| fraction.len() as i32))
        .max()
        .unwrap_or(0)
        .min(most)
}

impl ComparisonView {
    pub fn new(comparison: &Comparison, result: &ComparisonResult) -> Self {
        let u = result.u_w_mg.hypot(result.u_ba_mg);
        let decimals = if u > 0.0 { print::decimals_for(u, 2).min(7) } else { 4 };
        let mut columns: Vec<(ColumnView, Vec<String>)> = Vec::new();
        let mut add = |key, name, unit, cells: Option<Vec<String>>| {
            columns.extend(cells.map(|cells| (ColumnView { key, name, unit }, cells)))
        };
        let figures = |of: fn(&CycleResult) -> Option<f64>, decimals| {
            result.cycles.iter().map(|cycle| Some(print::fixed(of(cycle)?, decimals))).collect()
        };

        add("cycle", "Cycle", "", Some(result.cycles.iter().map(|cycle| cycle.number.to_string()).collect()));
        add(
            "time",
            "Time",
            "",
            result.cycles.iter().map(|cycle| Some(cycle.time?.format("%H:%M").to_string())).collect(),
        );
        for (measurand, name) in [
            (Measurand::Temperature, "t"),
            (Measurand::Pressure, "p"),
            (Measurand::Humidity, "h"),
            (Measurand::DewPoint, "Dew point"),
            (Measurand::WetBulb, "Wet bulb"),
            (Measurand::Co2, "CO₂"),
        ] {
            if let Some(Values::EachCycle(values)) =
                comparison.ambient.get(&measurand).map(|condition| &condition.values)
            {
                let (unit, size) = measurand.printed_unit();
                let decimals = decimals_of(values.iter().map(|value| value / size), 3);
                add(
                    measurand.key(),
                    name,
                    unit,
                    Some(values.iter().map(|value| print::fixed(value / size, decimals)).collect()),
                );
            }
        }
        add("air_density", "Air density", "kg/m³", figures(|cycle| cycle.air_density_kg_m3, 6));
        add("indication", "Indicated", "mg", figures(|cycle| Some(cycle.indication_mg), decimals));
        add("buoyancy", "Buoyancy", "mg", figures(|cycle| cycle.buoyancy_mg, decimals));
        add("mass_difference", "Difference", "mg", figures(|cycle| Some(cycle.mass_difference_mg), decimals));

        ComparisonView {
            number: result.number.clone(),
            residual: result.normalised_residual.map_or(String::new(), |_| print::fixed(result.residual_mg, decimals)),
            normalised_residual: result.normalised_residual.map_or(String::new(), |residual| print::fixed(residual, 1)),
            height: result.height_mg.map_or(String::new(), |height| print::fixed(height, decimals)),
            a: result.a.join(" + "),
            b: result.b.join(" + "),
            comparator: text(&result.comparator),
            cycle: result.cycle,
            count: comparison.count.map_or(String::new(), |count| count.to_string()),
            stated: comparison.is_stated(),
            mean: print::fixed(result.mass_difference_mg, decimals),
            s: result.s_mg.map_or(String::new(), |s| print::fixed(s, decimals)),
            u_w: print::fixed(result.u_w_mg, decimals),
            cycles: (0..result.cycles.len())
                .map(|row| columns.iter().map(|(_, cells)| cells[row].clone()).collect())
                .collect(),
            columns: columns.into_iter().map(|(column, _)| column).collect(),
        }
    }
}
