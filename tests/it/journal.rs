//! A job's journal, and what becomes of a change that is refused, contested or cut short. All data are simulated.

use std::fs;
use std::process::Stdio;
use std::time::Instant;

use ponderal::{Change, Job, Laboratory};
use serde_json::Value;

use crate::laboratory::{KILOGRAM, Lab, copy_folder};
use crate::served::Served;
use crate::support::{Folder, assert_close, repository};
use crate::week::{BOX, done, equipped, fill, journal, plan, run, state};

const TABLE: &str = "procedures/box.csv";
const JOURNAL: &str = "procedures/box.journal";

fn with_job(weights: &str) -> Lab {
    let lab = equipped();
    plan(&lab, weights, "");
    lab
}

fn open(lab: &Lab) -> Job {
    Laboratory::open(lab.path("")).unwrap().job(BOX).unwrap()
}

fn last(lab: &Lab, job: &str) -> Value {
    journal(lab, job).pop().unwrap()
}

#[test]
fn a_job_of_the_first_release_starts_its_journal_and_keeps_its_other_lines() {
    let lab = Lab::new();
    let before = [KILOGRAM, "procedures/kilogram.csv"].map(|name| lab.text(name));
    lab.json(&["run", KILOGRAM]);
    lab.json(&["job", "list"]);
    assert!(!lab.path("procedures/kilogram.journal").exists());
    done(&lab, &format!("job correct {KILOGRAM} 1 humidity 44.310"));
    assert_eq!([KILOGRAM, "procedures/kilogram.csv"].map(|name| lab.text(name))[0], before[0]);
    assert_eq!(lab.text("procedures/kilogram.csv"), before[1].replacen("44.30", "44.310", 1));
    let entries = journal(&lab, KILOGRAM);
    assert_eq!((entries.len(), &entries[1]["from"], &entries[1]["to"]), (2, &"44.30".into(), &"44.310".into()));
}

#[test]
fn a_change_in_an_editor_is_entered_with_its_difference_and_can_be_taken_back() {
    let lab = with_job("200_g");
    fill(&lab, BOX, "1-3", "0.31");
    let (table, procedure) = (lab.text(TABLE), lab.text(BOX));
    lab.put(TABLE, table.replacen("0.31", "0.13", 1).replace('\n', "\r\n"));
    let entry = last(&lab, BOX);
    assert_eq!([&entry["by"], &entry["from"], &entry["to"]], ["unknown", "0.31", "0.13"]);
    assert!(entry["what"].as_str().unwrap().contains("B1 in row 1 (200 g against E2-200g) was changed in an editor"));
    done(&lab, &format!("job undo {BOX}"));
    assert_eq!(lab.text(TABLE).replace('\r', ""), table);

    lab.edit(BOX, "class = \"F1\"", "class = \"F2\"");
    let sealed = journal(&lab, &lab.issue(BOX).number);
    assert!(sealed.iter().any(|entry| entry["from"] == "class = \"F1\"" && entry["to"] == "class = \"F2\""));

    lab.put(BOX, procedure);
    assert_eq!(state(&lab, "box"), "ready");
    run(&lab, &format!("job correct {BOX} 1 B1 0.32")).ends(0, &["counts only once that is amended"]);
    run(&lab, &format!("job cancel {BOX} --reason Mistake")).ends(2, &["withdraw that first"]);
}

#[test]
fn a_journal_that_was_changed_is_refused_and_so_is_a_sealed_one() {
    let lab = with_job("200_g");
    fill(&lab, BOX, "1-3", "0.31");
    let (text, record) = (lab.text(JOURNAL), lab.issue(BOX).record);
    lab.put(JOURNAL, text.replacen("\"to\":\"0.31\"", "\"to\":\"0.13\"", 1));
    run(&lab, &format!("job log {BOX}")).ends(2, &["box.journal:3", "has been changed here"]);
    fs::remove_file(record.join("journal.jsonl")).unwrap();
    run(&lab, "audit").ends(1, &["journal.jsonl"]);
}

#[test]
fn a_refused_operation_changes_nothing_and_says_why() {
    let lab = with_job("500_g 200_g");
    fill(&lab, BOX, "1-3", "0.31");
    let files = || [BOX, TABLE, JOURNAL].map(|name| lab.text(name));
    let before = files();
    for (command, rest, why) in [
        ("correct", "7 B1 0.3", "there is no row 7"),
        ("correct", "1 B3 0.3", "no column `B3`"),
        ("correct", "1 B1 O.3", "is not a number"),
        ("correct", "1-3 pressure 101.3", "looks like kPa"),
        ("correct", "1 a E2-1kg", "holds no reading"),
        ("enter", "4 0 0.3 0", "3 values do not fit"),
        ("exclude", "1", "needs a reason"),
        ("drop", "50_g --reason Lost", "no weight `50 g`"),
        ("adjust", "200_g", "has not been weighed yet"),
        ("method", "500_g --cycles 2", "already has readings in 3 cycles"),
        ("method", "200_g --reference E2-100g", "differ in nominal value"),
        ("method", "200_g --comparator Kylo", "Kylo"),
        ("weight", "200_g --class M9", "not a known class"),
        ("weight", "200_g --id 500_g", "already has a weight"),
        ("add", "50_t", "cannot be planned"),
        ("set", "--until 2025-01-01", "ends before it starts"),
    ] {
        let ran = run(&lab, &format!("job {command} {BOX} {rest}")).ends(2, &[why]);
        assert!(!ran.err.contains("the plan:"), "{}", ran.err);
        assert_eq!(files(), before, "{command} {rest}");
    }
}

#[test]
fn a_fault_has_its_place_as_data() {
    let lab = with_job("500_g 200_g");
    fill(&lab, BOX, "1-6", "0.31");
    let error = open(&lab).change("Technician", Change::enter(5, "b2", "x")).unwrap_err();
    let fault = &error.faults()[0];
    assert_eq!((fault.row(), fault.column(), fault.weight()), (Some(5), Some("B2"), Some("200 g")));

    let procedure = lab.text(BOX);
    for (old, new, key) in
        [("\"20 kg/m3\"", "\"20 kg\"", "test.0.density.U"), ("nominal = \"500 g\"\n", "", "test.0.nominal")]
    {
        lab.put(BOX, procedure.replacen(old, new, 1));
        let error = open(&lab).evaluate().unwrap_err();
        assert_eq!((error.faults()[0].key(), error.faults()[0].weight()), (Some(key), Some("500 g")), "{error}");
    }
}

#[test]
fn on_the_same_cell_the_second_is_told_and_neither_value_is_lost() {
    let lab = with_job("500_g 200_g");
    let (mut first, mut second) = (open(&lab), open(&lab));
    first.change("First", Change::enter(1, "B1", "0.31")).unwrap();
    let error = second.change("Second", Change::enter(1, "B1", "0.13")).unwrap_err();
    assert!(error.faults()[0].cause.contains("someone else has just changed B1 in row 1"), "{error}");
    assert!(lab.text(TABLE).contains("0.31") && !lab.text(TABLE).contains("0.13"));
    assert_eq!([&last(&lab, BOX)["by"], &last(&lab, BOX)["to"]], ["Second", "0.13"]);
    second.change("Second", Change::enter(1, "B1", "0.13")).unwrap();

    // A row is that of the job as its typist saw it, though others have moved up since.
    first.change("First", Change::drop_weight("500 g", "Not delivered")).unwrap();
    second.change("Second", Change::enter(5, "B1", "0.44")).unwrap();
    assert!(lab.text(TABLE).lines().nth(2).unwrap().contains("200 g,Kilo,,0.44"));
}

#[test]
fn two_pages_of_the_workbench_share_a_job() {
    let lab = with_job("500_g 200_g");
    let served = Served::new(&lab);
    let version = served.hidden("/job?name=box", "version");
    let send = |cells: &str| served.ask("POST /readings?name=box&file=box.csv", &format!("version={version}&{cells}"));
    assert!(send("0-4=-0.60").contains("\"declined\":null"));
    let answer = send("0-4=&3-4=0.25");
    assert!(answer.contains("\"declined\":null") && answer.contains("\"text\":\"-0.60\""), "{answer}");
    assert!(send("3-4=0.52").contains("omeone else has just changed B1 in row 4"));
    let values: Vec<Value> = journal(&lab, BOX)[1..].iter().map(|entry| entry["to"].clone()).collect();
    assert_eq!(values, ["-0.60", "0.25", "0.52"]);

    done(&lab, &format!("job drop {BOX} 500_g --reason Not_delivered"));
    assert!(send("4-4=0.77").contains("\"declined\":null"));
    assert!(lab.text(TABLE).lines().nth(2).unwrap().contains("200 g,Kilo,,0.77"));
    served.ask("POST /job?name=box", &format!("version={version}&test.1.serial=S-200"));
    assert!(lab.text(BOX).contains("serial = \"S-200\""));
    assert!(journal(&lab, BOX).iter().all(|entry| entry["by"] != "unknown"));
}

#[test]
fn a_kill_at_any_moment_leaves_the_job_before_or_after_and_the_journal_agrees() {
    let lab = with_job("500_g 200_g");
    fill(&lab, BOX, "1-6", "0.31");
    let files = || [BOX, TABLE].map(|name| lab.text(name));
    let (before, start) = (files(), Instant::now());
    done(&lab, &format!("job adjust {BOX} 200_g"));
    let (after, whole) = (files(), start.elapsed());
    done(&lab, &format!("job undo {BOX}"));
    let pending = lab.path("procedures/.ponderal/box.toml.pending");
    for step in 0..30 {
        let mut child = lab.command(&["job", "adjust", BOX, "200 g"]).stdout(Stdio::null()).spawn().unwrap();
        // Two in three wait for the writing, since it is only the last part of the work.
        let start = Instant::now();
        let is_due = || match step % 3 {
            0 => start.elapsed() > whole * step / 25,
            1 => pending.exists(),
            _ => fs::read_to_string(lab.path(TABLE)).is_ok_and(|table| table != before[1]),
        };
        while !is_due() && child.try_wait().unwrap().is_none() {
            std::thread::yield_now();
        }
        child.kill().unwrap();
        child.wait().unwrap();

        let entries = journal(&lab, BOX);
        let count =
            |start: &str| entries.iter().filter(|entry| entry["what"].as_str().unwrap().starts_with(start)).count();
        let is_adjusted = count("The weight 200 g was adjusted") > count("A change was taken back");
        assert_eq!(files(), if is_adjusted { after.clone() } else { before.clone() });
        assert!(entries.iter().all(|entry| entry["by"] != "unknown"));
        if is_adjusted {
            done(&lab, &format!("job undo {BOX}"));
        }
    }
}

#[test]
fn the_frozen_journal_is_read_and_goes_on() {
    let lab = Lab(Folder::new());
    copy_folder(&repository("fixtures/jobs-1"), &lab.path(""));
    let entries = journal(&lab, BOX);
    assert!(
        entries.iter().any(|entry| entry["from"] == "0.81" && entry["to"] == "0.31" && entry["reason"] == "Mistyped")
    );
    assert_eq!(lab.text(JOURNAL), fs::read_to_string(repository("fixtures/jobs-1").join(JOURNAL)).unwrap());
    assert_eq!(journal(&lab, "2026-0001").len() + 1, entries.len());
    assert_eq!((lab.clean_audit(), state(&lab, "box")), (1, "issued".into()));
    assert_close(lab.figure(BOX, "conventional_error_mg"), 0.001 + 0.02, 2e-4);
    done(&lab, &format!("job correct {BOX} 1 B1 0.32"));
    assert_eq!(journal(&lab, BOX).len(), entries.len() + 1);
}
