//! The chain: every record in its place, linked to the one before, and sealed with the key of its time.

use super::{Audit, Checked, Finding, FindingKind};
use crate::archive::chain::{Tip, Unnoted};
use crate::archive::folders::{LATEST, RecordFolder};
use crate::archive::record::{Count, Kind, Link, Record};

/// A longer gap is one finding.
const MOST_NAMED_IN_A_GAP: u64 = 1000;

/// Adds each record's own findings to the audit, and those of the chain among them.
pub(super) fn check(records: &[Checked], noted: Result<Tip, Unnoted>, audit: &mut Audit) {
    let mut before: Option<&Checked> = None;
    // After a gap or an altered record, a change of key may have been lost.
    let mut key_is_known = true;
    for checked in records {
        let sound = checked.record.as_ref().filter(|_| checked.intact);
        let placed = sound.filter(|record| RecordFolder::of(record) == checked.folder);
        let count_before = placed.map(|record| Count {
            value: record.count.value.saturating_sub(record.issues_certificate().into()),
            ..record.count.clone()
        });
        key_is_known &= !gap(
            before,
            checked.folder.sequence - 1,
            placed.and_then(|record| record.previous.as_ref()),
            count_before,
            audit,
        );
        audit.findings.extend(checked.findings.iter().cloned());
        match (sound, placed) {
            (_, Some(record)) => {
                link(before, checked, record, audit);
                key(checked, record, key_is_known, audit);
            }
            (Some(record), None) => {
                let message = format!(
                    "It was moved or swapped: the folder {} holds the record that belongs in {}.",
                    checked.folder.path,
                    RecordFolder::of(record).path
                );
                audit.findings.push(checked.finding(FindingKind::Chain, message));
            }
            (None, _) => {}
        }
        key_is_known = placed.is_some();
        before = Some(checked);
    }
    latest(records, noted, audit);
}

/// Reports the records that are missing after `before`, up to the sequence number `last`. Of that one a `link` may tell.
fn gap(before: Option<&Checked>, last: u64, link: Option<&Link>, count: Option<Count>, audit: &mut Audit) -> bool {
    let first = before.map_or(1, |before| before.folder.sequence + 1);
    if first > last {
        return false;
    }
    let earlier = before.and_then(|before| before.record.as_ref()).map(|record| record.count.clone());
    // If the count rose by one for each missing record, all were certificates, and their numbers follow.
    let start = |count: &Count| {
        earlier.as_ref().filter(|earlier| earlier.series == count.series).map_or(0, |earlier| earlier.value)
    };
    let count = count.filter(|count| count.value.checked_sub(start(count)) == Some(last - first + 1));
    let named_from = if last - first < MOST_NAMED_IN_A_GAP { first } else { last };
    for sequence in named_from..=last {
        let number = link
            .filter(|_| sequence == last)
            .and_then(|link| link.number.clone())
            .or(count.as_ref().map(|count| count.series.number(count.value - (last - sequence))));
        let message = if named_from == first {
            format!("Record {sequence} was removed from the archive.")
        } else {
            format!("Records {first} to {last} were removed from the archive.")
        };
        audit.findings.push(Finding {
            number: number.unwrap_or(format!("record {sequence}")),
            kind: FindingKind::Missing,
            message,
        });
    }
    true
}

fn link(before: Option<&Checked>, checked: &Checked, record: &Record, audit: &mut Audit) {
    let Some(before) = before else { return };
    if before.folder.sequence == record.sequence {
        audit.findings.push(checked.finding(
            FindingKind::Chain,
            format!("{} and {} claim the same place in the chain.", before.folder.path, checked.folder.path),
        ));
    }
    // A record that is altered or out of place has been reported as that.
    let in_place = before.intact
        && before.record.as_ref().is_some_and(|earlier| {
            RecordFolder::of(earlier) == before.folder && earlier.sequence + 1 == record.sequence
        });
    if in_place && record.previous.as_ref().map(|link| &link.fingerprint) != before.fingerprint.as_ref() {
        let message =
            format!("It was rewritten or exchanged: it is not the record that {} was linked to.", checked.number());
        audit.findings.push(before.finding(FindingKind::Chain, message));
    }
}

fn key(checked: &Checked, record: &Record, key_is_known: bool, audit: &mut Audit) {
    let is_foreign = audit.keys.last().is_some_and(|key| *key != record.key);
    if record.kind == Kind::Key && record.new_key == Some(record.key) {
        let loss = if record.latest_lost {
            format!(
                "{LATEST} had been lost, and the newest records may have been lost with it. The last certificate until then was stated as {}. The key was replaced",
                record.count.last_number()
            )
        } else {
            "the key was replaced as lost".to_owned()
        };
        audit.notes.push(format!(
            "On {} {loss}, so the old key does not vouch for the new one (record {}).",
            record.time.date_naive(),
            record.sequence
        ));
    } else if is_foreign && key_is_known {
        let message = format!(
            "It is sealed with the key {}, which was not the laboratory's key at that point.",
            record.key.short()
        );
        return audit.findings.push(checked.finding(FindingKind::Chain, message));
    }
    for key in [record.key, record.next_key()] {
        if audit.keys.last() != Some(&key) {
            audit.keys.push(key);
        }
    }
}

fn latest(records: &[Checked], noted: Result<Tip, Unnoted>, audit: &mut Audit) {
    let about_archive = |kind, message| Finding { number: "archive".to_owned(), kind, message };
    let tip = match noted {
        Ok(tip) => tip,
        Err(why) => {
            return audit.findings.push(about_archive(
                if matches!(why, Unnoted::Unreadable(_)) { FindingKind::Disk } else { FindingKind::Altered },
                format!("{LATEST} {why}, so the newest records may have been removed unseen."),
            ));
        }
    };
    let has_gap = gap(records.last(), tip.sequence(), tip.record.as_ref(), Some(tip.count.clone()), audit);
    let named =
        records.iter().find(|checked| checked.folder.sequence == tip.sequence()).filter(|checked| checked.intact);
    if let Some(checked) =
        named.filter(|checked| checked.fingerprint.as_ref() != tip.record.as_ref().map(|link| &link.fingerprint))
        && !audit.findings.iter().any(|finding| finding.number == checked.number())
    {
        audit.findings.push(checked.finding(
            FindingKind::Chain,
            format!("It was rewritten or exchanged: it is not the record that {LATEST} names."),
        ));
    }
    if audit.keys.is_empty() {
        audit.keys.push(tip.key);
    } else if !has_gap && audit.findings.is_empty() && !audit.keys.contains(&tip.key) && tip.record.is_some() {
        audit.findings.push(about_archive(
            FindingKind::Chain,
            format!("{LATEST} is signed with a key that has sealed no record."),
        ));
    }
}
