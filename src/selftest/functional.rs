//! Issuing and auditing, on this machine's own disk.

use std::fs;
use std::path::Path;

use serde_json::json;

use super::Origin::Functional;
use super::{Example, Figure, Figures};
use crate::archive::audit::Scope;
use crate::archive::verify;
use crate::error::Error;
use crate::laboratory::Laboratory;
use crate::laboratory::audit;
use crate::laboratory::issuing::{self, Decision, Request};

pub(super) fn examples() -> Vec<Example> {
    let source = "The example laboratory, in a temporary folder";
    vec![Functional.example("Issuing, sealing and auditing", source, archive()).remarking("Its data are simulated.")]
}

fn archive() -> Figures {
    let folder = tempfile::tempdir().map_err(|error| Error::io("write in", &std::env::temp_dir(), &error))?;
    let laboratory = Laboratory::init(folder.path(), true)?;
    let issued =
        match issuing::issue(&laboratory, &folder.path().join("procedures/kilogram.toml"), &Request::default())? {
            Decision::Done(issued) => issued,
            Decision::Refused(obstacles) => return Err(Error::plain(obstacles.join(" "), "")),
        };
    let (audit, key) = (|| audit::run(&laboratory, &Scope::default(), &|_| {}), Some(issuing::key(&laboratory)?.0));
    let (intact, verified) = (audit()?, verify(&issued.pdf, key)?);
    change_a_byte(&issued.pdf).map_err(|error| Error::io("write", &issued.pdf, &error))?;
    let counts = [
        ("Certificates that the audit computes again", intact.recomputed, 1.0),
        ("Findings of the audit", intact.findings.len(), 0.0),
        ("Findings on the PDF alone", verified.findings.len(), 0.0),
        ("Findings of the audit, with one byte changed", audit()?.findings.len(), 1.0),
        ("Findings on the PDF alone, with one byte changed", verify(&issued.pdf, key)?.findings.len(), 1.0),
    ];
    Ok(counts.map(|(name, count, expected)| Figure::new(name, "", &json!(count), expected, 0.0)).into())
}

fn change_a_byte(path: &Path) -> std::io::Result<()> {
    let mut bytes = fs::read(path)?;
    let middle = bytes.len() / 2;
    bytes.iter_mut().skip(middle).take(1).for_each(|byte| *byte ^= 1);
    fs::write(path, bytes)
}
