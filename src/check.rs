//! A finding about a calibration, as every model reports it.

use std::fmt;

use serde::Serialize;

use crate::said::Said;

/// The outcome of one check, for one subject.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Check {
    /// A name that stays the same in every release, such as `uncertainty.mpe`.
    pub id: &'static str,
    /// How it came out.
    pub status: Status,
    /// What was checked: a weight's id, a comparison, an instrument or a file.
    pub subject: String,
    /// The finding in plain words. The wording may change between releases.
    pub message: String,
    /// What a certificate says in its place, where that cannot be told from the id and the message.
    #[serde(skip)]
    pub(crate) for_customer: Option<Wording>,
    /// The finding as a phrase of the catalogues, if it has one.
    #[serde(skip)]
    pub(crate) said: Option<Said>,
}

/// A finding in words that name no file, line or key.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Wording {
    /// The weights of sides a and b, where the check's subject does not tell them.
    pub sides: Option<[String; 2]>,
    pub message: Said,
}

/// A check's id, status and message, before it has a subject.
pub(crate) type Finding = (&'static str, Status, Said);

/// How a check came out, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Status {
    /// The requirement is met.
    Pass,
    /// Something that the reader should know, such as an assumption.
    Note,
    /// Something doubtful, for a person to judge.
    Warn,
    /// A requirement is not met.
    Fail,
}

impl Status {
    /// Its word in a report.
    pub fn name(self) -> &'static str {
        match self {
            Status::Pass => "pass",
            Status::Note => "note",
            Status::Warn => "warn",
            Status::Fail => "fail",
        }
    }

    /// `Pass` if the requirement is `met`, and otherwise this status.
    pub(crate) fn unless(self, met: bool) -> Status {
        if met { Status::Pass } else { self }
    }
}

impl Check {
    pub(crate) fn new(id: &'static str, status: Status, subject: impl Into<String>, message: impl Into<Said>) -> Self {
        let (message, said) = match message.into() {
            Said::Text(message) => (message, None),
            said => (said.to_string(), Some(said)),
        };
        Check { id, status, subject: subject.into(), message, for_customer: None, said }
    }
}

impl fmt::Display for Check {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {} [{}]", self.subject, self.message, self.id)
    }
}
