//! Writing files so that a failure leaves nothing half written.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

/// Writes beside `path`, and then gives the finished file that name.
pub(crate) fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    prepare(path, bytes)?.persist(path).map_err(|failure| failure.error)?;
    path.parent().into_iter().for_each(flush_folder);
    Ok(())
}

/// A finished file beside `path`, which is removed again unless it is given that name.
pub(crate) fn prepare(path: &Path, bytes: &[u8]) -> io::Result<tempfile::TempPath> {
    match path.metadata() {
        Ok(existing) if existing.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        Ok(existing) if !existing.is_file() => return Err(io::Error::other("it is not an ordinary file")),
        Ok(existing) if existing.permissions().readonly() => return Err(io::ErrorKind::PermissionDenied.into()),
        _ => {}
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // A file made in the ordinary way has the ordinary permissions, which a temporary file has not.
    let mut file = tempfile::Builder::new().prefix(".ponderal-").make_in(folder, |path| File::create_new(path))?;
    file.as_file_mut().write_all(bytes)?;
    file.as_file().sync_all()?;
    Ok(file.into_temp_path())
}

/// Makes a folder of files at `staging`, and then moves it to `path`.
pub(crate) fn create_folder(path: &Path, staging: &Path, files: &BTreeMap<String, Vec<u8>>) -> io::Result<()> {
    let parent = path.parent().unwrap_or(Path::new("."));
    let create = || {
        // What is left from a program that was stopped was never part of anything.
        if staging.exists() {
            fs::remove_dir_all(staging)?;
        }
        fs::create_dir(staging)?;
        for (name, bytes) in files {
            let mut file = File::create_new(staging.join(name))?;
            file.write_all(bytes)?;
            file.sync_all()?;
        }
        flush_folder(staging);
        fs::create_dir_all(parent)?;
        fs::rename(staging, path)
    };
    create().inspect_err(|_| _ = fs::remove_dir_all(staging))?;
    parent.ancestors().take(2).for_each(flush_folder);
    Ok(())
}

/// Makes a folder's entries survive a power cut. Windows cannot open a folder this way, and journals them itself.
fn flush_folder(folder: &Path) {
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
}

/// Makes a new file that only its owner can read.
pub(crate) fn create_private(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let mut file = options.write(true).create_new(true).open(path)?;
    let written = keep_to_owner(path).and_then(|()| file.write_all(bytes)).and_then(|()| file.sync_all());
    drop(file);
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
