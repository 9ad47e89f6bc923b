//! Plans, and the simulated calibrations that follow them.

use serde_json::Value;

use crate::laboratory::Lab;
use crate::simulation::{REGISTER, World};
use crate::support::{Folder, assert_close};

fn plan(folder: &Folder, weights: &str, class: &str) -> Value {
    let keys = [
        "--density",
        "7900 kg/m3",
        "--density-U",
        "20 kg/m3",
        "--pressure",
        "950 hPa",
        "--out",
        "procedure.toml",
        "--json",
    ];
    folder.run(&[&["plan", weights, "--class", class], &keys[..]].concat()).ends(0, &[]).json()
}

/// The share of true values within U. Every U must be the predicted one.
fn coverage(weights: &str, calibrations: usize) -> f64 {
    let folder = Folder::new();
    folder.put("lab.toml", REGISTER);
    let predicted = plan(&folder, weights, "E2")["weights"].clone();
    let (blank, mut world, mut covered) =
        (std::fs::read_to_string(folder.path("procedure.csv")).unwrap(), World::new(), Vec::new());
    for _ in 0..calibrations {
        let truth = world.weigh(&blank, &folder);
        for (found, predicted) in folder.evaluate().unwrap().weights.iter().zip(predicted.as_array().unwrap()) {
            assert_close(found.expanded_mg / predicted["U_mg"].as_f64().unwrap(), 1.0, 0.01);
            covered.push((found.conventional_error_mg - truth[&found.id]).abs() <= found.expanded_mg);
        }
    }
    covered.iter().filter(|covered| **covered).count() as f64 / covered.len() as f64
}

#[test]
fn one_weight_is_covered_95_times_in_100_by_the_predicted_u() {
    assert_close(coverage("1 kg", 1000), 0.9545, 0.02);
}

#[test]
fn a_set_is_covered_95_times_in_100_by_the_predicted_u() {
    assert_close(coverage("100 g..1 kg", 300), 0.9545, 0.02);
}

#[test]
fn the_plan_has_the_fewest_cycles_that_are_enough() {
    let folder = Folder::new();
    folder.put("lab.toml", REGISTER.replace("pooled_s = '0.02 mg'", "pooled_s = '0.7 mg'"));
    // MPE/3 is 0.533 mg, and the rest of u is 0.023 mg: 0.7/√7 gives U = 0.53 mg, and 0.7/√6 gives 0.57 mg.
    assert_eq!(plan(&folder, "1 kg", "E2")["comparisons"][0]["cycles"], 7);
    folder.run(&["run", "procedure.toml"]).ends(2, &["no readings yet"]);
    folder.run(&["plan", "1 kg", "--class", "F1", "--out", "procedure.toml"]).ends(2, &["already there"]);
}

#[test]
fn where_no_plan_will_do_the_obstacle_is_named() {
    let folder = Folder::new();
    folder.put("lab.toml", REGISTER.replace("u = '0.02 mg'", "u = '0.3 mg'"));
    folder.run(&["plan", "1 kg", "--class", "E2", "--out", "p.toml"]).ends(1, &["In the way stands", "R"]);
    assert!(!folder.path("p.toml").exists());
    Lab::new().run(&["plan", "1 kg", "--class", "E2", "--material", "aluminium"]).ends(1, &["density"]);
    Lab::new().run(&["plan", "20 kg", "--class", "M1"]).ends(1, &["No comparator"]);
}

#[test]
fn the_example_laboratory_can_plan_a_whole_set() {
    let plan = Lab::new().json(&["plan", "1 mg..1 kg", "--class", "F1", "--date", "2026-06-01"]);
    assert_eq!((plan["weights"].as_array().unwrap().len(), &plan["feasible"]), (25, &true.into()));
}

#[test]
fn the_unit_and_the_cycle_can_be_chosen() {
    let lab = Lab::new();
    let plan = |more: &[&str]| lab.run(&[&["plan", "200 g", "--class", "F1", "--date", "2026-06-01"], more].concat());
    for (unit, cycle, headings) in [("g", "ABA", "A1 (g),B1 (g),A2 (g),"), ("ug", "abba", "B2 (µg),A2 (µg),")] {
        plan(&["--unit", unit, "--cycle", cycle, "--out", &format!("{unit}.toml")]).ends(0, &[]);
        assert!(lab.text(&format!("{unit}.csv")).contains(headings));
    }
    assert_eq!(plan(&["--unit", "g", "--json"]).json(), plan(&["--json"]).json());
    plan(&["--unit", "lb"]).ends(2, &["g, mg or µg"]);
    plan(&["--cycle", "circular"]).ends(2, &["ABBA or ABA"]);
}

#[test]
fn an_assumed_material_is_named() {
    let lab = Lab::new();
    let plan = |more: &[&str]| lab.run(&[&["plan", "200 g", "--class", "F2"], more].concat());
    plan(&["--out", "procedures/p.toml"]).ends(0, &["warning: No --material"]);
    assert!(lab.text("procedures/p.toml").contains("stainless steel is assumed"));
    assert!(!plan(&["--material", "brass"]).ends(0, &[]).out.contains("assumed"));
}
