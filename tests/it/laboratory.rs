//! An example laboratory for tests to work in.

use std::fs;
use std::ops::Deref;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::support::{Folder, Ran, pdf_pages};

pub const KILOGRAM: &str = "procedures/kilogram.toml";
pub const E2: &str = "procedures/e2-weight.toml";
pub const ADJUSTED: &str = "procedures/adjusted-weight.toml";

pub struct Lab(pub Folder);

impl Deref for Lab {
    type Target = Folder;
    fn deref(&self) -> &Folder {
        &self.0
    }
}

pub struct Certificate {
    pub number: String,
    pub record: PathBuf,
}

impl Lab {
    pub fn new() -> Lab {
        let lab = Lab(Folder::new());
        lab.run(&["init", ".", "--example"]).ends(0, &["example"]);
        lab
    }

    pub fn text(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    #[track_caller]
    pub fn edit(&self, name: &str, old: &str, new: &str) {
        assert!(self.text(name).contains(old), "no {old} in {name}");
        self.put(name, self.text(name).replace(old, new));
    }

    pub fn append(&self, name: &str, lines: &str) {
        self.put(name, format!("{}\n{lines}\n", self.text(name)));
    }

    /// The kilogram under another order number.
    pub fn job(&self, number: usize) -> String {
        let name = format!("procedures/job-{number}.toml");
        self.put(&name, self.text(KILOGRAM).replace("ORDER-1", &format!("JOB-{number}")));
        name
    }

    #[track_caller]
    pub fn json(&self, arguments: &[&str]) -> Value {
        self.run(&[arguments, &["--json"]].concat()).ends(0, &[]).json()
    }

    #[track_caller]
    pub fn certificate(&self, arguments: &[&str]) -> Certificate {
        let json = self.json(arguments);
        assert!(["pdf", "dcc"].iter().all(|key| Path::new(json[key].as_str().unwrap()).is_file()));
        Certificate {
            number: json["number"].as_str().unwrap().to_owned(),
            record: json["record"].as_str().unwrap().into(),
        }
    }

    #[track_caller]
    pub fn issue(&self, procedure: &str) -> Certificate {
        self.certificate(&["issue", procedure])
    }

    /// The number of records, if the audit finds nothing.
    #[track_caller]
    pub fn clean_audit(&self) -> u64 {
        self.json(&["audit"])["records"].as_u64().unwrap()
    }

    /// The status of a check in `run`.
    #[track_caller]
    pub fn check(&self, procedure: &str, id: &str, subject: &str) -> String {
        let json = self.json(&["run", procedure]);
        let check =
            json["checks"].as_array().unwrap().iter().find(|check| check["id"] == id && check["subject"] == subject);
        check.map_or(String::new(), |check| check["status"].as_str().unwrap().to_owned())
    }

    /// A figure of the first weight in `run`.
    #[track_caller]
    pub fn figure(&self, procedure: &str, key: &str) -> f64 {
        self.json(&["run", procedure])["weights"][0][key].as_f64().unwrap()
    }
}

impl Certificate {
    pub fn pdf(&self) -> Vec<u8> {
        fs::read(self.record.join("certificate.pdf")).unwrap()
    }

    pub fn dcc(&self) -> String {
        fs::read_to_string(self.record.join("certificate.xml")).unwrap()
    }

    #[track_caller]
    pub fn shows(&self, texts: &[&str]) {
        let pages = pdf_pages(&self.pdf()).join(" ");
        texts.iter().for_each(|text| assert!(pages.contains(text), "no `{text}` in {pages}"));
    }

    /// The text of every stream in the PDF, and so of its attachments.
    pub fn carried(&self) -> String {
        let document = lopdf::Document::load_mem(&self.pdf()).unwrap();
        let streams = document.objects.values().filter_map(|object| object.as_stream().ok());
        streams.map(|stream| String::from_utf8_lossy(&stream.get_plain_content().unwrap()).into_owned()).collect()
    }
}

/// The numbers that an audit names, which must have failed.
#[track_caller]
pub fn named(ran: Ran) -> Vec<String> {
    let findings = ran.ends(1, &[]).json()["findings"].clone();
    findings.as_array().unwrap().iter().map(|finding| finding["number"].as_str().unwrap().to_owned()).collect()
}

pub fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        if entry.path().is_dir() {
            copy_folder(&entry.path(), &to.join(entry.file_name()));
        } else {
            fs::copy(entry.path(), to.join(entry.file_name())).unwrap();
        }
    }
}
