//! What a certificate says beside its results: who, for whom, when, and on whose authority.

use std::fmt;

use chrono::{NaiveDate, NaiveTime};
use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::said::Said;

/// What the technician is told where the procedure is silent on an item's adjustment.
pub(crate) const ADJUSTMENT_UNRECORDED: &str =
    "The certificate will say that it is not recorded whether it was adjusted. Give `adjusted`, as false or true.";

/// The facts of a job.
#[derive(Clone, Debug, Default)]
pub(crate) struct Particulars {
    /// The day of the calibration, or the first of several.
    pub date: NaiveDate,
    /// The last day, where that is a later one.
    pub until: Option<NaiveDate>,
    /// Only where the customer has asked for one (ISO/IEC 17025, 7.8.4.3).
    pub next_calibration: Option<NaiveDate>,
    /// The box whose members the test weights are.
    pub weight_box: Option<WeightBox>,
    pub dropped: Vec<Dropped>,
    /// The number of the certificate that these items had last time.
    pub repeats: Option<String>,
    /// When the items reached the laboratory.
    pub received: Option<NaiveDate>,
    pub job: Option<String>,
    pub customer: Option<Customer>,
    pub operator: Option<String>,
    pub place: Option<String>,
    /// The work was done at the customer's site.
    pub on_site: bool,
    /// The procedure's, or else the laboratory's.
    pub method: Option<Method>,
    /// How the items were cleaned, or that they were not.
    pub cleaning: Option<String>,
    /// When they began to take the room's temperature.
    pub stabilisation_start: Option<Moment>,
    pub notes: Vec<String>,
    /// Some or all of the data were not measured.
    pub simulated: bool,
    pub laboratory: Option<Letterhead>,
    pub presentation: Presentation,
}

impl Particulars {
    pub fn last_day(&self) -> NaiveDate {
        self.until.unwrap_or(self.date)
    }
}

/// The laboratory's own written method.
#[derive(Clone, Debug)]
pub(crate) struct Method {
    pub name: String,
    pub revision: Option<String>,
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.revision {
            Some(revision) => write!(f, "{} ({revision})", self.name),
            None => f.write_str(&self.name),
        }
    }
}

/// A day, with its time if that is on record.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Moment {
    pub date: NaiveDate,
    pub time: Option<NaiveTime>,
}

impl fmt::Display for Moment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.time {
            Some(time) => write!(f, "{} {}", self.date, time.format("%H:%M")),
            None => self.date.fmt(f),
        }
    }
}

/// What a laboratory states of the traceability of its references.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Traceable {
    #[default]
    NotStated,
    ToTheSi,
    InOwnWords(String),
}

impl Traceable {
    pub fn own_words(&self) -> Option<&str> {
        if let Traceable::InOwnWords(words) = self { Some(words) } else { None }
    }

    /// In English.
    pub fn sentence(&self) -> Option<&str> {
        let usual = "The results are traceable to the SI through the standards that are named.";
        self.own_words().or((*self == Traceable::ToTheSi).then_some(usual))
    }
}

/// How the certificate is to look. It bears on no result.
#[derive(Clone, Debug, Default)]
pub(crate) struct Presentation {
    /// One or two codes, such as "es". With none it is in English.
    pub languages: Vec<String>,
    /// `None` leaves it to the number of items.
    pub annexes: Option<Vec<Annex>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Annex {
    Budget,
    Weighings,
    Remarks,
}

impl Annex {
    pub const NAMES: [(&str, Annex); 3] =
        [("budget", Annex::Budget), ("weighings", Annex::Weighings), ("remarks", Annex::Remarks)];
}

/// A box of weights, as an item of its own.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct WeightBox {
    pub serial: Option<String>,
    pub manufacturer: Option<String>,
    pub description: Option<String>,
}

impl WeightBox {
    /// "Wooden box, made by Maker, serial number 17"
    pub fn in_words(&self) -> String {
        let maker = self.manufacturer.as_ref().map(|maker| format!("made by {maker}"));
        let serial = self.serial.as_ref().map(|serial| format!("serial number {serial}"));
        [self.description.clone(), maker, serial].into_iter().flatten().collect::<Vec<_>>().join(", ")
    }
}

/// A weight that was taken out of the job, and has no result.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Dropped {
    pub id: String,
    pub reason: String,
    pub nominal: Option<String>,
    pub class: Option<String>,
    pub serial: Option<String>,
}

impl Dropped {
    /// "W7 (2 mg, no. 17): It was not in the box"
    pub fn in_words(&self) -> String {
        let nominal = self.nominal.clone().filter(|nominal| !self.id.starts_with(nominal));
        let serial = self.serial.as_ref().map(|serial| format!("no. {serial}"));
        let details: Vec<String> = nominal.into_iter().chain(serial).collect();
        let details = if details.is_empty() { String::new() } else { format!(" ({})", details.join(", ")) };
        format!("{}{details}: {}", self.id, self.reason)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Customer {
    pub name: String,
    pub address: Option<String>,
    pub contact: Option<String>,
    /// It was given as one text, which may hold the address too.
    pub in_one_text: bool,
}

/// The laboratory, as its certificates name it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Letterhead {
    pub name: String,
    pub address: String,
    pub contact: Option<String>,
    /// The two letters of ISO 3166.
    pub country: String,
    pub accreditation: Option<String>,
    pub traceable: Traceable,
    /// It is no real laboratory, and its certificates say so.
    pub example: bool,
    /// For each procedure that does not say.
    pub presentation: Presentation,
}

/// What tells a weight or an instrument from others.
#[derive(Clone, Debug, Default)]
pub(crate) struct Identity {
    pub description: Option<String>,
    pub manufacturer: Option<String>,
    pub serial: Option<String>,
    /// Its state on receipt.
    pub condition: Option<String>,
    /// The number of the certificate of its measured volume or density.
    pub volume_certificate: Option<String>,
}

/// A standard or an instrument that a calibration used.
pub(crate) struct Standard<'a> {
    /// Such as "reference" or "sensor".
    pub kind: &'static str,
    pub id: &'a str,
    pub identity: &'a Identity,
    pub trace: &'a Traceability,
}

/// The calibration that a standard's or an instrument's values come from.
#[derive(Clone, Debug, Default)]
pub(crate) struct Traceability {
    pub certificate: Option<String>,
    pub issuer: Option<String>,
    pub date: Option<NaiveDate>,
    pub due: Option<NaiveDate>,
}

/// What makes a certificate an issued one.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Issue {
    pub number: String,
    pub uuid: Uuid,
    pub date: NaiveDate,
    /// The signatory, and their role.
    pub by: String,
    pub role: String,
    /// Why it was issued in spite of a failed check, or how the work departed from the method.
    pub deviation: String,
    /// The number of the certificate that it replaces, why, and what differs from that one.
    pub replaces: String,
    pub reason: String,
    pub changes: Vec<String>,
    pub changes_said: Vec<Said>,
    /// The public key that seals it, in hexadecimal.
    pub key: String,
    pub carries_raw_data: bool,
}
