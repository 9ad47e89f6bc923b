//! The laboratory's own terms of the budget. fixtures/cases/own-terms has their values from GTC.

use crate::other_weights::{OTHER, number, weight, with_other_weights};
use crate::support::{Job, assert_close};
use crate::week::{BOX, done, equipped, fill, plan, run};

fn variance_of_x(job: &Job) -> f64 {
    job.evaluate().weights[0].u_mg.powi(2)
}

#[test]
fn a_comparators_term_averages_out_unless_it_is_shared() {
    let job = Job::case("own-terms");
    let shared = job.clone().with("half_width = \"0.1 mg\"", "half_width = \"0.1 mg\"\nshared = true");
    // X is in two comparisons.
    assert_close(variance_of_x(&shared) - variance_of_x(&job), 0.01 / 3.0 / 2.0, 1e-6);
}

#[test]
fn a_shared_term_correlates_its_weights() {
    let job = Job::case("own-terms");
    let covariance =
        |job: &Job| number(&job.write().run(&["run", "procedure.toml", "--json"]).json()["covariance_mg2"][0][1]);
    assert_close(covariance(&job), 0.08_f64.powi(2) + 0.05_f64.powi(2), 1e-6);
    assert_close(covariance(&job.with("shared = true\n", "")), 0.08_f64.powi(2), 1e-8);
}

#[test]
fn a_share_of_the_load_is_that_mass() {
    let job = Job::case("own-terms");
    let relative = job.clone().with("\"0.12 mg\"", "\"0.12 ppm of load\"").with("\"0.1 mg\"", "\"0.1 ppm of load\"");
    assert_close(variance_of_x(&relative), variance_of_x(&job), 1e-12);
}

#[test]
fn monte_carlo_draws_them() {
    let folder = Job::case("own-terms").write();
    let results = folder.run(&["run", "procedure.toml", "--json", "--monte-carlo=50000"]).json();
    assert_close(number(&results["weights"][0]["monte_carlo"]["u_mg"]), 0.158_640, 0.002);
}

#[test]
fn a_term_that_is_unclear_or_counts_twice_is_refused() {
    for (old, new, cause) in [
        ("weights = [\"X\"]", "weights = [\"Z\"]", "`Z`"),
        ("weights = [\"X\"]", "", "does not say what it belongs to"),
        ("\"magnetism\"", "\"Convection\"", "would count twice"),
        ("\"0.12 mg\"", "\"0.12 % of load\"", "in ppm"),
    ] {
        let error = Job::case("own-terms").with(old, new).try_evaluate().unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn the_registers_term_is_planned_with_certified_and_audited_as_it_was() {
    let lab = equipped();
    let predicted =
        || number(&done(&lab, "plan 1_kg --class F1 --date 2025-03-03 --json").json()["weights"][0]["U_mg"]);
    let without = predicted();
    lab.append("lab.toml", "[[term]]\nname = \"linearity\"\ncomparator = \"Kilo\"\nu = \"0.3 mg\"");
    assert_close(predicted().powi(2) - without.powi(2), 4.0 * 0.09, 1e-3);

    plan(&lab, "1_kg", "");
    fill(&lab, BOX, "1-3", "0.50");
    let kilogram = weight(&lab, BOX, "1 kg");
    assert!(kilogram["budget"][0]["name"].as_str().unwrap().contains("linearity"));
    lab.issue(BOX).shows(&["linearity", "0.60 mg"]);
    lab.edit("lab.toml", "u = \"0.3 mg\"", "u = \"0.1 mg\"");
    assert_eq!(lab.clean_audit(), 1);

    lab.edit("lab.toml", "comparator = \"Kilo\"", "comparator = \"Killo\"");
    run(&lab, "plan 1_kg --class F1").ends(2, &["no comparator `Killo`"]);
}

#[test]
fn a_term_follows_its_weight_through_a_job() {
    let lab = with_other_weights();
    done(&lab, &format!("job weight {OTHER} Hanger --id Carrier"));
    let budget = weight(&lab, OTHER, "Carrier")["budget"].to_string();
    assert!(budget.contains("magnetism"), "{budget}");
    run(&lab, &format!("job drop {OTHER} Carrier --reason Bent")).ends(0, &["has left the job"]);
    done(&lab, &format!("run {OTHER}"));
}

#[test]
fn a_repeated_job_keeps_its_terms_and_counts_none_twice() {
    let lab = equipped();
    plan(&lab, "500_g 1_kg", "");
    lab.append(BOX, "[[term]]\nname = \"convection\"\nweights = [\"1 kg\"]\nshared = true\nu = \"0.3 mg\"");
    fill(&lab, BOX, "1-6", "0.50");
    let repeat = format!("job repeat {} --date 2026-03-02 --json --out procedures/", lab.issue(BOX).number);
    let predicted = |name: &str| number(&done(&lab, &format!("{repeat}{name}.toml")).json()["weights"][1]["U_mg"]);
    assert_close(predicted("next"), 0.6, 0.01);
    lab.append("lab.toml", "[[term]]\nname = \"Convection\"\nweights = \"all\"\nu = \"0.2 mg\"");
    assert_close(predicted("later"), 0.4, 0.01);
}
