//! A valid certificate, as a label or a delivery list names it.

use chrono::NaiveDate;
use serde::Serialize;

use crate::particulars::{Dropped, WeightBox};

#[derive(Clone, Serialize)]
pub(crate) struct Certified {
    pub number: String,
    /// Of its record.
    pub fingerprint: String,
    /// The name under which the laboratory issued it.
    pub issuer: String,
    pub issued: NaiveDate,
    pub date: NaiveDate,
    pub last_day: Option<NaiveDate>,
    /// Only as the certificate records it.
    pub next_calibration: Option<NaiveDate>,
    pub job: Option<String>,
    pub replaces: Option<String>,
    pub deviation: Option<String>,
    pub weight_box: Option<WeightBox>,
    pub pieces: Vec<CertifiedItem>,
    pub dropped_weights: Vec<Dropped>,
}

#[derive(Clone, Serialize)]
pub(crate) struct CertifiedItem {
    pub id: String,
    pub serial: Option<String>,
    /// A barometer has none.
    pub nominal: Option<String>,
    pub class: Option<String>,
    pub value: String,
    #[serde(rename = "U")]
    pub expanded: String,
    pub verdict: Option<String>,
    pub grounds: String,
    pub adjusted: bool,
}
