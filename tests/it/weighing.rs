//! `ponderal weigh`, `ports` and `air record`.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::process::Stdio;

use crate::laboratory::{KILOGRAM, Lab};
use crate::support::{Ran, assert_close};

const PRACTICE: &str = "procedures/practice.toml";
const READINGS: &str = "procedures/practice.csv";

fn weigh(lab: &Lab, arguments: &[&str], input: &str) -> Ran {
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
    let result = lab.json(&["run", procedure]);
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
    lab.issue(KILOGRAM).shows(&["Simulated data"]);
    lab.edit("lab.toml", "example = true", "");
    lab.run(&["issue", &lab.job(2)]).ends(1, &["marked as simulated"]);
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
    lab.run(&["run", PRACTICE]).ends(2, &["is empty"]);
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
        "S S 000040 g",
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
    weigh(&lab, &[PRACTICE], &"\n".repeat(10)).ends(
        0,
        &["overload", "not stable", "unit has changed", "garbled", "no connection", "40000 mg is far from", "Settling"],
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
