//! No reading is asked for that cannot be saved, and none is lost that was taken.

use std::fs;
use std::io::{Read, Write};
use std::process::{Child, Stdio};

use crate::laboratory::{Lab, copy_folder};
use crate::served::Served;
use crate::stored_data::{files_in, saved_again, set_read_only};
use crate::support::{Folder, Ran, repository};
use crate::weighing::{PTU300, connect_ptu300, weigh};

const JOB: &str = "procedures/job.toml";
const READINGS: &str = "procedures/no-such-folder/readings.csv";
const COPY: &str = "procedures/no-such-folder/readings.csv.unsaved-1";

fn lab_with_job() -> Lab {
    let lab = Lab::new();
    copy_folder(&repository("fixtures/faults/unwritable"), &lab.path("procedures"));
    lab
}

/// A command that is talked to while it runs.
struct Running(Child);

impl Running {
    fn new(folder: &Folder, arguments: &[&str]) -> Running {
        let mut command = folder.command(arguments);
        Running(command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap())
    }

    /// What it prints, up to this text.
    #[track_caller]
    fn until(&mut self, text: &str) -> String {
        let (mut printed, mut byte) = (Vec::new(), [0]);
        while !printed.ends_with(text.as_bytes()) {
            let count = self.0.stdout.as_mut().unwrap().read(&mut byte).unwrap();
            assert_eq!(count, 1, "no `{text}` in {}", String::from_utf8_lossy(&printed));
            printed.extend(byte);
        }
        String::from_utf8(printed).unwrap()
    }

    fn answer(&mut self, line: &str) {
        writeln!(self.0.stdin.as_mut().unwrap(), "{line}").unwrap();
    }

    fn end(self) -> Ran {
        self.0.wait_with_output().unwrap().into()
    }
}

/// A weighing that has saved A1, and asks for B1.
fn begun() -> (Lab, Running) {
    let lab = lab_with_job();
    fs::create_dir(lab.path("procedures/no-such-folder")).unwrap();
    let mut running = Running::new(&lab, &["weigh", JOB]);
    running.answer("0.11");
    running.until("B1: load");
    (lab, running)
}

#[test]
fn a_place_that_cannot_be_written_is_refused_before_the_first_prompt() {
    let lab = lab_with_job();
    let refused = |cause: &str| {
        assert_eq!(weigh(&lab, &[JOB], "0.11\n").ends(2, &["readings.csv", cause]).out, "");
        let page = Served::new(&lab).ask("POST /live?name=job", "action=start");
        assert!(page.starts_with("HTTP/1.1 422") && page.contains(cause), "{page}");
    };
    refused("no such file or folder");
    fs::create_dir_all(lab.path(READINGS)).unwrap();
    refused("it is a folder");
    fs::remove_dir(lab.path(READINGS)).unwrap();
    lab.put(READINGS, "");
    set_read_only(&lab.path(READINGS), true);
    refused("permission is denied");
    set_read_only(&lab.path(READINGS), false);

    fs::remove_file(lab.path(READINGS)).unwrap();
    weigh(&lab, &[JOB], "q\n").ends(1, &["A1: load"]);
    assert!(files_in(&lab.path("procedures/no-such-folder")).is_empty());
}

#[test]
fn a_reading_waits_until_its_file_can_be_written_again() {
    let (lab, mut running) = begun();
    set_read_only(&lab.path(READINGS), true);
    running.answer("0.47");
    let told = running.until("save again:");
    assert!(["permission is denied", "B1 (mg) = 0.47", "unsaved-1"].iter().all(|text| told.contains(text)), "{told}");
    assert!(lab.text(COPY).contains("0.11,0.47"));
    set_read_only(&lab.path(READINGS), false);
    running.answer("0.99");
    running.until("That was not taken");
    running.answer("");
    running.until("B2: load");
    running.answer("0.48\n0.12");
    running.end().ends(1, &["Every reading is saved"]);
    assert!(lab.text(READINGS).contains("0.11,0.47,0.48,0.12") && !lab.path(COPY).exists());
}

#[test]
fn readings_outlive_their_folder() {
    let (lab, mut running) = begun();
    fs::remove_dir_all(lab.path("procedures/no-such-folder")).unwrap();
    running.answer("0.47");
    let ran = running.end().ends(2, &["B1 (mg) = 0.47", "readings.csv.unsaved-1"]);
    assert!(lab.text("readings.csv.unsaved-1").contains("0.11,0.47") && !ran.err.contains("Every reading is saved"));
}

#[test]
fn another_programs_change_to_another_cell_is_taken_in() {
    let (lab, mut running) = begun();
    lab.edit(READINGS, "0.11", "0.13");
    running.answer("0.47");
    running.end().ends(1, &["Every reading is saved"]);
    assert!(lab.text(READINGS).contains("0.13,0.47"));
}

#[test]
fn another_programs_change_to_the_same_cell_is_kept_and_so_is_the_reading() {
    let (lab, mut running) = begun();
    lab.edit(READINGS, "0.11,", "0.11,0.74");
    running.answer("0.47");
    running.end().ends(2, &["changed by another program", "unsaved-1"]);
    assert!(lab.text(READINGS).contains("0.11,0.74") && lab.text(COPY).contains("0.11,0.47"));
    weigh(&lab, &[JOB], "q\n").ends(1, &["readings.csv.unsaved-1 holds readings"]);
}

#[test]
fn the_workbench_holds_a_reading_until_it_is_saved() {
    let lab = lab_with_job();
    fs::create_dir(lab.path("procedures/no-such-folder")).unwrap();
    let served = Served::new(&lab);
    let act = |form: &str| {
        served.ask("POST /live?name=job", form);
        served.ask("GET /live?name=job", "")
    };
    act("action=start");
    act("action=take&reading=0.11");
    set_read_only(&lab.path(READINGS), true);
    let page = act("action=take&reading=0.47");
    assert!(page.contains("Save again") && page.contains("B1 (mg) = 0.47"), "{page}");
    assert!(act("action=take&reading=0.99").contains("Nothing is taken"));
    set_read_only(&lab.path(READINGS), false);
    assert!(act("action=save").contains("B2: load"));
    assert!(lab.text(READINGS).contains("0.11,0.47,,"));
}

#[test]
fn the_recorder_refuses_its_place_before_it_reads_a_sensor() {
    let lab = Lab::new();
    connect_ptu300(&lab, PTU300, "K1");
    lab.put("air", "a file in the folder's place");
    assert_eq!(lab.run(&["air", "record", "air", "--count", "1"]).ends(2, &["cannot write"]).out, "");
    lab.run(&["air", "record", "archive/air/room", "--count", "1"]).ends(2, &["among the laboratory's records"]);
}

#[test]
fn the_recorder_keeps_samples_while_its_file_is_locked() {
    let lab = Lab::new();
    connect_ptu300(&lab, PTU300, "K1");
    let mut running = Running::new(&lab, &["air", "record", "air", "--every", "1 s", "--count", "5"]);
    running.until("\n");
    let file = files_in(&lab.path("air")).remove(0);
    set_read_only(&file, true);
    running.until("\n");
    running.until("\n");
    set_read_only(&file, false);
    running.end().ends(0, &["Samples wait in memory"]);
    assert_eq!(lab.json(&["air", "log", "air"])["samples"], 5);

    // Whatever an editor has made of the file, the next sample joins it.
    let text = fs::read_to_string(&file).unwrap();
    for bytes in saved_again(text.trim_start_matches('\u{feff}')) {
        fs::write(&file, bytes).unwrap();
        lab.run(&["air", "record", "air", "--count", "1"]).ends(0, &[]);
        assert_eq!(fs::read_to_string(&file).unwrap().lines().count(), text.lines().count() + 1);
    }
}
