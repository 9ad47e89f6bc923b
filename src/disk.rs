//! Writing files so that a failure leaves nothing half written.

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

/// Writes beside `path`, and then gives the finished file that name.
pub(crate) fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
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
    file.persist(path).map(drop).map_err(|failure| failure.error)
}
