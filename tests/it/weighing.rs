//! `ponderal weigh`, `ports` and `air record`.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::process::Stdio;

use crate::laboratory::{KILOGRAM, Lab};
use crate::support::{Ran, assert_close};

const PRACTICE: &str = "procedures/practice.toml";
const READINGS: &str = "procedures/practice.csv";

pub fn weigh(lab: &Lab, arguments: &[&str], input: &str) -> Ran {
    let mut child = lab
        .command(&[&["weigh"], arguments].concat())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child.wait_with_output().unwrap().into()
}

/// Weighs to the end in practice, and gives the share of the weights whose true error is within U.
fn recovered(lab: &Lab, procedure: &str, seed: u32) -> f64 {
    let ran = weigh(lab, &[procedure, "--practice", "--seed", &seed.to_string()], &"\n".repeat(2000)).ends(0, &[]);
    let copy = ran.out.lines().find_map(|line| line.split_once("its copy ")?.1.strip_suffix('.'));
    let result = lab.json(&["run", copy.unwrap_or(procedure)]);
    assert_eq!(result["simulated"], true);
    let covered = ran
        .out
        .lines()
        .filter_map(|line| line.strip_prefix("  The true error of ")?.strip_suffix(" mg.")?.split_once(" is "))
        .map(|(id, mg)| {
            let weight = result["weights"].as_array().unwrap().iter().find(|weight| weight["id"] == id).unwrap();
            f64::from(
                (weight["conventional_error_mg"].as_f64().unwrap() - mg.replace('−', "-").parse::<f64>().unwrap())
                    .abs()
                    <= weight["U_mg"].as_f64().unwrap(),
            )
        });
    let covered: Vec<f64> = covered.collect();
    covered.iter().sum::<f64>() / covered.len() as f64
}

fn differences(lab: &Lab) -> Vec<f64> {
    lab.json(&["run", PRACTICE])["comparisons"][0]["cycles"]
        .as_array()
        .unwrap()
        .iter()
        .map(|cycle| cycle["indication_mg"].as_f64().unwrap())
        .collect()
}

#[test]
fn practice_recovers_the_true_mass_against_platinum_and_only_an_example_laboratory_issues_it() {
    let lab = Lab::new();
    std::fs::remove_file(lab.path("procedures/kilogram.csv")).unwrap();
    lab.edit(KILOGRAM, "simulated = true", "");
    assert_eq!(recovered(&lab, KILOGRAM, 1), 1.0);
    let copy = "procedures/kilogram-practice.toml";
    lab.issue(copy).shows(&["Simulated data"]);
    lab.edit(copy, "simulated = true", "");
    lab.edit("lab.toml", "example = true", "");
    lab.run(&["issue", copy]).ends(1, &["marked as simulated"]);
}

#[test]
fn every_cycle_and_design_can_be_weighed() {
    let lab = Lab::new();
    let tests = ["X", "Y"]
        .map(|id| format!("[[test]]\nid = '{id}'\nnominal = '200 g'\nclass = 'M1'\nmaterial = 'brass'\n"))
        .concat();
    let head = lab.text(PRACTICE).split("[[comparison]]").next().unwrap().to_owned() + &tests;
    let all = "['E2-200g', 'F1-200g', 'X', 'Y']";
    for (name, entry) in [
        ("series", "[[comparison]]\ncycle = 'AB1..BnA'\na = 'E2-200g'\nb = ['F1-200g', 'X', 'Y']\nalternating = true\ncycles = 4".to_owned()),
        ("circular", format!("[[comparison]]\ncycle = 'circular'\ngroups = {all}")),
        ("design", format!("[[design]]\ncycle = 'ABA'\nname = '1,1,1,1'\nweights = {all}")),
        ("differences", format!("[[design]]\ncycle = 'difference'\nname = '1,1,1,1'\nweights = {all}")),
    ] {
        let procedure = format!("{name}.toml");
        lab.put(&procedure, format!("{head}{entry}\ncomparator = 'Comparator-205'\nreadings = '{name}.csv'"));
        weigh(&lab, &[&procedure, "--practice"], "\n\n\n\n\n").ends(1, &["Stopped"]);
        assert_eq!(recovered(&lab, &procedure, 1), 1.0, "{name}");
    }
    lab.run(&[
        "plan",
        "100 g..1 kg",
        "--class",
        "F1",
        "--prefix",
        "S",
        "--date",
        "2026-06-01",
        "--out",
        "planned.toml",
    ])
    .ends(0, &[]);
    assert_eq!(recovered(&lab, "planned.toml", 2), 1.0);
}

#[test]
fn a_killed_weighing_goes_on_from_the_interrupted_cycle() {
    let lab = Lab::new();
    let mut child =
        lab.command(&["weigh", PRACTICE, "--practice"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.as_mut().unwrap().write_all(b"\n\n\n\n\n\n").unwrap();
    let mut output = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    output.by_ref().filter(|line| line.contains("B1 = ")).nth(1).unwrap();
    child.kill().and_then(|()| child.wait()).unwrap();
    let before: Vec<String> = lab.text(READINGS).lines().map(str::to_owned).collect();
    lab.run(&["run", PRACTICE]).ends(2, &["is empty", "no readings yet"]);
    weigh(&lab, &[PRACTICE], "").ends(2, &["has simulated readings"]);
    assert_eq!(recovered(&lab, PRACTICE, 1), 1.0);
    let after: Vec<String> = lab.text(READINGS).lines().map(str::to_owned).collect();
    assert_eq!((after.len(), &after[1]), (5, &before[1]));
    assert!(after[2].contains("interrupted") && after[2].split(',').take(4).eq(before[2].split(',').take(4)));
    weigh(&lab, &[PRACTICE, "--practice"], "").ends(0, &["All cycles are weighed"]);
    assert!(lab.text(READINGS).lines().eq(&after));
}

#[test]
fn typed_readings_are_queried_when_far_off_and_a_cycle_can_be_repeated() {
    let lab = Lab::new();
    let cycle = |b1: &str| format!("0\n{b1}\n20.1\n1001\n45\n0.5\n0 g\n");
    let input = [
        cycle("0.3"),
        cycle("50\n0.5"),
        "r ....\nr\nA door slammed\n".to_owned(),
        cycle("oops\n0,7"),
        cycle("30\n30").replace("0.5\n0 g", "30\n0").replace("1001", "100.1\n1001"),
    ]
    .concat();
    weigh(&lab, &[PRACTICE], &input).ends(
        0,
        &[
            "A1: load E2-200g",
            "50 mg is far from 0.5 mg",
            "Difference: +0.5 mg; s = 0.071 mg from 2 cycles",
            "is not a number",
            "looks like kPa",
        ],
    );
    assert_eq!(differences(&lab), [0.4, 0.6, 30.0]);
    assert!(lab.text(READINGS).contains("B1 = 30 mg is far from 0.5 mg, and was typed twice."));
    lab.run(&["run", PRACTICE]).ends(0, &["excluded: A door slammed"]);
}

/// An instrument on loopback. `reply` gets each request, and hangs up by giving nothing.
fn instrument(mut reply: impl FnMut(&str) -> Option<String> + Send + 'static) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap().to_string();
    std::thread::spawn(move || {
        for mut stream in listener.incoming().map(Result::unwrap) {
            let requests = BufReader::new(stream.try_clone().unwrap()).lines().map_while(Result::ok);
            requests.map_while(|request| reply(&request)).for_each(|line| _ = write!(stream, "{line}\r\n"));
        }
    });
    address
}

/// A station that hangs up at its second and third request.
fn connect_station(lab: &Lab) {
    let mut count = 0;
    let address = instrument(move |_| {
        (count += 1, (![2, 3].contains(&count)).then(|| format!("<T=20.1><H=45><P=100{}>", count % 10))).1
    });
    for id in ["Barometer-2", "HMP36E", "PRT-8163"] {
        lab.edit(
            "lab.toml",
            &format!("id = \"{id}\""),
            &format!("id = \"{id}\"\nconnection = {{ protocol = 'THB', address = '{address}' }}"),
        );
    }
}

#[test]
fn connected_instruments_are_read_and_no_trouble_becomes_a_reading() {
    let lab = Lab::new();
    let mut replies = [
        "S S 0.00000 g",
        "S +",
        "S D 0.00911 g",
        "S S 0.40000 g",
        "S S 0.00040 g",
        "S S 0.41 mg",
        "S S 0.0#042 g",
        "S S 0.00042 g",
        "",
        "S S 0.00002 g",
    ]
    .into_iter()
    .cycle();
    let address = instrument(move |request| {
        if request == "I4" {
            Some("I4 A \"B17\"".to_owned())
        } else {
            replies.next().filter(|reply| !reply.is_empty()).map(str::to_owned)
        }
    });
    lab.edit("lab.toml", "id = \"Comparator-205\"", &format!("id = 'Comparator-205'\nserial = 'B18'\nconnection = {{ protocol = 'mt-sics', address = 'tcp://{address}', settle = '0.01 s' }}"));
    lab.edit(PRACTICE, "cycles = 3", "cycles = 2");
    connect_station(&lab);
    lab.run(&["ports", "Comparator-205"]).ends(1, &["\"B17\", but \"B18\" is registered"]);
    lab.edit("lab.toml", "B18", "B17");
    weigh(&lab, &[PRACTICE], &"\n".repeat(12)).ends(
        0,
        &["overload", "not stable", "unit has changed", "garbled", "no connection", "400 mg is far from", "Settling"],
    );
    differences(&lab).into_iter().for_each(|mg| assert_close(mg, 0.40, 1e-12));
    assert!(lab.text(READINGS).contains(",20.1,1004,45,,B17"));
    lab.run(&["ports", "--protocol", "MT-SICS", "--address", &address]).ends(0, &["B17", "It reads 0"]);
    lab.run(&["ports"]).ends(0, &["serial port"]);
}

#[test]
fn the_recorder_goes_on_after_a_lost_connection_and_half_a_line() {
    let lab = Lab::new();
    connect_station(&lab);
    lab.run(&["air", "record", "air", "--every", "1 s", "--count", "2"]).ends(0, &["no connection", "20.1,1004,45"]);
    let file = std::fs::read_dir(lab.path("air")).unwrap().next().unwrap().unwrap().path();
    std::fs::File::options().append(true).open(file).unwrap().write_all(b"2026-01-01 00:00:00,20.1,1001,4").unwrap();
    lab.run(&["air", "record", "air", "--count", "1"]).ends(0, &[]);
    let log = lab.json(&["air", "log", "air"]);
    assert_eq!((&log["samples"], &log["humidity_percent"]["min"]), (&3.into(), &45.0.into()));
}

/// `more` are further keys of the entry.
fn connect(lab: &Lab, id: &str, protocol: &str, address: &str, more: &str) {
    let entry = format!("id = \"{id}\"");
    lab.edit(
        "lab.toml",
        &entry,
        &format!("{entry}\n{more}\nconnection = {{ protocol = {protocol}, address = '{address}' }}"),
    );
}

/// A PTU300 with the serial number K1, as the three sensors of the practice. The second has `serial`.
pub fn connect_ptu300(lab: &Lab, line: &'static str, serial: &str) -> String {
    let address = instrument(move |request| {
        Some(
            match request {
                "*9900SN" => "K1",
                "SEND" => line,
                _ => "",
            }
            .to_owned(),
        )
    });
    connect(lab, "HMP36E", "'PTU300'", &address, "serial = 'K1'");
    connect(lab, "PRT-8163", "'PTU300'", &address, &format!("serial = '{serial}'"));
    connect(lab, "Barometer-2", "'PTU300'", &address, "");
    address
}

pub const PTU300: &str = "P= 1003.2 hPa T= 21.1 'C RH= 48.3 %RH Td= 9.8 'C";

#[test]
fn a_coarse_range_is_refused_and_only_the_technician_confirms_a_value_that_is_far_off() {
    let lab = Lab::new();
    let mut replies =
        ["+0000.000", "+00.00000", "-99.99000", "-99.99000", "-99.99000", "+00.00000", "-99.99000", "-99.99000"]
            .into_iter();
    let address = instrument(move |request| {
        Some(if request == "S" { format!("ST,{}  g", replies.next()?) } else { "EC,E01".to_owned() })
    });
    connect(&lab, "Comparator-205", "'A&D', settle = '0.01 s'", &address, "serial = 'B18'");
    weigh(&lab, &[PRACTICE], "\n\n").ends(1, &["steps of 1 mg", "fine range", "registered B18", "is far from 0 mg"]);
    assert!(!lab.text(READINGS).contains("99990"));
    // A value of a rejected cycle confirms nothing.
    std::fs::remove_file(lab.path(READINGS)).unwrap();
    let ran = weigh(&lab, &[PRACTICE], "\n\nr wrong load\n\n\n\n").ends(1, &["Warning: B1"]);
    assert_eq!((ran.out.matches("Settling").count(), ran.out.matches("kept only if").count()), (5, 2));
    assert!(lab.text(READINGS).contains("99990 mg is far from 0 mg, and was read twice."));
}

#[test]
fn practice_and_real_readings_never_meet_and_a_practice_keeps_its_seed() {
    let lab = Lab::new();
    weigh(&lab, &[PRACTICE], &"0\n0.5\n20\n1000\n45\n0.5\n0\n".repeat(3)).ends(0, &[]);
    let real = lab.text(READINGS);
    weigh(&lab, &[PRACTICE, "--practice"], "r trying\n\n\n").ends(1, &["its copy", "practice-practice.toml"]);
    assert_eq!(lab.text(READINGS), real);

    std::fs::remove_file(lab.path(READINGS)).unwrap();
    assert_eq!(recovered(&lab, PRACTICE, 7), 1.0);
    let unbroken = differences(&lab);
    weigh(&lab, &[PRACTICE], "r trying\n0\n").ends(2, &["has simulated readings", "rename"]);
    std::fs::remove_file(lab.path(READINGS)).unwrap();
    weigh(&lab, &[PRACTICE, "--practice", "--seed", "7"], "\n\n\n\n").ends(1, &[]);
    weigh(&lab, &[PRACTICE, "--practice"], &"\n".repeat(9)).ends(0, &["begun with seed 7"]);
    assert_eq!(differences(&lab), unbroken);
    lab.put(READINGS, lab.text(READINGS).replacen("seed 7", "seed 8", 1));
    weigh(&lab, &[PRACTICE, "--practice"], "").ends(2, &["another seed"]);
}

#[test]
fn the_air_of_a_difference_is_not_kept_over_a_break() {
    let lab = Lab::new();
    lab.edit(PRACTICE, "ABBA", "difference");
    weigh(&lab, &[PRACTICE], "20\n990\n45\n").ends(1, &[]);
    weigh(&lab, &[PRACTICE], "21\n1010\n46\n0.5\n").ends(1, &[]);
    assert!(lab.text(READINGS).contains("0.5,21,1010,46"));
}

#[test]
fn one_measure_of_moisture_is_read_and_a_displaced_density_is_told() {
    for (air, column, remark) in [
        ("", "humidity", "Dew is not read"),
        ("air = { sensors = ['Dew'] }", "dew_point", "HMP36E is not read"),
        ("air = { density = { value = '1.1 kg/m3', u = '0.001 kg/m3' } }", "humidity", "stated air density"),
    ] {
        let lab = Lab::new();
        let address = connect_ptu300(&lab, PTU300, "K1");
        lab.append(PRACTICE, &format!("{air}\n[[sensor]]\nid = 'Dew'\nmeasures = 'dew_point'\nu = '0.1 K'\nconnection = {{ protocol = 'PTU300', address = '{address}' }}"));
        let ran = weigh(&lab, &[PRACTICE], &"0\n0.5\n0.5\n0\n".repeat(3)).ends(0, &[remark]);
        assert!(ran.out.find(remark) < ran.out.find("A1: load") && lab.text(READINGS).contains(column));
        assert_eq!(differences(&lab), [0.5; 3]);
    }
}

#[test]
fn every_serial_number_of_a_station_is_compared_or_said_to_be_unconfirmed() {
    let lab = Lab::new();
    connect_ptu300(&lab, PTU300, "K9");
    let wrong = ["PRT-8163: It reports the serial number \"K1\", but \"K9\" is registered"];
    lab.run(&["air", "record", "air", "--count", "1"]).ends(1, &wrong);
    weigh(&lab, &[PRACTICE], "0\n0.5\n").ends(1, &wrong);

    let lab = Lab::new();
    connect_station(&lab);
    lab.edit("lab.toml", "id = \"PRT-8163\"", "id = 'PRT-8163'\nserial = 'T5'");
    let unconfirmed = ["reports no serial number", "T5"];
    lab.run(&["air", "record", "air", "--count", "1"]).ends(0, &unconfirmed);
    weigh(&lab, &[PRACTICE], "0\n0.5\n").ends(1, &unconfirmed);
    lab.run(&["ports", "PRT-8163"]).ends(0, &unconfirmed);
}

#[test]
fn the_test_of_a_station_names_what_is_wrong() {
    let lab = Lab::new();
    for (protocol, line, cause) in [
        ("THB", "<T=-999><H=0><P=0>", "cannot be believed"),
        ("THB", "", "sends nothing in time. Check the cable"),
        ("PTU300", "1025.410  19.19  57.83 K1510011", "`FORM /`"),
    ] {
        let address = instrument(move |_| Some(line.to_owned()));
        lab.run(&["ports", "--protocol", protocol, "--address", &address, "--timeout", "1 s"]).ends(1, &[cause]);
    }
}

#[test]
fn a_failing_sensor_leaves_only_its_own_cells_empty_and_a_log_may_be_saved_again() {
    let lab = Lab::new();
    connect_ptu300(&lab, PTU300, "K1");
    let mut replies = ["CO2= ****", "CO2= 450"].into_iter().cycle();
    let address = instrument(move |_| replies.next().map(str::to_owned));
    connect(&lab, "URAS10E", "'line', request = \"SEND\\r\\n\", format = 'CO2= {co2 ppm}'", &address, "");
    lab.run(&["air", "record", "air", "--every", "1 s", "--count", "2"])
        .ends(0, &["URAS10E", "cells stay empty", ",21.1,1003.2,48.3,\n", ",21.1,1003.2,48.3,450\n"]);
    let file = std::fs::read_dir(lab.path("air")).unwrap().next().unwrap().unwrap().path();
    let saved = std::fs::read_to_string(&file).unwrap().replace('\n', "\r\n").replace('\u{feff}', "");
    std::fs::write(&file, &saved).unwrap();
    lab.run(&["air", "record", "air", "--count", "1"]).ends(1, &["cells stay empty"]);
    assert!(std::fs::read_to_string(&file).unwrap().strip_prefix(&saved).unwrap().ends_with("48.3,\r\n"));
    lab.run(&["air", "log", "air", "--json"]).ends(0, &["has no value in 2 of 3 rows"]);
    lab.run(&["air", "record", "other", "--sensor", "URAS10E", "--count", "1"]).ends(0, &[]);
    lab.run(&["air", "record", "other", "--sensor", "URAS10E", "--count", "1"]).ends(1, &["has stopped"]);
}
