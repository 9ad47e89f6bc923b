//! An unattended log of the air, in a file for each day.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use chrono::{NaiveDate, NaiveDateTime};

use super::sheet::{heading_of, number};
use crate::air::Measurand;
use crate::disk::{self, Source};
use crate::error::Error;
use crate::report::sheets::BYTE_ORDER_MARK;

/// No line of a log is longer.
const TAIL_BYTES: u64 = 1024;

pub(crate) struct Recorder {
    folder: PathBuf,
    /// They stay the same while a sensor fails, whose cell is then empty.
    columns: Vec<Measurand>,
    /// Each day's lines that are not on the disk yet.
    waiting: BTreeMap<NaiveDate, Vec<String>>,
}

impl Recorder {
    /// Refuses a place where the file of `today` cannot be written.
    pub fn open(folder: PathBuf, columns: Vec<Measurand>, today: NaiveDate) -> Result<Recorder, Error> {
        let recorder = Recorder { folder, columns, waiting: BTreeMap::new() };
        let path = recorder.path(today);
        if disk::exists(&path)? {
            recorder.append(today, &[])?;
        } else {
            fs::create_dir_all(&recorder.folder)
                .and_then(|()| disk::rehearse(&path, None))
                .map_err(|error| Error::io("write", &path, &error))?;
        }
        Ok(recorder)
    }

    /// Gives the sample's line, which waits for [`Recorder::save`].
    pub fn add(&mut self, time: NaiveDateTime, sample: &BTreeMap<Measurand, f64>) -> String {
        let cell =
            |measurand: &Measurand| sample.get(measurand).map(|value| number(value / measurand.printed_unit().1));
        let values: String =
            self.columns.iter().map(|measurand| format!(",{}", cell(measurand).unwrap_or_default())).collect();
        let line = format!("{}{values}", time.format("%Y-%m-%d %H:%M:%S"));
        self.waiting.entry(time.date()).or_default().push(line.clone());
        line
    }

    /// Puts the waiting lines on the disk. It gives the trouble with each file whose lines must wait on.
    pub fn save(&mut self) -> Vec<Error> {
        let mut troubles = Vec::new();
        for (day, lines) in std::mem::take(&mut self.waiting) {
            if let Err(trouble) = self.append(day, &lines) {
                troubles.push(trouble);
                self.waiting.insert(day, lines);
            }
        }
        troubles
    }

    pub fn waiting(&self) -> Vec<&str> {
        self.waiting.values().flatten().map(String::as_str).collect()
    }

    fn path(&self, day: NaiveDate) -> PathBuf {
        self.folder.join(format!("{day}.csv"))
    }

    fn append(&self, day: NaiveDate, lines: &[String]) -> Result<(), Error> {
        let headings: String = self.columns.iter().map(|measurand| format!(",{}", heading_of(*measurand))).collect();
        let (path, header) = (self.path(day), format!("time{headings}"));
        let failure = |error| Error::io("write", &path, &error);
        fs::create_dir_all(&self.folder).and_then(|()| disk::check_writable(&path)).map_err(failure)?;
        if append_under(&path, &header, lines).map_err(failure)? {
            return Ok(());
        }
        // An editor may have saved it in another encoding, to which nothing can be added in ours.
        let text = Source::read(&path)?.text;
        if text.lines().next() == Some(&header) {
            disk::replace(&path, format!("{BYTE_ORDER_MARK}{text}").as_bytes()).map_err(failure)?;
            if append_under(&path, &header, lines).map_err(failure)? {
                return Ok(());
            }
        }
        Err(Error::plain(
            format!("cannot write {}: it has other columns", path.display()),
            "record into another folder",
        ))
    }
}

/// Adds all the lines or none. It gives `false` if the file starts with another header.
fn append_under(path: &Path, header: &str, lines: &[String]) -> io::Result<bool> {
    let mut file = File::options().read(true).write(true).create(true).truncate(false).open(path)?;
    let mut first = Vec::new();
    BufReader::new(&file).take(TAIL_BYTES).read_until(b'\n', &mut first)?;
    // An editor may have saved it with CRLF, or without the mark.
    let ending = if first.ends_with(b"\r\n") { "\r\n" } else { "\n" };
    let header = format!("{BYTE_ORDER_MARK}{header}{ending}");
    let forms = [header.as_str(), header.trim_start_matches(BYTE_ORDER_MARK)];
    if !forms.iter().any(|form| form.as_bytes().starts_with(&first)) {
        return Ok(false);
    } else if lines.is_empty() {
        return Ok(true);
    }
    // A power cut may have left half a line, whose last number would look whole.
    let (start, mut tail) = (file.metadata()?.len().saturating_sub(TAIL_BYTES), Vec::new());
    file.seek(SeekFrom::Start(start)).and_then(|_| file.read_to_end(&mut tail))?;
    let end = start + tail.iter().rposition(|byte| *byte == b'\n').map_or(0, |at| at as u64 + 1);
    file.set_len(end).and_then(|()| file.seek(SeekFrom::Start(end)))?;
    let text = format!("{}{}{ending}", if end == 0 { &header } else { "" }, lines.join(ending));
    let written = file.write_all(text.as_bytes()).and_then(|()| file.sync_data());
    // The first error is the one to report, and the next attempt cuts off half a line anyway.
    written.inspect_err(|_| _ = file.set_len(end))?;
    Ok(true)
}
