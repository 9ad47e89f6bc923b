//! A job's readings: typed or pasted into a grid, or uploaded.

use std::path::Path;

use serde_json::{Value, json};

use crate::archive::{Job, file_name, schedule};
use crate::bench::Sheet;
use crate::error::Error;
use crate::input::options::look_at;
use crate::input::{Account, Data, Mapping};
use crate::workbench::editing::{Document, unused, version};
use crate::workbench::reply::{Form, Reply, encoded, go_to, sentences};
use crate::workbench::{Workbench, today};

/// These say what is weighed, and are not typed.
const LABELS: [&str; 6] = ["a", "b", "comparator", "cycle", "simulated", "serial"];
const MOST_ROWS: usize = 1000;

fn sheets(workbench: &Workbench, procedure: &Path) -> Vec<(String, Sheet)> {
    let tasks = schedule(procedure, Some(&workbench.laboratory)).map_or(Vec::new(), |schedule| schedule.tasks);
    let open = |task: crate::input::Task| {
        let path = procedure.with_file_name(task.file.replace('\\', "/"));
        let sheet = workbench.laboratory.admit(&path).and_then(|()| Sheet::open(path)).ok()?;
        (sheet.column(&task.readings.first()?.0).is_some() && sheet.rows.len() <= MOST_ROWS)
            .then_some((task.file, sheet))
    };
    tasks.into_iter().filter_map(open).collect()
}

/// What is wrong with a cell; its fix stands below the grid. One that is only empty is not at fault yet.
fn fault_at(sheet: &Sheet, faults: Option<&Error>, row: usize, column: usize) -> String {
    let is_here = |fault: &&crate::Fault| {
        fault.line == Some(row + 2)
            && fault.column == Some(column as u16)
            && fault.file.as_deref().map(Path::new) == Some(&sheet.path)
    };
    let fault =
        faults.into_iter().flat_map(Error::faults).find(is_here).filter(|_| !sheet.rows[row][column].is_empty());
    fault.map_or(String::new(), |fault| fault.cause.clone())
}

fn grid(file: &str, sheet: &Sheet, faults: Option<&Error>) -> Value {
    let row = |(row, cells): (usize, &Vec<String>)| {
        let cell = |(column, text): (usize, &String)| {
            let heading = &sheet.headings[column];
            json!({ "name": format!("{row}-{column}"), "text": text, "is_label": LABELS.contains(&heading.name.as_str()), "label": format!("{}, row {}", heading.text, row + 1), "error": fault_at(sheet, faults, row, column) })
        };
        cells.iter().enumerate().map(cell).collect::<Vec<_>>()
    };
    json!({ "file": file, "version": version(&sheet.path), "headings": sheet.headings.iter().map(|heading| &heading.text).collect::<Vec<_>>(), "rows": sheet.rows.iter().enumerate().map(row).collect::<Vec<_>>() })
}

pub(super) fn grids(workbench: &Workbench, procedure: &Path, faults: Option<&Error>) -> Vec<Value> {
    sheets(workbench, procedure).iter().map(|(file, sheet)| grid(file, sheet, faults)).collect()
}

/// Whatever is typed is saved, right or wrong, so that none of it is lost.
pub(super) fn save(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    let procedure = workbench.procedure(form)?;
    let found = sheets(workbench, &procedure).into_iter().find(|(file, _)| file == form.get("file"));
    let (file, mut sheet) =
        found.ok_or_else(|| Error::plain("the procedure no longer has this table", "open the page again"))?;
    for (row, cells) in sheet.rows.iter_mut().enumerate() {
        for (column, cell) in cells.iter_mut().enumerate() {
            *cell = form.sent(&format!("{row}-{column}")).unwrap_or(cell).replace(['\n', '\r'], " ");
        }
    }
    if let Err(error) = workbench.save(&sheet.path, form.get("version"), &sheet.bytes()) {
        return Ok(Reply::Json(json!({ "refused": sentences(&error) })));
    }
    let faults = Job::read(&procedure, Some(&workbench.laboratory)).err();
    Ok(Reply::Json(json!({ "grid": grid(&file, &sheet, faults.as_ref()), "faults": faults.as_ref().map(sentences) })))
}

/// Keeps an upload under a new name in a folder of the laboratory, and gives that name.
pub(super) fn keep(workbench: &Workbench, folder: &str, form: &Form) -> Result<String, Error> {
    let (folder, own) = (workbench.path(folder)?, file_name(form.get("file")));
    let ending = if [".csv", ".xlsx", ".xls", ".ods"].iter().any(|ending| own.to_lowercase().ends_with(ending)) {
        ""
    } else {
        ".txt"
    };
    let path = unused(|number| folder.join(format!("upload-{number}-{own}{ending}")));
    workbench.save(&path, &version(&path), &form.bytes)?;
    Ok(path.file_name().unwrap_or_default().to_string_lossy().into_owned())
}

pub(super) fn upload(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    go_to(&format!("/preview?name={}&file=", encoded(form.get("name"))), &keep(workbench, "procedures", form)?)
}

fn look(workbench: &Workbench, form: &Form) -> Result<(Vec<Account>, Option<Error>), Error> {
    let path = workbench.path(&format!("procedures/{}", form.get("file")))?;
    look_at(&|| Data::stream(&path), &Mapping::default(), today())
}

pub(super) fn preview(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    let (accounts, faults) = look(workbench, form)?;
    Ok(Reply::Page(
        "upload",
        json!({ "name": form.get("name"), "file": form.get("file"), "version": version(&workbench.procedure(form)?), "accounts": accounts, "errors": faults.as_ref().map(sentences) }),
    ))
}

/// Makes an upload the readings of a job's only comparison.
pub(super) fn accept(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    let (mut document, (accounts, _)) = (Document::open(workbench.procedure(form)?)?, look(workbench, form)?);
    if document.count("comparison") != 1 {
        return Err(Error::plain("this job has several tables of readings", "paste the readings into their grids"));
    }
    let has = |meaning: &str| {
        accounts.iter().flat_map(|account| &account.columns).any(|column| column.read_as.as_deref() == Some(meaning))
    };
    // A plan has its sides in its table, and a comparator's own file has none.
    for (_, sheet) in
        sheets(workbench, &document.path).iter().filter(|(_, sheet)| !has("a") && sheet.column("a").is_some())
    {
        for key in
            ["a", "b", "comparator"].into_iter().filter(|key| sheet.column(key).is_some() && !sheet.rows.is_empty())
        {
            if (0..sheet.rows.len()).any(|row| sheet.get(row, key) != sheet.get(0, key)) {
                return Err(Error::plain(
                    "the file does not say which weights each row is of",
                    "add the columns a, b and comparator, or paste the readings into the grid",
                ));
            }
            document.set(
                &format!("comparison.0.{key}"),
                Some(if key == "comparator" {
                    sheet.get(0, key).into()
                } else {
                    sheet.get(0, key).split(" + ").collect()
                }),
            );
        }
    }
    if has("A2") && ["ABA", "ABBA"].contains(&document.text("comparison.0.cycle").as_str()) {
        document.set("comparison.0.cycle", Some(if has("B2") { "ABBA" } else { "ABA" }.into()));
    }
    document.set("comparison.0.readings", Some(form.get("file").into()));
    workbench.save(&document.path, form.get("version"), document.tree.to_string().as_bytes())?;
    go_to("/job?name=", form.get("name"))
}
