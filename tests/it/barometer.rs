//! A barometer's calibration, and the chain from it to a weight.

use serde_json::Value;

use crate::air::has;
use crate::laboratory::{KILOGRAM, Lab};
use crate::support::repository;

const STANDARD: &str = "procedures/working-standard.toml";
const ROOM: &str = "procedures/room-barometer.toml";

fn failed(json: &Value) -> Vec<&str> {
    json["checks"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|check| check["status"] == "fail")
        .map(|check| check["id"].as_str().unwrap())
        .collect()
}

#[test]
fn the_gauge_gives_the_check_value_and_its_uncertainty() {
    let lab = Lab::new();
    lab.put(
        "procedures/working-standard.csv",
        "count,temperature (°C),residual (Pa),reading (Pa)\n250000,22.3,2.1,50000\n500000,22.3,2.1,100000",
    );
    lab.edit(STANDARD, "medium = \"nitrogen\"", "");
    let found = lab.json(&["barometer", STANDARD]);
    has(&found, "/points/1/reference_pa", 100_011.666, 5e-4);
    has(&found, "/points/1/correction_pa", 11.666, 5e-4);
    has(&found, "/points/1/budget/0/u", 10.5 / 2.0, 5e-4);
    // At 500 hPa and 20 °C, nitrogen has 0.5747 kg/m³.
    lab.edit(STANDARD, "air_density =", "medium = 'nitrogen'\nair_density =");
    has(
        &lab.json(&["barometer", STANDARD]),
        "/points/0/reference_pa",
        found["points"][0]["reference_pa"].as_f64().unwrap() - (1.18 - 0.5747) * 9.806 * 0.25,
        1e-3,
    );
}

#[test]
fn near_points_stay_apart_and_a_slip_or_an_unused_row_is_named() {
    let lab = Lab::new();
    let cycle = [600, 800, 1000, 1010, 1100, 1010, 1000, 800].map(|hpa| format!("\n{hpa},{hpa}.1")).concat();
    let table = format!("reference (hPa),reading (hPa){}", cycle.repeat(3));
    lab.put("procedures/room-barometer.csv", &table);
    let found = lab.json(&["barometer", ROOM]);
    assert_eq!(found["points"].as_array().unwrap().len(), 5);
    assert!(!found["checks"].to_string().contains("barometer.outlier"));
    lab.put("procedures/room-barometer.csv", table.replacen("800.1", "810.1", 1));
    lab.edit(ROOM, "23, 90,", "26, 90,");
    let checks = lab.json(&["barometer", ROOM])["checks"].to_string();
    assert!(
        checks.contains("810.10 hPa stands out") && checks.contains("26 °C, so those readings are not used"),
        "{checks}"
    );
}

#[test]
fn a_point_has_its_correction_repeatability_hysteresis_and_u() {
    let lab = Lab::new();
    let cycle =
        |[up, down]: [i32; 2]| format!("\n80000,80000\n90000,{}\n100000,100000\n90000,{}", 90_000 - up, 90_000 - down);
    lab.put(
        "procedures/room-barometer.csv",
        "reference (Pa),reading (Pa)".to_owned() + &[[10, 2], [12, 4], [14, 6]].map(cycle).concat(),
    );
    lab.edit(
        "lab.toml",
        "corrections = [[\"590 hPa\", \"+0.03 hPa\"], [\"1110 hPa\", \"-0.05 hPa\"]]",
        "correction = '1 Pa'",
    );
    let found = lab.json(&["barometer", ROOM]);
    has(&found, "/points/1/correction_pa", 9.0, 1e-9);
    has(&found, "/points/1/repeatability_pa", 2.0, 1e-9);
    has(&found, "/points/1/hysteresis_pa", 8.0, 1e-9);
    let variance: f64 = 36.0 + 2.0 / 12.0 + 4.0 / 6.0 + 64.0 / 12.0;
    has(&found, "/points/1/U_pa", 2.0 * variance.sqrt(), 1e-9);
    // The error is −1 Pa at 20 °C and +16 Pa at −20 °C. At 40 °C it moves from −9 Pa to −13 Pa with the humidity.
    has(&found, "/site/temperature_effect_pa", 17.0, 1e-6);
    has(&found, "/site/humidity_effect_pa", 4.0, 1e-6);
    has(&found, "/site/U_pa", 2.0 * (variance + (289.0 + 16.0 + 225.0 + 25.0) / 3.0).sqrt(), 1e-6);
    assert_eq!(failed(&found), ["barometer.cycles"]);
}

#[test]
fn each_of_the_seven_steps_is_a_check() {
    let lab = Lab::new();
    assert!(failed(&lab.json(&["barometer", STANDARD])).is_empty());
    let (procedure, manual) = (lab.text(STANDARD), std::fs::read_to_string(repository("docs/checks.md")).unwrap());
    for (old, new, step) in [
        ("18 h", "15.9 h", "warm_up"),
        ("300002", "300032", "linearity_before"),
        ("4.5 h", "200 min", "second_warm_up"),
        ("zero_before = \"0.0 Pa\"", "", "zero_before"),
        ("0.6 Pa", "-5 Pa", "zero_after"),
        (", 599999]", "]", "linearity_after"),
    ] {
        lab.put(STANDARD, procedure.replace(old, new));
        assert_eq!(failed(&lab.json(&["barometer", STANDARD])), [format!("barometer.{step}")]);
        assert!(manual.contains(&format!("`barometer.{step}`")));
    }
    lab.put(STANDARD, procedure);
    let readings = lab.text("procedures/working-standard.csv");
    lab.put(
        "procedures/working-standard.csv",
        readings.lines().filter(|line| !line.starts_with("3,")).collect::<Vec<_>>().join("\n"),
    );
    lab.run(&["issue", STANDARD]).ends(1, &["barometer.cycles"]);
}

/// The ids from a kilogram's barometer on.
fn chain(lab: &Lab, number: &str) -> Vec<String> {
    let standards = lab.json(&["trace", number])["standards"].clone();
    let first = standards.as_array().unwrap().iter().find(|step| step["id"] == "RPM1");
    std::iter::successors(first, |step| step["standards"].get(0))
        .map(|step| format!("{} {}", step["id"].as_str().unwrap(), step["certificate"].as_str().unwrap()))
        .collect()
}

/// 100 Pa is 1.186e-3 kg/m³ of air, on volumes that differ by 77.64 cm³.
fn moves_with_the_gauge(lab: &Lab, place: usize) {
    has(
        &lab.json(&["impact", "DH24610", "--shift", "1 hPa"]),
        &format!("/certificates/{place}/results/0/shift"),
        1.186e-3 * 77.64,
        2e-4,
    );
}

#[test]
fn the_register_leads_from_the_kilogram_to_the_gauge() {
    let lab = Lab::new();
    assert_eq!(
        chain(&lab, &lab.issue(KILOGRAM).number),
        ["RPM1 EXAMPLE-P-25", "PTB220 EXAMPLE-WS-25", "DH24610 EXAMPLE-NMI-G25"]
    );
    moves_with_the_gauge(&lab, 0);
}

#[test]
fn issued_calibrations_feed_the_register_and_lead_from_the_kilogram_to_the_gauge() {
    let lab = Lab::new();
    let before = lab.figure(KILOGRAM, "conventional_error_mg");
    lab.issue(STANDARD).shows(&["Barometer", "dead-weight gauge DH24610", "Simulated data"]);
    let points = lab.json(&["barometer", ROOM])["points"].clone();
    lab.issue(ROOM).shows(&["working standard PTB220", "EXAMPLE-0001", "Use on site"]);
    assert_eq!(
        chain(&lab, &lab.issue(KILOGRAM).number),
        ["RPM1 EXAMPLE-0002", "PTB220 EXAMPLE-0001", "DH24610 EXAMPLE-NMI-G25"]
    );
    assert!(lab.text("lab.toml").contains("# No certificate states"));
    // The room's 989 hPa lie between the points at 975 and 1000 hPa.
    let correction = [7, 8].map(|point| points[point]["correction_pa"].as_f64().unwrap());
    let moved = (lab.figure(KILOGRAM, "conventional_error_mg") - before) / (1.186e-5 * 77.64);
    assert!(
        (moved - correction[0].midpoint(correction[1])).abs() <= (correction[0] - correction[1]).abs() / 2.0,
        "{moved} {correction:?}"
    );
    moves_with_the_gauge(&lab, 2);
    assert_eq!(lab.clean_audit(), 3);
    lab.edit("procedures/kilogram.csv", "989.350", "1051.350");
    assert_eq!(lab.check(KILOGRAM, "sensor.range", "RPM1"), "fail");
    lab.run(&["withdraw", "EXAMPLE-0001", "--reason", "A leak"]).ends(0, &[]);
    assert_eq!(lab.check(KILOGRAM, "register.valid", "RPM1"), "fail");
}
