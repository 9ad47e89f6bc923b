//! Statistical control.

use ponderal::Status::{Fail, Pass};

use crate::checks::gives;
use crate::designs::{design, named};
use crate::laboratory::Lab;
use crate::support::{assert_close, fixture, numbers};

#[test]
fn the_mass_codes_series_gives_its_residuals_f_and_t() {
    let example = &fixture("designs.json")["control_example"];
    let job = design(&named("5,3,2,1,1,1"), &numbers(&example["differences"]), "pooled_s = '0.0255 mg'", "");
    let evaluation = job.evaluate();
    for (found, published) in evaluation.comparisons.iter().zip(numbers(&example["published_residuals"])) {
        assert_close(found.residual_mg, published, 2e-5);
    }
    let f = &evaluation.control[0];
    assert_close(f.observed_mg, 0.0204, 5e-5);
    assert_close(f.statistic.unwrap(), 0.64, 5e-3);
    assert_close(f.limit.unwrap(), 2.10, 5e-3);
    assert_close(f.dof.unwrap(), 6.0, 1e-9);
    // The report's check standard is 0.00163 mg above its accepted value. Its differences lack buoyancy, so only that carries over.
    let accepted = evaluation.weights.iter().find(|weight| weight.id == "W5").unwrap().conventional_error_mg - 0.00163;
    let checked = job.clone().with(
        "[[test]]\nid = 'W5'",
        &format!("[[check]]\nid = 'W5'\nconventional_mass = '{:.9} mg'", 1000.0 + accepted),
    );
    let t = &checked.evaluate().control[1];
    assert_close(t.statistic.unwrap(), 0.18, 5e-3);
    assert_close(t.limit.unwrap(), 1.96, 5e-3);
    gives(job.clone(), "control.f_test", Pass);
    gives(job.with("0.0255 mg", "0.014 mg"), "control.f_test", Fail);
}

/// A job of April 2026, in which the check standard is `mg` heavier than usual, and s is `s`·√2.
fn job(lab: &Lab, day: u32, mg: f64, s: f64) -> String {
    let name = format!("day-{day}.toml");
    let comparison = |b: &str, mg: f64| {
        format!(
            "[[comparison]]\na = 'E2-200g'\nb = '{b}'\ncomparator = 'Own'\ncycle = 'difference'\nreadings = ['{:.4} mg', '{:.4} mg']\n",
            mg - s,
            mg + s
        )
    };
    lab.put(&name, format!(
        "format = 1\ndate = 2026-04-{day:02}\noperator = 'Technician'\ncustomer = 'Example customer'\n[air]\naltitude = '0 m'\n\
         [[reference]]\nid = 'E2-200g'\n[[comparator]]\nid = 'Own'\n\
         [[test]]\nid = 'T'\nnominal = '200 g'\nclass = 'M1'\nmaterial = 'stainless steel'\n\
         [[check]]\nid = 'Check'\nnominal = '200 g'\ndensity = '7960 kg/m3'\n{}{}",
        comparison("T", 1.0), comparison("Check", mg)
    ));
    name
}

#[test]
fn the_archive_gives_the_accepted_value_and_the_pooled_s() {
    let lab = Lab::new();
    lab.append("lab.toml", "[[comparator]]\nid = 'Own'\nreadability = '0.001 mg'");
    for (day, mg, s) in [(1, 0.01, 0.01), (2, 0.03, 0.02), (3, 0.02, 0.02)] {
        lab.issue(&job(&lab, day, mg, s));
    }
    lab.append("lab.toml", "pooled_s = 'history'");
    let control = lab.json(&["run", &job(&lab, 4, 0.05, 0.03)])["control"].clone();
    let figure = |test: usize, key: &str| control[test][key].as_f64().unwrap();
    // s² is 2·(1 + 4 + 4)/3 × 1e-4 with 6 degrees of freedom. F(2, 6) = 5.14 and t(2) = 4.30.
    assert_close(figure(0, "statistic"), 3.0, 1e-6);
    assert_close(figure(0, "limit"), 5.14, 5e-3);
    assert_close(figure(1, "statistic"), 3.0, 1e-3);
    assert_close(figure(1, "limit"), 4.30, 5e-3);
    lab.run(&["issue", &job(&lab, 5, 0.07, 0.02)]).ends(1, &["control.t_test"]);
    lab.run(&["issue", &job(&lab, 5, 0.02, 0.05)]).ends(1, &["control.f_test"]);
    lab.issue(&job(&lab, 4, 0.05, 0.03));
    assert_eq!(lab.clean_audit(), 4);
    for id in ["Own", "Check"] {
        assert_eq!(lab.json(&["control", id, "--chart", "chart.svg"])["observations"].as_array().unwrap().len(), 4);
        assert!(lab.text("chart.svg").contains(&format!("Control chart of {id}")));
    }
}
