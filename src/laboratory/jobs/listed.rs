//! A job as a list shows it.

use serde::{Deserialize, Serialize};

/// How far a job has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum JobState {
    /// Some row lacks a value, or has one that cannot be read.
    Weighing,
    /// Every row is filled in.
    Ready,
    /// As it stands, it has a certificate that has not been withdrawn.
    Issued,
    /// It was closed with no certificate.
    Cancelled,
}

/// A job in a laboratory's list.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ListedJob {
    /// The procedure's file name, without its ending.
    pub name: String,
    /// The procedure, from the laboratory's folder, with `/` between folders.
    pub path: String,
    /// The customer's name.
    pub customer: Option<String>,
    /// The order number.
    pub job: Option<String>,
    /// The day of the calibration.
    pub date: Option<chrono::NaiveDate>,
    /// What is calibrated, in a few words.
    pub items: String,
    /// How far it has got.
    pub state: JobState,
    /// The number of its last certificate.
    pub certificate: Option<String>,
    /// Why it cannot be opened.
    pub fault: Option<String>,
}

impl JobState {
    /// Whether it is neither issued nor cancelled.
    pub fn is_open(self) -> bool {
        !matches!(self, JobState::Issued | JobState::Cancelled)
    }

    /// Its word in a list.
    pub fn name(self) -> &'static str {
        match self {
            JobState::Weighing => "weighing",
            JobState::Ready => "ready",
            JobState::Issued => "issued",
            JobState::Cancelled => "cancelled",
        }
    }
}
