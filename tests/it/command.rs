//! Exit status, output streams and files.

use std::fs;

use crate::support::{Folder, Job, repository};

#[test]
fn the_readme_shows_what_its_first_command_prints() {
    let folder = Folder::new();
    let ran =
        folder.run(&["run", repository("procedures/kilogram.toml").to_str().unwrap(), "--pdf", "certificate.pdf"]);
    let ran = ran.ends(0, &["1 kg + 0.112 mg  U = 0.027 mg", "Conforms to class E1"]);
    assert_eq!(folder.names(), ["certificate.pdf"]);
    assert!(!ran.out.contains('\u{1b}'), "colours are for terminals only");
    let readme = fs::read_to_string(repository("README.md")).unwrap();
    let shown = readme.split("```text\n").nth(1).unwrap().split("```").next().unwrap();
    assert!(ran.out.contains(shown), "{}", ran.out);
}

#[test]
fn only_strict_turns_a_failed_check_into_status_1() {
    let failing = Job::kilogram().with("44.30", "34.30").write();
    failing.run(&["run", "procedure.toml"]).ends(0, &["FAIL", "ambient.humidity"]);
    failing.run(&["run", "procedure.toml", "--strict"]).ends(1, &["FAIL"]);
    let not_conforming = Job::kilogram().with("0.234 mg", "0.934 mg").write();
    not_conforming.run(&["run", "procedure.toml", "--strict"]).ends(0, &["DOES NOT CONFORM"]);
}

#[test]
fn json_stands_alone_on_standard_output() {
    let folder = Job::kilogram().with("0.234 mg", "0.010 mg").write();
    let json = folder.run(&["run", "procedure.toml", "--json", "--pdf", "out.pdf"]).ends(0, &["out.pdf"]).json();
    assert_eq!(json["weights"][0]["reported"], serde_json::json!({ "value": "1 kg - 0.112 mg", "U": "0.027 mg" }));
    assert_eq!((&json["weights"][0]["role"], &json["checks"][0]["status"]), (&"test".into(), &"pass".into()));
    let uncorrected = Job::case("ea-4-02-s2").write().run(&["run", "procedure.toml", "--json"]).json();
    assert!(["dof", "mass_error_mg"].iter().all(|key| uncorrected["weights"][0].get(key).unwrap().is_null()));
}

#[test]
fn bad_input_gives_status_2_and_touches_no_file() {
    let folder = Job::kilogram().with("44.30", "0.443").write();
    folder.put("old.pdf", "an earlier certificate");
    folder.put("empty.toml", "");
    folder.put("binary.toml", [0, 0, 0, 0, 0x50, 0x4b, 3, 4, 0, 0, 0, 0]);
    for (procedure, says) in [
        ("procedure.toml", "readings.csv:2:44"),
        ("none.toml", "no such file"),
        ("empty.toml", "is empty"),
        (".", "is a folder"),
        ("binary.toml", "not a text file"),
    ] {
        assert_eq!(folder.run(&["run", procedure, "--pdf", "old.pdf"]).ends(2, &[says, "help:"]).out, "");
    }
    assert_eq!(fs::read_to_string(folder.path("old.pdf")).unwrap(), "an earlier certificate");
    assert_eq!(folder.names(), ["binary.toml", "empty.toml", "old.pdf", "procedure.toml", "readings.csv"]);
}

#[test]
fn an_output_that_cannot_be_written_gives_status_2() {
    let folder = Job::kilogram().write();
    for (pdf, says) in
        [("no/such/folder.pdf", "cannot write"), (".", "is a folder"), ("./readings.csv", "would be overwritten")]
    {
        assert_eq!(folder.run(&["run", "procedure.toml", "--pdf", pdf]).ends(2, &[says]).out, "");
    }
    assert_eq!(folder.names(), ["procedure.toml", "readings.csv"]);
    folder.run(&["run"]).ends(2, &["Usage"]);
}
