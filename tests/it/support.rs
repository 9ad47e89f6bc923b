use std::fs;
use std::path::{Path, PathBuf};
use std::process::Output;

use ponderal::{Calibration, Error, Evaluation, Status};
use tempfile::TempDir;

pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A procedure and its readings, to be changed and then evaluated.
#[derive(Clone, Debug)]
pub struct Job {
    pub procedure: String,
    pub readings: String,
}

impl Job {
    pub fn case(name: &str) -> Job {
        let read = |file| fs::read_to_string(repository(&format!("fixtures/cases/{name}/{file}")));
        Job { procedure: read("procedure.toml").unwrap(), readings: read("readings.csv").unwrap_or_default() }
    }

    pub fn kilogram() -> Job {
        Job::case("kilogram-prototype")
    }

    pub fn example(name: &str) -> Job {
        let read = |ending| fs::read_to_string(repository(&format!("procedures/{name}.{ending}")));
        Job {
            procedure: read("toml").unwrap().replace(&format!("{name}.csv"), "readings.csv"),
            readings: read("csv").unwrap_or_default(),
        }
    }

    /// A procedure that needs no readings file. `format` and `date` are put in front.
    pub fn new(procedure: &str) -> Job {
        Job { procedure: format!("format = 1\ndate = 2026-03-24\n{procedure}"), readings: String::new() }
    }

    /// Replaces a text wherever it stands, in either file.
    #[track_caller]
    pub fn with(self, old: &str, new: &str) -> Job {
        assert!(self.procedure.contains(old) || self.readings.contains(old), "no {old}");
        Job { procedure: self.procedure.replace(old, new), readings: self.readings.replace(old, new) }
    }

    pub fn with_top(self, line: &str) -> Job {
        self.with("format = 1\n", &format!("format = 1\n{line}\n"))
    }

    pub fn and(self, lines: &str) -> Job {
        Job { procedure: format!("{}\n{lines}\n", self.procedure), ..self }
    }

    pub fn with_readings(self, readings: &str) -> Job {
        Job { readings: readings.to_owned(), ..self }
    }

    pub fn write(&self) -> Folder {
        let folder = Folder::new();
        folder.put("procedure.toml", &self.procedure);
        folder.put("readings.csv", &self.readings);
        folder
    }

    pub fn try_evaluate(&self) -> Result<Evaluation, Error> {
        self.write().evaluate()
    }

    #[track_caller]
    pub fn evaluate(&self) -> Evaluation {
        self.try_evaluate().unwrap_or_else(|error| panic!("{error}"))
    }

    /// The worst status of the checks with this id.
    #[track_caller]
    pub fn status(&self, id: &str) -> Option<Status> {
        self.evaluate().checks.iter().filter(|check| check.id == id).map(|check| check.status).max()
    }
}

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Folder {
        Folder(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn put(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn names(&self) -> Vec<String> {
        let mut names: Vec<_> = fs::read_dir(self.path(""))
            .unwrap()
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    pub fn evaluate(&self) -> Result<Evaluation, Error> {
        Calibration::read(self.path("procedure.toml"))?.evaluate()
    }

    pub fn command(&self, arguments: &[&str]) -> std::process::Command {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_ponderal"));
        command.args(arguments).current_dir(self.path("")).env_remove("CLICOLOR_FORCE");
        command
    }

    /// Runs `ponderal` in this folder.
    pub fn run(&self, arguments: &[&str]) -> Ran {
        self.command(arguments).output().unwrap().into()
    }
}

#[derive(Debug)]
pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl From<Output> for Ran {
    fn from(output: Output) -> Ran {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ran { status: output.status.code().unwrap_or(-1), out: text(output.stdout), err: text(output.stderr) }
    }
}

impl Ran {
    /// Asserts the exit status, and that each text is in the output or the messages.
    #[track_caller]
    pub fn ends(self, status: i32, texts: &[&str]) -> Ran {
        assert_eq!(self.status, status, "{}{}", self.out, self.err);
        for text in texts {
            assert!(self.out.contains(text) || self.err.contains(text), "no `{text}` in:\n{}{}", self.out, self.err);
        }
        self
    }

    #[track_caller]
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {}{}", self.out, self.err))
    }
}

#[track_caller]
pub fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not {expected} within {tolerance}");
}

/// The text of each page, with single spaces between its words.
pub fn pdf_pages(pdf: &[u8]) -> Vec<String> {
    let document = lopdf::Document::load_mem(pdf).unwrap();
    let text = |page: u32| document.extract_text(&[page]).unwrap().split_whitespace().collect::<Vec<_>>().join(" ");
    document.get_pages().into_keys().map(text).collect()
}

pub fn fixture(name: &str) -> serde_json::Value {
    serde_json::from_slice(&fs::read(repository("fixtures").join(name)).unwrap()).unwrap()
}

pub fn numbers(list: &serde_json::Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(|number| number.as_f64().unwrap()).collect()
}
