//! Replacing the key, which is also how an archive goes on after the loss of `latest.json`.

use std::path::PathBuf;

use chrono::Datelike;

use super::decision::{Decision, Noted};
use crate::archive::PublicKey;
use crate::archive::chain::{Tip, Writer};
use crate::archive::folders::LATEST;
use crate::archive::record::{Bundle, Count, Kind, Record};
use crate::error::Error;
use crate::input::lab::Series;
use crate::laboratory::statement::statement;
use crate::laboratory::{Laboratory, git};

/// The key, or `latest.json`, is gone.
pub(crate) struct Loss<'l> {
    /// The last certificate that was given out, which only the laboratory can still know.
    pub last_number: Option<&'l str>,
}

/// The old key vouches for the new one. After a loss the new one can only vouch for itself, and every audit says so.
pub(crate) fn replace_key(
    laboratory: &Laboratory,
    reason: &str,
    by: Option<&str>,
    loss: Option<Loss>,
) -> Result<Decision<Noted>, Error> {
    let (reason, lost) = (statement(reason, "reason")?, loss.is_some());
    let writer = if lost { Writer::lock_after_loss(&laboratory.folders)? } else { Writer::lock(&laboratory.folders)? };
    let file = laboratory.file()?;
    let by = match file.signatory(by) {
        Ok(signatory) => &signatory.name,
        Err(obstacle) => return Ok(Decision::Refused(vec![obstacle])),
    };
    let record = writer.next_record(Kind::Key, by);
    let latest_lost = Tip::noted(&laboratory.folders).is_err();
    let count = match (latest_lost, loss.and_then(|loss| loss.last_number)) {
        (true, last) => {
            count_after_loss(laboratory, last, &record.count, file.settings.numbering.series(record.time.year()))?
        }
        (false, None) => record.count.clone(),
        (false, Some(_)) => {
            return Err(Error::plain(format!("{LATEST} still has the last number"), "leave out --last-number"));
        }
    };
    let retired = writer.tip.key;
    // The user has declared it lost, so why it cannot be had is no news.
    let old = laboratory.keys.load(retired).map(Some).or_else(|error| if lost { Ok(None) } else { Err(error) })?;
    // Where the newest records may be gone, the old key must not vouch for an unbroken chain.
    let old = old.filter(|_| !latest_lost);
    // Git must know to leave the new key alone before there is one.
    let of_git = git::keep_guarded(laboratory);
    let new = laboratory.keys.create()?;
    let signer = old.as_ref().unwrap_or(&new);
    let (reason, key, new_key) = (Some(reason), signer.public(), Some(new.public()));
    let added =
        writer.add(&Record { reason, key, new_key, count, latest_lost, ..record }, Bundle::new(), signer, &new)?;
    let mut warnings = [added.warnings, of_git].concat();
    warnings.extend(laboratory.keys.delete(retired).err().map(|error| error.in_words()));
    Ok(Decision::Done(Noted { record: added.folder, fingerprint: added.fingerprint, warnings }))
}

/// `kept` is the count of the newest record that is left.
fn count_after_loss(
    laboratory: &Laboratory,
    last: Option<&str>,
    kept: &Count,
    current: Series,
) -> Result<Count, Error> {
    let newest = kept.last_number();
    let fix = format!(
        "find the last certificate that was given out in your own papers, and give its number with --last-number. The archive's own last one is {newest}"
    );
    let refusal = |cause: String| Error::plain(cause, &fix);
    let last = last.ok_or_else(|| refusal(format!("without {LATEST}, a number could be given out twice")))?.trim();
    if last == newest {
        return Ok(kept.clone());
    }
    let count = [kept.series.clone(), current]
        .into_iter()
        .find_map(|series| Some(Count { value: series.count_of(last)?, series }))
        .ok_or_else(|| refusal(format!("`{last}` is not of the form of this laboratory's numbers")))?;
    if count.value <= laboratory.index(true)?.last_count(&count.series)? {
        return Err(refusal(format!("the archive has later certificates than {last}")));
    }
    Ok(count)
}

/// The key that seals new records, and the file to give to customers.
pub(crate) fn key(laboratory: &Laboratory) -> Result<(PublicKey, PathBuf), Error> {
    let key = Tip::find(&laboratory.folders)?.key;
    Ok((key, laboratory.keys.path(key, "pub")))
}
