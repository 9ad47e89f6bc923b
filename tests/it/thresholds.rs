//! Each limit that docs/checks.md states, from just below and just above. Quantiles are from tables of Student's t.

use ponderal::Status::{self, Fail, Note, Pass, Warn};

use crate::support::Job;

/// The check has the first status 1 % below the limit, and the second 1 % above it.
#[track_caller]
fn turns(id: &str, limit: f64, statuses: [impl Into<Option<Status>>; 2], job: impl Fn(f64) -> Job) {
    let found = [0.99, 1.01].map(|factor| job((1e9 * factor * limit).round() / 1e9).status(id));
    assert_eq!(found, statuses.map(Into::into), "{id} at {limit}");
}

/// Two kilograms and a comparator, each with further keys.
fn kilograms(reference: &str, test: &str, comparator: &str) -> Job {
    Job::new(&format!(
        "[[reference]]\nid = 'R'\nnominal = '1 kg'\nconventional_mass = '1 kg'\n{reference}\n\
         [[test]]\nid = 'T'\nnominal = '1 kg'\n{test}\n[[comparator]]\nid = 'C'\nreadability = '0 mg'\n{comparator}"
    ))
}

const NO_BUOYANCY: &str = "buoyancy = { u = '0 mg' }";
const IN_AIR: &str = "[[comparison]]\na = 'R'\nb = 'T'\ncomparator = 'C'";

fn compared(keys: &str) -> String {
    format!("{IN_AIR}\n{NO_BUOYANCY}\n{keys}")
}

fn stated(mg: f64) -> String {
    compared(&format!("difference = {{ value = '{mg} mg', u = '0.1 mg' }}"))
}

fn in_mg(values: &[f64]) -> String {
    format!("{:?}", values.iter().map(|mg| format!("{mg:.9} mg")).collect::<Vec<_>>())
}

fn differences(values: &[f64]) -> String {
    compared(&format!("cycle = 'difference'\nreadings = {}", in_mg(values)))
}

#[test]
fn an_implausible_error() {
    let warns = [None, Some(Fail)];
    turns("result.plausible", -50.0 * 1.6, warns, |mg| kilograms("", "class = 'E2'", "").and(&stated(mg)));
    for (nominal, limit) in [("1 g", 10.0 * 10.0), ("7 g", 0.005 * 7000.0)] {
        turns("result.plausible", limit, warns, |mg| kilograms("", "", "").with("1 kg", nominal).and(&stated(mg)));
    }
}

#[test]
fn a_references_error_and_its_agreement_with_another() {
    turns("reference.error", 1.6, [None, Some(Warn)], |mg| {
        kilograms("class = 'E2'", "", "").with("mass = '1 kg", &format!("mass = '1 kg - {mg} mg")).and(&stated(0.0))
    });
    let at_limit = kilograms("class = 'E2'", "", "").with("mass = '1 kg", "mass = '1 kg + 1.6 mg").and(&stated(0.0));
    assert_eq!(at_limit.status("reference.error"), None);
    // Each takes half of their difference, and its own u of 30 mg is all that counts.
    turns("reference.agreement", 2.0 * 3.0 * 30.0, [None, Some(Fail)], |mg| {
        kilograms("", "", "")
            .with_top("restraint = 'sum'")
            .and("[[reference]]\nid = 'S'\nnominal = '1 kg'\nconventional_mass = '1 kg'")
            .with("mass = '1 kg'", "mass = { value = '1 kg', u = '30 mg' }")
            .and(&stated(0.0))
            .and(&stated(mg).replace("'T'", "'S'"))
    });
}

#[test]
fn a_densitys_uncertainty_and_a_linear_expansion() {
    // Class F1 allows 7390 to 8730 kg/m³.
    for (density, room) in [(7500, 110.0), (8600, 130.0)] {
        turns("density.limits", room, [Pass, Warn], |expanded| {
            let keys =
                format!("class = 'F1'\ndensity = {{ value = '{density} kg/m3', U = '{expanded} kg/m3', k = 2 }}");
            kilograms("", &keys, "").and(&stated(0.0))
        });
    }
    let made = |density: f64, expansion: f64| {
        let keys = format!("density = '{density} kg/m3'\nexpansion = '{expansion}e-6 /K'");
        kilograms("", &keys, "").and(&stated(0.0))
    };
    turns("expansion.plausible", 25.0, [Some(Warn), None], |expansion| made(8000.0, expansion));
    turns("expansion.plausible", 7000.0, [None, Some(Warn)], |density| made(density, 16.0));
    turns("expansion.plausible", 8800.0, [Some(Warn), None], |density| made(density, 16.0));
}

#[test]
fn the_second_order_term_and_an_omitted_correction() {
    // In conventional air the term is u(ρ)·u(V), and it adds to the 1 mg of the weighing.
    turns("uncertainty.second_order", (1.05_f64.powi(2) - 1.0).sqrt() / 0.1, [None, Some(Warn)], |cm3| {
        kilograms("volume = '125 cm3'", &format!("volume = {{ value = '125 cm3', u = '{cm3} cm3' }}"), "")
            .and(&format!("{IN_AIR}\ndifference = {{ value = '0 mg', u = '1 mg' }}"))
            .and("[air]\ntemperature = '20 °C'\ndensity = { value = '1.2 kg/m3', u = '0.1 kg/m3' }")
    });
    // The correction is 0.2 mg for each cm³. Half of it must lie within the stated u, or a third of the weighing's.
    for (allowed, limit) in [("0.1", 1.0), ("0", 1.0 / 3.0)] {
        turns("air.omitted_buoyancy", limit, [None, Some(Fail)], |cm3| {
            kilograms("volume = '125 cm3'", &format!("volume = '{} cm3'", 125.0 + cm3), "")
                .and(&stated(0.0).replace("u = '0 mg'", &format!("u = '{allowed} mg'")))
                .and("[air]\ndensity = { value = '1.0 kg/m3', u = '0.001 kg/m3' }")
        });
    }
}

#[test]
fn the_fit_of_a_design_allows_for_few_degrees_of_freedom() {
    // Two comparisons, each with u = √0.5 mg and 4 degrees of freedom, so their difference in mg is t.
    let own = |mg: f64| differences(&[-2.0, -1.0, 0.0, 1.0, 2.0].map(|step| mg + step));
    let given = |mg: f64| compared(&format!("difference = {{ value = '{mg} mg', u = '0.70711 mg', dof = 4 }}"));
    let pooled = |mg: f64| differences(&[mg, mg]);
    let ways: [(&str, &dyn Fn(f64) -> String); 3] =
        [("", &own), ("", &given), ("pooled_s = '1 mg'\npooled_dof = 4", &pooled)];
    for (comparator, comparison) in ways {
        let job = |mg| kilograms("", "", comparator).and(&comparison(0.0)).and(&comparison(mg));
        turns("design.fit", 2.776, [Pass, Warn], job);
        turns("design.fit", 8.610, [Warn, Fail], job);
    }
}

#[test]
fn an_outlier_among_ten_cycles() {
    // 1 % over ten cycles is 0.1 % for each: t is 5.041 with 8 degrees of freedom, and 4.587 with 10.
    let spread = (10.0_f64 / 9.0).sqrt();
    let ten = |s: f64, far: f64| differences(&[s, s, s, s, -far, -s, -s, -s, -s, 0.0].map(|mg| 20.0 + mg));
    turns("cycles.outlier", 5.041 * spread, [Pass, Warn], |far| kilograms("", "", "").and(&ten(1.0, far)));
    let pooled = kilograms("", "", "pooled_s = '2 mg'\npooled_dof = 10");
    turns("cycles.outlier", 4.587 * 2.0 * spread, [Pass, Warn], |far| pooled.clone().and(&ten(1.0, far)));
    turns("cycles.outlier", 5.041 * spread / 6_f64.sqrt(), [Pass, Warn], |far| {
        kilograms("", "", "").with("'0 mg'", "'1 mg'").and(&ten(0.0, far))
    });
    let tested = |job: Job, values: &[f64]| job.and(&differences(values)).status("cycles.outlier").is_some();
    assert!(tested(pooled, &[1.0, 2.0]) && tested(kilograms("", "", ""), &[1.0, 2.0, 3.0]));
    assert!(!tested(kilograms("", "", ""), &[1.0, 2.0]));
}

#[test]
fn drift_in_a_cycle_of_several_test_weights() {
    // Each of two weights stands a sixth of the cycle from its middle.
    let job = |drift: f64| {
        let keys = format!("cycle = 'AB1..BnA'\nreadings = [{}]", in_mg(&[5.0, 6.0, 8.0, 5.0 + drift]));
        kilograms("", "[[test]]\nid = 'U'\nnominal = '1 kg'", "pooled_s = '0.3 mg'")
            .and(&compared(&keys).replace("'T'", "['T', 'U']"))
    };
    turns("cycles.drift", 6.0 * 0.3, [None, Some(Warn)], job);
    assert_eq!(job(1.82).evaluate().checks.iter().filter(|check| check.id == "cycles.drift").count(), 2);
}

/// Cycles on a comparator with s = 1 mg.
fn cycles(kind: &str, rows: &[&[f64]]) -> Job {
    let rows: Vec<_> = rows.iter().map(|row| in_mg(row)).collect();
    kilograms("", "", "pooled_s = '1 mg'")
        .and(&compared(&format!("cycle = '{kind}'\nreadings = [{}]", rows.join(", "))))
}

#[test]
fn the_signs_of_a_wrong_unit() {
    for factor in [1e-6, 1e-3, 1e3, 1e6] {
        let load = 1e3 * factor;
        turns("readings.unit", 0.1, [Some(Fail), None], |percent| {
            cycles("ABA", &[&[load * (1.0 + percent / 100.0); 3]]).with("1 kg", "1 g")
        });
    }
    let reading_to = |mg: f64, job: Job| job.with("readability = '0 mg'", &format!("readability = '{mg} mg'"));
    let table = |rows: &str| {
        kilograms("", "", "pooled_s = '1 mg'")
            .and(&compared("cycle = 'ABA'\nreadings = 'readings.csv'"))
            .with_readings(&format!("A1 (mg),B1 (mg),A2 (mg)\n{}", rows.replace(';', "\n")))
    };
    let warns = [None, Some(Warn)];
    turns("readings.unit", 4.0 * 3.0, warns, |d| reading_to(d, table("2,5,2")));
    turns("readings.unit", 0.0995, warns, |d| reading_to(d, table("0.001,5.002,0.001")));
    turns("readings.unit", 4.0 * 0.05, warns, |d| reading_to(d, table("0,5.001,0;0,5.051,0;0,5.101,0")));
    // Three values on a grid of 1000 d, and seven on one of 10 d, have a chance of one in a million.
    for (d, rows, status) in [
        (0.001, "0,6,1", Some(Warn)),
        (0.0104, "0,60,10", None),
        (0.1, "0,16,1;2,17,3;2,18,3", Some(Warn)),
        (0.1, "0,16,1;2,17,3;2,17,3", None),
    ] {
        assert_eq!(reading_to(d, table(rows)).status("readings.unit"), status, "{rows}");
    }
}

#[test]
fn readings_of_one_load_that_are_far_apart() {
    let warns = [None, Some(Warn)];
    turns("readings.pattern", 6.0, warns, |mg| cycles("ABA", &[&[9.0, 9.0 + mg, 9.0 + mg]]));
    turns("readings.pattern", 6.0, warns, |mg| cycles("ABBA", &[&[9.0, 9.0 + mg, 9.0, 9.0]]));
    // Level is within 3 s, or a tenth of the change.
    for (apart, level) in [(20.0, 3.0), (50.0, 5.0)] {
        turns("readings.pattern", level, [Some(Warn), None], |mg| cycles("ABA", &[&[9.0, 9.0 - mg, 9.0 + apart]]));
    }
    // It is drift if half of it carries on, or if B has a third of it, give or take a quarter.
    turns("readings.pattern", 10.0, [Some(Warn), None], |mg| {
        cycles("ABA", &[&[9.0, 9.0, 29.0], &[9.0 + mg, 9.0 + mg, 29.0 + mg]])
    });
    turns("readings.pattern", 20.0 + 15.0, warns, |mg| cycles("ABBA", &[&[9.0, 9.0, 9.0 + mg, 69.0]]));
}

#[test]
fn a_tare_weight_is_no_reason_to_doubt_the_comparators_scale() {
    let job = kilograms("", "[[tare]]\nid = 'S'\nnominal = '1 g'\nconventional_mass = '1 g'", "");
    assert_eq!(job.clone().and(&stated(0.0).replace("'T'", "['T', 'S']")).status("assumption.unequal"), None);
    let unequal = job.with("[[tare]]", "[[reference]]").and(&stated(1000.0).replace("'T'", "['T', 'S']"));
    assert_eq!(unequal.and("unequal = true").status("assumption.unequal"), Some(Warn));
}

#[test]
fn the_coverage_factor_leaves_2_where_few_cycles_give_over_half_of_u() {
    let job = |u_reference: f64, dof: f64| {
        kilograms("", "", "")
            .with("mass = '1 kg'", &format!("mass = {{ value = '1 kg', u = '{u_reference} mg' }}"))
            .and(&compared(&format!("difference = {{ value = '0 mg', u = '1 mg', dof = {dof} }}")))
    };
    turns("uncertainty.coverage", 3_f64.sqrt(), [Some(Note), None], |u| job(u, 2.0));
    turns("uncertainty.coverage", 9.0, [Some(Note), None], |dof| job(0.1, dof));
}

#[test]
fn a_room_at_the_very_limits_of_its_class_passes() {
    let room = |air: &str| kilograms("", "class = 'E2'", "").and(&stated(0.0)).and(&format!("[air]\n{air}"));
    for (id, air) in [
        ("temperature", "temperature = ['18 °C', '27 °C']"),
        ("humidity", "humidity = ['40 %', '60 %']"),
        ("humidity_change", "humidity = ['45 %', '55 %']"),
    ] {
        assert_eq!(room(air).status(&format!("ambient.{id}")), Some(Pass), "{air}");
    }
    let timed = kilograms("", "class = 'E2'", "pooled_s = '1 mg'")
        .and(&compared("cycle = 'difference'\nreadings = 'readings.csv'"))
        .with_readings("time,difference (mg),humidity (%)\n9:00,2,45\n9:30,3,55");
    assert_eq!(timed.status("ambient.humidity_change"), Some(Pass));
}
