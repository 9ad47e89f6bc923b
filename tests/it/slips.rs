//! Slips in readings. Each expected value is the one that the slip was made from.

use ponderal::Status::{Fail, Pass, Warn};
use ponderal::{Calibration, Evaluation};

use crate::checks::gives;
use crate::laboratory::Lab;
use crate::support::{Job, fixture, numbers, repository};
use crate::weighing::weigh;

const SLIP: &str = "readings.slip";
const POOLED: &str = "pooled_s = \"0.02 mg\"\npooled_dof = 45\n";

fn fault(name: &str) -> Job {
    let procedure = std::fs::read_to_string(repository(&format!("fixtures/faults/slips/{name}.toml"))).unwrap();
    Job { procedure: procedure.replace("\r\n", "\n"), readings: String::new() }
}

/// 200 g of class F1, on a comparator with d = 0.01 mg and s = 0.02 mg. `rows` are in mg, with semicolons between them.
fn weighed(cycle: &str, headings: &str, rows: &str) -> Job {
    let job = fault("digit").with("ABBA", cycle).with_readings(&format!("{headings}\n{}", rows.replace(';', "\n")));
    job.with("[[\"0.00 mg\", \"0.92 mg\", \"0.42 mg\", \"0.01 mg\"]]", "{ file = 'readings.csv', units = 'mg' }")
}

fn abba(rows: &str) -> Job {
    weighed("ABBA", "A1,B1,B2,A2", rows)
}

fn aba(rows: &str) -> Job {
    weighed("ABA", "A1,B1,A2", rows)
}

fn with_second_test(job: Job) -> Job {
    job.and("[[test]]\nid = 'OTHER'\nnominal = '200 g'\nclass = 'F1'\nmaterial = 'stainless steel'")
}

fn with_and_without_pooled_s(job: Job) -> [Job; 2] {
    [job.clone(), job.with(POOLED, "")]
}

fn failures(evaluation: &Evaluation) -> Vec<&str> {
    let failed = evaluation.checks.iter().filter(|check| check.id == SLIP && check.status == Fail);
    failed.map(|check| check.message.as_str()).collect()
}

/// There is one failure, which has each text, and none of those that start with `!`.
#[track_caller]
fn stops(job: Job, texts: &[&str]) {
    let evaluation = job.evaluate();
    let [message] = failures(&evaluation)[..] else { panic!("{:#?}", failures(&evaluation)) };
    for text in texts {
        let is_met = text.strip_prefix('!').map_or(message.contains(text), |text| !message.contains(text));
        assert!(is_met, "`{text}` in: {message}");
    }
}

#[track_caller]
fn passes(job: Job) {
    gives(job, SLIP, Pass);
}

#[test]
fn one_abba_cycle_shows_a_wrong_digit_and_a_wrong_sign() {
    let b2 = "B2 is 0.42 mg, but the others suggest about 0.92 mg (perhaps a wrong digit)";
    stops(fault("digit"), &["Cycle 1 of TEST against REF", b2, "B1 is 0.92 mg", "exclude", "!A1", "!A2"]);
    stops(fault("sign"), &["B2 is −0.62 mg, but the others suggest about 0.62 mg (perhaps a wrong sign)"]);
    fault("digit").write().run(&["run", "procedure.toml", "--strict"]).ends(1, &[SLIP]);

    let mended = fault("digit").with("0.42", "0.92");
    assert_eq!(mended.evaluate().weights[0].conforms, Some(false));
    passes(mended);
}

#[test]
fn a_slip_is_not_issued() {
    let lab = Lab::new();
    lab.put("slip.toml", fault("digit").procedure);
    lab.run(&["issue", "slip.toml"]).ends(1, &["B2 is 0.42 mg"]);
}

#[test]
fn a_slip_in_a_is_told_from_drift() {
    stops(abba("0.00,0.92,0.93,0.41"), &["A2 is 0.41 mg", "A1 is 0.00 mg", "!B1"]);
    stops(aba("0.00,0.92,0.51"), &["drifts by 0.51 mg", "A2 is 0.51 mg", "!B1"]);
    passes(abba("0.00,1.06,1.20,0.41"));
    stops(abba("0.00,1.92,2.92,3.00"), &["drifts by 3.0 mg", "No one reading"]);
    passes(aba("0.00,1.12,0.40;0.60,1.73,1.01;1.20,2.31,1.60"));
    // The comparator settles after the first cycle.
    passes(aba("0.00,1.12,0.40;0.42,1.37,0.47;0.48,1.40,0.49"));
}

#[test]
fn one_aba_cycle_says_that_it_cannot_show_a_slip_in_b() {
    let checks = aba("0.00,0.42,0.01").evaluate().checks;
    assert!(checks.iter().any(|check| check.id == SLIP && check.message.contains("cannot show a slip in B")));
}

#[test]
fn any_reading_of_any_cycle_is_named_though_it_inflates_s() {
    let rows = [[0, 92, 93, 1], [2, 93, 95, 2], [3, 96, 95, 4], [4, 97, 97, 6], [5, 97, 99, 6]];
    for (cycle, names, columns) in [("ABBA", "A1,B1,B2,A2", &[0, 1, 2, 3][..]), ("ABA", "A1,B1,A2", &[0, 1, 3])] {
        for (count, (place, name)) in
            [2, 3, 5].into_iter().flat_map(|n| names.split(',').enumerate().map(move |x| (n, x)))
        {
            let mut rows = rows[..count].to_vec();
            rows[1][columns[place]] += 100;
            let text =
                |row: &[i32; 4]| columns.iter().map(|at| format!("{}e-2", row[*at])).collect::<Vec<_>>().join(",");
            let is_open = count == 2 && cycle == "ABA" && name == "B1";
            let name = if is_open { "B1 of cycle 2" } else { name };
            let reading = format!("{name} is {:.2} mg", f64::from(rows[1][columns[place]]) / 100.0);
            for job in
                with_and_without_pooled_s(weighed(cycle, names, &rows.iter().map(text).collect::<Vec<_>>().join(";")))
            {
                stops(
                    job,
                    &[
                        if is_open { "of TEST" } else { "Cycle 2 of TEST" },
                        &reading,
                        if count > 2 { "The likely slip: " } else { "likely" },
                    ],
                );
            }
        }
    }
}

#[test]
fn of_two_cycles_that_disagree_both_are_named() {
    for job in with_and_without_pooled_s(aba("0.00,0.92,0.01;0.01,0.42,0.01")) {
        stops(job, &["B1 of cycle 1 is 0.92 mg", "B1 of cycle 2 is 0.42 mg"]);
    }
}

#[test]
fn slips_do_not_hide_each_other() {
    let rows = "0.00,0.92,0.01;0.01,-0.93,0.01;0.01,0.94,0.02;0.02,-0.93,0.02;0.02,0.95,0.04";
    for job in with_and_without_pooled_s(aba(rows)) {
        let evaluation = job.evaluate();
        assert_eq!(
            failures(&evaluation).iter().map(|message| &message[..7]).collect::<Vec<_>>(),
            ["Cycle 2", "Cycle 4"]
        );
    }
    let evaluation = abba("0.00,0.92,0.01,0.93;0.01,0.93,0.01,0.92").evaluate();
    assert!(failures(&evaluation).last().unwrap().contains("the order and the unit"));
}

#[test]
fn the_same_slip_in_every_cycle_does_not_pass_for_scatter() {
    let signs = abba("0.00,0.92,-0.93,0.01;0.01,0.94,-0.92,0.03;0.02,0.94,-0.95,0.02");
    let drifts = aba("0.00,0.92,5.01;0.00,0.93,5.00;0.00,0.91,5.02");
    for (job, reading) in [(signs, "B2 is −0.9"), (drifts, "A2 is 5.0")] {
        for job in with_and_without_pooled_s(job) {
            let evaluation = job.evaluate();
            assert_eq!(failures(&evaluation).iter().filter(|message| message.contains(reading)).count(), 3);
        }
    }
}

#[test]
fn a_cycle_that_agrees_with_itself_can_lie_apart() {
    for job in with_and_without_pooled_s(abba("0.00,0.92,0.93,0.01;0.00,-0.92,-0.93,0.01;0.01,0.93,0.92,0.00")) {
        stops(job, &["Cycle 2", "both its readings", "B1 is −0.92 mg", "B2 is −0.93 mg", "wrong sign"]);
    }
    for job in with_and_without_pooled_s(weighed("difference", "difference", "0.92;0.93;0.29")) {
        stops(job, &["Cycle 3", "the difference is 0.29 mg", "swapped"]);
    }
}

#[test]
fn an_excluded_cycle_is_not_judged_and_the_others_keep_their_numbers() {
    let job = abba("0.00,0.92,0.93,0.01;0.00,0.92,0.43,0.01;0.01,0.93,0.92,0.00");
    passes(job.clone().and("exclude = [{ cycle = 2, reason = 'Misread' }]"));
    stops(job.and("exclude = [{ cycle = 1, reason = 'Draught' }]"), &["Cycle 2", "B2 is 0.43 mg"]);
}

#[test]
fn a_reading_is_quoted_in_its_own_unit() {
    let texts = ["Cycle 3 of F1-200g", "B1 is 200.00073 g, but the others suggest about 200.0003", "swapped"];
    stops(Job::example("f1-weight").with("200.00037", "200.00073"), &texts);
}

#[test]
fn taring_between_cycles_and_a_coarse_display_are_no_slips() {
    for job in with_and_without_pooled_s(abba("5.00,5.92,5.93,5.01;0.00,0.93,0.92,0.01;-7.50,-6.58,-6.57,-7.49")) {
        passes(job);
    }
    let coarse = |rows: &str| abba(rows).with("\"0.01 mg\"", "'0.1 mg'").with("\"0.02 mg\"", "'0.001 mg'");
    passes(coarse("0.0,0.3,0.4,-0.1"));
    stops(coarse("0.0,0.3,0.8,0.0"), &["B2 is 0.8 mg"]);
    let steady = "0.0,0.3,0.3,0.0;".repeat(5);
    let own = |last: &str| coarse(&format!("{steady}{last}")).with("pooled_s = '0.001 mg'\npooled_dof = 45", "");
    passes(own("0.0,0.4,0.5,0.1"));
    stops(own("0.0,3.0,0.3,0.0"), &["Cycle 6", "B1 is 3.0 mg, but the others suggest about 0.3 mg"]);
}

#[test]
fn a_sensitivity_weight_scales_what_is_allowed() {
    let scaled = |rows| {
        abba(rows).with(POOLED, &format!("{POOLED}sensitivity = {{ weight = '10 mg', indication = '10.5 mg' }}\n"))
    };
    passes(scaled("0.00,0.97,0.99,0.01"));
    stops(scaled("0.00,0.97,0.47,0.01"), &["B2 is 0.47 mg"]);
}

#[test]
fn runs_share_their_scatter_but_may_differ() {
    let runs = |rows| weighed("ABA", "run,A1,B1,A2", rows);
    for job in with_and_without_pooled_s(runs("1,0.00,0.92,0.01;1,0.01,0.93,0.01;2,0.00,0.42,0.01;2,0.01,0.94,0.02")) {
        stops(job, &["Cycle 3", "B1 of cycle 3 is 0.42 mg"]);
    }
    let lone = runs("1,0.00,0.92,0.01;2,0.01,0.43,0.01;3,0.00,0.93,0.01");
    stops(lone.clone(), &["Cycle 2", "The likely slip: B1 is 0.43 mg"]);
    let days = runs("1,0.00,0.92,0.01;1,0.01,0.93,0.01;1,0.01,0.94,0.02;2,0.00,0.62,0.01;2,0.01,0.63,0.02");
    with_and_without_pooled_s(days).into_iter().for_each(passes);
}

#[test]
fn several_test_weights_in_a_cycle_are_each_judged() {
    let series =
        |rows| with_second_test(weighed("AB1..BnA", "A1,B1,B2,A2", rows).with("[\"TEST\"]", "['TEST', 'OTHER']"));
    for job in with_and_without_pooled_s(series("0.00,0.92,-0.31,0.01;0.01,0.93,0.30,0.01;0.01,0.92,-0.29,0.02")) {
        stops(job, &["Cycle 2 of OTHER against REF", "B2 is 0.30 mg", "wrong sign"]);
    }
    // The order is reversed in the second cycle, with a drift of 0.15 mg a reading.
    passes(
        series("0.00,1.07,0.00,0.45;0.60,1.82,0.45,1.05;1.20,2.27,1.20,1.65")
            .with("cycle =", "alternating = true\ncycle ="),
    );
}

#[test]
fn a_weight_as_found_is_judged_too() {
    let job = with_second_test(fault("digit")).with("id = 'OTHER'", "id = 'OTHER'\nas_found = { weight = 'TEST' }");
    let left = "[[comparison]]\na = 'REF'\nb = 'OTHER'\ncomparator = 'C'\ncycle = 'ABBA'\n\
                readings = [['0.00 mg', '0.02 mg', '0.03 mg', '0.01 mg']]";
    stops(job.and(left), &["of TEST", "B2 is 0.42 mg"]);
}

#[test]
fn a_slip_in_the_air_is_not_blamed_on_a_reading() {
    stops(Job::kilogram().with("989.250,44.57", "998.250,44.57"), &["Cycle 5", "its air", "!B1"]);
    stops(Job::kilogram().with("-91.949,", "-91.994,"), &["Cycle 5", "B1 is −91.994 mg"]);
}

fn circular(rounds: &[Vec<f64>], unit: &str, comparator: &str, drift: &str) -> Job {
    let groups: Vec<String> = (0..rounds[0].len()).map(|group| format!("W{group}")).collect();
    let tests: String = groups[1..].iter().map(|id| format!("[[test]]\nid = '{id}'\nnominal = '100 g'\n")).collect();
    let with_unit = |round: &Vec<f64>| round.iter().map(|reading| format!("{reading} {unit}")).collect();
    Job::new(&format!(
        "[[reference]]\nid = 'W0'\nnominal = '100 g'\nconventional_mass = '100 g'\n{tests}[[comparator]]\nid = 'C'\n{comparator}\n\
         [[comparison]]\ncycle = 'circular'\ngroups = {groups:?}\ncomparator = 'C'\nbuoyancy = {{ u = '0 mg' }}\n\
         drift = '{drift}'\nreadings = {:?}",
        rounds.iter().map(with_unit).collect::<Vec<Vec<_>>>()
    ))
}

#[test]
fn msls_circular_weighings_pass_and_a_slip_in_any_of_their_readings_is_named() {
    for example in fixture("circular-weighing.json")["examples"].as_array().unwrap() {
        let (unit, d, slip) = if example["unit"] == "g" { ("g", "0.01 mg", 0.001) } else { ("mg", "0.1 mg", 30.0) };
        let rounds: Vec<_> = example["readings"].as_array().unwrap().iter().map(numbers).collect();
        let (comparator, groups) = (format!("readability = '{d}'"), rounds[0].len());
        for drift in ["none", "linear", "quadratic", "cubic", "auto"] {
            passes(circular(&rounds, unit, &comparator, drift));
        }
        for (round, group) in (0..rounds.len() * groups).map(|reading| (reading / groups, reading % groups)) {
            let mut rounds = rounds.clone();
            rounds[round][group] = ((rounds[round][group] + slip) * 1e6).round() / 1e6;
            let texts = [format!("Round {} has W{group} ", round + 1), format!("slip: P{} is", group + 1)];
            for drift in ["linear", "auto"] {
                stops(circular(&rounds, unit, &comparator, drift), &[&texts[0], &texts[1]]);
            }
        }
    }
}

#[test]
fn no_example_and_no_reference_case_is_stopped() {
    let listed = |folder| std::fs::read_dir(repository(folder)).unwrap().map(|entry| entry.unwrap().path());
    let examples = ["kilogram", "f1-weight", "f1-set", "m1-weight", "subdivision"];
    let examples = examples.map(|name| repository(&format!("procedures/{name}.toml")));
    for path in listed("fixtures/cases").map(|case| case.join("procedure.toml")).chain(examples) {
        let evaluation = Calibration::read(&path).unwrap().evaluate().unwrap();
        assert_eq!(failures(&evaluation), [""; 0], "{path:?}");
    }
}

#[test]
fn a_tared_reading_that_looks_like_the_load_is_no_wrong_unit() {
    assert!(fault("false-alarm").evaluate().checks.iter().all(|check| check.status < Warn));
    let unit = |job: Job| job.status("readings.unit");
    assert_eq!(unit(fault("false-alarm").with("\"0.01 mg\"", "'0 mg'")), None);
    assert_eq!(unit(abba("0.20,0.20,0.20,0.20")), None);
    assert_eq!(unit(aba("1.00,1.01,1.00;1.00,1.00,1.01").with("200 g", "1 g")), None);
    assert_eq!(unit(aba("20,20,20").with("200 g", "20 kg").with("\"0.01 mg\"", "'10 mg'")), None);
    assert_eq!(unit(abba("200.00,200.08,200.09,200.01")), Some(Warn));

    for rows in [
        "0.20000002,0.20000094,0.20000095,0.20000003",
        "200.00002,200.00094,20.000095,200.00003",
        "200000020,200000940,200000950,200000030",
    ] {
        assert_eq!(unit(abba(rows)), Some(Fail), "{rows}");
    }
    // A weight of class M1 may be several per cent off its milligrams.
    assert_eq!(
        unit(aba("0.01000,0.01021,0.01000").with("200 g", "10 mg").with("F1", "M1").with(" + 0.08 mg", "")),
        Some(Fail)
    );
}

#[test]
fn the_guided_weighing_warns_of_the_same_slips_as_each_cycle_ends() {
    let lab = Lab::new();
    let cycle = |b1: &str, b2: &str| format!("0\n{b1}\n20.1\n1001\n45\n{b2}\n0.01\n");
    let input = [cycle("0.92", "0.42"), "r Misread\n".to_owned(), cycle("0.92", "0.93").repeat(3)].concat();
    let b2 = "B2 is 0.42 mg, but the others suggest about 0.92 mg";
    let ran = weigh(&lab, &["procedures/practice.toml"], &input)
        .ends(0, &["Cycle 1 of F1-200g", b2, "Repeat the last cycle"]);
    assert_eq!(ran.out.matches("Warning").count(), 1);
    lab.run(&["run", "procedures/practice.toml", "--strict"]).ends(0, &[]);

    let lab = Lab::new();
    let input = [cycle("0.92", "0.93"), cycle("0.92", "0.29"), cycle("0.92", "0.93")].concat();
    let ran = weigh(&lab, &["procedures/practice.toml"], &input).ends(0, &["The likely slip: B2 is 0.29 mg"]);
    assert_eq!(ran.out.matches("Warning").count(), 1);
    lab.run(&["run", "procedures/practice.toml", "--strict"]).ends(1, &[SLIP]);
}
