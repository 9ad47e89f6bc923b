//! The model against closed formulas and figures worked by hand.

use proptest::prelude::*;

use crate::support::{Job, assert_close};
use crate::testing::seeded;

/// An error of Δm counts this much more in the conventional mass.
const TO_CONVENTIONAL: f64 = 1.0 / (1.0 - 1.2 / 8000.0);

/// Weights of 100 g with no density, the references first, and uncorrected comparisons `(a, b, difference, u)` in mg.
fn design(references: &[(&str, f64, f64)], tests: &[&str], comparisons: &[(&str, &str, f64, f64)]) -> Job {
    let references = references.iter().map(|(id, error, u)| format!("[[reference]]\nid = '{id}'\nnominal = '100 g'\nconventional_mass = {{ value = '100 g + {error} mg', u = '{u} mg' }}\n"));
    let tests = tests.iter().map(|id| format!("[[test]]\nid = '{id}'\nnominal = '100 g'\n"));
    let comparisons = comparisons.iter().map(|(a, b, difference, u)| {
        let [a, b] = [a, b].map(|side| format!("{:?}", side.split('+').collect::<Vec<_>>()));
        format!("[[comparison]]\na = {a}\nb = {b}\ndifference = {{ value = '{difference} mg', u = '{u} mg' }}\nbuoyancy = {{ u = '0 mg' }}\n")
    });
    Job::new(&references.chain(tests).chain(comparisons).collect::<String>())
}

fn closed_formula_case(air: f64, air_then: f64, reference: f64, test: f64) -> (f64, f64) {
    let (mass, u_air, u_reference, u_test) = (1e6, 0.0004, 12.0, 3.0);
    let job = Job::new(&format!(
        "[[reference]]\nid = 'R'\nnominal = '1 kg'\nconventional_mass = {{ value = '1 kg', u = '0.25 mg' }}\n\
         density = {{ value = '{reference} kg/m3', u = '{u_reference} kg/m3' }}\nair_density_at_calibration = '{air_then} kg/m3'\n\
         [[test]]\nid = 'T'\nnominal = '1 kg'\ndensity = {{ value = '{test} kg/m3', u = '{u_test} kg/m3' }}\n\
         [air]\ndensity = {{ value = '{air} kg/m3', u = '{u_air} kg/m3' }}\n\
         [[comparison]]\na = 'R'\nb = 'T'\ndifference = {{ value = '0.1 mg', u = '0.02 mg' }}"
    ));
    let excess: f64 = air - 1.2;
    let terms = [
        (mass * (reference - test) / (reference * test) * u_air).powi(2),
        (mass * excess * u_test).powi(2) / test.powi(4),
        (mass * u_reference).powi(2) * excess * (excess - 2.0 * (air_then - 1.2)) / reference.powi(4),
    ];
    let weight = &job.evaluate().weights[0];
    let variance: f64 = terms.iter().sum();
    // R 111 drops factors of 1 − ρ0/ρ, which are 1.5e-4 from one.
    assert_close(
        weight.u_b_mg * weight.u_b_mg.abs(),
        variance,
        1e-3 * terms.iter().map(|term| term.abs()).sum::<f64>()
            + 1e-3 * (mass * u_reference * excess).powi(2) / reference.powi(4),
    );
    assert_close(weight.u_ref_mg, 0.25, 1e-9);
    assert_close(weight.conventional_error_mg, 0.1 + mass * excess * (1.0 / test - 1.0 / reference), 2e-3);
    (weight.u_b_mg, variance)
}

#[test]
fn the_negative_term_of_c_6_3_1_gives_a_negative_u_b() {
    let (u_b, variance) = closed_formula_case(0.9, 0.9, 8010.0, 7950.0);
    assert!(variance < 0.0);
    assert_close(u_b, -(-variance).sqrt(), 2e-5);
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_budget_equals_r111s_closed_formula(air in 0.85..1.3, air_then in 0.85..1.3, reference in 7800.0..8200.0, test in 7400.0..8700.0) {
        closed_formula_case(air, air_then, reference, test);
    }
}

#[test]
fn references_on_one_side_add_up_unless_they_are_independent() {
    let job = Job::case("combined-references");
    assert_close(job.evaluate().weights[0].u_ref_mg, 0.125, 1e-9);
    assert_close(job.clone().with_top("restraint = 'sum'").evaluate().weights[0].u_ref_mg, 0.125, 1e-9);
    assert_close(job.with_top("independent_references = true").evaluate().weights[0].u_ref_mg, 0.075, 1e-9);
}

#[test]
fn a_sum_restraint_gives_nists_solution_of_the_1_1_1_1_design() {
    let y = [0.11, -0.32, 0.25, -0.41, 0.16, 0.55];
    let pairs = [("R2", "R1"), ("X", "R1"), ("Y", "R1"), ("X", "R2"), ("Y", "R2"), ("Y", "X")];
    let comparisons: Vec<_> = pairs.iter().zip(y).map(|((a, b), y)| (*a, *b, y, 0.02)).collect();
    let job = design(&[("R1", 0.3, 0.01), ("R2", 0.1, 0.03)], &["X", "Y"], &comparisons).with_top("restraint = 'sum'");
    let x = &job.evaluate().weights[0];
    // The e-Handbook's solution matrix and its factor K1 for the third weight.
    assert_close(
        x.conventional_error_mg,
        (-3.0 * y[1] - y[2] - 3.0 * y[3] - y[4] + 2.0 * y[5] + 4.0 * 0.4) / 8.0,
        1e-9,
    );
    assert_close(x.u_w_mg, 0.612_372 * 0.02 * TO_CONVENTIONAL, 1e-7);
    assert_close(x.u_ref_mg, (0.01 + 0.03) / 2.0, 1e-9);
}

#[test]
fn several_references_are_weighted_and_an_exact_one_is_held() {
    let comparisons = [("R1", "X", 0.1, 0.03), ("R2", "X", 0.2, 0.05)];
    let weighted = |u1: f64| {
        let [w1, w2] = [u1.powi(2) + 0.03_f64.powi(2), 0.12_f64.powi(2) + 0.05_f64.powi(2)].map(f64::recip);
        let x = &design(&[("R1", 0.3, u1), ("R2", 0.1, 0.12)], &["X"], &comparisons).evaluate().weights[0];
        assert_close(x.conventional_error_mg, (0.4 * w1 + 0.3 * w2) / (w1 + w2), 1e-9);
        assert_close(x.u_mg, (w1 + w2).recip().sqrt(), 1e-5);
    };
    weighted(0.04);
    weighted(0.0);
}

#[test]
fn comparisons_that_share_a_pooled_s_keep_its_degrees_of_freedom() {
    let job = design(&[("R", 0.0, 0.0)], &["X", "Y"], &[("R", "X", 0.1, 0.02), ("X", "Y", 0.1, 0.02)])
        .with("{ value = '0.1 mg', u = '0.02 mg' }", "'0.1 mg'\ncomparator = 'C'")
        .and("[[comparator]]\nid = 'C'\nreadability = '0 mg'\npooled_s = '0.02 mg'\npooled_dof = 4");
    let y = &job.evaluate().weights[1];
    assert_close(y.dof.unwrap(), 4.0, 1e-9);
    assert_close(y.k, 2.87, 0.005);
    assert_eq!(job.with("pooled_dof = 4", "pooled_dof = 9").evaluate().weights[1].k, 2.0);
}

#[test]
fn a_sensitivity_weight_scales_the_indication_and_joins_u_ba() {
    let job = Job::case("ea-4-02-s2").with(
        "eccentricity = { half_width = \"10 mg\" }",
        "eccentricity = { test_range = '60 mg', offset = '10 mm', centre_to_corner = '10 cm' }\nmagnetism = { u = '2 mg' }\n\
         sensitivity = { weight = { value = '100 mg', u = '3 mg' }, indication = { value = '80 mg', u = '3.2 mg' } }",
    );
    let weight = &job.evaluate().weights[0];
    assert_close(weight.conventional_error_mg, 5.0 + 25.0, 1e-9);
    let (u_s, u_e) = (25.0 * 0.05_f64, 0.1 * 60.0 / (2.0 * 3_f64.sqrt()));
    assert_close(weight.u_ba_mg, (u_s * u_s + u_e * u_e + 4.0).sqrt(), 1e-3);
}

#[test]
fn the_m1_example_follows_from_the_range_the_altitude_and_the_materials() {
    let weight = &Job::example("m1-weight").evaluate().weights[0];
    let air = 1.2 * (-1.2 * 9.81 * 250.0 / 101_325.0_f64).exp();
    let volumes = 2e7 * (1.0 / 7100.0 - 1.0 / 7950.0);
    assert_close(weight.conventional_error_mg, 40.0 + 310.0 + (air - 1.2) * volumes, 0.02);
    assert_close(weight.u_w_mg, 50.0 / (2.0 * 3_f64.sqrt()) / 3_f64.sqrt(), 0.001);
    let of_density = |density: f64, u: f64| (2e7 * (air - 1.2) * u / density.powi(2)).powi(2);
    assert_close(
        weight.u_b_mg,
        ((volumes * 0.12).powi(2) / 3.0 + of_density(7100.0, 300.0) + of_density(7950.0, 70.0)).sqrt(),
        0.02,
    );
}

#[test]
fn the_second_order_term_replaces_u_on_request() {
    let weight = &Job::case("jcgm-101-9-3").with_top("second_order = true").evaluate().weights[0];
    // JCGM 101, Table 6, with higher-order terms.
    assert_close(weight.u_mg, 0.0750, 0.00005);
    assert_close(weight.u_w_mg.hypot(weight.u_ref_mg).hypot(weight.u_b_mg), weight.u_mg, 1e-12);
    assert!(weight.u_b_mg > 0.0);
    assert_close(weight.budget.iter().map(|line| line.share_percent).sum(), 100.0, 1e-9);
}

#[test]
fn a_long_budget_gathers_its_smallest_terms() {
    let comparisons: Vec<_> = (0..70).map(|_| ("R", "T", 0.1, 0.01)).collect();
    let budget = &design(&[("R", 0.0, 0.0)], &["T"], &comparisons).evaluate().weights[0].budget;
    assert_eq!((budget.len(), budget[59].name.as_str(), budget[59].part), (60, "11 smaller terms", None));
    assert_close(budget[59].share_percent, 100.0 * 11.0 / 70.0, 1e-9);
}

#[test]
fn a_references_instability_counts_in_its_weighting() {
    // Both have a variance of 25 mg², so the result lies halfway.
    let job = design(&[("R", 0.0, 4.0), ("S", 0.0, 5.0)], &["T"], &[("R", "T", 1.0, 0.1), ("S", "T", 3.0, 0.1)]);
    let unstable = job.with("id = 'R'", "id = 'R'\ninstability = { u = '3 mg' }");
    assert_close(unstable.evaluate().weights[0].conventional_error_mg, 2.0 * TO_CONVENTIONAL, 1e-3);
}

#[test]
fn a_result_keeps_the_air_that_it_was_weighed_in() {
    let evaluation = Job::example("f1-weight").evaluate();
    let air = evaluation.comparisons[0].cycles[0].air_density_kg_m3.unwrap();
    assert_close(evaluation.weights[0].air_density_kg_m3.unwrap(), air, 1e-4);
}

#[test]
fn the_assumptions_state_the_figures_that_are_used() {
    let job = Job::example("f1-weight").and("heights = { a = '20 mm', b = '70 mm' }");
    let messages: String = job.evaluate().checks.into_iter().map(|check| check.message).collect();
    for figure in ["7950 kg/m³ with U = 140 kg/m³", " 48e-6 /K", " 3.086e-6 /s²"] {
        assert!(messages.contains(figure), "{figure}: {messages}");
    }
    let linear = Job::kilogram().with("48e-6", "16e-6").evaluate().checks;
    assert!(linear.iter().any(|check| check.message.contains(" 16e-6 /K looks like")));
}

#[test]
fn a_relative_uncertainty_follows_the_value() {
    let u = |job: &Job, name: &str| {
        job.evaluate().weights[0].budget.iter().find(|line| line.name.starts_with(name)).unwrap().clone()
    };
    let job = Job::case("combined-references").with("U = \"140 kg/m3\"", "U = '2 % of value'");
    assert_close(u(&job, "density of F1").u.unwrap(), 78.5, 1e-9);
    assert_close(u(&job.with("7850 kg/m3", "8400 kg/m3"), "density of F1").u.unwrap(), 84.0, 1e-9);
    // 100 ppm of the mean reading is 9.892 Pa.
    let relative = u(&Job::kilogram().with("\"10 Pa\"", "'100 ppm of reading'"), "pressure");
    assert_eq!((relative.estimate, u(&Job::kilogram(), "formula").estimate), (Some(1.0), Some(1.0)));
    assert_close(relative.contribution_mg / u(&Job::kilogram(), "pressure").contribution_mg, 0.98923, 1e-4);
}

#[test]
fn a_microgram_on_fifty_kilograms_is_kept() {
    let job = Job::case("ea-4-02-s2")
        .with("10 kg\"", "50 kg\"")
        .with("10000.005 g\", U = \"45 mg", "50000.000001 g\", U = \"45 mg")
        .with("\"difference\"", "'ABA'");
    let weight =
        &job.with_readings("A1 (kg),B1 (kg),A2 (kg)\n50.000000001,50.000000004,50.000000003").evaluate().weights[0];
    assert_close(weight.conventional_error_mg, 0.003, 1e-9);
}

#[test]
fn unequal_sides_work_where_they_are_meant() {
    let job = design(&[("R", 0.5, 0.01)], &["X"], &[("R", "X", 1000.25, 0.02)])
        .with("id = 'X'\nnominal = '100 g'", "id = 'X'\nnominal = '101 g'")
        .and("unequal = true");
    assert_close(job.evaluate().weights[0].conventional_error_mg, 0.75, 1e-9);
}

#[test]
fn a_reference_known_by_its_class_has_the_mpe_as_its_limit() {
    let job = Job::example("m1-weight")
        .with("{ value = \"20 kg + 40 mg\", U = \"100 mg\", k = 2 }", "'class'")
        .with("instability = { half_width = \"30 mg\" }", "");
    assert_close(job.evaluate().weights[0].u_ref_mg, 300.0 / 3_f64.sqrt(), 1e-9);
}

#[test]
fn no_scatter_and_exact_inputs_give_finite_results() {
    let job = Job::case("combined-references")
        .with("pooled_s = \"0.12 mg\"\npooled_dof = 45", "")
        .with("500.0002,500.0012,500.0014,500.0003", "500.0001,500.0012,500.0013,500.0002");
    let weight = &job.evaluate().weights[0];
    assert_eq!((weight.u_w_mg, weight.dof, weight.k), (0.0, None, 2.0));
    let exact =
        &design(&[("R", 0.5, 0.0)], &["X"], &[("R", "X", 0.25, 0.0), ("R", "X", 0.75, 0.0)]).evaluate().weights[0];
    assert_close(exact.conventional_error_mg, 1.0, 1e-12);
    assert_eq!(exact.u_mg, 0.0);
}

#[test]
fn an_exact_references_own_error_leaves_no_residual() {
    let closed = [("R", "T", 0.1, 0.01), ("T", "U", 0.2, 0.01), ("R", "U", 0.3, 0.01)];
    let evaluation = design(&[("R", 5.0, 0.0)], &["T", "U"], &closed).evaluate();
    evaluation.comparisons.iter().for_each(|comparison| assert_close(comparison.residual_mg, 0.0, 1e-9));
}

#[test]
fn the_errors_of_a_comparison_enter_as_its_difference_does() {
    let instability = Job::kilogram().evaluate().weights.remove(0).budget;
    let instability = instability.iter().find(|line| line.name.starts_with("instability")).unwrap();
    assert_close(instability.sensitivity.unwrap(), 1.0, 1e-3);
    let budget = &Job::example("m1-weight").and("between_day_s = '5 mg'").evaluate().weights[0].budget;
    let line = |name: &str| budget.iter().find(|line| line.name == name).unwrap();
    for name in ["mass difference", "readability", "eccentricity", "between days, M1-20kg"] {
        assert_close(line(name).sensitivity.unwrap(), 1.0, 1e-3);
    }
    assert_close(line("between days, F2-20kg").sensitivity.unwrap(), -1.0, 1e-3);
    // The range of three cycles.
    assert_eq!(line("mass difference").dof, Some(2.0));
}

#[test]
fn only_a_comparisons_own_errors_weight_it() {
    // The second comparison has 5² mg² from the comparator, beside the 5² mg² that each has.
    let sensitivity = "{ weight = { value = '100 mg', u = '3 mg' }, indication = { value = '100 mg', u = '4 mg' } }";
    for (key, spread, mean) in [
        ("eccentricity", "{ u = '5 mg' }", 98.0),
        ("magnetism", "{ u = '5 mg' }", 98.5),
        ("sensitivity", sensitivity, 98.5),
    ] {
        let evaluation = design(&[("R", 0.0, 0.0)], &["T"], &[("R", "T", 97.0, 5.0), ("R", "T", 100.0, 5.0)])
            .and(&format!("comparator = 'C'\n[[comparator]]\nid = 'C'\nreadability = '0 mg'\n{key} = {spread}"))
            .with("difference = { value = '97 mg'", "comparator = 'D'\ndifference = { value = '97 mg'")
            .and("[[comparator]]\nid = 'D'\nreadability = '0 mg'")
            .evaluate();
        assert_close(evaluation.comparisons[1].u_ba_mg, 5.0, 1e-9);
        assert_close(evaluation.weights[0].conventional_error_mg, mean, 1e-6);
    }
}

#[test]
fn a_stated_value_as_found_is_expanded_with_a_factor_of_2() {
    let stated = "class = 'F1'\nas_found = { value = '200 g - 1.2 mg', u = '0.06 mg' }";
    let found = Job::example("f1-weight").with("class = \"F1\"", stated).evaluate().weights.remove(0).as_found.unwrap();
    assert_eq!((found.k, found.reported.expanded.as_str()), (2.0, "0.12 mg"));
}
