//! Double and single substitution, and AB. All data are simulated.

use ponderal::Status;

use crate::other_weights::{number, weight};
use crate::support::{Job, assert_close};
use crate::week::{BOX, done, equipped, plan, run};
use crate::weighing::weigh;

const INLINE: &str = r#"[["1.2 mg", "1.81 mg", "6.74 mg", "6.14 mg"]]"#;

fn from_a_file(cycle: &str, table: &str) -> Job {
    let job = Job::case("double-substitution").with("double-substitution", cycle);
    job.with(INLINE, "\"readings.csv\"").with_readings(table)
}

#[test]
fn each_cycle_follows_its_formula() {
    let scale = 4.98 / (6.74 - 1.81);
    for (cycle, table, indicated, status) in [
        ("double-substitution", "A1 (mg),B1 (mg),B2 (mg),A2 (mg)\n1.2,1.81,6.74,6.14", 0.605 * scale, Status::Note),
        ("single-substitution", "A1 (mg),B1 (mg),B2 (mg)\n1.2,1.81,6.74", 0.61 * scale, Status::Warn),
        ("AB", "A1 (mg),B1 (mg)\n1.2,1.81", 0.61, Status::Warn),
    ] {
        let job = from_a_file(cycle, table);
        assert_close(job.evaluate().weights[0].conventional_error_mg, 0.014 + indicated, 1e-7);
        assert_eq!(job.status("cycles.kind"), Some(status), "{cycle}");
    }
}

#[test]
fn the_balances_scale_and_a_linear_drift_leave_a_double_substitution() {
    let row = |scale: f64| [0.0, 0.5, 5.48, 4.98].map(|mg: f64| format!("{:.5}", 7.0 + mg * scale)).join(",");
    let table = format!("A1 (mg),B1 (mg),B2 (mg),A2 (mg)\n{}\n{}", row(0.97), row(1.03));
    assert_close(from_a_file("double-substitution", &table).evaluate().weights[0].conventional_error_mg, 0.514, 1e-6);

    // Drift stays only in the deflection, which is 4.981 mg.
    let drifting = from_a_file("double-substitution", "A1 (mg),B1 (mg),B2 (mg),A2 (mg)\n0,0.501,5.482,4.983");
    assert_close(drifting.evaluate().weights[0].conventional_error_mg, 0.014 + 0.5 * 4.98 / 4.981, 1e-6);
}

#[test]
fn a_substitution_that_cannot_be_right_is_stopped() {
    let job = Job::case("double-substitution");
    let refusal = |job: Job| job.try_evaluate().unwrap_err().to_string();
    assert!(refusal(job.clone().with("sensitivity = ", "# ")).contains("needs a sensitivity weight"));
    let as_abba = job.clone().with(INLINE, r#"[["1.2 mg", "1.81 mg", "1.81 mg", "1.2 mg"]]"#);
    assert!(refusal(as_abba).contains("B2 − B1 is 0 mg"));
    assert_eq!(job.clone().with("6.14 mg", "6.41 mg").status("readings.slip"), Some(Status::Fail));
    assert_eq!(job.clone().with("4.98 mg", "5.98 mg").status("readings.sensitivity"), Some(Status::Warn));
    assert!(job.evaluate().checks.iter().all(|check| check.status != Status::Fail));
}

#[test]
fn a_substitution_is_guided_practised_and_put_on_the_sheet() {
    let lab = equipped();
    plan(&lab, "200_g", "");
    run(&lab, &format!("job method {BOX} --cycle double-substitution")).ends(2, &["sensitivity weight"]);
    let with_weight = "id = \"Kilo\"\nsensitivity = { weight = { value = \"10.01 mg\", u = \"0.002 mg\" } }";
    lab.edit("lab.toml", "id = \"Kilo\"", with_weight);
    done(&lab, &format!("job method {BOX} --cycle double-substitution"));

    done(&lab, &format!("paper sheet {BOX} --pdf sheet.pdf"));
    let sheet = crate::support::pdf_pages(&std::fs::read(lab.path("sheet.pdf")).unwrap()).join(" ");
    assert!(sheet.contains("sensitivity weight of 10.01 mg"), "{sheet}");
    weigh(&lab, &[BOX, "--practice"], &"\n".repeat(50)).ends(0, &["sensitivity weight"]);
    let practised = lab.json(&["run", "procedures/box-practice.toml"]);
    assert!(practised["checks"].as_array().unwrap().iter().all(|check| check["id"] != "readings.sensitivity"));

    let cycle = "0.00\n0.50\n20.1\n1013.0\n45\n10.50\n10.00\n";
    weigh(&lab, &[BOX], &cycle.repeat(3)).ends(0, &["sensitivity weight"]);
    assert_close(number(&weight(&lab, BOX, "200 g")["conventional_error_mg"]), 0.001 + 0.5 * 1.001, 1e-5);
    lab.issue(BOX);
    assert_eq!(lab.clean_audit(), 1);
}
