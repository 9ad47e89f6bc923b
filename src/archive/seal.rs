//! Seals: on a record's files, and within a PDF.
//!
//! A record's seal is in the forms that `sha256sum` and OpenSSL check, so it outlives this program.

use std::collections::BTreeMap;
use std::path::Path;

use sha2::{Digest, Sha256};

use super::keys::SecretKey;
use super::record::{Bundle, FORMAT, RECORD, Record, from_json};
use super::{PublicKey, line_ends};
use crate::disk::{self, Entry, read_if_there};
use crate::quantity::print;

pub(crate) const SUMS: &str = "SHA256SUMS";
const SIGNATURE: &str = "SHA256SUMS.sig";
/// No file of a record comes near this.
pub(crate) const LARGEST_FILE: u64 = 256 << 20;

pub(crate) fn sha256(bytes: &[u8]) -> String {
    hex::encode(Sha256::digest(bytes))
}

/// Adds the list of checksums and its signature, and gives the record's fingerprint.
pub(crate) fn seal(bundle: &mut Bundle, key: &SecretKey) -> String {
    let sums: String = bundle.iter().map(|(name, bytes)| format!("{}  {name}\n", sha256(bytes))).collect();
    bundle.insert(SIGNATURE.to_owned(), key.sign(sums.as_bytes()).to_vec());
    bundle.insert(SUMS.to_owned(), sums.clone().into_bytes());
    sha256(sums.as_bytes())
}

/// A record's folder as it is now.
#[derive(Default)]
pub(crate) struct Opened {
    pub bundle: Bundle,
    pub record: Option<Record>,
    pub fingerprint: Option<String>,
    /// How it differs from what was sealed.
    pub breaches: Vec<String>,
    /// What file managers have left in it, which is no breach.
    pub litter: Vec<String>,
    /// The files that differ only in their line ends, as they were sealed.
    pub converted: Bundle,
    /// Why each file, or the folder, could not be read.
    unreadable: BTreeMap<String, String>,
}

impl Opened {
    /// Reads a record and checks its seal. Unless it is opened `whole`, only `record.json` is looked at.
    pub fn new(folder: &Path, whole: bool) -> Opened {
        let mut opened = Opened::default();
        opened.read(folder, whole);
        let record = from_json::<Record>(&opened.bundle, RECORD);
        let (sums, signature) = (opened.bundle.remove(SUMS), opened.bundle.remove(SIGNATURE));
        match (&sums, &signature, &record) {
            (None, ..) => opened.lacks(SUMS),
            (_, None, _) => opened.lacks(SIGNATURE),
            (Some(sums), Some(signature), Ok(record)) => opened.check_signature(sums, signature, record.key),
            _ => {}
        }
        if let Some(sums) = &sums {
            opened.check_sums(&String::from_utf8_lossy(sums), whole);
        }
        if !opened.converted.is_empty() {
            let names: Vec<&str> = opened.converted.keys().map(String::as_str).collect();
            opened.breaches.push(format!("only the line ends were changed in {}", print::list(&names, "and")));
        }
        match &record {
            Err(why) if opened.breaches.is_empty() => opened.breaches.push(why.clone()),
            Ok(record) if opened.breaches.is_empty() && record.format > FORMAT => {
                opened.breaches.push(format!("its format {} is newer than this version of Ponderal", record.format))
            }
            _ => {}
        }
        Opened { record: record.ok(), fingerprint: sums.as_deref().map(sha256), ..opened }
    }

    /// Whether all that is wrong is that the disk withholds something.
    pub fn is_only_unreadable(&self) -> bool {
        self.breaches.iter().all(|breach| self.unreadable.values().any(|cause| cause == breach))
    }

    fn read(&mut self, folder: &Path, whole: bool) {
        let mut names: Vec<String> = [RECORD, SUMS, SIGNATURE].map(str::to_owned).into();
        match whole.then(|| disk::entries(folder)) {
            None => {}
            Some(Ok(entries)) => {
                let (litter, files): (Vec<Entry>, _) = entries.into_iter().partition(|entry| entry.is_litter);
                self.litter = litter.into_iter().map(|entry| entry.name).collect();
                names = files.into_iter().map(|entry| entry.name).collect();
            }
            Some(Err(error)) => {
                // With no list of its files, nothing can be said of any.
                self.unreadable.insert(SUMS.to_owned(), error.cause().to_owned());
                return;
            }
        }
        for name in names {
            match read_if_there(&folder.join(&name), LARGEST_FILE) {
                Ok(bytes) => self.bundle.extend(bytes.map(|bytes| (name, bytes))),
                Err(misread) => _ = self.unreadable.insert(name, misread.cause),
            }
        }
    }

    fn lacks(&mut self, name: &str) {
        self.breaches.push(self.unreadable.get(name).cloned().unwrap_or(format!("{name} was removed")));
    }

    fn check_signature(&mut self, sums: &[u8], signature: &[u8], key: PublicKey) {
        let is_signed = |sums: &[u8]| key.has_signed(sums, signature);
        if is_signed(sums) {
            return;
        }
        match line_ends::restored(sums, is_signed) {
            Some(sealed) => _ = self.converted.insert(SUMS.to_owned(), sealed),
            None => self.breaches.push(format!("the signature in {SIGNATURE} does not fit {SUMS}")),
        }
    }

    fn check_sums(&mut self, sums: &str, whole: bool) {
        let sealed: BTreeMap<&str, &str> =
            sums.lines().filter_map(|line| line.split_once("  ")).map(|(sum, name)| (name, sum)).collect();
        for (&name, &sum) in sealed.iter().filter(|(name, _)| whole || **name == RECORD) {
            let is_sealed = |bytes: &[u8]| sha256(bytes) == sum;
            match self.bundle.get(name) {
                None => self.lacks(name),
                Some(bytes) if is_sealed(bytes) => {}
                Some(bytes) => match line_ends::restored(bytes, is_sealed) {
                    Some(sealed) => _ = self.converted.insert(name.to_owned(), sealed),
                    None => self.breaches.push(format!("{name} was changed")),
                },
            }
        }
        let present = self.bundle.keys().chain(self.unreadable.keys());
        let added =
            present.filter(|name| !sealed.contains_key(name.as_str()) && ![SUMS, SIGNATURE].contains(&name.as_str()));
        self.breaches.extend(added.map(|name| format!("{name} was added")));
    }
}

/// What a PDF's seal starts with. The public key and the signature follow.
const PDF_MARK: &[u8] = b"Ponderal seal 1";

/// The bytes that a PDF must hold, in hexadecimal, for [`seal_pdf`] to sign it.
pub(crate) fn room_in_pdf(key: PublicKey) -> Vec<u8> {
    [PDF_MARK, &key.0, &[0; 64]].concat()
}

/// Where the digits of the key start, in the last seal of a PDF. Those of the signature follow.
fn find_in_pdf(pdf: &[u8]) -> Option<usize> {
    let mark = hex::encode_upper(PDF_MARK);
    let start = pdf.windows(mark.len()).rposition(|window| window == mark.as_bytes())? + mark.len();
    (start + 192 <= pdf.len()).then_some(start)
}

/// Signs every byte of the file, with the signature's own digits as zeros.
pub(crate) fn seal_pdf(pdf: &mut [u8], key: &SecretKey) -> Option<()> {
    let start = find_in_pdf(pdf)? + 64;
    let signature = hex::encode_upper(key.sign(pdf));
    pdf[start..start + 128].copy_from_slice(signature.as_bytes());
    Some(())
}

/// The key that a PDF names, and whether that key has signed it as it is. `None` if it has no seal.
pub(crate) fn check_pdf(pdf: &[u8]) -> Option<(PublicKey, bool)> {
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
