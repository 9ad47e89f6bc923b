//! The audit: each record's seal, the chain between them, and each result computed again.

mod corrected;
mod links;
mod printed;
mod recomputation;
mod report;
mod storage;

pub(crate) use corrected::Corrected;
pub(crate) use recomputation::{Recomputed, recompute};
pub(crate) use report::report;

use std::collections::BTreeSet;

use rayon::prelude::*;
use serde::Serialize;

use self::storage::Storage;
use super::chain::Tip;
use super::folders::{Folders, RecordFolder};
use super::keys::{Keys, PublicKey};
use super::record::{Record, file_name};
use super::seal::Opened;
use crate::error::Error;

/// What to audit, and what is known from outside the laboratory's folder.
#[derive(Default)]
pub(crate) struct Scope {
    /// One certificate, with the records that replace or withdraw it.
    pub number: Option<String>,
    /// A fingerprint that was kept elsewhere. Some record must have it.
    pub fingerprint: Option<String>,
    /// A key that was kept elsewhere. It must be one of the chain's.
    pub key: Option<PublicKey>,
}

#[derive(Default, Serialize)]
pub(crate) struct Audit {
    /// How many were checked.
    pub records: usize,
    /// How many certificates gave their results again, computed as they were when they were issued.
    pub recomputed: usize,
    pub findings: Vec<Finding>,
    /// The intact certificates on which a later correction of ours bears.
    pub corrected: Vec<CorrectedCertificate>,
    /// What is in order, but worth knowing.
    pub notes: Vec<String>,
    /// That of the newest record, which pins every record before it.
    pub fingerprint: Option<String>,
    /// The keys that have sealed the archive, the one in use last.
    pub keys: Vec<PublicKey>,
    #[serde(skip)]
    newest_signer: Option<PublicKey>,
    #[serde(skip)]
    pub(super) checked: Vec<Checked>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct CorrectedCertificate {
    pub number: String,
    /// Its result changes, and it has been neither replaced nor withdrawn.
    pub to_amend: bool,
    #[serde(flatten)]
    pub corrected: Corrected,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Finding {
    /// The certificate's number, or else what the finding is about, such as "record 7" or "archive".
    pub number: String,
    pub kind: FindingKind,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum FindingKind {
    /// A file is not as it was sealed.
    Altered,
    Missing,
    /// A file cannot be read or written. Nothing shows that it was altered.
    Disk,
    /// A record is intact, but does not belong where it is.
    Chain,
    /// A record is intact, but this version computes it differently.
    Differs,
}

/// What is kept of a record once its files have been checked.
pub(super) struct Checked {
    folder: RecordFolder,
    record: Option<Record>,
    fingerprint: Option<String>,
    intact: bool,
    litter: Vec<String>,
    has_other_line_ends: bool,
    in_scope: bool,
    findings: Vec<Finding>,
    corrected: Option<Corrected>,
}

impl Checked {
    fn new(folders: &Folders, folder: &RecordFolder, number: Option<&str>) -> Checked {
        let path = folders.path(folder);
        let mut opened = Opened::new(&path, number.is_none());
        let in_scope = number.is_none_or(|number| {
            let named = opened
                .record
                .iter()
                .flat_map(|record| [&record.number, &record.voids])
                .any(|named| named.as_deref() == Some(number));
            named || folder.label() == file_name(number)
        });
        if in_scope && number.is_some() {
            opened = Opened::new(&path, true);
        }
        let (kind, wrong) = match opened.is_only_unreadable() {
            true => (FindingKind::Disk, "cannot be checked"),
            false => (FindingKind::Altered, "was altered"),
        };
        let Opened { bundle, record, fingerprint, breaches, litter, converted, .. } = opened;
        let mut checked = Checked {
            folder: folder.clone(),
            record,
            fingerprint,
            intact: breaches.is_empty(),
            litter,
            has_other_line_ends: !converted.is_empty(),
            in_scope,
            findings: Vec::new(),
            corrected: None,
        };
        if !checked.intact {
            checked.findings.push(checked.finding(kind, format!("The record {wrong}: {}.", breaches.join("; "))));
        } else if in_scope && checked.is_certificate() {
            match recompute(&bundle) {
                Recomputed::Alike => {}
                Recomputed::Corrected(corrected) => checked.corrected = Some(corrected),
                Recomputed::Differently(message) => {
                    checked.findings.push(checked.finding(FindingKind::Differs, message))
                }
            }
        }
        checked
    }

    fn is_certificate(&self) -> bool {
        self.record.as_ref().is_some_and(Record::issues_certificate)
    }

    /// The number in its folder's name. The record's own word is taken only where it agrees with that.
    fn number(&self) -> String {
        match self.record.as_ref().filter(|record| record.label() == self.folder.label()) {
            Some(record) => record.number.clone().unwrap_or(format!("record {}", self.folder.sequence)),
            None => self.folder.label().trim_end_matches("_withdrawal").to_owned(),
        }
    }

    fn finding(&self, kind: FindingKind, message: String) -> Finding {
        Finding { number: self.number(), kind, message }
    }
}

fn corrected_certificates(checked: &[Checked]) -> Vec<CorrectedCertificate> {
    let intact = checked.iter().filter(|checked| checked.intact);
    let void: BTreeSet<&String> = intact.filter_map(|checked| checked.record.as_ref()?.voids.as_ref()).collect();
    let certificate = |checked: &Checked| {
        let corrected = checked.corrected.clone()?;
        let number = checked.number();
        Some(CorrectedCertificate { to_amend: corrected.changes_result && !void.contains(&number), number, corrected })
    };
    checked.iter().filter_map(certificate).collect()
}

/// `progress` is told the number of records each time one is done.
pub(crate) fn audit(
    folders: &Folders,
    keys: &Keys,
    scope: &Scope,
    progress: &(dyn Fn(usize) + Sync),
) -> Result<Audit, Error> {
    // The note is read first. A record that is added meanwhile is then ahead of it, which is in order.
    let noted = Tip::noted(folders);
    let listing = folders.list()?;
    let number = scope.number.as_deref().map(str::trim);
    let check = |folder| (Checked::new(folders, folder, number), progress(listing.records.len())).0;
    let checked: Vec<Checked> = listing.records.par_iter().map(check).collect();

    let mut audit = Audit { fingerprint: checked.last().and_then(|last| last.fingerprint.clone()), ..Audit::default() };
    audit.newest_signer =
        checked.iter().rev().filter(|checked| checked.intact).find_map(|checked| Some(checked.record.as_ref()?.key));
    let storage = Storage::of(folders, &listing, &checked, &noted);
    links::check(&checked, noted, &mut audit);
    let strays = listing.strays.iter().map(|stray| Finding {
        number: "archive".to_owned(),
        kind: FindingKind::Altered,
        message: format!("{stray} was added, and is no record."),
    });
    audit.findings.extend(strays);
    audit.checked = checked.into_iter().filter(|checked| checked.in_scope || scope.fingerprint.is_some()).collect();
    let anchors = check_anchors(keys, scope, &mut audit);
    audit.checked.retain(|checked| checked.in_scope);
    if let Some(number) = number {
        let numbers: Vec<String> = audit.checked.iter().map(Checked::number).chain([number.to_owned()]).collect();
        audit.findings.retain(|finding| numbers.contains(&finding.number));
        if audit.checked.is_empty() && audit.findings.is_empty() {
            return Err(Error::plain(
                format!("the archive has no certificate {number}"),
                "check the number (`ponderal list` shows them)",
            ));
        }
    }
    audit.findings.extend(anchors);
    audit.corrected = corrected_certificates(&audit.checked);
    storage.add_to(&mut audit);
    audit.records = audit.checked.len();
    audit.recomputed =
        audit.checked.iter().filter(|checked| checked.is_certificate() && checked.findings.is_empty()).count();
    Ok(audit)
}

/// Anyone can make a chain that holds together. These show that it is the laboratory's.
fn check_anchors(keys: &Keys, scope: &Scope, audit: &mut Audit) -> Vec<Finding> {
    let mut held = Vec::new();
    for key in keys.public() {
        match key {
            Ok(key) => held.push(key),
            Err(error) => audit.notes.push(format!("A public key was not compared. {}", error.in_words())),
        }
    }
    // The newest record pins all before it, so its key is the one that matters.
    let strange = audit.newest_signer.filter(|key| !held.is_empty() && !held.contains(key));
    let has = |kept: &String| {
        audit
            .checked
            .iter()
            .any(|checked| checked.fingerprint.as_ref().is_some_and(|own| own.eq_ignore_ascii_case(kept.trim())))
    };
    let findings = [
        strange.map(|key| {
            format!(
                "The newest record is sealed with the key {}, which is not in the laboratory's folder `keys`.",
                key.short()
            )
        }),
        scope
            .key
            .filter(|key| !audit.keys.contains(key))
            .map(|key| format!("The key {key} has not sealed this archive.")),
        scope.fingerprint.as_ref().filter(|kept| !has(kept)).map(|kept| {
            format!("No record has the fingerprint {kept}. Records were removed or rewritten since it was taken.")
        }),
    ];
    findings
        .into_iter()
        .flatten()
        .map(|message| Finding { number: "archive".to_owned(), kind: FindingKind::Chain, message })
        .collect()
}
