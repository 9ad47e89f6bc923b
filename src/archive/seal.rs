//! Seals: on a record's files, and within a PDF.
//!
//! A record's seal is in the forms that `sha256sum` and OpenSSL check, so it outlives this program.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use sha2::{Digest, Sha256};

use super::PublicKey;
use super::keys::SecretKey;
use super::record::{Bundle, FORMAT, RECORD, Record, from_json};
use crate::disk::read_file;

pub(super) const SUMS: &str = "SHA256SUMS";
const SIGNATURE: &str = "SHA256SUMS.sig";
/// No file of a record comes near this.
pub(super) const LARGEST_FILE: u64 = 256 << 20;

pub(crate) fn sha256(bytes: &[u8]) -> String {
    hex::encode(Sha256::digest(bytes))
}

/// Adds the list of checksums and its signature, and gives the record's fingerprint.
pub(super) fn seal(bundle: &mut Bundle, key: &SecretKey) -> String {
    let sums: String = bundle.iter().map(|(name, bytes)| format!("{}  {name}\n", sha256(bytes))).collect();
    bundle.insert(SIGNATURE.to_owned(), key.sign(sums.as_bytes()).to_vec());
    bundle.insert(SUMS.to_owned(), sums.clone().into_bytes());
    sha256(sums.as_bytes())
}

/// A record's folder as it is now.
pub(super) struct Opened {
    pub bundle: Bundle,
    pub record: Option<Record>,
    pub fingerprint: Option<String>,
    /// How it differs from what was sealed.
    pub breaches: Vec<String>,
}

impl Opened {
    /// Reads a record and checks its seal. Unless it is opened `whole`, only `record.json` is looked at.
    pub fn new(folder: &Path, whole: bool) -> Opened {
        let (mut bundle, mut breaches) = (Bundle::new(), Vec::new());
        let mut names: Vec<String> = match fs::read_dir(folder) {
            Ok(entries) if whole => {
                entries.flatten().map(|entry| entry.file_name().to_string_lossy().into_owned()).collect()
            }
            _ => [RECORD, SUMS, SIGNATURE].map(str::to_owned).into(),
        };
        names.sort();
        let mut unreadable = BTreeMap::new();
        for name in names {
            match read_file(&folder.join(&name), LARGEST_FILE) {
                Ok(bytes) => _ = bundle.insert(name, bytes),
                Err(misread) => _ = unreadable.insert(name, misread.cause),
            }
        }
        let record = from_json::<Record>(&bundle, RECORD);
        let (sums, signature) = (bundle.remove(SUMS), bundle.remove(SIGNATURE));
        match (&sums, &signature, &record) {
            (None, ..) => breaches.push(format!("{SUMS} was removed")),
            (_, None, _) => breaches.push(format!("{SIGNATURE} was removed")),
            (Some(sums), Some(signature), Ok(record)) if !record.key.has_signed(sums, signature) => {
                breaches.push(format!("the signature in {SIGNATURE} does not fit {SUMS}"))
            }
            _ => {}
        }
        if let Some(sums) = &sums {
            let text = String::from_utf8_lossy(sums);
            let sealed: BTreeMap<&str, &str> =
                text.lines().filter_map(|line| line.split_once("  ")).map(|(sum, name)| (name, sum)).collect();
            breaches.extend(sealed.iter().filter(|(name, _)| whole || **name == RECORD).filter_map(|(name, sum)| {
                match bundle.get(*name) {
                    Some(bytes) => (sha256(bytes) != *sum).then(|| format!("{name} was changed")),
                    None => Some(unreadable.get(*name).cloned().unwrap_or(format!("{name} was removed"))),
                }
            }));
            let added = bundle
                .keys()
                .chain(unreadable.keys())
                .filter(|name| !sealed.contains_key(name.as_str()) && ![SUMS, SIGNATURE].contains(&name.as_str()));
            breaches.extend(added.map(|name| format!("{name} was added")));
        }
        match &record {
            Err(why) if breaches.is_empty() => breaches.push(why.clone()),
            Ok(record) if breaches.is_empty() && record.format > FORMAT => {
                breaches.push(format!("its format {} is newer than this version of Ponderal", record.format))
            }
            _ => {}
        }
        Opened { bundle, record: record.ok(), fingerprint: sums.as_deref().map(sha256), breaches }
    }
}

/// What a PDF's seal starts with. The public key and the signature follow.
const PDF_MARK: &[u8] = b"Ponderal seal 1";

/// The bytes that a PDF must hold, in hexadecimal, for [`seal_pdf`] to sign it.
pub(super) fn room_in_pdf(key: PublicKey) -> Vec<u8> {
    [PDF_MARK, &key.0, &[0; 64]].concat()
}

/// Where the digits of the key start, in the last seal of a PDF. Those of the signature follow.
fn find_in_pdf(pdf: &[u8]) -> Option<usize> {
    let mark = hex::encode_upper(PDF_MARK);
    let start = pdf.windows(mark.len()).rposition(|window| window == mark.as_bytes())? + mark.len();
    (start + 192 <= pdf.len()).then_some(start)
}

/// Signs every byte of the file, with the signature's own digits as zeros.
pub(super) fn seal_pdf(pdf: &mut [u8], key: &SecretKey) -> Option<()> {
    let start = find_in_pdf(pdf)? + 64;
    let signature = hex::encode_upper(key.sign(pdf));
    pdf[start..start + 128].copy_from_slice(signature.as_bytes());
    Some(())
}

/// The key that a PDF names, and whether that key has signed it as it is. `None` if it has no seal.
pub(super) fn check_pdf(pdf: &[u8]) -> Option<(PublicKey, bool)> {
    let start = find_in_pdf(pdf)?;
    let key = PublicKey(hex::decode(&pdf[start..start + 64]).ok()?.try_into().ok()?);
    let digits = start + 64..start + 192;
    // A digit that only changed its case would still decode to the same signature.
    let signature = hex::decode(&pdf[digits.clone()])
        .ok()
        .filter(|signature| hex::encode_upper(signature).as_bytes() == &pdf[digits.clone()]);
    let mut unsigned = pdf.to_vec();
    unsigned[digits].fill(b'0');
    Some((key, signature.is_some_and(|signature| key.has_signed(&unsigned, &signature))))
}
