//! `POST /readings`: one of a job's tables as its file has it, with each cell named by its row and column.
//!
//! The pages use `/cells`. This is for programs that were written against the first release.

use std::collections::BTreeMap;
use std::path::Path;

use serde::Deserialize;
use serde_json::{Value, json};

use super::opened::Named;
use super::paste::{self, Place};
use super::sheet::{MOST_ROWS, key_of};
use crate::disk::Source;
use crate::error::{Error, Fault};
use crate::input::{Schedule, Task, excludes, is_reason};
use crate::laboratory::jobs::{Job, Operation, is_upload};
use crate::laboratory::reading;
use crate::laboratory::weighing::Sheet;
use crate::quantity::{DecimalMark, parse_numeral, print};
use crate::workbench::Workbench;
use crate::workbench::web::{Refusal, Reply, given};

/// These say which cycle a row is, so its repetition has them too.
const IDENTITY: [&str; 6] = ["a", "b", "comparator", "run", "cycle", "round"];
/// These say what is weighed, and are not typed.
const LABELS: [&str; 6] = ["a", "b", "comparator", "cycle", "simulated", "serial"];
const EXCLUDED: &str = "excluded";

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct TableForm {
    name: String,
    version: String,
    file: String,
    /// A block as JSON, and the name of its first cell.
    paste: String,
    at: String,
    /// The row to repeat, from 0.
    repeat: String,
    /// By names such as `0-3`.
    #[serde(flatten)]
    cells: BTreeMap<String, String>,
}

struct Grid {
    file: String,
    /// It always has a column `excluded`.
    sheet: Sheet,
    /// Whether the file has that column too.
    has_exclusions: bool,
    has_semicolons: bool,
    /// Each row's line in the file.
    lines: Vec<usize>,
    /// The columns of a cycle's readings.
    readings: Vec<usize>,
    /// What the procedure says is weighed, where no column does.
    sides: Vec<(String, String)>,
}

fn sides(task: &Task, schedule: &Schedule, sheet: &Sheet) -> Vec<(String, String)> {
    let loads = task.weighings.first().filter(|_| !task.names_sides).map_or(&[][..], |(loads, _)| loads);
    let side = |(place, load): (usize, &Vec<usize>)| {
        let names: Vec<&str> =
            task.readings.iter().filter(|(_, own)| *own == place).map(|(name, _)| name.as_str()).collect();
        let ids: Vec<&str> =
            load.iter().filter_map(|&weight| Some(schedule.weights.get(weight)?.id.as_str())).collect();
        (names.join(", "), ids.join(" + "))
    };
    let comparator = task.comparator.and_then(|index| schedule.comparators.get(index));
    let comparator = comparator.filter(|_| sheet.column("comparator").is_none());
    loads.iter().enumerate().map(side).chain(comparator.map(|own| ("Comparator".to_owned(), own.id.clone()))).collect()
}

/// As the job was last seen. An upload has no grid: it is the original observation, and is never written to.
fn grids(job: &Job) -> Vec<Grid> {
    // A job or a table that cannot be read has no grid. Reading the job says why, on the same page.
    let Ok(schedule) = job.schedule() else { return Vec::new() };
    let open = |task: &Task| {
        let path = job.path().with_file_name(task.file.replace('\\', "/"));
        let mut sheet = Sheet::parse(path, Some(job.table(&task.file)?.to_vec())).ok()?;
        sheet.column(&task.readings.first()?.0).filter(|_| sheet.rows.len() <= MOST_ROWS)?;
        let text = Source::decode(task.file.clone(), sheet.on_disk()).ok()?.text;
        let has_exclusions = sheet.column(EXCLUDED).is_some();
        sheet.ensure(EXCLUDED);
        let lines: Vec<usize> =
            text.lines().zip(1..).filter(|(line, _)| !line.is_empty()).map(|(_, number)| number).skip(1).collect();
        Some(Grid {
            file: task.file.clone(),
            has_exclusions,
            has_semicolons: text.lines().next().is_some_and(|line| line.contains(';')),
            lines: if lines.len() == sheet.rows.len() { lines } else { Vec::new() },
            readings: task.readings.iter().filter_map(|(name, _)| sheet.column(name)).collect(),
            sides: sides(task, &schedule, &sheet),
            sheet,
        })
    };
    schedule.tasks.iter().filter(|task| !is_upload(&task.file)).filter_map(open).collect()
}

/// Each fault as a sentence. One in a grid names the row that the page shows, and not the file's line.
fn by_rows(grids: &[Grid], error: &Error) -> Vec<String> {
    let place =
        |fault: &Fault| grids.iter().find_map(|grid| Some(format!("row {} of {}", grid.row_of(fault)? + 1, grid.file)));
    let objections = Refusal::of(error, place).objections.into_iter();
    objections.map(|own| own.field.map_or(own.text.clone(), |place| format!("{} ({place})", own.text))).collect()
}

impl Grid {
    fn row_of(&self, fault: &Fault) -> Option<usize> {
        let line = fault.line.filter(|_| fault.file.as_deref().map(Path::new) == Some(&self.sheet.path))?;
        self.lines.iter().position(|own| *own == line)
    }

    fn kind_of(&self, column: usize) -> &'static str {
        match self.sheet.headings[column].name.as_str() {
            EXCLUDED => "reason",
            name if LABELS.contains(&name) => "label",
            _ => "value",
        }
    }

    /// Changes when a cell's name comes to mean another cell.
    fn layout(&self) -> String {
        let mut parts: Vec<&str> = self.sheet.headings.iter().map(|heading| heading.text.as_str()).collect();
        for row in &self.sheet.rows {
            let labels = row.iter().enumerate().filter(|(column, _)| self.kind_of(*column) == "label");
            parts.extend(labels.map(|(_, text)| text.as_str()));
            parts.push("\n");
        }
        key_of(&parts.join("\t"))
    }

    fn view(&self, revision: &str, faults: Option<&Error>) -> Value {
        let sheet = &self.sheet;
        let row = |(row, cells): (usize, &Vec<String>)| {
            let cell = |(column, text): (usize, &String)| {
                // A cell that is only empty is not at fault yet. The fix stands below the grid.
                let is_here = |fault: &&Fault| {
                    !text.is_empty() && fault.column_index() == Some(column) && self.row_of(fault) == Some(row)
                };
                let fault = faults.into_iter().flat_map(Error::faults).find(is_here);
                json!({
                    "name": format!("{row}-{column}"), "text": text, "kind": self.kind_of(column), "is_label": self.kind_of(column) == "label",
                    "label": format!("{}, row {}", sheet.headings[column].text, row + 1), "error": fault.map_or("", |fault| &fault.cause),
                })
            };
            cells.iter().enumerate().map(cell).collect::<Vec<_>>()
        };
        json!({
            "file": self.file, "version": revision, "layout": self.layout(), "sides": self.sides,
            "headings": sheet.headings.iter().map(|heading| &heading.text).collect::<Vec<_>>(),
            "rows": sheet.rows.iter().enumerate().map(row).collect::<Vec<_>>(),
            "excluded": (0..sheet.rows.len()).map(|row| excludes(sheet.get(row, EXCLUDED))).collect::<Vec<_>>(),
        })
    }

    /// `at` is a cell's name, and `block` its rows of cells as JSON. It gives the new text of each cell, by its name.
    fn paste(&mut self, at: &str, block: &str) -> Result<Value, String> {
        let place = at.split_once('-').and_then(|(row, column)| row.parse().ok().zip(column.parse::<usize>().ok()));
        let ((row, first), block) = place
            .zip(serde_json::from_str::<Vec<Vec<String>>>(block).ok())
            .ok_or("The block or its place cannot be read.")?;
        let columns: Vec<usize> =
            (first..self.sheet.headings.len()).filter(|&column| self.kind_of(column) == "value").collect();
        let place = |column: &usize| Place {
            heading: self.sheet.headings[*column].clone(),
            is_reading: self.readings.contains(column),
        };
        let places: Vec<Place> = columns.iter().map(place).collect();
        let lines = paste::fit(&block, &places, self.sheet.rows.len().saturating_sub(row))?;
        let mut cells = BTreeMap::new();
        for (row, line) in (row..).zip(lines) {
            for (&column, text) in columns.iter().zip(line) {
                self.sheet.rows[row][column] = text.trim().replace(['\n', '\r'], " ");
                cells.insert(format!("{row}-{column}"), self.sheet.rows[row][column].clone());
            }
        }
        let news = format!("{} pasted, of the grid's {}.", print::count(lines.len(), "row"), self.sheet.rows.len());
        Ok(json!({ "cells": cells, "news": news }))
    }

    /// The new row goes last, since `exclude` in the procedure may name a cycle by its place.
    fn repeat(&mut self, row: &str) -> Result<Value, String> {
        let sheet = &mut self.sheet;
        let row = row.parse().ok().filter(|row| *row < sheet.rows.len()).ok_or("There is no such row.")?;
        if !is_reason(sheet.get(row, EXCLUDED)) {
            return Err(format!("First write why row {} does not count, under `{EXCLUDED}`.", row + 1));
        } else if sheet.rows.len() >= MOST_ROWS {
            return Err(format!("A grid has up to {MOST_ROWS} rows."));
        }
        let kept = IDENTITY.map(|name| (name, sheet.get(row, name).to_owned()));
        sheet.add_row(sheet.rows.len(), &kept);
        Ok(json!({ "added": sheet.rows.len() }))
    }

    /// The file keeps its separator, which may be all that settles its decimal mark.
    fn into_bytes(mut self) -> Vec<u8> {
        let sheet = &mut self.sheet;
        if !self.has_exclusions && (0..sheet.rows.len()).all(|row| sheet.get(row, EXCLUDED).is_empty()) {
            sheet.headings.pop();
            sheet.rows.iter_mut().for_each(|row| _ = row.pop());
        }
        let bytes = sheet.bytes();
        if !self.has_semicolons {
            return bytes;
        }
        let start = crate::report::sheets::BYTE_ORDER_MARK.to_string().into_bytes();
        let mut writer = csv::WriterBuilder::new().delimiter(b';').from_writer(start);
        for record in csv::ReaderBuilder::new().has_headers(false).from_reader(&bytes[..]).into_records().flatten() {
            let is_number = |text: &&str| parse_numeral(text, Some(DecimalMark::Comma)).is_ok();
            // Writing to memory cannot fail.
            _ = writer
                .write_record(record.iter().map(|cell| cell.strip_prefix('\'').filter(is_number).unwrap_or(cell)));
        }
        writer.into_inner().unwrap_or(bytes)
    }
}

/// Whatever is typed is saved, right or wrong, so that none of it is lost. A paste or a repetition may come with it.
pub(super) fn save(workbench: &Workbench, form: TableForm) -> Result<Reply, Error> {
    Reply::json(&take(workbench, &form).unwrap_or_else(|error| json!({ "refused": Refusal::plain(&error).texts() })))
}

fn take(workbench: &Workbench, form: &TableForm) -> Result<Value, Error> {
    let (file, named) =
        (form.file.as_str(), Named { name: form.name.clone(), version: form.version.clone(), ..Named::default() });
    let gone = || Error::plain("the procedure no longer has this table", "open the page again");
    let mut job = named.as_shown(workbench)?;
    job.schedule()?;
    let mut grid = grids(&job).into_iter().find(|grid| grid.file == file).ok_or_else(gone)?;
    let (read, untouched) = (grid.sheet.on_disk().to_vec(), grid.sheet.rows.clone());
    for (row, cells) in grid.sheet.rows.iter_mut().enumerate() {
        for (column, cell) in cells.iter_mut().enumerate() {
            *cell = form.cells.get(&format!("{row}-{column}")).unwrap_or(cell).replace(['\n', '\r'], " ");
        }
    }
    let mut outcome = match (given(&form.paste), given(&form.repeat)) {
        (Some(block), _) => {
            grid.paste(&form.at, block).map_err(|why| format!("Nothing was pasted, and the grid is as it was. {why}"))
        }
        (None, Some(row)) => grid.repeat(row),
        (None, None) => Ok(json!({})),
    };
    if grid.sheet.rows != untouched {
        let revision = Operation::Revise { file: file.to_owned(), read: Some(read), revised: grid.into_bytes() };
        match job.change(&workbench.person(), revision.into()) {
            Ok(_) => {}
            // The page goes on from the other person's value.
            Err(error) if job.came_too_late() => outcome = Err(Refusal::plain(&error).texts().join(" ")),
            Err(error) => return Err(error),
        }
    }
    let revision = job.status()?.revision.to_string();
    let saved = grids(&job);
    let faults = reading::read(job.path(), Some(&workbench.laboratory)).err();
    let grid = saved.iter().find(|grid| grid.file == file).ok_or_else(gone)?;
    Ok(json!({
        "grid": grid.view(&revision, faults.as_ref()),
        "faults": faults.as_ref().map(|error| by_rows(&saved, error)),
        "done": outcome.as_ref().ok(),
        "declined": outcome.as_ref().err(),
    }))
}
