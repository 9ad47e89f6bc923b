//! What an xlsx says beside its values: whether its formulas were calculated, and how it shows its cells.

use std::collections::BTreeSet;
use std::io::{BufReader, Cursor};

use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::mapping::corner;
use crate::error::Misread;

/// The ids of the built-in formats `0%` and `0.00%`.
const PERCENT_FORMATS: [&str; 2] = ["9", "10"];

pub(super) fn uncalculated() -> Misread {
    Misread::new(
        "this formula was never calculated, so the file has no value for it",
        "open the workbook, recalculate all of it (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in LibreOffice), and save it",
    )
}

pub(super) struct Package<'b> {
    archive: ZipArchive<Cursor<&'b [u8]>>,
    /// The path of its main part.
    workbook: String,
}

impl<'b> Package<'b> {
    pub fn open(bytes: &'b [u8]) -> Option<Self> {
        let mut package = Package { archive: ZipArchive::new(Cursor::new(bytes)).ok()?, workbook: String::new() };
        let is_main = |tag: &BytesStart| attribute(tag, "Type").is_some_and(|kind| kind.ends_with("/officeDocument"));
        package.workbook = package.target("", is_main).unwrap_or_else(|| "xl/workbook.xml".to_owned());
        Some(package)
    }

    /// A program that cannot calculate saves 0 for each formula, and asks whoever opens the file to do it.
    pub fn awaits_calculation(&mut self) -> bool {
        let mut awaits = false;
        self.visit(&self.workbook.clone(), "calcPr", |tag| awaits |= is_set(tag, "fullCalcOnLoad"));
        awaits
    }

    fn sheet_path(&mut self, sheet: &str) -> Option<String> {
        let (workbook, mut id) = (self.workbook.clone(), None);
        self.visit(&workbook, "sheet", |tag| {
            if attribute(tag, "name").as_deref() == Some(sheet) {
                id = attribute(tag, "id");
            }
        })?;
        self.target(&workbook, |tag| attribute(tag, "Id") == id)
    }

    /// The line and column of each cell that is shown in per cent.
    pub fn percents(&mut self, sheet: &str) -> Option<BTreeSet<(usize, usize)>> {
        let styles = Some(self.percent_styles()?).filter(|styles| !styles.is_empty())?;
        let (path, mut percents) = (self.sheet_path(sheet)?, BTreeSet::new());
        self.visit(&path, "c", |tag| {
            if attribute(tag, "s").and_then(|style| style.parse().ok()).is_some_and(|style| styles.contains(&style)) {
                percents.extend(attribute(tag, "r").and_then(|address| place(&address)));
            }
        })?;
        Some(percents)
    }

    fn percent_styles(&mut self) -> Option<BTreeSet<usize>> {
        let is_styles = |tag: &BytesStart| attribute(tag, "Type").is_some_and(|kind| kind.ends_with("/styles"));
        let path = self.target(&self.workbook.clone(), is_styles)?;
        let mut formats = BTreeSet::from(PERCENT_FORMATS.map(str::to_owned));
        let (mut styles, mut next) = (BTreeSet::new(), None);
        self.visit_all(&path, |tag| match tag.local_name().as_ref() {
            "numFmt" if next.is_none() && attribute(tag, "formatCode").is_some_and(|code| is_percent(&code)) => {
                formats.extend(attribute(tag, "numFmtId"))
            }
            "cellXfs" => next = Some(0),
            "xf" => {
                styles.extend(next.filter(|_| attribute(tag, "numFmtId").is_some_and(|id| formats.contains(&id))));
                next = next.map(|index| index + 1);
            }
            _ => {}
        })?;
        Some(styles)
    }

    /// The column of each merged cell that covers several rows, with its first and last line.
    pub fn merged_down(&mut self, sheet: &str) -> Option<Vec<(usize, [usize; 2])>> {
        let (path, mut merged) = (self.sheet_path(sheet)?, Vec::new());
        self.visit(&path, "mergeCell", |tag| {
            let corners = attribute(tag, "ref").and_then(|cells| {
                let (first, last) = cells.split_once(':')?;
                place(first).zip(place(last))
            });
            if let Some(((top, column), (bottom, _))) = corners.filter(|(first, last)| last.0 > first.0) {
                merged.push((column, [top, bottom]));
            }
        })?;
        Some(merged)
    }

    /// Their numbers, from 1.
    pub fn hidden_rows(&mut self, sheet: &str) -> Option<BTreeSet<usize>> {
        let path = self.sheet_path(sheet)?;
        let (mut hidden, mut line) = (BTreeSet::new(), 0_usize);
        self.visit(&path, "row", |tag| {
            line = attribute(tag, "r").and_then(|number| number.parse().ok()).unwrap_or(line.saturating_add(1));
            hidden.extend(is_set(tag, "hidden").then_some(line));
        })?;
        Some(hidden)
    }

    /// The path that one of a part's relationships leads to.
    fn target(&mut self, part: &str, is_wanted: impl Fn(&BytesStart) -> bool) -> Option<String> {
        let (folder, name) = part.split_at(part.rfind('/').map_or(0, |slash| slash + 1));
        let mut target = None;
        self.visit(&format!("{folder}_rels/{name}.rels"), "Relationship", |tag| {
            if is_wanted(tag) {
                target = attribute(tag, "Target");
            }
        })?;
        target.map(|target| target.strip_prefix('/').map_or_else(|| format!("{folder}{target}"), str::to_owned))
    }

    fn visit(&mut self, path: &str, name: &str, mut each: impl FnMut(&BytesStart)) -> Option<()> {
        self.visit_all(path, |tag| {
            if tag.local_name().as_ref() == name {
                each(tag);
            }
        })
    }

    fn visit_all(&mut self, path: &str, mut each: impl FnMut(&BytesStart)) -> Option<()> {
        let mut reader = quick_xml::Reader::from_reader(BufReader::new(self.archive.by_name(path).ok()?));
        let mut buffer = Vec::new();
        loop {
            buffer.clear();
            match reader.read_event_into(&mut buffer).ok()? {
                Event::Start(tag) | Event::Empty(tag) => each(&tag),
                Event::Eof => return Some(()),
                _ => {}
            }
        }
    }
}

/// A sign in quotes or after a backslash is only printed, and scales nothing.
fn is_percent(format: &str) -> bool {
    format.replace("\\%", "").split('"').step_by(2).any(|bare| bare.contains('%'))
}

/// The line and column of an address such as `C5`.
fn place(address: &str) -> Option<(usize, usize)> {
    let (column, line) = corner(address)?;
    Some((line?, column))
}

pub(super) fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let found = tag.attributes().flatten().find(|attribute| attribute.key.local_name().as_ref() == name)?;
    Some(found.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
}

fn is_set(tag: &BytesStart, name: &str) -> bool {
    matches!(attribute(tag, name).as_deref(), Some("1" | "true"))
}
