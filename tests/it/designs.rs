//! Sets, designs and circular weighing.

use ponderal::Evaluation;
use ponderal::Status::{Fail, Note, Pass, Warn};
use serde_json::Value;

use crate::checks::gives;
use crate::support::{Job, assert_close, fixture, numbers};

/// The model takes a scatter as one of mass, and the conventional mass is that over 1 − ρ0/ρc.
const OF_MASS: f64 = 1.0 - 1.2 / 8000.0;

/// A catalogue design on weights of so many grams, with exact references and no buoyancy. `keys` go in the design.
pub fn design(design: &Value, differences: &[f64], comparator: &str, keys: &str) -> Job {
    let (multiples, restraint) = (numbers(&design["nominal_multiples"]), numbers(&design["restraint"]));
    let weight = |(index, grams): (usize, &f64)| match restraint[index] {
        0.0 => format!("[[test]]\nid = 'W{index}'\nnominal = '{grams} g'\n"),
        _ => format!("[[reference]]\nid = 'W{index}'\nnominal = '{grams} g'\nconventional_mass = '{grams} g'\n"),
    };
    let weights: String = multiples.iter().enumerate().map(weight).collect();
    let ids: Vec<String> = (0..multiples.len()).map(|index| format!("W{index}")).collect();
    let differences: Vec<String> = differences.iter().map(|mg| format!("{mg} mg")).collect();
    Job::new(&format!(
        "restraint = 'sum'\n{weights}[[comparator]]\nid = 'C'\nreadability = '0 mg'\n{comparator}\n\
         [[design]]\nname = {}\nweights = {ids:?}\ncomparator = 'C'\nbuoyancy = {{ u = '0 mg' }}\ndifferences = {differences:?}\n{keys}",
        design["name"]
    ))
}

pub fn named(name: &str) -> Value {
    fixture("designs.json")["designs"].as_array().unwrap().iter().find(|design| design["name"] == name).unwrap().clone()
}

fn column(id: &str) -> usize {
    id[1..].parse().unwrap()
}

#[test]
fn every_design_of_the_catalogue_has_the_published_solution_and_factors() {
    for entry in fixture("designs.json")["designs"].as_array().unwrap() {
        let solution: Vec<Vec<f64>> = entry["solution_rows"].as_array().unwrap().iter().map(numbers).collect();
        let differences: Vec<f64> = (1..=solution.len()).map(|row| (row * row % 17) as f64 / 64.0).collect();
        let evaluate = |keys| design(entry, &differences, "pooled_s = '1 mg'", keys).evaluate();
        let (within, between) = (evaluate(""), evaluate("between_day_s = '1 mg'"));
        assert_eq!(within.fit.unwrap().dof, entry["dof"].as_u64().unwrap() as usize);
        for (weight, with_days) in within.weights.iter().zip(&between.weights) {
            let place = column(&weight.id);
            let sum: f64 = solution.iter().zip(&differences).map(|(row, y)| row[place] * y).sum();
            assert_close(weight.conventional_error_mg, sum / entry["solution_divisor"].as_f64().unwrap(), 1e-9);
            let [k1, k2] = ["k1", "k2"].map(|key| numbers(&entry[key])[place]);
            assert_close(OF_MASS * weight.u_mg, k1, 1e-6);
            assert_close(OF_MASS * with_days.u_mg, k1.hypot(k2), 2e-6);
        }
    }
}

#[test]
fn the_covariances_of_three_equal_weights_are_the_textbooks() {
    let found = design(&named("1,1,1"), &[0.0; 3], "pooled_s = '3 mg'", "").evaluate().covariance_mg2;
    // σ²·[[2, 1], [1, 2]]/3
    found
        .concat()
        .into_iter()
        .zip([6.0, 3.0, 3.0, 6.0])
        .for_each(|(found, expected)| assert_close(OF_MASS.powi(2) * found, expected, 1e-9));
}

#[test]
fn a_blunder_is_named_where_the_design_can_tell() {
    for wrong in 0..11 {
        let mut differences = [0.0; 11];
        differences[wrong] = 0.5;
        let job = design(&named("5,3,2,1,1,1"), &differences, "pooled_s = '0.01 mg'", "");
        let suspects = job.evaluate().fit.unwrap().suspects;
        assert!(suspects.len() == 1 && suspects[0].starts_with(&format!("comparison {} (", wrong + 1)), "{suspects:?}");
        gives(job, "design.fit", Fail);
    }
    // Three comparisons close one loop, and any of them may be at fault.
    let evaluation = design(&named("1,1,1"), &[0.3, 0.0, 0.0], "pooled_s = '0.1 mg'", "").evaluate();
    let fit = evaluation.fit.unwrap();
    assert_eq!(fit.suspects.len(), 3);
    assert_close(fit.chi_squared, 3.0, 1e-3);
    assert_close(fit.birge_ratio, 3_f64.sqrt(), 1e-3);
    assert_close(evaluation.comparisons[0].normalised_residual.unwrap(), 3_f64.sqrt(), 1e-3);
}

#[test]
fn own_rows_give_what_the_catalogue_gives_and_slips_are_refused() {
    let job = design(&named("1,1,1"), &[0.3, 0.1, -0.1], "pooled_s = '0.1 mg'", "");
    let own = job.clone().with("name = \"1,1,1\"", "rows = ['+ - 0', [1, 0, -1], '0+-']");
    assert_eq!(own.evaluate().weights[1].reported, job.evaluate().weights[1].reported);
    for (slip, cause) in [
        (own.clone().with("'+ - 0'", "'+ - -'"), "differ in nominal value"),
        (own.with("'+ - 0'", "'+ -'"), "no row for 3 weights"),
        (job.clone().with("\"1,1,1\"", "'2,1,1,1'"), "does not fit"),
        (job.with("\"0.3 mg\", ", ""), "2 differences for 3 rows"),
    ] {
        assert!(slip.try_evaluate().unwrap_err().to_string().contains(cause), "{cause}");
    }
}

/// Weights of 100 g with no buoyancy: the exact reference W0, and the test weights W1 and so on.
fn series(weights: usize, comparator: &str, comparison: &str) -> Job {
    let tests: String =
        (1..weights).map(|index| format!("[[test]]\nid = 'W{index}'\nnominal = '100 g'\nclass = 'M1'\n")).collect();
    Job::new(&format!(
        "[[reference]]\nid = 'W0'\nnominal = '100 g'\nconventional_mass = '100 g'\n{tests}\
         [[comparator]]\nid = 'C'\nreadability = '0 mg'\n{comparator}\n\
         [[comparison]]\ncomparator = 'C'\nbuoyancy = {{ u = '0 mg' }}\n{comparison}"
    ))
}

#[test]
fn circular_weighings_match_msls() {
    for example in fixture("circular-weighing.json")["examples"].as_array().unwrap() {
        let (unit, size) = if example["unit"] == "g" { ("g", 1000.0) } else { ("mg", 1.0) };
        let round = |round| numbers(round).iter().map(|reading| format!("{reading} {unit}")).collect::<Vec<_>>();
        let rounds: Vec<_> = example["readings"].as_array().unwrap().iter().map(round).collect();
        let groups: Vec<String> = (0..rounds[0].len()).map(|index| format!("W{index}")).collect();
        let weigh = |drift: String| -> Evaluation {
            let keys = format!("cycle = 'circular'\ngroups = {groups:?}\ndrift = {drift}\nreadings = {rounds:?}");
            series(groups.len(), "", &keys).evaluate()
        };
        let chosen = &weigh("'auto'".to_owned()).circular[0];
        assert!(chosen.drift_chosen && example["smallest_sd_order"] == chosen.drift_order);
        for expected in example["results"].as_array().unwrap() {
            let evaluation = weigh(expected["drift_order"].to_string());
            let run = &evaluation.circular[0];
            assert!(!run.drift_chosen && run.comparisons.len() == groups.len() - 1);
            let close = |found: &[f64], key: &str| {
                assert_eq!(found.len(), numbers(&expected[key]).len());
                found
                    .iter()
                    .zip(numbers(&expected[key]))
                    .for_each(|(found, value)| assert_close(*found, size * value, 1e-6 * (size * value).abs()));
            };
            close(&run.differences_mg, "differences");
            close(&run.differences_s_mg, "difference_sd");
            close(&run.drift_mg, "drift_coefficients");
            assert_close(run.s_mg / size / expected["residual_sd"].as_f64().unwrap(), 1.0, 1e-6);
            // The last group is reached through all the differences, so its u is right only with their covariances.
            let last = evaluation.weights.last().unwrap();
            assert_close(
                last.conventional_error_mg / size / numbers(&expected["differences"]).last().unwrap(),
                1.0,
                1e-6,
            );
            assert_close(OF_MASS * last.u_mg / size / numbers(&expected["difference_sd"]).last().unwrap(), 1.0, 1e-6);
            assert_close(last.dof.unwrap(), expected["dof"].as_f64().unwrap(), 1e-6);
        }
    }
}

#[test]
fn several_test_weights_share_the_references_readings() {
    let keys = "cycle = 'AB1..BnA'\na = 'W0'\nb = ['W1', 'W2']\nreadings = [['0 mg', '1 mg', '3 mg', '0.02 mg']]";
    let job = series(3, "pooled_s = '0.3 mg'", keys);
    let evaluation = job.evaluate();
    assert_close(evaluation.weights[0].conventional_error_mg, 0.99, 1e-9);
    assert_close(evaluation.weights[1].conventional_error_mg, 2.99, 1e-9);
    // Of a difference's 1.5 σ², the reference's two readings make 0.5 σ².
    assert_close(OF_MASS.powi(2) * evaluation.covariance_mg2[0][1], 0.09 / 3.0, 1e-12);
    gives(job.clone(), "cycles.several_tests", Pass);
    gives(job.clone().with("'0.02 mg'", "'6 mg'"), "cycles.drift", Warn);
    assert!(job.with("'M1'", "'F1'").status("cycles.several_tests") > Some(Note));
}

#[test]
fn a_tare_weight_and_the_heights_enter_the_result() {
    let plain = series(2, "", "a = 'W0'\nb = ['W1']\ndifference = { value = '0.5 mg', u = '0.003 mg' }");
    let tare = "[[tare]]\nid = 'T'\nnominal = '20 mg'\nconventional_mass = { value = '20.01 mg', u = '0.004 mg' }";
    let tared = &plain.clone().with("['W1']", "['W1', 'T']").and(tare).evaluate().weights[0];
    assert_close(tared.conventional_error_mg, 0.5 - 20.01, 1e-9);
    assert_close(tared.u_mg, 0.005, 1e-6);
    // 100 g, 50 mm higher, seem lighter by 100 g × 3.086e-6/9.80665 per metre.
    let raised = plain.and("heights = { a = '20 mm', b = '70 mm' }");
    assert_close(raised.evaluate().weights[0].conventional_error_mg, 0.5 + 1e5 * 0.05 * 3.086e-6 / 9.80665, 1e-6);
    gives(raised, "assumption.gravity_gradient", Note);
}

#[test]
fn the_example_set_and_subdivision_have_a_row_for_each_weight_and_no_warning() {
    for (name, count) in [("f1-set", 25), ("subdivision", 24)] {
        let evaluation = Job::example(name).evaluate();
        assert_eq!(
            evaluation
                .weights
                .iter()
                .filter(|weight| weight.conforms == Some(true) && weight.role == ponderal::Role::Test)
                .count(),
            count
        );
        assert!(evaluation.checks.iter().all(|check| check.status <= Note), "{:#?}", evaluation.checks);
    }
}

#[test]
fn rounds_out_of_order_are_refused_and_a_heavy_tare_needs_a_height() {
    let run = series(2, "", "cycle = 'circular'\ngroups = ['W0', 'W1']\nreadings = 'readings.csv'")
        .with_readings("round,P1 (mg),P2 (mg)\n1,0,1\n2,0.1,1\n4,0.2,1.3");
    assert!(run.try_evaluate().unwrap_err().to_string().contains("does not follow"));
    let tared = series(2, "", "a = 'W0'\nb = ['W1', 'T']\ndifference = { value = '0 mg', u = '1 mg' }")
        .with("nominal = '100 g'", "nominal = '100 g'\ncentre_height = '9 mm'");
    let with_tare =
        |mg| tared.clone().and(&format!("[[tare]]\nid = 'T'\nnominal = '{mg} mg'\nconventional_mass = '{mg} mg'"));
    gives(with_tare(101), "assumption.heights", Note);
    assert_eq!(with_tare(100).status("assumption.heights"), None);
}

#[test]
fn readings_with_no_noise_get_the_lowest_order_of_drift_that_fits() {
    let rounds = "[['0 mg', '1.1 mg'], ['0.2 mg', '1.3 mg'], ['0.4 mg', '1.5 mg'], ['0.6 mg', '1.7 mg']]";
    let job = series(2, "", &format!("cycle = 'circular'\ngroups = ['W0', 'W1']\ndrift = 'auto'\nreadings = {rounds}"));
    assert_eq!(job.evaluate().circular[0].drift_order, 1);
}

const THREE_GROUPS: &str = "cycle = 'circular'\ngroups = ['W0', 'W1', 'W2']\ndrift = 0\n\
    readings = [['0 mg', '1.1 mg', '2 mg'], ['0.2 mg', '1.2 mg', '2.3 mg']]";

#[test]
fn each_load_of_a_circular_weighing_has_its_own_rounding() {
    // The middle group's error cancels in the last one, so both have d/√6.
    let job = series(3, "", THREE_GROUPS).with("readability = '0 mg'", "readability = '0.1 mg'");
    for weight in job.evaluate().weights {
        assert_close(OF_MASS * weight.u_ba_mg, 0.1 / 6_f64.sqrt(), 1e-9);
    }
    // Against a second weighing of W2 with u = 0.2 mg. The first gives 2.05 mg, with s² = 0.07/3 mg² and two rounds.
    let again = "[[comparison]]\na = 'W0'\nb = 'W2'\ncomparator = 'D'\nbuoyancy = { u = '0 mg' }\n\
        difference = { value = '3 mg', u = '0.2 mg' }\n[[comparator]]\nid = 'D'\nreadability = '0 mg'";
    let (first, second) = (0.07 / 3.0 + 0.01 / 6.0, 0.04);
    let found = job.and(again).evaluate().weights[1].conventional_error_mg;
    assert_close(found, (2.05 * second + 3.0 * first) / (first + second), 1e-4);
}

#[test]
fn each_circular_run_brings_its_own_degrees_of_freedom() {
    let again = format!("[[comparison]]\ncomparator = 'C'\nbuoyancy = {{ u = '0 mg' }}\n{THREE_GROUPS}");
    let evaluation = series(3, "", THREE_GROUPS).and(&again).and(&again).evaluate();
    assert_close(evaluation.weights[0].dof.unwrap(), 3.0 * 3.0, 1e-6);
}

#[test]
fn a_design_on_two_days_is_weighted_by_both_variances() {
    let (entry, keys) = (named("1,1,1"), "pooled_s = '1 mg'");
    let second = design(&entry, &[-1.0, -1.0, 0.0], keys, "between_day_s = '2 mg'").procedure;
    let job =
        design(&entry, &[0.0; 3], keys, "between_day_s = '1 mg'").and(&second[second.find("[[design]]").unwrap()..]);
    // The days give 0 and 1 mg, each with twice s²/3 and twice the variance between days.
    let (first, second) = (2.0 * (1.0 / 3.0 + 1.0), 2.0 * (1.0 / 3.0 + 4.0));
    for weight in job.evaluate().weights {
        assert_close(weight.conventional_error_mg, first / (first + second), 1e-6);
        assert_close(OF_MASS * weight.u_mg, f64::sqrt(first * second / (first + second)), 1e-6);
    }
}
