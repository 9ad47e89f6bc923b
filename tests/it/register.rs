//! What a procedure takes from `lab.toml` and from earlier certificates.

use crate::laboratory::{ADJUSTED, E2, KILOGRAM, Lab};
use crate::support::{Folder, assert_close};

#[test]
fn the_register_gives_the_same_result_as_the_published_case() {
    let lab = Lab::new();
    assert_close(lab.figure(KILOGRAM, "conventional_error_mg"), 0.112_325_095, 1e-8);
    assert_close(lab.figure(KILOGRAM, "u_mg"), 0.013_656_226, 1e-8);
    // From elsewhere, the laboratory is found above the procedure or named.
    let (elsewhere, procedure) = (Folder::new(), lab.path(KILOGRAM));
    elsewhere.run(&["run", procedure.to_str().unwrap()]).ends(0, &["0.112 mg"]);
    elsewhere.put("job.toml", lab.text(KILOGRAM));
    elsewhere.put("kilogram.csv", lab.text("procedures/kilogram.csv"));
    elsewhere.run(&["run", "job.toml"]).ends(2, &["no lab.toml"]);
    elsewhere.run(&["run", "job.toml", "--lab", lab.path("").to_str().unwrap()]).ends(0, &["0.112 mg"]);
}

#[test]
fn the_calibration_that_is_valid_on_the_date_is_used() {
    let lab = Lab::new();
    let text = lab.text(KILOGRAM);
    let on = |date: &str| {
        lab.put(KILOGRAM, text.replace("2026-03-24", date));
        (
            (lab.figure(KILOGRAM, "conventional_error_mg") * 1000.0).round(),
            lab.check(KILOGRAM, "register.valid", "PtIr-1"),
        )
    };
    assert_eq!(on("2025-04-07"), (107.0, "pass".to_owned()));
    assert_eq!(on("2025-04-08"), (112.0, "pass".to_owned()));
    assert_eq!(on("2035-04-08"), (112.0, "pass".to_owned()));
    assert_eq!(on("2035-04-09"), (112.0, "fail".to_owned()));
    assert_eq!(on("2010-01-01"), (107.0, "fail".to_owned()));
}

#[test]
fn a_slip_in_the_register_or_in_an_id_is_refused_at_its_line() {
    let refused = |file: &str, old: &str, new: &str, says: &[&str]| {
        let lab = Lab::new();
        lab.edit(file, old, new);
        lab.run(&["run", KILOGRAM]).ends(2, says);
    };
    refused(KILOGRAM, "id = \"RPM1\"", "id = \"RPM\"", &["no sensor `RPM`", "did you mean `RPM1`"]);
    refused(
        KILOGRAM,
        "id = \"PtIr-1\"",
        "id = \"PtIr-1\"\ninstability = { u = '1 ug' }",
        &["register already gives `instability`"],
    );
    refused("lab.toml", "1 kg + 0.234 mg", "1 kg + 0.234", &["lab.toml:", "has no unit"]);
    refused("lab.toml", "due = 2035-04-08", "due = 2024-04-08", &["lab.toml:", "due before its date"]);
    refused("lab.toml", "id = \"E2-200g\"", "id = \"RPM1\"", &["in the register twice"]);
    refused("lab.toml", "rounding", "roundng", &["did you mean `rounding`"]);
}

#[test]
fn a_sensors_corrections_are_added_to_its_readings_within_their_range() {
    let (corrected, by_hand) = (Lab::new(), Lab::new());
    // At 1002.4 and 1002.1 hPa, the line from +0.2 hPa at 1000 to −0.1 hPa at 1050 gives 0.1856 and 0.1874 hPa.
    by_hand.edit("lab.toml", "corrections = ", "# ");
    by_hand.edit(ADJUSTED, "\"1002.4 hPa\", \"1002.1 hPa\"", "'1002.5856 hPa', '1002.2874 hPa'");
    let air =
        |lab: &Lab| lab.json(&["run", ADJUSTED])["comparisons"][0]["cycles"][0]["air_density_kg_m3"].as_f64().unwrap();
    assert_close(air(&corrected), air(&by_hand), 1e-12);
    corrected.edit(ADJUSTED, "1002.1 hPa", "949.9 hPa");
    assert_eq!(corrected.check(ADJUSTED, "sensor.range", "Barometer-2"), "fail");
}

#[test]
fn instability_can_come_from_the_history() {
    let lab = Lab::new();
    let instability = || {
        let budget = lab.json(&["run", ADJUSTED])["weights"][0]["budget"].clone();
        budget.as_array().unwrap().iter().find(|line| line["name"] == "instability of E2-200g").unwrap()["u"]
            .as_f64()
            .unwrap()
            * 3_f64.sqrt()
    };
    assert_close(instability(), 0.02, 1e-12);
    // That change took 718 days, and 1436 have now passed since the last calibration.
    lab.edit(ADJUSTED, "date = 2026-04-15", "date = 2029-12-21");
    assert_close(instability(), 0.04, 1e-12);
    lab.edit(ADJUSTED, "date = 2029-12-21\nreceived = 2026-04-10", "date = 2023-01-01");
    lab.run(&["run", ADJUSTED]).ends(2, &["needs two calibrations"]);
}

#[test]
fn u_is_raised_to_the_cmc_and_rounded_as_the_laboratory_says() {
    let lab = Lab::new();
    lab.edit("lab.toml", "\"nearest\"", "'up'");
    lab.run(&["run", KILOGRAM]).ends(0, &["U = 0.028 mg"]);
    lab.append("lab.toml", "[[cmc]]\nnominal = '1 kg'\nU = '0.12 mg'");
    lab.issue(KILOGRAM).shows(&["1 kg + 0.11 mg ± 0.12 mg", "measurement capability"]);
    // What rests on that certificate can claim no better.
    assert_close(lab.figure(E2, "u_ref_mg"), 0.06_f64.hypot(0.02 / 3_f64.sqrt()), 1e-9);
    lab.edit("lab.toml", "from = \"20 g\"", "from = '500 g'");
    assert_eq!(lab.check(ADJUSTED, "uncertainty.cmc", "F2-200g"), "warn");
    lab.edit("lab.toml", "country =", "accreditation = 'An example'\ncountry =");
    assert_eq!(lab.check(ADJUSTED, "uncertainty.cmc", "F2-200g"), "fail");
}

#[test]
fn the_laboratorys_tolerances_and_decision_rule_apply() {
    let lab = Lab::new();
    lab.edit(ADJUSTED, "\"F2\"", "'works a'");
    assert_eq!(lab.figure(ADJUSTED, "mpe_mg"), 5.0);
    // 0.49 mg with U = 0.11 mg is within 0.5 mg, but inside the guard band.
    lab.edit("lab.toml", "\"5 mg\"", "'0.5 mg'");
    let text = lab.text("lab.toml");
    for (rule, verdict) in [
        ("'R111'", "fail"),
        ("'simple'", "pass"),
        ("'non-binary'", "conditional_pass"),
        ("'guard-band'\nguard_band = 0.05", "pass"),
    ] {
        lab.put("lab.toml", text.replace("\"R111\"", rule));
        assert_eq!(lab.json(&["run", ADJUSTED])["weights"][0]["verdict"], verdict, "{rule}");
    }
    lab.issue(ADJUSTED).shows(&["the example works standard", "0.05", "ILAC G8"]);
}

#[test]
fn a_weight_that_was_calibrated_here_serves_as_a_reference_while_its_certificate_is_valid() {
    let lab = Lab::new();
    lab.run(&["run", E2]).ends(2, &["no certificate EXAMPLE-0001"]);
    lab.issue(KILOGRAM);
    assert_close(lab.figure(E2, "u_ref_mg"), 0.013_656_226_f64.hypot(0.02 / 3_f64.sqrt()), 1e-8);
    let direct = lab.figure(E2, "conventional_error_mg");
    lab.append("lab.toml", "[[reference]]\nid = 'Steel-1'\nnominal = '1 kg'\n[[reference.calibration]]\ndate = 2026-03-24\ndue = 2026-04-01\ncertificate = 'EXAMPLE-0001'");
    lab.edit(E2, "certificate = \"EXAMPLE-0001\"\n", "");
    assert_eq!(
        (lab.figure(E2, "conventional_error_mg"), lab.check(E2, "register.valid", "Steel-1").as_str()),
        (direct, "fail")
    );
    lab.edit("lab.toml", "due = 2026-04-01", "due = 2028-04-01");
    lab.issue(E2);
    lab.run(&["withdraw", "EXAMPLE-0001", "--reason", "A doubt"]).ends(0, &["impact EXAMPLE-0001"]);
    assert_eq!((lab.check(E2, "register.valid", "Steel-1").as_str(), lab.clean_audit()), ("fail", 3));
}

/// Two steps through a certificate must give what one solution of all the comparisons gives.
#[test]
fn references_from_one_calibration_keep_their_covariance() {
    let lab = Lab::new();
    let head = "format = 1\ndate = 2026-05-01\ncustomer = 'A customer'\noperator = 'An operator'\n";
    let test = |id: &str, nominal: &str, volume: &str| {
        format!("[[test]]\nid = '{id}'\nnominal = '{nominal}'\nvolume = {{ value = '{volume} cm3', u = '0.1 cm3' }}\n")
    };
    let comparison = |a: &str, b: &str, air: &str| {
        format!(
            "[[comparison]]\na = {a}\nb = '{b}'\ndifference = {{ value = '0.1 mg', u = '0.03 mg' }}\nair.density = '{air} kg/m3'\n"
        )
    };
    let first = format!(
        "[[reference]]\nid = 'E2-200g'\n{}{}{}{}",
        test("X", "200 g", "25.1"),
        test("Y", "200 g", "25.2"),
        comparison("'E2-200g'", "X", "1.1"),
        comparison("'E2-200g'", "Y", "1.1")
    );
    let second = test("Z", "400 g", "50.0") + &comparison("['X', 'Y']", "Z", "1.0");
    lab.put("first.toml", format!("{head}{first}"));
    lab.put("second.toml", format!("{head}{second}[[reference]]\nid = 'X'\ncertificate = 'EXAMPLE-0001'\n[[reference]]\nid = 'Y'\ncertificate = 'EXAMPLE-0001'"));
    lab.put("both.toml", format!("{head}{second}{first}"));
    lab.issue("first.toml");
    for key in ["conventional_error_mg", "u_mg"] {
        assert_close(lab.figure("second.toml", key), lab.figure("both.toml", key), 1e-7);
    }
    lab.issue("second.toml");
    assert_eq!(lab.clean_audit(), 2);
}
