//! New jobs: from a plan, or as a copy to practise on.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use toml_edit::Item;

use super::draft::Draft;
use super::entry::Home;
use super::journal::{Journal, Kind, Note, Step};
use super::papers::{Papers, saved_like};
use super::store::{Store, check_place, journal_path, name_of};
use crate::disk::{self, Lock, Replacement, read_if_there};
use crate::error::Error;
use crate::input::Holds;
use crate::laboratory::Laboratory;
use crate::laboratory::plan::Plan;
use crate::laboratory::statement::statement;
use crate::limits;

/// Writes a plan as a job. `origin` is the journal's first entry, and `remark` a comment at the procedure's top.
/// Gives the files that it wrote.
pub(crate) fn create(
    laboratory: &Laboratory,
    path: &Path,
    plan: &Plan,
    by: &str,
    origin: &str,
    remark: Option<&str>,
) -> Result<Vec<PathBuf>, Error> {
    let (procedure, tables) = plan.files(&path.file_stem().unwrap_or_default().to_string_lossy());
    let procedure = remark.map_or(String::new(), |remark| format!("# {remark}\n")) + &procedure;
    let tables = tables.into_iter().map(|(name, table)| (name, table.into_bytes())).collect();
    write_new(path, Papers { procedure: procedure.into_bytes(), tables }, Some(laboratory), by, origin)
}

/// Writes a procedure that has no plan and no table of its own, such as a barometer's.
pub(crate) fn create_as_written(
    laboratory: &Laboratory,
    path: &Path,
    procedure: Vec<u8>,
    by: &str,
) -> Result<(), Error> {
    let papers = Papers { procedure, tables: BTreeMap::new() };
    write_new(path, papers, Some(laboratory), by, "The job was begun").map(drop)
}

/// A place in the folder of procedures that no job has, named after an order.
pub(crate) fn new_path(laboratory: &Laboratory, order: &str) -> Result<PathBuf, Error> {
    let folder = laboratory.folder().join("procedures");
    laboratory.admit(&folder)?;
    std::fs::create_dir_all(&folder).map_err(|error| Error::io("write", &folder, &error))?;
    let stem = format!("job-{}", crate::archive::file_name(order));
    let mut name = stem.clone();
    for number in 2.. {
        let is_taken = |ending: &str| disk::exists(&folder.join(format!("{name}.{ending}")));
        if !is_taken("toml")? && !is_taken("csv")? {
            break;
        }
        name = format!("{stem}-{number}");
    }
    Ok(folder.join(format!("{name}.toml")))
}

fn write_new(
    path: &Path,
    papers: Papers,
    laboratory: Option<&Laboratory>,
    by: &str,
    origin: &str,
) -> Result<Vec<PathBuf>, Error> {
    // A journal outlives its job's files, and goes on for the next job of that name.
    let name = name_of(&journal_path(path));
    let earlier = read_if_there(&journal_path(path), limits::JOURNAL_BYTES)?;
    let mut journal = Journal::parse(&name, earlier.as_deref().unwrap_or_default())?;
    let by = statement(by, "name of who plans the job")?;
    journal.add(Step::new(&by, Kind::Begun, None, vec![Note::new(origin)]), papers.contents());

    // The procedure comes first, since whoever opens it finishes a job that a stopped program has left half written.
    let files = [(name_of(path), papers.procedure)].into_iter().chain(papers.tables);
    let mut files: Vec<Replacement> = files.map(|(name, new)| Replacement { name, old: None, new }).collect();
    let paths: Vec<PathBuf> = files.iter().map(|file| path.with_file_name(&file.name)).collect();
    for (place, path) in paths.iter().enumerate() {
        check_place(path, laboratory)?;
        if disk::exists(path)? || paths[..place].contains(path) || name_of(path) == name {
            let cause = format!("{} is already there, and may hold readings", path.display());
            return Err(Error::plain(cause, "give the job another name, which ends in .toml"));
        }
    }
    files.push(Replacement { name, old: earlier, new: journal.text.into_bytes() });
    Lock::take(path)?.replace(&files)?;
    Ok(paths)
}

/// The job to practise on: a copy with no readings, unless this one is for practice already. A practice
/// that was begun on the same plan goes on.
pub(crate) fn for_practice(path: &Path, laboratory: Option<&Laboratory>, by: &str) -> Result<PathBuf, Error> {
    let original = Draft::new(path, Store::read(path, laboratory)?.papers)?;
    if is_for_practice(&original) {
        return Ok(path.to_owned());
    }
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let mut number = 1;
    loop {
        let name = if number == 1 { format!("{stem}-practice") } else { format!("{stem}-practice-{number}") };
        let (copy, papers) = (path.with_file_name(format!("{name}.toml")), emptied(&original, &name));
        if !disk::exists(&copy)? {
            write_new(&copy, papers, laboratory, by, &format!("The job was copied from {stem}, for practice"))?;
            return Ok(copy);
        }
        let journal = Store::read(&copy, laboratory)?.journal;
        if journal.contents_after(journal.start() + 1) == papers.contents() && journal.cancellation().is_none() {
            return Ok(copy);
        }
        number += 1;
    }
}

/// It has been practised on, or it is marked as simulated and has no readings.
fn is_for_practice(job: &Draft) -> bool {
    let mut is_blank = true;
    for entry in job.entries() {
        let Some(table) = &entry.table else {
            is_blank &= matches!(entry.home, Home::Missing(_) | Home::Nowhere);
            continue;
        };
        for row in 0..table.rows.len() {
            if !table.get(row, "simulated").is_empty() {
                return true;
            }
            is_blank &= !table.has_readings(row);
        }
    }
    is_blank && job.document.item("simulated").and_then(Item::as_bool) == Some(true)
}

/// The same plan, marked as simulated, with tables of its own that have no readings.
fn emptied(original: &Draft, name: &str) -> Papers {
    let mut copy = original.clone();
    let mut tables = BTreeMap::new();
    copy.document.set("simulated", Some(true.into()));
    for (mut entry, number) in original.entries().into_iter().zip(1..) {
        if matches!(entry.home, Home::Nowhere) {
            continue;
        }
        let file = if number == 1 { format!("{name}.csv") } else { format!("{name}-readings-{number}.csv") };
        copy.set_key(&entry, "readings", Some(file.as_str().into()));
        copy.set_key(&entry, "exclude", None);
        let excluded: Vec<usize> = (0..entry.rows()).filter(|&row| entry.exclusion(row).is_some()).collect();
        // Where the keys say what is weighed, the guided weighing makes the table.
        let names_sides = entry.names_sides();
        let Some(table) = entry.table.as_mut().filter(|_| names_sides) else { continue };
        excluded.into_iter().rev().for_each(|row| table.remove(row));
        let entered = table.columns_that(|holds| holds != Holds::Text).into_iter().chain(table.column("serial"));
        for column in entered.collect::<Vec<_>>() {
            (0..table.rows.len()).for_each(|row| table.set(row, column, ""));
        }
        tables.insert(file, saved_like(&table.text(), None));
    }
    Papers { procedure: copy.papers().procedure, tables }
}
