//! What a procedure takes from earlier certificates.
//!
//! Each answer is kept, and goes into the new record, which can then be recomputed without the archive.
//! An answer holds only the figures that are used, since the record's data may go to a customer.

use std::cell::RefCell;
use std::collections::BTreeMap;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use crate::error::Misread;

/// The archive, as a procedure's reader sees it.
pub(crate) trait Past {
    /// A weight on a certificate, with its covariances with `others` on the same one.
    fn weight(&self, certificate: &str, id: &str, others: &[String]) -> Result<CertifiedWeight, Misread>;
    fn barometer(&self, certificate: &str, id: &str) -> Result<CertifiedBarometer, Misread>;
    /// A check standard's results before a date, if there are enough.
    fn check_history(&self, id: &str, nominal: &str, before: NaiveDate) -> Result<Option<CheckHistory>, Misread>;
    /// A comparator's pooled s from its work before a date, if it has done any.
    fn pooled(&self, id: &str, before: NaiveDate) -> Result<Option<PooledHistory>, Misread>;
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct CheckHistory {
    pub mean_mg: f64,
    pub s_mg: f64,
    pub count: usize,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct PooledHistory {
    pub s_mg: f64,
    pub dof: f64,
    pub certificates: usize,
}

/// The certificate that an answer comes from.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct OwnCertificate {
    pub number: String,
    pub issuer: String,
    pub date: NaiveDate,
    /// Why it was no longer valid when it was used, such as "withdrawn".
    pub void: Option<String>,
    /// The ids of our corrections that changed this item's result, and that it had not been amended for.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub corrected: Vec<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct CertifiedWeight {
    pub certificate: OwnCertificate,
    pub id: String,
    pub nominal: String,
    pub class: Option<String>,
    pub conventional_error_mg: f64,
    pub u_mg: f64,
    /// Only where they were so few that the certificate's k is not 2.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub dof: Option<f64>,
    pub volume_cm3: Option<f64>,
    pub u_volume_cm3: Option<f64>,
    pub expansion_per_k: Option<f64>,
    pub air_density_kg_m3: Option<f64>,
    pub covariance_mg2: BTreeMap<String, f64>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct CertifiedBarometer {
    pub certificate: OwnCertificate,
    pub id: String,
    /// Each reading with its correction.
    pub corrections_pa: Vec<(f64, f64)>,
    /// The largest of any point.
    pub u_pa: f64,
    pub resolution_pa: f64,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Recalled {
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub barometers: Vec<CertifiedBarometer>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub weights: Vec<CertifiedWeight>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub check_standards: BTreeMap<String, CheckHistory>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub comparators: BTreeMap<String, PooledHistory>,
}

impl Recalled {
    pub fn is_empty(&self) -> bool {
        self.weights.is_empty()
            && self.barometers.is_empty()
            && self.check_standards.is_empty()
            && self.comparators.is_empty()
    }
}

/// Answers from what has been recalled before, or else from the archive.
#[derive(Default)]
pub(crate) struct Memory<'p> {
    past: Option<&'p dyn Past>,
    recalled: RefCell<Recalled>,
}

impl<'p> Memory<'p> {
    pub fn of(past: &'p dyn Past) -> Self {
        Memory { past: Some(past), recalled: RefCell::default() }
    }

    pub fn stored(recalled: Recalled) -> Self {
        Memory { past: None, recalled: RefCell::new(recalled) }
    }

    pub fn into_recalled(self) -> Recalled {
        self.recalled.into_inner()
    }

    fn past(&self) -> Result<&dyn Past, Misread> {
        self.past.ok_or_else(|| {
            Misread::new(
                "there is no archive to look this up in",
                "work in the laboratory's folder or give --lab, or write the values here",
            )
        })
    }

    pub fn check_history(&self, id: &str, nominal: &str, before: NaiveDate) -> Result<Option<CheckHistory>, Misread> {
        let known = &mut self.recalled.borrow_mut().check_standards;
        known.extend(
            self.past
                .map(|past| past.check_history(id, nominal, before))
                .transpose()?
                .flatten()
                .map(|history| (id.to_owned(), history)),
        );
        Ok(known.get(id).copied())
    }

    pub fn pooled(&self, id: &str, before: NaiveDate) -> Result<Option<PooledHistory>, Misread> {
        let known = &mut self.recalled.borrow_mut().comparators;
        known.extend(
            self.past
                .map(|past| past.pooled(id, before))
                .transpose()?
                .flatten()
                .map(|history| (id.to_owned(), history)),
        );
        Ok(known.get(id).copied())
    }

    pub fn barometer(&self, certificate: &str, id: &str) -> Result<CertifiedBarometer, Misread> {
        let barometers = &mut self.recalled.borrow_mut().barometers;
        if let Some(known) = barometers.iter().find(|known| known.certificate.number == certificate && known.id == id) {
            return Ok(known.clone());
        }
        self.past()?.barometer(certificate, id).inspect(|barometer| barometers.push(barometer.clone()))
    }

    pub fn weight(&self, certificate: &str, id: &str) -> Result<CertifiedWeight, Misread> {
        let weights = &mut self.recalled.borrow_mut().weights;
        let same: Vec<_> = weights.iter().filter(|weight| weight.certificate.number == certificate).collect();
        if let Some(known) = same.iter().find(|weight| weight.id == id) {
            return Ok((*known).clone());
        }
        let others: Vec<String> = same.iter().map(|weight| weight.id.clone()).collect();
        let weight = self.past()?.weight(certificate, id, &others)?;
        weights.push(weight.clone());
        Ok(weight)
    }
}
