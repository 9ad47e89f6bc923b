//! The cases in fixtures/cases, whose results come from publications or an independent calculation.

use std::fs;

use serde_json::Value;

use crate::support::{Job, assert_close, repository};

/// In an expected value, `[x, t]` means x within t.
fn compare(expected: &Value, found: &Value, place: &str) {
    match expected {
        Value::Object(fields) => {
            for (key, value) in fields.iter().filter(|(key, _)| *key != "source") {
                compare(value, &found[key], &format!("{place}.{key}"));
            }
        }
        Value::Array(pair) if pair[0].is_number() => {
            let [value, tolerance] = [0, 1].map(|index| pair[index].as_f64().unwrap());
            assert!(
                found.as_f64().is_some_and(|found| (found - value).abs() <= tolerance),
                "{place}: {found}, not {expected}"
            );
        }
        Value::Array(items) => {
            assert_eq!(found.as_array().map(Vec::len), Some(items.len()), "{place}");
            items
                .iter()
                .enumerate()
                .for_each(|(index, item)| compare(item, &found[index], &format!("{place}[{index}]")));
        }
        _ => assert_eq!(found, expected, "{place}"),
    }
}

#[test]
fn every_case_matches_through_the_command() {
    let cases: Vec<_> = fs::read_dir(repository("fixtures/cases")).unwrap().map(|entry| entry.unwrap()).collect();
    assert!(cases.len() >= 7);
    for case in cases {
        let name = case.file_name().into_string().unwrap();
        let mut found = Job::case(&name).write().run(&["run", "procedure.toml", "--json"]).ends(0, &[]).json();
        let weights = found["weights"].as_array().unwrap().clone();
        for weight in &weights {
            let variance = |key: &str| weight[key].as_f64().map(|u| u * u.abs()).unwrap();
            let parts: f64 = ["u_w_mg", "u_ref_mg", "u_b_mg", "u_ba_mg"].map(variance).iter().sum();
            assert_close(parts / variance("u_mg"), 1.0, 1e-9);
            assert_close(
                weight["budget"].as_array().unwrap().iter().map(|line| line["share_percent"].as_f64().unwrap()).sum(),
                100.0,
                1e-6,
            );
        }
        found["weights"] =
            weights.into_iter().map(|weight| (weight["id"].as_str().unwrap().to_owned(), weight)).collect();
        compare(&serde_json::from_slice(&fs::read(case.path().join("expected.json")).unwrap()).unwrap(), &found, &name);
    }
}

#[test]
fn kacmazs_printed_densities_give_the_papers_buoyancy_and_its_uncertainty() {
    let evaluation = Job::case("kilogram-printed-densities").evaluate();
    let cycles = &evaluation.comparisons[0].cycles;
    assert_close(cycles.iter().map(|cycle| cycle.buoyancy_mg.unwrap()).sum::<f64>() / 18.0, 91.0501, 0.0005);
    let air = evaluation.weights[0].budget.iter().find(|line| line.name.starts_with("air density")).unwrap();
    assert_close(air.contribution_mg, 0.0113, 0.00005);
}

#[test]
fn the_papers_own_readings_give_a_lower_density_by_its_own_formula() {
    let evaluation = Job::kilogram().and("[air]\nformula = \"CIPM-81\"").evaluate();
    let cycles = &evaluation.comparisons[0].cycles;
    assert_close(cycles.iter().map(|cycle| cycle.air_density_kg_m3.unwrap()).sum::<f64>() / 18.0, 1.16789, 0.000005);
    assert_close(cycles.iter().map(|cycle| cycle.buoyancy_mg.unwrap()).sum::<f64>() / 18.0, 90.670, 0.0005);
}
