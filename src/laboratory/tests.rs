//! What only a holder of a key can bring about.

use std::fs;
use std::path::Path;

use super::issuing::{self, Decision, Issued, Request};
use super::{Laboratory, audit};
use crate::archive::audit::{FindingKind, Scope};
use crate::archive::chain::Tip;
use crate::archive::keys::{Keys, SecretKey};
use crate::archive::record::{Bundle, RECORD, RESULTS, to_json};
use crate::archive::seal::{self, Opened};

fn laboratory_with(folder: &Path, procedures: &[&str]) -> (Laboratory, Vec<Issued>) {
    let laboratory = Laboratory::init(folder, true).unwrap();
    let issue = |name: &&str| match issuing::issue(
        &laboratory,
        &folder.join(format!("procedures/{name}.toml")),
        &Request::default(),
    )
    .unwrap()
    {
        Decision::Done(issued) => issued,
        Decision::Refused(obstacles) => panic!("{obstacles:?}"),
    };
    let issued = procedures.iter().map(issue).collect();
    (laboratory, issued)
}

/// Changes a record and seals it again. The newest record's note is signed again too.
fn rewrite(laboratory: &Laboratory, issued: &Issued, key: &SecretKey, change: impl Fn(&mut Bundle)) {
    let Opened { mut bundle, record, .. } = Opened::new(&issued.record, true);
    let record = crate::archive::record::Record { key: key.public(), ..record.unwrap() };
    bundle.insert(RECORD.to_owned(), to_json(&record));
    change(&mut bundle);
    let fingerprint = seal::seal(&mut bundle, key);
    bundle.iter().for_each(|(name, bytes)| fs::write(issued.record.join(name), bytes).unwrap());
    if Tip::find(&laboratory.folders).unwrap().sequence() == record.sequence {
        Tip { record: Some(record.link(fingerprint)), count: record.count, key: key.public() }
            .note(&laboratory.folders, key)
            .unwrap();
    }
}

fn replace(bundle: &mut Bundle, name: &str, old: &str, new: &str) {
    let text = String::from_utf8(bundle[name].clone()).unwrap();
    assert!(text.contains(old));
    bundle.insert(name.to_owned(), text.replace(old, new).into_bytes());
}

fn findings(laboratory: &Laboratory, scope: &Scope) -> Vec<(String, FindingKind, String)> {
    audit::run(laboratory, scope, &|_| {})
        .unwrap()
        .findings
        .into_iter()
        .map(|finding| (finding.number, finding.kind, finding.message))
        .collect()
}

fn own_key(laboratory: &Laboratory) -> SecretKey {
    laboratory.keys.load(issuing::key(laboratory).unwrap().0).unwrap()
}

#[test]
fn an_intact_record_that_computes_differently_is_told_from_an_altered_one() {
    let folder = tempfile::tempdir().unwrap();
    let (laboratory, issued) = laboratory_with(folder.path(), &["kilogram"]);
    // As if an earlier version had written other keys, and the same figures.
    rewrite(&laboratory, &issued[0], &own_key(&laboratory), |bundle| {
        replace(bundle, RESULTS, "\"simulated\": true,", "")
    });
    assert_eq!(findings(&laboratory, &Scope::default()), []);

    rewrite(&laboratory, &issued[0], &own_key(&laboratory), |bundle| replace(bundle, RESULTS, "0.112", "0.488"));
    let [(number, kind, message)] = &findings(&laboratory, &Scope::default())[..] else { panic!() };
    assert_eq!((number.as_str(), *kind), ("EXAMPLE-0001", FindingKind::Differs));
    assert!(
        message.contains("intact") && message.contains("was \"1 kg + 0.488 mg\" and is now \"1 kg + 0.112 mg\""),
        "{message}"
    );
}

#[test]
fn a_record_that_is_sealed_again_breaks_its_link() {
    let folder = tempfile::tempdir().unwrap();
    let (laboratory, issued) = laboratory_with(folder.path(), &["kilogram", "e2-weight"]);
    rewrite(&laboratory, &issued[0], &own_key(&laboratory), |bundle| {
        replace(bundle, "template.md", "certificate", "report")
    });
    let [(number, kind, _)] = &findings(&laboratory, &Scope::default())[..] else { panic!() };
    assert_eq!((number.as_str(), *kind), ("EXAMPLE-0001", FindingKind::Chain));
}

#[test]
fn a_strangers_key_is_found_and_a_kept_fingerprint_shows_a_rewrite_by_the_key_holder() {
    for procedures in [&["kilogram"][..], &["kilogram", "e2-weight"]] {
        let folder = tempfile::tempdir().unwrap();
        let (laboratory, issued) = laboratory_with(folder.path(), procedures);
        let (newest, own) = (issued.last().unwrap(), own_key(&laboratory));
        rewrite(&laboratory, newest, &Keys(folder.path().join("elsewhere")).create().unwrap(), |_| {});
        assert!(
            findings(&laboratory, &Scope::default())
                .iter()
                .any(|(_, kind, message)| *kind == FindingKind::Chain && message.contains("key"))
        );

        rewrite(&laboratory, newest, &own, |bundle| replace(bundle, "template.md", "certificate", "report"));
        assert_eq!(findings(&laboratory, &Scope::default()), []);
        assert_eq!(
            findings(&laboratory, &Scope { fingerprint: Some(newest.fingerprint.clone()), ..Scope::default() }).len(),
            1
        );
    }
}

#[test]
fn a_change_anywhere_in_a_pdf_breaks_its_seal() {
    let folder = tempfile::tempdir().unwrap();
    let key = Keys(folder.path().to_owned()).create().unwrap();
    let mut pdf = format!("%PDF a page <{}> its end", hex::encode_upper(seal::room_in_pdf(key.public()))).into_bytes();
    seal::seal_pdf(&mut pdf, &key).unwrap();
    assert_eq!(seal::check_pdf(&pdf), Some((key.public(), true)));
    // The second mask changes only a letter's case.
    for (at, mask) in (0..pdf.len()).flat_map(|at| [(at, 0x01), (at, 0x20)]) {
        let mut changed = pdf.clone();
        changed[at] ^= mask;
        assert!(seal::check_pdf(&changed).is_none_or(|(_, intact)| !intact), "byte {at}");
    }
}
