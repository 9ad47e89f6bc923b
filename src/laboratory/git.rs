//! A laboratory that is kept in git, which must neither change a sealed file's line ends nor take the secret key.

use std::path::{Path, PathBuf};

use super::Laboratory;
use crate::disk::{self, read_if_there};
use crate::error::Error;
use crate::limits;

/// A file of rules for git.
struct Guard {
    name: &'static str,
    text: &'static str,
    /// The line of `text` that matters.
    rule: &'static str,
    /// Where the laboratory has its own file of that name, one in this folder does the work. It overrules those above.
    folder: &'static str,
    text_in_folder: &'static str,
    /// What git may do without it.
    danger: &'static str,
}

const ATTRIBUTES: &str = "# Seals are on a file's exact bytes, so git must not change any line end.\n* -text\n";
const GUARDS: [Guard; 2] = [
    Guard {
        name: ".gitattributes",
        text: ATTRIBUTES,
        rule: "* -text",
        folder: "archive",
        text_in_folder: ATTRIBUTES,
        danger: "changing line ends, which breaks every seal",
    },
    Guard {
        name: ".gitignore",
        text: include_str!("../../templates/laboratory/gitignore"),
        rule: "/keys/*",
        folder: "keys",
        text_in_folder: "# Whoever has the secret key can seal certificates.\n*\n!*.pub\n!.gitignore\n",
        danger: "taking the secret key",
    },
];
/// Git's list of the files that it tracks has about 100 bytes for each.
const LARGEST_GIT_INDEX: u64 = 1 << 30;

impl Guard {
    fn is_in(&self, laboratory: &Path) -> Result<bool, Error> {
        let own = read_if_there(&laboratory.join(self.name), limits::TEXT_FILE_BYTES)?.unwrap_or_default();
        // Git reads no UTF-16, so neither does this.
        let has_rule = String::from_utf8_lossy(&own).lines().any(|line| line.trim() == self.rule);
        Ok(has_rule || disk::exists(&laboratory.join(self.folder).join(self.name))?)
    }

    /// Gives the file that it wrote, if one was needed.
    fn add_to(&self, laboratory: &Path) -> Result<Option<PathBuf>, Error> {
        let (at_top, folder) = (laboratory.join(self.name), laboratory.join(self.folder));
        let (path, text) = if !disk::exists(&at_top)? {
            (at_top, self.text)
        } else if disk::is_folder(&folder)? && !self.is_in(laboratory)? {
            (folder.join(self.name), self.text_in_folder)
        } else {
            return Ok(None);
        };
        disk::replace(&path, text.as_bytes()).map_err(|error| Error::io("write", &path, &error))?;
        Ok(Some(path))
    }
}

/// Writes the rules for git that are lacking, and gives those files. No file that is there is changed.
pub(super) fn guard(laboratory: &Laboratory) -> Result<Vec<PathBuf>, Error> {
    GUARDS.iter().filter_map(|guard| guard.add_to(laboratory.folder()).transpose()).collect()
}

/// The same for a laboratory that is at work, where a failure must stop nothing. It gives what to tell the user.
pub(super) fn keep_guarded(laboratory: &Laboratory) -> Vec<String> {
    match guard(laboratory) {
        Ok(_) if repository(laboratory).is_none() => Vec::new(),
        Ok(files) => files.iter().map(|file| format!("{} was added for git. Commit it.", file.display())).collect(),
        Err(error) => vec![format!("The rules for git are lacking. {}", error.in_words())],
    }
}

/// What an audit has to say, if the laboratory is in git.
pub(super) fn notes(laboratory: &Laboratory) -> Result<Vec<String>, Error> {
    let Some(repository) = repository(laboratory) else { return Ok(Vec::new()) };
    let mut notes = Vec::new();
    for guard in &GUARDS {
        if disk::is_folder(&laboratory.folder().join(guard.folder))? && !guard.is_in(laboratory.folder())? {
            notes.push(format!(
                "The laboratory is in git, and no {} of its own keeps git from {}. `ponderal audit --mend` writes one.",
                guard.name, guard.danger
            ));
        }
    }
    let tracked = read_if_there(&repository.join("index"), LARGEST_GIT_INDEX)?.unwrap_or_default();
    let tracked = String::from_utf8_lossy(&tracked);
    let secrets = laboratory.keys.files("key")?;
    notes.extend(secrets.iter().filter(|secret| tracked.contains(&format!("keys/{}\0", secret.name))).map(|secret| {
        format!(
            "Git has the secret key keys/{}, and so has every copy of the repository. `ponderal key replace` retires it.",
            secret.name
        )
    }));
    Ok(notes)
}

/// The nearest `.git` in or above the laboratory's folder.
fn repository(laboratory: &Laboratory) -> Option<PathBuf> {
    let mut candidates = laboratory.folder().ancestors().map(|folder| folder.join(".git"));
    // A folder above that cannot be looked into is no repository of this user's.
    candidates.find(|path| disk::exists(path).unwrap_or(false))
}
