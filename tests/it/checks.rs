//! Each check, on a job that meets it and on one that does not.

use ponderal::Status::{self, Fail, Note, Pass, Warn};

use crate::support::{Job, repository};

/// Asserts the status of a check, and that the manual lists its id.
#[track_caller]
pub fn gives(job: Job, id: &str, status: Status) {
    assert_eq!(
        job.status(id),
        Some(status),
        "{:?}",
        job.evaluate().checks.iter().filter(|check| check.id == id).collect::<Vec<_>>()
    );
    assert!(
        std::fs::read_to_string(repository("docs/checks.md")).unwrap().contains(&format!("`{id}`")),
        "{id} is not in the manual"
    );
}

fn f1() -> Job {
    Job::example("f1-weight")
}

fn thin_air() -> Job {
    Job::case("high-altitude-aba")
}

#[test]
fn the_examples_have_no_warning() {
    for job in [Job::kilogram(), f1(), Job::example("m1-weight")] {
        let checks = job.evaluate().checks;
        assert!(checks.iter().all(|check| check.status <= Note), "{checks:#?}");
    }
}

#[test]
fn uncertainty_and_conformity() {
    gives(f1(), "uncertainty.mpe", Pass);
    let coarse = f1().with("U = \"0.10 mg\"", "U = \"0.34 mg\"");
    assert_eq!(coarse.evaluate().weights[0].conforms, Some(false));
    gives(coarse, "uncertainty.mpe", Fail);
    let heavy = f1().with("200 g + 0.08 mg", "200 g + 0.7 mg");
    assert_eq!(heavy.evaluate().weights[0].conforms, Some(false));
    assert!(!heavy.evaluate().has_failed_check());
    gives(heavy, "conformity", Warn);
    let odd = f1().with("200 g", "7 oz");
    assert_eq!((odd.evaluate().weights[0].conforms, odd.evaluate().weights[0].mpe_mg), (None, None));
    assert!(odd.evaluate().weights[0].reported.value.starts_with("7 oz + "));
    gives(thin_air(), "uncertainty.coverage", Note);
    gives(Job::case("jcgm-101-9-3"), "uncertainty.second_order", Warn);
    gives(
        Job::case("jcgm-101-9-3")
            .with("0.050 mg", "0 mg")
            .with("0.020 mg", "0 mg")
            .with(", half_width = \"0.1 kg/m3\"", ", u = '0 kg/m3'"),
        "uncertainty.zero",
        Fail,
    );
}

#[test]
fn a_swapped_pan_or_a_wrong_unit_is_noticed() {
    let swapped = Job::kilogram().with("a = [\"PtIr-1\"]\nb = [\"Steel-1\"]", "b = [\"PtIr-1\"]\na = [\"Steel-1\"]");
    gives(swapped, "result.plausible", Fail);
    gives(Job::kilogram().with("(mg)", "(g)").with("class = \"E1\"", ""), "result.plausible", Fail);
    gives(f1().with("(g)", "(mg)"), "readings.unit", Fail);
    gives(Job::example("m1-weight").with(" g\"", " mg\""), "readings.unit", Warn);
    gives(f1().with("200 g + 0.08 mg", "200 g + 0.8 mg"), "reference.error", Warn);
    gives(Job::kilogram().with("48e-6", "16e-6"), "expansion.plausible", Warn);
}

/// A kilogram on a comparator that reads to 1 µg. `rows` are in mg, with semicolons between them.
fn weighed(cycle: &str, rows: &str) -> Job {
    let headings = if cycle == "ABA" { "A1,B1,A2" } else { "A1,B1,B2,A2" };
    Job::new(&format!(
        "[[reference]]\nid = 'Std'\nnominal = '1 kg'\nconventional_mass = '1 kg'\n[[test]]\nid = 'X'\nnominal = '1 kg'\n\
         [[comparator]]\nid = 'C'\nreadability = '1 µg'\npooled_s = '2 µg'\n\
         [[comparison]]\ncomparator = 'C'\ncycle = '{cycle}'\nbuoyancy = {{ u = '0 mg' }}\na = 'Std'\nb = 'X'\n\
         readings = {{ file = 'readings.csv', units = 'mg' }}"
    ))
    .with_readings(&format!("{headings}\n{}", rows.replace(';', "\n")))
}

#[test]
fn digits_that_are_not_the_comparators_point_to_a_wrong_unit() {
    for rows in [
        "0.000000,0.006000,0.000000;0.000000,0.006000,0.000000",
        "0.000001,0.006152,0.000002;0.000002,0.006149,0.000001",
        "0,152,1;2,149,1",
    ] {
        gives(weighed("ABA", rows), "readings.unit", Warn);
    }
    // Binary noise, means, padding, and round readings that chance explains.
    for rows in [
        "0,6.15199999999022,1.13686837721616E-13;0.001,6.153,0.001",
        "0.00025,6.15175,0.00050;0.00125,6.15125,0.00075",
        "0.000000,6.152000,0.001000;0.001000,6.150000,0.001000",
        "0,6,0;0,6,0",
        "0,6.15,0.01;0,6.16,0",
    ] {
        assert_eq!(weighed("ABA", rows).status("readings.unit"), None, "{rows}");
    }
}

#[test]
fn readings_in_the_wrong_columns_are_told_from_drift() {
    gives(weighed("ABA", "0.001,0.301,0.302;0.002,0.303,0.302;0.001,0.300,0.303"), "readings.pattern", Warn);
    gives(weighed("ABBA", "0.001,0.301,0.002,0.302;0.002,0.303,0.001,0.302"), "readings.pattern", Warn);
    // A drift of 0.1 mg a reading: carried on, with a difference that equals it; then zeroed before each cycle.
    for (cycle, rows) in [
        ("ABA", "0,0.201,0.2;0.3,0.499,0.5;0.6,0.8,0.801"),
        ("ABA", "0,0.401,0.2;0,0.399,0.201"),
        ("ABA", "0,0.101,0.2;0,0.099,0.201"),
        ("ABBA", "0,0.201,0.3,0.3;0,0.2,0.299,0.301"),
    ] {
        assert_eq!(weighed(cycle, rows).status("readings.pattern"), None, "{rows}");
    }
}

#[test]
fn kacmazs_slip_is_caught_where_both_figures_for_the_air_are_given() {
    let with_density = |density: &str| {
        Job::case("kilogram-printed-densities")
            .with(
                "1.17278 kg/m3\", u = \"1.45e-4 kg/m3\" }",
                "1.17 kg/m3\", u = \"1.45e-4 kg/m3\" }\npressure = '989.23 hPa'\nhumidity = '45 %'",
            )
            .with(",1.172", density)
    };
    gives(with_density(",1.172"), "air.agreement", Warn);
    gives(with_density(",1.167"), "air.agreement", Note);
}

#[test]
fn cycles() {
    gives(thin_air(), "cycles.count", Pass);
    gives(thin_air().with("200.00003,200.00013,200.00005\n", ""), "cycles.count", Fail);
    gives(thin_air(), "cycles.sample_size", Warn);
    gives(f1().and("cycles = 5"), "cycles.planned", Warn);
    gives(
        thin_air().with_readings("A1 (mg),B1 (mg),A2 (mg)\n0,0.1,0\n0.1,0.2,0.1\n0,0.1,0"),
        "cycles.no_scatter",
        Warn,
    );
    // One digit apart from cycles that agree is rounding, not an outlier.
    gives(
        thin_air().with_readings(&format!("A1 (mg),B1 (mg),A2 (mg)\n0,0.11,0\n{}", "0,0.10,0\n".repeat(9))),
        "cycles.outlier",
        Pass,
    );
    gives(f1().with("200.00037", "200.00073"), "cycles.outlier", Warn);
    gives(
        f1().with("200.00005, 200.00037, 200.00036, 200.00007\n", "")
            .with("200.00032, 200.00033", "200.00092, 200.00093"),
        "cycles.outlier",
        Warn,
    );
    gives(f1().with("B2 (g),    A2 (g)", "A2 (g), B2 (g)"), "readings.order", Warn);
    let timed = |times: [&str; 2]| {
        Job::case("ea-4-02-s2").with_readings(&format!("time,difference (mg)\n{},1\n{},2", times[0], times[1]))
    };
    gives(timed(["12:55", "1:10"]), "readings.times", Warn);
    gives(timed(["26-03-24 12:40", "26-03-24 12:50"]), "readings.times", Warn);
    let typo = Job::kilogram().with("-91.949,", "-91.994,");
    assert!(
        typo.evaluate()
            .checks
            .iter()
            .any(|check| check.id == "cycles.outlier" && check.message.starts_with("Cycle 5 "))
    );
}

#[test]
fn the_weights() {
    gives(f1(), "reference.class", Pass);
    gives(f1().with("class = \"E2\"", "class = \"F1\""), "reference.class", Warn);
    gives(f1().with("class = \"E2\"", "class = \"F2\""), "reference.class", Fail);
    gives(f1().with("\"stainless steel\"", "\"aluminium\""), "density.limits", Warn);
    gives(f1().with("\"stainless steel\"", "\"nickel silver\""), "density.limits", Warn);
    gives(f1().with("1002.", "880."), "density.altitude", Warn);
    gives(
        f1().with("class = \"F1\"", "class = \"F1\"\nsusceptibility = 0.2\npolarisation = \"25 uT\""),
        "magnetism.limits",
        Pass,
    );
    gives(f1().with("class = \"F1\"", "class = \"F1\"\nsusceptibility = 0.21"), "magnetism.limits", Warn);
}

#[test]
fn the_room() {
    gives(thin_air().with("\"20.", "\"17."), "ambient.temperature", Fail);
    gives(thin_air().with("20.52 °C", "21.01 °C"), "ambient.temperature_change", Pass);
    gives(thin_air().with("20.52 °C", "21.1 °C"), "ambient.temperature_change", Warn);
    gives(thin_air().with("20.52 °C", "21.4 °C"), "ambient.temperature_change", Fail);
    gives(thin_air().with("47.2 %", "39.9 %"), "ambient.humidity", Fail);
    gives(thin_air().with("48.9 %", "58 %"), "ambient.humidity_change", Fail);
    // 15 is a humidity under a % sign and a dew point under °C. At 20.4 °C the latter is 71 %.
    gives(thin_air().with("humidity = [\"47.2 %\", \"48.9 %\"]", "dew_point = '15 °C'"), "ambient.humidity", Fail);
    gives(
        thin_air().with("humidity = [\"47.2 %\", \"48.9 %\"]", "dew_point = ['2 °C', '15 °C']"),
        "ambient.humidity",
        Fail,
    );
    let timed = |end: &str| {
        thin_air().with_readings(&format!(
            "time,A1 (mg),B1 (mg),A2 (mg),temperature (°C)\n9:00,0,0.1,0,20.9\n9:30,0,0.12,0,20.5\n{end},0,0.1,0,20.0"
        ))
    };
    gives(timed("10:00"), "ambient.temperature_change", Fail);
    gives(timed("10:01"), "ambient.temperature_change", Pass);
}

#[test]
fn the_air() {
    gives(thin_air(), "air.formula_range", Pass);
    gives(thin_air().and("[air]\nformula = 'R111-E3'"), "air.formula_range", Warn);
    gives(thin_air().and("[air]\naltitude = '100 m'"), "air.altitude", Warn);
    gives(thin_air().with("air = {", "air = { altitude = '2500 m' } # {"), "air.measured", Fail);
    for key in ["co2 = '900 ppm'", "formula = 'CIPM-81'"] {
        gives(Job::example("m1-weight").with("altitude =", &format!("{key}\naltitude =")), "input.unused", Warn);
        assert_eq!(f1().with("humidity = [", &format!("{key}\nhumidity = [")).status("input.unused"), None);
    }
    gives(Job::kilogram().and("buoyancy = { u = '0.01 mg' }"), "air.omitted_buoyancy", Fail);
    let brass = f1().with("\"stainless steel\"", "'brass'").and("buoyancy = { half_width = '0.16 mg' }");
    assert_eq!(brass.status("air.omitted_buoyancy"), None);
    gives(brass.with("1002.", "752."), "air.omitted_buoyancy", Fail);
    gives(
        Job::example("m1-weight").with("250 m", "2500 m").and("buoyancy = { half_width = '50 mg' }"),
        "air.omitted_buoyancy",
        Warn,
    );
}

#[test]
fn every_assumption_is_listed() {
    for id in ["material", "expansion", "co2", "calibration_air", "comparator"] {
        gives(f1(), &format!("assumption.{id}"), Note);
    }
    for id in ["altitude", "temperature", "range"] {
        gives(Job::example("m1-weight"), &format!("assumption.{id}"), Note);
    }
    for id in ["uncorrected", "density", "instability", "no_comparator", "independent_references"] {
        gives(Job::case("msl-weight-set"), &format!("assumption.{id}"), Note);
    }
    gives(Job::case("combined-references"), "assumption.correlated_references", Note);
    gives(Job::case("ea-4-02-s2"), "assumption.pooled_dof", Note);
    gives(Job::case("kilogram-printed-densities"), "assumption.exact_condition", Warn);
    gives(
        Job::kilogram().with("{ value = \"124.0480 cm3\", u = \"0.001 cm3\" }", "'124.048 cm3'"),
        "assumption.exact_volume",
        Warn,
    );
    gives(Job::kilogram().with("2.3 µg", "0 µg"), "assumption.exact_reference", Warn);
    gives(f1().and("[[sensor]]\nid = 'spare'\nmeasures = 'co2'\nu = '20 ppm'"), "input.unused", Note);
}

#[test]
fn a_check_standard_is_compared_with_its_accepted_value() {
    let accepted = |value: &str| {
        Job::case("msl-weight-set").with("id = \"1w\"", &format!("id = \"1w\"\nconventional_mass = '1 g + {value}'"))
    };
    assert!(accepted("14 µg").evaluate().control.iter().any(|test| test.subject == "1w" && test.passed == Some(true)));
    gives(accepted("18 µg"), "control.t_test", Fail);
}
