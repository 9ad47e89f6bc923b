//! The laboratory as the library shows it. This must last, so it is small, and its results are plain data.

use std::path::{Path, PathBuf};

use super::issuing::{self, Decision, Request};
use super::jobs::{self, Job, ListedJob};
use super::{Laboratory, audit};
use crate::archive::audit::Scope;
use crate::archive::{self, PublicKey};
use crate::error::{Error, Fault};

/// Who issues a certificate, and on what terms. The default is the laboratory's only signatory.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Signing {
    by: Option<String>,
    deviation: Option<String>,
    amends: Option<(String, String)>,
}

impl Signing {
    /// By this signatory of `lab.toml`.
    pub fn by(signatory: &str) -> Signing {
        Signing { by: Some(signatory.to_owned()), ..Signing::default() }
    }

    /// In spite of failed checks. The certificate shows them, and this text.
    pub fn deviation(self, text: &str) -> Signing {
        Signing { deviation: Some(text.to_owned()), ..self }
    }

    /// In place of the certificate with this number.
    pub fn amends(self, number: &str, reason: &str) -> Signing {
        Signing { amends: Some((number.to_owned(), reason.to_owned())), ..self }
    }
}

/// A certificate that has been issued.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Certificate {
    /// Its number.
    pub number: String,
    /// The folder of its sealed record.
    pub record: PathBuf,
    /// The PDF for the customer.
    pub pdf: PathBuf,
    /// The digital calibration certificate.
    pub dcc: PathBuf,
    /// That of its record, which pins every record up to it.
    pub fingerprint: String,
    /// What the signatory should know, though it did not stand in the way.
    pub warnings: Vec<String>,
}

/// What an audit of the whole archive has found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Audited {
    /// How many records were checked.
    pub records: usize,
    /// All that is wrong, each starting with its certificate's number. With none, the archive is in order.
    pub findings: Vec<String>,
    /// The numbers of the valid certificates whose results a correction of Ponderal changes.
    pub to_amend: Vec<String>,
    /// What is in order, but worth knowing.
    pub notes: Vec<String>,
    /// That of the newest record. Keep it somewhere else.
    pub fingerprint: Option<String>,
}

/// What a certificate's PDF shows of itself.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verified {
    /// Its number, if its seal holds.
    pub number: Option<String>,
    /// All that is wrong. With none, no byte has changed since it was sealed with the key that was given.
    pub findings: Vec<String>,
    /// How a later correction of Ponderal changes its result, if one does.
    pub corrections: Vec<String>,
}

impl Laboratory {
    /// Makes a laboratory's folder, with a `lab.toml` to fill in. No file that is there is replaced.
    ///
    /// # Errors
    ///
    /// If the folder is a laboratory's already, or cannot be written.
    pub fn create(folder: impl AsRef<Path>) -> Result<Laboratory, Error> {
        Laboratory::init(folder.as_ref(), false)
    }

    /// The same, with a simulated register and some procedures to try.
    ///
    /// # Errors
    ///
    /// As for [`Laboratory::create`].
    pub fn create_example(folder: impl AsRef<Path>) -> Result<Laboratory, Error> {
        Laboratory::init(folder.as_ref(), true)
    }

    /// Every job in its folder, by their paths.
    ///
    /// # Errors
    ///
    /// If a folder cannot be read. A job that cannot be opened is listed with its fault.
    pub fn jobs(&self) -> Result<Vec<ListedJob>, Error> {
        jobs::list(self, None)
    }

    /// Opens the job of a procedure. A relative path starts at the laboratory's folder.
    ///
    /// # Errors
    ///
    /// If its files or its journal cannot be read.
    pub fn job(&self, procedure: impl AsRef<Path>) -> Result<Job, Error> {
        Job::open(&self.folder().join(procedure), Some(self))
    }

    /// Numbers, seals and archives the certificate of a job, as its files are now.
    ///
    /// # Errors
    ///
    /// With the job's faults, or with all that stands in the way, such as a failed check. No number is then spent.
    pub fn issue(&self, job: &Job, signing: &Signing) -> Result<Certificate, Error> {
        let request = Request {
            by: signing.by.as_deref(),
            deviation: signing.deviation.as_deref(),
            amends: signing.amends.as_ref().map(|(number, reason)| (number.as_str(), reason.as_str())),
            template: None,
        };
        match issuing::issue(self, job.path(), &request)? {
            Decision::Done(issuing::Issued { number, record, pdf, dcc, fingerprint, warnings, .. }) => {
                Ok(Certificate { number, record, pdf, dcc, fingerprint, warnings })
            }
            Decision::Refused(obstacles) => {
                let fault = |obstacle| Fault::new(obstacle, "mend that, and issue it again");
                Err(Error::new(obstacles.into_iter().map(fault).collect(), 0))
            }
        }
    }

    /// Checks every seal and the chain of records, and computes each certificate again.
    ///
    /// # Errors
    ///
    /// If the archive's folder cannot be read. What is wrong with its records is among the findings.
    pub fn audit(&self) -> Result<Audited, Error> {
        let audit = audit::run(self, &Scope::default(), &|_| {})?;
        let to_amend = audit.corrected.into_iter().filter(|certificate| certificate.to_amend);
        Ok(Audited {
            records: audit.records,
            findings: audit.findings.iter().map(|finding| format!("{}: {}", finding.number, finding.message)).collect(),
            to_amend: to_amend.map(|certificate| certificate.number).collect(),
            notes: audit.notes,
            fingerprint: audit.fingerprint,
        })
    }

    /// The public key that seals new records, as the digits that [`verify`] takes.
    ///
    /// # Errors
    ///
    /// If the archive's newest record cannot be found.
    pub fn public_key(&self) -> Result<String, Error> {
        Ok(issuing::key(self)?.0.to_string())
    }
}

/// Checks a certificate from its PDF alone. `key` is the laboratory's public key, as its digits or the name of its file.
///
/// # Errors
///
/// If the file is no PDF, or the key is none. What is wrong with the certificate is among the findings.
pub fn verify(pdf: impl AsRef<Path>, key: &str) -> Result<Verified, Error> {
    let found = archive::verify(pdf.as_ref(), Some(PublicKey::from_argument(key)?))?;
    let corrected = found.corrected.filter(|corrected| corrected.changes_result);
    Ok(Verified {
        number: found.number,
        findings: found.findings,
        corrections: corrected.map_or(Vec::new(), |corrected| corrected.explanation),
    })
}
