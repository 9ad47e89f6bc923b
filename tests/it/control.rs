//! Statistical control.

use ponderal::Status::{Fail, Pass};

use crate::checks::gives;
use crate::designs::{design, named};
use crate::laboratory::Lab;
use crate::support::{Job, assert_close, fixture, numbers};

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

/// Weights of 1 g with no buoyancy. Each comparison is its sides, its difference in mg, and any further keys.
fn weighed(weights: &str, comparisons: &[(&str, &str, f64, &str)]) -> Job {
    let comparison = |(a, b, mg, keys): &(&str, &str, f64, &str)| {
        format!(
            "[[comparison]]\na = '{a}'\nb = '{b}'\ncomparator = 'C'\nbuoyancy = {{ u = '0 mg' }}\ndifference = '{mg} mg'\n{keys}\n"
        )
    };
    Job::new(&format!(
        "{weights}\ncomparator = [{{ id = 'C', readability = '0 mg', pooled_s = '0.004 mg', pooled_dof = 60 }}]\n{}",
        comparisons.iter().map(comparison).collect::<String>()
    ))
}

const A: &str = "{ id = 'A', nominal = '1 g', conventional_mass = { value = '1 g', u = '0.025 mg', dof = 100 } }";
const T: &str = "test = [{ id = 'T', nominal = '1 g' }]";

#[test]
fn the_limit_of_t_has_the_degrees_of_freedom_of_the_weighing() {
    let job = weighed(
        &format!("reference = [{A}]\ncheck = [{{ id = 'K', nominal = '1 g', conventional_mass = '1 g' }}]"),
        &[("A", "K", 0.2, "")],
    );
    assert_close(job.evaluate().control[0].limit.unwrap(), 2.000, 5e-4);
    gives(job, "control.t_test", Fail);
}

#[test]
fn references_that_disagree_are_named_and_the_comparator_is_not_blamed() {
    let job = weighed(
        &format!("reference = [{A}, {}]\n{T}", A.replace("'A'", "'B'")),
        &[("A", "B", 0.5, ""), ("A", "T", 0.1, ""), ("B", "T", -0.4, "")],
    );
    gives(job.clone(), "design.fit", Fail);
    assert_close(job.evaluate().control[0].observed_mg, 0.0, 1e-9);
    gives(job.with_top("restraint = 'sum'"), "reference.agreement", Fail);
}

#[test]
fn two_days_are_weighted_with_the_variance_between_days() {
    let job = weighed(
        &format!("reference = [{A}]\n{T}"),
        &[("A", "T", 0.10, "cycles = 20\nbetween_day_s = '0.05 mg'"), ("A", "T", 0.17, "between_day_s = '0.05 mg'")],
    );
    let (evaluation, [first, second]) = (job.evaluate(), [0.005 + 1.6e-5 / 20.0, 0.005 + 1.6e-5]);
    assert_close(evaluation.weights[0].conventional_error_mg, (0.10 * second + 0.17 * first) / (first + second), 1e-9);
    assert_close(evaluation.fit.unwrap().chi_squared, 0.0049 / (first + second), 1e-3);
    gives(job, "assumption.days", ponderal::Status::Note);
}

#[test]
fn the_f_test_has_one_degree_of_freedom_fewer_than_cycles() {
    // Its differences are 0.295, 0.275 and 0.305 mg, so s² is 7e-4/3 mg² against the pooled 4e-4.
    let f = &Job::example("f1-weight").evaluate().control[0];
    assert_eq!(f.dof, Some(2.0));
    assert_close(f.statistic.unwrap(), 7.0 / 12.0, 1e-3);
}

#[test]
fn comparisons_of_unequal_loads_close_on_their_nominal_differences() {
    let tests = "test = [{ id = 'T', nominal = '1 g' }, { id = 'U', nominal = '1.001 g' }]";
    let unequal = "unequal = true";
    let job = weighed(
        &format!("reference = [{A}]\n{tests}"),
        &[("A", "T", 0.1, ""), ("T", "U", 1.2, unequal), ("A", "U", 1.312, unequal)],
    );
    // The loop is open by 0.012 mg, over three comparisons.
    assert_close(job.evaluate().control[0].observed_mg, 0.012 / 3_f64.sqrt(), 1e-5);
}
