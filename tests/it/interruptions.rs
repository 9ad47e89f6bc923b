//! Whatever happens to `issue`, there is a whole record or none, and the next command works.

use std::process::Stdio;
use std::time::Instant;

use crate::laboratory::{KILOGRAM, Lab};
use crate::support::Ran;

#[test]
fn twenty_at_once_get_twenty_numbers_and_the_same_input_gets_one() {
    let lab = Lab::new();
    let procedures: Vec<String> = (1..=20).chain([7, 7]).map(|number| lab.job(number)).collect();
    let spawn = |procedure: &String| {
        lab.command(&["issue", procedure, "--json"]).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    };
    let running: Vec<_> = procedures.iter().map(spawn).collect();
    let finished = running.into_iter().map(|child| Ran::from(child.wait_with_output().unwrap()));
    let mut numbers: Vec<String> = finished.filter_map(|ran| Some(ran.json()["number"].as_str()?.to_owned())).collect();
    numbers.sort();
    assert_eq!(numbers, (1..=20).map(|number| format!("EXAMPLE-{number:04}")).collect::<Vec<_>>());
    assert_eq!(lab.clean_audit(), 20);
}

#[test]
fn a_kill_at_any_moment_leaves_no_half_record_and_no_gap() {
    let lab = Lab::new();
    let start = Instant::now();
    lab.issue(KILOGRAM);
    let whole = start.elapsed();
    for step in 0..30 {
        let mut child =
            lab.command(&["issue", &lab.job(step)]).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        // Half of the kills wait for the writing to start, since it is only the last part of the work.
        let (start, staging) = (Instant::now(), lab.path("archive/.incomplete"));
        let is_due = || {
            if step % 2 == 0 {
                start.elapsed() > whole * step as u32 / 25
            } else {
                staging.join(["SHA256SUMS", "procedure.toml", "template.md"][step % 3]).exists()
            }
        };
        while !is_due() && child.try_wait().unwrap().is_none() {
            std::thread::yield_now();
        }
        child.kill().unwrap();
        child.wait().unwrap();
        lab.clean_audit();
    }
    let last = lab.issue(&lab.job(99));
    assert_eq!(last.number, format!("EXAMPLE-{:04}", lab.clean_audit()));
    assert!(!lab.path("archive/.incomplete").exists());
}

/// A limit on the size of files makes a write fail midway, as a full disk does.
#[cfg(unix)]
#[test]
fn a_write_that_fails_leaves_no_record() {
    let lab = Lab::new();
    lab.issue(KILOGRAM);
    for blocks in [0, 8, 64] {
        let script = format!("trap '' XFSZ; ulimit -f {blocks}; exec \"$0\" issue {}", lab.job(blocks));
        let output = std::process::Command::new("sh")
            .args(["-c", &script, env!("CARGO_BIN_EXE_ponderal")])
            .current_dir(lab.path(""))
            .output();
        Ran::from(output.unwrap()).ends(2, &["cannot add a record"]);
        assert_eq!(lab.clean_audit(), 1);
    }
    assert_eq!(lab.issue(&lab.job(1)).number, "EXAMPLE-0002");
}

#[cfg(unix)]
#[test]
fn a_read_only_folder_can_be_audited_and_searched_but_not_added_to() {
    use std::os::unix::fs::MetadataExt;
    use std::os::unix::process::CommandExt;
    use std::process::Command;

    let lab = Lab::new();
    lab.issue(KILOGRAM);
    let job = lab.job(2);
    // Root may write anywhere, so then another user runs a copy of the program.
    let is_root = lab.path("lab.toml").metadata().unwrap().uid() == 0;
    assert!(
        Command::new("cp").arg(env!("CARGO_BIN_EXE_ponderal")).arg(lab.path("ponderal")).status().unwrap().success()
    );
    let chmod =
        |mode: &str| assert!(Command::new("chmod").args(["-R", mode]).arg(lab.path("")).status().unwrap().success());
    let run = |arguments: &[&str]| {
        let mut command = Command::new(lab.path("ponderal"));
        if is_root {
            command.uid(65534);
        }
        Ran::from(command.args(arguments).current_dir(lab.path("")).output().unwrap())
    };
    chmod("a+rX,a-w");
    let outcomes = [run(&["issue", &job]), run(&["audit"]), run(&["list"])];
    chmod("u+w");
    let [issue, audit, list] = outcomes;
    issue.ends(2, &["permission is denied"]);
    audit.ends(0, &["1 record"]);
    list.ends(0, &["EXAMPLE-0001"]);
    assert_eq!(lab.issue(&job).number, "EXAMPLE-0002");
}
