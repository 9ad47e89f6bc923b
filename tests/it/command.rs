//! Exit status, output streams and files.

use std::fs;

use crate::support::{Folder, Job, Ran, pdf_pages, repository};

#[test]
fn run_prints_the_result_and_writes_only_the_draft() {
    let folder = Folder::new();
    let ran =
        folder.run(&["run", repository("procedures/kilogram.toml").to_str().unwrap(), "--pdf", "certificate.pdf"]);
    let ran = ran.ends(0, &["1 kg + 0.112 mg  U = 0.027 mg", "Conforms to class E1"]);
    assert_eq!(folder.names(), ["certificate.pdf"]);
    assert!(!ran.out.contains('\u{1b}'), "colours are for terminals only");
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

/// Each command and subcommand, as the help lists them.
fn commands(above: &[String]) -> Vec<(Vec<String>, String)> {
    let arguments: Vec<&str> = above.iter().map(String::as_str).chain(["--help"]).collect();
    let help = Folder::new().run(&arguments).ends(0, &[]).out;
    let list = help.split_once("Commands:\n").map_or("", |(_, rest)| rest.split("\n\n").next().unwrap());
    let names = list.lines().filter(|line| !line.starts_with("   ")).filter_map(|line| line.split_whitespace().next());
    let below: Vec<_> =
        names.filter(|name| *name != "help").flat_map(|name| commands(&[above, &[name.to_owned()]].concat())).collect();
    [(above.to_vec(), help)].into_iter().chain(below).collect()
}

#[test]
fn each_command_has_an_example_a_completion_and_a_place_in_the_manual() {
    let (all, manual) = (commands(&[]), fs::read_to_string(repository("docs/commands.md")).unwrap());
    let scripts =
        ["bash", "zsh", "fish", "powershell"].map(|shell| Folder::new().run(&["completions", shell]).ends(0, &[]).out);
    assert!(all.len() > 25);
    for (words, help) in all {
        let (name, examples) = (words.join(" "), help.split_once("\nExample").map_or("", |(_, examples)| examples));
        assert!(examples.contains(&format!("  ponderal {name}")), "{help}");
        assert!(name.is_empty() || manual.contains(&format!("`{name}`")), "{name}");
        assert!(scripts.iter().all(|script| words.iter().all(|word| script.contains(word))), "{name}");
    }
}

#[test]
fn the_selftest_gives_each_figure_with_its_origin_and_leaves_only_its_record() {
    let folder = Folder::new();
    let found = folder.run(&["selftest", "--json", "--pdf", "record.pdf"]).ends(0, &[]).json();
    assert_eq!((&found["passed"], &found["version"]), (&true.into(), &env!("CARGO_PKG_VERSION").into()));
    assert_eq!(folder.names(), ["record.pdf"]);
    let text = pdf_pages(&fs::read(folder.path("record.pdf")).unwrap()).join(" ");
    let (published, others) = text.split_once("Values from an independent calculation").unwrap();
    assert!(published.contains(std::env::consts::OS) && published.contains("Passed"));
    for example in found["examples"].as_array().unwrap() {
        let part = if example["origin"] == "published" { published } else { others };
        assert!(part.contains(example["title"].as_str().unwrap()), "{example}");
    }
    assert!(published.contains("u, to first order 0.0539 0.05385"), "{published}");
}

#[test]
fn a_selftest_that_cannot_write_its_archive_fails() {
    let folder = Folder::new();
    let mut command = folder.command(&["selftest"]);
    command.envs(["TMPDIR", "TMP", "TEMP"].map(|name| (name, folder.path("missing"))));
    Ran::from(command.output().unwrap()).ends(1, &["could not be computed", "FAILED: 1 of", "EA-4/02", "Tolerance"]);
}
