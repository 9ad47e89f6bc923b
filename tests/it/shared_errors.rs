//! Errors that do not average out, however the weighings are grouped.

use std::fs;

use ponderal::{Calibration, Evaluation, Status, WeightResult};
use proptest::prelude::*;

use crate::laboratory::Lab;
use crate::support::{Job, assert_close, repository};
use crate::testing::seeded;

fn text(name: &str) -> String {
    fs::read_to_string(repository("fixtures/faults").join(name)).unwrap()
}

fn fault(name: &str) -> Job {
    Job { procedure: text(name), readings: String::new() }
}

fn weight<'e>(evaluation: &'e Evaluation, id: &str) -> &'e WeightResult {
    evaluation.weights.iter().find(|weight| weight.id == id).unwrap()
}

/// An exact reference `R`, and test weights of one kilogram, all with known densities.
fn kilograms(tests: &[&str]) -> Job {
    let reference = "[[reference]]\nid = 'R'\nnominal = '1 kg'\nconventional_mass = '1 kg'\ndensity = '8000 kg/m3'";
    let test = |id: &&str| format!("[[test]]\nid = '{id}'\nnominal = '1 kg'\ndensity = '8000 kg/m3'");
    tests.iter().map(test).fold(Job::new(reference), |job, test| job.and(&test))
}

fn uncorrected(a: &str, b: &str, u_mg: f64) -> String {
    let difference = "difference = { value = '0 mg', u = '0.01 mg' }";
    format!("[[comparison]]\na = ['{a}']\nb = ['{b}']\n{difference}\nbuoyancy = {{ u = '{u_mg} mg' }}")
}

#[test]
fn a_column_of_runs_does_not_halve_the_uncertainty() {
    for name in ["runs", "one"] {
        let path = repository(&format!("fixtures/faults/shared-errors/{name}.toml"));
        let result = Calibration::read(path).unwrap().evaluate().unwrap().weights.remove(0);
        assert_close(result.u_mg, 0.947, 0.001);
        assert_eq!((result.reported.expanded.as_str(), result.conforms), ("1.9 mg", Some(false)));
    }
}

#[test]
fn air_that_two_comparisons_state_has_one_error() {
    let job = fault("shared-errors/stated-air.toml");
    assert_close(job.evaluate().weights[0].u_mg, 1.602e-3, 0.001e-3);
    assert_eq!(job.status("assumption.shared_air"), Some(Status::Note));

    let independent = job.with_top("independent_air = true");
    assert_close(independent.evaluate().weights[0].u_mg, 1.133e-3, 0.001e-3);
    assert_eq!(independent.status("assumption.independent_air"), Some(Status::Note));
    assert_eq!(independent.status("assumption.shared_air"), None);
}

#[test]
fn stated_errors_of_other_sizes_add_as_their_mean() {
    let second = "\"1.23 kg/m3\", u = \"0.001 kg/m3\"";
    // The volumes differ by 1.602 cm³, and the two comparisons weigh alike.
    for other in ["'1.23 kg/m3', u = '0.003 kg/m3'", "'1.23 kg/m3', u = '0.243902 % of value'"] {
        let job = fault("shared-errors/stated-air.toml").with(second, other);
        assert_close(job.evaluate().weights[0].u_mg, 1.602 * 0.002, 0.002e-3);
    }
}

#[test]
fn buoyancy_is_the_weights_own_whatever_it_is_compared_with() {
    let u_b = |job: Job, id: &str| weight(&job.evaluate(), id).u_b_mg;
    let both_ways = kilograms(&["T"]).and(&uncorrected("R", "T", 1.5)).and(&uncorrected("T", "R", 1.5));
    assert_close(u_b(both_ways, "T"), 1.5, 1e-3);
    let two_sizes = kilograms(&["T"]).and(&uncorrected("R", "T", 1.5)).and(&uncorrected("R", "T", 1.0));
    assert_close(u_b(two_sizes, "T"), 1.25, 1e-3);

    // A weight that serves as the standard hands its error on, as it would on a certificate.
    let chain = kilograms(&["T", "S"]).and(&uncorrected("R", "T", 4.0)).and(&uncorrected("T", "S", 3.0));
    assert_close(u_b(chain.clone(), "T"), 4.0, 1e-3);
    assert_close(u_b(chain, "S"), 5.0, 1e-3);
}

const MAGNETIC: &str = "[[comparator]]\nid = 'C'\nreadability = '0.000001 mg'\nmagnetism = { u = '0.3 mg' }";

#[test]
fn a_design_leaves_each_weight_its_whole_magnetism_and_buoyancy() {
    let differences = ["{ value = '0 mg', u = '0.01 mg' }"; 6].join(", ");
    let design = format!(
        "[[design]]\nname = '1,1,1,1'\nweights = ['R', 'A', 'B', 'D']\ncomparator = 'C'\n\
         buoyancy = {{ u = '0.4 mg' }}\ndifferences = [{differences}]"
    );
    let job = kilograms(&["A", "B", "D"]).and(MAGNETIC).and(&design);
    for result in job.evaluate().weights {
        assert_close(result.u_ba_mg, 0.3, 1e-3);
        assert_close(result.u_b_mg, 0.4, 1e-3);
    }
    // Neither leaves a residual, so neither may excuse a blunder of ten standard deviations.
    let blunder = job.with("differences = [{ value = '0 mg'", "differences = [{ value = '0.1 mg'");
    assert_close(blunder.evaluate().fit.unwrap().chi_squared, 50.0, 0.02);
    assert_eq!(blunder.status("design.fit"), Some(Status::Fail));
}

#[test]
fn each_weight_of_a_circular_weighing_has_its_magnetism_and_buoyancy_once() {
    let circular = "[[comparison]]\ncycle = 'circular'\ngroups = ['R', 'A', 'B']\ncomparator = 'C'\n\
                    buoyancy = { u = '0.4 mg' }\nreadings = 'readings.csv'";
    let readings = "P1 (mg),P2 (mg),P3 (mg)\n0.00,0.11,0.20\n0.01,0.10,0.22\n0.00,0.12,0.21\n";
    for result in kilograms(&["A", "B"]).and(MAGNETIC).and(circular).with_readings(readings).evaluate().weights {
        assert_close(result.u_ba_mg, 0.3, 1e-3);
        assert_close(result.u_b_mg, 0.4, 1e-3);
    }
}

#[test]
fn k_follows_any_dominant_input_with_few_degrees_of_freedom() {
    let job = fault("few-degrees/job.toml");
    assert_close(job.evaluate().weights[0].k, 4.53, 0.005);
    assert_eq!(job.status("uncertainty.coverage"), Some(Status::Note));
    // With 9 degrees of freedom, or below half of u, it leaves k at 2.
    assert_eq!(job.clone().with("dof = 2 }", "dof = 9 }").evaluate().weights[0].k, 2.0);
    assert_eq!(job.clone().with("u = \"0.3 mg\"", "u = '0.03 mg'").evaluate().weights[0].k, 2.0);

    let as_found = "adjusted = true\nas_found = { value = '1 kg + 9 mg', u = '0.5 mg', dof = 3 }\nclass = 'F1'";
    let adjusted = job.with("class = \"F1\"", as_found).evaluate().weights.remove(0);
    assert_close(adjusted.as_found.unwrap().k, 3.31, 0.005);
}

#[test]
fn one_estimate_gains_no_degrees_of_freedom_from_being_used_again() {
    let comparator = "[[comparator]]\nid = 'C'\nreadability = '0.000001 mg'\neccentricity = { u = '5 mg', dof = 3 }";
    let comparison = uncorrected("R", "T", 0.0) + "\ncomparator = 'C'";
    let job = (0..4).fold(kilograms(&["T"]).and(comparator), |job, _| job.and(&comparison));
    assert_close(job.evaluate().weights[0].dof.unwrap(), 3.0, 0.01);
    assert_close(job.evaluate().weights[0].k, 3.31, 0.005);

    let half = |id| {
        let value = "{ value = '500 g', u = '1 mg', dof = 4 }";
        format!("[[reference]]\nid = '{id}'\nnominal = '500 g'\nconventional_mass = {value}\n")
    };
    let halves = Job::new(&[half("P"), half("Q")].concat()).and("[[test]]\nid = 'T'\nnominal = '1 kg'");
    let together = halves.and(&uncorrected("P', 'Q", "T", 0.0)).evaluate().weights.remove(0);
    assert_close(together.dof.unwrap(), 4.0, 0.01);
}

#[test]
fn a_references_few_degrees_of_freedom_are_not_lost_on_the_way() {
    let foreign = fault("few-degrees/job.toml").with("U = \"0.15 mg\", k = 2", "U = '0.34 mg', k = 4.53");
    let warning = foreign.evaluate().checks.into_iter().find(|check| check.id == "assumption.reference_dof").unwrap();
    assert!(warning.status == Status::Warn && warning.message.contains("about 2 degrees"), "{warning}");
    assert_eq!(foreign.with("k = 4.53", "k = 4.53, dof = 2").status("assumption.reference_dof"), None);

    let lab = Lab::new();
    lab.put("first.toml", text("few-degrees/job.toml"));
    let number = lab.certificate(&["issue", "first.toml", "--deviation", "A test"]).number;
    let next = format!("[[reference]]\nid = 'T'\ncertificate = '{number}'\n[[test]]\nid = 'S'\nnominal = '1 kg'");
    lab.put("next.toml", Job::new(&next).and(&uncorrected("T", "S", 0.0)).procedure);
    assert_close(lab.json(&["run", "next.toml"])["weights"][0]["k"].as_f64().unwrap(), 4.53, 0.005);
}

#[test]
fn a_tabulated_density_explains_what_two_days_air_does() {
    let job = fault("two-days/job.toml");
    // The volumes differ by 0.786 ± 1.108 cm³, and the air by 0.04 kg/m³.
    let (misclosure, of_volumes, of_weighing) = (0.04 * 0.786_f64, 0.04 * 1.108_f64, 0.004 * 2_f64.sqrt());
    let evaluation = job.evaluate();
    assert_close(evaluation.fit.unwrap().chi_squared, (misclosure / of_volumes.hypot(of_weighing)).powi(2), 0.005);
    assert_close(evaluation.comparisons[0].normalised_residual.unwrap().abs(), 0.704, 0.005);
    assert_eq!(job.status("design.fit"), Some(Status::Pass));
    // With the volume well known, the same data do disagree.
    let measured = job.with("material = \"stainless steel\"", "density = { value = '7950 kg/m3', u = '1 kg/m3' }");
    assert_eq!(measured.status("design.fit"), Some(Status::Fail));
}

#[test]
fn a_tares_uncertainty_counts_in_the_fit() {
    let tare = "[[tare]]\nid = 'Tare'\nnominal = '10 mg'\nconventional_mass = { value = '10 mg', u = '0.1 mg' }";
    let with_tare = uncorrected("R", "T', 'Tare", 0.0).replace("'0 mg', u = '0.01", "'10.2 mg', u = '0.01");
    let job = kilograms(&["T"]).and(tare).and(&uncorrected("R", "T", 0.0)).and(&with_tare);
    assert_close(job.evaluate().fit.unwrap().chi_squared, 0.04 / 0.0102, 0.01);
}

/// Everything systematic that a comparison can state for itself.
const AIRS: [&str; 6] = [
    "buoyancy = { half_width = '0.3 mg' }",
    "air = { density = { value = '1.17 kg/m3', u = '0.002 kg/m3' } }",
    "air = { altitude = '800 m' }",
    "air.temperature = { value = '20 °C', u = '0.3 K' }\nair.pressure = { value = '960 hPa', u = '1 hPa' }\n\
     air.humidity = { value = '45 %', half_width = '8 %' }",
    "air = { temperature = ['20 °C', '21 °C'], pressure = ['960 hPa', '963 hPa'], humidity = '45 %' }",
    "air.refractometer.refractivity = { value = '265 ppm', u = '0.2 ppm' }\n\
     air.refractometer.specific_refraction = { value = '1.511e-4 m3/kg', u = '1e-7 m3/kg' }",
];

/// Eight cycles in groups of these sizes, as runs of one entry or as entries of their own.
fn grouped(sizes: &[usize], as_runs: bool, air: &str) -> WeightResult {
    let comparator = "[[comparator]]\nid = 'C'\nreadability = '0.000001 mg'\npooled_s = '0.02 mg'\n\
                      magnetism = { half_width = '0.05 mg' }";
    let heights = "heights = { a = { value = '20 mm', u = '10 mm' }, b = { value = '30 mm', u = '10 mm' } }";
    let entry = |rows: String| {
        format!(
            "[[comparison]]\na = ['R']\nb = ['T']\ncomparator = 'C'\ncycle = 'ABBA'\n{heights}\n{air}\n\
             readings = '''\nrun,A1 (mg),B1 (mg),B2 (mg),A2 (mg)\n{rows}'''"
        )
    };
    let runs = sizes.iter().zip(1..).map(|(&size, run)| format!("{run},0.01,0.51,0.52,0.02\n").repeat(size));
    let entries: Vec<String> = if as_runs { vec![entry(runs.collect())] } else { runs.map(entry).collect() };
    let job = kilograms(&[]).and("[[test]]\nid = 'T'\nnominal = '1 kg'\nmaterial = 'brass'").and(comparator);
    job.and(&entries.join("\n")).evaluate().weights.remove(0)
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn regrouping_the_same_cycles_never_shrinks_what_is_systematic(
        cuts in prop::collection::btree_set(1..8_usize, 1..7),
        as_runs in any::<bool>(),
        air in prop::sample::select(&AIRS[..]),
    ) {
        let ends: Vec<usize> = [0].into_iter().chain(cuts).chain([8]).collect();
        let sizes: Vec<usize> = ends.windows(2).map(|pair| pair[1] - pair[0]).collect();
        let (whole, parts) = (grouped(&[8], true, air), grouped(&sizes, as_runs, air));
        assert_close(parts.u_b_mg, whole.u_b_mg, 1e-7);
        assert_close(parts.u_ba_mg, whole.u_ba_mg, 1e-7);
        assert_close(parts.u_second_order_mg, whole.u_second_order_mg, 1e-7);
    }
}
