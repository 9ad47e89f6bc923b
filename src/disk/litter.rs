//! What file managers, file servers and office programs leave in a folder that someone has only looked at.
//!
//! An editor's backup or a "conflicted copy" is not among them: it shows that a file was written to.

/// In lower case. A `*` stands for any text.
const FILES: &[&str] = &[
    // Windows
    "thumbs.db",
    "thumbs.db:encryptable",
    "ehthumbs.db",
    "ehthumbs_vista.db",
    "desktop.ini",
    "*:zone.identifier",
    // macOS
    ".ds_store",
    "._*",
    ".localized",
    "icon\r",
    // KDE, and files that are open on a network drive
    ".directory",
    ".nfs0*",
    ".smbdelete*",
    ".fuse_hidden*",
    // The locks of Microsoft Office, LibreOffice and Vim
    "~$*",
    ".~lock.*#",
    ".*.swp",
];
const FOLDERS: &[&str] =
    &["$recycle.bin", "system volume information", "__macosx", ".appledouble", "@eadir", ".@__thumb", "lost+found"];

pub(super) fn is_litter(name: &str, is_folder: bool) -> bool {
    let name = name.to_ascii_lowercase();
    let fits = |pattern: &&str| match pattern.split_once('*') {
        Some((start, end)) => name.strip_prefix(start).is_some_and(|rest| rest.ends_with(end)),
        None => name == *pattern,
    };
    if is_folder { FOLDERS } else { FILES }.iter().any(fits)
}
