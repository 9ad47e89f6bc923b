//! Telling that files have not changed, without reading them.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

/// Stands for when some files were written, and for their lengths. Another build may give another, which only costs time.
pub(super) type Stamp = u64;

/// `names` are from the folder of the `procedure`.
pub(super) fn of<'n>(procedure: &Path, names: impl Iterator<Item = &'n str>) -> Stamp {
    let mut hasher = DefaultHasher::new();
    each(procedure, names, |written| written.hash(&mut hasher));
    hasher.finish()
}

/// A file that was written just before it was read may be written again within the same tick of the disk's clock, and
/// so has no stamp yet.
pub(super) fn once_settled<'n>(
    procedure: &Path,
    names: impl Iterator<Item = &'n str>,
    read_at: SystemTime,
) -> Option<Stamp> {
    let (mut hasher, mut is_settled) = (DefaultHasher::new(), true);
    each(procedure, names, |written| {
        written.hash(&mut hasher);
        is_settled &= written.is_none_or(|(at, _)| at + tick(at) < read_at);
    });
    is_settled.then(|| hasher.finish())
}

/// Some file systems keep only whole seconds, or even ones.
fn tick(written: SystemTime) -> Duration {
    let is_whole = written.duration_since(SystemTime::UNIX_EPOCH).is_ok_and(|since| since.subsec_nanos() == 0);
    if is_whole { Duration::from_secs(2) } else { Duration::from_millis(20) }
}

fn each<'n>(procedure: &Path, names: impl Iterator<Item = &'n str>, mut take: impl FnMut(Option<(SystemTime, u64)>)) {
    let folder = procedure.parent().unwrap_or(Path::new(""));
    let mut path = PathBuf::new();
    for name in names {
        path.clear();
        path.extend([folder, Path::new(name)]);
        // A file that cannot be reached counts as absent, and its job shows the cause when it is read.
        take(path.metadata().and_then(|metadata| Ok((metadata.modified()?, metadata.len()))).ok());
    }
}
