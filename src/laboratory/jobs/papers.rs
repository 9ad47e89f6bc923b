//! A job's files: its procedure, and the tables of readings that the procedure names.

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};
use toml_edit::Item;

use crate::archive::inputs::hash_of_input;
use crate::archive::sha256;
use crate::disk::{Source, read_file, read_if_there};
use crate::error::Error;
use crate::input::{Files, Layout, lines_of_workbook};
use crate::laboratory::document::Document;
use crate::limits;
use crate::mass::CycleKind;
use crate::report::sheets::BYTE_ORDER_MARK;

/// The lists whose entries have readings.
pub(super) const LISTS: [&str; 2] = ["comparison", "design"];
/// Of a longer file, the journal keeps only the checksum.
const LONGEST_KEPT: usize = 1 << 20;

#[derive(Clone, Default, PartialEq)]
pub(super) struct Papers {
    pub procedure: Vec<u8>,
    /// By the procedure's names for them. One that is not there yet is left out.
    pub tables: BTreeMap<String, Vec<u8>>,
}

/// Which of a job's files. The procedure goes by no name, so that a job can be renamed.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Paper {
    Procedure,
    Table(String),
}

/// What a file says, whatever its encoding and its line ends.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Content {
    pub lines: Vec<String>,
    /// Only where the lines are not the whole of it, as in a workbook.
    pub sha256: Option<String>,
}

pub(super) type Contents = BTreeMap<Paper, Content>;

impl Papers {
    /// `known` are the files as the journal has them.
    pub fn read(path: &Path, files: &Files, known: &Contents) -> Result<Papers, Error> {
        let procedure = read_file(path, limits::TEXT_FILE_BYTES)?;
        let mut papers = Papers { procedure, tables: BTreeMap::new() };
        let name_of = |paper: &Paper| if let Paper::Table(name) = paper { Some(name.clone()) } else { None };
        // A procedure that an editor has broken still has its journal, and can be put back.
        let names = match papers.document(path) {
            Ok(document) => table_names(&document),
            Err(_) => known.keys().filter_map(name_of).collect(),
        };
        papers.hold_only(names, files)?;
        Ok(papers)
    }

    /// Lets go of other tables, and reads those of these that it lacks.
    pub fn hold_only(&mut self, names: Vec<String>, files: &Files) -> Result<(), Error> {
        self.tables.retain(|name, _| names.contains(name));
        for name in names {
            if !self.tables.contains_key(&name) {
                let bytes = read_if_there(&files.admitted(&name)?, limits::TABLE_FILE_BYTES)?;
                self.tables.extend(bytes.map(|bytes| (name, bytes)));
            }
        }
        Ok(())
    }

    pub fn document(&self, path: &Path) -> Result<Document, Error> {
        Document::parse(&Source::decode(path.display().to_string(), &self.procedure)?)
    }

    /// As a certificate has it, unless the job also names logs of the air.
    pub fn hash(&self) -> String {
        hash_of_input(&self.procedure, &self.tables)
    }

    pub fn contents(&self) -> Contents {
        let tables = self.tables.iter().map(|(name, bytes)| (Paper::Table(name.clone()), content(bytes)));
        tables.chain([(Paper::Procedure, content(&self.procedure))]).collect()
    }

    /// The files with these contents, saved as these papers are. What is not text stays as it is here.
    pub fn with(&self, contents: &Contents) -> Papers {
        let mut papers = Papers::default();
        for (paper, content) in contents {
            let present = match paper {
                Paper::Procedure => Some(&self.procedure),
                Paper::Table(name) => self.tables.get(name),
            };
            let bytes = match (&content.sha256, present) {
                (Some(_), None) => continue,
                (Some(_), Some(bytes)) => bytes.clone(),
                (None, Some(bytes)) if self::content(bytes) == *content => bytes.clone(),
                (None, present) => saved_like(&(content.lines.join("\n") + "\n"), present.map(Vec::as_slice)),
            };
            match paper {
                Paper::Procedure => papers.procedure = bytes,
                Paper::Table(name) => _ = papers.tables.insert(name.clone(), bytes),
            }
        }
        papers
    }
}

/// The file that a key `readings` names, unless it holds the readings itself.
pub(super) fn file_named_by(readings: &Item) -> Option<String> {
    let name = readings.get("file").unwrap_or(readings).as_str()?;
    (!name.contains('\n')).then(|| name.trim().to_owned())
}

/// A file that was uploaded is the original observation, and is never written to.
pub(crate) fn is_upload(file: &str) -> bool {
    let name = file.rsplit(['/', '\\']).next().unwrap_or(file);
    let number = name.strip_prefix("upload-").and_then(|rest| rest.split_once('-'));
    number.is_some_and(|(number, _)| number.parse::<u32>().is_ok())
}

pub(super) fn table_names(document: &Document) -> Vec<String> {
    let entries = LISTS.into_iter().flat_map(|list| document.entries(list));
    // A barometer's readings stand at the top.
    let readings = entries.filter_map(|entry| entry.get("readings")).chain(document.item("readings"));
    readings.filter_map(file_named_by).collect()
}

pub(super) fn text_of(bytes: &[u8]) -> Option<String> {
    Source::decode(String::new(), bytes).ok().map(|source| source.text)
}

fn content(bytes: &[u8]) -> Content {
    let is_kept = bytes.len() <= LONGEST_KEPT;
    if let Some(text) = is_kept.then(|| text_of(bytes)).flatten() {
        return Content { lines: text.lines().map(str::to_owned).collect(), sha256: None };
    }
    let lines = is_kept.then(|| lines_of_workbook(bytes.to_vec(), &Layout::new(CycleKind::Abba, &[]))).flatten();
    Content { lines: lines.unwrap_or_default(), sha256: Some(sha256(bytes)) }
}

/// As UTF-8, with the line ends of the `earlier` file. Spreadsheets know UTF-8 only by its mark, so a table that is
/// new or was in another encoding gets one.
pub(super) fn saved_like(text: &str, earlier: Option<&[u8]>) -> Vec<u8> {
    let is_unmarked = |bytes: &[u8]| {
        std::str::from_utf8(bytes).is_ok_and(|text| !text.starts_with(BYTE_ORDER_MARK) && !text.contains('\0'))
    };
    let mark = if earlier.is_some_and(is_unmarked) { String::new() } else { BYTE_ORDER_MARK.to_string() };
    let end = if earlier.is_some_and(|bytes| bytes.contains(&b'\r')) { "\r\n" } else { "\n" };
    (mark + &text.replace('\n', end)).into_bytes()
}
