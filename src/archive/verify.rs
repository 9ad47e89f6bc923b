//! Checking one certificate from its PDF alone.

use std::path::Path;

use serde::Serialize;

use super::PublicKey;
use super::audit::{Corrected, Recomputed, recompute};
use super::record::{PROCEDURE, SUMMARY, from_json};
use super::seal::{self, LARGEST_FILE};
use super::summary::{Item, Summary};
use crate::correction::Correction;
use crate::disk::read_file;
use crate::error::Error;
use crate::report::attachments;

#[derive(Default, Serialize)]
pub(crate) struct Verification {
    /// No byte has changed since `key` signed it.
    pub intact: bool,
    pub key: Option<PublicKey>,
    /// Whether that is the key that the user expects, if they gave one.
    pub key_matches: Option<bool>,
    pub number: Option<String>,
    pub laboratory: Option<String>,
    pub items: Vec<Item>,
    /// Whether its data give its results. `None` if it carries no raw data.
    pub recomputed: Option<bool>,
    /// The ids of our corrections that came after it was issued.
    pub later_corrections: Vec<&'static str>,
    /// What those change in it, if it carries raw data.
    pub corrected: Option<Corrected>,
    /// All that is wrong.
    pub findings: Vec<String>,
}

pub(crate) fn verify(path: &Path, expected: Option<PublicKey>) -> Result<Verification, Error> {
    let pdf = read_file(path, LARGEST_FILE)?;
    let broken =
        |key, finding: &str| Ok(Verification { key, findings: vec![finding.to_owned()], ..Verification::default() });
    let key = match seal::check_pdf(&pdf) {
        Some((key, true)) => key,
        Some((key, false)) => return broken(Some(key), "The file has been changed since it was sealed."),
        None if pdf.starts_with(b"%PDF") => {
            return broken(
                None,
                "The file has no seal. It is a draft, or it has been changed, or Ponderal did not issue it.",
            );
        }
        None => {
            return Err(Error::plain(
                format!("{} is not a PDF", path.display()),
                "give the certificate's PDF file, as you received it",
            ));
        }
    };
    let mut verification = Verification {
        intact: true,
        key: Some(key),
        key_matches: expected.map(|expected| expected == key),
        ..Verification::default()
    };
    if verification.key_matches == Some(false) {
        verification.findings.push("It is sealed with another key than the one that you gave.".to_owned());
    }
    let carried = attachments(&pdf)
        .map_err(|error| error.to_string())
        .and_then(|bundle| Ok((from_json::<Summary>(&bundle, SUMMARY)?, bundle)));
    match carried {
        Ok((summary, bundle)) => {
            if bundle.contains_key(PROCEDURE) {
                let recomputed = recompute(&bundle);
                verification.recomputed = Some(!matches!(recomputed, Recomputed::Differently(_)));
                match recomputed {
                    Recomputed::Alike => {}
                    Recomputed::Corrected(corrected) => verification.corrected = Some(corrected),
                    Recomputed::Differently(message) => verification.findings.push(message),
                }
            }
            verification.later_corrections = summary.corrections().lacking().map(Correction::id).collect();
            let items = summary.items.into_iter().filter(|item| !item.is_check).collect();
            Ok(Verification {
                number: Some(summary.number),
                laboratory: Some(summary.laboratory),
                items,
                ..verification
            })
        }
        Err(cause) => {
            verification.findings.push(format!("Its attached data cannot be read: {cause}."));
            Ok(verification)
        }
    }
}
