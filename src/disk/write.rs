//! Writing files so that a failure leaves nothing half written.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use super::folder::is_absence;

/// Unix's number for an access that the permissions deny.
const EACCES: i32 = 13;

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Writes beside `path`, and then gives the finished file that name.
pub(crate) fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    prepare(path, bytes)?.persist(path).map_err(|failure| failure.error)?;
    flush_folder(folder_of(path))
}

/// The same for a cache, which a power cut may lose.
pub(crate) fn replace_unflushed(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut file =
        tempfile::Builder::new().prefix(".ponderal-").make_in(folder_of(path), |path| File::create_new(path))?;
    file.as_file_mut().write_all(bytes)?;
    file.into_temp_path().persist(path).map_err(|failure| failure.error)
}

/// Shows that [`replace`] works by doing it, and leaves the `present` bytes, or no file.
pub(crate) fn rehearse(path: &Path, present: Option<&[u8]>) -> io::Result<()> {
    // A full disk still has room for an empty file.
    drop(prepare(path, &[0; 4096])?);
    replace(path, present.unwrap_or_default())?;
    if present.is_none() { fs::remove_file(path) } else { Ok(()) }
}

/// Whether what is at `path` would give way to a new file, as far as can be told without writing.
pub(crate) fn check_replaceable(path: &Path) -> io::Result<()> {
    // On Windows a folder's read-only mark forbids nothing. A folder that cannot be reached fails below.
    if cfg!(unix) && folder_of(path).metadata().is_ok_and(|folder| folder.permissions().readonly()) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    check_writable(path)
}

/// The same, leaving its folder aside.
pub(crate) fn check_writable(path: &Path) -> io::Result<()> {
    match path.metadata() {
        Err(error) if is_absence(&error) => Ok(()),
        Err(error) => Err(error),
        Ok(existing) if existing.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
        Ok(existing) if !existing.is_file() => Err(io::Error::other("it is not an ordinary file")),
        Ok(existing) if existing.permissions().readonly() => Err(io::ErrorKind::PermissionDenied.into()),
        // This finds another program's lock, an access list and an immutable file.
        Ok(_) => match File::options().write(true).open(path) {
            // On Unix, whoever may write in the folder may replace another user's file.
            Err(error) if cfg!(unix) && error.raw_os_error() == Some(EACCES) => Ok(()),
            opened => opened.map(drop),
        },
    }
}

/// A finished file beside `path`, which is removed again unless it is given that name.
pub(crate) fn prepare(path: &Path, bytes: &[u8]) -> io::Result<tempfile::TempPath> {
    check_writable(path)?;
    let folder = folder_of(path);
    // A file made in the ordinary way has the ordinary permissions, which a temporary file has not.
    let mut file = tempfile::Builder::new().prefix(".ponderal-").make_in(folder, |path| File::create_new(path))?;
    file.as_file_mut().write_all(bytes)?;
    file.as_file().sync_all()?;
    Ok(file.into_temp_path())
}

/// Makes a folder of files at `staging`, and then moves it to `path`. The folders above it are not flushed yet.
pub(crate) fn create_folder(path: &Path, staging: &Path, files: &BTreeMap<String, Vec<u8>>) -> io::Result<()> {
    let create = || {
        // What is left from a program that was stopped was never part of anything.
        if staging.try_exists()? {
            fs::remove_dir_all(staging)?;
        }
        fs::create_dir(staging)?;
        for (name, bytes) in files {
            let mut file = File::create_new(staging.join(name))?;
            file.write_all(bytes)?;
            file.sync_all()?;
        }
        flush_folder(staging)?;
        fs::create_dir_all(folder_of(path))?;
        fs::rename(staging, path)
    };
    // The first error is the one to report, and the next attempt clears what stays.
    create().inspect_err(|_| _ = fs::remove_dir_all(staging))
}

/// Makes a folder's entries survive a power cut.
pub(crate) fn flush_folder(folder: &Path) -> io::Result<()> {
    use io::ErrorKind::{InvalidInput, PermissionDenied, Unsupported};
    // Windows cannot open a folder this way, and journals its entries itself.
    if cfg!(windows) {
        return Ok(());
    }
    match File::open(folder).and_then(|folder| folder.sync_all()) {
        // Some network drives offer no such thing, and a folder may take files without being readable.
        Err(error) if matches!(error.kind(), InvalidInput | Unsupported | PermissionDenied) => Ok(()),
        flushed => flushed,
    }
}

/// Makes a new file that only its owner can read.
pub(crate) fn create_private(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let mut file = options.write(true).create_new(true).open(path)?;
    let written = keep_to_owner(path).and_then(|()| file.write_all(bytes)).and_then(|()| file.sync_all());
    drop(file);
    // The first error is the one to report. No record names a key that was not written whole.
    written.inspect_err(|_| _ = fs::remove_file(path))
}

/// Windows has no mode. There the file's access list is cut down to the current user.
fn keep_to_owner(path: &Path) -> io::Result<()> {
    if !cfg!(windows) {
        return Ok(());
    }
    let user = std::env::var("USERNAME").map_err(io::Error::other)?;
    let output = std::process::Command::new("icacls")
        .arg(path)
        .args(["/inheritance:r", "/grant:r", &format!("{user}:F")])
        .output()?;
    if output.status.success() {
        Ok(())
    } else {
        Err(io::Error::other("its access cannot be limited to you. Use a folder on an NTFS disk"))
    }
}
