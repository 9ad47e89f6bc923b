//! Records that the first release issued from inputs which it got wrong.

use std::fs;

use serde_json::{Value, json};

use crate::laboratory::{Lab, copy_folder};
use crate::support::{Folder, Job, pdf_pages, repository};

fn earlier_lab() -> Lab {
    let lab = Lab(Folder::new());
    copy_folder(&repository("fixtures/archive-before-corrections"), &lab.path(""));
    lab
}

/// The folder of the certificate with this number.
fn record(number: usize) -> String {
    format!("archive/000001-001000/{number:06}_EXAMPLE-{number:04}")
}

fn entry(audit: &Value, number: usize) -> &Value {
    let mut corrected = audit["corrected"].as_array().unwrap().iter();
    corrected.find(|entry| entry["number"] == format!("EXAMPLE-{number:04}")).unwrap_or(&Value::Null)
}

#[test]
fn every_record_is_intact_and_each_correction_is_named_where_it_bears() {
    let lab = earlier_lab();
    let audit = lab.json(&["audit", "--fingerprint", lab.text("fingerprint.txt").trim()]);
    assert_eq!((&audit["records"], &audit["recomputed"], &audit["findings"]), (&json!(12), &json!(12), &json!([])));
    let expected = [
        (1, "errors-of-the-load", true),
        (2, "shared-air", true),
        (3, "few-degrees", true),
        (4, "fit-covariance", false),
        (5, "reading-slips", true),
        (6, "row-shape", true),
        (7, "row-shape", true),
        (8, "rival-columns", true),
        (9, "dropouts", true),
        (10, "properties-of-the-class", true),
    ];
    for (number, id, to_amend) in expected {
        let entry = entry(&audit, number);
        assert!(entry["corrections"].as_array().is_some_and(|ids| ids.contains(&json!(id))), "{number}: {entry}");
        assert_eq!(entry["to_amend"], to_amend, "{entry}");
        let verified = lab.json(&["verify", &format!("{}/certificate.pdf", record(number))]);
        assert_eq!((&verified["intact"], &verified["recomputed"]), (&json!(true), &json!(true)));
        assert_eq!(verified["corrected"]["explanation"], entry["explanation"]);
    }
    // The procedure's date settles this log's two-digit year, in the way that it was read then.
    assert!(entry(&audit, 11).is_null());
    // The same cycles as in the first, with no column of runs.
    assert!(entry(&audit, 12).is_null());
}

#[test]
fn both_figures_and_the_change_of_verdict_are_shown() {
    let lab = earlier_lab();
    let audit = lab.json(&["audit"]);
    let change = |number| entry(&audit, number)["changes"][0].clone();
    let both = |number, key: &str| ["certified", "corrected"].map(|when| change(number)[when][key].clone());
    assert_eq!(both(1, "U"), ["1.0 mg", "1.9 mg"]);
    assert_eq!(both(1, "verdict"), ["conforms", "not shown"]);
    assert_eq!(both(2, "U"), ["0.0023 mg", "0.0032 mg"]);
    assert_eq!(both(3, "k"), ["2", "4.53"]);
    assert_eq!(both(8, "value"), ["1 kg + 0.37 mg", "1 kg + 0.28 mg"]);
    assert_eq!(both(10, "verdict"), ["conforms", "does not conform"]);
    assert!(!entry(&audit, 5)["failed_checks"][0].is_null());

    let shown = ["intact", "errors-of-the-load", "1.0 mg", "1.9 mg", "not shown"];
    lab.run(&["audit", "EXAMPLE-0001", "--report", "report.pdf"]).ends(0, &shown).ends(0, &["TO AMEND"]);
    lab.run(&["verify", &format!("{}/certificate.pdf", record(1))]).ends(0, &shown).ends(0, &["CORRECTED"]);
    let report = pdf_pages(&fs::read(lab.path("report.pdf")).unwrap()).join(" ");
    assert!(shown.iter().chain(&["1 certificate to amend"]).all(|text| report.contains(text)), "{report}");
}

#[test]
fn an_amendment_from_the_records_own_procedure_settles_it() {
    let lab = earlier_lab();
    lab.run(&["key", "replace", "--lost", "--reason", "The sample has no secret key"]).ends(0, &[]);
    let user = |number: &str| {
        let weights =
            format!("[[reference]]\nid = 'T'\ncertificate = '{number}'\n[[test]]\nid = 'S'\nnominal = '1 kg'");
        let comparison =
            "a = ['T']\nb = ['S']\ndifference = { value = '0 mg', u = '0.1 mg' }\nbuoyancy = { u = '0 mg' }";
        lab.put("next.toml", Job::new(&weights).and("[[comparison]]").and(comparison).procedure);
        let checks = lab.json(&["run", "next.toml"])["checks"].clone();
        checks.as_array().unwrap().iter().any(|check| check["id"] == "register.corrected" && check["status"] == "warn")
    };
    assert!(user("EXAMPLE-0003") && !user("EXAMPLE-0004"));

    lab.put("again.toml", lab.text(&format!("{}/procedure.toml", record(3))));
    let amendment = lab.certificate(&["amend", "EXAMPLE-0003", "again.toml", "--reason", "Correction few-degrees"]);
    assert!(!user(&amendment.number));
    let audit = lab.json(&["audit"]);
    assert_eq!((&entry(&audit, 3)["changes_result"], &entry(&audit, 3)["to_amend"]), (&json!(true), &json!(false)));
    assert!(entry(&audit, 13).is_null());
}

#[test]
fn a_record_that_is_refused_today_can_still_be_looked_up() {
    let lab = earlier_lab();
    lab.run(&["list"]).ends(0, &["EXAMPLE-0006", "EXAMPLE-0011"]);
    lab.run(&["impact", "REF", "--shift", "+0.1 mg"]).ends(0, &["EXAMPLE-0006", "EXAMPLE-0011"]);
}
