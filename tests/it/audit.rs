//! What the audit finds, and what must not disturb it.

use std::fs;

use crate::laboratory::{Certificate, E2, KILOGRAM, Lab, copy_folder, named};
use crate::support::{Folder, pdf_pages, repository};

fn lab_with(count: usize) -> (Lab, Vec<Certificate>) {
    let lab = Lab::new();
    let certificates = (1..=count).map(|number| lab.issue(&lab.job(number))).collect();
    (lab, certificates)
}

#[track_caller]
fn findings(lab: &Lab) -> Vec<String> {
    named(lab.run(&["audit", "--json"]))
}

#[test]
fn any_changed_added_or_removed_file_is_found_and_named() {
    let (lab, certificates) = lab_with(3);
    for Certificate { number, record } in &certificates {
        for path in fs::read_dir(record).unwrap().map(|entry| entry.unwrap().path()) {
            let (name, bytes) = (path.file_name().unwrap().to_str().unwrap(), fs::read(&path).unwrap());
            let mut changed = bytes.clone();
            changed[bytes.len() / 2] ^= 1;
            fs::write(&path, changed).unwrap();
            assert_eq!(named(lab.run(&["audit", "--json"]).ends(1, &[name])), [number.as_str()], "{name} changed");
            fs::remove_file(&path).unwrap();
            assert_eq!(
                named(lab.run(&["audit", number, "--json"]).ends(1, &[name])),
                [number.as_str()],
                "{name} removed"
            );
            fs::write(&path, bytes).unwrap();
        }
        fs::write(record.join(".note"), "").unwrap();
        assert_eq!(named(lab.run(&["audit", "--json"]).ends(1, &[".note was added"])), [number.as_str()]);
        fs::remove_file(record.join(".note")).unwrap();
    }
    fs::create_dir(certificates[1].record.join("more")).unwrap();
    assert_eq!(findings(&lab), ["EXAMPLE-0002"]);
    assert_eq!(lab.json(&["audit", "EXAMPLE-0003"])["records"], 1);
    lab.run(&["audit", "EXAMPLE-0009"]).ends(2, &["no certificate"]);
}

#[test]
fn removed_records_are_named_even_the_newest() {
    let (lab, certificates) = lab_with(4);
    for removed in [&[0][..], &[1], &[3], &[1, 2], &[2, 3], &[0, 1, 2, 3]] {
        let aside = |index: usize| lab.path(&format!("aside-{index}"));
        removed.iter().for_each(|&index| fs::rename(&certificates[index].record, aside(index)).unwrap());
        let _ = fs::remove_file(lab.path("index.sqlite"));
        assert_eq!(findings(&lab), removed.iter().map(|&index| certificates[index].number.clone()).collect::<Vec<_>>());
        lab.run(&["audit", &certificates[removed[0]].number]).ends(1, &["removed"]);
        removed.iter().for_each(|&index| fs::rename(aside(index), &certificates[index].record).unwrap());
    }
    // The lost number is not given out again, and the gap stays in sight.
    fs::remove_dir_all(&certificates[3].record).unwrap();
    assert_eq!(lab.issue(&lab.job(5)).number, "EXAMPLE-0005");
    assert_eq!(findings(&lab), ["EXAMPLE-0004"]);
}

#[test]
fn swapped_copied_and_foreign_records_are_named() {
    let (lab, certificates) = lab_with(3);
    let swap = || {
        [
            (&certificates[0].record, &lab.path("aside")),
            (&certificates[1].record, &certificates[0].record),
            (&lab.path("aside"), &certificates[1].record),
        ]
        .map(|(from, to)| fs::rename(from, to).unwrap())
    };
    swap();
    assert_eq!(findings(&lab), ["EXAMPLE-0001", "EXAMPLE-0002"]);
    swap();
    let copy = certificates[2].record.with_file_name("000004_EXAMPLE-0004");
    copy_folder(&certificates[2].record, &copy);
    assert_eq!(findings(&lab), ["EXAMPLE-0004"]);
    fs::remove_dir_all(copy).unwrap();

    let (_other, foreign) = lab_with(2);
    copy_folder(&foreign[1].record, &certificates[1].record);
    assert!(findings(&lab).contains(&"EXAMPLE-0002".to_owned()));
}

#[test]
fn the_note_of_the_newest_record_and_a_kept_fingerprint_guard_the_end() {
    let (lab, _) = lab_with(1);
    let earlier = lab.text("archive/latest.json");
    let second = lab.issue(&lab.job(2));
    let kept = lab.json(&["audit"])["fingerprint"].as_str().unwrap().to_owned();
    lab.edit("archive/latest.json", "\"sequence\": 2", "\"sequence\": 1");
    assert_eq!(findings(&lab), ["archive"]);
    // A note that lags is what a stopped program leaves.
    lab.put("archive/latest.json", earlier);
    lab.run(&["audit", "--fingerprint", &kept]).ends(0, &[]);
    fs::remove_dir_all(second.record).unwrap();
    assert_eq!(lab.clean_audit(), 1);
    lab.run(&["audit", "--fingerprint", &kept]).ends(1, &["No record has the fingerprint"]);
}

#[test]
fn neither_the_register_nor_the_index_nor_the_folders_place_bears_on_an_audit() {
    let lab = Lab::new();
    lab.issue(KILOGRAM);
    lab.issue(E2);
    let before = lab.json(&["audit"]);
    assert_eq!(before["recomputed"], 2);
    lab.edit("lab.toml", "0.234 mg", "0.934 mg");
    fs::remove_dir_all(lab.path("procedures")).unwrap();
    lab.put("index.sqlite", "no database");
    assert_eq!(lab.json(&["audit"]), before);
    lab.run(&["list"]).ends(0, &["EXAMPLE-0002"]);
    lab.put("lab.toml", "not TOML at all");
    let moved = Folder::new();
    copy_folder(&lab.path(""), &moved.path("ein Ordner ü"));
    drop(lab);
    assert_eq!(moved.run(&["audit", "--lab", "ein Ordner ü", "--json"]).ends(0, &[]).json(), before);
}

#[test]
fn the_report_gives_the_assessor_the_findings() {
    let (lab, certificates) = lab_with(2);
    fs::write(certificates[0].record.join("procedure.toml"), "").unwrap();
    lab.run(&["audit", "--report", "report.pdf"]).ends(1, &[]);
    let text = pdf_pages(&fs::read(lab.path("report.pdf")).unwrap()).join(" ");
    assert!(
        ["Not in order: 1 finding", "procedure.toml was changed", "EXAMPLE-0002"]
            .iter()
            .all(|expected| text.contains(expected)),
        "{text}"
    );
}

#[test]
fn the_frozen_archive_of_format_1_still_audits() {
    let lab = Lab(Folder::new());
    copy_folder(&repository("fixtures/archive-format-1"), &lab.path(""));
    let audit = lab.json(&["audit", "--fingerprint", lab.text("fingerprint.txt").trim()]);
    assert!(audit["records"].as_u64() >= Some(6) && audit["recomputed"].as_u64() >= Some(4));
    lab.run(&["list"]).ends(0, &["replaced by", "withdrawn"]);
    lab.run(&["impact", "PtIr-1", "--shift", "+1 mg"]).ends(0, &["through Steel-1"]);
    lab.run(&["verify", "archive/000001-001000/000002_EXAMPLE-0002/certificate.pdf"]).ends(0, &["same results"]);
}
