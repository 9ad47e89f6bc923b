//! The fields of a supplier's certificate, beside its pasted table.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use crate::error::{Error, Fault};
use crate::laboratory::register::{Calibrated, Registered};
use crate::workbench::office::pasted;
use crate::workbench::today;

#[derive(Clone, Default, Deserialize, Serialize)]
#[serde(default)]
pub(super) struct CertificateFields {
    number: String,
    issuer: String,
    date: String,
    due: String,
    /// For a table that states none.
    k: String,
}

fn fault(field: &str, cause: &str, fix: &str) -> Fault {
    Fault::new(cause, fix).of_key(&format!("certificate.{field}"))
}

impl CertificateFields {
    pub fn like_the_last_of(item: &Registered) -> CertificateFields {
        let issuer = item.calibrations.last().and_then(|last| last.issuer.clone());
        CertificateFields { issuer: issuer.unwrap_or_default(), ..CertificateFields::default() }
    }

    fn date(&self) -> Option<NaiveDate> {
        self.date.parse().ok()
    }

    /// Left empty, it comes after as many months as last time.
    pub fn due(&self, known: Option<&Registered>) -> Option<NaiveDate> {
        if self.due.is_empty() { known?.due_as_last_time(self.date()?) } else { self.due.parse().ok() }
    }

    /// What is still to be filled in.
    pub fn faults(&self, known: Option<&Registered>) -> Vec<Fault> {
        let is_due_awaited = self.date().is_none() && known.and_then(Registered::months_of_last).is_some();
        let lacks_due = self.due(known).is_none() && !is_due_awaited;
        let is_to_come = self.date().is_some_and(|date| date > today());
        let is_due_early = self.date().zip(self.due(known)).is_some_and(|(date, due)| due < date);
        let faults = [
            self.number.is_empty().then(|| fault("number", "the certificate has no number", "copy it from there")),
            self.issuer.is_empty().then(|| fault("issuer", "its issuer is not named", "give the laboratory's name")),
            self.date().is_none().then(|| fault("date", "it has no date", "give the day of the calibration")),
            is_to_come.then(|| fault("date", "this day is still to come", "give the day of the calibration")),
            lacks_due.then(|| fault("due", "it has no due date", "give the last day on which it is valid")),
            is_due_early.then(|| fault("due", "it would be due before its calibration", "check both dates")),
        ];
        faults.into_iter().flatten().collect()
    }

    /// What is not filled in yet has a stand-in, so that a table has its preview at once.
    pub fn calibrated(&self, known: Option<&Registered>) -> Calibrated {
        let date = self.date().unwrap_or_else(|| today().succ_opt().unwrap_or_default());
        let or_unknown = |text: &str| pasted::text(text).unwrap_or("?".to_owned());
        Calibrated {
            date,
            due: self.due(known).unwrap_or(date).max(date),
            certificate: or_unknown(&self.number),
            issuer: Some(or_unknown(&self.issuer)),
        }
    }

    pub fn k(&self) -> Result<Option<f64>, Error> {
        let number = |text: String| text.replace(',', ".").parse().ok().filter(|k| (1.0..=20.0).contains(k));
        let refusal = || fault("k", "this is no coverage factor", "give a number such as 2").into();
        pasted::text(&self.k).map(|text| number(text).ok_or_else(refusal)).transpose()
    }
}
