//! The laboratory's folder among read-only marks, file managers, git and editors.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::laboratory::{KILOGRAM, Lab, copy_folder, named};
use crate::served::Served;
use crate::support::{Folder, repository};

const LATEST: &str = "archive/latest.json";

/// Ponderal heeds the mark even for root, whom the system would let through.
pub fn set_read_only(path: &Path, is_read_only: bool) {
    let mut permissions = path.metadata().unwrap().permissions();
    permissions.set_readonly(is_read_only);
    fs::set_permissions(path, permissions).unwrap();
}

pub fn files_in(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_in(&path) } else { vec![path] }).collect()
}

/// The same text, as Windows programs save it.
pub fn saved_again(text: &str) -> [Vec<u8>; 6] {
    let windows = text.replace('\n', "\r\n");
    let marked = format!("\u{feff}{windows}");
    [
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        format!("\u{feff}{text}").into_bytes(),
        marked.into_bytes(),
        windows.into_bytes(),
    ]
}

fn notes(lab: &Lab) -> Value {
    lab.json(&["audit"])["notes"].clone()
}

fn no_notes() -> Value {
    Value::Array(Vec::new())
}

#[test]
fn a_read_only_note_stops_every_record_and_every_audit_says_so() {
    let lab = Lab::new();
    lab.issue(&lab.job(1));
    set_read_only(&lab.path(LATEST), true);
    let (second, keys) = (lab.job(2), files_in(&lab.path("keys")));
    for command in [
        &["issue", &second][..],
        &["amend", "EXAMPLE-0001", &lab.job(1), "--reason", "A slip"],
        &["withdraw", "EXAMPLE-0001", "--reason", "A slip"],
        &["key", "replace", "--reason", "Routine"],
        &["key", "replace", "--lost", "--reason", "Lost"],
    ] {
        lab.run(command).ends(2, &["latest.json cannot be written", "read-only mark"]);
    }
    assert_eq!(files_in(&lab.path("keys")), keys);
    for command in [&["audit", "--json"][..], &["audit", "EXAMPLE-0001", "--json"], &["audit", "--mend", "--json"]] {
        let audit = lab.run(command).ends(1, &["latest.json cannot be written"]).json();
        assert_eq!((&audit["records"], &audit["findings"][0]["kind"]), (&1.into(), &"disk".into()));
    }
    let served = Served::new(&lab);
    let form = format!("input={}", served.hidden("/result?name=job-2", "input"));
    assert!(served.ask("POST /result?name=job-2", &form).contains("latest.json cannot be written"));

    set_read_only(&lab.path(LATEST), false);
    assert_eq!(notes(&lab), no_notes());
    let issued = lab.issue(&second);
    fs::remove_dir_all(issued.record).unwrap();
    assert_eq!([issued.number, lab.issue(&lab.job(3)).number], ["EXAMPLE-0002", "EXAMPLE-0003"]);
}

#[cfg(unix)]
#[test]
fn so_does_a_read_only_folder_around_the_note() {
    use std::os::unix::fs::PermissionsExt;
    let lab = Lab::new();
    lab.issue(KILOGRAM);
    let set_mode = |mode| fs::set_permissions(lab.path("archive"), fs::Permissions::from_mode(mode)).unwrap();
    set_mode(0o555);
    let [issue, audit] = [lab.run(&["issue", &lab.job(2)]), lab.run(&["audit"])];
    set_mode(0o755);
    issue.ends(2, &["latest.json cannot be written"]);
    audit.ends(1, &["latest.json cannot be written"]);
}

#[test]
fn a_record_that_was_out_of_reach_comes_back_into_the_index() {
    let lab = Lab::new();
    let summary = lab.issue(KILOGRAM).record.join("certificate.json");
    lab.issue(&lab.job(2));
    fs::rename(&summary, lab.path("aside")).unwrap();
    fs::remove_file(lab.path("index.sqlite")).unwrap();
    lab.run(&["list"]).ends(1, &["has lost 1 record"]);
    fs::rename(lab.path("aside"), summary).unwrap();
    lab.run(&["issue", KILOGRAM]).ends(1, &["already issued"]);
}

#[test]
fn a_note_that_cannot_be_read_is_not_taken_for_lost() {
    let lab = Lab::new();
    lab.issue(KILOGRAM);
    fs::remove_file(lab.path(LATEST)).unwrap();
    fs::create_dir(lab.path(LATEST)).unwrap();
    lab.run(&["issue", &lab.job(2)]).ends(2, &["latest.json", "it is a folder"]);
    lab.run(&["key", "replace", "--lost", "--last-number", "EXAMPLE-0001", "--reason", "Lost"]).ends(2, &["folder"]);
    assert!(!lab.run(&["audit"]).ends(1, &["latest.json", "it is a folder"]).out.contains("missing"));
    lab.run(&["list"]).ends(1, &["EXAMPLE-0001", "latest.json is out of reach"]);
}

#[test]
fn a_note_that_is_behind_is_told_until_it_is_mended() {
    let lab = Lab::new();
    lab.issue(KILOGRAM);
    let earlier = lab.text(LATEST);
    let second = lab.issue(&lab.job(2));
    lab.put(LATEST, earlier);
    lab.run(&["audit"]).ends(0, &["latest.json is 1 record behind"]);
    lab.run(&["audit", "EXAMPLE-0001"]).ends(0, &["latest.json is 1 record behind"]);
    lab.run(&["audit", "--mend"]).ends(0, &["brought up to date"]);
    assert_eq!(notes(&lab), no_notes());
    fs::remove_dir_all(second.record).unwrap();
    assert_eq!(lab.issue(&lab.job(3)).number, "EXAMPLE-0003");
}

#[test]
fn init_does_not_start_the_numbers_again_where_only_the_note_is_left() {
    let (lab, rest) = (Lab::new(), Folder::new());
    lab.issue(KILOGRAM);
    rest.put(LATEST, lab.text(LATEST));
    rest.run(&["init", "."]).ends(2, &["already a laboratory"]);
}

#[test]
fn what_file_managers_leave_is_a_note_and_hides_nothing() {
    let lab = Lab::new();
    let record = lab.issue(KILOGRAM).record;
    for name in [
        "Thumbs.db",
        "THUMBS.DB",
        "desktop.ini",
        "Desktop.ini",
        ".DS_Store",
        "._certificate.pdf",
        "~$input-1-kilogram.csv",
        ".~lock.input-1-kilogram.csv#",
        "@eaDir/SYNOINDEX",
    ] {
        let top = name.split('/').next().unwrap();
        for folder in record.ancestors().take(3) {
            fs::create_dir_all(folder.join(name).parent().unwrap()).unwrap();
            fs::write(folder.join(name), [0, 5, 22, 7]).unwrap();
        }
        let audit = lab.json(&["audit"]);
        assert_eq!(audit["recomputed"], 1);
        assert_eq!(audit["notes"][0].as_str().unwrap().matches(top).count(), 3, "{audit}");
        for path in record.ancestors().take(3).map(|folder| folder.join(top)) {
            fs::remove_file(&path).or_else(|_| fs::remove_dir_all(&path)).unwrap();
        }
    }
    fs::write(record.join("Thumbs.db"), "").unwrap();
    for name in ["certificate (conflicted copy).pdf", "results.json~", "Thumbs.db.pdf", "my desktop.ini"] {
        fs::write(record.join(name), "").unwrap();
        lab.run(&["audit", "--json"]).ends(1, &[&format!("altered: {name} was added.")]);
        fs::remove_file(record.join(name)).unwrap();
    }
    fs::create_dir(record.join("desktop.ini")).unwrap();
    lab.run(&["audit", "--json"]).ends(1, &["desktop.ini was added"]);
    fs::remove_dir(record.join("desktop.ini")).unwrap();
    // These need the record to be intact.
    lab.run(&["impact", "PtIr-1", "--shift", "+1 mg"]).ends(0, &["EXAMPLE-0001"]);
    assert!(Served::new(&lab).ask("GET /download?number=EXAMPLE-0001&file=certificate.pdf", "").contains("%PDF"));
    fs::write(record.join("results.json"), "{}").unwrap();
    lab.run(&["audit", "--json"]).ends(1, &["results.json was changed"]);
}

#[test]
fn litter_is_no_log_no_job_and_no_key() {
    let lab = Lab::new();
    lab.put("air/day.csv", "time,temperature (°C),pressure (hPa),humidity (%)\n2026-03-24 10:00,20,1000,45\n");
    for name in ["air/._day.csv", "air/~$day.csv", "procedures/._kilogram.toml", "keys/._0123.pub"] {
        lab.put(name, [0, 5, 22, 7]);
    }
    assert_eq!(lab.json(&["air", "log", "air"])["samples"], 1);
    assert_eq!(notes(&lab), no_notes());
    let served = Served::new(&lab);
    let (home, air) = (served.ask("GET /", ""), served.ask("GET /air", ""));
    assert!(home.contains("kilogram") && !home.contains("._kilogram"));
    assert!(air.contains("day.csv") && !air.contains("._day") && !air.contains("$day"));
}

#[test]
fn what_the_disk_withholds_is_named_with_its_cause() {
    let lab = Lab::new();
    let record = lab.issue(KILOGRAM).record;
    fs::create_dir(lab.path("keys/other.pub")).unwrap();
    lab.run(&["audit", "--json"]).ends(0, &["A public key was not compared", "it is a folder"]);
    fs::remove_file(record.join("SHA256SUMS")).unwrap();
    fs::create_dir(record.join("SHA256SUMS")).unwrap();
    let audit = lab.run(&["audit", "--json"]).ends(1, &["cannot be checked", "SHA256SUMS: it is a folder"]).json();
    assert_eq!(audit["findings"][0]["kind"], "disk");

    lab.put("air", "a file in the folder's place");
    assert!(Served::new(&lab).ask("GET /air", "").contains("Cannot read"));
}

#[test]
fn a_neighbouring_days_log_may_be_absent_but_not_unreadable() {
    let lab = Lab::new();
    let rows: String = (0..60).map(|minute| format!("2026-03-24 23:{minute:02},20,1000,45\n")).collect();
    lab.put("procedures/2026-03-24.csv", format!("time,temperature (°C),pressure (hPa),humidity (%)\n{rows}"));
    lab.put("procedures/kilogram.csv", "time,A1 (mg),B1 (mg),B2 (mg),A2 (mg)\n23:35,0,-92,-92,0\n23:55,0,-93,-93,0");
    lab.append(KILOGRAM, "air = { log = '{date}.csv' }");
    lab.run(&["run", KILOGRAM]).ends(0, &[]);
    fs::create_dir(lab.path("procedures/2026-03-25.csv")).unwrap();
    lab.run(&["run", KILOGRAM]).ends(2, &["2026-03-25.csv: it is a folder"]);
}

#[test]
fn converted_line_ends_are_told_from_other_changes_and_mended() {
    let lab = Lab(Folder::new());
    copy_folder(&repository("fixtures/archive-format-1"), &lab.path(""));
    let before = lab.json(&["audit"]);
    for path in files_in(&lab.path("archive")) {
        if path.extension().is_none_or(|ending| ending != "pdf" && ending != "sig") {
            fs::write(&path, fs::read_to_string(&path).unwrap().replace('\n', "\r\n")).unwrap();
        }
    }
    let audit = lab.run(&["audit", "--json"]).ends(1, &["core.autocrlf", "ponderal audit --mend"]).json();
    let findings = audit["findings"].as_array().unwrap();
    assert_eq!(findings.len(), before["records"]);
    for message in findings.iter().map(|finding| finding["message"].as_str().unwrap()) {
        assert!(message.contains("only the line ends were changed") && !message.contains(';'), "{message}");
    }
    lab.run(&["list"]).ends(1, &[]);
    lab.run(&["audit", "--mend"]).ends(0, &["were restored"]);
    assert_eq!(lab.json(&["audit"]), before);
    lab.run(&["list"]).ends(0, &[]);
}

#[test]
fn mending_restores_crlf_too_and_leaves_a_real_change_alone() {
    let lab = Lab::new();
    lab.edit(KILOGRAM, "\n", "\r\n");
    let record = lab.issue(KILOGRAM).record;
    let changed = fs::read_to_string(record.join("results.json")).unwrap().replace('\n', "\r\n").replace("112", "488");
    fs::write(record.join("results.json"), &changed).unwrap();
    fs::write(record.join("procedure.toml"), lab.text(KILOGRAM).replace('\r', "")).unwrap();
    lab.run(&["audit", "--json"]).ends(1, &["results.json was changed; only the line ends were changed in procedure"]);
    assert_eq!(named(lab.run(&["audit", "--mend", "--json"])), ["EXAMPLE-0001"]);
    assert_eq!(fs::read_to_string(record.join("procedure.toml")).unwrap(), lab.text(KILOGRAM));
    assert_eq!(fs::read_to_string(record.join("results.json")).unwrap(), changed);
}

/// tests/git.sh shows what git makes of them.
#[test]
fn the_rules_for_git_are_written_and_ones_own_are_kept() {
    let lab = Lab::new();
    assert!(lab.text(".gitattributes").contains("\n* -text\n") && lab.text(".gitignore").contains("\n/keys/*\n"));

    let own = Lab(Folder::new());
    own.put(".gitattributes", "* text=auto\n");
    own.put(".gitignore", "*.bak\n");
    own.run(&["init", ".", "--example"]).ends(0, &[]);
    assert_eq!([own.text(".gitattributes"), own.text(".gitignore")], ["* text=auto\n", "*.bak\n"]);
    assert!(
        own.text("archive/.gitattributes").contains("\n* -text\n") && own.text("keys/.gitignore").contains("\n*\n")
    );
    own.issue(KILOGRAM);
    assert_eq!(notes(&own), no_notes());
}

#[test]
fn a_laboratory_without_rules_for_git_is_told_and_gets_them_with_its_next_record() {
    let lab = Lab::new();
    [".gitattributes", ".gitignore"].iter().for_each(|name| fs::remove_file(lab.path(name)).unwrap());
    fs::create_dir(lab.path(".git")).unwrap();
    lab.run(&["audit", "--json"]).ends(0, &["no .gitattributes", "no .gitignore"]);
    let warnings = lab.json(&["issue", KILOGRAM])["warnings"].to_string();
    assert!(warnings.contains(".gitattributes was added") && warnings.contains(".gitignore was added"), "{warnings}");
    assert_eq!(notes(&lab), no_notes());
}

#[test]
fn keys_and_settings_are_read_however_they_were_saved() {
    let lab = Lab::new();
    let pdf = lab.issue(KILOGRAM).record.join("certificate.pdf");
    let digits = lab.run(&["key"]).out;
    let [public, secret] = ["pub", "key"].map(|ending| format!("keys/{}.{ending}", &digits[..16]));
    let verify = || lab.run(&["verify", pdf.to_str().unwrap(), "--key", "given.txt"]);
    let mailed = format!("\n  {}\n", lab.text(&public).replace('\n', " \n  "));
    for bytes in [&digits, &lab.text(&public), &mailed].into_iter().flat_map(|text| saved_again(text)) {
        lab.put("given.txt", bytes);
        verify().ends(0, &["the key that you gave"]);
    }
    lab.put("given.txt", lab.text(&secret));
    verify().ends(2, &["holds no public key"]);
    fs::remove_file(lab.path("given.txt")).unwrap();
    verify().ends(2, &["there is no such file"]);

    let template = "templates/certificate.md";
    let texts = [&public, &secret, "lab.toml", template, "procedures/kilogram.csv"].map(|name| (name, lab.text(name)));
    for form in 0..6 {
        let job = lab.job(form);
        for (name, text) in texts.iter().chain(&[(LATEST, lab.text(LATEST)), (&job, lab.text(&job))]) {
            lab.put(name, &saved_again(text)[form]);
        }
        lab.certificate(&["issue", &job, "--template", template]).shows(&["1 kg + 0.112 mg"]);
    }
    assert_eq!(lab.json(&["audit", "--key", &public])["notes"], no_notes());
}
