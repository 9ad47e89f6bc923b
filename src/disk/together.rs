//! Replacing several files together: however a program ends, either all of them change or none does.
//!
//! The new files are written beside the old ones, and then listed. Renaming the first is the moment of the change.
//! Whoever next takes the lock finds that list, and finishes the renaming, or undoes it if it had not begun.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::folder::is_absence;
use super::write::{check_writable, flush_folder, folder_of};
use super::{exists, read_if_there};
use crate::error::Error;
use crate::limits;

/// Beside the files that are changed. Nothing in it outlasts a change but empty locks and caches.
pub(crate) const WORKING_FOLDER: &str = ".ponderal";

/// The right to change a file and those that go with it. The system lets go of it however the program ends.
pub(crate) struct Lock {
    folder: PathBuf,
    list: PathBuf,
    _held: File,
}

pub(crate) struct Replacement {
    /// From the folder of the file that is locked.
    pub name: String,
    /// What it holds now, if it is there.
    pub old: Option<Vec<u8>>,
    pub new: Vec<u8>,
}

#[derive(Serialize, Deserialize)]
struct Listed {
    name: String,
    old_sha256: Option<String>,
}

/// The working folder within a folder, which is made if it is not there.
pub(crate) fn working_folder(folder: &Path) -> io::Result<PathBuf> {
    let working = folder.join(WORKING_FOLDER);
    match fs::create_dir(&working) {
        Ok(()) => fs::write(working.join(".gitignore"), "*\n")?,
        Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
        Err(error) => return Err(error),
    }
    Ok(working)
}

fn working_file(main: &Path, ending: &str) -> PathBuf {
    let name = main.file_name().unwrap_or_default().to_string_lossy();
    folder_of(main).join(WORKING_FOLDER).join(format!("{name}.{ending}"))
}

impl Lock {
    /// Waits for any other holder, and settles what a stopped program has left.
    pub fn take(main: &Path) -> Result<Lock, Error> {
        let folder = folder_of(main).to_owned();
        let hold = || {
            working_folder(&folder)?;
            let file = File::options().create(true).write(true).truncate(false).open(working_file(main, "lock"))?;
            file.lock().map(|()| file)
        };
        let held = hold().map_err(|error| Error::io("write in", &folder, &error))?;
        let lock = Lock { folder, list: working_file(main, "pending"), _held: held };
        lock.settle()?;
        Ok(lock)
    }

    /// Keeps changes out while the files are read. It writes only to settle one that was cut short.
    pub fn for_reading(main: &Path) -> Result<Option<File>, Error> {
        let path = working_file(main, "lock");
        loop {
            let file = match File::open(&path) {
                Ok(file) => file,
                Err(error) if is_absence(&error) || error.kind() == io::ErrorKind::InvalidFilename => return Ok(None),
                Err(error) => return Err(Error::io("read", &path, &error)),
            };
            file.lock_shared().map_err(|error| Error::io("lock", &path, &error))?;
            if !exists(&working_file(main, "pending"))? {
                return Ok(Some(file));
            }
            drop(file);
            Lock::take(main)?;
        }
    }

    /// The first file should be the one that people look at, since the change counts once that is replaced.
    pub fn replace(&self, files: &[Replacement]) -> Result<(), Error> {
        let listed: Vec<Listed> =
            files.iter().map(|file| Listed { name: file.name.clone(), old_sha256: digest(&file.old) }).collect();
        let prepared = self.prepare(files, &listed).and_then(|()| self.begin(&listed));
        if prepared.is_err() {
            // The first error is the one to report, and the next holder of the lock clears what stays.
            let _ = self.discard(&listed);
            return prepared;
        }
        self.finish(&listed)
    }

    fn prepare(&self, files: &[Replacement], listed: &[Listed]) -> Result<(), Error> {
        for file in files {
            let target = self.path(&file.name);
            let staged = check_writable(&target).and_then(|()| write(&staged(&target), &file.new));
            staged.map_err(|error| Error::io("write", &target, &error))?;
        }
        let list = serde_json::to_vec(listed).unwrap_or_default();
        let written = write(&self.list, &list).and_then(|()| flush_folder(folder_of(&self.list)));
        written.map_err(|error| Error::io("write", &self.list, &error))
    }

    /// An editor takes no lock, so it may have saved while the change was being worked out.
    fn begin(&self, listed: &[Listed]) -> Result<(), Error> {
        for file in listed {
            if !self.is_as_listed(file)? {
                return Err(Error::plain(
                    format!("another program has just changed {}", self.path(&file.name).display()),
                    "make the change again",
                ));
            }
        }
        listed.iter().take(1).try_for_each(|first| self.rename(first))
    }

    fn finish(&self, listed: &[Listed]) -> Result<(), Error> {
        for file in listed {
            let staged = staged(&self.path(&file.name));
            if !exists(&staged)? {
                continue;
            }
            // What an editor has saved since a program was stopped must not be undone.
            if self.is_as_listed(file)? { self.rename(file)? } else { remove(&staged)? }
        }
        flush_folder(&self.folder).map_err(|error| Error::io("write in", &self.folder, &error))?;
        remove(&self.list)
    }

    fn discard(&self, listed: &[Listed]) -> Result<(), Error> {
        // The first goes last, since its absence would say that the change has begun.
        remove(&self.list)?;
        listed.iter().rev().try_for_each(|file| remove(&staged(&self.path(&file.name))))
    }

    fn settle(&self) -> Result<(), Error> {
        let Some(list) = read_if_there(&self.list, limits::TEXT_FILE_BYTES)? else { return Ok(()) };
        // A list that was cut short was written before any file changed.
        let listed: Vec<Listed> = serde_json::from_slice(&list).unwrap_or_default();
        match listed.first() {
            Some(first) if !exists(&staged(&self.path(&first.name)))? => self.finish(&listed),
            _ => self.discard(&listed),
        }
    }

    fn is_as_listed(&self, file: &Listed) -> Result<bool, Error> {
        Ok(digest(&read_if_there(&self.path(&file.name), limits::JOURNAL_BYTES)?) == file.old_sha256)
    }

    fn rename(&self, file: &Listed) -> Result<(), Error> {
        let target = self.path(&file.name);
        fs::rename(staged(&target), &target).map_err(|error| Error::io("write", &target, &error))
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.join(name.replace('\\', "/"))
    }
}

/// Always the same name, so that a stopped program's files do not pile up.
fn staged(target: &Path) -> PathBuf {
    target.with_file_name(format!(".ponderal-{}.new", target.file_name().unwrap_or_default().to_string_lossy()))
}

fn digest(bytes: &Option<Vec<u8>>) -> Option<String> {
    bytes.as_ref().map(|bytes| hex::encode(Sha256::digest(bytes)))
}

fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut file = File::create(path)?;
    file.write_all(bytes)?;
    file.sync_all()
}

fn remove(path: &Path) -> Result<(), Error> {
    match fs::remove_file(path) {
        Err(error) if !is_absence(&error) => Err(Error::io("remove", path, &error)),
        _ => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const NAMES: [&str; 3] = ["table.csv", "job.toml", "job.journal"];

    /// Stops a change after so many of its files were renamed, and gives what the next reader finds.
    fn stopped_after(renamed: usize, meanwhile: impl Fn(&Path)) -> [String; 3] {
        let folder = tempfile::tempdir().unwrap();
        let main = folder.path().join("job.toml");
        NAMES.iter().for_each(|name| fs::write(folder.path().join(name), "old").unwrap());
        let files = NAMES.map(|name| Replacement { name: name.into(), old: Some("old".into()), new: "new".into() });
        let listed = files.each_ref().map(|file| Listed { name: file.name.clone(), old_sha256: digest(&file.old) });

        let lock = Lock::take(&main).unwrap();
        lock.prepare(&files, &listed).unwrap();
        listed[..renamed].iter().for_each(|file| lock.rename(file).unwrap());
        drop(lock);
        meanwhile(folder.path());

        drop(Lock::for_reading(&main).unwrap());
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), NAMES.len() + 1);
        NAMES.map(|name| fs::read_to_string(folder.path().join(name)).unwrap())
    }

    #[test]
    fn a_change_that_is_cut_short_at_any_step_is_whole_or_not_at_all() {
        assert_eq!(stopped_after(0, |_| {}), ["old"; 3]);
        for renamed in 1..=3 {
            assert_eq!(stopped_after(renamed, |_| {}), ["new"; 3]);
        }
    }

    #[test]
    fn what_an_editor_saves_after_the_stop_is_kept() {
        let edit = |folder: &Path| fs::write(folder.join("job.toml"), "edited").unwrap();
        assert_eq!(stopped_after(1, edit), ["new", "edited", "new"]);
    }
}
