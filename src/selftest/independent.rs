//! Examples whose figures come from a separate calculation, made for this project.

use super::Origin::Independent;
use super::cases::{self, rows};
use super::{Example, Figure, Figures, air, evaluated};

const WITH_GTC: &str = "The model's equations, evaluated with GTC";
const SIMULATED: &str = "The data are simulated.";

const RESULT: &[(&str, &str, &str)] = &[
    ("conventional_error_mg", "error of the conventional mass", "mg"),
    ("u_mg", "u", "mg"),
    ("u_w_mg", "u of the weighing", "mg"),
    ("u_ba_mg", "u of the comparator", "mg"),
    ("k", "k", ""),
    ("U_mg", "U", "mg"),
    ("mass_error_mg", "error of the mass", "mg"),
    ("u_mass_mg", "u of the mass", "mg"),
];

const GAUGE: &str = r#"format = 1
date = 2026-03-24
barometer = { id = "B", resolution = "0.01 hPa" }
air_density = "1.18 kg/m3"
height = "0.25 m"
readings = "readings.csv"
[[gauge]]
id = "G"
conversion = "20.00270 kPa/kg"
counts_per_kg = 100000
gravity = "9.80615880 m/s2"
weight_density = "7920 kg/m3"
expansion = "0.9e-5 /K"
u = "2.5 Pa""#;

pub(super) fn examples() -> Vec<Example> {
    vec![
        Independent
            .example("A steel kilogram against a prototype", WITH_GTC, cases::KILOGRAM.figures(RESULT))
            .remarking("The air and the volumes are Kaçmaz's. The comparator's readings are simulated."),
        Independent
            .example("Several references together", WITH_GTC, cases::COMBINED_REFERENCES.figures(RESULT))
            .remarking(SIMULATED),
        Independent
            .example("Few ABA cycles at a high altitude", WITH_GTC, cases::HIGH_ALTITUDE.figures(RESULT))
            .remarking(SIMULATED),
        Independent.example(
            "The uncertainties of the set of 11 weights",
            WITH_GTC,
            cases::MSL_SET.figures(&RESULT[1..2]),
        ),
        Independent.example(
            "Air density by each formula",
            "A separate calculation of the published formulas",
            formulas(),
        ),
        Independent
            .example(
                "The pressure of a dead-weight gauge",
                "A separate calculation of Groselj and Razpotnik's equation",
                gauge(),
            )
            .remarking(SIMULATED),
    ]
}

fn formulas() -> Figures {
    let figure = |[formula, celsius, pa, percent, ppm, density]: [&str; 6]| {
        let keys =
            [("temperature", celsius, "°C"), ("pressure", pa, "Pa"), ("humidity", percent, "%"), ("co2", ppm, "ppm")]
                .map(|(key, value, unit)| (key, format!("{value} {unit}")));
        let name = format!("{formula} at {}", keys.each_ref().map(|(_, text)| text.as_str()).join(", "));
        let found = air(&[&keys[..], &[("formula", formula.to_owned())]].concat())?;
        Ok(Figure::new(name, "kg/m³", &found["density_kg_m3"], density.parse().unwrap_or(f64::NAN), 1e-8))
    };
    rows(include_str!("../../fixtures/air/formulas.csv")).map(figure).collect()
}

fn gauge() -> Figures {
    let readings = "count,temperature (°C),residual (Pa),reading (Pa)\n250000,22.3,2.1,50000\n500000,22.3,2.1,100000";
    let computed = &evaluated(GAUGE, readings)?["points"][1]["reference_pa"];
    Ok(vec![Figure::new("At 500 000 counts, 0.25 m below the gauge", "Pa", computed, 100_011.666, 5e-4)])
}
