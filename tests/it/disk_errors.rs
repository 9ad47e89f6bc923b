//! The source drops no error from the disk, unless a comment says why.

use std::fs;

use crate::stored_data::files_in;
use crate::support::repository;

/// These take any error for "not there". `disk` has functions that do not.
const BLIND: &[&str] = &[".exists()", ").is_file()", ").is_dir()", "path.is_file()", "path.is_dir()"];
const ASKING: &[&str] = &[
    "fs::",
    "File::",
    "disk::",
    "read_file(",
    "read_if_there(",
    "read_dir(",
    "canonicalize(",
    "metadata(",
    "set_len(",
    "sync_all(",
    "sync_data(",
    "write_all(",
    "flush(",
    "read_until(",
    "read_to_end(",
    "persist(",
    ".note(",
    ".save(",
    "Source::read(",
    "Job::read(",
    "Sheet::open(",
    "Document::open(",
];
const DROPPING: &[&str] =
    &["_ = ", ".ok()", ".is_ok", ".is_err", ").unwrap_or", ").map_or(", ").into_iter().flatten()", "let Ok(", "Err(_)"];
/// These pass the error on after all.
const PASSING: &[&str] = &[".map_or(Ok(", "report("];

/// The numbers of the lines that start a statement which drops such an error, with no comment above.
fn unexplained(source: &str) -> Vec<usize> {
    let lines: Vec<&str> = source.lines().map(str::trim).take_while(|line| *line != "mod tests {").collect();
    let is_unexplained = |&index: &usize| {
        let chain = lines[index + 1..].iter().take_while(|line| line.starts_with('.'));
        let statement: String = [&lines[index]].into_iter().chain(chain).copied().collect();
        let has = |words: &[&str]| words.iter().any(|word| statement.contains(word));
        let is_explained = lines[index.saturating_sub(2)..index].iter().any(|line| line.starts_with("// "));
        let drops = has(BLIND) || (has(ASKING) && has(DROPPING) && !has(PASSING));
        drops && !is_explained && !statement.starts_with(['.', '/'])
    };
    (0..lines.len()).filter(is_unexplained).map(|index| index + 1).collect()
}

#[test]
fn the_search_finds_the_usual_ways_to_drop_an_error() {
    for dropped in [
        "let _ = tip.note(folders, key);",
        "if path.exists() {",
        "let paths = fs::read_dir(folder).into_iter().flatten();",
        "let bytes = read_file(path, limit)\n    .ok();",
        "let bytes = fs::read(path).unwrap_or_default();",
    ] {
        assert_eq!(unexplained(dropped), [1], "{dropped}");
        assert!(unexplained(&format!("// Why.\n{dropped}")).is_empty());
    }
}

#[test]
fn no_error_from_the_disk_is_dropped_without_a_reason() {
    let mut found = Vec::new();
    for path in files_in(&repository("src")) {
        if path.extension().is_some_and(|ending| ending == "rs") && !path.ends_with("tests.rs") {
            let lines = unexplained(&fs::read_to_string(&path).unwrap());
            found.extend(lines.iter().map(|line| format!("{}:{line}", path.display())));
        }
    }
    assert!(found.is_empty(), "report the error, or say in a comment above why not:\n{}", found.join("\n"));
}
