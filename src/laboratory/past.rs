//! Answers a procedure's questions about earlier certificates, from records whose seals are intact.

use std::cell::{OnceCell, RefCell};
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use chrono::NaiveDate;
use serde::Deserialize;

use super::Laboratory;
use super::lookups::{control, trace};
use crate::archive::Listed;
use crate::archive::audit::{Corrected, Recomputed, recompute};
use crate::archive::index::Index;
use crate::archive::record::{RESULTS, from_json};
use crate::correction::Corrections;
use crate::error::{Error, Misread};
use crate::input::recall::{CertifiedBarometer, CertifiedWeight, CheckHistory, OwnCertificate, Past, PooledHistory};
use crate::quantity::print;

/// The index is opened only if there is a question.
pub(super) struct Archived<'l> {
    laboratory: &'l Laboratory,
    index: OnceCell<Result<Index, Error>>,
    /// By number, since a whole set may come from one certificate.
    corrected: RefCell<BTreeMap<String, Option<Corrected>>>,
}

/// What is used of `results.json`.
#[derive(Deserialize)]
struct Results {
    weights: Vec<StoredWeight>,
    covariance_mg2: Vec<Vec<f64>>,
}

#[derive(Deserialize)]
struct StoredWeight {
    id: String,
    class: Option<String>,
    conventional_error_mg: f64,
    k: f64,
    dof: Option<f64>,
    #[serde(rename = "U_mg")]
    expanded_mg: f64,
    volume_cm3: Option<f64>,
    u_volume_cm3: Option<f64>,
    expansion_per_k: Option<f64>,
    air_density_kg_m3: Option<f64>,
}

#[derive(Deserialize)]
struct BarometerResults {
    id: String,
    resolution_pa: f64,
    points: Vec<StoredPoint>,
}

#[derive(Deserialize)]
struct StoredPoint {
    reading_pa: f64,
    correction_pa: f64,
    u_pa: f64,
}

impl Listed {
    fn as_certificate(&self, index: &Index, corrected: Vec<String>) -> Result<OwnCertificate, Error> {
        let unknown = "of unknown standing, because a later record is damaged or gone";
        let void = match self.standing.void() {
            None if index.unread_after(self.sequence)? > 0 => Some(unknown.to_owned()),
            None => trace::undermined(self, index)?,
            void => void,
        };
        Ok(OwnCertificate {
            number: self.summary.number.clone(),
            issuer: self.summary.laboratory.clone(),
            date: self.summary.date,
            void,
            corrected,
        })
    }
}

impl<'l> Archived<'l> {
    pub fn of(laboratory: &'l Laboratory) -> Self {
        Archived { laboratory, index: OnceCell::new(), corrected: RefCell::default() }
    }

    fn index(&self) -> Result<&Index, Error> {
        self.index.get_or_init(|| self.laboratory.index(true)).as_ref().map_err(Error::clone)
    }

    /// Our corrections that put a certificate's result for one item, or for any, in doubt.
    fn corrections_of(&self, listed: &Listed, item: Option<&str>) -> Result<Vec<String>, Error> {
        if listed.summary.corrections() == Corrections::ALL {
            return Ok(Vec::new());
        }
        let mut known = self.corrected.borrow_mut();
        let corrected = match known.entry(listed.summary.number.clone()) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert(match recompute(&listed.intact()?) {
                Recomputed::Corrected(corrected) => Some(corrected),
                _ => None,
            }),
        };
        let bearing = corrected.iter().filter(|corrected| corrected.bears_on(item));
        Ok(bearing.flat_map(|corrected| &corrected.corrections).map(|id| (*id).to_owned()).collect())
    }

    fn certificate(&self, number: &str) -> Result<Listed, Misread> {
        let fix = "check the number with `ponderal list`. For another laboratory's certificate, give its values here";
        self.index()?
            .find(number)?
            .ok_or_else(|| Misread::new(format!("no value is given, and the archive has no certificate {number}"), fix))
    }
}

impl Past for Archived<'_> {
    fn check_history(&self, id: &str, nominal: &str, before: NaiveDate) -> Result<Option<CheckHistory>, Misread> {
        Ok(control::accepted(&control::of_check_standard(self.index()?, id, Some(nominal), Some(before))?))
    }

    fn pooled(&self, id: &str, before: NaiveDate) -> Result<Option<PooledHistory>, Misread> {
        Ok(control::pooled(&control::of_comparator(self.index()?, id, Some(before))?))
    }

    fn barometer(&self, certificate: &str, id: &str) -> Result<CertifiedBarometer, Misread> {
        let listed = self.certificate(certificate)?;
        let results = from_json::<BarometerResults>(&listed.intact()?, RESULTS).ok().filter(|results| results.id == id);
        let results = results.ok_or_else(|| {
            Misread::new(
                format!("certificate {certificate} is not that of a barometer `{id}`"),
                "check the number and the id, or give the sensor's uncertainty here",
            )
        })?;
        Ok(CertifiedBarometer {
            certificate: listed.as_certificate(self.index()?, self.corrections_of(&listed, None)?)?,
            id: results.id,
            corrections_pa: results.points.iter().map(|point| (point.reading_pa, point.correction_pa)).collect(),
            u_pa: results.points.iter().map(|point| point.u_pa).fold(0.0, f64::max),
            resolution_pa: results.resolution_pa,
        })
    }

    fn weight(&self, certificate: &str, id: &str, others: &[String]) -> Result<CertifiedWeight, Misread> {
        let listed = self.certificate(certificate)?;
        let items = &listed.summary.items;
        let absent = || {
            let ids: Vec<&str> = items.iter().take(20).map(|item| item.id.as_str()).collect();
            Misread::new(
                format!("certificate {certificate} has no weight `{id}`"),
                format!("use the id that it has there: {}", print::list(&ids, "or")),
            )
        };
        let weighed =
            items.iter().find(|item| item.id == id).and_then(|item| item.weight.as_ref()).ok_or_else(absent)?;
        let results: Results =
            from_json(&listed.intact()?, RESULTS).map_err(|cause| Misread::new(cause, "install a newer Ponderal"))?;
        let place = |id: &str| results.weights.iter().position(|weight| weight.id == id);
        let row = place(id).ok_or_else(absent)?;
        let weight = &results.weights[row];
        Ok(CertifiedWeight {
            certificate: listed.as_certificate(self.index()?, self.corrections_of(&listed, Some(id))?)?,
            id: id.to_owned(),
            nominal: weighed.nominal.clone(),
            class: weight.class.clone(),
            conventional_error_mg: weight.conventional_error_mg,
            // Where U was raised to the CMC, the certificate claims no better.
            u_mg: weight.expanded_mg / weight.k,
            dof: weight.dof.filter(|_| weight.k != 2.0),
            volume_cm3: weight.volume_cm3,
            u_volume_cm3: weight.u_volume_cm3,
            expansion_per_k: weight.expansion_per_k,
            air_density_kg_m3: weight.air_density_kg_m3,
            covariance_mg2: others
                .iter()
                .filter_map(|other| Some((other.clone(), *results.covariance_mg2.get(row)?.get(place(other)?)?)))
                .collect(),
        })
    }
}
