//! Readings that their own file would not take. They stay in memory, and a copy goes wherever one can.

use std::path::{Path, PathBuf};

use super::Sheet;
use crate::disk;
use crate::error::Error;
use crate::laboratory::Laboratory;

const MARK: &str = ".unsaved-";
const MOST_COPIES: u32 = 1000;

pub(super) struct Rescue {
    /// Where a copy may go, if not beside the file.
    elsewhere: Vec<PathBuf>,
    copy: Option<PathBuf>,
}

/// How the names of a file's copies start.
fn start_of_copies(path: &Path) -> String {
    format!("{}{MARK}", path.file_name().unwrap_or_default().display())
}

impl Rescue {
    pub fn new(laboratory: Option<&Laboratory>) -> Rescue {
        let mut elsewhere = Vec::from_iter(laboratory.map(|laboratory| laboratory.folder().to_owned()));
        elsewhere.push(std::env::temp_dir());
        elsewhere.retain(|folder| laboratory.is_none_or(|laboratory| laboratory.admit(folder).is_ok()));
        Rescue { elsewhere, copy: None }
    }

    /// Copies the sheet. It gives the `trouble` with what the technician needs so that nothing of `row` is lost.
    pub fn keep(&mut self, sheet: &Sheet, row: usize, trouble: &Error) -> Error {
        let cells = sheet.headings.iter().zip(&sheet.rows[row]).filter(|(_, cell)| !cell.is_empty());
        let cells: Vec<String> = cells.map(|(heading, cell)| format!("{} = {cell}", heading.text)).collect();
        let fix = match self.copy(sheet) {
            Ok(copy) => {
                format!("all readings are also in {}. If you stop, put it in that file's place", copy.display())
            }
            Err(error) => format!("write it down, since no copy could be made either ({})", error.cause()),
        };
        let unsaved = Error::plain(format!("this cycle is not saved yet: {}", cells.join(", ")), fix);
        Error::new([trouble.faults(), unsaved.faults()].concat(), 0)
    }

    fn copy(&mut self, sheet: &Sheet) -> Result<PathBuf, Error> {
        // An earlier copy is brought up to date, so that there is only one.
        let mut copied = match &self.copy {
            Some(copy) => write(copy.clone(), sheet),
            None => write_in(sheet.path.parent().unwrap_or(Path::new("")), sheet),
        };
        for folder in &self.elsewhere {
            copied = copied.or_else(|_| write_in(folder, sheet));
        }
        copied.inspect(|copy| self.copy = Some(copy.clone()))
    }

    /// Once the file itself is saved. It gives a warning, if the copy stays.
    pub fn discard(&mut self) -> Option<String> {
        let copy = self.copy.take()?;
        match std::fs::remove_file(&copy) {
            Err(error) if error.kind() != std::io::ErrorKind::NotFound => {
                Some(Error::io("delete the spare copy", &copy, &error).in_words())
            }
            _ => None,
        }
    }

    /// A warning for each copy that an earlier weighing has left beside a file.
    pub fn left_beside(path: &Path) -> Result<Vec<String>, Error> {
        let (folder, start) = (Path::new(".").join(path.with_file_name("")), start_of_copies(path));
        let copies = disk::entries(&folder)?.into_iter().filter(|entry| entry.name.starts_with(&start));
        let warning = |copy: disk::Entry| {
            format!(
                "Warning: {} holds readings that could not be saved earlier. To go on from them, stop, and put it in the place of {}. Otherwise delete it.",
                copy.name,
                path.display()
            )
        };
        Ok(copies.map(warning).collect())
    }
}

fn write_in(folder: &Path, sheet: &Sheet) -> Result<PathBuf, Error> {
    for number in 1..=MOST_COPIES {
        let path = folder.join(format!("{}{number}", start_of_copies(&sheet.path)));
        if !disk::exists(&path)? {
            return write(path, sheet);
        }
    }
    Err(Error::plain(format!("{} is full of earlier copies", folder.display()), "delete them"))
}

fn write(path: PathBuf, sheet: &Sheet) -> Result<PathBuf, Error> {
    disk::replace(&path, &sheet.bytes()).map_err(|error| Error::io("write", &path, &error))?;
    Ok(path)
}
