//! Examples whose figures others have published.

use serde_json::{Value, json};

use super::Origin::Published;
use super::cases::{self, items, number, parsed, rows, within};
use super::{Example, Figure, Figures, air, evaluated};
use crate::error::Error;
use crate::quantity::{Rounded, Rounding, to_f64};
use crate::uncertainty::coverage::{PROBABILITY, student_t};

const DESIGNS: &str = include_str!("../../fixtures/designs.json");
const HEAD: &str = "format = 1\ndate = 2026-03-24\n";

pub(super) fn examples() -> Vec<Example> {
    vec![
        Published
            .example("A weight of 10 kg", "EA-4/02, example S2", ea_4_02())
            .remarking("Its editions give u as 29.2 or 29.3 mg."),
        Published
            .example("First order, second order and Monte Carlo", "JCGM 101:2008, 9.3, Table 6", jcgm_101())
            .remarking("The tolerances of Monte Carlo allow for its random numbers."),
        Published
            .example("The buoyancy of a steel kilogram against a prototype", "S. Kaçmaz, TÜBİTAK UME, 1999, Table 3", kacmaz())
            .remarking("From the air densities that the paper prints. Those do not follow from its own readings: they took 45 % of humidity as 0.45 %."),
        Published
            .example("Air density", "Wang and others, National Institute of Metrology, Beijing, Table 1", wang())
            .remarking("The paper's CIPM-2007 column lies 0.000007 kg/m³ below the formula, which is within the formula's own uncertainty."),
        Published.example("Air density, dew point and humidity", "M. L. Win, T. Sanponpute and B. Suktat, Partial differentiation of air density in mass metrology", win()),
        Published.example(
            "A real set of 11 weights",
            "Measurement Standards Laboratory of New Zealand, test data of Mass-Circular-Weighing",
            cases::MSL_SET.figures(&[("conventional_error_mg", "error", "mg")]),
        ),
        Published
            .example("A circular weighing with quadratic drift", "Measurement Standards Laboratory of New Zealand, test data of Mass-Circular-Weighing", circular())
            .remarking("Its figures were recomputed to more digits than the source holds."),
        Published
            .example("The standard deviation factors of weighing designs", "NIST/SEMATECH e-Handbook of Statistical Methods, catalogue of designs", factors())
            .remarking("The published figures come from a reprint, and were recomputed to more digits."),
        Published.example("Residuals and F test of a 5,3,2,1,1,1 design", "NIST Mass Code, as the test files of Python-MassCode give its output", mass_code()),
        Published.example("Coverage factors for 95.45 %", "JCGM 100:2008 (GUM), Table G.2", Ok(coverage())),
        Published.example("Rounding", "JCGM 100:2008 (GUM), 7.2.6", Ok(rounding())),
    ]
}

fn ea_4_02() -> Figures {
    let weight = &cases::EA_4_02.evaluate()?["weights"][0];
    Ok(vec![
        Figure::new("Error of the conventional mass", "mg", &weight["conventional_error_mg"], 25.0, 0.5),
        Figure::new("u", "mg", &weight["u_mg"], 29.3, 0.1),
    ])
}

fn jcgm_101() -> Figures {
    let (weight, expected) = (&cases::JCGM_101.evaluate()?["weights"][0], &cases::JCGM_101.expected()["weights"]["W"]);
    let simulated =
        [("u_mg", "u"), ("low_mg", "lower end of the 95 % interval"), ("high_mg", "upper end")].map(|(key, name)| {
            within(format!("Monte Carlo: {name}"), "mg", &weight["monte_carlo"][key], &expected["monte_carlo"][key])
        });
    let propagated = [
        Figure::new("Error of the conventional mass", "mg", &weight["conventional_error_mg"], 1.234, 5e-5),
        Figure::new("u, to first order", "mg", &weight["u_mg"], 0.0539, 5e-5),
        Figure::new("u, to second order", "mg", &weight["u_second_order_mg"], 0.075, 5e-5),
    ];
    Ok(propagated.into_iter().chain(simulated).collect())
}

fn kacmaz() -> Figures {
    let (found, expected) = (cases::PRINTED_DENSITIES.evaluate()?, cases::PRINTED_DENSITIES.expected());
    let cycles = items(&expected["comparisons"][0]["cycles"]).enumerate().map(|(cycle, expected)| {
        let computed = &found["comparisons"][0]["cycles"][cycle]["buoyancy_mg"];
        within(format!("Buoyancy in cycle {}", cycle + 1), "mg", computed, &expected["buoyancy_mg"])
    });
    let of_air = &found["weights"][0]["budget"][0]["contribution_mg"];
    Ok(cycles.chain([Figure::new("u from the air density", "mg", of_air, 0.0113, 5e-5)]).collect())
}

fn wang() -> Figures {
    let mut figures = Vec::new();
    for (formula, column, tolerance) in [("R111-E3", 4, 1e-6), ("CIPM-2007", 5, 1e-5)] {
        for (cells, row) in rows::<6>(include_str!("../../fixtures/air/wang-table-1.csv")).zip(1..) {
            let found = air(&[
                ("formula", formula.to_owned()),
                ("temperature", format!("{} °C", cells[0])),
                ("humidity", format!("{} %", cells[1])),
                ("pressure", format!("{} hPa", cells[2])),
                ("co2", format!("{} ppm", cells[3])),
            ])?;
            let expected = cells[column].parse().unwrap_or(f64::NAN);
            figures.push(Figure::new(
                format!("{formula}, row {row}"),
                "kg/m³",
                &found["density_kg_m3"],
                expected,
                tolerance,
            ));
        }
    }
    Ok(figures)
}

fn win() -> Figures {
    let at = |celsius: i32, moisture: &'static str, value: &str| {
        let fixed = [("formula", "R111-E3".to_owned()), ("pressure", "1013.25 hPa".to_owned())];
        air(&[&fixed[..], &[("temperature", format!("{celsius} °C")), (moisture, value.to_owned())]].concat())
    };
    let (usual, warmer) = (at(20, "humidity", "50 %")?, at(21, "humidity", "47 %")?);
    let mut figures = vec![
        Figure::new("R111-E3 at 20 °C and 50 %", "kg/m³", &usual["density_kg_m3"], 1.199_294, 1e-6),
        Figure::new("R111-E3 at 21 °C and 47 %", "kg/m³", &warmer["density_kg_m3"], 1.195_221, 1e-6),
        Figure::new("Dew point at 20 °C and 50 %, by Magnus", "°C", &usual["magnus"]["dew_point_c"], 9.261, 5e-4),
    ];
    for (celsius, percent) in (16..).zip([64.3, 60.3, 56.6, 53.2, 50.0, 47.0, 44.2, 41.6, 39.2]) {
        let computed = &at(celsius, "dew_point", "9.261 °C")?["magnus"]["humidity_percent"];
        figures.push(Figure::new(format!("Humidity at {celsius} °C and that dew point"), "%", computed, percent, 0.05));
    }
    Ok(figures)
}

/// A weight of so many grams. A reference has exactly its nominal value.
fn weight(id: &str, grams: &Value, is_reference: bool) -> String {
    match is_reference {
        true => format!("[[reference]]\nid = '{id}'\nnominal = '{grams} g'\nconventional_mass = '{grams} g'\n"),
        false => format!("[[test]]\nid = '{id}'\nnominal = '{grams} g'\n"),
    }
}

fn circular() -> Figures {
    let example = &parsed(include_str!("../../fixtures/circular-weighing.json"))["examples"][1];
    let rounds = items(&example["readings"]).map(|round| format!("{},{},{}\n", round[0], round[1], round[2]));
    let procedure = format!(
        "{HEAD}{}[[comparator]]\nid = 'C'\nreadability = '0 mg'\n[[comparison]]\ngroups = ['X', 'Y', 'Z']\n\
         comparator = 'C'\ncycle = 'circular'\ndrift = 2\nbuoyancy = {{ u = '0 mg' }}\nreadings = 'readings.csv'",
        ["X", "Y", "Z"].map(|id| weight(id, &json!(100), id == "X")).concat()
    );
    let run = &evaluated(&procedure, &format!("X (g),Y (g),Z (g)\n{}", rounds.collect::<String>()))?["circular"][0];
    let expected = &example["results"][2];
    let figure =
        |name: String, computed: &Value, grams: &Value| Figure::new(name, "mg", computed, 1e3 * number(grams), 1e-6);
    let differences = (0..3).flat_map(|place| {
        [
            figure(format!("Difference {}", place + 1), &run["differences_mg"][place], &expected["differences"][place]),
            figure(
                format!("s of difference {}", place + 1),
                &run["differences_s_mg"][place],
                &expected["difference_sd"][place],
            ),
        ]
    });
    Ok(differences.chain([figure("s of the residuals".to_owned(), &run["s_mg"], &expected["residual_sd"])]).collect())
}

/// A design of the catalogue, whose weights are W0, W1 and so on.
fn solved(design: &Value, differences_mg: impl Iterator<Item = f64>, pooled_s_mg: f64) -> Result<Value, Error> {
    let ids: Vec<String> = (0..items(&design["restraint"]).count()).map(|column| format!("W{column}")).collect();
    let of_column = |(column, id): (usize, &String)| {
        weight(id, &design["nominal_multiples"][column], design["restraint"][column] != 0)
    };
    let differences: Vec<String> = differences_mg.map(|mg| format!("{mg} mg")).collect();
    let procedure = format!(
        "{HEAD}restraint = 'sum'\n{}[[comparator]]\nid = 'C'\nreadability = '0 mg'\npooled_s = '{pooled_s_mg} mg'\n\
         [[design]]\nname = {}\nweights = {ids:?}\ncomparator = 'C'\nbuoyancy = {{ u = '0 mg' }}\ndifferences = {differences:?}",
        ids.iter().enumerate().map(of_column).collect::<String>(),
        design["name"]
    );
    evaluated(&procedure, "")
}

/// K1 is a weight's standard deviation where that of one comparison is 1.
fn factors() -> Figures {
    let (catalogue, mut figures) = (parsed(DESIGNS), Vec::new());
    for design in
        items(&catalogue["designs"]).filter(|design| items(&design["matches_published"]).any(|what| what == "K1"))
    {
        // This mass is a conventional mass of 1 mg.
        let found = solved(design, items(&design["rows"]).map(|_| 0.0), 0.999_85)?;
        let columns = items(&design["restraint"]).enumerate().filter(|(_, held)| **held == 0);
        figures.extend(columns.enumerate().map(|(place, (column, _))| {
            let name = format!("K1 of weight {} in {}", column + 1, design["name"].as_str().unwrap_or_default());
            Figure::new(name, "", &found["weights"][place]["u_w_mg"], number(&design["k1"][column]), 1e-6)
        }));
    }
    Ok(figures)
}

fn mass_code() -> Figures {
    let catalogue = parsed(DESIGNS);
    let example = &catalogue["control_example"];
    let design =
        items(&catalogue["designs"]).find(|design| design["name"] == example["design"]).unwrap_or(&Value::Null);
    let found = solved(design, items(&example["differences"]).map(number), number(&example["accepted_s"]))?;
    let residuals = items(&example["published_residuals"]).enumerate().map(|(row, expected)| {
        let computed = &found["comparisons"][row]["residual_mg"];
        Figure::new(format!("Residual {}", row + 1), "mg", computed, number(expected), 2e-5)
    });
    let test = [
        ("s", "mg", "observed_mg", "s", 5e-5),
        ("F", "", "statistic", "f_ratio", 5e-3),
        ("Limit of F", "", "limit", "f_critical", 5e-3),
    ]
    .map(|(name, unit, ours, theirs, tolerance)| {
        Figure::new(name, unit, &found["control"][0][ours], number(&example[theirs]), tolerance)
    });
    Ok(residuals.chain(test).collect())
}

fn coverage() -> Vec<Figure> {
    let table = [(1, 13.97), (2, 4.53), (3, 3.31), (4, 2.87), (5, 2.65), (6, 2.52), (8, 2.37), (10, 2.28), (20, 2.13)];
    let figure = |(dof, k): (i32, f64)| {
        Figure::new(format!("k at ν = {dof}"), "", &json!(student_t(PROBABILITY, dof.into())), k, 0.005)
    };
    table.map(figure).into()
}

fn rounding() -> Vec<Figure> {
    let rounded = |u, rounding| json!(Rounded::new(0.0, u, rounding).map(|rounded| to_f64(rounded.expanded)));
    vec![
        Figure::new("10.47, rounded up", "", &rounded(10.47, Rounding::Up), 11.0, 0.0),
        Figure::new("28.05, rounded to the nearest", "", &rounded(28.05, Rounding::Nearest), 28.0, 0.0),
    ]
}
