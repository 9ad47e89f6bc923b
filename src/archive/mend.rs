//! Putting right what can be put right with no backup. No seal is made or changed.

use super::Laboratory;
use super::chain::{Tip, Writer, lock};
use super::folders::LATEST;
use super::seal::Opened;
use crate::disk;
use crate::error::Error;
use crate::quantity::print;

impl Laboratory {
    /// Gives what was done, and what could not be.
    pub fn mend(&self) -> Result<Vec<String>, Error> {
        let restored = self.restore_line_ends()?;
        let mut told = Vec::new();
        if restored > 0 {
            told.push(format!("The sealed line ends of {} were restored.", print::count(restored, "file")));
        }
        told.extend(self.keep_guarded_from_git());
        match self.catch_up() {
            Ok(true) => told.push(format!("{LATEST} was brought up to date.")),
            Ok(false) => {}
            Err(error) => told.push(format!("{LATEST} stays as it is. {}", error.in_words())),
        }
        Ok(told)
    }

    /// A file is written only with the very bytes that its seal names.
    fn restore_line_ends(&self) -> Result<usize, Error> {
        let _alone = lock(&self.folders)?;
        let mut count = 0;
        for record in self.folders.list()?.records {
            let folder = self.folders.path(&record);
            for (name, sealed) in Opened::new(&folder, true).converted {
                let path = folder.join(name);
                disk::replace(&path, &sealed).map_err(|error| Error::io("write", &path, &error))?;
                count += 1;
            }
        }
        Ok(count)
    }

    /// Whether `latest.json` was behind the newest record.
    fn catch_up(&self) -> Result<bool, Error> {
        let writer = Writer::lock(&self.folders)?;
        let is_behind = Tip::noted(&self.folders).is_ok_and(|noted| noted.sequence() < writer.tip.sequence());
        if is_behind {
            writer.renew_note(&self.keys.load(writer.tip.key)?)?;
        }
        Ok(is_behind)
    }
}
