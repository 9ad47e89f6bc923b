//! The frozen sample of every key, which each release must go on reading.

use std::fs;

use crate::support::{Folder, repository};

#[test]
fn every_file_of_format_1_is_read() {
    let folder = Folder::new();
    let names = |path: &str| {
        let files = fs::read_dir(repository("fixtures/format-1").join(path)).unwrap().map(Result::unwrap);
        files
            .filter(|entry| entry.path().is_file())
            .map(|entry| format!("{path}{}", entry.file_name().display()))
            .collect::<Vec<_>>()
    };
    let files = [names(""), names("procedures/")].concat();
    files.iter().for_each(|name| folder.put(name, fs::read(repository("fixtures/format-1").join(name)).unwrap()));
    for (start, command) in [("weights", "run"), ("barometer", "barometer"), ("air", "air")] {
        let own =
            files.iter().filter(|name| name.starts_with(&format!("procedures/{start}-")) && name.ends_with(".toml"));
        let ran: Vec<_> = own.map(|name| folder.run(&[command, name]).ends(0, &[])).collect();
        assert!(!ran.is_empty(), "{command}");
    }
}
