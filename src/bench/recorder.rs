//! An unattended log of the air, in a file for each day.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::path::PathBuf;

use chrono::NaiveDateTime;

use super::sheet::{heading_of, number};
use crate::air::Measurand;
use crate::error::Error;
use crate::report::sheets::BYTE_ORDER_MARK;

/// No line of a log is longer.
const TAIL_BYTES: u64 = 1024;

pub(crate) struct Recorder {
    pub folder: PathBuf,
    /// They stay the same while a sensor fails, whose cell is then empty.
    pub columns: Vec<Measurand>,
}

impl Recorder {
    /// The sample is on the disk when this returns. It gives the line that was written.
    pub fn append(&self, time: NaiveDateTime, sample: &BTreeMap<Measurand, f64>) -> Result<String, Error> {
        let headings: String = self.columns.iter().map(|measurand| format!(",{}", heading_of(*measurand))).collect();
        let cell =
            |measurand: &Measurand| sample.get(measurand).map(|value| number(value / measurand.printed_unit().1));
        let values: String =
            self.columns.iter().map(|measurand| format!(",{}", cell(measurand).unwrap_or_default())).collect();
        let (path, line) =
            (self.folder.join(format!("{}.csv", time.date())), format!("{}{values}", time.format("%Y-%m-%d %H:%M:%S")));
        let append = || {
            fs::create_dir_all(&self.folder)?;
            let mut file = File::options().read(true).write(true).create(true).truncate(false).open(&path)?;
            let (header, mut first) = (format!("{BYTE_ORDER_MARK}time{headings}"), Vec::new());
            BufReader::new(&file).take(TAIL_BYTES).read_until(b'\n', &mut first)?;
            // An editor may have saved it with CRLF, or without the mark.
            let ending = if first.ends_with(b"\r\n") { "\r\n" } else { "\n" };
            let header = header + ending;
            let forms = [header.as_str(), header.trim_start_matches(BYTE_ORDER_MARK)];
            if !forms.iter().any(|form| form.as_bytes().starts_with(&first)) {
                return Err(io::Error::other("it has other columns, so record into another folder"));
            }
            // A power cut may have left half a line, whose last number would look whole.
            let (start, mut tail) = (file.metadata()?.len().saturating_sub(TAIL_BYTES), Vec::new());
            file.seek(SeekFrom::Start(start)).and_then(|_| file.read_to_end(&mut tail))?;
            let end = start + tail.iter().rposition(|byte| *byte == b'\n').map_or(0, |at| at as u64 + 1);
            file.set_len(end).and_then(|()| file.seek(SeekFrom::Start(end)))?;
            let written = file
                .write_all(format!("{}{line}{ending}", if end == 0 { &header } else { "" }).as_bytes())
                .and_then(|()| file.sync_data());
            written.inspect_err(|_| _ = file.set_len(end))
        };
        append().map_err(|error| Error::io("write", &path, &error))?;
        Ok(line)
    }
}
